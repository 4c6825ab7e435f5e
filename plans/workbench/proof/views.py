"""The proof's pages: the verdict with its diagram and map, findings, paths, and one station."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST, require_safe

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.places.shapes import geojson
from plans.places.table import counties_in
from plans.proof.diagram import Look, diagram
from plans.proof.findings import Finding, listed, name_of
from plans.proof.mending import RECEPTION_NOTE
from plans.proof.outage import Outage, simulate
from plans.proof.reception import audibility
from plans.proof.suggestions import suggestions_for
from plans.revisions.drafts import add_assignment
from plans.web.guards import ANY_ROLE, for_roles
from plans.web.paging import page_of
from plans.workbench.proof import filters
from plans.workbench.proof.cause_cards import cause_cards
from plans.workbench.proof.frame import framed, report_for
from plans.workbench.proof.looks import county_looks, link_looks, station_looks
from plans.workbench.proof.report import ProofReport

MOST_COUNTIES_BESIDE_DIAGRAM = 30


@require_safe
@for_roles(*ANY_ROLE)
def proof_page(request: HttpRequest, member: Member) -> HttpResponse:
    edition = report_for(request, member)
    network = edition.network
    simulation = _simulation(request, edition)
    links = link_looks(edition)
    states = Counter(filters.path_state(network, key) for key in network.participants)
    return framed(
        request,
        edition,
        "proof/proof.html",
        counts={str(severity): count for severity, count in edition.proof.counts.items()},
        states=dict(states),
        **cause_cards(edition),
        has_faint_links=any(look.status != "plain" for look in links.values()),
        diagram=diagram(
            edition.document, network.on, simulation["stations"], links, other_sources=False
        ),
        map={"outlines": geojson(simulation["counties"]), "looks": _plain(simulation["counties"])},
        side_by_side=0 < len(simulation["counties"]) <= MOST_COUNTIES_BESIDE_DIAGRAM,
        **simulation,
    )


@require_safe
@for_roles(*ANY_ROLE)
def outage_update(request: HttpRequest, member: Member) -> HttpResponse:
    """What the proof page repaints when a station is clicked."""
    simulation = _simulation(request, report_for(request, member))
    return JsonResponse(
        {
            "html": render_to_string("proof/outage.html", simulation),
            "down": simulation["outage"].down,
            "stations": _plain(simulation["stations"]),
            "counties": _plain(simulation["counties"]),
        }
    )


@require_safe
@for_roles(*ANY_ROLE)
def findings_page(request: HttpRequest, member: Member) -> HttpResponse:
    edition = report_for(request, member)
    form = filters.FindingFilter(request.GET, [each.rule for each in edition.proof.other_findings])
    page = page_of(request, edition.findings(**form.cleaned_data) if form.is_valid() else [])
    rows = _with_links(edition, page)
    cause = next((c for c in edition.proof.causes if c.key == request.GET.get("cause")), None)
    context = {"form": form, "page": page, "findings": rows, "cause": cause}
    return framed(request, edition, "proof/findings.html", **context)


@require_safe
@for_roles(*ANY_ROLE)
def paths_page(request: HttpRequest, member: Member) -> HttpResponse:
    edition = report_for(request, member)
    network = edition.network
    form = filters.PathFilter(request.GET, network)
    stations = filters.stations_matching(network, **form.cleaned_data) if form.is_valid() else []
    page = page_of(request, stations)
    rows = [_paths(edition, station.key) for station in page]
    return framed(request, edition, "proof/paths.html", form=form, page=page, rows=rows)


@require_safe
@for_roles(*ANY_ROLE)
def station_page(request: HttpRequest, member: Member, call_sign: str) -> HttpResponse:
    edition = report_for(request, member)
    network = edition.network
    if call_sign not in network.monitoring:
        raise Http404("This revision of the plan has no such station.")
    page = page_of(request, edition.findings(station=call_sign))
    return framed(
        request,
        edition,
        "proof/station.html",
        row=_paths(edition, call_sign),
        monitors=[
            (
                name_of(edition.document, key),
                network.reaches(key),
                edition.link_notes.get((key, call_sign), ""),
                audibility(edition.document, key, call_sign, edition.measured),
            )
            for key in network.monitoring[call_sign].sources
        ],
        page=page,
        findings=_with_links(edition, page),
        suggestions=suggestions_for(network, call_sign, measured=edition.measured),
        dependents=network.weak_points.get(call_sign, 0),
    )


@require_POST
@for_roles(*EDITING_ROLES)
def accept_suggestion(request: HttpRequest, member: Member) -> HttpResponse:
    station, source = request.POST.get("station", ""), request.POST.get("source", "")
    try:
        add_assignment(member.plan, member.user, station, source, notes=RECEPTION_NOTE)
    except InputError as error:
        messages.error(request, f"The assignment was not added: {error}.")
    else:
        messages.success(
            request,
            f"In the draft, {station} now monitors {source}. "
            "Have the station check that it can receive it before you publish.",
        )
    return redirect("proof-page", member.plan.slug)


def _simulation(request: HttpRequest, edition: ProofReport) -> dict[str, Any]:
    network = edition.network
    asked = dict.fromkeys(map(edition.key_for, request.GET.getlist("down")))
    down = [key for key in asked if key in network.monitoring or network.document.source(key)]
    outage = simulate(network, down)
    counties = county_looks(network, outage)
    return {
        "outage": outage,
        "unknown": listed([key[:64] for key in asked if key and key not in down]),
        "put_back": _put_back_links(edition, outage),
        "cut_off_names": listed(outage.cut_off),
        "dark_names": listed([county.name for county in counties_in(outage.dark_counties)]),
        "doubtful_names": listed([each.name for each in counties_in(outage.doubtful_counties)]),
        "stations": station_looks(network, outage, edition.station_url),
        "counties": counties,
        "county_rows": [(each, counties[each.code]) for each in counties_in(sorted(counties))],
    }


def _put_back_links(edition: ProofReport, outage: Outage) -> list[tuple[str, str]]:
    page = edition.url("proof-page")
    return [
        (key, page + "".join(f"&down={other}" for other in outage.down if other != key))
        for key in outage.down
    ]


def _plain(looks: dict[str, Look]) -> dict[str, dict[str, str]]:
    return {key: {"status": look.status, "note": look.note} for key, look in looks.items()}


def _with_links(edition: ProofReport, findings: Iterable[Finding]) -> list[tuple[Finding, str]]:
    return [(finding, edition.mend_url(finding)) for finding in findings]


def _paths(edition: ProofReport, call_sign: str) -> dict[str, Any]:
    return {
        "station": edition.document.station(call_sign),
        "url": edition.station_url(call_sign),
        "state": filters.path_state(edition.network, call_sign),
        "paths": edition.network.paths(call_sign),
    }
