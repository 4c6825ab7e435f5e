"""A station's weeks and the plan's scoreboard, for programs."""

from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.compliance.checks import Status
from alerts.compliance.ledger import Ledger
from alerts.compliance.standings import lines_of, refresh_while_waiting
from alerts.logs.api import StationApi
from plans.access import EDITING_ROLES
from plans.calendar.weeks import WEEK
from plans.web.guards import require_member
from plans.web.validation import valid

MAX_WEEKS = 110
_STATUS_WORDS = f"One of: {', '.join(Status)}."


class WeeksQuery(serializers.Serializer[Any]):
    weeks = serializers.IntegerField(min_value=1, max_value=MAX_WEEKS, default=8)


class DutyCheck(serializers.Serializer[Any]):
    duty = serializers.CharField()
    title = serializers.CharField()
    status = serializers.CharField(help_text=_STATUS_WORDS)
    detail = serializers.CharField()
    entry = serializers.IntegerField(source="evidence.sequence", allow_null=True)
    entry_log = serializers.CharField(
        source="evidence.origin.call_sign",
        allow_null=True,
        help_text="The call sign of the earlier log that has the entry, if it is in one.",
    )
    cause = serializers.CharField(source="cause.text", allow_null=True)


class LogWeek(serializers.Serializer[Any]):
    sunday = serializers.DateField()
    ended = serializers.BooleanField()
    needs_signature = serializers.BooleanField()
    checks = DutyCheck(many=True)


class LogGap(serializers.Serializer[Any]):
    sunday = serializers.DateField()
    month = serializers.CharField()
    duty = serializers.CharField()
    status = serializers.CharField(help_text=_STATUS_WORDS)
    explained = serializers.BooleanField()


class ScoreboardLine(serializers.Serializer[Any]):
    call_sign = serializers.CharField()
    gaps = LogGap(many=True)
    unsigned = serializers.IntegerField(help_text="Weeks that wait for a signature.")


class ScoreboardReply(serializers.Serializer[Any]):
    behind = serializers.IntegerField(help_text="Stations whose latest entries are not yet in.")
    stations = ScoreboardLine(many=True)


class Weeks(StationApi):
    @extend_schema(parameters=[WeeksQuery], responses=LogWeek(many=True), tags=["log"])
    def get(self, request: Request, **_: str) -> Response:
        """The latest weeks, oldest first, with the verdict on each duty."""
        participant, query = self.participant(request), valid(WeeksQuery, request.query_params)
        ledger = Ledger(participant.plan)
        today = timezone.localdate(timezone=ledger.editions.zone_of(str(participant), ledger.now))
        first = today - (query["weeks"] - 1) * WEEK
        return Response(LogWeek(ledger.weeks(participant, first, today), many=True).data)


class PersonWeeks(Weeks):
    callers = ("person",)


class Scoreboard(APIView):
    scope = "log"
    callers = ("person",)

    @extend_schema(responses=ScoreboardReply, tags=["log"])
    def get(self, request: Request, slug: str) -> Response:
        """Every station's gaps of the last 24 months."""
        plan = require_member(request, slug, *EDITING_ROLES).plan
        behind = refresh_while_waiting(Ledger(plan))
        lines = sorted(lines_of(plan), key=lambda line: line.call_sign)
        return Response(ScoreboardReply({"behind": behind, "stations": lines}).data)
