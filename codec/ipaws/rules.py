"""What IPAWS asks of a CAP message. Review, the command line and the stand-in all ask here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from codec.cap.channels import PHONES, STATIONS, WEATHER_RADIO
from codec.cap.message import CapMessage, Info, values_named
from codec.cap.profile import PROFILE_CODE
from codec.same.codes import NATIONAL_EVENTS, event_name
from codec.wea import classes, limits
from codec.wea.text import LONG_LIMIT, SHORT_LIMIT, text_problems

WHOLE_MESSAGE = "IPAWS"
SENT_WITHIN = timedelta(minutes=5)
MAX_WEATHER_RADIO_CORNERS = 20

_NOT_IN_A_NAME = re.compile(r"[\s,<&]")
_COG_NAME_AGENCY = re.compile(r"\d+,.+,.+")


@dataclass(frozen=True)
class Breach:
    channel: str  # the one that it shuts, or WHOLE_MESSAGE
    element: str  # of CAP
    text: str
    refused: bool = True  # False where the sources disagree
    language: str = "en"


def breaches(message: CapMessage, at: datetime) -> list[Breach]:
    found = [Breach(WHOLE_MESSAGE, *fault) for fault in _of_the_message(message, at)]
    for info in message.infos if message.message_type != "Cancel" else ():
        language = info.language[:2].lower()
        for channel, rules in ((PHONES, _of_phones), (WEATHER_RADIO, _of_weather_radio)):
            if is_for(info, channel):
                faults = rules(info, message.sent)
                found += [Breach(channel, *fault, language=language) for fault in faults]
        if is_for(info, PHONES) and (doubt := _doubt_about_class(info)):
            found.append(Breach(PHONES, "WEAHandling", doubt, refused=False))
    # Each language repeats the codes and the area, and so their faults.
    return list({breach.text: breach for breach in reversed(found)}.values())[::-1]


def is_for(info: Info, channel: str) -> bool:
    """Whether a block asks for a channel: it does not block it, and is addressed to it."""
    if info.blocks(channel):
        return False
    if channel == PHONES:
        return any(map(info.parameter, ("WEAHandling", "CMAMtext", "CMAMlongtext")))
    return bool(info.parameter("EAS-ORG")) if channel in (STATIONS, WEATHER_RADIO) else True


def event_of(info: Info) -> str:
    return next(iter(values_named(info.event_codes, "SAME")), "")


def places_of(info: Info) -> list[str]:
    return [code for area in info.areas for code in values_named(area.geocodes, "SAME")]


def _of_the_message(message: CapMessage, at: datetime) -> Iterator[tuple[str, str]]:
    if message.version != "1.2" or PROFILE_CODE not in message.codes:
        yield "code", f"IPAWS takes only CAP 1.2 with the code {PROFILE_CODE}."
    for name in ("identifier", "sender"):
        if _NOT_IN_A_NAME.search(getattr(message, name)):
            yield name, f"The {name} may not hold a space, a comma, < or &."
    if abs(at - message.sent) > SENT_WITHIN:
        yield "sent", "IPAWS takes a message only within five minutes of its time of sending."
    if message.message_type in ("Update", "Cancel") and not message.references:
        yield "references", "An update or a cancellation must name the message that it follows."
    if message.message_type == "Cancel":
        return
    if not message.infos:
        yield "info", "The message has no info block."
    for info in message.infos:
        if not event_of(info):
            yield "eventCode", "The message has no SAME event code."
        if not places_of(info):
            yield "geocode", "The message has no SAME location code."
        if info.expires is None or info.expires <= max(at, message.sent):
            yield "expires", "The message has expired, or does not say when it expires."


def _of_phones(info: Info, sent: datetime) -> Iterator[tuple[str, str]]:
    event = event_of(info)
    allowed = classes.classes_for(event)
    if not allowed:
        yield "eventCode", f"IPAWS never sends {event_name(event)} ({event}) to phones."
        return
    if info.parameter("WEAHandling") not in allowed and event not in NATIONAL_EVENTS:
        yield "WEAHandling", f"On phones, {event} takes the class {' or '.join(allowed)}."
    for name, grade in classes.low_grades(info).items():
        needed = " or ".join(classes.GRADES[name])
        yield name, f"In every class, phones need the {name} {needed}, and this has {grade}."
    if not info.response_types or set(info.response_types) - set(classes.RESPONSE_TYPES):
        yield "responseType", f"Phones need a response type of {', '.join(classes.RESPONSE_TYPES)}."
    if not info.parameter("CMAMtext"):
        yield "CMAMtext", "Phones need the short text."
    for name, limit in (("CMAMtext", SHORT_LIMIT), ("CMAMlongtext", LONG_LIMIT)):
        if text := info.parameter(name):
            yield from ((name, problem) for problem in text_problems(text, limit))
    minutes = ((info.expires or sent) - sent) / timedelta(minutes=1)
    if problem := limits.duration_problem(minutes):
        yield "expires", problem
    yield from (("area", problem) for problem in limits.area_problems(*_shapes(info)))
    if info.parameter("DBGFBYPASS") not in ("", "TRUE", "FALSE"):
        yield "DBGFBYPASS", "DBGFBYPASS is TRUE or FALSE."


def _doubt_about_class(info: Info) -> str:
    event = event_of(info)
    if (
        event in classes.SELDOM_IMMINENT
        and info.parameter("WEAHandling") == classes.IMMINENT_THREAT
    ):
        return (
            f"IPAWS may refuse {event_name(event)} as an {classes.IMMINENT_THREAT}. "
            f"{classes.PUBLIC_SAFETY} is its usual class."
        )
    return ""


def _of_weather_radio(info: Info, sent: datetime) -> Iterator[tuple[str, str]]:
    polygons, circles = _shapes(info)
    if circles:
        yield "area", "Weather radio takes no circles. Draw a polygon."
    if (
        corners := max((len(ring) - 1 for ring in polygons), default=0)
    ) > MAX_WEATHER_RADIO_CORNERS:
        most = MAX_WEATHER_RADIO_CORNERS
        yield "area", f"A polygon has {corners} corners, and weather radio takes {most}."
    if not _COG_NAME_AGENCY.fullmatch(info.sender_name):
        yield "senderName", "Weather radio needs the sender's name as COG ID,COG name,agency."


def _shapes(info: Info) -> tuple[list[list[str]], list[str]]:
    polygons = [ring.split() for area in info.areas for ring in area.polygons]
    return polygons, [circle for area in info.areas for circle in area.circles]
