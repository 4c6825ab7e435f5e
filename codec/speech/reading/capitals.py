"""Engines guess at capitals, so this settles it: spell initials, name states, and say the rest."""

import re

from codec.speech.lexicon import ACRONYMS, INITIALISMS
from codec.speech.reading.reader import STATE_NAMES, Match, Reader, after, before

_TWO_LETTER_WORDS = re.compile(
    "A[HLNST]|B[EY]|D[EO]|E[LNS]|GO|H[AEI]|I[FNRST]|L[AEO]|M[EIY]|N[IO]|O[FHKNRX]|RE|S[EIOUÍ]|"
    "T[EOU]|U[NPS]|V[AE]|WE|Y[AO]"
)
# The consonants that an English or Spanish word can start with.
_SAYABLE_START = re.compile(
    r"(?:[^AEIOUY]|[BCFGKP][LR]|[DTW]R|[CGPRSTWZ]H|S[CKLMNPQTVW]|[DGT]W|KN|LL|PS|[CPST]HR|S[CPT]R|"
    r"SPL|SCH)?[AEIOUYÁÉÍÓÚ]"
)
_AGENCY = re.compile(r"[A-Z]{1,4}[PF]D|[A-Z]{0,2}[^AEIOULRP]SO|[A-Z]{1,3}(?:OES|OEM|[^AEIOU]EMA)")
_AGENCY_LIKE_WORDS = ("DOES", "GOES", "SHOES", "TOES", "HEROES", "POEM")
# These postal codes mean something else too often to be a state without a comma.
_UNSURE_STATES = {
    "OR", "IN", "OK", "ME", "HI", "OH", "ID", "LA", "VA", "MD", "MS", "NE", "AS", "MP", "DE", "AL",
}  # fmt: skip
LONGEST_INITIALISM = 6


def read_capitals(text: str, reader: Reader) -> str:
    return re.sub(r"(?<!\w)[^\W\d_]+(?:'[^\W\d_]+)?", lambda found: _word(found, reader), text)


def _word(found: Match, reader: Reader) -> str:
    word = found[0]
    if not word.isupper() or len(word) == 1:
        return word
    earlier, later = before(found, 30), after(found, 30)
    emphasised = bool(re.search("[A-Z]{2} $", earlier) or re.match(" [A-Z]{2}", later))
    if word in STATE_NAMES and _is_state(word, earlier, later, emphasised or reader.shouting):
        return STATE_NAMES[word]
    call_sign = re.fullmatch("[KW][^AEIOUHRN][A-Z]{1,2}", word)
    spelt = (
        (call_sign and not (reader.shouting or emphasised))
        or _is_initials(word)
        or (word == "AM" and not re.search(r"\bI $", earlier))
        or (word == "SO" and re.search(r"(?i)county $", earlier))
        or (word == "LA" and not reader.spanish and re.match(r"(?i) (?:county|city)\b", later))
    )
    return " ".join(word) if spelt and word not in ACRONYMS else word.lower()


def _is_state(code: str, earlier: str, later: str, among_capitals: bool) -> bool:
    if re.match(r"(?i) (?:county|city)\b", later) or code in ("OR", "IN", "OK"):
        return False
    if earlier.endswith(", ") and not among_capitals:
        return True
    placed = re.search(r"\b[A-Z][a-z]+ $|[A-Z]{2}, $|\b(?:from|in|to|of) $", earlier) or re.match(
        r"(?i) (?:plates?|license|tags?|state line)\b", later
    )
    return bool(placed) and code not in _UNSURE_STATES


def _is_initials(word: str) -> bool:
    if word in INITIALISMS or (word.isalpha() and not re.search("[AEIOUYÁÉÍÓÚ]", word)):
        return True
    if not word.isalpha() or len(word) > LONGEST_INITIALISM:
        return False
    if len(word) == 2:
        return word != "AM" and not _TWO_LETTER_WORDS.fullmatch(word)
    if word.startswith("MC") and len(word) > 4:  # McLeod
        return False
    agency = _AGENCY.fullmatch(word) and word not in _AGENCY_LIKE_WORDS
    return bool(agency) or is_unsayable(word)


def is_unsayable(capitals: str) -> bool:
    return not _SAYABLE_START.match(capitals)
