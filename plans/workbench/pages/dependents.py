"""The page that says which plans and stations depend on a call sign."""

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from plans.access import EDITING_ROLES, Member
from plans.in_force.dependents import dependents_of
from plans.web.guards import for_roles
from plans.web.paging import page_of


class CallSignQuery(forms.Form):
    call_sign = forms.CharField(label="Call sign", max_length=64)


@require_safe
@for_roles(*EDITING_ROLES)
def dependents_page(request: HttpRequest, member: Member) -> HttpResponse:
    form = CallSignQuery(request.GET if "call_sign" in request.GET else None)
    found = dependents_of(member, form.cleaned_data["call_sign"]) if form.is_valid() else None
    context = {
        "plan": member.plan,
        "form": form,
        "found": found,
        "page": found and page_of(request, found.listeners),
    }
    return render(request, "workbench/dependents.html", context)
