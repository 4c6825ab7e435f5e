"""What the rules share while they work on one text."""

import re
from collections.abc import Iterable

from codec.same.areas import STATES
from codec.speech.lexicon import SPANISH, Lexicon

Match = re.Match[str]
STATE_NAMES = {state.abbreviation: state.name for state in STATES.values()}
# A private-use plane, whose characters no rule takes for a letter, a digit or a sign.
_FIRST_MARK = 0xF0000
MARKS = "\U000f0000-\U000ffffd"


class Reader:
    """Holds the language's words, and the pieces that one rule has settled for all the others."""

    def __init__(self, words: Lexicon, text: str) -> None:
        self.words, self.spanish = words, words is SPANISH
        self.shouting = sum(map(str.isupper, text)) > 2 * sum(map(str.islower, text))
        self._settled: list[str] = []

    def settle(self, said: str) -> str:
        """One character that stands for these words until `restore`."""
        self._settled.append(said)
        return chr(_FIRST_MARK + len(self._settled) - 1)

    def restore(self, text: str) -> str:
        text = re.sub(rf"(?<=[\w{MARKS}])(?=[{MARKS}])|(?<=[{MARKS}])(?=\w)", " ", text)
        return re.sub(f"[{MARKS}]", lambda mark: self._settled[ord(mark[0]) - _FIRST_MARK], text)

    def digits(self, number: str) -> str:
        return " ".join(self.words.digits[int(digit)] for digit in number)


def any_of(keys: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(keys, key=len, reverse=True)))


def before(found: Match, characters: int = 60) -> str:
    return found.string[max(found.start() - characters, 0) : found.start()]


def after(found: Match, characters: int = 60) -> str:
    return found.string[found.end() : found.end() + characters]


def two_digits(number: int) -> str:
    return f"oh {number}" if number < 10 else str(number)
