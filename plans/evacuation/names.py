"""Zones' names in sentences: how they are written into one, and which of them a text holds."""

import re
from collections.abc import Callable, Iterable, Iterator

from codec.text import listed
from plans.tables.reading import fold

MOST_WORDS = 4  # in one name
_LEADING_ZONE = re.compile(r"^(?:evac(?:uation)?[\s_-]+)?zone(?:[\s_:#-]+|(?=\d))(?=\w)", re.I)
_ZONE = re.compile(r"\bzones?\b", re.I)
_WORD = re.compile(r"\w+(?:[-\u2010-\u2013.]\w+)*|[^\w\s#:]")
_JOINERS = {",", ";", "/", "&", "and", "or", "to", "through"}


def bare(name: str) -> str:
    """Many files call a zone "ZONE A", which must not become "zone ZONE A"."""
    return _LEADING_ZONE.sub("", name)


def key_of(name: str) -> str:
    """Alike for "Zone A-1" and "a1"."""
    return fold(bare(name))


def in_order(names: Iterable[str]) -> list[str]:
    """Each once, as a resident would look for it: 9 comes before 10."""

    def parts(name: str) -> list[str | int]:
        split = re.split(r"(\d+)", name.casefold())
        return [int(part) if at % 2 else part for at, part in enumerate(split)]

    return sorted(dict.fromkeys(map(bare, names)), key=parts)


def in_words(names: Iterable[str], language: str = "en", *, most: int | None = None) -> str:
    """As in "zones A and B"."""
    shown = in_order(names)
    if language == "es":
        return f"{'las zonas' if len(shown) > 1 else 'la zona'} {listed(shown, 'y', most=most)}"
    if all(map(_ZONE.search, shown)):
        return listed(shown, most=most)
    return f"{'zones' if len(shown) > 1 else 'zone'} {listed(shown, most=most)}"


def keys_named(text: str, known: Callable[[set[str]], set[str]]) -> set[str]:
    """The keys of the zones that English words name. `known` keeps the keys that are zones'.

    A code such as LAC-E0171 counts anywhere. A name such as "A", "12" or "Old Town" counts only in
    a list that follows the word "zone", since elsewhere it is most likely something else.
    """
    words = _WORD.findall(text)
    codes = {key_of(word) for word in words if re.search(r"\d", word) and not word[0].isdigit()}
    starts = [at + 1 for at, word in enumerate(words) if _ZONE.fullmatch(word)]
    after = range(min(starts, default=len(words)), len(words))
    keys = known(codes | {key for at in after for key, _ in _readings(words, at)})
    return (codes & keys).union(*(_list_from(words, start, keys) for start in starts))


def _readings(words: list[str], start: int) -> list[tuple[str, int]]:
    """Each name that could begin here, the longest first, and where it would end."""
    found = []
    for end in range(start + 1, min(start + MOST_WORDS, len(words)) + 1):
        if not fold(words[end - 1]):
            break
        found.append((fold("".join(words[start:end])), end))
    return found[::-1]


def _list_from(words: list[str], start: int, keys: set[str]) -> Iterator[str]:
    at = start
    while at < len(words):
        if words[at].lower() in _JOINERS and at > start:
            at += 1
            continue
        found = next((one for one in _readings(words, at) if one[0] in keys), None)
        # In "zone B and a shelter", the "a" is no zone.
        if found is None or (words[at] == "a" and at > start):
            return
        yield found[0]
        at = found[1]
