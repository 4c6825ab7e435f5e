"""Times of day and their zones, and the radio frequencies that look like them."""

import re

from codec.speech.reading.reader import Match, Reader, after, any_of, before, two_digits

_TIME = re.compile(
    r"(?<![\d:])\b(1[0-2]|0?\d)(?:(?:: ?| (?=00))?([0-5]\d))?(?:\.? )?([ap])(?:m\b|\. ?m\b(\.)?)",
    re.IGNORECASE,
)
_HOURS = r" ?(?i:hrs|hours|horas|h)\b"
_TIME_24 = re.compile(
    rf"(?<![\d:,.$])\b(?:(00|1[3-9]|2[0-3]):([0-5]\d)\b(?!:)(?:{_HOURS})?"
    rf"|([01]\d|2[0-4]):?([0-5]\d){_HOURS})"
)
_TIME_CUE = r"(?:until|till?|at|by|from|after|before|through|around|las?)"
_AM_BAND = range(530, 1701, 10)  # kHz
_RADIO = re.compile(r"(?:\b[KW][A-Z]{2,3}\b|(?i:tune|listen|radio|station|sintoni|escuch))[^.]*$")


def read_times(text: str, reader: Reader) -> str:
    words = reader.words
    zones = any_of(words.time_zones)
    say = _spanish_time if reader.spanish else _english_time

    def twelve_hour(found: Match) -> str:
        if _is_frequency(found, zones):
            return found[0]
        hour = int(found[1]) % 12 + (12 if found[3] in "pP" else 0)
        ends_sentence = found[4] and re.match(r"$| (?!\w+day\b)[A-Z][a-z]", after(found))
        return say(hour, int(found[2] or 0)) + ("." if ends_sentence else "")

    def twenty_four_hour(found: Match) -> str:
        return say(int(found[1] or found[3]) % 24, int(found[2] or found[4]))

    text = re.sub(rf"(?<=\d[AP]M)(?={zones})", " ", text)
    text = re.sub(r"\b(\d\d?[ap]) ?- ?(\d\d?[ap])\b", r"\1m-\2m", text)
    text = re.sub(rf"\b(\d{{4}}) ?(-|to|a) ?(?=\d{{4}}{_HOURS})", rf"\1 hrs {words.to} ", text)
    text = re.sub(rf"(?i)\b({_TIME_CUE} 0\d[0-5]\d)\b(?!{_HOURS}| ?[ap]\.? ?m\b)", r"\1 hrs", text)
    text = re.sub(r"(?i)(?<=[\dm.]) ?- ?(?=\d\d?(?::\d\d)? ?[ap]\.? ?m\b)", f" {words.to} ", text)
    text = _TIME.sub(twelve_hour, text)
    text = _TIME_24.sub(twenty_four_hour, text)
    return re.sub(rf"\b({zones})\b", lambda found: words.time_zones[found[1]], text)


def _is_frequency(found: Match, zones: str) -> bool:
    """The Weather Service writes 700 AM for a time, and a station 1140 AM for its frequency."""
    number = re.fullmatch(r"(\d{3,4}) ?AM", found[0])
    if not number or int(number[1]) not in _AM_BAND or re.match(f" (?:{zones})", after(found)):
        return False
    if re.search(r"\b[KW][A-Z]{2,3},? (?i:at |on |en )?$", before(found)):
        return not re.search(r"(?i)\b(?:with|was|went|will|work) \w* ?$", before(found))
    if re.search(rf"(?i)\b{_TIME_CUE} $", before(found)):
        return False
    return bool(_RADIO.search(before(found)) or re.match(r"(?i) radio", after(found)))


def _english_time(hour: int, minute: int) -> str:
    if hour % 12 == minute == 0:
        return "12 noon" if hour else "12 midnight"
    minutes = "" if minute == 0 else f" {two_digits(minute)}"
    return f"{hour % 12 or 12}{minutes} {'A M' if hour < 12 else 'P M'}"


def _spanish_time(hour: int, minute: int) -> str:
    ends = {
        1: "de la noche",
        6: "de la madrugada",
        12: "de la mañana",
        13: "del mediodía",
        20: "de la tarde",
    }
    period = next((name for end, name in ends.items() if hour < end), "de la noche")
    clock = "una" if hour % 12 == 1 else str(hour % 12 or 12)
    return f"{clock}{f' y {minute}' if minute else ''} {period}"
