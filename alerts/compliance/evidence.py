"""One station's records, sorted into the shapes that the rules ask about."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from alerts.compliance.expectations import Expectation, expectation_of
from alerts.logs.kinds import MESSAGE_KINDS, Kind
from alerts.logs.outages import Outage, outages_in
from alerts.logs.records import Record, parsed
from alerts.logs.timeline import PlanTimeline
from codec.same.header import Header
from plans.calendar.weeks import week_of
from plans.document.policy import FEDERAL_MUST_CARRY

# An entry without a header is taken for a copy of the same event within this long.
SAME_OCCASION = timedelta(hours=12)


class HeldTest(NamedTuple):
    """An RMT or NPT that the plan's logs show to have taken place."""

    key: str
    header: Header
    issued_at: datetime


@dataclass
class Handling:
    """All that one station logged about one message."""

    records: list[Record] = field(default_factory=list)

    @property
    def named(self) -> Record:
        return next((record for record in self.records if record.header), self.records[0])

    def first(self, *kinds: Kind) -> Record | None:
        """The earliest such record, preferring one that has a time of its own."""
        found = (record for record in self.records if record.kind in kinds)
        return min(found, key=lambda record: (not record.is_timed, record.at), default=None)

    @property
    def receipt(self) -> Record | None:
        return self.first(Kind.RECEIVED, Kind.NOT_RELAYED)

    @property
    def sending(self) -> Record | None:
        return self.first(Kind.SENT)


def handlings(records: Iterable[Record]) -> list[Handling]:
    """Records grouped by message."""
    found: dict[object, Handling] = {}
    for record in sorted(records, key=lambda record: not record.message):
        near = (
            key
            for key, each in found.items()
            if each.named.event == record.event and abs(each.named.at - record.at) < SAME_OCCASION
        )
        key = record.message or next(near, record.reference)
        found.setdefault(key, Handling()).records.append(record)
    return sorted(found.values(), key=lambda each: each.named.at)


class Evidence:
    def __init__(
        self,
        call_sign: str,
        editions: PlanTimeline,
        records: Sequence[Record],
        held: Sequence[HeldTest],
        now: datetime,
    ) -> None:
        self.call_sign, self.editions, self.now = call_sign, editions, now
        self.zone: ZoneInfo = editions.zone_of(call_sign, now)
        self.outages = outages_in(records)
        self.by_week: dict[date, list[Record]] = defaultdict(list)
        self.by_subject: dict[str, Record] = {}  # the latest cause or review of each
        self.moved_out: dict[date, list[Record]] = defaultdict(list)
        for record in records:
            if was := record.details.get("moved_from"):
                self.moved_out[self.week_of(datetime.fromisoformat(was))].append(record)
            if record.kind in (Kind.CAUSE, Kind.REVIEW):
                self.by_subject[record.subject] = record
            else:
                self.by_week[self.week_of(record.at)].append(record)
        messages = [record for record in records if record.kind in MESSAGE_KINDS]
        self.sent = [record for record in messages if record.kind == Kind.SENT]
        required = handlings(record for record in messages if record.event in FEDERAL_MUST_CARRY)
        self.required = [each for each in required if self._binds(each)]
        self.held = [test for test in held if self._reaches(test.header, test.issued_at)]
        own = [(each.named.event, each.named.issued_at) for each in self.required]
        conducted = [*own, *((test.header.event, test.issued_at) for test in self.held)]
        self.test_weeks = {(event, self.week_of(at)) for event, at in conducted}
        self.national_months = {self.month_of(at) for event, at in conducted if event == "NPT"}

    def week_of(self, moment: datetime) -> date:
        return week_of(moment, self.zone)

    def month_of(self, moment: datetime) -> date:
        return moment.astimezone(self.zone).date().replace(day=1)

    def expected(self, moment: datetime) -> Expectation | None:
        day = moment.astimezone(self.zone).date()
        return expectation_of(self.editions.at(moment), self.call_sign_at(moment), day)

    def call_sign_at(self, moment: datetime) -> str:
        return self.editions.call_sign_at(self.call_sign, moment)

    def outage_at(self, moment: datetime) -> Outage | None:
        return next((outage for outage in self.outages if outage.excuses(moment)), None)

    def _binds(self, handling: Handling) -> bool:
        """A neighbouring area's test is logged, but need not be relayed (11.51(m))."""
        named = handling.named
        if handling.sending or not named.header:
            return True
        return self._reaches(parsed(named.header), named.at)

    def _reaches(self, header: Header, moment: datetime) -> bool:
        expected = self.expected(moment)
        return expected is not None and header.matches(expected.area)
