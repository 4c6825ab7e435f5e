"""Listing alerts, and writing drafts."""

from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpResponse
from django_filters.rest_framework import CharFilter, DjangoFilterBackend, FilterSet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.generics import ListAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.models import Alert
from alerts.origination import drafts, recordings
from alerts.origination.api import serializers
from alerts.origination.authority import authorities_of, revision_in_force, visible_alerts
from alerts.origination.lookup import find_alert
from alerts.origination.preview import preview_of
from alerts.origination.wording.templates import find_template, start_from
from alerts.rendering.downloads import audio_response, voice_response
from plans.models import Role
from plans.web.guards import members_of, require_member
from plans.web.validation import valid


class AlertsCall(APIView):
    scope = "alerts"
    callers = ("person",)

    def given(self, serializer: Any) -> dict[str, Any]:
        return valid(serializer, self.request.data)

    def show(self, alert: Alert, status: int = 200) -> Response:
        return Response(
            serializers.AlertSerializer(alert, context={"request": self.request}).data, status
        )


class AlertFilter(FilterSet):
    plan = CharFilter("plan__slug")

    class Meta:
        model = Alert
        fields = ["plan", "mode", "state", "event"]


class Alerts(AlertsCall, ListAPIView):
    serializer_class = serializers.AlertSerializer
    filter_backends = [DjangoFilterBackend]
    filterset_class = AlertFilter

    def get_queryset(self) -> QuerySet[Alert]:
        found = Alert.objects.none()
        for member in members_of(self.request):
            found |= visible_alerts(member)
        return found.select_related("plan", "author")

    @extend_schema(
        request=serializers.NewDraftSerializer, responses={201: serializers.AlertSerializer}
    )
    def post(self, request: Request) -> Response:
        """Make a draft. Nothing is sent until it is released."""
        given = self.given(serializers.NewDraftSerializer)
        member = require_member(request, given["plan"], Role.ORIGINATOR)
        alert = drafts.new_draft(member, given["mode"])
        if "template" in given:
            offices = authorities_of(member, revision_in_force(member.plan).document)
            start_from(alert, find_template(member, offices, given["template"]))
        if "overflow" not in given:
            return self.show(drafts.save_draft(member, alert, given), 201)
        with transaction.atomic():
            alert = drafts.save_draft(member, alert, given, strict=False)
            parts = drafts.fit_header(member, alert, given["overflow"])
            checked = [drafts.save_draft(member, part, {}) for part in parts]
        return self.show(checked[0], 201)


class OneAlert(AlertsCall):
    @extend_schema(responses=serializers.AlertSerializer)
    def get(self, request: Request, alert_id: UUID) -> Response:
        return self.show(find_alert(request, alert_id)[1])

    @extend_schema(request=serializers.DraftChangeSerializer, responses=serializers.AlertSerializer)
    def patch(self, request: Request, alert_id: UUID) -> Response:
        """Change a draft. A change voids any request for approval."""
        member, alert = find_alert(request, alert_id)
        return self.show(
            drafts.save_draft(member, alert, self.given(serializers.DraftChangeSerializer))
        )

    @extend_schema(responses={204: None})
    def delete(self, request: Request, alert_id: UUID) -> Response:
        """Discard a draft."""
        drafts.discard(*find_alert(request, alert_id))
        return Response(status=204)


class AlertPreview(AlertsCall):
    @extend_schema(responses=serializers.PreviewSerializer)
    def get(self, request: Request, alert_id: UUID) -> Response:
        """The header, the crawl, the predicted reach, and whatever blocks release."""
        return Response(
            serializers.PreviewSerializer(preview_of(find_alert(request, alert_id)[1])).data
        )


class Recording(AlertsCall):
    parser_classes = [MultiPartParser]

    @extend_schema(request=serializers.RecordingSerializer, responses=serializers.AlertSerializer)
    def put(self, request: Request, alert_id: UUID) -> Response:
        """Use a recorded voice: WAV, MP3, M4A, OGG or WebM, up to 50 MB."""
        member, alert = find_alert(request, alert_id)
        upload = self.given(serializers.RecordingSerializer)["file"]
        return self.show(recordings.attach_recording(member, alert, upload))

    @extend_schema(responses={200: serializers.AlertSerializer})
    def delete(self, request: Request, alert_id: UUID) -> Response:
        """Go back to the synthesised voice."""
        return self.show(recordings.remove_recording(*find_alert(request, alert_id)))


class AlertAudio(AlertsCall):
    @extend_schema(responses={(200, "audio/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, alert_id: UUID, file_type: str) -> HttpResponse:
        """The whole message with its working tones, as `wav` or `mp3`."""
        return audio_response(find_alert(request, alert_id)[1], file_type)


class AlertVoice(AlertsCall):
    @extend_schema(responses={(200, "audio/wav"): OpenApiTypes.BINARY})
    def get(self, request: Request, alert_id: UUID) -> HttpResponse:
        """The voice alone, with no tones. A draft has one too."""
        return voice_response(find_alert(request, alert_id)[1])
