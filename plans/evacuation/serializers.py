"""What the API's calls about evacuation zones take and give."""

import math
from typing import Any

from rest_framework import serializers

from plans.evacuation.lookup import MOST_CHOSEN
from plans.evacuation.models import LONGEST_TITLE, USUAL_TITLE, EvacuationZone
from plans.geometry.areas import as_geojson
from plans.geometry.files import FORMATS
from plans.geometry.perimeter import MOST_BUFFER_KM


def _texts(help_text: str | None = None, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text, **options)


class EvacuationUpload(serializers.Serializer):
    file = serializers.FileField(help_text=f"{FORMATS}.")
    agency = serializers.CharField(help_text="Its key in the plan.")
    title = serializers.CharField(max_length=LONGEST_TITLE, default=USUAL_TITLE)
    id_field = serializers.CharField(default="", help_text="By default, the likeliest.")
    layer = serializers.CharField(default="", help_text="Of a zip. By default, the likeliest.")
    save_changes = serializers.BooleanField(default=False, help_text="Otherwise only a preview.")


class EvacuationMapFacts(serializers.Serializer):
    id = serializers.IntegerField()
    agency = serializers.CharField()
    title = serializers.CharField()
    imported_at = serializers.DateTimeField()
    file_name = serializers.CharField()
    layer = serializers.CharField()
    id_field = serializers.CharField()
    zone_count = serializers.IntegerField()
    notes = _texts("What was joined, mended or left out.")


class EvacuationImport(serializers.Serializer):
    saved = serializers.BooleanField()
    map = EvacuationMapFacts()
    names = _texts()
    removed = _texts("Zones of the same agency and title that the file lacks.")
    id_fields = _texts("The likeliest first.")
    layers = _texts()


class EvacuationZoneQuery(serializers.Serializer):
    search = serializers.CharField(default="", allow_blank=True, max_length=100)
    bbox = serializers.CharField(required=False, help_text="west,south,east,north in degrees")

    def validate_bbox(self, text: str) -> list[float]:
        try:
            edges = [float(word) for word in text.split(",")]
        except ValueError:
            edges = []
        if len(edges) != 4 or not all(map(math.isfinite, edges)):
            raise serializers.ValidationError("Give four numbers: west,south,east,north.")
        return edges


class EvacuationZoneFacts(serializers.Serializer):
    id = serializers.IntegerField(help_text="It changes when the zone is imported again.")
    name = serializers.CharField()
    map = serializers.IntegerField(source="map_id")
    bounds = serializers.ListField(child=serializers.FloatField(), help_text="As `bbox` is.")


class EvacuationZoneOutline(EvacuationZoneFacts):
    geometry = serializers.SerializerMethodField(help_text="GeoJSON, so longitude first.")

    def get_geometry(self, zone: EvacuationZone) -> dict[str, Any]:
        return as_geojson(zone.geometry)


class EvacuationFitQuery(serializers.Serializer):
    zone = serializers.ListField(
        child=serializers.IntegerField(), default=list, max_length=MOST_CHOSEN, help_text="IDs."
    )
    name = _texts("Names, instead or as well.", default=list, max_length=MOST_CHOSEN)

    def validate(self, query: dict[str, Any]) -> dict[str, Any]:
        if not (query["zone"] or query["name"]):
            raise serializers.ValidationError({"name": "Name a zone, or give its ID as `zone`."})
        return query


class PerimeterUpload(serializers.Serializer):
    file = serializers.FileField(help_text=f"{FORMATS}.")
    buffer_km = serializers.FloatField(min_value=0, max_value=MOST_BUFFER_KM, default=0)


class FittedArea(serializers.Serializer):
    polygons = serializers.ListField(
        child=serializers.ListField(child=serializers.ListField(child=serializers.FloatField())),
        help_text="Closed rings of [latitude, longitude].",
    )
    extra_area = serializers.FloatField(help_text="What they add, as a share of the area chosen.")
    residents = serializers.IntegerField(help_text="An estimate of the people inside them.")
    locations = _texts("The ninths of counties that cover them.")
    names = _texts()
    notes = _texts()
