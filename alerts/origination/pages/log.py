"""The log of a plan's activations, and the journal of everything done in it."""

from datetime import tzinfo
from itertools import chain, islice

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone

from alerts.models import Alert
from alerts.origination.authority import visible_alerts
from alerts.origination.incidents.rows import Row, rows_of
from alerts.origination.models import IncidentName
from codec.same.codes import EVENTS
from plans.access import Member
from plans.calendar.wording import timestamp_words
from plans.models import Role
from plans.web.downloads import csv_download
from plans.web.guards import ANY_ROLE, for_roles
from plans.web.paging import page_of

HEADINGS = ("Released", "Mode", "Alert", "Places", "From", "Status", "Header", "Message")
INCIDENT_HEADINGS = ("Incident", "Area")
ROWS_AT_ONCE = 500


class LogFilter(forms.Form):
    q = forms.CharField(label="Search", required=False, max_length=100)
    mode = forms.ChoiceField(
        label="Show", required=False, choices=[("", "Live and practice"), *Alert.Mode.choices]
    )


@for_roles(*ANY_ROLE)
def activations(request: HttpRequest, member: Member) -> HttpResponseBase:
    form = LogFilter(request.GET)
    wanted = form.cleaned_data if form.is_valid() else {}
    alerts = visible_alerts(member).released().order_by("-released_at")
    if mode := wanted.get("mode"):
        alerts = alerts.filter(mode=mode)
    if words := wanted.get("q"):
        events = [code for code, event in EVENTS.items() if words.lower() in event.name.lower()]
        in_text = Q(text__icontains=words) | Q(header__icontains=words)
        named = IncidentName.objects.filter(name__icontains=words).values("pk")
        in_text |= Q(pk__in=named) | Q(thread__in=named)
        alerts = alerts.filter(in_text | Q(agency_name__icontains=words) | Q(event__in=events))
    if "csv" in request.GET:
        zone, unread = timezone.get_current_timezone(), alerts.iterator()
        batches = iter(lambda: rows_of(islice(unread, ROWS_AT_ONCE)), [])
        cells = (_cells(row, zone) for row in chain.from_iterable(batches))
        return csv_download("activations", HEADINGS + INCIDENT_HEADINGS, cells)
    page = page_of(request, alerts)
    context = {"member": member, "form": form, "page": page, "rows": rows_of(page)}
    return render(request, "origination/log.html", context)


def _cells(row: Row, zone: tzinfo) -> tuple[str, ...]:
    alert = row.alert
    return (
        timestamp_words(timezone.localtime(alert.released_at, zone)),
        *(alert.mode, str(alert), alert.places, alert.agency_name or alert.sender),
        *(alert.get_state_display(), alert.header, alert.text, row.name, row.where),
    )


@for_roles(Role.CHAIR)
def journal(request: HttpRequest, member: Member) -> HttpResponse:
    entries = member.plan.journal.all()
    context = {"page": page_of(request, entries), "head": entries.first()}
    return render(request, "origination/journal.html", context)
