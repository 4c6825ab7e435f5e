"""Fetches what the rules need from the database, and has them judge a station."""

from datetime import date, datetime, timedelta
from functools import cached_property

from django.db.models import Min, OuterRef, Q, Subquery
from django.db.models.lookups import LessThan
from django.utils import timezone

from alerts.compliance.checks import Week
from alerts.compliance.evidence import Evidence, HeldTest
from alerts.compliance.weekly import judge_weeks
from alerts.logs.continuity import EarlierLogs
from alerts.logs.kinds import MESSAGE_KINDS, Kind
from alerts.logs.models import LogEntry, LoggedMessage
from alerts.logs.records import parsed
from alerts.logs.timeline import PlanTimeline
from plans.calendar.weeks import midnight
from plans.models import Participant, Plan

# A week's verdict can rest on anything in the months that it touches.
_MARGIN = timedelta(days=40)


class Ledger:
    """One plan at one moment. Reuse it for many stations."""

    def __init__(self, plan: Plan, editions: PlanTimeline | None = None) -> None:
        self.plan, self.now = plan, timezone.now()
        self.editions = editions or PlanTimeline.of(plan)

    @cached_property
    def earlier_logs(self) -> EarlierLogs:
        return EarlierLogs.of(self.plan)

    @cached_property
    def held(self) -> list[HeldTest]:
        """It takes two stations' logs to show a test, so one slip cannot excuse a whole area."""
        copies = LogEntry.objects.standing().filter(
            message=OuterRef("key"), participant__plan=self.plan
        )
        ends = [
            Subquery(copies.order_by(order).values("participant_id")[:1])
            for order in ("participant_id", "-participant_id")
        ]
        tests = LoggedMessage.objects.filter(plan=self.plan, event__in=("RMT", "NPT"))
        shown = tests.filter(LessThan(*ends)).order_by("key")
        rows = shown.values_list("key", "header", "issued_at")
        return [HeldTest(key, parsed(header), issued) for key, header, issued in rows]

    @cached_property
    def _logs_began(self) -> datetime:
        firsts = LogEntry.objects.filter(participant=OuterRef("pk")).order_by("at").values("at")
        return self.plan.participants.aggregate(at=Min(Subquery(firsts[:1])))["at"] or self.now

    def since(self, participant: Participant) -> datetime:
        """A station is judged from its first entry, or if it has none, from when others began."""
        entries = self.earlier_logs.entries(participant).standing().exclude(kind=Kind.STRUCK)
        first = entries.order_by("at").values_list("at", flat=True).first()
        return first or max(participant.created_at, self._logs_began)

    def weeks(self, participant: Participant, first: date, last: date) -> list[Week]:
        call_sign = self.editions.call_signs.present(participant.continued_as or participant)
        zone = self.editions.zone_of(call_sign, self.now)
        start, end = midnight(first, zone) - _MARGIN, midnight(last, zone) + _MARGIN
        wanted = Q(at__gte=start, at__lt=end) | ~Q(kind__in=MESSAGE_KINDS) | ~Q(corrects=None)
        records = self.earlier_logs.records(participant, wanted)
        held = [test for test in self.held if start <= test.issued_at < end]
        evidence = Evidence(call_sign, self.editions, records, held, self.now)
        return judge_weeks(evidence, first, last, self.since(participant))

    def week(self, participant: Participant, sunday: date) -> Week | None:
        return next(iter(self.weeks(participant, sunday, sunday)), None)
