"""What the station API takes and gives."""

from typing import Any

from rest_framework import serializers

from alerts.delivery import feed
from alerts.delivery.acknowledgements import MAX_REASON
from alerts.delivery.audio import CONTENT_TYPES
from alerts.delivery.models import Acknowledgement, Webhook, WebhookDelivery
from alerts.delivery.relay import Duty
from alerts.logs.api import ZonedTime
from alerts.models import Alert
from alerts.outbound.guard import MAX_URL_LENGTH
from codec.encoder.message import PART_NAMES
from codec.encoder.rates import DEFAULT_RATE, MAX_RATE, MIN_RATE


class RelaySerializer(serializers.Serializer[Any]):
    decision = serializers.ChoiceField([duty.value for duty in Duty])
    basis = serializers.CharField(help_text="Why, as one stable word.")
    reason = serializers.CharField(help_text="Why, as a sentence.")
    automatic = serializers.BooleanField(help_text="Whether to air it without an operator.")
    deadline = serializers.DateTimeField(allow_null=True)
    priority = serializers.IntegerField(help_text="1 to 5; the lowest goes first.")
    severity = serializers.IntegerField(help_text="1 to 3, for a character generator.")
    preempt = serializers.BooleanField(help_text="Whether to cut off whatever is on the air.")


class StationMessageSerializer(serializers.Serializer[Any]):
    """Describes what `FeedItem.message_for` writes; a test holds the two together."""

    cursor = serializers.CharField()
    alert = serializers.UUIDField()
    station = serializers.CharField()
    kind = serializers.CharField(help_text=", ".join(Alert.Kind.values))
    header = serializers.CharField(allow_null=True, help_text="With this station's ID.")
    relay = RelaySerializer()
    follows = serializers.UUIDField(allow_null=True, help_text="The alert that this follows up.")
    withdraws = serializers.ListField(child=serializers.UUIDField(), help_text="Air these no more.")
    withdrawn_by = serializers.UUIDField(allow_null=True)
    originator = serializers.CharField()
    agency = serializers.CharField()
    event = serializers.CharField()
    event_name = serializers.CharField()
    locations = serializers.ListField(child=serializers.CharField())
    issued_at = serializers.DateTimeField()
    expires_at = serializers.DateTimeField()
    published_at = serializers.DateTimeField()
    visual_text = serializers.CharField(help_text="The visual message of 11.51(d).")
    visual_text_es = serializers.CharField()
    crawl = serializers.CharField(help_text="The whole text for a screen.")
    crawl_es = serializers.CharField(help_text="Empty unless the alert has a Spanish text.")
    text = serializers.CharField(help_text="The originator's own words.")
    text_es = serializers.CharField()
    audio_url = serializers.URLField(allow_null=True)
    audio_parts = serializers.DictField(child=serializers.URLField())
    live_url = serializers.URLField(allow_null=True, help_text="A national message's live voice.")
    stand_in = serializers.BooleanField(help_text="Whether its voice is not the national message.")
    acknowledge_url = serializers.URLField()


class FeedQuerySerializer(serializers.Serializer[Any]):
    after = serializers.RegexField(
        rf"^(?:{feed.CURSOR_FORM})?$",
        required=False,
        allow_blank=True,
        help_text=f"A cursor, or `{feed.IN_FORCE}` for the alerts in force that are not yet aired.",
        error_messages={"invalid": feed.CURSOR_ADVICE},
    )


class FeedPageQuerySerializer(FeedQuerySerializer):
    limit = serializers.IntegerField(min_value=1, max_value=feed.PAGE_SIZE, default=feed.PAGE_SIZE)


class FeedPageSerializer(serializers.Serializer[Any]):
    results = StationMessageSerializer(many=True)
    cursor = serializers.CharField(help_text="Pass it as `after` next time.")
    more = serializers.BooleanField(help_text="Whether to ask again at once.")


class AudioQuerySerializer(serializers.Serializer[Any]):
    format = serializers.ChoiceField(list(CONTENT_TYPES), default="wav")
    rate = serializers.IntegerField(min_value=MIN_RATE, max_value=MAX_RATE, default=DEFAULT_RATE)
    part = serializers.ChoiceField(PART_NAMES, required=False)


class LiveQuerySerializer(serializers.Serializer[Any]):
    start = serializers.IntegerField(
        min_value=0, max_value=2**62, default=0, help_text="The bytes that the station has had."
    )


class AcknowledgementSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(Acknowledgement.Status.choices)
    reason = serializers.CharField(max_length=MAX_REASON, allow_blank=True, default="")
    at = ZonedTime(required=False, help_text="When it happened; by default, now.")


class HeartbeatSerializer(serializers.Serializer[Any]):
    client = serializers.CharField(max_length=200, allow_blank=True, default="")


class StationStatusSerializer(serializers.Serializer[Any]):
    station = serializers.CharField()
    plan = serializers.CharField()
    time = serializers.DateTimeField(help_text="The portal's clock.")
    interval_seconds = serializers.IntegerField(help_text="How often to send a heartbeat.")


class WebhookSerializer(serializers.ModelSerializer[Webhook]):
    url = serializers.CharField(max_length=MAX_URL_LENGTH)

    class Meta:
        model = Webhook
        fields = ["id", "url", "created_at", "stopped_at"]
        read_only_fields = ["created_at", "stopped_at"]


class NewWebhookSerializer(WebhookSerializer):
    secret = serializers.CharField(help_text="Shown this once.")

    class Meta(WebhookSerializer.Meta):
        fields = [*WebhookSerializer.Meta.fields, "secret"]


class WebhookDeliverySerializer(serializers.ModelSerializer[WebhookDelivery]):
    alert = serializers.UUIDField(source="bulletin.alert_id", allow_null=True)
    state = serializers.CharField(help_text=", ".join(WebhookDelivery.State.values))

    class Meta:
        model = WebhookDelivery
        fields = ["id", "alert", "state", "created_at", "due_at", "attempts"]
