"""English names for a heard header's places, for the crawl, with no help from the portal.

`python -m plans.places.county_names` writes the list from the portal's table of counties.
"""

from functools import cache
from pathlib import Path

from codec.same.location import NINTHS, describe, whole_county


def place_name(code: str, language: str = "en") -> str:
    county = _counties().get(whole_county(code))
    if county is None or language != "en":
        return describe(code, language)
    return f"{NINTHS[code[0]][0]} {county}" if code[0] in NINTHS else county


@cache
def _counties() -> dict[str, str]:
    lines = Path(__file__).with_name("county_names.tsv").read_text("utf-8").splitlines()
    return {line[:6]: line[7:] for line in lines}
