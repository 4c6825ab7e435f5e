"""A station's page: what it monitors and what it must do. Also a change of call sign."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from plans.access import EDITING_ROLES, Member
from plans.calendar.relaying import relay_limit_in_words
from plans.document import (
    PlanDocument,
    PlanError,
    Requirement,
    Station,
    designation_name,
    monitoring_of,
)
from plans.document.renaming import renamed_in_draft
from plans.document.stations import MONITORABLE
from plans.places.table import place_name
from plans.revisions.drafts import revise
from plans.web.guards import ANY_ROLE, for_roles
from plans.workbench.neighbours import dependents_link, station_links
from plans.workbench.pages.records import linked, record_context
from plans.workbench.viewing import Viewing, viewing
from plans.workbench.wording import reference


@for_roles(*ANY_ROLE)
def station_page(request: HttpRequest, member: Member, call_sign: str) -> HttpResponse:
    view = viewing(member, request.GET.get("revision"))
    if not (view.pinned or view.document.station(call_sign)) and view.in_force:
        view = viewing(member, "in-force")  # the draft drops it, but it is still on the air
    if not view.document.station(call_sign):
        for renamed in view.document.stations:
            if call_sign in renamed.former_call_signs:
                return redirect(view.url("stations", renamed.key))
    station: Station = view.record("stations", call_sign)
    monitoring = monitoring_of(view.document, station, view.today)
    assigned = {key for each in monitoring.requirements for key in each.used}
    serving = view.in_force and view.in_force.document.station(call_sign)
    own_links = [] if station.outside else station_links(member, call_sign, on_air=bool(serving))
    context = record_context(view, "stations", station) | {
        "designations": [designation_name(each) for each in station.designations],
        "monitoring": monitoring,
        "relay_limit": relay_limit_in_words(view.document, station),
        "requirements": [_requirement(view, each) for each in monitoring.requirements],
        "assumed": any(each.assumed for each in monitoring.requirements),
        "extra_sources": _links(view, [key for key in monitoring.sources if key not in assigned]),
        "service_area": [place_name(code) for code in view.document.service_area(station)],
        "links": [*own_links, *dependents_link(member, call_sign)],
    }
    return render(request, "workbench/station.html", context)


def _links(view: Viewing, keys: Any) -> list[tuple[str, str]]:
    return linked(view, [reference(view.document, MONITORABLE, key) for key in keys])


def _requirement(view: Viewing, requirement: Requirement) -> dict[str, Any]:
    return {
        **requirement._asdict(),
        "alternatives": _links(view, requirement.alternatives),
        "used": _links(view, requirement.used),
        "url": view.url("assignments", requirement.assignment),
    }


class CallSignForm(forms.Form):
    call_sign = forms.CharField(label="New call sign")


@for_roles(*EDITING_ROLES)
def change_call_sign(request: HttpRequest, member: Member, call_sign: str) -> HttpResponse:
    view, form = viewing(member), CallSignForm(request.POST or None)
    view.record("stations", call_sign)
    if form.is_valid():
        new = form.cleaned_data["call_sign"].upper()
        last = member.plan.revisions.exclude(effective_at=None).order_by("number").last()
        published = last.document if last else PlanDocument()
        try:
            revise(
                member.plan,
                member.user,
                lambda draft: renamed_in_draft(draft, published, call_sign, new),
            )
        except PlanError as error:
            form.add_error("call_sign", error.problems[0].sentence)
        else:
            messages.success(request, f"In the draft, {call_sign} is now {new}.")
            return redirect(view.url("stations", new))
    enrolled = member.plan.participants.filter(call_sign=call_sign).exists()
    context = {"view": view, "form": form, "call_sign": call_sign, "enrolled": enrolled}
    return render(request, "workbench/call_sign.html", context)
