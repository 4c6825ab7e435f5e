"""A text that stops in the middle of a sentence.

Many sound alerts have no full stop, so its absence alone means nothing.
"""

import re

from alerts.origination.proofreading.spelling import is_part_of_a_word
from alerts.origination.proofreading.words import without_addresses
from codec.text import fold_punctuation
from codec.wea.text import LONG_LIMIT, SHORT_LIMIT

# Words that cannot end a sentence. "Stay in", "hold on" and "pass by" can, so those are absent.
_NEEDS_MORE = {
    "en": "a an the and or but of to at for from with until till between near into toward towards "
    "your our their its because if than that is are was were will has have should must due "
    "including via please local following nearest throughout take not during before",
    "es": "el la los las un una y o pero de del a al en con para por hasta desde entre hacia su "
    "sus que si es cerca",
}
_MAY_END = re.compile(
    r"\b(?:where(?:ver)? (?:you|they) are|as it is|(?:told|asked|able|need|have|safe) to"
    r"|(?:or|if) not|(?:than|as|ever) before|(?:accounted|called|cared) for"
    r"|[.,!] ?please|(?:now|inside|indoors|area|home) please)$",
    re.IGNORECASE,
)
_OPEN_MARK = re.compile(r"(?:[,;:&(]|\([^()]*\w|\b\d{3}-(?:\d{3}-)?\d{0,2}|https?:/*|www\.)$")
_WORDS_QUOTED = 4


def abrupt_ending(text: str, language: str = "en") -> str | None:
    """The last few words, if the text seems to stop short."""
    text = fold_punctuation(text)
    if not text or not (_OPEN_MARK.search(text) or _ends_on_a_loose_word(text, language)):
        return None
    return " ".join(text.split()[-_WORDS_QUOTED:])


def _ends_on_a_loose_word(text: str, language: str) -> bool:
    prose = without_addresses(text).removesuffix("...").rstrip()
    last = re.search(r"(?<![\w'/.-])[^\W\d_]+$", prose)
    if last is None or _MAY_END.search(prose):
        return False
    word = last[0]
    if len(word) == 1 and word.isupper():  # Zone A
        return False
    if word.lower() in _NEEDS_MORE[language].split():
        return not (word.isupper() and len(word) == 2 and not text.isupper())  # Salem, OR
    if re.search(r"\b(?:is|are|located|residents|people|effect|warning) (?:in|on)$", prose, re.I):
        return True
    # A tool that cuts at a phone's limit leaves a text of that length, or one less after a space.
    cut_to_fit = any(limit - 1 <= len(text) <= limit for limit in (SHORT_LIMIT, LONG_LIMIT))
    if cut_to_fit and _loses_its_stop(prose):
        return True
    return (word.islower() or cut_to_fit) and is_part_of_a_word(word, language)


def _loses_its_stop(prose: str) -> bool:
    """Whether a writer of whole sentences left the last one open. One who abbreviates may."""
    return len(re.findall(r"\b(?:the|The|a|A|an|is|has|been|for|from)\b", prose)) >= 3
