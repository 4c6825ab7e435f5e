"""The calendar, the chair's switch and confirmations, for people and for station automation."""

from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from alerts.delivery.api.base import StationView
from alerts.origination.authority import revision_in_force
from alerts.schedule import consent, history
from alerts.schedule.orders import is_automatic
from alerts.schedule.status import Entry, Status, entries, entry_of, status_of
from codec.same.protocol import FIRST_YEAR, LAST_YEAR
from plans.access import Member
from plans.calendar.checks import calendar_findings
from plans.calendar.days import today_in
from plans.calendar.expansion import occurrences
from plans.calendar.spans import DAY
from plans.models import Plan, Role
from plans.web.guards import ANY_ROLE, require_member
from plans.web.validation import valid

STATION_SEES_AHEAD = 62 * DAY


class CalendarYearSerializer(serializers.Serializer):
    year = serializers.IntegerField(min_value=FIRST_YEAR, max_value=LAST_YEAR, required=False)


class CalendarWindowSerializer(serializers.Serializer):
    start = serializers.DateTimeField()
    end = serializers.DateTimeField()


class CalendarTestSerializer(serializers.Serializer):
    key = serializers.CharField()
    name = serializers.CharField()
    kind = serializers.CharField()
    event = serializers.CharField()
    start = serializers.DateTimeField(help_text="Its fixed time, or when its window first opens.")
    end = serializers.DateTimeField()
    fixed_time = serializers.BooleanField()
    windows = CalendarWindowSerializer(many=True)
    time_zone = serializers.CharField()
    originator = serializers.CharField(allow_null=True, help_text="A call sign or agency's key.")
    relay_station = serializers.CharField(allow_null=True, help_text="Airs it first.")
    by_ipaws = serializers.BooleanField()
    locations = serializers.ListField(child=serializers.CharField())
    sending = serializers.CharField(help_text="`off`, `confirmed` or `automatic`.")
    note = serializers.CharField(allow_blank=True)
    called_off = serializers.CharField(allow_blank=True)
    progress = serializers.ChoiceField(Status.choices)
    detail = serializers.CharField()
    terms = serializers.CharField(help_text="Changes whenever the plan changes this test.")
    alert = serializers.UUIDField(allow_null=True)


class CalendarSerializer(serializers.Serializer):
    year = serializers.IntegerField()
    tests = CalendarTestSerializer(many=True)
    findings = serializers.ListField(child=serializers.DictField())


class WeeklyTestSerializer(serializers.Serializer):
    due_at = serializers.DateTimeField()
    progress = serializers.ChoiceField(Status.choices)
    detail = serializers.CharField(allow_blank=True)
    alert = serializers.UUIDField(allow_null=True)


class StationTestsSerializer(serializers.Serializer):
    tests = CalendarTestSerializer(many=True)
    weekly = WeeklyTestSerializer(allow_null=True)


class AutomaticSendingSerializer(serializers.Serializer):
    automatic = serializers.BooleanField()


class TestConfirmationSerializer(serializers.Serializer):
    confirm = serializers.CharField(max_length=20, help_text="The event code, typed again.")
    terms = serializers.CharField(max_length=64, required=False, help_text="As last read.")
    day = serializers.DateField(required=False, help_text="A day in its window. Else the first.")
    time = serializers.TimeField(required=False, help_text="On that day, in the test's time zone.")


def _test(entry: Entry) -> dict[str, Any]:
    return entry.test.as_json() | {
        "progress": entry.status,
        "detail": entry.detail,
        "terms": entry.order.terms,
        "alert": entry.row and entry.row.alert_id,
    }


def _entry(plan: Plan, key: str) -> Entry:
    return entry_of(plan, revision_in_force(plan).document, key)


def _confirm(request: Request, plan: Plan, key: str, actor: Any) -> Response:
    given = valid(TestConfirmationSerializer, request.data)
    typed, terms = given["confirm"], given.get("terms", "")
    day, clock = given.get("day"), given.get("time")
    consent.confirm(plan, key, actor, typed=typed, terms=terms, day=day, clock=clock)
    return Response(_test(_entry(plan, key)))


