"""What the readers share: text without accents, and text without its addresses."""

import re
import unicodedata

from codec.text import fold_punctuation

_ADDRESS = re.compile(
    r"(?:https?://|www\.|(?<!\w)[@#])\S+|(?<![\w.-])[\w.-]+(?:@[\w.-]+|\.(?:com|org|gov|net|us|edu|ly"
    r"|info|co|io|me|mil)\b\S*)",
    re.IGNORECASE,
)


def unaccented(text: str) -> str:
    """One line without accents. It is as long as `fold_punctuation` makes it, so spans agree."""
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in fold_punctuation(text))


def without_addresses(text: str) -> str:
    """Links, email addresses and handles are not prose. Each becomes one number."""
    return _ADDRESS.sub("0", fold_punctuation(text))
