"""Polygons and circles, between CAP's text and numbers: degrees of latitude first, radii in km."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from codec.cap.message import Area

MAX_POINTS = 5000  # of all the shapes that are read from one alert
MAX_RADIUS_KM = 20_000

Numbers = list[float]


def polygon_text(points: Sequence[Sequence[float]]) -> str:
    """CAP requires the first point again at the end."""
    texts = [_point_text(point) for point in points]
    return " ".join(texts if texts[0] == texts[-1] else [*texts, texts[0]])


def circle_text(circle: Sequence[float]) -> str:
    return f"{_point_text(circle)} {circle[2]:.3f}"


def written_shapes(shapes: Mapping[str, Sequence[Any]]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The text of an alert's "polygons", and of its "circles"."""
    polygons, circles = shapes.get("polygons", ()), shapes.get("circles", ())
    return tuple(map(polygon_text, polygons)), tuple(map(circle_text, circles))


def read_shapes(areas: Iterable[Area]) -> tuple[list[list[Numbers]], list[Numbers]]:
    """Polygons and circles. Shapes only illustrate an EAS alert, so faulty ones give none."""
    words = [([p.split() for p in a.polygons], [c.split() for c in a.circles]) for a in areas]
    rings = [ring for polygons, _ in words for ring in polygons]
    discs = [disc for _, circles in words for disc in circles]
    if sum(map(len, rings)) + len(discs) > MAX_POINTS or any(len(ring) < 4 for ring in rings):
        return [], []
    try:
        polygons = [[_point(word) for word in ring] for ring in rings]
        circles = [[*_point(centre), _number(km, 0, MAX_RADIUS_KM)] for centre, km in discs]
    except ValueError:
        return [], []
    return polygons, circles


def _point_text(point: Sequence[float]) -> str:
    return f"{point[0]:.4f},{point[1]:.4f}"  # about 11 m


def _point(word: str) -> Numbers:
    latitude, longitude = word.split(",")
    return [_number(latitude, -90, 90), _number(longitude, -180, 180)]


def _number(word: str, least: float, most: float) -> float:
    if not least <= (number := float(word)) <= most:
        raise ValueError(f"{word} is out of range")
    return number
