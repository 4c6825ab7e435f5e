"""The feeds again, under the paths of IPAWS's EAS service, which Sage and EASyCAP units ask for.

A unit adds to the address that it is given, so the PIN goes in the path. What is known of these
units is second-hand, and none has been tried.
"""

from urllib.parse import urlencode
from uuid import UUID

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse

from alerts.cap.outgoing import feeds
from alerts.cap.outgoing.models import Published
from alerts.cap.units.polls import note_fetch, note_poll

SERVICE = "IPAWSOPEN_EAS_SERVICE/rest"


def address(page: str, **arguments: object) -> str:
    given = {name: value for name, value in arguments.items() if value}
    return settings.EAS_BASE_URL + reverse(f"cap-unit-{page}", kwargs=given)


@feeds.for_units
def update(request: HttpRequest, slug: str, call_sign: str = "", pin: str = "") -> HttpResponse:
    """The feed without its entries, so that a unit can see cheaply whether it has changed."""
    opened = feeds.open_feed(request, slug, call_sign, pin)
    updated, _ = opened.read()
    note_poll(request, opened.revision.plan, opened.station)
    return opened.response(request, _beside(request, "feed"), updated, [])


@feeds.for_units
def feed(request: HttpRequest, slug: str, call_sign: str = "", pin: str = "") -> HttpResponse:
    opened = feeds.open_feed(request, slug, call_sign, pin)
    updated, rows = opened.read()
    note_poll(request, opened.revision.plan, opened.station)
    entries = [opened.entry(row, _beside(request, "message", alert_id=row.pk)) for row in rows]
    return opened.response(request, _beside(request, "feed"), updated, entries)


@feeds.for_units
def message(
    request: HttpRequest, slug: str, alert_id: UUID, call_sign: str = "", pin: str = ""
) -> HttpResponse:
    opened = feeds.open_feed(request, slug, call_sign, pin)
    published = get_object_or_404(Published, pk=alert_id, alert__plan=opened.revision.plan)
    if not opened.holds(published):
        raise Http404("There is no such message in this feed.")
    note_fetch(request, opened.station, published.alert)
    return feeds.message(request, alert_id)


def _beside(request: HttpRequest, page: str, **more: object) -> str:
    """Another address of the same feed, with the PIN where the unit put it."""
    assert request.resolver_match
    pin = request.GET.get("pin")
    query = f"?{urlencode({'pin': pin})}" if pin else ""
    return address(page, **request.resolver_match.kwargs, **more) + query
