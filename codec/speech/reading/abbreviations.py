"""Shortened words, and words run together to save room."""

import re

from codec.speech.reading.reader import STATE_NAMES, Match, Reader, after, any_of, before

# Postal codes that are also words, or Mount, where only a state can be meant.
_WORDLIKE_STATE = re.compile(r"(?:(?<=[a-z], )MT(?!\.? [A-Z]{2})|(?<=County, )(?:OR|IN|OK))\b")
# What goes on with a name, as in "Oak St. Church", where a new sentence could also start.
_LANDMARK = (
    r"(?:church|school|elementary|middle|high school|bridge|park|library|station|exit|market|"
    r"apartments|community|baptist|gym|mall|plaza|overpass|underpass|crossing|area|corridor)\b"
)
_OFFICE = (
    r"(?:sheriffs?|fire(?! (?:is|has|crews)\b)|oes|ema|eoc|so|public|office|health|line|jail|"
    r"emergency (?:management|services|operations)|fairgrounds?|courthouse|wide|road|rd)\b"
)
# An abbreviation's full stop goes with it, unless it may also end the sentence.
_STOP = rf"(?:\.(?= [a-zñ0-9]| ?[,:]| (?i:{_LANDMARK})))?"
_PREFIXES = ("mt", "approx", "aprox", "av", "avda", "cdo", "tel")  # these never end a sentence
_LEAD_INS = (
    "in", "of", "at", "to", "near", "and", "for", "from", "call", "mount", "evacuate", "avoid",
    "leave", "visit", "see", "ask", "contact", "the", "en", "de",
)  # fmt: skip
_GAS = re.compile(
    r"(?i) (?:levels?|alarms?|detectors?|poisoning|leaks?|exposure|gas|fumes|readings?|build ?up)\b"
)
_GAS_CUE = re.compile(r"(?i)\b(?:high|elevated|dangerous|deadly|toxic|of|de|por|for|from) $")
_LOOKS = {"W": "white", "B": "Black", "H": "Hispanic", "M": "male", "F": "female"}
_FIRMS = r"(?i:gas|water|electric|power|oil|light|chemical|railroad|telephone)"


def part_words(text: str, _reader: Reader) -> str:
    """Such as OakCynRd, "area.Leave" and "ORDER-Zones"; but not McKenzie."""
    text = re.sub(r"(?<=[A-Za-z][a-z]{2})(?<!\bMac)(?=[A-Z][a-z])|(?<=[a-z])(?=Rd\b)", " ", text)
    text = re.sub(r"(?<=[A-Z]{2})(?=[A-Z][a-z]{3})", " ", text)
    text = re.sub(r"(?<=[^\W\d_]{2})( ?[.,:])(?=[^\W\d_]{2})", r"\1 ", text)
    text = re.sub(r"(?<=[A-Z]{3})-(?=[A-Z]?[a-z]{2})|(?<=\d{3})-(?=[A-Z][a-z]{2})", ", ", text)
    text = re.sub(r"(\b[a-z]{4,20}|\d/\d\d?|\bCo)-(?=[A-Z][a-z]{2})", r"\1, ", text)
    text = re.sub(r"\bEE\.? ?UU\b(?:\.(?= [a-z]|,))?", "Estados Unidos", text.replace("_", " "))
    return re.sub(r"\bU\.S\.(?= ?\d| [a-z]| H(?:wy|ighway))", "US", text)


def read_shorthand(text: str, reader: Reader) -> str:
    table = reader.words.shorthand
    if reader.spanish:
        text = re.sub(r"(?<=\d) ?y/o(?! \d)", " años", text)
    else:
        text = re.sub(  # as police describe a person
            r"(?<![\w/])([WBH])/([MF])(?![\w/])", lambda f: f"{_LOOKS[f[1]]} {_LOOKS[f[2]]}", text
        )
    whole = any_of(key for key in table if not key.endswith("/"))
    leading = any_of(key for key in table if key.endswith("/"))
    return re.sub(
        rf"(?<![^\W\d])(?<!/)(?ai:(?:{whole})(?![\w/])|(?:{leading})(?![MF]\b))",
        lambda found: f" {table[found[0].lower()]} ",
        text,
    )


def read_abbreviations(text: str, reader: Reader) -> str:
    words = reader.words
    text = " ".join(text.split())
    text = _WORDLIKE_STATE.sub(lambda found: STATE_NAMES[found[0]], text)
    text = re.sub(rf"(?i)\b({any_of(_PREFIXES)})\.(?= )", r"\1", text)
    text = re.sub(r"\b(?:CO|Co)\b(?:\.(?= (?i:" + _OFFICE + ")))?", lambda f: _co(f, reader), text)
    text = re.sub(r"\b(?:Ft|FT)\.? (?=[A-Z])", "Fort ", text)
    text = re.sub(r"\bSta\.? (?=[A-Z][a-z]+a\b)", "Santa ", text)
    text = re.sub(r"\bRR(?= (?i:xing|crossing|tracks?|bridge)\b)", "railroad", text)
    if not reader.spanish:
        text = re.sub(
            r"(?i)(?<=\bshould )evac\b|(?<=\bmust )evac\b|(?<=\bplease )evac\b"
            r"|(?<!\bfire )(?<!emergency )\bevac(?= (?:now|immed\w*|to(?! be))\b)",
            lambda found: "Evacuate" if found[0][0] == "E" else "evacuate",
            text,
        )
    text = re.sub(
        rf"(?:(?<![\w'])|(?<=\d)(?=mph|MPH))((?ai:{any_of(words.abbreviations)}))"
        rf"(?![\w']|-[a-z]){_STOP}",
        lambda found: f" {words.abbreviations[found[1].lower()]}",
        text,
    )
    text = re.sub(
        rf"(?<=\w )((?ai:{any_of(words.after_name)}))(?![\w']|-[a-z]){_STOP}",
        lambda found: _after_name(found, reader),
        text,
    )
    text = re.sub(r"\b(?:St|ST)\.? (?=[A-Z])", f"{words.saint} ", text)
    return " ".join(text.split())


def _co(found: Match, reader: Reader) -> str:
    """A gas, a company, a county or Colorado. Where nothing tells which, it is spelt."""
    earlier, capitals = before(found), found[0].startswith("CO")
    if capitals and (_GAS.match(after(found)) or _GAS_CUE.search(earlier)):
        return reader.words.phrases["carbon monoxide"]
    if re.search(rf"\b{_FIRMS} $", earlier):
        return "Company"
    if re.match(rf"\.? (?i:{_OFFICE})", after(found)):
        return "County"
    if capitals and earlier.endswith(", "):
        return STATE_NAMES["CO"]
    if capitals and not re.search(r"[A-Z]{2} $", earlier):
        return reader.settle("C O")
    return found[0]


def _after_name(found: Match, reader: Reader) -> str:
    name = re.findall(r"\w+", before(found))[-1]
    if name.lower() in _LEAD_INS or name[0].islower():
        return found[0]
    return reader.words.after_name[found[1].lower()]
