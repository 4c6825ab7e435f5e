"""Where a transmitter stands, how strong it is, and its frequency as a number."""

import re
from typing import Annotated, NamedTuple

from pydantic import Field

NORTH = "In degrees, as in 38.58."
EAST = "In degrees. West is negative, as in -121.49."
_AM_BAND_KHZ = (530, 1710)
_FM_BAND_MHZ = (87.9, 107.9)
_NUMBER = re.compile(r"(?<![\d.])\d+(?:\.\d+)?")

Latitude = Annotated[float, Field(ge=-90, le=90, allow_inf_nan=False)]
Longitude = Annotated[float, Field(ge=-180, le=180, allow_inf_nan=False)]
Kilowatts = Annotated[float, Field(gt=0, le=5000, allow_inf_nan=False)]
Metres = Annotated[float, Field(ge=-2000, le=5000, allow_inf_nan=False)]


class Position(NamedTuple):
    latitude: float
    longitude: float


def position_of(latitude: float | None, longitude: float | None) -> Position | None:
    if latitude is None and longitude is None:
        return None
    if latitude is None or longitude is None:
        raise ValueError("give both the latitude and the longitude, or neither")
    return Position(latitude, longitude)


def megahertz_in(written: str) -> float | None:
    """The first AM or FM frequency in text such as "1530 kHz", "FM 88.9" or "93.1/1530"."""
    if written.casefold().startswith("ch"):
        return None
    for number in map(float, _NUMBER.findall(written.replace(",", ""))):
        if _FM_BAND_MHZ[0] <= number <= _FM_BAND_MHZ[1]:
            return number
        if _AM_BAND_KHZ[0] <= number <= _AM_BAND_KHZ[1]:
            return number / 1000
    return None
