"""Reads a position as people type or paste one: in degrees, or with minutes and seconds."""

import re

_NUMBER = r"[-+]?\d{1,3}(?:\.\d+)?"
_WORDS = re.compile(r"\b(?:lat(?:itude)?|lon(?:g(?:itude)?)?|lng)\b")
_ALLOWED = re.compile(r"[-+\d.\s,;:/=°º'\"′″’”nsew()\[\]]+")
_TOKEN = re.compile(rf"{_NUMBER}(?!\d)|\d+|[nsew]")
# East of this are only the far Aleutians and the Marianas, and only at these latitudes.
_EASTERN_LATITUDES = ((13, 21), (51, 54))
_FIRST_EASTERN_LONGITUDE = 144


def read_position(text: str) -> tuple[float, float] | None:
    """(latitude, longitude). They may come in either order, and a longitude with no sign or letter
    is taken as west, so show the result to whoever typed it."""
    text = _WORDS.sub(" ", text.lower().replace("−", "-").replace("–", "-"))
    if not _ALLOWED.fullmatch(text):
        return None
    tokens = _TOKEN.findall(text)
    letters = [token for token in tokens if token.isalpha()]
    numbers = [token for token in tokens if not token.isalpha()]
    if len(numbers) not in (2, 4, 6) or len(letters) not in (0, 2):
        return None
    half = len(numbers) // 2
    first, second = _degrees(numbers[:half]), _degrees(numbers[half:])
    if first is None or second is None:
        return None
    if letters:
        return _lettered(dict(zip(letters, (abs(first), abs(second)), strict=True)))
    if abs(first) > 90 or first < -60:
        first, second = second, first
    eastern = any(south <= first <= north for south, north in _EASTERN_LATITUDES)
    if second > 0 and not (eastern and second >= _FIRST_EASTERN_LONGITUDE):
        second = -second
    return _on_earth(first, second)


def _degrees(parts: list[str]) -> float | None:
    degrees, *finer = map(float, parts)
    if any(not 0 <= part < 60 for part in finer) or any("." in part for part in parts[:-1]):
        return None
    size = abs(degrees) + sum(part / 60**power for power, part in enumerate(finer, 1))
    return -size if parts[0].startswith("-") else size


def _lettered(sizes: dict[str, float]) -> tuple[float, float] | None:
    if sizes.keys().isdisjoint("ns") or sizes.keys().isdisjoint("ew"):
        return None
    return _on_earth(sizes.get("n", 0) - sizes.get("s", 0), sizes.get("e", 0) - sizes.get("w", 0))


def _on_earth(latitude: float, longitude: float) -> tuple[float, float] | None:
    return (latitude, longitude) if abs(latitude) <= 90 and abs(longitude) <= 180 else None
