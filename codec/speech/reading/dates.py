"""Dates in figures, and the short names of months and days."""

import re

from codec.speech.reading.reader import Match, Reader, after, any_of, before

_DAY = r"(3[01]|[12]\d|0?[1-9])"
_SLASHED = re.compile(rf"(?<![\w/.]){_DAY}/{_DAY}(?:/(\d{{4}}|\d\d))?(?![\w/]|\.\d)")
_DASHED = re.compile(rf"(?<![\w-])(1[0-2]|0?[1-9])-{_DAY}-(20\d\d|\d\d)(?![\w-])")
_ISO = re.compile(rf"\b(20\d\d)-(1[0-2]|0[1-9])-{_DAY}\b")
_NUMBERED_THING = re.compile(r"(?i)\b(?:highway|route|interstate|exits?|zon[ea]s?|level|nivel) $")
# Each is a word too, so it is a day only beside a time or a date.
_WORDLIKE_DAYS = ("Sat", "Sun", "Wed", "Mon", "Dom")


def read_dates(text: str, reader: Reader) -> str:
    def figures(found: Match) -> str:
        month, day = int(found[1]), int(found[2])
        if month > 12 and reader.spanish:  # else the month comes first, as it does in the US
            month, day = day, month
        if month > 12 or _NUMBERED_THING.search(before(found)):
            return found[0]
        return _date(month, day, found[3], reader)

    text = re.sub(r"(\d/\d\d?) ?- ?(?=\d\d?/\d)", rf"\1 {reader.words.to} ", text)
    text = _named_days(_named_months(text, reader), reader)
    text = _ISO.sub(lambda found: _date(int(found[2]), int(found[3]), found[1], reader), text)
    return _SLASHED.sub(figures, _DASHED.sub(figures, text))


def _date(month: int, day: int, year: str | None, reader: Reader) -> str:
    name = reader.words.months[month - 1]
    year = f"20{year}" if year and len(year) == 2 else year
    if reader.spanish:
        return f"{day} de {name}" + (f" de {year}" if year else "")
    ending = "th" if 10 < day < 14 else {1: "st", 2: "nd", 3: "rd"}.get(day % 10, "th")
    return f"{name} {day}{ending}" + (f", {year}" if year else "")


def _named_months(text: str, reader: Reader) -> str:
    numbers = {name[:3].lower(): n for n, name in enumerate(reader.words.months, 1)} | {"sept": 9}
    short = f"((?ai:{any_of(numbers)}))"

    def date(month: str, day: str) -> str:
        return _date(numbers[month.lower()], int(day), None, reader)

    text = re.sub(rf"\b{_DAY}-{short}\b", lambda found: date(found[2], found[1]), text)
    return re.sub(
        rf"(?<!Del )\b(?=[A-Z])(?!MAY){short}\.? {_DAY}(?i:st|nd|rd|th)?\b(?![:/-]\d)",
        lambda found: date(found[1], found[2]),
        text,
    )


def _named_days(text: str, reader: Reader) -> str:
    def day(found: Match) -> str:
        short = found[1].capitalize()
        timed = re.search(
            r"(?i)(?:\b[AP] M,?|\b(?:until|till?|through|thru|expires|by)) $", before(found)
        ) or re.match(r" ?,? (?:at |the )?\d", after(found))
        return reader.words.days[short] if timed or short not in _WORDLIKE_DAYS else found[0]

    spellings = any_of(form for short in reader.words.days for form in (short, short.upper()))
    return re.sub(rf"\b({spellings})\b(?:\.(?= ?,| [a-z\d]))?", day, text)
