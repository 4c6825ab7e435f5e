"""Names and places in the abbreviations that people know from road signs."""

import re

_SIGNS = {
    "Highway": "Hwy", "Freeway": "Fwy", "Parkway": "Pkwy", "Boulevard": "Blvd", "Avenue": "Ave",
    "Street": "St", "Road": "Rd", "Drive": "Dr", "Lane": "Ln", "Mount": "Mt", "County": "Co",
    "Township": "Twp", "Department": "Dept", "Interstate ": "I-", "State Route ": "SR-",
    "Office of Emergency Services": "OES", "Office of Emergency Management": "OEM",
    "Emergency Management Agency": "EMA", "Sheriff's Office": "Sheriff",
    "Police Department": "Police", "National Weather Service": "NWS",
}  # fmt: skip
_WORDS = {
    "en": {
        "and": "&", "north of": "N of", "south of": "S of", "east of": "E of", "west of": "W of",
        "miles": "mi", "the area ": "", "the ": "",
    },
    "es": {
        "la carretera": "Hwy", "el condado": "el cdo.", "del condado": "del cdo.",
        "las zonas": "zonas", "la zona": "zona", "de color ": "", "placa de ": "placa ",
    },
}  # fmt: skip


def shortened(text: str, language: str) -> str:
    table = _SIGNS | _WORDS[language]
    choices = "|".join(map(re.escape, sorted(table, key=len, reverse=True)))
    return re.sub(rf"\b(?:{choices})\b", lambda found: table[found[0]], text)
