"""The calls that a station's listener makes."""

import math
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.delivery.api.base import StationView
from alerts.delivery.api.serializers import RelaySerializer
from alerts.delivery.relay import policy_of
from alerts.logs.api import ZonedTime
from alerts.logs.drafts import MAX_SOURCE, Draft
from alerts.logs.filing import Filed, file_entry
from alerts.logs.kinds import Kind
from alerts.logs.models import Way
from alerts.monitoring import paths
from alerts.monitoring.hearing import STATUSES, Hearing, file_hearing
from alerts.monitoring.plan_excerpt import excerpt
from codec.receiver.framing import LONGEST_TEXT
from codec.relay.decision import DecisionJson
from codec.station_api import Reception
from plans.web.errors import Conflict
from plans.web.validation import valid


class _Report(serializers.Serializer[Any]):
    source = serializers.CharField(max_length=MAX_SOURCE)  # type: ignore[assignment]
    at = ZonedTime()

    def validate_at(self, at: datetime) -> datetime:
        if fault := Draft(Kind.NOTE, at).faults(timezone.now()).get("at"):
            raise serializers.ValidationError(fault)
        return at


class _FiniteField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if not math.isfinite(number := super().to_internal_value(data)):
            self.fail("invalid")
        return number


class HeardSerializer(_Report):
    """A `header` line of `eas-portal decode --json`, with its source and time."""

    status = serializers.ChoiceField(STATUSES)
    header = serializers.CharField(
        max_length=LONGEST_TEXT, trim_whitespace=False, allow_blank=True, default=""
    )
    reason = serializers.CharField(max_length=300, default="")
    confidence = _FiniteField(min_value=0, max_value=1, required=False)
    margin_db = _FiniteField(min_value=-300, max_value=300)


class HeardRelayedSerializer(_Report):
    header = serializers.CharField(max_length=LONGEST_TEXT)


class SourceStateSerializer(_Report):
    state = serializers.ChoiceField([state.value for state in Reception])
    cause = serializers.CharField(max_length=200, allow_blank=True, default="")
    changed = serializers.BooleanField(default=False, help_text="Only a change is logged.")


class HeardEntrySerializer(serializers.Serializer[Any]):
    entry = serializers.IntegerField(help_text="Its number in the station's log.")
    relay = RelaySerializer(allow_null=True)


class RelayRulesSerializer(serializers.Serializer[Any]):
    plan = serializers.DictField(
        help_text="The plan in force, cut down to this station, for clients of format 1."
    )
    sender = serializers.CharField(help_text="The ID that this station puts in a header.")
    policy = serializers.DictField(help_text="What it relays, for which places, and how soon.")


_FILED = {200: HeardEntrySerializer, 201: HeardEntrySerializer}


def _filed(filed: Filed, relay: DecisionJson | None = None) -> Response:
    return Response({"entry": filed.entry.sequence, "relay": relay}, 201 if filed.created else 200)


class Heard(StationView):
    scope = "log"

    @extend_schema(
        summary="Log a header heard off the air", request=HeardSerializer, responses=_FILED
    )
    def post(self, request: Request) -> Response:
        hearing = Hearing(**valid(HeardSerializer, request.data))
        with transaction.atomic():
            path = paths.path_of(self.station, hearing.source)
            paths.note_margin(path, hearing.at, hearing.margin_db)
            filed, decision = file_hearing(self.station, hearing, author=self.actor)
        return _filed(filed, decision.as_json() if decision else None)


class Relayed(StationView):
    scope = "log"

    @extend_schema(
        summary="Log that a heard message was aired",
        request=HeardRelayedSerializer,
        responses=_FILED,
    )
    def post(self, request: Request) -> Response:
        report = valid(HeardRelayedSerializer, request.data)
        entry = {"header": report["header"], "text": f"Relayed from {report['source']}."}
        how = {"author": self.actor, "way": Way.RECEIVER}
        return _filed(file_entry(self.station, Kind.SENT, report["at"], **entry, **how))


class SourceState(StationView):
    scope = "log"

    @extend_schema(
        summary="Say whether a monitored source is being received",
        request=SourceStateSerializer,
        responses={204: None},
    )
    def post(self, request: Request) -> Response:
        report = valid(SourceStateSerializer, request.data)
        paths.note_state(self.station, author=self.actor, **report)
        return Response(status=204)


class RelayRules(StationView):
    @extend_schema(
        summary="What a listener needs to decide without the portal",
        responses=RelayRulesSerializer,
    )
    def get(self, request: Request) -> Response:
        revision = self.station.plan.in_force()
        entry = revision.document.station(self.station.call_sign) if revision else None
        if revision is None or entry is None:
            raise Conflict(f"{self.station} is not in the plan that is in force.")
        return Response(
            {
                "sender": entry.header_id,
                "policy": policy_of(revision.document, entry).as_json(),
                "plan": excerpt(revision.document, entry.key),
            }
        )
