"""The ways that people write a county's name, and its Spanish form."""

import re
import unicodedata
from collections.abc import Iterator

# What a county equivalent is called, and the Spanish for it. Longer words come first.
KINDS = {
    "City and Borough": "la ciudad y distrito de",
    "Census Area": "el área censal de",
    "County": "el condado de",
    "Parish": "la parroquia de",
    "Borough": "el distrito de",
    "Municipality": "el municipio de",
    "Municipio": "el municipio de",
    "District": "el distrito de",
    "Island": "la isla de",
    "city": "la ciudad de",
}
_SHORT_FORMS = {"saint": "st", "sainte": "ste", "co": "county", "cnty": "county", "&": "and"}
_IN_FULL = {"mt": "Mount", "ft": "Fort", "pt": "Point"}
_SHORTENED = re.compile(rf"\b({'|'.join(_IN_FULL)})\b\.? *(?=[a-z])", re.IGNORECASE)
_NAME_AND_KIND = re.compile(f"(.+?) ({'|'.join(KINDS)})(, [A-Z]{{2}})?")
_LONGEST_STATE_WORDS = 4


def fold(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    words = re.findall(r"[a-z0-9]+|&", plain)
    # A lone "CO", or one after a comma, is Colorado.
    if words == ["co"] or re.search(r",\s*co\W*$", plain):
        return "".join(words)
    return "".join(_SHORT_FORMS.get(word, word) for word in words)


def in_full(town: str) -> str:
    """As "Mount Shasta" for "Mt. Shasta". A last "MT" is Montana, and stays."""
    return _SHORTENED.sub(lambda found: f"{_IN_FULL[found[1].lower()]} ", town)


def keys(name: str) -> set[str]:
    """Each folded spelling of an official name."""
    parts = _NAME_AND_KIND.fullmatch(name)
    if not parts:
        return {fold(name)}
    bare, kind = parts[1], parts[2]
    spellings = {name, bare, f"{kind} of {bare}"} | (
        {f"{bare} County"} if kind != "city" else set()
    )
    return set(map(fold, spellings))


def endings(text: str) -> Iterator[tuple[str, str]]:
    """Each way to read the last words as a state: "Washoe (NV)" gives ("Washoe", "NV")."""
    words = re.findall(r"[^\s,()]+", text)
    for count in range(min(_LONGEST_STATE_WORDS, len(words) - 1), 0, -1):
        yield " ".join(words[:-count]), " ".join(words[-count:])


def in_spanish(label: str) -> str:
    if label == "District of Columbia":
        return "el Distrito de Columbia"
    parts = _NAME_AND_KIND.fullmatch(label)
    return f"{KINDS[parts[2]]} {parts[1]}{parts[3] or ''}" if parts else label
