"""What certified units poll: Atom feeds by plan and by station, and each message and its audio."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import wraps
from typing import Any
from uuid import UUID

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.db.models import Exists, Max, OuterRef, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.cache import get_conditional_response
from django.utils.http import http_date, quote_etag
from django.views.decorators.http import require_safe

from alerts.cap.outgoing.changes import Listing, stamped
from alerts.cap.outgoing.models import Published
from alerts.cap.outgoing.pins import opened_by
from alerts.cap.outgoing.publishing import earlier_alerts
from alerts.cap.units.polls import note_poll
from alerts.delivery.relay import Duty, decide
from alerts.models import Alert
from codec.audio.writing import MP3_TYPE
from codec.cap.feeds import ATOM_MEDIA_TYPE, Entry, write_feed
from codec.cap.message import MEDIA_TYPE
from codec.same.location import ALL_US
from plans.document import PlanDocument, Station
from plans.models import Plan, Revision
from plans.revisions.handover import hand_over
from plans.web.downloads import save_as

# Last-Modified counts whole seconds, so it is withheld until no change can share its second.
SETTLING = timedelta(seconds=5)


def feed_url(plan: Plan, call_sign: str = "") -> str:
    """Without the PIN."""
    if call_sign:
        return settings.EAS_BASE_URL + reverse("cap-station-feed", args=[plan.slug, call_sign])
    return settings.EAS_BASE_URL + reverse("cap-feed", args=[plan.slug])


def revision_in_force(slug: str) -> Revision:
    revision = get_object_or_404(Plan, slug=slug).in_force()
    if revision is None:
        raise Http404("The plan is not in force.")
    return revision


class WrongPin(Exception):
    pass


@dataclass(frozen=True)
class Feed:
    """The plan's feed, or one station's."""

    revision: Revision
    station: Station | None

    @property
    def title(self) -> str:
        whose = f" for {self.station.key}" if self.station else ""
        return f"{self.revision.plan.name} EAS feed{whose}"

    def read(self) -> tuple[datetime, list[Published]]:
        """When the feed last changed, and what it lists."""
        call_sign = self.station.key if self.station else ""
        return stamped(self.revision.plan, call_sign, self._listing)

    def holds(self, published: Published) -> bool:
        return _concerns(published.alert, self.revision.document, self.station)

    def response(
        self, request: HttpRequest, url: str, updated: datetime, entries: Iterable[Entry]
    ) -> HttpResponse:
        body = write_feed(url=url, title=self.title, updated=updated, entries=entries)
        has_settled = timezone.now() - updated > SETTLING
        return conditional(request, body, ATOM_MEDIA_TYPE, updated if has_settled else None)

    def entry(self, published: Published, url: str) -> Entry:
        alert = published.alert
        about = next((each for each in (alert, *earlier_alerts(alert)) if each.header), alert)
        # Units pick entries by state, so a national message names the plan's own states too.
        covered = self.revision.document.places if ALL_US in about.locations else ()
        return Entry(
            id=url,
            link=url,
            title=about.event,
            updated=published.published_at,
            event=about.event,
            states=tuple(dict.fromkeys(code[1:3] for code in (*about.locations, *sorted(covered)))),
        )

    def _listing(self) -> Listing[list[Published]]:
        now = timezone.now()
        rows = list(filter(self.holds, _listed(self.revision.plan, now)))
        content = repr([self.title, *(self.entry(row, str(row.pk)) for row in rows)])
        return Listing(rows, content, lambda: _last_change(self.revision, now))


def open_feed(request: HttpRequest, slug: str, call_sign: str, pin: str = "") -> Feed:
    """The PIN comes from the path, or else from the query."""
    revision = revision_in_force(slug)
    if revision.handover_due:
        hand_over(revision.plan)
    is_open = revision.document.settings.public_alert_page and not call_sign
    present = (
        "" if is_open else opened_by(revision.plan, call_sign, pin or request.GET.get("pin", ""))
    )
    if present is None:
        raise WrongPin
    station = revision.document.station(present)
    if call_sign and station is None:
        raise Http404("The station is not in the plan.")
    return Feed(revision, station)


def for_units(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """A view that equipment polls: it has no sign-in, and refuses in plain text."""

    @login_not_required
    @require_safe
    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except WrongPin:
            return HttpResponse("This feed needs its PIN.", "text/plain", status=403)

    return guarded


@for_units
def feed(request: HttpRequest, slug: str, call_sign: str = "") -> HttpResponse:
    opened = open_feed(request, slug, call_sign)
    plan, (updated, rows) = opened.revision.plan, opened.read()
    note_poll(request, plan, opened.station)
    entries = [opened.entry(row, settings.EAS_BASE_URL + row.get_absolute_url()) for row in rows]
    return opened.response(request, feed_url(plan, call_sign), updated, entries)


@login_not_required
@require_safe
def message(request: HttpRequest, alert_id: UUID) -> HttpResponse:
    """Open to whoever has the address: equipment follows a feed's links with no credentials."""
    published = get_object_or_404(Published, pk=alert_id)
    response = conditional(request, bytes(published.document), MEDIA_TYPE, published.published_at)
    # A browser must save another system's XML, and never run it as a page of ours.
    save_as(response, f"{alert_id}.xml")
    return response


@login_not_required
@require_safe
def audio(request: HttpRequest, alert_id: UUID) -> HttpResponse:
    published = get_object_or_404(Published, pk=alert_id)
    if not published.audio:
        raise Http404("The alert has no voice message.")
    return conditional(request, bytes(published.audio), MP3_TYPE, published.published_at)


def conditional(
    request: HttpRequest, body: bytes, content_type: str, changed: datetime | None = None
) -> HttpResponse:
    etag = quote_etag(hashlib.sha256(body).hexdigest()[:32])
    response = HttpResponse(body, content_type, headers={"ETag": etag, "Cache-Control": "no-cache"})
    stamp = int(changed.timestamp()) if changed else None
    if stamp:
        response["Last-Modified"] = http_date(stamp)
    return get_conditional_response(request, etag, stamp, response) or response


def _listed(plan: Plan, now: datetime) -> list[Published]:
    """Newest first. A withdrawn alert goes at once, so a unit that was away cannot air it."""
    replaced = Exists(Alert.objects.ending(OuterRef("alert")))
    current = Published.objects.filter(~replaced, alert__plan=plan, listed_until__gt=now)
    related = current.select_related("alert__station", "alert__reference")
    return list(related.defer("alert__outline").order_by("-published_at"))


def _last_change(revision: Revision, now: datetime) -> datetime:
    plan = revision.plan
    moments = Published.objects.filter(alert__plan=plan).aggregate(
        added=Max("published_at"), dropped=Max("listed_until", filter=Q(listed_until__lte=now))
    )
    moments |= Alert.objects.live().filter(plan=plan).aggregate(replaced=Max("released_at"))
    known = [*moments.values(), revision.effective_at, revision.published_at]
    return min(max(filter(None, known)), now)


def _concerns(alert: Alert, document: PlanDocument, station: Station | None) -> bool:
    """A follow-up also concerns whoever had the alert that it follows."""
    if not alert.for_stations:
        return False  # a unit may not heed BLOCKCHANNEL
    if alert.for_station_only:
        return bool(station and alert.station and alert.station.call_sign == station.key)
    return station is None or any(
        decide(document, station, each.parsed_header, now=each.issued_at).decision != Duty.NEVER
        for each in (alert, *earlier_alerts(alert))
        if each.header and each.issued_at
    )
