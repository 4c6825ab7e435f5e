"""What IPAWS did with a posted alert, channel by channel.

A refusal comes as HTTP 200, and "not sent" comes with no error flag. The list of codes is partial,
so only a known acknowledgement counts as sent.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from codec.cap.channels import PHONES, PUBLIC_FEED, STATIONS, WEATHER_RADIO
from codec.cap.parsing import CapError
from codec.ipaws.soap import Item, read_items

Outcome = Literal["sent", "not_sent", "refused", "unknown"]

EXCHANGE, PROFILE = "CAPEXCH", "IPAWS"  # the two checks of the message as a whole
SENT = {STATIONS: "500", PHONES: "600", WEATHER_RADIO: "400", PUBLIC_FEED: "800"}
NOT_SENT = {STATIONS: "501", WEATHER_RADIO: "401", PUBLIC_FEED: "801"}
CARRIER_TOOK_IT = "10"
BAD_SIGNATURE, INVALID, BAD_TIME, BAD_REFERENCE, NOT_AUTHORISED = "208", "221", "303", "307", "615"
MEANINGS = {
    BAD_SIGNATURE: "IPAWS did not accept the alert's signature. Check the agency's keystore.",
    INVALID: "IPAWS found the message invalid.",
    BAD_TIME: "The message's time is over five minutes from IPAWS's. Check the server's clock.",
    BAD_REFERENCE: "IPAWS does not have the earlier message that this one follows.",
    NOT_AUTHORISED: "FEMA does not let this COG send this event to phones.",
}

_PASSED = {EXCHANGE: ("200", "202"), PROFILE: ("300",)}
_FIELDS = ("CHANNELNAME", "STATUSITEMID", "ERROR", "STATUS")
_MAX_FIELD_LENGTH = 300


@dataclass(frozen=True)
class Status:
    channel: str
    code: str
    error: bool | None  # None if it is neither Y nor N
    text: str

    def __str__(self) -> str:
        return f"{self.channel} {self.code} {self.text}".strip()

    @property
    def outcome(self) -> Outcome:
        if self.error or self.code in MEANINGS:
            return "refused"
        if self.code == NOT_SENT.get(self.channel) or "not-disseminated" in self.text.lower():
            return "not_sent"
        good = _PASSED.get(self.channel) or (SENT.get(self.channel, CARRIER_TOOK_IT),)
        return "sent" if self.code in good and self.error is False else "unknown"

    @property
    def is_of_whole(self) -> bool:
        return self.channel in _PASSED

    @property
    def is_of_carrier(self) -> bool:
        """Each carrier's gateway answers under its own name."""
        return not self.is_of_whole and self.channel not in SENT


@dataclass(frozen=True)
class Answer:
    statuses: tuple[Status, ...]

    @property
    def rejections(self) -> list[Status]:
        """Why IPAWS turned the whole message away."""
        return [s for s in self.statuses if s.is_of_whole and s.outcome == "refused"]

    @property
    def silent_carriers(self) -> list[Status]:
        return [s for s in self.statuses if s.is_of_carrier and s.outcome != "sent"]

    @property
    def channels(self) -> dict[str, Outcome]:
        return {channel: self._outcome(channel) for channel in SENT}

    def about(self, channel: str) -> list[Status]:
        """The statuses that explain a channel's outcome."""
        own = [status for status in self.statuses if status.channel == channel]
        return self.rejections + own + (self.silent_carriers if channel == PHONES else [])

    def has(self, code: str) -> bool:
        return any(status.code == code for status in self.statuses)

    def _outcome(self, channel: str) -> Outcome:
        said = {status.outcome for status in self.statuses if status.channel == channel}
        if self.rejections:
            return "unknown" if "sent" in said else "refused"
        carriers = {status.outcome for status in self.statuses if status.is_of_carrier}
        if channel == PHONES and said == {"sent"} and carriers and "sent" not in carriers:
            said = carriers
        if "refused" in said and "sent" not in said:
            return "refused"
        return said.pop() if len(said) == 1 else "unknown"


def read_answer(data: bytes) -> Answer:
    """Raises Fault; or CapError, if it says nothing of what became of the alert."""
    runs: list[dict[str, str]] = []
    for item in read_items(data):
        for name, value in ((item.name, item.value), *item.parts):
            if (name := name.upper()) in _FIELDS:
                if not runs or name in runs[-1] or name == _FIELDS[0]:
                    runs.append({})
                runs[-1][name] = " ".join(value.split())[:_MAX_FIELD_LENGTH]
    if not runs:
        raise CapError("It holds no status.")
    return Answer(tuple(map(_status, runs)))


def _status(run: dict[str, str]) -> Status:
    channel, code, flag, text = (run.get(name, "") for name in _FIELDS)
    known = channel.upper() in SENT or channel.upper() in _PASSED
    error = {"Y": True, "N": False}.get(flag.upper())
    return Status(channel.upper() if known else channel, code, error, text)


def items_of(identifier: str, statuses: Iterable[Status]) -> list[Item]:
    """An answer as IPAWS lays it out, for the stand-in."""
    runs = ((s.channel, s.code, "Y" if s.error else "N", s.text) for s in statuses)
    parts = tuple(pair for run in runs for pair in zip(_FIELDS, run, strict=True))
    return [Item("identifier", identifier), Item(parts=parts)]
