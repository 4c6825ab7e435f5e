"""The form of an alert's area: its shapes, as the API takes them, and the compose page's picks."""

import math
from itertools import groupby
from typing import Any

from rest_framework import serializers

from codec.wea.limits import MAX_POINTS, MAX_SHAPES
from plans.geometry.perimeter import MOST_BUFFER_KM

DECIMALS = 4  # about 11 m
# A page may hold more than phones take, so that too much is refused in words and is not lost.
MOST_DRAWN_SHAPES = 100
MOST_DRAWN_POINTS = 2000
MOST_ZONES = 1000
LONGEST_NAME = 200


class Degrees(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        number = super().to_internal_value(data)
        if not math.isfinite(number):
            self.fail("invalid")
        return round(number, DECIMALS)


def _numbers(count: int) -> serializers.ListField:
    return serializers.ListField(child=Degrees(), min_length=count, max_length=count)


def _polygons(shapes: int, points: int, **options: Any) -> serializers.ListField:
    ring = serializers.ListField(child=_numbers(2), min_length=3, max_length=points)
    return serializers.ListField(child=ring, max_length=shapes, **options)


class ShapesSerializer(serializers.Serializer):
    polygons = _polygons(
        MAX_SHAPES, MAX_POINTS, required=False, help_text="Each is a list of [latitude, longitude]."
    )
    circles = serializers.ListField(
        child=_numbers(3),
        max_length=MAX_SHAPES,
        required=False,
        help_text="Each is [latitude, longitude, radius in km].",
    )

    def to_internal_value(self, data: Any) -> Any:
        """Passed over, a misspelt "polygon" would alert the whole county."""
        if isinstance(data, dict) and (unknown := sorted(set(data) - set(self.fields))):
            refusal = ["An area has only polygons and circles."]
            raise serializers.ValidationError(dict.fromkeys(unknown[:10], refusal))
        return super().to_internal_value(data)

    def validate_polygons(self, polygons: list[list[Any]]) -> list[list[Any]]:
        """CAP wants each ring to end where it began. A corner given twice running counts once."""
        return [[point for point, _ in groupby([*ring, ring[0]])] for ring in polygons]


class _Centre(serializers.Serializer):
    name = serializers.CharField(max_length=LONGEST_NAME)
    at = _numbers(2)


class _Zone(serializers.Serializer):
    id = serializers.IntegerField(min_value=1, max_value=2**63 - 1)
    name = serializers.CharField(max_length=LONGEST_NAME)


class _Perimeter(serializers.Serializer):
    name = serializers.CharField(max_length=LONGEST_NAME)
    km = Degrees(min_value=0, max_value=MOST_BUFFER_KM)
    polygons = _polygons(MOST_DRAWN_POINTS, MOST_DRAWN_POINTS, min_length=1)


class PicksSerializer(ShapesSerializer):
    """`picks.Picks` says what each field means."""

    polygons = _polygons(MOST_DRAWN_SHAPES, MOST_DRAWN_POINTS, required=False)
    circles = serializers.ListField(child=_numbers(3), max_length=MOST_DRAWN_SHAPES, required=False)
    centres = serializers.ListField(child=_Centre(), max_length=MOST_DRAWN_SHAPES, required=False)
    zones = serializers.ListField(child=_Zone(), max_length=MOST_ZONES, required=False)
    perimeter = _Perimeter(required=False, allow_null=True)
    unfinished = serializers.ListField(
        child=_numbers(2), max_length=MOST_DRAWN_POINTS, required=False
    )
