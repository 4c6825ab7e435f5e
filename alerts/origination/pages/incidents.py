"""Pages that change an incident: name it, raise it, extend it, or end it for part of its area."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from alerts.models import Alert
from alerts.origination import limits
from alerts.origination.incidents import changes, names
from alerts.origination.incidents.pieces import area_without, pieces_of
from alerts.origination.pages.guards import for_alert
from codec.same.duration import MAX_DURATION_MINUTES
from codec.same.visual import local_time
from codec.text import listed
from plans.access import Member
from plans.web.errors import Conflict, FieldErrors
from plans.web.forms import show_error


class ExtendForm(forms.Form):
    def __init__(self, data: Any, alert: Alert) -> None:
        super().__init__(data)
        zone = timezone.get_current_timezone()
        ends = [
            (minutes, local_time(end, zone))
            for minutes, end in changes.longer_durations(alert).items()
        ]
        # Any number will do: the choices move on while the page is open.
        self.fields["duration_minutes"] = forms.IntegerField(
            label="Keep it in force until",
            min_value=1,
            max_value=MAX_DURATION_MINUTES,
            initial=ends[0][0] if ends else None,
            widget=forms.RadioSelect(choices=ends),
        )


class EndPartForm(forms.Form):
    pieces = forms.TypedMultipleChoiceField(
        label="Take these out of the area",
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    ended = forms.CharField(label="The danger is over in", max_length=limits.MAX_BLANK_LENGTH)
    remains = forms.CharField(label="It still stands in", max_length=limits.MAX_BLANK_LENGTH)

    def __init__(self, data: Any, alert: Alert) -> None:
        super().__init__(data)
        self.alert, self.labels = alert, [piece.label for piece in pieces_of(alert)]
        fields: Any = self.fields
        fields["pieces"].choices = list(enumerate(self.labels))
        if len(self.labels) < 2:
            del fields["pieces"]
            return
        for name in ("ended", "remains"):
            fields[name].required = False
            fields[name].help_text = "Left empty, the names above are used."

    def choice(self) -> dict[str, Any]:
        given = self.cleaned_data
        words = {"ended": given["ended"], "remains": given["remains"]}
        if not (out := set(given.get("pieces", ()))):
            return words
        if len(out) == len(self.labels):
            raise FieldErrors({"pieces": "That ends it everywhere. Send an all clear instead."})
        ended = listed(label for at, label in enumerate(self.labels) if at in out)
        remains = listed(label for at, label in enumerate(self.labels) if at not in out)
        words = {"ended": words["ended"] or ended, "remains": words["remains"] or remains}
        return words | area_without(self.alert, out)


@require_POST
@for_alert
def rename(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    try:
        names.rename(member, alert, request.POST.get("name", ""))
    except FieldErrors as error:
        messages.error(request, str(error))
    return redirect(alert)


@require_POST
@for_alert
def raise_to_evacuation(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    return redirect("alert-edit", changes.raise_to_evacuation(member, alert).pk)


@never_cache
@for_alert
def extend(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    _require(member, alert, changes.EXTEND)
    form = ExtendForm(request.POST or None, alert)
    if form.is_valid():
        try:
            return redirect(changes.extend(member, alert, **form.cleaned_data))
        except FieldErrors as error:
            show_error(form, error)
    return _page(request, "origination/extend.html", alert, form)


@never_cache
@for_alert
def end_part(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    _require(member, alert, changes.END_PART)
    form = EndPartForm(request.POST or None, alert)
    if form.is_valid():
        try:
            update = changes.end_part(member, alert, **form.choice())
        except FieldErrors as error:
            show_error(form, error)
        else:
            # Free words and a single shape are for their author to change.
            reworded = "where" in update.wording.get("blanks", {})
            redrawn = not update.shapes or update.shapes != alert.shapes
            return redirect(update) if reworded and redrawn else redirect("alert-edit", update.pk)
    return _page(request, "origination/end_part.html", alert, form)


def _require(member: Member, alert: Alert, change: str) -> None:
    if change in changes.changes_offered(member, alert):
        return
    if Alert.objects.ending(alert.pk).exists():
        raise Conflict("This alert has been followed by another already. Start from that one.")
    raise PermissionDenied("Only an official of the agency that sent a warning may change it.")


def _page(request: HttpRequest, template: str, alert: Alert, form: forms.Form) -> HttpResponse:
    context = {
        "alert": alert,
        "form": form,
        "name": names.name_of(alert),
        "where": names.where_of(alert),
    }
    return render(request, template, context, status=400 if form.errors else 200)
