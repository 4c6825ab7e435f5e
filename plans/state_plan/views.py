"""The State plan page: what drawing on it would change, and taking that up."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.document import PlanKind
from plans.revisions.drafts import DraftMoved
from plans.state_plan.offers import offer_at, stamp_of, state_plans_for, take_up
from plans.web.guards import for_roles
from plans.web.paging import page_of
from plans.workbench.changes import Comparison
from plans.workbench.viewing import viewing

MOVED = "One of the two plans changed meanwhile, so nothing was saved. Here is how they stand now."


@require_http_methods(["GET", "HEAD", "POST"])
@for_roles(*EDITING_ROLES)
def state_plan(request: HttpRequest, member: Member) -> HttpResponse:
    if request.method == "POST":
        return _take_up(request, member)
    view = viewing(member)
    document = view.revision.document
    states, current = state_plans_for(document), document.settings.state_plan
    stopping = bool(current) and "stop" in request.GET
    only = states[0].plan.slug if len(states) == 1 else ""
    slug = "" if stopping else request.GET.get("state") or current or only
    context: dict[str, Any] = {
        "view": view,
        "is_state": document.settings.kind is PlanKind.STATE,
        "others": [each for each in states if each.plan.slug != slug],
        "settings_url": view.url("settings", "plan"),
        "current": current,
        "slug": slug,
    }
    if slug or stopping:
        try:
            offer = offer_at(document, slug)
        except InputError as error:
            context["error"] = error
        else:
            page = page_of(request, offer.changes)
            context |= {
                "offer": offer,
                "is_to_come": offer.state and offer.state != offer.state.plan.in_force(),
                "stamp": stamp_of(view.revision, offer),
                "page": page,
                "changes": Comparison(document, offer.drawing.document).describe(page),
            }
    return render(request, "state_plan/page.html", context)


def _take_up(request: HttpRequest, member: Member) -> HttpResponse:
    try:
        offer = take_up(member, request.POST.get("state", ""), stamp=request.POST.get("stamp", ""))
    except DraftMoved:
        messages.warning(request, MOVED)
    except InputError as error:
        messages.error(request, f"Nothing was saved. {error}")
    else:
        done = f"now draws on {offer.state_name}" if offer.state else "draws on no state plan"
        messages.success(request, f"The draft {done}. Publish it to put that in force.")
        return redirect("proof-page", member.plan.slug)
    return redirect("state-plan", member.plan.slug)
