"""Declaring an alert false, which takes a confirmation, and withdrawing that."""

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from alerts.models import Alert
from alerts.origination import false_alerts, follow_ups, limits
from alerts.origination.incidents.names import name_of
from alerts.origination.models import FalseAlert
from alerts.origination.pages.guards import for_alert
from plans.access import Member
from plans.web.errors import FieldErrors
from plans.web.forms import show_error


class WithdrawalForm(forms.Form):
    reason = forms.CharField(
        label="Why it was not false after all",
        help_text="This is logged, and sent to the chair.",
        max_length=limits.MAX_REASON_LENGTH,
    )


@never_cache
@for_alert
def declare(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    if request.method == "POST":
        return redirect(false_alerts.declare_false(member, alert))
    if Alert.Kind.CORRECTION not in follow_ups.offered(member, alert):
        raise PermissionDenied("It has been corrected already, or is not your agency's to correct.")
    return render(
        request, "origination/declare_false.html", {"alert": alert, "name": name_of(alert)}
    )


@never_cache
@for_alert
def withdraw(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    declared = get_object_or_404(FalseAlert, alert=alert)
    false_alerts.require_reporter(member, declared)
    form = WithdrawalForm(request.POST or None)
    if form.is_valid():
        try:
            false_alerts.withdraw(member, alert, **form.cleaned_data)
        except FieldErrors as error:
            show_error(form, error)
        else:
            messages.success(request, "The alert is no longer marked false. Nothing was sent.")
            return redirect(alert)
    context = {"alert": alert, "declared": declared, "form": form}
    status = 400 if form.errors else 200
    return render(request, "origination/withdraw_false.html", context, status=status)
