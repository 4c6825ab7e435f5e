"""From an EAS header and its words to a CAP 1.2 message in the IPAWS profile.

The header decides the times, the codes and the order of places, so that converting the message
gives that header again, and decoders see the CAP copy and the audio as one alert.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone, tzinfo

from codec.cap.channels import CHANNELS, PHONES, STATIONS
from codec.cap.message import Area, CapMessage, Info, Pairs, Reference, Resource
from codec.same.codes import TEST_EVENTS, event_name
from codec.same.header import Header
from codec.same.location import describe
from codec.same.visual import PlaceName
from codec.wea import classes

PROFILE_CODE = "IPAWSv1.0"
MP3_TYPE = "audio/x-ipaws-audio-mp3"
MAX_HEADLINE_LENGTH = 160

# Events not listed are "Safety", CAP's general category.
_CATEGORIES = {
    "Met": "BZW CFA CFW DSW EWW FFA FFS FFW FLA FLS FLW HLS HUA HUW HWA HWW SMW SPS SQW SSA SSW "
    "SVA SVR SVS TOA TOR TRA TRW WSA WSW",
    "Geo": "AVA AVW EQW TSA TSW VOW",
    "Fire": "FRW",
    "CBRNE": "HMW NUW RHW",
    "Security": "BLU LEW",
    "Rescue": "CAE MEP",
    "Infra": "TOE",
    "Other": "ADR DMO NMN NPT RMT RWT",
}
_RESPONSES = {"EVI": "Evacuate", "SPW": "Shelter"} | dict.fromkeys(TEST_EVENTS, "None")
_ANY_RESPONSE = "Monitor"  # for phones, which need one and have neither None nor AllClear


@dataclass(frozen=True)
class Wording:
    """What an alert says in one language, "en" or "es"."""

    language: str
    text: str
    wea_short: str = ""
    wea_long: str = ""


@dataclass(frozen=True, kw_only=True)
class Outgoing:
    header: Header
    released_at: datetime
    zone: tzinfo
    identifier: str
    sender: str
    sender_name: str
    wordings: Sequence[Wording]
    message_type: str = "Alert"
    references: Sequence[Reference] = ()
    urgency: str = "Unknown"
    severity: str = "Unknown"
    certainty: str = "Unknown"
    all_clear: bool = False
    polygons: Sequence[str] = ()
    circles: Sequence[str] = ()
    audio: Resource | None = None
    web: str = ""
    channels: Collection[str] = ()  # with none chosen: stations, and phones if they could take it
    wea_class: str = ""


def build_message(alert: Outgoing, place_name: PlaceName = describe) -> CapMessage:
    issued = alert.header.issued_at(alert.released_at)
    expires = issued + timedelta(minutes=alert.header.duration_minutes)
    sent, expires = _in_zone(issued, alert.zone), _in_zone(expires, alert.zone)
    return CapMessage(
        identifier=alert.identifier,
        sender=alert.sender,
        sent=sent,
        message_type=alert.message_type,
        source=alert.sender_name,
        codes=(PROFILE_CODE,),
        references=tuple(alert.references),
        infos=tuple(_info(alert, words, sent, expires, place_name) for words in alert.wordings),
    )


def wea_handling(alert: Outgoing) -> str:
    """The class of 47 CFR 10.400."""
    if alert.wea_class:
        return alert.wea_class
    usual = classes.usual_class(alert.header.event)
    is_milder = usual == classes.IMMINENT_THREAT and classes.low_grades(alert)
    return classes.PUBLIC_SAFETY if is_milder else usual


def _channels(alert: Outgoing) -> Collection[str]:
    if alert.channels:
        return alert.channels
    # WEA needs the short English text; every other text is optional.
    fits = alert.wordings[0].wea_short and wea_handling(alert) and not classes.low_grades(alert)
    return (STATIONS, PHONES) if fits else (STATIONS,)


def _response(alert: Outgoing) -> str | None:
    response = "AllClear" if alert.all_clear else _RESPONSES.get(alert.header.event)
    if PHONES in _channels(alert) and response not in classes.RESPONSE_TYPES:
        return _ANY_RESPONSE
    return response


def _in_zone(moment: datetime, zone: tzinfo) -> datetime:
    """With a fixed offset, because Python subtracts two times of one zone by the wall clock."""
    return moment.astimezone(timezone(moment.astimezone(zone).utcoffset() or timedelta()))


def _info(
    alert: Outgoing, words: Wording, sent: datetime, expires: datetime, place_name: PlaceName
) -> Info:
    event = alert.header.event
    name = event_name(event, words.language)
    places = "; ".join(place_name(code, words.language) for code in alert.header.locations)
    headline = f"{name}: {places}"
    response = _response(alert)
    category = next((c for c, events in _CATEGORIES.items() if event in events.split()), "Safety")
    area = Area(
        description=places,
        geocodes=tuple(("SAME", code) for code in alert.header.locations),
        polygons=tuple(alert.polygons),
        circles=tuple(alert.circles),
    )
    return Info(
        language=f"{words.language}-US",
        categories=(category,),
        event=name,
        response_types=(response,) if response else (),
        urgency=alert.urgency,
        severity=alert.severity,
        certainty=alert.certainty,
        event_codes=(("SAME", event),),
        effective=sent,
        expires=expires,
        sender_name=alert.sender_name,
        headline=headline if len(headline) <= MAX_HEADLINE_LENGTH else name,
        description=words.text or name,
        web=alert.web,
        parameters=_parameters(alert, words),
        # One recording holds every language. Equipment that plays each block must not repeat it.
        resources=(alert.audio,) if alert.audio and words is alert.wordings[0] else (),
        areas=(area,),
    )


def _parameters(alert: Outgoing, words: Wording) -> Pairs:
    channels = _channels(alert)
    short, long = words.wea_short, words.wea_long
    if PHONES in channels and not short:
        # Every block needs the short text. Phones show the English anyway, if there is no other.
        short, long = alert.wordings[0].wea_short, long or alert.wordings[0].wea_long
    parameters = [
        ("EAS-ORG", alert.header.originator),
        ("timezone", alert.released_at.astimezone(alert.zone).tzname() or ""),
        ("EASText", words.text),
        *(("BLOCKCHANNEL", channel) for channel in CHANNELS if channel not in channels),
        ("WEAHandling", wea_handling(alert) if PHONES in channels else ""),
        ("CMAMtext", short),
        ("CMAMlongtext", long),
    ]
    return tuple((name, value) for name, value in parameters if value)
