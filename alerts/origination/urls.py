from django.urls import include, path

from alerts.origination.pages import (
    alert,
    calls,
    compose,
    false_alerts,
    incidents,
    log,
    review,
    templates,
    where,
)

_ALERT = "alerts/<uuid:alert_id>/"
_PLAN = "plans/<slug:slug>/"

urlpatterns = [
    path(_PLAN + "compose/", compose.start, name="alert-start"),
    path(_PLAN + "compose/live/", compose.new, {"mode": "live"}, name="alert-new-live"),
    path(_PLAN + "compose/practice/", compose.new, {"mode": "practice"}, name="alert-new-practice"),
    path(_PLAN + "compose/zones/", where.zones, name="alert-zones"),
    path(_PLAN + "compose/perimeter/", where.perimeter, name="alert-perimeter"),
    path(_PLAN + "alerts/", log.activations, name="alert-log"),
    path(_PLAN + "journal/", log.journal, name="journal"),
    path(_PLAN + "templates/", templates.listing, name="templates"),
    path(_PLAN + "templates/new/", templates.edit, name="template-new"),
    path(_PLAN + "templates/<int:template_id>/", templates.edit, name="template-edit"),
    path(_PLAN + "calls/", calls.take_call, name="call-take"),
    path(_PLAN + "calls/<int:call_id>/", calls.challenge, name="call-challenge"),
    path(_PLAN + "telephone/", calls.script, name="call-script"),
    path(_ALERT, alert.alert_page, name="alert"),
    path(_ALERT + "edit/", compose.edit, name="alert-edit"),
    path(_ALERT + "recording/", compose.recording, name="alert-recording"),
    path(_ALERT + "discard/", compose.discard, name="alert-discard"),
    path(_ALERT + "release/", review.confirm, name="alert-release"),
    path(_ALERT + "decline/", review.decline, name="alert-decline"),
    path(_ALERT + "watch/", alert.watch, name="alert-watch"),
    path(_ALERT + "audio.<slug:file_type>", alert.audio, name="alert-audio"),
    path(_ALERT + "voice.wav", alert.voice, name="alert-voice"),
    path(_ALERT + "retry/", alert.retry, name="alert-retry"),
    path(_ALERT + "follow-up/", alert.follow_up, name="alert-follow-up"),
    path(_ALERT + "name/", incidents.rename, name="alert-rename"),
    path(_ALERT + "raise/", incidents.raise_to_evacuation, name="alert-raise"),
    path(_ALERT + "extend/", incidents.extend, name="alert-extend"),
    path(_ALERT + "end-part/", incidents.end_part, name="alert-end-part"),
    path(_ALERT + "false/", false_alerts.declare, name="alert-false"),
    path(_ALERT + "false/withdraw/", false_alerts.withdraw, name="alert-false-withdraw"),
    path(_ALERT + "report/", alert.false_report, name="alert-false-report"),
]
api_urlpatterns = [path("", include("alerts.origination.api.urls"))]
