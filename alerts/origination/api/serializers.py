"""What the origination API takes and gives."""

from typing import Any

from django.conf import settings
from django.urls import reverse
from rest_framework import serializers as s

from alerts.models import CERTAINTIES, SEVERITIES, URGENCIES, Alert
from alerts.origination import limits
from alerts.origination.api.wording import WordingFields
from alerts.origination.shapes import ShapesSerializer
from alerts.origination.wording.staleness import stale_versions
from codec.cap.channels import CHANNELS
from codec.same.duration import MAX_DURATION_MINUTES
from codec.same.protocol import MAX_LOCATIONS
from codec.wea.classes import CLASSES

FOLLOW_UPS = [kind for kind in Alert.Kind.choices if kind[0] not in ("alert", "correction")]


def text_field() -> s.CharField:
    return s.CharField(max_length=limits.MAX_TEXT_LENGTH, required=False, allow_blank=True)


class KnownFieldsOnly(s.Serializer):
    """A misspelt field must not quietly become a default in a public warning."""

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if unknown := sorted(set(self.initial_data) - set(self.fields)):
            raise s.ValidationError(dict.fromkeys(unknown[:10], "This call has no such field."))
        return attrs


class ContentSerializer(KnownFieldsOnly):
    event = s.CharField(max_length=3, required=False)
    duration_minutes = s.IntegerField(min_value=1, max_value=MAX_DURATION_MINUTES, required=False)
    text = text_field()
    text_es = text_field()
    wea_short = text_field()
    wea_short_es = text_field()
    wea_long = text_field()
    wea_long_es = text_field()
    urgency = s.ChoiceField(URGENCIES, required=False)
    severity = s.ChoiceField(SEVERITIES, required=False)
    certainty = s.ChoiceField(CERTAINTIES, required=False)

    def validate_event(self, event: str) -> str:
        return event.upper()


class DraftChangeSerializer(ContentSerializer, WordingFields):
    locations = s.ListField(
        child=s.CharField(max_length=6), max_length=limits.MAX_DRAFT_LOCATIONS, required=False
    )
    shapes = ShapesSerializer(required=False)
    channels = s.ListField(
        child=s.ChoiceField(list(CHANNELS)),
        allow_empty=False,
        max_length=len(CHANNELS),
        required=False,
        help_text="With a COG: stations (EAS), phones (CMAS), weather radio (NWEM).",
    )
    wea_class = s.ChoiceField(list(CLASSES), allow_blank=True, required=False)


class NewDraftSerializer(DraftChangeSerializer):
    plan = s.SlugField()
    mode = s.ChoiceField(Alert.Mode.choices)
    template = s.CharField(max_length=40, required=False)
    overflow = s.ChoiceField(
        ["split", "state"], required=False, help_text=f"What to do past {MAX_LOCATIONS} locations."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if "template" not in attrs and "duration_minutes" not in attrs:
            raise s.ValidationError({"duration_minutes": "Say how long the alert lasts."})
        return super().validate(attrs)


class ReleaseSerializer(KnownFieldsOnly):
    confirm = s.CharField(max_length=20, help_text="The event code, typed again.")
    fingerprint = s.CharField(max_length=64, required=False, help_text="Of the content you read.")
    override_reason = s.CharField(max_length=limits.MAX_REASON_LENGTH, required=False)
    acknowledge = s.ListField(
        child=s.CharField(max_length=40),
        max_length=50,
        required=False,
        help_text="The codes of the preview's warnings that you have checked.",
    )


class DeclineSerializer(s.Serializer):
    reason = s.CharField(max_length=limits.MAX_REASON_LENGTH)


class FollowUpSerializer(s.Serializer):
    kind = s.ChoiceField(FOLLOW_UPS)


class RecordingSerializer(s.Serializer):
    file = s.FileField()


class AlertSerializer(s.ModelSerializer):
    plan: Any = s.SlugRelatedField(slug_field="slug", read_only=True)
    author: Any = s.StringRelatedField(allow_null=True)
    header = s.SerializerMethodField()
    audio_url = s.SerializerMethodField()
    fingerprint = s.CharField()
    parts = s.SerializerMethodField(help_text="The drafts that a split made, this one among them.")
    stale = s.SerializerMethodField(help_text="Versions to rewrite, confirm or drop.")

    class Meta:
        model = Alert
        fields = (
            "id", "plan", "mode", "state", "kind", "reference", "source", "author", "agency_name",
            "event", "locations", "shapes", "duration_minutes", *Alert.TEXT_FIELDS, "urgency",
            "severity", "certainty", "fingerprint", "parts", "header", "audio_url", "created_at",
            "released_at", "issued_at", "expires_at", "ready_at", "failure",
            "stale", *Alert.CHANNEL_FIELDS,
        )  # fmt: skip

    def get_header(self, alert: Alert) -> str | None:
        return alert.header or None

    def get_audio_url(self, alert: Alert) -> str | None:
        if not alert.has_audio:
            return None
        path = reverse("api-alert-audio", args=[alert.pk, "wav"])
        request = self.context.get("request")
        return request.build_absolute_uri(path) if request else settings.EAS_BASE_URL + path

    def get_stale(self, alert: Alert) -> list[str]:
        return [] if alert.released_at else stale_versions(alert)

    def get_parts(self, alert: Alert) -> list[str]:
        return alert.wording.get("parts", [])


class CarrierSerializer(s.Serializer):
    call_sign = s.CharField()
    designation = s.CharField()
    automatic = s.BooleanField()
    path = s.ListField(child=s.CharField())


class ReachSerializer(s.Serializer):
    must = CarrierSerializer(many=True)
    may = CarrierSerializer(many=True)
    residents = s.IntegerField()


class WarningSerializer(s.Serializer):
    code = s.CharField()
    text = s.CharField()
    holds = s.BooleanField(help_text="Release is refused unless `acknowledge` has its code.")


class AreaSerializer(s.Serializer):
    residents = s.IntegerField(
        source="sent.residents", help_text="Inside the shapes; with none, in the whole counties."
    )
    header_residents = s.IntegerField(source="sent.header_residents")
    phones = s.CharField(source="sent.words", help_text="Whose phones ring, in words.")
    added = s.IntegerField(source="change.added", allow_null=True, help_text="By an update.")
    dropped = s.IntegerField(source="change.dropped", allow_null=True, help_text="By an update.")
    estimate = s.CharField(help_text="Where the figures come from.")


class PreviewSerializer(s.Serializer):
    header = s.CharField(allow_null=True)
    crawls = s.DictField(child=s.CharField(), help_text="The whole text for a screen.")
    spoken = s.DictField(child=s.CharField(), help_text="The words as they will be said.")
    unspoken = s.ListField(child=s.CharField(), help_text="Languages that a recording leaves out.")
    seconds = s.IntegerField()
    problems = s.DictField(child=s.CharField(), help_text="Each blocks release.")
    warnings = WarningSerializer(many=True)
    advice = s.ListField(child=s.CharField())
    needs_second_person = s.BooleanField()
    reach = ReachSerializer(allow_null=True)
    area = AreaSerializer()


class FalseAlertReportSerializer(s.Serializer):
    to = s.CharField()
    subject = s.CharField()
    body = s.CharField()
    due_at = s.DateTimeField()
    reported_at = s.DateTimeField(allow_null=True)
