"""The API: put a CAP message in a plan's inbox, read the inbox, and get an alert's signed CAP."""

from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.cap.incoming import intake
from alerts.cap.incoming.search import search
from alerts.cap.models import Published, Received
from alerts.delivery.api.base import StationView
from codec.cap.message import MEDIA_TYPE
from codec.cap.parsing import MAX_BYTES
from codec.same.header import Header
from plans.web.guards import ANY_ROLE, members_of, require_member
from plans.web.validation import valid


class DocumentParser(BaseParser):
    """The body as it came, whatever it is labelled, since a signature covers those bytes."""

    media_type = "*/*"

    def parse(self, stream: Any, media_type: Any = None, parser_context: Any = None) -> Any:
        return {"document": stream.read(MAX_BYTES + 1)}


class CapReceivedSerializer(serializers.ModelSerializer):
    outcome = serializers.CharField(help_text="accepted, ignored or rejected")
    signature = serializers.CharField(help_text="valid (intact), invalid or none")

    class Meta:
        model = Received
        fields = (
            "id", "received_at", "channel", "outcome", "reason", "header", "signature", "signer",
            "fingerprint", "sender", "identifier", "sent", "vouched_by", "handling", "note",
            "alert",
        )  # fmt: skip


class _InboxView(generics.GenericAPIView):
    scope, callers = "alerts", ("person",)
    serializer_class = CapReceivedSerializer
    queryset = Received.objects.none()

    def get_queryset(self) -> QuerySet[Received]:
        member = require_member(self.request, self.kwargs["slug"], *ANY_ROLE)
        return Received.objects.filter(plan=member.plan)


class InboxView(_InboxView, generics.ListAPIView):
    """The plan's inbox of CAP messages, newest first."""

    parser_classes = [DocumentParser]
    repeatable = True  # a document is known by its digest

    @extend_schema(
        request={MEDIA_TYPE: OpenApiTypes.BINARY},
        responses={200: CapReceivedSerializer, 201: CapReceivedSerializer},
    )
    def post(self, request: Request, slug: str) -> Response:
        """Judge the CAP document in the body: 201 for any outcome, or 200 for a repeat."""
        member = require_member(request, slug, *intake.UPLOADING_ROLES)
        row, is_new = intake.receive(
            member.plan,
            dict(request.data).get("document", b""),
            channel=f"API call by {member.user}",
            uploader=member.user,
        )
        return Response(CapReceivedSerializer(row).data, 201 if is_new else 200)


class ReceivedView(_InboxView, generics.RetrieveAPIView):
    """One message of the inbox, and what has become of it."""


class MessageView(APIView):
    """A live alert's signed CAP message, once the alert is ready."""

    scope, callers = "alerts", ("person",)

    @extend_schema(responses={(200, MEDIA_TYPE): OpenApiTypes.BINARY})
    def get(self, request: Request, alert_id: UUID) -> HttpResponse:
        plans = [member.plan for member in members_of(request)]
        published = get_object_or_404(Published, pk=alert_id, alert__plan__in=plans)
        return HttpResponse(bytes(published.document), MEDIA_TYPE)


class CapSearchSerializer(serializers.Serializer[Any]):
    header = serializers.CharField(max_length=300, write_only=True, help_text="As it was heard.")
    since = serializers.DateTimeField(required=False, help_text="From the first answer.")
    alert = serializers.UUIDField(read_only=True, allow_null=True, help_text="The CAP copy.")
    searching = serializers.BooleanField(read_only=True, help_text="Whether to ask again.")
    feeds = serializers.IntegerField(read_only=True, help_text="How many CAP feeds the plan polls.")
    failing = serializers.IntegerField(read_only=True, help_text="How many could not be read.")


class CapSearchView(StationView):
    repeatable = True

    @extend_schema(
        summary="Look for the CAP copy of an alert heard off the air",
        request=CapSearchSerializer,
        responses=CapSearchSerializer,
    )
    def post(self, request: Request) -> Response:
        asked = valid(CapSearchSerializer, request.data)
        header = Header.parse(asked["header"])
        return Response(search(self.station.plan, header, asked.get("since")))
