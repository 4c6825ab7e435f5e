"""Finds dates and times in text, and keeps every reading of those that have several."""

import calendar
import re
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

from codec.errors import InputError
from plans.tables.problems import quoted

MONTH_FIRST, DAY_FIRST, YEAR_FIRST = ORDERS = ("mdy", "dmy", "ymd")

_HOURS_FROM_UTC = {
    "Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "AST": -4, "EDT": -4, "EST": -5, "CDT": -5, "CST": -6,
    "MDT": -6, "MST": -7, "PDT": -7, "PST": -8, "AKDT": -8, "AKST": -9, "HDT": -9, "HADT": -9,
    "HST": -10, "HAST": -10, "SST": -11, "CHST": 10,
}  # fmt: skip
# "MT" is left out: it does not say whether the clock is in Arizona.
_REGIONS = {"ET": "America/New_York", "CT": "America/Chicago", "PT": "America/Los_Angeles"}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_EXCEL_DAY_ZERO = datetime(1899, 12, 30, tzinfo=UTC)

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\.?"
)
_DAY = r"\d{1,2}(?:st|nd|rd|th)?"
_DATE = (
    r"(?<![\w/.:])(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\.?,?\s{1,3})?(?P<date>"
    r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)|(?:19|20)\d{6}"
    rf"|\d{{4}}[- ]{_MONTH}[- ]\d\d?"
    rf"|{_MONTH}[-\s]{{1,3}}{_DAY}(?:,?[-\s]{{1,3}}\d{{4}}|[-,] ?\d\d(?!:))?"
    rf"|{_DAY}[-/\s]?{_MONTH}(?:,?[-/\s]?(?:\d{{4}}|\d\d(?!:)))?"
    r")(?!\d)"
)
_ZONE = "|".join(sorted([*_HOURS_FROM_UTC, *_REGIONS], key=len, reverse=True))
_TIME = (
    r"(?<![\d:])(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d{1,9})?)?(?![\d:]\d)"
    r"(?:\s?(?P<half>[ap])\.?\s?m\b\.?)?"
    rf"(?:\s{{0,2}}\(?(?P<zone>(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?(?![\d:])|(?:UTC|GMT)[+-]\d|{_ZONE})\b\)?)?"
)
_YEAR_LAST = rf"(?:\s(?P<year>(?:19|20)\d\d)(?![\w-])(?: (?P<last_zone>{_ZONE})\b)?)?"
_BETWEEN = r"(?:T|[\s,;|@_\"'-]{1,12}(?:(?:at|on|time:?|date:?)\s{1,3})?)"
_FLAGS = re.IGNORECASE | re.ASCII
_PATTERNS = (
    re.compile(rf"{_DATE}{_BETWEEN}{_TIME}{_YEAR_LAST}", _FLAGS),
    re.compile(rf"{_TIME}{_BETWEEN}{_DATE}", _FLAGS),
)
_HAS_TIME = re.compile(r"\d:\d\d", re.ASCII)

Reading = tuple[int | None, int, int]  # year, month, day


@dataclass(frozen=True)
class Stamp:
    """A date and time as written. `readings` is by order, or has one under "" if none is needed."""

    text: str
    readings: dict[str, Reading]
    clock: time
    zone: tzinfo | None = None
    start: int = 0
    days_later: int = 0  # than its date, which it shares with an earlier time

    @property
    def needs_order(self) -> bool:
        return "" not in self.readings


def find_stamps(text: str) -> list[Stamp]:
    """Each date with a time in this text. One that no calendar has raises InputError."""
    if not _HAS_TIME.search(text):
        return []
    found: list[re.Match[str]] = []
    for pattern in _PATTERNS:
        for match in pattern.finditer(text):
            if not any(match.start() < old.end() and old.start() < match.end() for old in found):
                found.append(match)
    return [_stamp(match) for match in sorted(found, key=lambda match: match.start())]


