"""From a CAP message to an EAS header and text (47 CFR 11.56(a)(2), the ECIG guide 1.0)."""

import math
import re
import unicodedata
from datetime import tzinfo

from codec.cap.message import CapMessage, Info, values_named
from codec.cap.parsing import CapError
from codec.same.codes import ORIGINATORS
from codec.same.duration import round_up_duration
from codec.same.header import Header
from codec.same.location import describe, is_location
from codec.same.protocol import MAX_LOCATIONS
from codec.same.sender import sender_id
from codec.same.visual import PlaceName, visual_message

MAX_TEXT_LENGTH = 1800
CUT_MARK = "***"

# What senders put where an event has no EAS code: the Weather Service's filler, and "other".
_NO_EVENT = ("NWS", "OTH")
_ISSUED_BY = {"en": "Issued by", "es": "Emitido por"}


class NotForEas(Exception):
    """Good CAP that lacks something which an EAS header needs."""


def eas_header(message: CapMessage, station: str) -> Header:
    """The header that `station` sends. Raises NotForEas, or CapError for a malformed field."""
    info = message.primary_info
    if info is None:
        raise NotForEas("It has no info block.")
    event = _event(info)
    originator = _originator(message, info)
    places = "-".join(_locations(info))
    hours, minutes = divmod(_duration(message, info), 60)
    sent = message.sent.utctimetuple()
    time = f"{sent.tm_yday:03}{sent.tm_hour:02}{sent.tm_min:02}"
    # Read rather than built: an event or a place that our tables lack is still to be relayed.
    return Header.parse(
        f"ZCZC-{originator}-{event}-{places}+{hours:02}{minutes:02}-{time}-{sender_id(station)}-"
    )


def eas_text(
    message: CapMessage,
    header: Header,
    *,
    zone: tzinfo | str | None = None,
    place_name: PlaceName = describe,
    language: str = "en",
    limit: int = MAX_TEXT_LENGTH,
) -> str:
    """The visual message, then the originator's words. Times are in `zone`, or the sender's."""
    opening = visual_message(
        header,
        near=message.sent,
        zone=zone or message.sent.tzinfo or "UTC",
        place_name=place_name,
        language=language,
        from_cap=True,
    )
    info = message.info_in(language) or message.primary_info
    words = originator_words(info, limit - len(opening) - 1) if info else ""
    return _cut(fold(f"{opening} {words}"), limit)


def originator_words(info: Info, room: int = MAX_TEXT_LENGTH) -> str:
    """EASText if there is one; else the sender's name, the description and the instruction."""
    if text := fold(info.parameter("EASText")):
        return _cut(text, room)
    name = fold(info.sender_name).rstrip(".")
    issued_by = _ISSUED_BY.get(info.language[:2].lower(), _ISSUED_BY["en"])
    credit = f"{issued_by} {_cut(name, room // 4)}." if name else ""
    description, instruction = fold(info.description), fold(info.instruction)
    spaces = sum(map(bool, (credit, description, instruction))) - 1
    room -= len(credit) + spaces
    # Each gets half of the room, and whatever the other leaves.
    description = _cut(description, max(room // 2, room - len(instruction)))
    instruction = _cut(instruction, room - len(description))
    return fold(f"{credit} {description} {instruction}")


def without_sender_id(text: str, header: Header) -> str:
    """For words that are shown or spoken apart from any one station's copy of the header."""
    sender = header.sender.strip()
    return re.sub(rf" (Message from|Mensaje de) {re.escape(sender)}\.", "", text, count=1)


def fold(text: str) -> str:
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _cut(text: str, room: int) -> str:
    if len(text) <= room:
        return text
    return text[: room - len(CUT_MARK)] + CUT_MARK if room >= len(CUT_MARK) else ""


def _event(info: Info) -> str:
    given = list(dict.fromkeys(values_named(info.event_codes, "SAME")))
    if not given:
        raise NotForEas("It has no SAME event code.")
    codes = [code for code in given if code not in _NO_EVENT]
    if not codes:
        raise NotForEas(f"Its event code is {given[0]}, which means that it has no EAS code.")
    if len(codes) > 1:
        raise CapError("The alert has more than one SAME event code.")
    if not re.fullmatch("[A-Z]{3}", codes[0]):
        raise CapError(f"The SAME event code {codes[0][:20]!r} is not three capital letters.")
    return codes[0]


def _originator(message: CapMessage, info: Info) -> str:
    originator = info.parameter("EAS-ORG") or ("CIV" if message.version == "1.1" else "")
    if not originator:
        raise NotForEas("It has no EAS-ORG parameter.")
    if originator not in ORIGINATORS or ORIGINATORS[originator].retired:
        raise CapError(f"EAS-ORG is {originator[:20]!r}, which is no originator code of 11.31(d).")
    return originator


def _locations(info: Info) -> list[str]:
    geocodes = info.areas[0].geocodes if info.areas else ()
    codes = (values_named(geocodes, "SAME") or values_named(geocodes, "FIPS6"))[:MAX_LOCATIONS]
    if not codes:
        raise NotForEas("Its first area has no SAME geocode.")
    if wrong := [code for code in codes if not is_location(code)]:
        raise CapError(f"The SAME geocode {wrong[0][:20]!r} is not six digits.")
    return codes


def _duration(message: CapMessage, info: Info) -> int:
    if info.expires is None:
        raise NotForEas("It has no expiry time.")
    minutes = math.ceil((info.expires - message.sent).total_seconds() / 60)
    if minutes <= 0:
        raise NotForEas("It had expired when it was sent.")
    return round_up_duration(minutes)
