"""Blanks are names in square brackets, such as [where]. An unfilled one blocks release."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

# Filled by the portal, in each text's own language.
AUTOMATIC = ("agency", "places", "until")
MAX_BLANKS = 20

_BLANK = re.compile(r"\[([^\W\d_][\w ,'’/-]{1,39})\](?!\])")
# Word processors put these where a line or a page ends.
_LINE_BREAKS = re.compile(r"\r\n|[\r\v\f\x85\u2028\u2029]")


def clean_text(text: str) -> str:
    """Text as typed, less what cannot be seen, stored or put in XML."""
    text = unicodedata.normalize("NFC", _LINE_BREAKS.sub("\n", text))
    kept = (c for c in text if c in "\n\t" or unicodedata.category(c) not in ("Cc", "Cs"))
    return "".join(c for c in kept if c not in "\ufffe\uffff").strip()


def blanks_in(texts: Iterable[str]) -> list[str]:
    """The names of the blanks, each once, in order of appearance."""
    return list(dict.fromkeys(name.lower() for text in texts for name in _BLANK.findall(text)))


def fill(text: str, values: Mapping[str, str]) -> str:
    """Fill the blanks that have a value, in one pass: a value is never itself filled."""

    def filled(blank: re.Match[str]) -> str:
        value = values.get(blank[1].lower()) or blank[0]
        return value.removesuffix(".") if text.startswith(".", blank.end()) else value

    return _BLANK.sub(filled, text)
