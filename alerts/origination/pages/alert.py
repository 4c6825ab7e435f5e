"""A released alert: its status, its audio, and what can follow it."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from alerts.models import Alert
from alerts.origination import false_alerts, follow_ups, release
from alerts.origination.authority import visible_alerts
from alerts.origination.incidents.changes import changes_offered
from alerts.origination.incidents.names import MAX_NAME_LENGTH, may_rename
from alerts.origination.incidents.rows import rows_of
from alerts.origination.models import FalseAlert
from alerts.origination.pages.guards import for_alert
from alerts.origination.pages.review import review_page
from alerts.origination.pages.waveform import drawn_parts
from alerts.origination.preview import preview_of
from alerts.rendering.downloads import audio_response, voice_response
from codec.errors import InputError
from plans.access import Member
from plans.web.hooks import hooks


@never_cache
@require_GET
@for_alert
def alert_page(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    if not alert.released_at:
        return review_page(request, member, alert)
    declared = getattr(alert, "false_alert", None)
    context = {
        "alert": alert,
        "parts": drawn_parts(alert.outline),
        "may_retry": Alert.objects.unsent().filter(pk=alert.pk).exists()
        and release.may_retry(member, alert),
        "member": member,
        "preview": preview_of(alert),
        "offered": follow_ups.offered(member, alert) + changes_offered(member, alert),
        "row": rows_of([alert])[0],
        "may_rename": may_rename(member, alert),
        "longest_name": MAX_NAME_LENGTH,
        "may_withdraw": declared and false_alerts.may_withdraw(member, declared),
        "follow_ups": (alert.follow_ups.all() | alert.whole_thread).filter(
            released_at__gt=alert.released_at
        ),
        "declared": declared,
        "may_report": declared and false_alerts.may_report(member, declared),
        "other_parts": visible_alerts(member).filter(pk__in=_other_parts(alert)),
        "panels": hooks(lambda of: of.alert_panel) if alert.is_live else (),
        "history": alert.plan.journal.filter(subject=str(alert.pk)).order_by("id"),
    }
    return render(request, "origination/alert.html", context)


def _other_parts(alert: Alert) -> list[str]:
    """What was split from this alert, or from the one that it follows."""
    split = filter(None, (alert, alert.reference))
    return [part for one in split for part in one.wording.get("parts", []) if part != str(one.pk)]


@never_cache
@require_GET
@for_alert
def watch(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    """Polled by an alert's page, which reloads once the alert is no longer as it shows it."""
    if (request.GET.get("state"), request.GET.get("content")) == (alert.state, alert.fingerprint):
        return HttpResponse(status=204)
    return HttpResponse(headers={"HX-Refresh": "true"})


@require_GET
@for_alert
def audio(request: HttpRequest, member: Member, alert: Alert, file_type: str) -> HttpResponse:
    return audio_response(alert, file_type)


@never_cache
@require_GET
@for_alert
def voice(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    try:
        return voice_response(alert)
    except InputError as error:
        return HttpResponse(str(error), "text/plain", status=400)


@require_POST
@for_alert
def retry(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    return redirect(release.retry(member, alert))


@require_POST
@for_alert
def follow_up(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    kind = request.POST.get("kind", "")
    if kind not in Alert.Kind.values:
        raise Http404("There is no such follow-up.")
    if kind == Alert.Kind.CORRECTION:
        if not hasattr(alert, "false_alert"):
            return redirect("alert-false", alert.pk)  # which asks first
        return redirect(false_alerts.declare_false(member, alert))
    draft = follow_ups.follow_up(member, alert, kind)
    return redirect("alert-edit", draft.pk) if kind == Alert.Kind.UPDATE else redirect(draft)


@for_alert
def false_report(request: HttpRequest, member: Member, alert: Alert) -> HttpResponse:
    declared = get_object_or_404(FalseAlert, alert=alert)
    false_alerts.require_reporter(member, declared)
    if request.method == "POST":
        false_alerts.mark_reported(member, declared)
        return redirect("alert-false-report", alert.pk)
    context = {"alert": alert, "declared": declared, "report": false_alerts.draft_report(declared)}
    return render(request, "origination/false_report.html", context)
