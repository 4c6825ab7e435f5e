"""Gathers every station's entries about one message, and dresses the trace for the diagram."""

from collections import defaultdict
from datetime import datetime, timedelta

from django.db.models import Exists, F, OuterRef, Subquery
from django.utils import timezone

from alerts.compliance.checks import span_words
from alerts.compliance.evidence import Handling
from alerts.compliance.tracing import Outcome, Result, Trace, trace
from alerts.logs.continuity import with_station
from alerts.logs.kinds import KEEPING_KINDS, message_key
from alerts.logs.models import LogEntry
from alerts.logs.records import Record
from alerts.logs.timeline import PlanTimeline
from codec.same.header import Header
from codec.same.protocol import MAX_CLOCK_LEAD
from plans.calendar.weeks import week_of, week_span
from plans.document import PlanDocument
from plans.models import Plan
from plans.proof.diagram import Look, Status

# An entry without a header is taken for this message until this long after it expired.
_HEADERLESS_SLACK = timedelta(hours=1)
TONES: dict[Outcome, Status] = {
    Outcome.NOT_RELAYED: "bad",
    Outcome.NOT_RECEIVED: "bad",
    Outcome.LATE: "warning",
    Outcome.NO_LOG: "muted",
    Outcome.WAITING: "plain",
    Outcome.RECEIVED: "plain",
    Outcome.RELAYED: "good",
    Outcome.ORIGINATED: "good",
}


def trace_message(plan: Plan, document: PlanDocument, header: Header, issued: datetime) -> Trace:
    """Stations are named as `document`, the plan at `issued`, names them."""
    entries = with_station(LogEntry.objects.standing().filter(participant__plan=plan))
    fields, timeline = ("station", *Record._fields), PlanTimeline.of(plan)
    rows = list(entries.filter(message=message_key(header, issued)).values_list(*fields))
    if header.event != "RWT":  # every station sends one, so only a header tells them apart
        span = issued - MAX_CLOCK_LEAD, header.expires_at(issued) + _HEADERLESS_SLACK
        rows += entries.between(*span).filter(message="", event=header.event).values_list(*fields)
    handled: dict[str, Handling] = defaultdict(Handling)
    for call_sign, *values in rows:
        if then := timeline.call_sign_at(call_sign, issued):
            record = Record(*values)
            source = timeline.listed_as(record.source, issued)
            handled[then].records.append(record._replace(source=source))
    # A log that has nothing for that week, or stops before the message, cannot show a miss.
    own = LogEntry.objects.filter(participant=OuterRef("pk"), kind__in=KEEPING_KINDS)
    week = week_span(week_of(issued, document.time_zone), document.time_zone)
    keeping = plan.participants.filter(
        Exists(own.between(*week)), Exists(own.filter(at__gte=issued))
    )
    first = with_station(own.between(*week)).order_by("at").values(name=F("station"))[:1]
    stations = keeping.values_list(Subquery(first), flat=True)
    keeping_logs = {timeline.call_sign_at(each, issued) for each in stations} - {"", *handled}
    return trace(document, header, issued, handled, keeping_logs, timezone.now())


def note_for(result: Result) -> str:
    delay = f" after {span_words(result.delay)}" if result.delay is not None else ""
    return result.outcome.label + delay


def looks(traced: Trace) -> tuple[dict[str, Look], dict[tuple[str, str], Look]]:
    stations, links = {}, {}
    for call_sign, result in traced.results.items():
        stations[call_sign] = Look(TONES[result.outcome], note_for(result))
        for source in result.sources:
            if source in result.heard_from:
                links[source, call_sign] = Look("good", "heard")
            elif source in result.broken_links:
                links[source, call_sign] = Look("bad", "others heard it; this station did not")
            else:
                links[source, call_sign] = Look("muted")
    return stations, links
