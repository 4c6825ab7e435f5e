"""The log over the API: a station's own, or any that a person may read."""

from datetime import datetime
from typing import Any

from django.utils.dateparse import parse_datetime
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.logs.access import LOG_ROLES, participant_for
from alerts.logs.continuity import entries_of
from alerts.logs.drafts import MAX_KEY, MAX_SOURCE, MAX_TEXT, Draft
from alerts.logs.filing import file_entries
from alerts.logs.kinds import MESSAGE_KINDS, Kind
from alerts.logs.models import LogEntry, Way
from codec.same.protocol import FIRST_YEAR, LAST_YEAR
from plans.access import chain_named
from plans.models import Participant
from plans.web.guards import require_member
from plans.web.validation import valid

MAX_BATCH = 1000
MAX_PAGE = 1000
_LARGEST_NUMBER = 2**53
_TAGS = ["log"]


class ZonedTime(serializers.DateTimeField):
    """DRF would take a time without a zone to be in the server's."""

    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment = parse_datetime(value) if isinstance(value, str) else None
        except ValueError:
            moment = None
        if moment is None or moment.tzinfo is None:
            raise serializers.ValidationError(
                "Give a date and time with its zone, as in 2027-01-04T09:50:00-08:00."
            )
        if not FIRST_YEAR <= moment.year <= LAST_YEAR:
            raise serializers.ValidationError(f"The year must be {FIRST_YEAR} to {LAST_YEAR}.")
        return moment


def _optional_text(limit: int, hint: str) -> Any:
    return serializers.CharField(max_length=limit, allow_blank=True, default="", help_text=hint)


class NewLogEntry(serializers.Serializer[Any]):
    kind = serializers.ChoiceField([k.value for k in (*MESSAGE_KINDS, Kind.NOTE, Kind.STRUCK)])
    at = ZonedTime()
    header = _optional_text(400, "The ZCZC line.")
    event = _optional_text(3, "Needed only without a header.")
    text = _optional_text(MAX_TEXT, "A remark, or the reason for not relaying or for a correction.")
    key = _optional_text(MAX_KEY, "Your name for the entry. Left out, its content is its key.")
    codes_only = serializers.BooleanField(default=False)
    corrects = serializers.IntegerField(min_value=1, max_value=_LARGEST_NUMBER, required=False)

    def get_fields(self) -> dict[str, Any]:
        # A class attribute of this name would hide the serializer's own.
        source = _optional_text(MAX_SOURCE, "Left out: the station in the header's ID.")
        return super().get_fields() | {"source": source}


class NewLogBatch(serializers.Serializer[Any]):
    entries = serializers.ListSerializer[Any](child=NewLogEntry(), max_length=MAX_BATCH)


class LogEntrySerializer(serializers.ModelSerializer[LogEntry]):
    kind = serializers.CharField()
    way = serializers.CharField()

    class Meta:
        model = LogEntry
        fields = (
            "sequence", "kind", "at", "event", "header", "message", "source", "subject", "text",
            "details", "corrects", "author", "way", "recorded_at", "hash",
        )  # fmt: skip


class FiledLogBatch(serializers.Serializer[Any]):
    created = serializers.IntegerField(help_text="How many were new.")
    results = LogEntrySerializer(many=True)


class LogQuery(serializers.Serializer[Any]):
    after = serializers.IntegerField(min_value=0, max_value=_LARGEST_NUMBER, default=0)
    limit = serializers.IntegerField(min_value=1, max_value=MAX_PAGE, default=100)
    since = ZonedTime(required=False)
    before = ZonedTime(required=False)
    event = serializers.RegexField("^[A-Z0-9]{3}$", required=False)


class LogPage(serializers.Serializer[Any]):
    results = LogEntrySerializer(many=True)
    cursor = serializers.IntegerField(help_text="Pass it as `after` for the next page.")


class StationApi(APIView):
    """Mounted twice: for a station's own token, and under a plan for people."""

    scope = "log"
    callers: tuple[str, ...] = ("station",)

    def participant(self, request: Any) -> Participant:
        if request.auth.participant_id:
            return request.auth.participant
        member = require_member(request, self.kwargs["slug"], *LOG_ROLES)
        writing = request.method not in SAFE_METHODS
        return participant_for(member, self.kwargs["call_sign"], writing=writing)


def _file(request: Any, participant: Participant, entries: list[dict[str, Any]]) -> Any:
    drafts = [
        Draft(details={"codes_only": True} if entry.pop("codes_only") else {}, **entry)
        for entry in entries
    ]
    author = request.user or f"Token “{request.auth.name}”"
    return file_entries(participant, drafts, author=author, way=Way.API, strict=True)


class Log(StationApi):
    @extend_schema(parameters=[LogQuery], responses=LogPage, tags=_TAGS)
    def get(self, request: Request, **_: str) -> Response:
        """Entries in the order in which they were filed, corrected ones included."""
        station = self.participant(request)
        named = self.kwargs.get("call_sign")
        # A cursor counts within one chain, so an earlier log is read under its own call sign.
        chain = chain_named(station.plan, named) if named else station
        entries = entries_of(station).filter(participant=chain).order_by("sequence")
        asked = valid(LogQuery, request.query_params)
        lookups = {
            "after": "sequence__gt",
            "since": "at__gte",
            "before": "at__lt",
            "event": "event",
        }
        where = {lookup: asked[name] for name, lookup in lookups.items() if name in asked}
        page = list(entries.filter(**where)[: asked["limit"]])
        cursor = page[-1].sequence if page else asked["after"]
        return Response(LogPage({"results": page, "cursor": cursor}).data)

    @extend_schema(
        request=NewLogEntry,
        responses={200: LogEntrySerializer, 201: LogEntrySerializer},
        tags=_TAGS,
    )
    def post(self, request: Request, **_: str) -> Response:
        """File one entry: 201, or 200 if the log already has it."""
        participant, new = self.participant(request), valid(NewLogEntry, request.data)
        ((entry, created),) = _file(request, participant, [new])
        return Response(LogEntrySerializer(entry).data, 201 if created else 200)


class LogBatch(StationApi):
    @extend_schema(request=NewLogBatch, responses=FiledLogBatch, tags=_TAGS)
    def post(self, request: Request, **_: str) -> Response:
        """File up to 1,000 entries, all or none. Those that the log already has are skipped."""
        participant, batch = self.participant(request), valid(NewLogBatch, request.data)
        filed = _file(request, participant, batch["entries"])
        reply = {"created": sum(f.created for f in filed), "results": [f.entry for f in filed]}
        return Response(FiledLogBatch(reply).data)


class PersonLog(Log):
    callers = ("person",)


class PersonLogBatch(LogBatch):
    callers = ("person",)
