"""Which of the FCC's licences is which of a plan's stations."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from plans.document import Station
from plans.public_data.fcc import Licence

_CALL_SIGN = re.compile(r"([KW][A-Z]{2,3})(?:-?(AM|FM|LP|TV|DT|CD|CA|LD))?")
BANDS = {"am": "AM", "fm": "FM", "class_d": "FM", "lpfm": "FM", "tv": "TV", "lptv": "TV"}
_SUFFIX_BANDS = {"AM": "AM", "FM": "FM", **dict.fromkeys(("TV", "DT", "CD", "CA", "LD"), "TV")}


def letters_of(call_sign: str) -> str:
    found = _CALL_SIGN.fullmatch(call_sign)
    return found[1] if found else ""


def band_of(station: Station) -> str:
    """AM, FM or TV; empty where the plan does not show which."""
    if station.participant_class:
        return BANDS.get(station.participant_class, "")
    found = _CALL_SIGN.fullmatch(station.key)
    if found and found[2] in _SUFFIX_BANDS:
        return _SUFFIX_BANDS[found[2]]
    megahertz = station.frequency_mhz
    return "" if megahertz is None else "AM" if megahertz < 2 else "FM"


def is_broadcaster(station: Station) -> bool:
    """A cable system's PSID may equal some station's Facility ID."""
    if station.participant_class:
        return station.participant_class in BANDS
    return bool(letters_of(station.key))


class Pairing(NamedTuple):
    """Both are keyed by the plan's call signs."""

    pairs: dict[str, Licence]
    unclear: dict[str, list[Licence]]


def pair(stations: list[Station], licences: Mapping[str, Licence]) -> Pairing:
    """By Facility ID, which outlives a call sign, and then by call sign and band."""
    free = dict(licences)
    pairing = Pairing({}, {})
    for station in stations:
        if licence := free.pop(station.facility_id.lstrip("0"), None):
            pairing.pairs[station.key] = licence
    by_letters: dict[str, list[Licence]] = defaultdict(list)
    for licence in free.values():
        by_letters[letters_of(licence.call_sign)].append(licence)
    for station in sorted(stations, key=lambda station: not band_of(station)):
        if station.key in pairing.pairs:
            continue
        namesakes, band = by_letters[letters_of(station.key)], band_of(station)
        found = [each for each in namesakes if band in ("", BANDS[each.participant_class])]
        found = [each for each in found if not each.silence] or found
        if len(found) > 1:
            found = [each for each in found if each.call_sign == station.key] or found
        if len(found) == 1:
            pairing.pairs[station.key] = found[0]
            namesakes.remove(found[0])
        elif found:
            pairing.unclear[station.key] = found
    return pairing
