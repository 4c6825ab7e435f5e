"""Stores a simulation's records as marked log entries, and signs their weeks."""

from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta

from alerts.compliance.checks import Week
from alerts.compliance.ledger import Ledger
from alerts.compliance.simulation import AUTHOR
from alerts.compliance.weekly import cause_subject
from alerts.logs.drafts import Draft
from alerts.logs.filing import file_entries
from alerts.logs.kinds import Kind
from alerts.logs.models import Way
from alerts.logs.records import Record
from plans.models import Plan

_REVIEWED_AFTER = timedelta(days=1, hours=9)  # Monday morning


def store_history(plan: Plan, logs: Mapping[str, list[Record]]) -> None:
    for station in plan.participants.filter(continued_as=None):
        drafts = [
            Draft(r.kind, r.at, r.header, r.event, r.source, r.text, subject=r.subject)
            for r in logs.get(station.call_sign, ())
        ]
        if drafts:
            file_entries(station, drafts, author=AUTHOR, way=Way.SIMULATION)


def review_history(plan: Plan, causes: Mapping[str, str], until: datetime) -> None:
    """Sign the weeks that end by `until`. `causes` has a text for "CALL_SIGN duty" or for "duty";
    a week with any other gap stays unsigned."""
    ledger = Ledger(plan)
    for station in plan.participants.filter(continued_as=None):
        weeks = ledger.weeks(station, ledger.since(station).date(), until.date())
        drafts = [
            draft
            for week in weeks
            if week.review is None and week.end + _REVIEWED_AFTER <= until
            for draft in _review(week, station.call_sign, causes)
        ]
        file_entries(station, drafts, author=AUTHOR, way=Way.SIMULATION)


def _review(week: Week, call_sign: str, causes: Mapping[str, str]) -> Iterator[Draft]:
    at, complete = week.end + _REVIEWED_AFTER, True
    for gap in week.open_gaps:
        duty = "relay" if gap.duty.startswith("relay:") else gap.duty
        if text := causes.get(f"{call_sign} {duty}") or causes.get(duty):
            subject = cause_subject(week.sunday, gap.duty)
            yield Draft(Kind.CAUSE, at, text=text, subject=subject, details={"gap": str(gap)})
        else:
            complete = False
    if complete:
        details = {"signature": "Simulated chief operator", "gaps": len(week.gaps)}
        yield Draft(Kind.REVIEW, at, subject=str(week.sunday), details=details)
