"""The compose page: a new draft, or one being edited. The same address takes its autosaves."""

import math
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from alerts.models import Alert
from alerts.origination import drafts, recordings
from alerts.origination.authority import (
    author_authorities,
    authorities_of,
    require_author,
    revision_in_force,
)
from alerts.origination.pages.forms import ComposeForm
from alerts.origination.pages.guards import for_alert
from alerts.origination.pages.place_picker import PlacePicker, place_picker
from alerts.origination.pages.where import Where, take_area
from alerts.origination.preview import Preview
from alerts.origination.telephone import callers_alerts
from alerts.origination.wording.templates import find_template, start_from, templates_for
from codec.errors import InputError
from plans.access import Member
from plans.models import Role
from plans.web.errors import FieldErrors
from plans.web.forms import show_error
from plans.web.guards import for_roles


@for_roles(Role.ORIGINATOR)
def start(request: HttpRequest, member: Member) -> HttpResponse:
    return render(request, "origination/start.html", start_context(member))


def start_context(member: Member) -> dict[str, Any]:
    revision = member.plan.in_force()
    offices = authorities_of(member, revision.document) if revision else []
    return {
        "member": member,
        "in_force": revision,
        "offices": offices,
        "templates": templates_for(member, offices),
    }


@never_cache
@for_roles(Role.ORIGINATOR)
def new(request: HttpRequest, member: Member, mode: str) -> HttpResponse:
    revision = member.plan.in_force()
    if revision is None:
        return redirect("alert-start", member.plan.slug)
    alert = drafts.new_draft(member, mode)
    offices = author_authorities(alert, revision.document)
    content: dict[str, Any] = {"locations": place_picker(offices, revision.document).only_choice}
    if key := request.GET.get("template"):
        try:
            start_from(alert, find_template(member, offices, key))
        except Http404:
            if request.method != "POST":  # a template deleted meanwhile must not lose the form
                raise
    drafts.apply_changes(alert, {} if request.POST else content, revision.document)
    if request.method == "POST":
        alert = _draft_of_this_form(request, member, alert)
    return _compose(request, member, alert)


def _draft_of_this_form(request: HttpRequest, member: Member, fresh: Alert) -> Alert:
    """The page names its draft before it exists, so that sending it twice makes only one."""
    given = ComposeForm(request.POST, fresh, [], []).changes().get("draft")
    stored = Alert.objects.filter(pk=given).first() if given else None
    if stored and (stored.plan, stored.author, stored.mode) != (
        member.plan,
        member.user,
        fresh.mode,
    ):
        raise PermissionDenied("That is not your draft.")
    fresh.pk = given or fresh.pk
    return stored or fresh


@never_cache
@for_alert
def edit(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    require_author(member, alert)
    return _compose(request, member, alert)


def _compose(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    autosave = request.POST.get("step") == "autosave"
    if alert.released_at:
        return JsonResponse({"released": alert.get_absolute_url()}) if autosave else redirect(alert)
    document = revision_in_force(alert.plan).document
    offices = author_authorities(alert, document)
    picker = place_picker(offices, document)
    if alert.source == Alert.Source.TELEPHONE and not (request.POST or alert.event):
        alert.locations = alert.locations or picker.only_choice
    events = [event for office in offices for event in office.events]
    form = ComposeForm(request.POST or None, alert, events, picker.codes)
    if form.is_bound:
        changes = form.changes()
        covered = None if "shapes" in form.fixed else take_area(changes, alert, picker.granted)
        alert = drafts.save_draft(member, alert, changes, strict=False)
        form.follow(alert)
        if autosave:
            return _autosaved(request, form, changes, Preview(alert, document), picker, covered)
        try:
            if form.is_valid():
                return _next_step(request, member, alert, Preview(alert, document))
        except InputError as error:
            show_error(form, error)
    chosen = form["locations"].value() or []
    preview = Preview(alert, document)
    context = {
        "alert": alert,
        "form": form,
        "picker": picker,
        "chosen": set(chosen),
        "parts_chosen": {f"0{code[1:]}" for code in chosen if not code.startswith("0")},
        "where": Where(preview, picker),
        "preview": preview,
        "editing": True,
        "callers_alerts": callers_alerts(alert),
    }
    return render(request, "origination/compose.html", context, status=400 if form.errors else 200)


def _autosaved(
    request: HttpRequest,
    form: ComposeForm,
    changes: dict[str, Any],
    preview: Preview,
    picker: PlacePicker,
    covered: list[str] | None,
) -> HttpResponse:
    context = {"alert": preview.alert, "preview": preview, "form": form, "editing": True}
    return JsonResponse(
        {
            "address": reverse("alert-edit", args=[preview.alert.pk]),
            "covered": covered,
            "where": Where(preview, picker).reply(request),
            "unsaved": [f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items()],
            "preview": render_to_string("origination/preview.html", context, request),
            "blanks": render_to_string("origination/blanks.html", context, request),
            "versions": render_to_string("origination/versions.html", context, request),
            "said": render_to_string("origination/said.html", context, request),
            "following": form.following_texts(),
            "replaced": form.replaced_fields(changes),
            "recorded": bool(preview.alert.recording_id),
        }
    )


def _next_step(
    request: HttpRequest, member: Member, alert: Alert, preview: Preview
) -> HttpResponse:
    action = request.POST.get("step")
    if "version" in request.POST:
        return redirect("alert-edit", alert.pk)
    if action in ("split", "state"):
        drafts.fit_header(member, alert, action)
        return redirect(alert)
    if preview.problems:
        raise FieldErrors(preview.problems)
    drafts.prepare_voice_soon(alert)
    return redirect(alert)


@require_POST
@for_alert
def recording(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    """With a file, use it as the voice; with none, go back to the synthesised voice."""
    try:
        if upload := request.FILES.get("file"):
            alert = recordings.attach_recording(member, alert, upload)
        else:
            alert = recordings.remove_recording(member, alert)
    except InputError as error:
        return JsonResponse({"error": str(error)}, status=400)
    # Rounded up, since the page takes 0 for no recording.
    return JsonResponse({"seconds": alert.recording and math.ceil(alert.recording.seconds)})


@require_POST
@for_alert
def discard(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    drafts.discard(member, alert)
    return redirect("home")
