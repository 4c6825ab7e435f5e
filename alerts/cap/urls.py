from django.urls import include, path, re_path

from alerts.cap import api
from alerts.cap.incoming import sources
from alerts.cap.incoming import views as incoming
from alerts.cap.outgoing import feeds, public
from alerts.cap.outgoing import views as outgoing
from alerts.cap.units import pages as units
from alerts.cap.units import service

_inbox = [
    path("", incoming.inbox, name="cap-inbox"),
    path("upload/", incoming.upload, name="cap-upload"),
    path("<int:pk>/", incoming.received, name="cap-received"),
    path("<int:pk>/dismiss/", incoming.dismiss, name="cap-dismiss"),
    path("<int:pk>/original.xml", incoming.original, name="cap-original"),
    path("<int:pk>/signer.pem", incoming.signer, name="cap-received-signer"),
    path("sources/", sources.overview, name="cap-sources"),
    path("sources/feeds/new/", sources.edit_feed, name="cap-source-new-feed"),
    path("sources/feeds/<int:pk>/", sources.edit_feed, name="cap-source-feed"),
    path("sources/feeds/<int:pk>/remove/", sources.remove_feed, name="cap-source-remove-feed"),
    path("sources/signers/new/", sources.add_signer, name="cap-source-new-signer"),
    path("sources/signers/<int:pk>/remove/", sources.remove_signer, name="cap-source-distrust"),
]
_outgoing = [
    path("", outgoing.overview, name="cap-outgoing"),
    path("pin/", outgoing.change_pin, name="cap-pin"),
    path("certificates/new/", outgoing.add_certificate, name="cap-new-certificate"),
    path("certificates/<int:pk>.pem", outgoing.download_certificate, name="cap-certificate"),
    path("certificates/<int:pk>/retire/", outgoing.retire_certificate, name="cap-retire"),
    path("alerts/<uuid:alert_id>/", outgoing.alert_panel, name="cap-alert-panel"),
]
_units = [
    path("", units.overview, name="cap-units"),
    path("whole-plan/", units.whole_plan, name="cap-plan-unit"),
    path("stations/<call_sign>/", units.station_unit, name="cap-unit"),
]
_service = [
    path(f"public/<slug:slug>/{whose}{pin}{service.SERVICE}/{page}", view, name=f"cap-unit-{name}")
    for whose in ("", "stations/<call_sign>/")
    for pin in ("", "pin/<slug:pin>/")
    for page, view, name in (
        ("update", service.update, "update"),
        ("feed", service.feed, "feed"),
        ("eas/<uuid:alert_id>", service.message, "message"),
    )
]
urlpatterns = [
    *_service,
    path("plans/<slug:slug>/cap/units/", include(_units)),
    path("plans/<slug:slug>/cap/inbox/", include(_inbox)),
    path("plans/<slug:slug>/cap/feeds/", include(_outgoing)),
    path("public/<slug:slug>/", public.page, name="cap-public"),
    # A phone may take a sentence's full stop for part of the link.
    re_path(r"^a/(?P<code>[0-9A-Za-z]{8})[/.]?$", public.alert_page, name="cap-public-alert"),
    path("public/<slug:slug>/alerts.txt", public.text_feed, name="cap-text-feed"),
    path("public/<slug:slug>/feed", feeds.feed, name="cap-feed"),
    path("public/<slug:slug>/stations/<call_sign>/feed", feeds.feed, name="cap-station-feed"),
    path("public/cap/<uuid:alert_id>.xml", feeds.message, name="cap-message"),
    path("public/cap/<uuid:alert_id>.mp3", feeds.audio, name="cap-audio"),
]
api_urlpatterns = [
    path("station/cap-search/", api.CapSearchView.as_view(), name="api-cap-search"),
    path("plans/<slug:slug>/cap/", api.InboxView.as_view(), name="api-cap-inbox"),
    path("plans/<slug:slug>/cap/<int:pk>/", api.ReceivedView.as_view(), name="api-cap-received"),
    path("alerts/<uuid:alert_id>/cap/", api.MessageView.as_view(), name="api-cap-message"),
]
