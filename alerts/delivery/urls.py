from django.urls import path

from alerts.delivery.api import messages, webhooks
from alerts.delivery.pages import connections, progress, station
from alerts.delivery.pages import webhooks as webhook_pages

_PLAN = "plans/<slug:slug>/"
_FEED = f"{_PLAN}stations/<call_sign>/feed/"

urlpatterns = [
    path(f"{_PLAN}connections/", connections.connections, name="delivery-connections"),
    path(f"{_PLAN}progress/<uuid:alert>/", progress.panel, name="delivery-progress"),
    path(_FEED, station.overview, name="delivery-station"),
    path(f"{_FEED}<uuid:alert>/", station.message, name="delivery-message"),
    path(f"{_FEED}<uuid:alert>.wav", station.audio, {"format": "wav"}, name="delivery-wav"),
    path(f"{_FEED}<uuid:alert>.mp3", station.audio, {"format": "mp3"}, name="delivery-mp3"),
    path(f"{_FEED}webhooks/", webhook_pages.webhooks, name="delivery-webhooks"),
    path(f"{_FEED}webhooks/<int:webhook>/", webhook_pages.history, name="delivery-webhook"),
]

_MESSAGE = "station/messages/<uuid:alert>/"
_WEBHOOK = "station/webhooks/<int:webhook>/"

api_urlpatterns = [
    path(route, view.as_view(), name=f"api-station-{name}")
    for route, view, name in (
        ("station/", messages.Identity, "identity"),
        ("station/heartbeat/", messages.Heartbeat, "heartbeat"),
        ("station/stream/", messages.MessageStream, "stream"),
        ("station/messages/", messages.Messages, "messages"),
        (_MESSAGE, messages.Message, "message"),
        (f"{_MESSAGE}audio/", messages.Audio, "audio"),
        (f"{_MESSAGE}live/", messages.Live, "live"),
        (f"{_MESSAGE}acknowledgements/", messages.Acknowledgements, "acknowledge"),
        ("station/webhooks/", webhooks.Webhooks, "webhooks"),
        (_WEBHOOK, webhooks.OneWebhook, "webhook"),
        (f"{_WEBHOOK}test/", webhooks.WebhookTest, "webhook-test"),
        (f"{_WEBHOOK}deliveries/", webhooks.Deliveries, "webhook-deliveries"),
        (f"{_WEBHOOK}deliveries/<int:delivery>/replay/", webhooks.Replay, "webhook-replay"),
    )
]
