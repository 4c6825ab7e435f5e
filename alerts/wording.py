"""What `Alert.wording` holds: how the texts were arrived at, as against the texts that are sent."""

from typing import TypedDict


class Wording(TypedDict, total=False):
    # The texts with their [blanks], as typed or composed, by the name of the alert's field.
    texts: dict[str, str]
    # What was put in each blank.
    blanks: dict[str, str]
    # The official's own Spanish for a blank, where the portal's would not do.
    blanks_es: dict[str, str]
    # The key of the starter that composes texts from the facts, and the texts that it composes.
    starter: str
    following: list[str]
    # By composed text, the facts that it had no room to give in full.
    left_out: dict[str, list[str]]
    # The versions that have not been looked at since another changed.
    stale: list[str]
    # The version that is being written or brought up to date on the page, a few words at a time.
    rewriting: str
    # By language, how the voice is to say a word in this alert.
    pronunciations: dict[str, dict[str, str]]
    # What the recording speaks: en, es or both.
    recording_language: str
    # The IDs of all the alerts that one draft was split into, this one among them.
    parts: list[str]
    # A correction's fingerprint as the portal worded it. While it still matches, the correction
    # needs no second person: see `Alert.is_prepared_correction`.
    prepared: str
