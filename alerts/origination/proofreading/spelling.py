"""Likely misspellings: words that no dictionary has, one slip away from a word that it does.

Alerts are full of names and abbreviations, so an unknown word alone is not doubted. A word with
a capital may be a name, and is compared only with the words of alerts and the names given.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from string import ascii_lowercase

from spellchecker import SpellChecker

from alerts.origination.proofreading.words import unaccented, without_addresses

SHORTEST_WORD = 4
SHORTEST_NAME = 6
LONGEST_WORD = 20
MOST_REPORTED = 5
RUN_TOGETHER = "several words"
# Occurrences in the dictionary's corpus. A slip is likelier than a word as rare as this.
COMMON = 1000

_ALERT_WORDS = {
    "en": """abducted advisory affected ambulance approaching authorities avalanche blizzard
    building cancelled caution chemical closure contaminated continue dangerous department
    earthquake effect effective emergency endangered enforcement evacuate evacuated evacuating
    evacuation evacuations explosion flooded flooding hazardous highway hurricane immediate
    immediately indoors information instructions intersection issued location mandatory missing
    neighborhood notice official outage personnel police possible precaution prepare residence
    residents severe shelter sheriff shooter situation suspect suspicious threat thunderstorm
    tornado tsunami vehicle voluntary warning weather wildfire windows""",
    "es": """advertencia agua ahora alerta autoridades aviso bomberos carretera condado desaparecido
    edificio emergencia evacuacion evacuar evacue evacuen evite incendio informacion inmediata
    inmediatamente inmediato instrucciones inundacion llame mascotas obligatoria peligro peligrosa
    peligroso permanezca policia puertas quedese refugiese refugio residentes salga sospechoso
    terremoto tormenta vehiculo ventanas""",
}
# The trade's own words and short forms, which the dictionary lacks.
_TRADE_WORDS = """approx appt apts asap attn blvd bldg cnty comm cont covid ctrl dept dist elem
    emer emerg evac evacs govt hazmat hosp hwys immed info mgmt mgt mins msgs natl nixle pkwy pls
    poss precip prep recd subj susp temp temps thru tstorm tstorms twsp vehs wknd
    blnd brwn hoodie ipaws lockdown medevac online coli"""
# The Spanish dictionary lists each word in one form, so a word is looked up by its stem.
_SPANISH_ENDING = re.compile(
    r"(?:[aei]r?(?:[sn]|mos)?|os?|[ai]d[ao]s?|ando|iendo|io|[ai]e?ron|[aei]r(?:an?|ian?|emos)"
    r"|aban?|ian?|s|amente|mente)(?:se|l[aoe]s?|nos)?"
)


def misspellings(text: str, language: str = "en", names: Iterable[str] = ()) -> dict[str, str]:
    """Each doubted word with what was probably meant. `names` are the local proper names."""
    local = {_key(word): word for name in names for word in re.findall(r"[^\W\d_]+", name)}
    found: dict[str, str] = {}
    prose = without_addresses(text)
    for word in dict.fromkeys(re.findall(r"(?<![\w'/])[^\W\d_]+(?![\w'/])", prose)):
        key = _key(word)
        if len(key) < SHORTEST_WORD or key in local or _is_word(key, language):
            continue
        if meant := _meant(word, language, local):
            found[word] = meant
        if len(found) == MOST_REPORTED:
            break
    return found


def is_part_of_a_word(word: str, language: str) -> bool:
    """Whether it is no word itself, but the start of a common one."""
    key = _key(word)
    if len(key) == 1:
        return True
    return not _is_word(key, language) and any(one.startswith(key) for one in _common(language))


def _meant(word: str, language: str, local: dict[str, str]) -> str | None:
    if len(word) > LONGEST_WORD:
        return RUN_TOGETHER
    slips = set(_one_slip_from(_key(word)))
    if word.islower() or len(word) >= SHORTEST_NAME:
        if near := slips.intersection(_ALERT_WORDS[language].split()):
            return _accented(min(near), language)
        if near := {name for name in slips.intersection(local) if len(name) >= SHORTEST_NAME}:
            return local[min(near)]
    if not word.islower() or language != "en" or _is_compound(word):
        return None
    common = _common(language)
    return max(sorted(slips.intersection(common)), key=common.__getitem__, default=None)


def _one_slip_from(word: str) -> Iterator[str]:
    """A letter dropped, added, changed, or swapped with the next."""
    for at in range(len(word) + 1):
        head, tail = word[:at], word[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in ascii_lowercase:
            yield head + letter + tail
            yield head + letter + tail[1:]


def _is_word(key: str, language: str) -> bool:
    """Either language will do, since each borrows names and phrases from the other."""
    if key in _dictionary("en") or key in f"{_TRADE_WORDS} {_ALERT_WORDS[language]}".split():
        return True
    spanish = _dictionary("es")
    if key in spanish or language != "es":
        return key in spanish
    stems = (key[:at] for at in range(3, len(key)) if _SPANISH_ENDING.fullmatch(key[at:]))
    return any(stem + end in spanish for stem in stems for end in ("", "o", "ar", "er", "ir"))


def _is_compound(word: str) -> bool:
    common = _common("en")
    return any(word[:at] in common and word[at:] in common for at in range(4, len(word) - 3))


def _accented(key: str, language: str) -> str:
    return re.sub(r"cion$", "ción", key) if language == "es" else key


def _key(word: str) -> str:
    return word.lower() if word.isascii() else unaccented(word).lower()


@cache
def _dictionary(language: str) -> dict[str, int]:
    counts = SpellChecker(language=language).word_frequency.dictionary
    return {_key(word): count for word, count in counts.items() if "'" not in word}


@cache
def _common(language: str) -> dict[str, int]:
    return {word: count for word, count in _dictionary(language).items() if count >= COMMON}
