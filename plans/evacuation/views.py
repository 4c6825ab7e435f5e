"""The pages that list a plan's evacuation zones, and import them after a preview."""

from typing import Any

import shapely
from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Max, Min, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from codec.errors import InputError
from plans.access import Member
from plans.document import Agency
from plans.evacuation import lookup, storing
from plans.evacuation.models import LONGEST_TITLE, USUAL_TITLE, EvacuationMap, EvacuationZone
from plans.evacuation.reading import MOST_ZONES, read_zones
from plans.evacuation.selection import select
from plans.geometry.files import FORMATS, MAX_BYTES
from plans.maps.view import MapArea, MapView, drawable
from plans.residents import counting
from plans.tables.reading import fold
from plans.tables.text import read_bytes
from plans.web.forms import show_error
from plans.web.guards import ANY_ROLE, for_roles
from plans.web.paging import page_of

State = EvacuationMap.State


class UploadForm(forms.Form):
    file = forms.FileField(
        help_text=f"{FORMATS}, in any projection. "
        f"Up to {MOST_ZONES:,} zones and {MAX_BYTES / 1e6:g} MB."
    )
    agency = forms.ChoiceField()
    title = forms.CharField(
        max_length=LONGEST_TITLE,
        initial=USUAL_TITLE,
        help_text="The file replaces the agency’s zones of the same title. "
        "To keep both, as for fire and flood, give it another.",
    )

    def __init__(self, agencies: list[Agency], *data: Any) -> None:
        super().__init__(*data)
        choices = [(agency.key, agency.name) for agency in agencies]
        blank = [("", "Choose one")] if len(choices) > 1 else []
        self.fields["agency"] = forms.ChoiceField(choices=blank + choices)


@require_http_methods(["GET", "POST"])
@for_roles(*ANY_ROLE)
def overview(request: HttpRequest, member: Member) -> HttpResponse:
    agencies = storing.agencies_of(member)
    is_posted = request.method == "POST"
    if is_posted and not agencies:
        raise PermissionDenied("Only an agency's originators and the plan's editors import zones.")
    form = UploadForm(agencies, *((request.POST, request.FILES) if is_posted else ()))
    if form.is_valid():
        try:
            staged = _stage(member, **form.cleaned_data)
        except InputError as error:
            show_error(form, error)
        else:
            return redirect(staged)
    rows = [(each, _agency_name(member, each)) for each in lookup.maps_in_use(member.plan)]
    context = {"member": member, "rows": rows, "form": form if agencies else None}
    return render(request, "evacuation/overview.html", context)


@require_safe
@for_roles(*ANY_ROLE)
def detail(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    shown = _visible(member, number)
    typed = request.GET.get("search", "")[:100]
    names = shown.zones.filter(key__contains=fold(typed)).order_by("key", "pk").only("name", "map")
    is_preview = shown.state == State.PREVIEW
    context = {
        "member": member,
        "shown": shown,
        "agency": _agency_name(member, shown),
        "is_preview": is_preview,
        "replacement": storing.replacement(shown) if is_preview else None,
        "may_remove": member.can_edit
        or any(each.key == shown.agency for each in storing.agencies_of(member)),
        "typed": typed,
        "page": page_of(request, names, 120),
        "map": _map_of_all(shown),
    }
    return render(request, "evacuation/map.html", context)


@require_safe
@for_roles(*ANY_ROLE)
def zone(request: HttpRequest, member: Member, number: int, zone_number: int) -> HttpResponse:
    found: EvacuationZone = get_object_or_404(_visible(member, number).zones, pk=zone_number)
    selection = select(found.geometry)
    areas = [
        MapArea("The zone", outline=drawable(found.geometry), look="chosen"),
        MapArea("What phones get", shapes={"polygons": selection.polygons}),
    ]
    context = {
        "zone": found,
        "selection": selection,
        "zone_points": shapely.get_num_coordinates(found.geometry),
        "points": sum(map(len, selection.polygons)),
        "extra_percent": 100 * selection.extra_area,
        "residents": counting.rounded(selection.residents),
        "source": counting.source(),
        "map": MapView(f"Map of {found}", selection.locations, areas),
    }
    return render(request, "evacuation/zone.html", context)


@require_POST
@for_roles(*ANY_ROLE)
def settle(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    """Saves a preview, drops it, or reads its file again by another field or layer."""
    staged = _visible(member, number, State.PREVIEW)
    storing.require_agency(member, staged.agency)
    id_field = request.POST.get("id_field", staged.id_field)
    layer = request.POST.get("layer", staged.layer)
    try:
        if "cancel" in request.POST:
            storing.discard(staged)
        elif (id_field, layer) != (staged.id_field, staged.layer):
            # Even if Save was pressed: these zones have not been seen yet.
            fresh = storing.read_again(member, staged, id_field, layer)
            messages.info(request, "The file was read again. Check the zones, then save them.")
            return redirect(fresh)
        elif "save" in request.POST:
            storing.put_in_use(staged)
            messages.success(request, "Saved. Officials can now choose these zones for an alert.")
        else:
            return redirect(staged)
    except InputError as error:
        messages.error(request, str(error))
        return redirect(staged)
    return redirect("evacuation-zones", member.plan.slug)


@require_POST
@for_roles(*ANY_ROLE)
def remove(request: HttpRequest, member: Member, number: int) -> HttpResponse:
    in_use = _visible(member, number, State.IN_USE)
    storing.remove(member, in_use)
    messages.success(request, f"Removed {in_use}. Import the file again to bring it back.")
    return redirect("evacuation-zones", member.plan.slug)


def _stage(member: Member, file: Any, agency: str, title: str) -> EvacuationMap:
    data = read_bytes(file, max_bytes=MAX_BYTES)
    owner = storing.require_agency(member, agency)
    facts = {"title": title, "file_name": file.name, "user": member.user}
    staged = storing.stage(member.plan, owner, read_zones(data), **facts)
    storing.keep_upload(staged, data)
    return staged


def _visible(member: Member, number: int, *states: str) -> EvacuationMap:
    """A preview is for its uploader alone."""
    maps = EvacuationMap.objects.filter(plan=member.plan, state__in=states or State.values)
    allowed = Q(state=State.IN_USE) | Q(state=State.PREVIEW, user=member.user)
    return get_object_or_404(maps.filter(allowed), pk=number)


def _agency_name(member: Member, shown: EvacuationMap) -> str:
    revision = member.plan.in_force() or member.plan.working_revision()
    agency = revision.document.agency(shown.agency)
    return agency.name if agency else shown.agency


def _map_of_all(shown: EvacuationMap) -> MapView:
    edges = shown.zones.aggregate(Min("west"), Min("south"), Max("east"), Max("north"))
    drawing = lookup.drawn(shown.zones.all(), list(edges.values()))
    outlines = [feature["geometry"] for feature in drawing["features"]]
    label = f"{len(outlines):,} of the zones" if drawing["truncated"] else "The zones"
    collection = {"type": "GeometryCollection", "geometries": outlines}
    return MapView(f"Map of {shown}", areas=[MapArea(label, outline=collection, look="chosen")])
