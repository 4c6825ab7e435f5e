"""The API: what IPAWS did with an alert."""

from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.ipaws.models import Posting
from alerts.ipaws.outcomes import OUTCOMES, headline, rows_of
from plans.web.guards import members_of


class IpawsStatusSerializer(s.Serializer):
    channel = s.CharField()
    code = s.CharField()
    error = s.BooleanField(allow_null=True)
    text = s.CharField()


class PostingSerializer(s.Serializer):
    state = s.CharField(help_text=", ".join(Posting.State.values))
    summary = s.SerializerMethodField()
    channels = s.SerializerMethodField(help_text=f"Each is one of {', '.join(OUTCOMES)}.")
    statuses = IpawsStatusSerializer(many=True)
    cause = s.CharField()
    note = s.CharField()
    tries = s.IntegerField()
    needs_attention = s.BooleanField()
    is_stand_in = s.BooleanField()

    def get_summary(self, posting: Posting) -> str:
        return headline(posting)

    def get_channels(self, posting: Posting) -> dict[str, str]:
        return {row.channel: row.outcome for row in rows_of(posting)}


class PostingView(APIView):
    """What IPAWS did with a live alert. It is there once the alert is ready, if it has channels."""

    scope, callers = "alerts", ("person",)

    @extend_schema(responses=PostingSerializer)
    def get(self, request: Request, alert_id: UUID) -> Response:
        plans = [member.plan for member in members_of(request)]
        posting = get_object_or_404(Posting, pk=alert_id, alert__plan__in=plans)
        return Response(PostingSerializer(posting).data)
