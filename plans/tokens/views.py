"""The token pages: a person's own, and a station's."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from codec.errors import InputError
from plans.access import Member, station_named
from plans.models import Participant, Role
from plans.tokens import issuing
from plans.tokens.forms import TokenForm
from plans.web.forms import show_error
from plans.web.guards import for_roles

STATION_MANAGERS = (Role.STATION, Role.CHAIR)


def managed_station(member: Member, call_sign: str) -> Participant:
    """A station whose connection this person may change: their own, or any if they chair."""
    station = station_named(member.plan, call_sign)
    if not (member.is_chair or member.operates(station.call_sign)):
        raise PermissionDenied(f"Only {call_sign}'s operators and the chair may see this.")
    return station


@never_cache
def own_tokens(request: HttpRequest) -> HttpResponse:
    # Reading is the safe default for a person, whose token can do all that they can.
    reading = [scope for scope in issuing.scopes_for(request.user) if scope.endswith(":read")]
    return _tokens_page(request, request.user, reading)


@never_cache
@for_roles(*STATION_MANAGERS)
def station_tokens(request: HttpRequest, member: Member, call_sign: str) -> HttpResponse:
    station = managed_station(member, call_sign)
    return _tokens_page(request, station, list(issuing.scopes_for(station)), station=station)


def _tokens_page(
    request: HttpRequest, owner: Any, suggested: list[str], **context: Any
) -> HttpResponse:
    tokens = issuing.tokens_of(owner)
    if "revoke" in request.POST:
        for token in tokens:
            if str(token.pk) == request.POST["revoke"]:
                issuing.revoke(token, request.user)
                messages.success(request, f"“{token.name}” is revoked. It no longer works.")
        return redirect(request.path)
    form = TokenForm(
        request.POST or None, offered=issuing.scopes_for(owner), initial={"scopes": suggested}
    )
    if form.is_valid():
        try:
            context["secret"] = issuing.issue(owner, request.user, **form.cleaned_data)
        except InputError as error:
            show_error(form, error)
    context |= {"form": form, "tokens": tokens, "portal": settings.EAS_BASE_URL}
    return render(request, "tokens/tokens.html", context)
