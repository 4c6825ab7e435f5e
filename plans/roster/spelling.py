"""Reads single cells as people type them: call signs, designations, classes, yes and no."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from codec.errors import InputError
from plans.document import ParticipantClass, SourceKind
from plans.tables.problems import quoted
from plans.tables.reading import fold

MAX_KEY = 48  # leaves room, in a key of 64, for the endings that assignments add

_DASHES = dict.fromkeys(map(ord, "‐‑‒–—−"), "-")
_NOTHING = {"", "na", "none", "tbd", "tba", "unknown", "null"}
_SUFFIXES = "AM|FM|TV|DT|LP|LD|CD|CA"
_FREQUENCY = r"(?:\d{2,3}\.\d+|(?:5[3-9]|[6-9]\d|1[0-7]\d)0)\b(?: ?[KM]HZ)?|CH(?:ANNEL|\.)? ?\d+"
_CALL_SIGN = re.compile(
    rf"(?P<letters>[KW][A-Z]{{2,3}})(?:[-/_ ]*\(? ?(?P<suffix>{_SUFFIXES})\b(?! ?-? ?\d\b) ?\)?)?"
    rf"(?:[ ,]+\(?(?P<frequency>{_FREQUENCY})(?: ?(?P<band>AM|FM)\b)?\)?)?"
    r"(?:[*†‡]+|(?:,? +(?:- )?|(?=\())(?P<rest>.*))?"
)
_BANDS_TOGETHER = re.compile(
    r"\b([KW][A-Z]{2,3})[- ]+\(?((?:AM|FM|TV)(?: ?[/&] ?(?:AM|FM|TV)\b)+)\)?", re.IGNORECASE
)
_DESIGNATION_WORDS = {
    "primaryentrypoint": "pep",
    "npws": "pep",
    "nationalprimary": "np",
    "stateprimary": "sp",
    "staterelay": "sr",
    "localprimary": "lp",
    "nonparticipatingnational": "nn",
    "nonparticipating": "nn",
    "nonparticipant": "nn",
    "participatingnational": "pn",
    "participating": "pn",
    "participant": "pn",
    "auxiliary": "a",
    "aux": "a",
    "station": "",
    "one": "1",
    "two": "2",
}
_DESIGNATION = re.compile(r"(pep|np|sp|sr|pn|nn)\d?|lp(?:0?([1-9][a-z]?))?")
_CLASSES = {
    **{fold(text): each for each in ParticipantClass for text in (each.value, each.label)},
    **dict.fromkeys(("amradio",), ParticipantClass.AM),
    **dict.fromkeys(("fmradio", "ncefm", "nce"), ParticipantClass.FM),
    **dict.fromkeys(("dtv", "dt", "television", "classatv"), ParticipantClass.TV),
    **dict.fromkeys(("ld", "lpd", "lowpowertelevision"), ParticipantClass.LPTV),
    **dict.fromkeys(("fmlp",), ParticipantClass.LPFM),
    **dict.fromkeys(("classd",), ParticipantClass.CLASS_D),
    **dict.fromkeys(
        ("catv", "cabletv", "cabletelevision", "cablewireline"), ParticipantClass.CABLE
    ),
    **dict.fromkeys(("iptv",), ParticipantClass.WIRELINE),
}
# Read only in a Class column, since anywhere else FL and DC are states.
_SERVICE_CODES = {
    "fl": ParticipantClass.LPFM,
    **dict.fromkeys(("dc", "dca", "dts"), ParticipantClass.TV),
}
_AROUND_A_CLASS = re.compile(
    r"\b(stations?|systems?|radio|broadcast(ers?|ing)?|(non-? ?)?commercial|educational|operators?"
    r"|full[- ](power|service)|providers?|compan(y|ies)|participa\w+|eas|head-?ends?|and)\b",
    re.IGNORECASE,
)
_STARTS_WITH_CALL_SIGN = re.compile(
    r"[KW][A-Z]{2,3}(?![\w'’!&])|[KW]\d{2,3}[A-Z]{2}\b|[KW][A-Z]{2}\d{2,3}\b"
)
# These look like call signs at the start of a line in capitals.
_PLAIN_WORDS = re.compile(r"(WEST|WITH|WILL|WHEN|WHO|WHAT|WAS|WEEK|WORK|WEB|KEY|KEEP|WEA) |KHZ\b")
_COMPANY_WORDS = re.compile(
    r"\b(cable\w*|catv|broadband|communications?|tele\w+|telco|fiber|internet|networks?|inc|llc"
    r"|co-?op\w*|company|systems?|county|video)\b",
    re.IGNORECASE,
)
_BANDS = {"am": "AM", "fm": "FM", "class_d": "FM", "lpfm": "FM", "tv": "TV", "lptv": "TV"}
_SOURCE_WORDS = {
    SourceKind.WEATHER_RADIO: r"nwr|noaa|nws|weather|wxr?|[kw][a-z]{2}-?\d{2,3}|162\.\d+",
    SourceKind.CAP: r"ipaws|cap",
    SourceKind.SATELLITE: r"sat|satellite|sirius(?:xm)?|xm|npr|premiere|emnet",
    SourceKind.TEXT: r"edis|text feed",
    SourceKind.AGENCY_RADIO: r"clers|agency radio",
    SourceKind.STATE_RELAY: r"srn|relay network",
}


class CallSign(NamedTuple):
    """KXYZ-AM, "kxyz (AM)" and "KXYZ 1530" all have the letters KXYZ and the band AM."""

    letters: str
    suffix: str  # as written
    hint: str  # the band that a frequency beside it implies
    rest: str  # words after it, such as a city

    @property
    def band(self) -> str:
        return "TV" if self.suffix == "DT" else self.suffix


class FreeKeys:
    """Hands out "north", then "north-2", past the keys that are taken in any letter case."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.taken = {key.lower() for key in taken}
        self.numbers: Counter[str] = Counter()

    def take(self, stem: str) -> str:
        key = stem
        while key in self.taken:
            self.numbers[stem] += 1
            key = f"{stem}-{self.numbers[stem] + 1}"
        self.taken.add(key)
        return key


