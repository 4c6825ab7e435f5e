"""The monthly test, and national messages: were they relayed, and in time (11.51(m), 11.61)?"""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from alerts.compliance.checks import Check, Status, span_words
from alerts.compliance.evidence import Evidence, Handling
from alerts.compliance.planned import where_to_look
from alerts.delivery.relay import MAX_DELAY, NOT_EMERGENCIES
from alerts.logs.kinds import Kind
from alerts.logs.records import Record
from codec.same.codes import NATIONAL_EVENTS, event_name
from plans.calendar.relaying import monthly_relay_limit
from plans.calendar.weeks import midnight, months_after, week_span
from plans.document import PlanDocument

# 11.51(m)(2) says "immediately" and gives no number. This allows for the message's own length,
# since some units log a relay as it ends, and for logs that are kept to the minute.
AT_ONCE = timedelta(minutes=3)
NO_TEST_DUTY = "monthly:"
MONTHLY = "Monthly test"
_SCRIPT_DUTY = "The script must be read even while equipment is out of service (11.35(b))."
_NATIONAL_TEST = "The national test replaced this month's (11.61(a)(3)(ii))."


def allowed_delay(document: PlanDocument, call_sign: str, record: Record) -> timedelta:
    """From receipt to relay."""
    if record.event != "RMT":
        return AT_ONCE if record.event in NATIONAL_EVENTS else MAX_DELAY
    station = document.by_key("stations")[call_sign]
    return monthly_relay_limit(document, station, record.issued_at)


def relay_checks(evidence: Evidence, months: list[date]) -> Iterator[tuple[date, Check]]:
    """Each check, with the week in which it is shown."""
    with_test = set()
    for handling in evidence.required:
        issued = handling.named.issued_at
        if check := _relay(evidence, handling):
            yield evidence.week_of(issued), check
            with_test.add(check.month)
    for month in months:
        if month not in with_test and (found := _month_without_test(evidence, month)):
            yield found
    yield from _missed_national_tests(evidence)


def _relay(evidence: Evidence, handling: Handling) -> Check | None:
    named, receipt, sending = handling.named, handling.receipt, handling.sending
    expected = evidence.expected(named.at)
    if expected is None:
        return None
    monthly = named.event == "RMT"
    month = evidence.month_of(named.issued_at) if monthly else None
    title = MONTHLY if monthly else event_name(named.event)
    if monthly and expected.script_only:
        title = "Monthly test script"
    duty = f"relay:{named.message or named.sequence}"
    check = Check(duty, title, Status.MET, "", sending or receipt, named.message, month=month)
    allowed = allowed_delay(expected.document, evidence.call_sign_at(named.at), named)
    start = receipt.at if receipt else named.issued_at
    out_of_service = evidence.outage_at(start) is not None
    if sending and out_of_service:
        check.detail = "Sent while equipment was out of service (11.35(b))."
    elif sending:
        check.status, check.detail = _timing(receipt, sending, allowed)
    elif month in evidence.national_months:
        check.status, check.detail = Status.EXEMPT, _NATIONAL_TEST
    elif out_of_service and not monthly:
        check.status, check.detail = Status.EXEMPT, "Equipment was out of service (11.35(b))."
    elif evidence.now <= start + allowed:
        check.status, check.due = Status.PENDING, start + allowed
        check.detail = f"Received. Relay it within {span_words(allowed)}."
    else:
        check.status = Status.NOT_RELAYED
        check.detail = _SCRIPT_DUTY if out_of_service else "Received, but not logged as sent."
        declined = handling.first(Kind.NOT_RELAYED)
        check.cause = declined if declined and declined.text else None
    return check


def _timing(receipt: Record | None, sending: Record, allowed: timedelta) -> tuple[Status, str]:
    if not sending.is_timed:
        return Status.UNTIMED, "Sent, but the log does not say when."
    timed = receipt is not None and receipt.is_timed
    delay = sending.at - (receipt.at if receipt else sending.issued_at)
    if delay <= allowed:
        return Status.MET, f"Sent {span_words(delay)} after receipt." if timed else "Sent."
    if not timed:
        return Status.UNTIMED, f"Sent {span_words(delay)} after its issue; no receipt is timed."
    return (
        Status.LATE,
        f"Sent {span_words(delay)} after receipt; the limit is {span_words(allowed)}.",
    )


def _month_without_test(evidence: Evidence, month: date) -> tuple[date, Check] | None:
    end = midnight(months_after(month, 1), evidence.zone)
    held = next(
        (
            test
            for test in evidence.held
            if test.header.event == "RMT" and evidence.month_of(test.issued_at) == month
        ),
        None,
    )
    moment = held.issued_at if held else end - timedelta(seconds=1)
    # A station that joined after the month began may simply have come too late for its test.
    expected = evidence.expected(held.issued_at if held else midnight(month, evidence.zone))
    if not expected:
        return None
    check = Check(f"{NO_TEST_DUTY}{month:%Y-%m}", MONTHLY, Status.NOT_RECEIVED, "", month=month)
    check.message = held.key if held else ""
    due = _week_end(evidence, moment) if held else end
    if month in evidence.national_months:
        check.status, check.detail = Status.EXEMPT, _NATIONAL_TEST
    elif stand_in := _activation(evidence, month):
        check.status, check.evidence = Status.MET, stand_in
        check.detail = f"{event_name(stand_in.event)} stood in for it (11.61(a)(4))."
    elif evidence.now < due:
        check.status, check.due, check.detail = Status.PENDING, due, "Not received yet."
    elif evidence.outage_at(moment):
        check.status, check.detail = Status.NOT_SENT, _SCRIPT_DUTY
    elif held:
        check.detail = "Other stations logged the test; this one did not."
    else:
        check.detail = f"No monthly test was logged in {month:%B}."
    if check.status is Status.NOT_RECEIVED:
        hint = where_to_look(expected, evidence.call_sign_at(moment), month)
        check.detail = f"{check.detail} {hint}".strip()
    return evidence.week_of(moment), check


def _activation(evidence: Evidence, month: date) -> Record | None:
    """To stand in for a monthly test, an activation needs its Attention Signal and message."""
    for record in evidence.sent:
        whole = record.event not in NOT_EMERGENCIES and not record.details.get("codes_only")
        if whole and evidence.month_of(record.at) == month:
            return record
    return None


def _missed_national_tests(evidence: Evidence) -> Iterator[tuple[date, Check]]:
    logged = {
        evidence.week_of(each.named.at) for each in evidence.required if each.named.event == "NPT"
    }
    for test in evidence.held:
        week = evidence.week_of(test.issued_at)
        if test.header.event != "NPT" or week in logged:
            continue
        logged.add(week)
        title, detail = (
            event_name("NPT"),
            "Other stations logged it; this one did not.",
        )
        check = Check(f"relay:{test.key}", title, Status.NOT_RECEIVED, detail, message=test.key)
        if evidence.outage_at(test.issued_at):
            check.status, check.detail = Status.EXEMPT, "Equipment was out of service (11.35(b))."
        elif evidence.now < (due := _week_end(evidence, test.issued_at)):
            check.status, check.due = Status.PENDING, due
        yield week, check


def _week_end(evidence: Evidence, moment: datetime) -> datetime:
    return week_span(evidence.week_of(moment), evidence.zone)[1]
