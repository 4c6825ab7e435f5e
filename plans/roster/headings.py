"""What a column's heading means, and which rows are headers."""

import re
import zlib
from functools import lru_cache

from codec.errors import InputError
from plans.roster import spelling
from plans.roster.columns import COLUMNS, COMPUTED
from plans.roster.titles import read_title
from plans.tables.documents.printout import Vocabulary
from plans.tables.reading import fold

MAX_HEADING = 60

_KEYS = {fold(text): key for key, texts in COLUMNS.items() for text in (key, *texts)}
_RANKS = {name: rank for rank, name in enumerate(fold(t) for ts in COLUMNS.values() for t in ts)}
_ASIDE = re.compile(r"\(.*?\)|\s-\s.*")
_BY_KEYWORD = {
    "call_sign": r"^(?!.*(former|old|previous|monitor|source|new)).*\bcall ?(sign|letter)",
    "designation": r"^(?!.*(monitor|source)).*\bdesignations?$",
    "frequency": r"^freq|^channel ?(/|or) ?freq",
    "city": r"^(city|community) ?(of|/|and|&|,) ?(lic|state|county)",
    "monitors": r"^(required |eas |must |assigned )?(monitor(s|ing|ed)?|mon)\b"
    r"(?!.*(note|remark|freq|city|date|method|equip))",
}
# Headings of a calendar of tests, whose Station column is no roster.
_CALENDAR = re.compile(r"months?|dates?|weeks?|days?|time|timeframe|testdate")
# Headings that name no column of a roster, but show that a line is a header.
_FOREIGN = re.compile(
    r"notes?|remarks|comments|contact|email|address|owner|licensee|codes?|event|description|fax"
    r"|population|power|format|radarsite|originat\w+"
)


@lru_cache(maxsize=8192)
def meaning_of(heading: str) -> str:
    """The key of the column that a heading names, or ""."""
    if len(heading) > MAX_HEADING or heading in COMPUTED:
        return ""
    if key := _KEYS.get(fold(heading)):
        return key
    text = spelling.tidy(heading).lower()
    if spelling.starts_with_call_sign(heading):
        return ""
    if key := _KEYS.get(fold(_ASIDE.sub("", text))):
        return key
    return next((key for key, words in _BY_KEYWORD.items() if re.search(words, text)), "")


def rank_of(heading: str) -> int:
    """Of two headings with one meaning, the lower rank is read."""
    return _RANKS.get(fold(heading), len(_RANKS))


def column_id(headings: list[str], position: int) -> str:
    """Tables with the same headings share it, so one answer holds for them all."""
    return f"{zlib.crc32('|'.join(map(fold, headings)).encode()):x}-{position}"


def is_calendar(headings: list[str]) -> bool:
    """By its first column, since a roster may well have a date further right."""
    return bool(_CALENDAR.fullmatch(fold(next(filter(None, headings), ""))))


@lru_cache(maxsize=8192)
def is_heading(text: str) -> bool:
    name = fold(text)
    return bool(meaning_of(text) or _CALENDAR.fullmatch(name) or _FOREIGN.fullmatch(name))


@lru_cache(maxsize=8192)
def is_designation(text: str) -> bool:
    try:
        return len(text) < MAX_HEADING and bool(spelling.designations(text))
    except InputError:
        return False


def is_value(text: str) -> bool:
    return is_designation(text) or bool(spelling.class_in(text))


def is_header(cells: list[str]) -> bool:
    """A row of data may hold a heading's word too, as "Participant" and "Cable System" are."""
    filled = [text for text in cells if text]
    if not filled or spelling.starts_with_call_sign(filled[0]):
        return False
    if any(spelling.designation(text) in ("PN", "NN") and not is_heading(text) for text in filled):
        return False
    plain = [text for text in cells if text and is_heading(text) and not is_value(text)]
    if not plain:
        return False
    if any(map(spelling.starts_with_call_sign, filled[:2])) and 2 * len(plain) <= len(filled):
        return False
    if len(plain) > 1:
        return 3 * len(plain) >= len(filled) or key_column(cells) is not None or is_calendar(cells)
    others = [text for text in filled if text not in plain]
    if any(map(spelling.starts_with_call_sign, others)) or not others:
        return False
    if meaning_of(plain[0]) == "call_sign":
        return not any(text[0].isdigit() for text in others)
    roles = sum(
        bool(re.match("LP|Local Pri", text, re.I)) and is_designation(text) for text in others
    )
    return roles > 1 or any(
        meaning_of(text) == "call_sign" for text in others[:1] if text == cells[0]
    )


def key_column(headings: list[str]) -> int | None:
    found = [at for at, text in enumerate(headings) if meaning_of(text) == "call_sign"]
    return min(found, key=lambda at: rank_of(headings[at]), default=None)


def _score(heading: str) -> int:
    """A heading that is only guessed by a word in it may have swallowed a line of data."""
    is_exact = fold(heading) in _KEYS or fold(_ASIDE.sub("", heading)) in _KEYS
    return len(heading) if is_exact or is_designation(heading) else is_heading(heading)


VOCABULARY = Vocabulary(
    is_header=is_header,
    heading_score=_score,
    key_column=key_column,
    is_key=spelling.starts_with_call_sign,
    is_value=is_value,
    is_title=lambda text: read_title(text) is not None,
)
