"""The part of an alert's page that says what IPAWS did with it."""

from dataclasses import replace
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from alerts.ipaws import deciding, record, settling
from alerts.ipaws.models import Posting
from alerts.ipaws.outcomes import headline, is_troubled, rows_of
from alerts.ipaws.pages.stand_in import arrivals_for
from alerts.ipaws.people import ROLES
from codec.cap.channels import CHANNELS
from codec.errors import InputError
from codec.ipaws.rules import SENT_WITHIN
from plans.access import Member
from plans.web.downloads import download
from plans.web.guards import ANY_ROLE, for_roles


@never_cache
@require_safe
@for_roles(*ANY_ROLE)
def panel(request: HttpRequest, member: Member, alert_id: UUID) -> HttpResponse:
    """Polled. It answers 204 while the posting is as the page shows it."""
    posting = get_object_or_404(Posting, pk=alert_id, alert__plan=member.plan)
    loses_stations = posting.state == Posting.State.STOPPED and deciding.loses_stations(posting)
    shown = f"{posting.state}-{posting.turn}-{posting.needs_attention}-{loses_stations}"
    if request.GET.get("shown") == shown:
        return HttpResponse(status=204)
    entries = record.entries(member.plan).filter(subject=str(alert_id)).defer("details")
    rows = rows_of(posting)
    if settling.overtaken(posting.alert):  # nobody must be urged to send it another way
        rows = [replace(row, next_step="") for row in rows]
    context = {
        "member": member,
        "posting": posting,
        "shown": shown,
        "headline": headline(posting),
        "rows": rows,
        "unticked": [name for key, name in CHANNELS.items() if key not in posting.alert.channels],
        "is_troubled": any(row.next_step for row in rows),
        "went_well": posting.state == Posting.State.TAKEN and not is_troubled(posting),
        "deadline": posting.sent + SENT_WITHIN,
        "may_decide": deciding.may_decide(member, posting.alert),
        "obstacle": deciding.obstacle(posting),
        "late_notice": deciding.WITHOUT_STATIONS if loses_stations else "",
        "entries": entries if member.has(*ROLES) else (),
        "rung": [one for one in arrivals_for([str(alert_id)]) if one.rang_phones],
    }
    return render(request, "ipaws/panel.html", context)


@require_POST
@for_roles(*ANY_ROLE)
def decide(request: HttpRequest, member: Member, alert_id: UUID) -> HttpResponse:
    alert = get_object_or_404(Posting, pk=alert_id, alert__plan=member.plan).alert
    decision = deciding.post_again if request.POST.get("decision") == "again" else deciding.leave
    try:
        decision(member, alert)
    except InputError as error:
        messages.error(request, str(error))
    return redirect(alert)


@require_safe
@for_roles(*ROLES)
def journal_entry(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    entry = get_object_or_404(record.entries(member.plan), pk=pk)
    name = f"{entry.action.replace('.', '-')}-{entry.sequence}.txt"
    return download(entry.details["body"] or entry.summary, "text/plain; charset=utf-8", name)