class Calendar(APIView):
    scope, callers = "plans", ("person",)

    @extend_schema(parameters=[CalendarYearSerializer], responses=CalendarSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """A year's tests, each under the revision in force at its time, with those called off."""
        plan = require_member(request, slug, *ANY_ROLE).plan
        revision = revision_in_force(plan)
        document = revision.document
        year = valid(CalendarYearSerializer, request.query_params).get("year")
        year = year or today_in(document).year
        tests = history.entries_in(revision, year)
        findings = calendar_findings(document, date(year, 1, 1), date(year, 12, 31))
        found = [finding.as_json() for finding in findings]
        return Response({"year": year, "tests": list(map(_test, tests)), "findings": found})


class AutomaticSending(APIView):
    scope, callers = "alerts", ("person",)

    @extend_schema(responses=AutomaticSendingSerializer)
    def get(self, request: Request, slug: str) -> Response:
        """Whether the portal may send tests with nobody present."""
        return Response({"automatic": is_automatic(require_member(request, slug, *ANY_ROLE).plan)})

    @extend_schema(request=AutomaticSendingSerializer, responses=AutomaticSendingSerializer)
    def put(self, request: Request, slug: str) -> Response:
        """Turn automatic sending on or off. Only the chair may."""
        member = require_member(request, slug, Role.CHAIR)
        consent.set_automatic(member, valid(AutomaticSendingSerializer, request.data)["automatic"])
        return self.get(request, slug)


class Confirmation(APIView):
    scope, callers = "alerts", ("person",)

    def _member(self, slug: str) -> Member:
        return require_member(self.request, slug, *ANY_ROLE)

    @extend_schema(request=TestConfirmationSerializer, responses=CalendarTestSerializer)
    def post(self, request: Request, slug: str, key: str) -> Response:
        """Let a test go at its time, as an operator of the station that sends it."""
        member = self._member(slug)
        entry = _entry(member.plan, key)
        consent.require_sender(member, entry.document, entry.order)
        return _confirm(request, member.plan, key, member.user)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, slug: str, key: str) -> Response:
        """Withdraw a confirmation, as its sender or the chair."""
        member = self._member(slug)
        entry = _entry(member.plan, key)
        consent.require_sender(member, entry.document, entry.order, or_chair=True)
        consent.withdraw(member.plan, key, member.user)
        return Response(status=204)


class StationTests(StationView):
    @extend_schema(responses=StationTestsSerializer)
    def get(self, request: Request) -> Response:
        """The next two months' tests in the station's area, and its weekly test this week."""
        plan, call_sign, now = self.station.plan, self.station.call_sign, timezone.now()
        document = revision_in_force(plan).document
        if (station := document.station(call_sign)) is None:
            raise Http404("The plan in force does not list this station.")
        area, today = document.service_area(station) or document.places, today_in(document)
        near = occurrences(document, today - DAY, today + STATION_SEES_AHEAD)
        tests = [
            test
            for test in near
            if call_sign in (test.originator, test.relay_station) or test.reaches(area)
        ]
        row = plan.dispatches.filter(weekly=True, call_sign=call_sign, closes_at__gt=now).first()
        weekly = row and {
            "due_at": row.due_at,
            "progress": status_of(row),
            "detail": row.reason,
            "alert": row.alert_id,
        }
        return Response(
            {"tests": list(map(_test, entries(plan, document, tests))), "weekly": weekly}
        )


class StationConfirmation(StationView):
    def _own_plan(self, key: str) -> Plan:
        if _entry(self.station.plan, key).order.call_sign != self.station.call_sign:
            raise PermissionDenied("This station does not send that test.")
        return self.station.plan

    @extend_schema(request=TestConfirmationSerializer, responses=CalendarTestSerializer)
    def post(self, request: Request, key: str) -> Response:
        """Let the station's own test go at its time, as from a button in its studio."""
        return _confirm(request, self._own_plan(key), key, self.actor)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, key: str) -> Response:
        """Withdraw the confirmation."""
        consent.withdraw(self._own_plan(key), key, self.actor)
        return Response(status=204)
