"""The calendar through time: a past test is as the revision then in force had it."""

from collections.abc import Iterator
from datetime import UTC, date, datetime

from django.utils import timezone

from alerts.schedule.status import Entry, entries
from plans.calendar.expansion import occurrence, occurrences
from plans.calendar.spans import DAY, Span
from plans.models import Revision

BEGINNING, END = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)
LONGEST_WINDOW = 32 * DAY


def terms_in_force(shown: Revision) -> Iterator[tuple[Revision, Span]]:
    """Each revision and when it governed, newest first. The first also speaks for before it.

    A revision that is not the one in force is being looked at for itself, so it speaks for all.
    """
    if shown != shown.plan.in_force():
        yield shown, Span(BEGINNING, END)
        return
    begun = shown.plan.revisions.filter(effective_at__lte=timezone.now()).order_by("-number")
    governing: list[tuple[Revision, datetime]] = []
    for revision in begun:
        if revision.effective_at and (not governing or revision.effective_at < governing[-1][1]):
            governing.append((revision, revision.effective_at))
    end = END
    for revision, start in governing:
        yield revision, Span(BEGINNING if revision == governing[-1][0] else start, end)
        end = start


def entries_between(shown: Revision, first: date, last: date) -> list[Entry]:
    """A test belongs to the revision in force as its window closes. One made up counts once."""
    found: dict[str, Entry] = {}
    for revision, term in terms_in_force(shown):
        if term.end.date() < first - DAY or term.start.date() > last + LONGEST_WINDOW:
            continue
        document = revision.document
        tests = [t for t in occurrences(document, first, last) if term.holds(t.spans[-1].end)]
        found = {e.test.key: e for e in entries(shown.plan, document, tests)} | found
    return sorted(found.values(), key=lambda entry: entry.test.spans[0])


def entries_in(shown: Revision, year: int) -> list[Entry]:
    found = entries_between(shown, date(year, 1, 1), date(year, 12, 31))
    return [entry for entry in found if entry.test.day.year == year]


def revision_of_test(shown: Revision, key: str) -> Revision:
    for revision, term in terms_in_force(shown):
        test = occurrence(revision.document, key)
        if test and term.holds(test.spans[-1].end):
            return revision
    return shown
