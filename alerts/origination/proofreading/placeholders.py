"""Marks that stand where a fact should be: TBD, <LOCATION>, XXX, "insert name here"."""

import re

from alerts.origination.proofreading.words import without_addresses

_FACT = (
    r"(?:location|address|area|place|name|time|date|city|town|county|street|road|agency|hazard"
    r"|event|number|phone|link|url|description|details|text|message|instructions?|zone"
    r"|lugar|ubicaci[oó]n|direcci[oó]n|nombre|hora|fecha|ciudad|zona|texto|mensaje)"
)
_ANY_CASE = re.compile(
    "|".join(
        (
            r"\b(?:tb[dac]|t\.b\.[da]|fixme|placeholder|lorem ipsum)\b",
            # Where a fact should be. "The cause is yet to be determined" is a whole statement.
            r"(?<!\bis )(?<!are )(?<!yet )(?<!still )(?<!remains )"
            r"\bto be (?:determined|confirmed|filled in)(?=\W*$|[.,;])",
            r"(?<!est[aá] )(?<!est[aá]n )(?<!a[uú]n )\bpor (?:determinar|definir)(?=\W*$|[.,;])",
            r"<+ ?[^\W\d][^<>]{0,40}>+|\{+ ?[^\W\d][^{}]{0,40}\}+|\[[\s_.?]*\]",
            r"\[\[[^\[\]]{1,40}\]\]|%[a-z_]{3,30}%|\$[a-z_]{3,30}\$",
            rf"\((?:{_FACT}(?:[ /]{_FACT})?|(?:insert|enter|specify) [^()]{{1,40}})\)",
            rf"\b(?:insert|inserte|insertar) (?:\w+ )?{_FACT}\b(?: here| aqu[ií])?",
            rf"\b(?:enter|add|type|your) (?:\w+ )?{_FACT} here\b(?! ?:| 0)|\b{_FACT} goes here\b",
            rf"[*\"]{_FACT}[*\"]|\b(?:zone|city|town|street|agency|county) name\b",
            rf"\b[a-z]{{2,20}}_{_FACT}\b|\b{_FACT}_here\b",
            r"_{3,}|(?<![\w?])\?{3,}|#{3,}(?= ?[a-z-])",
            r"\bx{1,2}:xx\b|\bhh:mm\b|\b(?:mm|xx)/(?:dd|xx)\b|\bx{3,}\b",
        )
    ),
    re.IGNORECASE,
)
_CAPITALS = re.compile(r"(?<!:)\bXX\b(?!:)|\bTODO:")
# Pasted markup is untidy, but it stands for no missing fact.
_MARKUP = re.compile(r"</?(?:b|i|u|p|br|em|strong|div|span|script)\b[^<>]{0,40}>", re.IGNORECASE)
# A partly known plate or a size is written with Xs on purpose.
_MEANT = re.compile(r"\b(?:plate|tag|placa|lic|license|size)\b[^.]{0,25}$", re.IGNORECASE)


def placeholders_in(text: str) -> list[str]:
    """Each once, as it was written."""
    prose = _MARKUP.sub(" ", without_addresses(text))
    found = sorted((*_ANY_CASE.finditer(prose), *_CAPITALS.finditer(prose)), key=re.Match.start)
    return list(dict.fromkeys(mark[0] for mark in found if not _is_meant(mark)))


def _is_meant(mark: re.Match[str]) -> bool:
    before = mark.string[max(0, mark.start() - 40) : mark.start()]
    return mark[0][0] in "Xx?" and bool(_MEANT.search(before))
