"""Each agency's readiness, its COG, and the administrator's addresses."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from alerts.ipaws import cogs, demonstrations, readiness
from alerts.ipaws.addresses import set_addresses
from alerts.ipaws.models import Addresses, Cog, Demonstration
from alerts.ipaws.pages.forms import AddressesForm, CogForm
from alerts.ipaws.people import ROLES, agencies_of
from codec.errors import InputError
from plans.access import Member
from plans.document import Agency
from plans.models import Role
from plans.web.forms import show_error
from plans.web.guards import for_roles

DEMONSTRATIONS_SHOWN = 24


@never_cache
@require_safe
@for_roles(*ROLES)
def overview(request: HttpRequest, member: Member) -> HttpResponse:
    agencies = agencies_of(member)
    held: dict[str, list[Cog]] = {}
    for cog in cogs.in_use(plan=member.plan).order_by("agency", "is_for_lab"):
        if member.is_chair or cog.agency in agencies:
            held.setdefault(cog.agency, []).append(cog)
    cards = [_card(own, agencies.get(key)) for key, own in held.items()]
    context = {
        "member": member,
        "addresses": Addresses.current(),
        "cards": cards,
        "without": [agency.name for key, agency in agencies.items() if key not in held],
        "is_busy": any(card["is_busy"] for card in cards),
    }
    return render(request, "ipaws/overview.html", context)


def _card(held: list[Cog], agency: Agency | None) -> dict[str, Any]:
    cog = held[0]
    record = list(demonstrations.record_of(cog.plan, cog.agency)[:DEMONSTRATIONS_SHOWN])
    is_sending = any(one.state == Demonstration.State.SENDING for one in record)
    return {
        "name": agency.name if agency else f"{cog.agency} (no longer in the plan)",
        "cog": cog,
        "held": held,
        "gaps": readiness.gaps_in_grant(cog, agency) if agency else [],
        "standing": demonstrations.standing_of(cog.plan, cog.agency),
        "record": record,
        "is_busy": is_sending or cog.is_being_checked,
    }


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR)
def add_cog(request: HttpRequest, member: Member) -> HttpResponse:
    form = CogForm(agencies_of(member), request.POST or None, request.FILES or None)
    if form.is_valid():
        agency, is_for_lab = form.cleaned_data["agency"], form.cleaned_data["is_for_lab"]
        try:
            cog = cogs.install(
                member.plan, member.user, agency, form.logon(), is_for_lab=is_for_lab
            )
        except InputError as error:
            show_error(form, error)
        else:
            readiness.queue_due_checks()
            messages.success(request, f"{cog} has been added.")
            return redirect("ipaws", member.plan.slug)
    return render(request, "ipaws/cog_form.html", {"member": member, "form": form})


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR)
def remove_cog(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    cog = get_object_or_404(cogs.in_use(plan=member.plan), pk=pk)
    if request.method == "GET":
        return render(request, "ipaws/cog_remove.html", {"member": member, "cog": cog})
    cogs.retire(cog, member.user)
    messages.success(request, f"{cog} has been removed.")
    return redirect("ipaws", member.plan.slug)


@require_POST
@for_roles(*ROLES)
def check_now(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    cog = get_object_or_404(cogs.in_use(plan=member.plan, is_for_lab=False), pk=pk)
    if cog.agency not in agencies_of(member):
        raise PermissionDenied("Only the agency's officials or the chair may do that.")
    if not cog.is_being_checked:
        readiness.queue_check(cog)
    return redirect("ipaws", member.plan.slug)


@require_POST
@for_roles(*ROLES)
def demonstrate(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    cog = get_object_or_404(cogs.in_use(plan=member.plan), pk=pk)
    try:
        demonstrations.start(member, cog.agency)
    except InputError as error:
        messages.error(request, str(error))
    return redirect("ipaws", member.plan.slug)


@require_http_methods(["GET", "POST"])
def addresses(request: HttpRequest) -> HttpResponse:
    if not getattr(request.user, "is_superuser", False):
        raise PermissionDenied("Only the portal's administrator may do that.")
    current = Addresses.current()
    form = AddressesForm(request.POST or None, initial=vars(current))
    if form.is_valid():
        try:
            set_addresses(request.user, **form.cleaned_data)
        except InputError as error:
            show_error(form, error)
        else:
            cogs.in_use().update(asked_at=None)  # what was learnt, was learnt of another address
            readiness.queue_due_checks()
            messages.success(request, "The addresses are saved.")
            return redirect("ipaws-addresses")
    return render(request, "ipaws/addresses.html", {"form": form, "addresses": current})
