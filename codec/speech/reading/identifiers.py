"""Numbers that name something, and so are said a character at a time: telephones, plates, zones."""

import re
from collections.abc import Iterable

from codec.speech.reading.reader import STATE_NAMES, Match, Reader, after, any_of, before

_PHONE = re.compile(
    r"(?<![\w-])(?:\+?(1)[-. ]?)?(?:\((\d{3})\) ?|(\d{3})[-. ]?)(\d{3})[-. ]?(\d{4})(?!\d)"
)
_LOCAL_PHONE = re.compile(r"(?<![\w$-])([2-9]\d\d)-(\d{4})(?![\d-])")
_DIALLING = "call|dial|text|llame|llamar|marque|envíe"
_SHORT_CODE = re.compile(rf"(?i)\b((?:{_DIALLING})(?:(?: \S+){{0,4}}? (?:to|al))? )(\d{{5,7}})\b")
_STREET = r"(?: [A-Z]\w*\.?){1,3} (?i:st|street|ave?|avenue|rd|road|blvd|boulevard|dr|drive|way|ln)"
# 911 and its kin, unless a street or a unit follows, as in "211 Main Street".
_SERVICE = re.compile(
    r"(?<![\d$,.:-])\b(?:([2-9])[- ]1[- ]1\b|(9)11\b(?![,.]\d)"
    rf"|([2-8])11\b(?![,.]\d|{_STREET}\b| acres))"
)
_AND = r"(?:, ?(?:and |or )?| (?:and|or|&|y|o) )"
_ZIP = r"\d{5}(?:-\d{4})?\b"
_ZIPS = re.compile(
    rf"((?i:\bzips?(?: ?codes?)?|\bc[oó]digos? postal(?:es)?):? |, (?:{any_of(STATE_NAMES)}) )"
    rf"({_ZIP}(?:{_AND}{_ZIP})*)"
)
_PLATE = re.compile(
    r"((?i:\b(?:plates?|tag|placas?|matr[ií]cula|lic(?:ense)?\.?)"
    r"(?: (?:number|no\.|n[uú]mero|is))?)"
    r":? ?#? ?)((?:[A-Z]{1,4}[ -])?(?=[A-Za-z-]*\d)[A-Za-z\d]+(?:-[A-Za-z\d]+)*"
    r"(?: (?:\d{3,4}|[A-Z]{3})\b(?! ?[A-Z]{2}))?)"
)
_CODE = r"(?=[A-Z-]{0,20}\d)(?=[\d-]{0,20}[A-Z])[A-Z\d]{1,10}(?:-[A-Z\d]{1,8}){0,4}\b"
_ZONES = re.compile(rf"((?i:\bzon[ea]s?):? )({_CODE}(?:{_AND}{_CODE})*)")
_ANY_CODE = re.compile(rf"(?<![\w.'-]){_CODE}(?!\.\d)")
# 4TH, 5-MILE, COVID-19 and the like are words with a number.
_NO_CODE = re.compile(r"[\d-]+|[A-Z-]+|\d+(?:ST|ND|RD|TH|S)|\d+-[A-Z]{3,}(?:-[A-Z]+)*|.*[A-Z]{5}.*")


def read_named_codes(text: str, reader: Reader) -> str:
    """Those that the text introduces. They come first, since a plate may look like anything."""

    def each(pattern: str, listing: str) -> str:
        return re.sub(pattern, lambda code: _spelt(code[0], reader), listing)

    text = _PLATE.sub(lambda found: found[1] + _spelt(found[2], reader), text)
    text = _ZIPS.sub(lambda found: found[1] + each(_ZIP, found[2]), text)
    text = _ZONES.sub(lambda found: found[1] + each(_CODE, found[2]), text)
    # Zones 261,262,263 are three zones, and no number in the millions.
    return re.sub(
        r"(?i)\b(?:zon[ea]s|exits|routes) \d[\d, ]*",
        lambda found: re.sub(", ?", ", ", found[0]),
        text,
    )


def read_other_codes(text: str, reader: Reader) -> str:
    """Whatever mix of capitals and digits no other rule has understood."""
    text = _ANY_CODE.sub(
        lambda found: found[0] if _NO_CODE.fullmatch(found[0]) else _spelt(found[0], reader), text
    )
    return _SERVICE.sub(
        lambda found: reader.settle(reader.digits("".join(found.groups("")) + "11")), text
    )


def read_telephones(text: str, reader: Reader) -> str:
    def in_groups(groups: Iterable[str | None]) -> str:
        return reader.settle(", ".join(reader.digits(group) for group in groups if group))

    def local(found: Match) -> str:
        dialled = re.search(rf"(?i)\b(?:{_DIALLING})(?: al)? $", before(found))
        round_range = int(found[1]) % 50 == int(found[2]) % 100 == 0 and found[2][0] != "0"
        if not dialled and (round_range or re.match(r"(?i) (?:block|acres|feet|ft)", after(found))):
            return f"{found[1]} {reader.words.to} {found[2]}"
        return in_groups(found.groups())

    text = _PHONE.sub(lambda found: in_groups(found.groups()), text)
    text = _LOCAL_PHONE.sub(local, text)
    return _SHORT_CODE.sub(lambda found: found[1] + in_groups([found[2]]), text)


def _spelt(code: str, reader: Reader) -> str:
    groups = (
        " ".join(reader.digits(one) if one.isdecimal() else one.upper() for one in group)
        for group in re.split("[- ]", code)
    )
    return reader.settle(", ".join(groups))
