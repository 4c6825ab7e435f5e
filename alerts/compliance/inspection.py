"""A station's log for any period, as an inspector would want it (73.1840(b))."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import islice
from typing import Any

from django.utils import timezone

from alerts.compliance.checks import Check, Week
from alerts.compliance.ledger import Ledger
from alerts.compliance.reviews import heads_of
from alerts.logs.access import LogDesk
from alerts.logs.continuity import entries_of
from alerts.logs.equipment import outages_of
from alerts.logs.export import Chains, entries_between
from alerts.logs.kinds import Kind
from alerts.logs.models import LogEntry, Way
from alerts.logs.verification import Head, station_faults
from alerts.logs.wording import local, remarks, topic
from codec.errors import InputError
from plans.calendar.weeks import midnight
from plans.tables.pdf import Pdf

MAX_PDF_ENTRIES = 5_000
WEEK_HEADINGS = ("Week of", "Duty", "Result", "Detail", "Entry", "Cause", "Signed", "Chain head")


def week_rows(desk: LogDesk, first: date, last: date) -> Iterator[Sequence[object]]:
    weeks = _weeks(desk, first, last)
    heads = heads_of(desk.participant, weeks)
    for week in weeks:
        signed = _signed(desk, week), heads.get(week.sunday)
        for check in week.checks:
            entry, cause = (
                check.evidence and check.evidence.number,
                check.cause and check.cause.text,
            )
            yield week.sunday, check.title, check.status.label, check.detail, entry, cause, *signed


def pdf_periods(desk: LogDesk, first: date, last: date) -> Iterator[tuple[date, date]]:
    """The period in as few runs of whole days as will each fit in a PDF."""
    end = midnight(last + timedelta(days=1), desk.zone)
    while first <= last:
        rest = entries_of(desk.participant).between(midnight(first, desk.zone), end)
        left_over = rest.order_by("at").values_list("at", flat=True)[MAX_PDF_ENTRIES:].first()
        until = left_over.astimezone(desk.zone).date() - timedelta(days=1) if left_over else last
        until = max(until, first)
        yield first, until
        first = until + timedelta(days=1)


def inspection_pdf(desk: LogDesk, first: date, last: date) -> bytes:
    """For one of `pdf_periods`. Raises InputError if that is a day too full for a PDF."""
    station = desk.participant
    entries = list(islice(entries_between(station, first, last, desk.zone), MAX_PDF_ENTRIES + 1))
    if len(entries) > MAX_PDF_ENTRIES:
        raise InputError(
            f"A PDF holds up to {MAX_PDF_ENTRIES:,} entries, and this one day has more. "
            "Download its entries as CSV."
        )
    simulated = any(entry.way == Way.SIMULATION for entry in entries)
    title = f"EAS log of {station}, {first} to {last}"
    banner = "SIMULATED ENTRIES: NOT A REAL STATION LOG" if simulated else ""
    pdf = Pdf(title, made_at=timezone.now().astimezone(desk.zone), banner=banner, landscape=True)
    weeks = _weeks(desk, first, last)
    pdf.heading(title, 0)
    pdf.facts(_summary(desk, weeks, len(entries)))
    _add_weeks(pdf, desk, weeks)
    _add_outages(pdf, desk, first, last)
    pdf.heading("Entries")
    chains = Chains(station)
    rows = []
    for entry in entries:
        struck = chains.corrected_by(entry)
        about = [topic(entry), entry.source and f"from {entry.source}"]
        notes: list[Any] = [
            struck and f"STRUCK OUT: see entry {struck}.",
            entry.corrects and f"Corrects entry {entry.corrects}.",
            entry.corrects and f"Made {local(entry.recorded_at, desk.zone)}.",
            remarks(entry),
        ]
        what = "\n".join(filter(None, (" ".join(filter(None, about)), entry.header)))
        words = Kind(entry.kind).label, what, " ".join(filter(None, notes)), entry.author
        rows.append((chains.number(entry), local(entry.at, desk.zone), *words))
    headings = ("No.", "Time", "Action", "Message", "Remarks", "Logged by")
    pdf.table(headings, rows, (3.2, 11, 7.5, 29, 13, 6.5))
    return pdf.render()


def _weeks(desk: LogDesk, first: date, last: date) -> list[Week]:
    return Ledger(desk.participant.plan, desk.editions).weeks(desk.participant, first, last)


def _signed(desk: LogDesk, week: Week) -> str:
    if week.review is None:
        return "Not signed" if week.ended else "The week has not ended"
    signed = f"{week.review.details['signature']}, {local(week.review.at, desk.zone)}"
    return signed + (". Entries were added afterwards" if week.changed_since_review else "")


def _summary(desk: LogDesk, weeks: list[Week], entries: int) -> list[tuple[str, object]]:
    participant = desk.participant
    station = participant.station()
    kind = station and station.participant_class
    gaps, unexplained = sum(len(w.gaps) for w in weeks), sum(len(w.open_gaps) for w in weeks)
    head = Head(participant.plan.slug, participant.call_sign, *LogEntry.head(participant.pk))
    faults = station_faults(participant)
    described = station and (station.name, station.designation, kind and kind.label, station.city)
    return [
        ("Station", ", ".join(filter(None, (participant.call_sign, *(described or ()))))),
        (
            "Formerly",
            "; ".join(f"{f.call_sign}, until {local(f.until, desk.zone)}" for f in desk.formers),
        ),
        ("Facility ID", station and station.facility_id),
        ("Plan", participant.plan.name),
        ("Entries", f"{entries:,}"),
        ("Gaps", f"{gaps} ({unexplained} with no cause logged)" if gaps else "None"),
        ("Weeks signed", f"{sum(bool(w.review) for w in weeks)} of {sum(w.ended for w in weeks)}"),
        ("Hash chain", "ALTERED. " + " ".join(faults[:5]) if faults else "Checked: intact"),
        ("Chain head now", head if head.sequence else ""),
    ]


def _add_weeks(pdf: Pdf, desk: LogDesk, weeks: list[Week]) -> None:
    def detail(check: Check) -> str:
        parts = [check.detail]
        if check.evidence:
            parts.append(f"Entry {check.evidence.number}, {local(check.evidence.at, desk.zone)}.")
        if check.status.is_gap:
            cause = check.cause
            parts.append(f"Cause: {cause.text} ({cause.author})" if cause else "NO CAUSE LOGGED.")
        return " ".join(parts)

    pdf.heading("Week by week")
    heads = heads_of(desk.participant, weeks)
    rows: list[Sequence[object]] = []
    for week in weeks:
        days = [str(week.sunday), *[""] * len(week.checks)]
        rows += [
            (day, check.title, check.status.label, detail(check))
            for day, check in zip(days, week.checks, strict=False)
        ]
        head = f"\n{heads[week.sunday]}" if week.sunday in heads else ""
        state = "Signed" if week.review else ""
        rows.append((days[-1], "Weekly review", state, _signed(desk, week) + head))
    pdf.table(("Week of", "Duty", "Result", "Detail"), rows, (2.1, 5.2, 2.8, 16.6))


def _add_outages(pdf: Pdf, desk: LogDesk, first: date, last: date) -> None:
    start, end = midnight(first, desk.zone), midnight(last + timedelta(days=1), desk.zone)
    rows = [
        (
            outage.name,
            local(outage.start, desk.zone),
            local(outage.end, desk.zone) if outage.end else "Still out",
            local(outage.allowed_until, desk.zone),
            outage.reason,
        )
        for outage in outages_of(desk.participant)
        if outage.start < end and (outage.end or end) > start
    ]
    if rows:
        pdf.heading("Equipment out of service")
        pdf.table(("Equipment", "Out", "Back", "Allowed until", "Fault"), rows, (3, 3, 3, 3, 6))
