"""What `Alert.wording` holds: how the texts were arrived at, as against the texts that are sent."""

from typing import TypedDict


class Wording(TypedDict, total=False):
    # The texts as typed, with their [blanks], by the name of the alert's field.
    texts: dict[str, str]
    # What was put in each blank.
    blanks: dict[str, str]
    # The IDs of all the alerts that one draft was split into, this one among them.
    parts: list[str]
    # A correction's fingerprint as the portal worded it. While it still matches, the correction
    # needs no second person: see `Alert.is_prepared_correction`.
    prepared: str