def tidy(text: str) -> str:
    return " ".join((text if text.isascii() else text.translate(_DASHES)).split())


@lru_cache(maxsize=4096)
def is_nothing(text: str) -> bool:
    """Whether a cell only says that it is empty: "-", "N/A", "none"."""
    return fold(text) in _NOTHING


def key_for(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9.]+", "-", plain)[:MAX_KEY].strip("-.")


def both_bands(text: str) -> str:
    """Spells out "KXYZ-AM/FM" as "KXYZ-AM/KXYZ-FM"."""

    def spelled_out(found: re.Match[str]) -> str:
        return "/".join(f"{found[1]}-{band}" for band in re.findall(r"\w+", found[2]))

    return _BANDS_TOGETHER.sub(spelled_out, text)


def call_sign(text: str) -> CallSign | None:
    found = _CALL_SIGN.fullmatch(text.upper())
    if not found:
        return None
    hint = band_of(None, found["frequency"] or "")
    return CallSign(
        found["letters"], found["suffix"] or found["band"] or "", hint, found["rest"] or ""
    )


@lru_cache(maxsize=4096)
def starts_with_call_sign(text: str) -> bool:
    """As printed, in capitals: "WAAA Lima" does, and "Wave Broadband" and "WEST ZONE" do not."""
    if not _STARTS_WITH_CALL_SIGN.match(text) or _PLAIN_WORDS.match(text):
        return False
    sign = call_sign(tidy(text))
    return not (sign and not sign.suffix and not sign.hint and _COMPANY_WORDS.search(sign.rest))


@lru_cache(maxsize=4096)
def band_of(participant_class: str | None, frequency: str) -> str:
    """AM, FM or TV, from a station's class or else its frequency. "" if neither tells."""
    if participant_class:
        return _BANDS.get(participant_class, "")
    if frequency.lower().startswith("ch"):
        return "TV"
    number = re.match(r"\d{2,4}(\.\d+)?", frequency)
    value = float(number[0]) if number else 0
    return "AM" if 530 <= value <= 1710 else "FM" if 87.5 <= value <= 108 else ""


@lru_cache(maxsize=4096)
def designation(text: str) -> str | None:
    folded = fold(text)
    for words, short in _DESIGNATION_WORDS.items():
        folded = folded.replace(words, short)
    if not (found := _DESIGNATION.fullmatch(folded)):
        return None
    return (found[1] or (f"lp-{found[2]}" if found[2] else "lp")).upper()


@lru_cache(maxsize=1024)
def designations(text: str) -> tuple[str, ...]:
    """One designation or several, as in "SR / LP1"."""
    if one := designation(text):
        return (one,)
    for separators in (r"[/,;&+\n]|\band\b", r"[/,;&+\n()]", r"[/,;&+()\s]"):
        found = [designation(part) for part in re.split(separators, text) if part.strip()]
        if all(found):
            return tuple(dict.fromkeys(filter(None, found)))
    raise InputError(
        f"{quoted(text)} is not a designation. Use PEP, NP, SP, SR, LP-1, LP-1A, LP-2 or PN."
    )


@lru_cache(maxsize=4096)
def class_in(text: str) -> ParticipantClass | None:
    """The class that "FM", "AM Stations" or "Cable Systems" names."""
    found = _CLASSES.get(fold(text)) or _CLASSES.get(fold(_AROUND_A_CLASS.sub("", text)))
    is_mixed = found in ("tv", "lptv", "cable") and "radio" in text.lower()
    return None if is_mixed else found


def participant_class(text: str) -> ParticipantClass:
    if found := class_in(text) or _SERVICE_CODES.get(fold(text)):
        return found
    raise InputError(
        f"{quoted(text)} is not a class of participant. "
        "Use AM, FM, Class D, LPFM, TV, LPTV, Cable, Wireline, DBS or SDARS."
    )


@lru_cache(maxsize=4096)
def source_kind(text: str) -> SourceKind | None:
    """The kind of source that a name suggests, such as weather radio for "NWR 162.550"."""
    words = text.lower()
    if class_in(words):
        return None
    return next((k for k, w in _SOURCE_WORDS.items() if re.search(rf"\b(?:{w})\b", words)), None)


def yes_or_no(text: str) -> bool:
    if (folded := fold(text)) in ("yes", "y", "true", "x", "1", "no", "n", "false", "0"):
        return folded in ("yes", "y", "true", "x", "1")
    raise InputError(f"{quoted(text)} is not yes or no.")
