"""The dashboard, and the banners that every page polls for."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from plans.access import Member
from plans.web.guards import ANY_ROLE, current_member, enter_plan, for_roles, members_of
from plans.web.hooks import hooks
from plans.web.shell import Notice, banners_for, notices

SIGNED_OUT = Notice(
    "warning", "You are signed out, so this page no longer updates.", "/", "Sign in"
)


def home(request: HttpRequest) -> HttpResponse:
    member = current_member(request)
    if member is None:
        return render(request, "home/no_plan.html")
    enter_plan(request, member)
    context = {
        "member": member,
        "other_plans": [other.plan for other in members_of(request) if other != member],
        "attention": notices("attention", member),
        "panels": [panel(request, member) for panel in hooks(lambda of: of.home_panel)],
    }
    return render(request, "home/home.html", context)


@for_roles(*ANY_ROLE)
def switch_plan(request: HttpRequest, member: Member) -> HttpResponse:
    return redirect("home")


@login_not_required
def banners(request: HttpRequest) -> HttpResponse:
    page = request.GET.get("on", "")
    found = banners_for(request, page) if request.user.is_authenticated else [SIGNED_OUT]
    return render(request, "includes/banners.html", {"banners": found})
