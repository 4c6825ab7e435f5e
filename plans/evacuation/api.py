"""Evacuation zones over the REST API: import them, find them, and fit them for phones."""

from dataclasses import asdict
from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.generics import GenericAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from plans.access import EDITING_ROLES, Member
from plans.evacuation import lookup, storing
from plans.evacuation import serializers as forms
from plans.evacuation.reading import read_zones
from plans.evacuation.selection import select
from plans.geometry.perimeter import read_perimeter
from plans.models import Role
from plans.tables.reading import fold
from plans.web.guards import ANY_ROLE, require_member
from plans.web.validation import valid


class _View(GenericAPIView):
    scope = "plans"
    callers = ("person",)
    parser_classes = [MultiPartParser]

    def member(self, *roles: str) -> Member:
        return require_member(self.request, self.kwargs["slug"], *(roles or ANY_ROLE))

    def paged(self, rows: Any, form: Any) -> Response:
        return self.get_paginated_response(form(self.paginate_queryset(rows), many=True).data)


class MapList(_View):
    @extend_schema(responses=forms.EvacuationMapFacts(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The files of evacuation zones that are in use."""
        return self.paged(lookup.maps_in_use(self.member().plan), forms.EvacuationMapFacts)

    @extend_schema(request=forms.EvacuationUpload, responses=forms.EvacuationImport)
    def post(self, request: Request, slug: str) -> Response:
        """Preview or save an agency's zones, all or nothing. They replace any of the same title."""
        member = self.member(*EDITING_ROLES, Role.ORIGINATOR)
        given = valid(forms.EvacuationUpload, request.data)
        agency, file = storing.require_agency(member, given["agency"]), given["file"]
        reading = read_zones(file, id_field=given["id_field"], layer=given["layer"])
        facts = {"title": given["title"], "file_name": file.name, "user": member.user}
        staged = storing.stage(member.plan, agency, reading, **facts)
        replaced = storing.replacement(staged)
        (storing.put_in_use if given["save_changes"] else storing.discard)(staged)
        result = {
            "saved": given["save_changes"],
            "map": staged,
            "names": [zone.name for zone in reading.zones],
            "removed": replaced.removed if replaced else [],
            "id_fields": [choice.name for choice in reading.fields],
            "layers": reading.layers,
        }
        return Response(forms.EvacuationImport(result).data)


class MapDetail(_View):
    @extend_schema(responses={204: None})
    def delete(self, request: Request, slug: str, number: int) -> Response:
        """Remove a file's zones. Alerts keep the names and shapes that they were sent with."""
        member = self.member(*EDITING_ROLES, Role.ORIGINATOR)
        storing.remove(member, get_object_or_404(lookup.maps_in_use(member.plan), pk=number))
        return Response(status=204)


class ZoneList(_View):
    @extend_schema(
        parameters=[forms.EvacuationZoneQuery],
        responses=forms.EvacuationZoneFacts(many=True),
        operation_id="plans_evacuation_zones_list",
    )
    def get(self, request: Request, slug: str) -> Response:
        """Evacuation zones, by name or by a map's window."""
        zones = lookup.zones_in_use(self.member().plan)
        query = valid(forms.EvacuationZoneQuery, request.query_params)
        if "bbox" in query:
            zones = lookup.within(zones, *query["bbox"])
        zones = zones.filter(key__contains=fold(query["search"])).defer("outline", "sketch")
        return self.paged(zones.order_by("key", "pk"), forms.EvacuationZoneFacts)


class ZoneDetail(_View):
    @extend_schema(responses=forms.EvacuationZoneOutline)
    def get(self, request: Request, slug: str, number: int) -> Response:
        """One zone, with its outline."""
        zone = get_object_or_404(lookup.zones_in_use(self.member().plan), pk=number)
        return Response(forms.EvacuationZoneOutline(zone).data)


class ZoneFit(_View):
    @extend_schema(parameters=[forms.EvacuationFitQuery], responses=forms.FittedArea)
    def get(self, request: Request, slug: str) -> Response:
        """The polygons that cover some zones, for an alert's `shapes`, and who lives in them."""
        plan = self.member().plan
        query = valid(forms.EvacuationFitQuery, request.query_params)
        zones = [*lookup.chosen(plan, query["zone"]), *lookup.named(plan, query["name"])]
        names = [zone.name for zone in dict.fromkeys(zones)]
        fitted = asdict(select(lookup.union_of(zones)))
        return Response(forms.FittedArea(fitted | {"names": names, "notes": []}).data)


class PerimeterFit(_View):
    scope = "alerts"

    @extend_schema(request=forms.PerimeterUpload, responses=forms.FittedArea)
    def post(self, request: Request, slug: str) -> Response:
        """The polygons that cover a fire perimeter and a buffer around it. Nothing is stored."""
        self.member(Role.ORIGINATOR)
        given = valid(forms.PerimeterUpload, request.data)
        perimeter = read_perimeter(given["file"], given["buffer_km"])
        fitted = asdict(select(perimeter.buffered))
        return Response(forms.FittedArea(fitted | {"names": [], "notes": perimeter.notes}).data)
