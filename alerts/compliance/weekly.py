"""Holds a station's log against its duties, week by week (11.35(a), 11.61, 73.1870(c)(3))."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, datetime, timedelta

from alerts.compliance.checks import Check, Status, Week
from alerts.compliance.evidence import Evidence
from alerts.compliance.expectations import AssignedSource, Expectation
from alerts.compliance.relays import relay_checks
from alerts.logs.kinds import KEEPING_KINDS, Kind
from alerts.logs.records import Record
from codec.same.codes import event_name
from plans.calendar.days import months_from
from plans.calendar.weeks import WEEK, sunday_of, week_of, week_span

WHOLE_LOG = "log"
SOURCE_DUTY = "source:"
# A shorter outage leaves most of the week for a test, so it excuses nothing by itself.
_EXCUSING_OUTAGE = timedelta(days=1)
_INSTANT = timedelta(seconds=1)
_NATIONAL_TEST = "The national test replaced this week's (11.61(a)(3)(ii))."


def cause_subject(sunday: date, duty: str) -> str:
    return f"{sunday} {duty}"


def judge_weeks(evidence: Evidence, first: date, last: date, since: datetime) -> list[Week]:
    """The weeks that hold the days from `first` to `last`, oldest first.

    `since` is when the station began to keep its log here. A week that began before it, or
    before the plan took the station in, shows what was done and holds nothing against it.
    """
    first = max(sunday_of(first), evidence.week_of(since))
    last = min(sunday_of(last), evidence.week_of(evidence.now))
    relays: dict[date, list[Check]] = defaultdict(list)
    for sunday, check in relay_checks(evidence, _months(first, last + WEEK, evidence, since)):
        relays[sunday].append(check)
    weeks = []
    for number in range((last - first).days // 7 + 1):
        sunday = first + number * WEEK
        start, end = week_span(sunday, evidence.zone)
        week = Week(sunday, start, end, ended=end <= evidence.now)
        before, after = evidence.expected(start), evidence.expected(end - _INSTANT)
        if not (expected := after or before):
            continue
        week.checks = [*_weekly_checks(evidence, week, before or expected, expected)]
        week.checks += [*relays[sunday], *_overdue_repairs(evidence, week)]
        if start < since or not (before and after):
            week.checks = [c for c in week.checks if c.evidence or c.status is Status.EXEMPT]
        _close(evidence, week)
        weeks.append(week)
    return weeks


def _months(first: date, last: date, evidence: Evidence, since: datetime) -> list[date]:
    """The months to look for a test in. One that the log covers in part needs a known test."""
    held = {evidence.month_of(test.issued_at) for test in evidence.held}
    months = (date(year, month, 1) for year, month in months_from(first, last))
    return [month for month in months if month in held or month > evidence.month_of(since)]


def _weekly_checks(
    evidence: Evidence, week: Week, before: Expectation, after: Expectation
) -> Iterator[Check]:
    """Where the plan changed within the week, only what both revisions ask is asked."""
    earlier = {source.key: source.key for source in before.watches}
    timeline, last = evidence.editions, week.end - _INSTANT
    if before.document is not after.document:  # a source may have a new call sign
        earlier = {
            timeline.call_sign_at(timeline.present_key(key, week.start), last): key
            for key in earlier
        }
    for source in after.watches:
        if was := earlier.get(source.key):
            if timeline.call_signs:
                others = (timeline.other_call_signs(key, last) for key in source.accepts)
                source = source._replace(accepts=source.accepts.union([was], *others))
            yield _heard(evidence, week, source)
    yield _weekly_test(evidence, week, before.sends_weekly and after.sends_weekly)


def _heard(evidence: Evidence, week: Week, source: AssignedSource) -> Check:
    check = Check(SOURCE_DUTY + source.key, f"Test from {source.name}", Status.EXEMPT, "")
    if heard := _receipt(evidence, week.sunday, source):
        check.status, check.evidence, check.message = Status.MET, heard, heard.message
        check.detail = f"{event_name(heard.event)} received."
    elif not source.tests_weekly:
        check.detail = "This source sends no weekly test."
    elif ("NPT", week.sunday) in evidence.test_weeks:
        check.detail = _NATIONAL_TEST
    elif _out_of_service(evidence, week, "decoder"):
        check.detail = "The decoder was out of service (11.35(b))."
    else:
        _unmet(check, week, Status.NOT_RECEIVED, "Nothing from this source is in the log.")
    return check


def _receipt(evidence: Evidence, sunday: date, source: AssignedSource) -> Record | None:
    def from_source(week: date) -> Iterator[Record]:
        return (r for r in evidence.by_week.get(week, ()) if r.source in source.accepts)

    # A test sent late on the source's Saturday can arrive on this station's Sunday.
    across_midnight = (
        record
        for week in (sunday + WEEK, sunday - WEEK)
        for record in from_source(week)
        if week_of(record.issued_at, source.zone) == sunday
    )
    return next(from_source(sunday), None) or next(across_midnight, None)


def _weekly_test(evidence: Evidence, week: Week, required: bool) -> Check:
    check = Check("weekly", "Own weekly test", Status.EXEMPT, "")
    sent = [r for r in evidence.by_week.get(week.sunday, ()) if r.kind == Kind.SENT]
    if test := next((record for record in sent if record.event == "RWT"), None):
        check.status, check.evidence, check.message = Status.MET, test, test.message
        check.detail = "Sent."
    elif not required:
        check.detail = "This class of station only logs weekly tests (11.61(a)(2)(ii))."
    elif ("NPT", week.sunday) in evidence.test_weeks:
        check.detail = _NATIONAL_TEST
    elif ("RMT", week.sunday) in evidence.test_weeks:
        check.detail = "The monthly test was held this week (11.61(a)(2)(iii))."
    elif sent:
        check.status, check.evidence, check.message = Status.MET, sent[0], sent[0].message
        check.detail = f"{event_name(sent[0].event)} stood in for it (11.61(a)(4))."
    elif _out_of_service(evidence, week, "encoder"):
        check.detail = "The encoder was out of service (11.35(b))."
    else:
        _unmet(check, week, Status.NOT_SENT, "No test or activation is logged as sent.")
    return check


def _unmet(check: Check, week: Week, status: Status, detail: str) -> None:
    if week.ended:
        check.status, check.detail = status, detail
    else:
        check.status, check.due, check.detail = Status.PENDING, week.end, "Due by Saturday night."


def _out_of_service(evidence: Evidence, week: Week, part: str) -> bool:
    end = min(week.end, evidence.now)
    return any(
        outage.excused_between(week.start, end) >= _EXCUSING_OUTAGE
        or outage.excuses(end - _INSTANT)
        for outage in evidence.outages
        if outage.affects(part)
    )


def _overdue_repairs(evidence: Evidence, week: Week) -> Iterator[Check]:
    for outage in evidence.outages:
        until = min(outage.end or evidence.now, week.end)
        if max(outage.allowed_until, week.start) < until:
            detail = "Its time is up. Ask the FCC's Regional Director for more (11.35(c))."
            title = f"{outage.name}: repair"
            yield Check(f"repair:{outage.unit}", title, Status.OVERDUE, detail)


def _close(evidence: Evidence, week: Week) -> None:
    """Fold an empty week's gaps into one, and attach the causes and the signature."""
    records = evidence.by_week.get(week.sunday, ())
    filed = any(record.kind in KEEPING_KINDS for record in records)
    broken = any(o.start < week.end and (o.end or week.end) > week.start for o in evidence.outages)
    if week.ended and week.gaps and not filed and not broken:
        detail = "No test or alert is in the log for this week."
        week.checks = [Check(WHOLE_LOG, "The week's log", Status.NO_LOG, detail)]
    causes = evidence.by_subject
    for check in week.gaps:
        given = causes.get(cause_subject(week.sunday, check.duty))
        check.cause = given or check.cause
    week.review = causes.get(str(week.sunday))
    own = [*records, *(check.cause for check in week.checks if check.cause)]
    own += evidence.moved_out.get(week.sunday, ())
    week.last_entry = max((record.sequence for record in own if not record.origin), default=0)
    if week.review and any(record.origin for record in (week.review, *own)):
        week.changed_in_any_log = any(record.filed_after(week.review) for record in own)
