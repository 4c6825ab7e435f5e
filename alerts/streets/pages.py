"""The administrator's page for the map's streets."""

from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from alerts.outbound.guard import MAX_URL_LENGTH
from alerts.streets import archives, keeping, roads, servers, sources
from alerts.streets.models import LONGEST_NAME, StreetSource
from codec.errors import InputError
from plans.geometry.files import FORMATS
from plans.maps.view import MapView

Kind = StreetSource.Kind


class SourceForm(forms.Form):
    def source(self) -> StreetSource:
        raise NotImplementedError


class UsgsForm(SourceForm):
    def source(self) -> StreetSource:
        return servers.usgs()


class ArchiveForm(SourceForm):
    file = forms.FileField(
        label="PMTiles file",
        help_text="An extract of the Protomaps street map, or a map of pictures. "
        f"Up to {archives.MAX_MEGABYTES} MB.",
    )

    def source(self) -> StreetSource:
        return archives.store_archive(self.cleaned_data["file"])


class RoadsForm(SourceForm):
    file = forms.FileField(
        label="Road file", help_text=f"{FORMATS}. Up to {roads.MAX_BYTES / 1e6:g} MB."
    )

    def source(self) -> StreetSource:
        return roads.store_roads(self.cleaned_data["file"])


class AddressForm(SourceForm):
    address = forms.CharField(
        label="Tile address",
        help_text="As in https://maps.example.gov/tiles/{z}/{x}/{y}.png",
        max_length=MAX_URL_LENGTH,
    )
    credit = forms.CharField(
        help_text="What its owner asks you to show on the map.",
        required=False,
        max_length=LONGEST_NAME,
    )

    def source(self) -> StreetSource:
        return servers.at_address(**self.cleaned_data, trial=keeping.trial_tile())


FORMS: dict[str, type[SourceForm]] = {
    Kind.USGS: UsgsForm,
    Kind.PMTILES: ArchiveForm,
    Kind.ROADS: RoadsForm,
    Kind.ADDRESS: AddressForm,
}


@require_http_methods(["GET", "POST"])
def streets(request: HttpRequest) -> HttpResponse:
    sources.require_administrator(request.user)
    shown = {kind: form(auto_id=f"{kind}-%s") for kind, form in FORMS.items()}
    if (kind := request.POST.get("kind", "")) in FORMS:
        form = shown[kind] = FORMS[kind](request.POST, request.FILES, auto_id=f"{kind}-%s")
        try:
            if form.is_valid():
                return _add(request, form.source())
        except InputError as error:
            form.add_error(next(iter(form.fields), None), str(error))
    added = list(StreetSource.objects.all())
    context: dict[str, Any] = {
        "forms": shown,
        "sources": added,
        "usgs_is_on": any(source.kind == Kind.USGS for source in added),
        "map": MapView("The map as officials see it", keeping.plan_counties(), search=True),
    }
    return render(request, "streets/streets.html", context, status=400 if kind else 200)


def _add(request: HttpRequest, source: StreetSource) -> HttpResponse:
    sources.add(request.user, source)
    if source.kind == Kind.USGS:
        keeping.start_keeping(source)
    messages.success(request, f"Added to the map: {source}. {source.summary}")
    return redirect("streets")


@require_POST
def remove(request: HttpRequest, source_id: UUID) -> HttpResponse:
    sources.require_administrator(request.user)
    source = get_object_or_404(StreetSource, pk=source_id)
    sources.remove(request.user, source)
    messages.success(request, f"Removed from the map: {source}.")
    return redirect("streets")
