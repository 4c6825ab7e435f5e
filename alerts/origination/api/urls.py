from django.urls import path

from alerts.origination.api import calls, drafts, incidents, releasing, templates

_ALERT = "alerts/<uuid:alert_id>/"
_PLAN = "plans/<slug:slug>/"

urlpatterns = [
    path("alerts/", drafts.Alerts.as_view(), name="api-alerts"),
    path(_ALERT, drafts.OneAlert.as_view(), name="api-alert"),
    path(_ALERT + "preview/", drafts.AlertPreview.as_view(), name="api-alert-preview"),
    path(_ALERT + "recording/", drafts.Recording.as_view(), name="api-alert-recording"),
    path(_ALERT + "audio.<slug:file_type>", drafts.AlertAudio.as_view(), name="api-alert-audio"),
    path(_ALERT + "voice.wav", drafts.AlertVoice.as_view(), name="api-alert-voice"),
    path(_ALERT + "release/", releasing.Release.as_view(), name="api-alert-release"),
    path(_ALERT + "approve/", releasing.Approve.as_view(), name="api-alert-approve"),
    path(_ALERT + "decline/", releasing.Decline.as_view(), name="api-alert-decline"),
    path(_ALERT + "retry/", releasing.Retry.as_view(), name="api-alert-retry"),
    path(_ALERT + "follow-ups/", releasing.FollowUps.as_view(), name="api-alert-follow-ups"),
    path(_ALERT + "incident/", incidents.Incident.as_view(), name="api-alert-incident"),
    path(_ALERT + "raise/", incidents.Raise.as_view(), name="api-alert-raise"),
    path(_ALERT + "extend/", incidents.Extend.as_view(), name="api-alert-extend"),
    path(_ALERT + "end-part/", incidents.EndPart.as_view(), name="api-alert-end-part"),
    path(_ALERT + "false/withdraw/", incidents.WithdrawFalse.as_view(), name="api-alert-not-false"),
    path(_ALERT + "false/", releasing.DeclareFalse.as_view(), name="api-alert-false"),
    path(_ALERT + "report/", releasing.FalseAlertReport.as_view(), name="api-alert-false-report"),
    path(_PLAN + "calls/", calls.Calls.as_view(), name="api-calls"),
    path(_PLAN + "calls/<int:call_id>/answer/", calls.CallAnswer.as_view(), name="api-call-answer"),
    path(_PLAN + "templates/", templates.Templates.as_view(), name="api-templates"),
    path(
        _PLAN + "templates/<int:template_id>/", templates.OneTemplate.as_view(), name="api-template"
    ),
]
