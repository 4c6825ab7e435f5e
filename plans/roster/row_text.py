"""What a row's text is: a call sign, several, a name, or a line by itself."""

import re
from dataclasses import replace

from plans.roster import spelling
from plans.roster.headings import is_designation
from plans.roster.names import Directory
from plans.roster.titles import read_title
from plans.tables.reading import Row

MOST_NAME_WORDS = 8
_BESIDE_A_TITLE = re.compile(r"(attachment|appendix|annex|page|rev|updated)\b.*", re.IGNORECASE)


def lone_text_of(row: Row) -> str:
    """A title may have a label before it, or "Attachment II" at the other margin."""
    filled = [cell for cell in row.cells if cell]
    if len(filled) == 2 and (filled[0].endswith(":") or _BESIDE_A_TITLE.fullmatch(filled[1])):
        is_row = row.has("call_sign") and spelling.starts_with_call_sign(row["call_sign"])
        return "" if is_row else spelling.tidy(" ".join(filled))
    return spelling.tidy(filled[0]) if len(filled) == 1 else ""


def is_name(text: str) -> bool:
    words = text.split()
    is_sentence = sum(word.islower() for word in words) > 2 or text.endswith(":")
    is_furniture = re.search(
        r"(?i)\b(page|plan|attachment|appendix|note|stations)\b|^\W|^\d+$", text
    )
    return 0 < len(words) <= MOST_NAME_WORDS and not is_sentence and not is_furniture


def unwrapped(row: Row) -> Row:
    """In print a line break is mostly where the text wrapped, and only sometimes parts a list."""

    def unwrap(cell: str) -> str:
        text, *rest = cell.split("\n")
        last = text
        for line in rest:
            sign = spelling.call_sign(last)
            is_item = spelling.starts_with_call_sign(line) and not spelling.source_kind(line)
            is_item = is_item or bool(sign and not sign.rest and spelling.source_kind(line))
            is_item = is_item or (is_designation(last) and is_designation(line))
            is_broken = text.endswith("-") and not text.endswith(" -")
            text += ("" if is_broken else "\n" if is_item else " ") + line
            last = line
        return text

    return replace(row, cells=[*map(unwrap, row.cells)])


def is_call_sign(text: str, directory: Directory) -> bool:
    """Whether a cell is a call sign beyond doubt, even alone in its row."""
    sign = spelling.call_sign(text)
    if directory.exact(text) or (sign and not sign.rest) or len(several(text)) > 1:
        return True
    coded = re.fullmatch(r"[A-Z]+-?\d[A-Z\d-]*", text)
    return bool(coded) and not spelling.designation(text) and not read_title(text)


def several(text: str) -> list[str]:
    """The stations of "KAAA/KBBB" or "KXYZ-AM/FM", if every part is a call sign."""
    if not re.search("[/,&;]", text) or ((one := spelling.call_sign(text)) and not one.rest):
        return [text]
    parts = re.split(r" ?[/,&;] ?", spelling.both_bands(text))
    signs = map(spelling.call_sign, parts)
    return parts if all(sign and not sign.rest for sign in signs) else [text]
