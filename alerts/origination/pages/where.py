"""The "where" part of the compose page: its map, its offers, and the perimeter that is dropped."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST, require_safe

from alerts.models import Alert
from alerts.origination.area import AlertArea, listed_places
from alerts.origination.pages.place_picker import PlacePicker
from alerts.origination.picks import area_changes, perimeter_polygons
from alerts.origination.places import ninths_under, places_under
from alerts.origination.preview import Preview
from alerts.origination.shapes import LONGEST_NAME
from codec.errors import InputError
from codec.same.location import covers
from plans.access import Member
from plans.evacuation import lookup
from plans.evacuation.models import EvacuationZone
from plans.geometry.perimeter import read_perimeter
from plans.maps.coordinates import read_position
from plans.maps.view import MapView
from plans.models import Role
from plans.residents.counting import residents_of_places
from plans.web.guards import for_roles

ZONES_OFFERED = 6
LONGEST_LIST = 2_000  # characters


@dataclass(frozen=True)
class PlacesOffer:
    """Other places for the header, which the official may take with one press."""

    codes: list[str]

    @property
    def names(self) -> str:
        return listed_places(self.codes)

    @property
    def residents(self) -> int:
        return residents_of_places(self.codes)


class Where:
    def __init__(self, preview: Preview, picker: PlacePicker) -> None:
        self.alert, self.picker = preview.alert, picker
        self.area: AlertArea = preview.area
        self.problem = preview.problems.get("shapes")

    @property
    def map(self) -> MapView:
        label = "Map of the places that you may alert"
        return MapView(label, self.picker.granted, self.area.map_areas)

    @property
    def has_zones(self) -> bool:
        return lookup.has_zones(self.alert.plan)

    @cached_property
    def _covering(self) -> list[str]:
        return ninths_under(self.area.sent.shapes, self.picker.granted)

    @property
    def left_out(self) -> str:
        """The parts of counties that the shape reaches and the header does not."""
        chosen = self.alert.locations
        return listed_places([c for c in self._covering if not any(covers(o, c) for o in chosen)])

    @property
    def offers(self) -> list[PlacesOffer]:
        choices = [self._covering]
        if self.left_out:
            choices.append(places_under(self.area.sent.shapes, self.picker.granted))
        new = {tuple(sorted(codes)) for codes in choices} - {
            (),
            tuple(sorted(self.alert.locations)),
        }
        return sorted((PlacesOffer(list(codes)) for codes in new), key=lambda one: one.residents)

    @property
    def drawing(self) -> dict[str, Any]:
        """What the portal worked out from the picks, for the page to draw beside them."""
        return {
            "areas": [area.data for area in self.area.map_areas],
            "fitted": self.area.fitted["polygons"] if self.area.fitted else [],
            "problem": self.problem,
            "fault_at": self.area.fault_at,
        }

    def reply(self, request: HttpRequest) -> dict[str, Any]:
        html = render_to_string("origination/where_state.html", {"where": self}, request)
        return self.drawing | {"html": html}


def take_area(changes: dict[str, Any], alert: Alert, granted: list[str]) -> list[str] | None:
    """Turn the form's picks into the draft's area. Where no place is chosen, a new shape chooses
    the counties under it, and they are returned. A choice that was made is never changed."""
    changes |= area_changes(alert, changes.get("shapes"))
    shapes = changes["shapes"]
    if changes.get("locations", alert.locations) or not shapes or shapes == alert.shapes:
        return None
    try:
        changes["locations"] = places_under(shapes, granted)
    except InputError:
        return None  # the draft's problems say why
    return changes["locations"]


@require_safe
@for_roles(Role.ORIGINATOR, Role.STATION)
def zones(request: HttpRequest, member: Member) -> HttpResponse:
    """The evacuation zones whose names hold `q`; or, as GeoJSON, those in the window `bbox`."""
    if "bbox" not in request.GET:
        typed = request.GET.get("q", "")
        if len(typed) > LONGEST_LIST:
            return JsonResponse({"zones": [], "list": None})
        found = lookup.search(member.plan, typed[:LONGEST_NAME], ZONES_OFFERED)
        several = None if found else _zone_list(member, typed)
        return JsonResponse({"zones": list(map(_offered, found)), "list": several})
    try:
        window = [float(edge) for edge in request.GET["bbox"].split(",")]
    except ValueError:
        window = []
    if len(window) != 4 or not all(abs(edge) <= 180 for edge in window):
        return JsonResponse({"error": "A window is west, south, east, north."}, status=400)
    return JsonResponse(lookup.window_geojson(member.plan, *window))


def _offered(zone: EvacuationZone) -> dict[str, Any]:
    return {"id": zone.pk, "name": zone.name, "bounds": zone.bounds, "map": str(zone.map)}


def _zone_list(member: Member, typed: str) -> dict[str, Any] | None:
    """Where zones are numbered, coordinates look like a list, and must not be taken for one."""
    found, unknown = lookup.in_list(member.plan, typed)
    if len(found) < 2 or (unknown and read_position(typed)):
        return None
    return {"zones": list(map(_offered, found)), "unknown": unknown}


@require_POST
@for_roles(Role.ORIGINATOR, Role.STATION)
def perimeter(request: HttpRequest, member: Member) -> HttpResponse:
    """Reads a map file for the page, which keeps its outline with the draft."""
    if (upload := request.FILES.get("file")) is None:
        return JsonResponse({"error": "Choose the perimeter’s file."}, status=400)
    try:
        found = read_perimeter(upload)
    except InputError as error:
        return JsonResponse({"error": str(error)}, status=400)
    name, polygons = str(upload.name)[:LONGEST_NAME], perimeter_polygons(found.outline)
    return JsonResponse({"name": name, "polygons": polygons, "notes": found.notes})
