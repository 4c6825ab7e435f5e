"""Plain text: a word processor's punctuation folded as equipment expects, and lists as phrases."""

import unicodedata
from collections.abc import Iterable

_PLAIN = {
    "'": "\u2018\u2019\u201a\u201b\u2032\u02bc\u00b4`\u2039\u203a",
    '"': "\u201c\u201d\u201e\u201f\u2033\u00ab\u00bb",
    "-": "\u2010\u2011\u2012\u2013\u2212\u2022\u2023\u25aa\u25cf\u25e6\u00b7\uf0b7\uf0a7",
    " - ": "\u2014\u2015",
    "...": "\u2026",
    "/": "\u2044",
    "fi": "\ufb01",
    "fl": "\ufb02",
}
_TABLE = {ord(fancy): plain for plain, characters in _PLAIN.items() for fancy in characters}
# The space keeps 1½ from becoming 11/2.
_TABLE |= {
    ord(fraction): f" {unicodedata.normalize('NFKD', fraction).translate(_TABLE)}"
    for fraction in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
}
_INVISIBLE = ("Cc", "Cf", "Cs")


def fold_punctuation(text: str) -> str:
    """One line, with straight quotes, plain dashes and nothing invisible. Accents stay."""
    text = unicodedata.normalize("NFC", text).translate(_TABLE)
    kept = (c for c in text if c.isspace() or unicodedata.category(c) not in _INVISIBLE)
    return " ".join("".join(kept).split())


def to_ascii(text: str) -> str:
    """For equipment that has nothing else: plain punctuation, and letters without accents."""
    return unicodedata.normalize("NFKD", text.translate(_TABLE)).encode("ascii", "ignore").decode()


def listed(names: Iterable[str], joiner: str = "and", *, most: int | None = None) -> str:
    """Such as "A, B and C". Past `most` names, the rest are counted."""
    shown = list(names)
    if most and len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1:,} more"]
    return f"{', '.join(shown[:-1])} {joiner} {shown[-1]}" if len(shown) > 1 else "".join(shown)


def counted(number: int, noun: str, plural: str = "") -> str:
    """Such as "1 station" or "1,200 stations". Give the `plural` where an s does not make it."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"