def read_stamp(text: str) -> Stamp:
    """The whole of a cell as a date and time, so that no unknown zone is dropped unseen."""
    text = " ".join(text.split())
    if re.fullmatch(r"[3-7]\d{4}[.,]\d{1,12}", text, re.ASCII):  # a cell that lost its format
        seconds = round(float(text.replace(",", ".")) * 86_400)
        return _exact(text, _EXCEL_DAY_ZERO + timedelta(seconds=seconds), None)
    if re.fullmatch(r"1\d{9}(\d{3}|\.\d+)?", text, re.ASCII):  # Unix time
        return _exact(text, datetime.fromtimestamp(int(text[:10]), UTC), UTC)
    basic = re.sub(r"^(\d{8})T?(\d\d)(\d\d)(\d\d)", r"\1T\2:\3:\4", text)
    for pattern in _PATTERNS:
        if match := pattern.fullmatch(basic):
            return _stamp(match)
    raise InputError(f"{quoted(text)} is not a date with a time, such as 2027-01-04 09:50 PST.")


def zone_named(name: str) -> tzinfo:
    """An abbreviation such as PST, an offset such as -08:00, or a name such as America/Denver."""
    word = name.strip().upper()
    if word in _HOURS_FROM_UTC:
        return timezone(timedelta(hours=_HOURS_FROM_UTC[word]), word)
    if offset := re.fullmatch(r"(?:UTC|GMT)?([+-])(1[0-4]|0?\d):?([0-5]\d)?", word, re.ASCII):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-size if offset[1] == "-" else size)
    try:
        return ZoneInfo(_REGIONS.get(word, name.strip()))
    except (KeyError, ValueError, OSError) as error:
        raise InputError(
            f"{quoted(name)} is not a time zone, such as PST or America/Los_Angeles."
        ) from error


def moments(day: date, clock: time, zone: tzinfo) -> list[datetime]:
    """What a wall clock's reading can mean: nothing in spring's lost hour, two in autumn's."""
    first, second = (datetime.combine(day, clock.replace(fold=fold), zone) for fold in (0, 1))
    if first.utcoffset() == second.utcoffset():
        return [first]
    return [first, second] if first.timestamp() < second.timestamp() else []


def _exact(text: str, moment: datetime, zone: tzinfo | None) -> Stamp:
    return Stamp(text, {"": (moment.year, moment.month, moment.day)}, moment.time(), zone)


def _stamp(match: re.Match[str]) -> Stamp:
    text = " ".join(match[0].split())
    hour, minute, second = (int(match[name] or 0) for name in ("hour", "minute", "second"))
    if match["half"] and hour <= 12:
        hour = hour % 12 + 12 * (match["half"].lower() == "p")
    readings = _readings(match["date"], match.groupdict().get("year"))
    real = {order: reading for order, reading in readings.items() if _exists(reading)}
    if not real or hour > 23 or minute > 59 or second > 59:
        raise InputError(f"{quoted(text)} is not a real date and time.")
    named = match["zone"] or match.groupdict().get("last_zone")
    zone = zone_named(named) if named else None
    return Stamp(text, real, time(hour, minute, second), zone, match.start())


def _readings(text: str, later_year: str | None) -> dict[str, Reading]:
    digits = re.findall(r"\d+", text)
    numbers = [int(each) for each in digits]
    if name := re.search("|".join(_MONTHS), text.lower()):
        if len(digits[0]) == 4:
            numbers.reverse()
        day, *year = [*numbers, int(later_year)] if later_year else numbers
        return {"": (_full_year(year[0]) if year else None, _MONTHS.index(name[0]) + 1, day)}
    if len(digits) == 1:
        return {"": (int(text[:4]), int(text[4:6]), int(text[6:]))}
    a, b, c = numbers
    if len(digits[0]) == 4:
        return {"": (a, b, c)}
    readings: dict[str, Reading] = {
        MONTH_FIRST: (_full_year(c), a, b),
        DAY_FIRST: (_full_year(c), b, a),
    }
    if len(digits[0]) == len(digits[1]) == len(digits[2]):
        readings[YEAR_FIRST] = (_full_year(a), b, c)
    return readings


def _full_year(year: int) -> int:
    return year if year > 99 else year + (1900 if year > 69 else 2000)


def _exists(reading: Reading) -> bool:
    year, month, day = reading
    known = 2000 if year is None else year  # a leap year, so that 29 February may wait for its own
    return (
        1900 < known < 2200 and 0 < month < 13 and 0 < day <= calendar.monthrange(known, month)[1]
    )
