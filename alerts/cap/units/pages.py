"""Pages: which stations' units poll, and how to set up each make."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Max
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from alerts.cap.incoming.models import TrustedSigner
from alerts.cap.outgoing import signers
from alerts.cap.outgoing.feeds import Feed
from alerts.cap.outgoing.models import FeedPin
from alerts.cap.units.alarms import units_of
from alerts.cap.units.models import Fetch, Unit
from alerts.cap.units.service import SERVICE, address
from plans import journal
from plans.access import Member
from plans.document import PlanDocument, Station
from plans.models import Plan, Role
from plans.web.guards import for_roles
from plans.web.paging import page_of

FETCHES_SHOWN = 20


@require_safe
@for_roles(Role.CHAIR, Role.STATION)
def overview(request: HttpRequest, member: Member) -> HttpResponse:
    revision, search = member.plan.in_force(), request.GET.get("q", "").strip()
    rows = _rows(member, revision.document) if revision else []
    context = {
        "member": member,
        "in_force": bool(revision),
        "search": search,
        "page": page_of(request, [row for row in rows if search.upper() in row[0].key.upper()]),
    }
    return render(request, "cap/units.html", context)


@require_safe
@for_roles(Role.CHAIR)
def whole_plan(request: HttpRequest, member: Member) -> HttpResponse:
    return render(request, "cap/unit.html", _set_up(member, ""))


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR, Role.STATION)
def station_unit(request: HttpRequest, member: Member, call_sign: str) -> HttpResponse:
    if not (member.is_chair or member.operates(call_sign)):
        raise PermissionDenied("You may see only your own station's unit.")
    revision = member.plan.in_force()
    station = revision.document.station(call_sign) if revision else None
    if revision is None or station is None:
        raise Http404("The station is not in the plan that is in force.")
    if request.method == "POST":
        _stop_watching(member, station)
        messages.success(request, "The unit is no longer watched, until it polls again.")
        return redirect(request.path)
    fetches = Fetch.objects.filter(alert__plan=member.plan, call_sign=call_sign)
    _, listed = Feed(revision, station).read()
    fetched = set(fetches.filter(alert__in=[row.pk for row in listed]).values_list("alert"))
    context = _set_up(member, call_sign) | {
        "station": station,
        "unit": units_of(member.plan, revision.document).get(call_sign),
        "fetches": fetches.select_related("alert")[:FETCHES_SHOWN],
        "unfetched": [row for row in listed if (row.pk,) not in fetched],
    }
    return render(request, "cap/unit.html", context)


def _rows(
    member: Member, document: PlanDocument
) -> list[tuple[Station, Unit | None, Fetch | None]]:
    """Units that have stopped come first, then those that poll."""
    units, fetches = units_of(member.plan, document), _latest_fetches(member.plan)
    rows = [
        (station, units.get(station.key), fetches.get(station.key))
        for station in document.participants
        if member.is_chair or member.operates(station.key)
    ]
    return sorted(rows, key=lambda row: (row[1] is None, not (row[1] and row[1].has_stopped)))


def _latest_fetches(plan: Plan) -> dict[str, Fetch]:
    by_station = Fetch.objects.filter(alert__plan=plan).order_by().values("call_sign")
    latest = Fetch.objects.filter(pk__in=by_station.annotate(last=Max("pk")).values("last"))
    return {fetch.call_sign: fetch for fetch in latest.select_related("alert")}


def _set_up(member: Member, call_sign: str) -> dict[str, Any]:
    plan = member.plan
    pin = FeedPin.objects.get_or_create(plan=plan, call_sign=call_sign)[0].pin
    feed = address("feed", slug=plan.slug, call_sign=call_sign, pin=pin)
    service = feed.removesuffix("/feed")
    # A unit needs the certificate before the first alert, which would otherwise make it.
    if not signers.in_use(plan).filter(agency="").exists():
        signers.signer_for(plan, "")
    return {
        "member": member,
        "sage": service.removesuffix(f"/{SERVICE}").partition("://")[2],
        "easycap": service,
        "dasdec": feed,
        "is_plain_http": urlsplit(settings.EAS_BASE_URL).scheme != "https",
        "certificates": signers.in_use(plan),
        "outside_signers": TrustedSigner.objects.filter(plan=plan),
    }


@transaction.atomic
def _stop_watching(member: Member, station: Station) -> None:
    deleted, _ = Unit.objects.filter(plan=member.plan, call_sign=station.key).delete()
    if deleted:
        summary = f"Stopped watching the certified unit of {station.key}."
        journal.record(member.plan, member.user, "cap.unit_retired", summary, subject=station.key)
