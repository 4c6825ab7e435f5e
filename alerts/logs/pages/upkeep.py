"""Equipment out of service, holds, and the export of all of a plan's logs."""

from datetime import datetime, time
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from alerts.logs import equipment, retention
from alerts.logs.access import LogDesk, at_desk
from alerts.logs.export import HEADINGS, log_rows
from alerts.logs.forms import (
    BackInServiceForm,
    EndHoldForm,
    ExtensionForm,
    HoldForm,
    OutOfServiceForm,
    PeriodForm,
)
from alerts.logs.outages import GRACE
from alerts.logs.pages.actions import Actions
from alerts.logs.timeline import PlanTimeline
from plans.access import EDITING_ROLES, Member
from plans.web.downloads import csv_download
from plans.web.guards import for_roles


@at_desk()
def equipment_page(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    actions, who = Actions(request), (desk.participant, request.user)
    outages = equipment.outages_of(desk.participant)

    def forms_for(unit: str) -> dict[str, forms.Form]:
        def extend(data: Any) -> None:
            until = datetime.combine(data["until"], time(23, 59, 59), desk.zone)
            equipment.log_extension(*who, unit, until, data["text"])

        return {
            "back": actions.form(
                BackInServiceForm,
                f"back-{unit}",
                lambda data: equipment.log_in(*who, unit, data["at"], data["text"]),
            ),
            "extend": actions.form(ExtensionForm, f"extend-{unit}", extend),
        }

    now = timezone.now()
    context = {
        "desk": desk,
        "grace": GRACE,
        "current": [
            {"outage": outage, "days_left": outage.days_left(now), **forms_for(outage.unit)}
            for outage in outages
            if outage.end is None
        ],
        "past": [outage for outage in reversed(outages) if outage.end],
        "form": actions.form(
            OutOfServiceForm,
            "out",
            lambda data: equipment.log_out(*who, data["unit"], data["at"], data["text"]),
        ),
    }
    return actions.respond("logs/equipment.html", context)


@at_desk()
def retention_page(request: HttpRequest, desk: LogDesk) -> HttpResponse:
    actions, who = Actions(request), (desk.participant, request.user)
    holds = retention.holds_of(desk.participant)

    def end_form(number: str) -> forms.Form:
        return actions.form(
            EndHoldForm,
            f"end-{number}",
            lambda data: retention.end_hold(*who, number, data["text"]),
        )

    context = {
        "desk": desk,
        "keep_from": retention.keep_from(timezone.localdate(), holds),
        "holds": [(h, None if h.ended else end_form(h.placed.reference)) for h in reversed(holds)],
        "form": actions.form(HoldForm, "hold", lambda data: retention.place_hold(*who, **data)),
    }
    return actions.respond("logs/retention.html", context)


@require_safe
@for_roles(*EDITING_ROLES)
def plan_export(request: HttpRequest, member: Member) -> HttpResponseBase:
    form = PeriodForm(request.GET) if request.GET else PeriodForm.recent()
    if not form.is_valid():
        return render(request, "logs/export.html", {"form": form})
    plan, first, last = member.plan, form.cleaned_data["first"], form.cleaned_data["last"]
    rows = log_rows(plan.participants.filter(continued_as=None), PlanTimeline.of(plan), first, last)
    return csv_download(f"{plan.slug}-logs-{first}-{last}", HEADINGS, rows)
