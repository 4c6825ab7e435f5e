"""A station's own page: its connection, its messages, and its webhooks."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from alerts.delivery import feed
from alerts.delivery.acknowledgements import acknowledge, furthest
from alerts.delivery.audio import audio_response
from alerts.delivery.items import FeedItem
from alerts.delivery.live.files import StillLive
from alerts.delivery.models import Acknowledgement, Presence
from alerts.delivery.pages.forms import AnswerForm
from alerts.delivery.presence import connection_of
from alerts.delivery.relay import Duty
from codec.errors import InputError
from codec.station_api import FeedMessage
from plans.access import Member
from plans.models import Participant
from plans.tokens.issuing import tokens_of
from plans.tokens.views import STATION_MANAGERS, managed_station
from plans.web.forms import show_error
from plans.web.guards import for_roles
from plans.web.paging import page_of

MESSAGES_PER_PAGE = 20


@dataclass(frozen=True)
class Row:
    edition: FeedItem
    message: FeedMessage
    answer: Acknowledgement | None

    @property
    def duty(self) -> Duty:
        return Duty(self.message["relay"]["decision"])

    @property
    def deadline(self) -> datetime | None:
        deadline = self.message["relay"]["deadline"]
        return datetime.fromisoformat(deadline) if deadline else None

    @property
    def settled(self) -> bool:
        return bool(self.answer and self.answer.status != Acknowledgement.Status.RECEIVED)


def rows_of(station: Participant, editions: list[FeedItem]) -> list[Row]:
    alerts = [edition.alert for edition in editions]
    answers = furthest(feed.answers_of(station).filter(alert__in=alerts))
    return [
        Row(edition, message, answers.get((edition.alert.pk, station.call_sign)))
        for edition in editions
        if (message := edition.message_for(station.call_sign))
    ]


@require_safe
@for_roles(*STATION_MANAGERS)
def overview(request: HttpRequest, member: Member, call_sign: str) -> HttpResponse:
    station = managed_station(member, call_sign)
    newest_first = feed.bulletins_of(station).order_by("-position")
    page = page_of(request, newest_first.values_list("pk", flat=True), MESSAGES_PER_PAGE)
    presence = Presence.objects.filter(participant=station).first()
    tokens = tokens_of(station).count()
    context = {
        "station": station,
        "page": page,
        "rows": rows_of(station, feed.items(newest_first.filter(pk__in=list(page)))),
        "presence": presence,
        "connection": connection_of(presence, bool(tokens)),
        "tokens": tokens,
        "webhooks": station.webhooks.count(),
    }
    live = "HX-Request" in request.headers
    return render(request, f"delivery/station{'_live' if live else ''}.html", context)


@for_roles(*STATION_MANAGERS)
def message(request: HttpRequest, member: Member, call_sign: str, alert: UUID) -> HttpResponse:
    station = managed_station(member, call_sign)
    (row,) = rows_of(station, [feed.item_of(station, alert)])
    form = AnswerForm(request.POST or None)
    answers = member.operates(station.call_sign)
    if request.method == "POST" and not answers:
        raise PermissionDenied(f"Only {station}'s operators may answer for it.")
    if form.is_valid():
        try:
            acknowledge(station, alert, author=request.user, **form.cleaned_data)
        except InputError as error:
            show_error(form, error)
        else:
            messages.success(request, f"Your answer is recorded for {station}.")
            return redirect("delivery-station", member.plan.slug, call_sign)
    context = {"station": station, "row": row, "form": form, "answers": answers}
    return render(request, "delivery/message.html", context)


@require_safe
@for_roles(*STATION_MANAGERS)
def audio(
    request: HttpRequest, member: Member, call_sign: str, alert: UUID, format: str
) -> HttpResponseBase:
    try:
        return audio_response(request, managed_station(member, call_sign), alert, format=format)
    except StillLive as error:
        messages.info(request, str(error))
        return redirect("delivery-message", member.plan.slug, call_sign, alert)
