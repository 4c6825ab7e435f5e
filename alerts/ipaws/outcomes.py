"""What became of a posting on each channel, in plain words and with the next step."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from django.utils import timezone

from alerts.ipaws.messages import earlier_postings
from alerts.ipaws.models import Posting
from alerts.models import Alert
from codec.cap.channels import CHANNELS, PHONES, STATIONS, WEATHER_RADIO
from codec.ipaws.answers import MEANINGS, NOT_AUTHORISED, Status

State = Posting.State
OUTCOMES = {
    "refused": "Refused",
    "not_sent": "Not sent",
    "unknown": "Unknown",
    "waiting": "Being posted",
    "sent": "Sent",
    "left_out": "Left out",
}
_TROUBLES = {
    "refused": "REFUSED, and NOT SENT to",
    "not_sent": "NOT SENT to",
    "unknown": "UNKNOWN whether it reached",
}
_AUDIENCES = {
    PHONES: "phones",
    STATIONS: "IPAWS’s feed for stations",
    WEATHER_RADIO: "weather radio",
}
_OTHER_WAY = {
    PHONES: "Ask your state’s warning point to send it to phones, or use another IPAWS tool.",
    STATIONS: "The portal’s own feeds have it. Telephone the Local Primary about other stations.",
    WEATHER_RADIO: "Telephone your National Weather Service office.",
}
_FIND_OUT = {
    PHONES: "Check a phone in the area, or ask FEMA’s IPAWS help desk, before you send it again.",
    STATIONS: _OTHER_WAY[STATIONS],
    WEATHER_RADIO: "Ask your National Weather Service office whether it arrived.",
}
EARLIER_STILL_OUT = "The earlier alert may still be going to phones."
_CANCEL_OTHERWISE = "Cancel it from another IPAWS tool, or telephone FEMA’s IPAWS help desk."
_STOP_FIRST = "Press “Stop trying” before it goes another way, or phones may ring twice."


@dataclass(frozen=True)
class Row:
    channel: str
    outcome: str
    why: str = ""
    next_step: str = ""

    @property
    def name(self) -> str:
        return CHANNELS[self.channel]

    @property
    def word(self) -> str:
        return OUTCOMES[self.outcome]


def outcome_of(posting: Posting, channel: str) -> str:
    """One of OUTCOMES."""
    if channel not in posting.channels:
        return "left_out"
    if posting.state == State.TAKEN:
        answer = posting.answer
        outcome = answer.channels[channel]
        # After a lost answer, IPAWS may be turning down the repeat of what it did send.
        is_explained = any(status.code in MEANINGS for status in answer.about(channel))
        return (
            outcome if outcome == "sent" or is_explained or not posting.doubted_sent else "unknown"
        )
    if posting.state == State.TRYING and not posting.cause:
        return "waiting"
    if posting.doubted_sent:
        return "unknown"
    return "refused" if posting.was_refused else "not_sent"


def rows_of(posting: Posting) -> list[Row]:
    return [_row(posting, channel) for channel in posting.alert.channels]


def is_troubled(posting: Posting) -> bool:
    return any(row.next_step for row in rows_of(posting))


def leaves_earlier_on_phones(posting: Posting) -> bool:
    """Carriers go on broadcasting an alert until it expires, or its follow-up reaches them."""
    if outcome_of(posting, PHONES) in ("sent", "left_out") or posting.state == State.DROPPED:
        return False
    for earlier in earlier_postings(posting.alert):
        outcome, until = outcome_of(earlier, PHONES), earlier.alert.expires_at
        if outcome in ("sent", "unknown") and until and until > timezone.now():
            return True
        if outcome == "sent" and earlier.alert.kind in Alert.ENDING_KINDS:
            break  # it replaced those before it
    return False


def headline(posting: Posting) -> str:
    return _gravest(posting) + (" (simulated)" if posting.is_stand_in else "")


def _gravest(posting: Posting) -> str:
    if posting.state == State.DROPPED:
        return "Posting to IPAWS has stopped" if posting.tries else "Not posted to IPAWS"
    outcomes = {channel: outcome_of(posting, channel) for channel in _AUDIENCES}
    for outcome, words in _TROUBLES.items():
        if audiences := [_AUDIENCES[c] for c in outcomes if outcomes[c] == outcome]:
            return f"{words} {' or '.join(audiences)}"
    if posting.state == State.TRYING:
        return "Posting to IPAWS"
    if posting.alert.kind == Alert.Kind.CANCEL:
        return "Cancelled in IPAWS"
    if outcomes[PHONES] != "sent":
        return "Sent through IPAWS"
    return "NOT CONFIRMED by every carrier" if posting.answer.silent_carriers else "Sent to phones"


def explained(statuses: Iterable[Status]) -> str:
    statuses = list(statuses)
    meanings = dict.fromkeys(MEANINGS[s.code] for s in statuses if s.code in MEANINGS)
    said = f"IPAWS said: {'; '.join(map(str, statuses[:10]))}." if statuses else ""
    return " ".join([*meanings, said or "IPAWS said nothing of this channel."])


def _row(posting: Posting, channel: str) -> Row:
    row = _plain_row(posting, channel)
    if channel != PHONES or not row.next_step:
        return row
    if leaves_earlier_on_phones(posting):
        row = replace(row, why=f"{row.why} {EARLIER_STILL_OUT}".strip())
    if posting.alert.kind == Alert.Kind.CANCEL:
        return row if row.outcome == "sent" else replace(row, next_step=_CANCEL_OTHERWISE)
    if posting.state == State.TRYING:
        return replace(row, next_step=f"{row.next_step} {_STOP_FIRST}")
    return row


def _plain_row(posting: Posting, channel: str) -> Row:
    outcome = outcome_of(posting, channel)
    if outcome in ("waiting", "left_out") or posting.state == State.DROPPED:
        return Row(channel, outcome)
    next_step = (_FIND_OUT if outcome == "unknown" else _OTHER_WAY)[channel]
    if posting.state != State.TAKEN:
        why = "An answer was lost, so it may have gone out." if outcome == "unknown" else ""
        return Row(channel, outcome, why, next_step)
    answer = posting.answer
    if outcome == "sent":
        if channel == PHONES and answer.silent_carriers:
            why = f"Not every carrier confirmed it. {explained(answer.silent_carriers)}"
            return Row(channel, outcome, why, "Tell FEMA’s IPAWS help desk.")
        return Row(channel, outcome)
    why = explained(answer.about(channel))
    if outcome == "unknown":
        why = f"The portal cannot tell from the answer. {why}"
    elif channel == PHONES and answer.has(NOT_AUTHORISED):
        next_step = "Send a new alert to phones alone, under an event that FEMA allows the COG."
    return Row(channel, outcome, why, next_step)
