"""Written text as a person would read it aloud.

Engines spell out addresses, take 911 for a quantity and obey markup. The result here is plain
words, digits and sentence punctuation, so a user's text can give the engine no orders.
"""

import re
from collections.abc import Mapping

from codec.errors import InputError
from codec.speech.lexicon import LEXICONS
from codec.speech.reading.abbreviations import part_words, read_abbreviations, read_shorthand
from codec.speech.reading.addresses import read_addresses
from codec.speech.reading.capitals import read_capitals
from codec.speech.reading.dates import read_dates
from codec.speech.reading.identifiers import read_named_codes, read_other_codes, read_telephones
from codec.speech.reading.measures import read_signs, read_units
from codec.speech.reading.reader import MARKS, Reader
from codec.speech.reading.roads import read_roads
from codec.speech.reading.times import read_times
from codec.text import fold_punctuation

MAX_CHARACTERS = 20_000

# Each rule takes what it is sure of, and so narrows what the later ones must guess at:
# 2200 hrs is a time before it is a number of hours, and 1/2 mile a fraction before it is a date.
_RULES = (
    read_named_codes,
    read_telephones,
    part_words,
    read_shorthand,
    read_times,
    read_units,
    read_abbreviations,
    read_dates,
    read_roads,
    read_other_codes,
    read_signs,
    read_capitals,
)


def spoken_form(
    text: str, language: str = "en", pronunciations: Mapping[str, str] | None = None
) -> str:
    """`pronunciations` respells whole words or phrases, such as {"Yolo": "Yo low"}.

    One that is not in the written text respells what the rules made of it.
    """
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the text has more than {MAX_CHARACTERS:,} characters; shorten it")
    text = _folded(_close_lines(text))
    reader = Reader(LEXICONS[language_of(language)], text)
    respellings = {_folded(word): _folded(said) for word, said in (pronunciations or {}).items()}
    unwritten = {word: said for word, said in respellings.items() if not has_words(text, word)}
    text = _respell(read_addresses(text, reader), respellings)
    for rule in _RULES:
        text = rule(text, reader)
    text = _respell(" ".join(reader.restore(text).split()), unwritten)
    return _plain(_break_long_runs(text, reader))


def language_of(tag: str) -> str:
    """The language of a tag such as en or es-US."""
    language = re.split("[-_]", tag.lower())[0]
    if language not in LEXICONS:
        raise InputError(f"there is no voice for {tag[:20]!r}; choose en or es")
    return language


def has_words(text: str, words: str) -> bool:
    """Whether a text holds a whole word or phrase, in any letter case."""
    return bool(re.search(rf"(?<!\w){re.escape(words)}(?!\w)", text, re.IGNORECASE))


def _folded(text: str) -> str:
    return fold_punctuation(re.sub(f"[{MARKS}]", " ", text))


def _close_lines(text: str) -> str:
    """Paragraphs and list items end in a pause, even with no full stop."""
    return re.sub(r"(?<=\w)[ \t\r]*\n(?=[ \t\r]*[\n*•-])", ".\n", text)


def _respell(text: str, respellings: Mapping[str, str]) -> str:
    words = sorted(filter(None, respellings), key=len, reverse=True)
    if not words:
        return text
    choices = "|".join(f"({re.escape(word)})" for word in words)
    return re.sub(
        rf"(?<!\w)(?:{choices})(?!\w)",
        lambda found: respellings[words[(found.lastindex or 1) - 1]],
        text,
        flags=re.IGNORECASE,
    )


def _break_long_runs(text: str, reader: Reader) -> str:
    """Ten digits or more are a reference, not a quantity; and Pico fails on an endless word."""
    text = re.sub(r"\d{10,}", lambda found: f" {reader.digits(found[0])} ", text)
    return re.sub(r"\S{40}", r"\g<0> ", text)


def _plain(text: str) -> str:
    text = re.sub(r"\.{2,}(?=.)| - ?|- |(?<=\.)-|[()/]|\*{2,}", ", ", text)
    text = re.sub(r"[^\w .,;:!?¿¡'$-]|_", " ", text)
    text = re.sub(r" (?=[.,;:!?](?!\d))", "", " ".join(text.split()))
    return re.sub(r",+(?=[.,;:!?])|(?<=[.;:!?]),+", "", text).strip(" ,-")
