"""The verdict on one duty, and on one week."""

from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from enum import StrEnum

from alerts.logs.records import Record


class Status(StrEnum):
    """Gravest first."""

    NO_LOG = "no_log"
    NOT_RELAYED = "not_relayed"
    NOT_SENT = "not_sent"
    LATE = "late"
    OVERDUE = "overdue"
    NOT_RECEIVED = "not_received"
    UNTIMED = "untimed"
    PENDING = "pending"
    MET = "met"
    EXEMPT = "exempt"

    @property
    def label(self) -> str:
        return _LABELS[self]

    @property
    def tone(self) -> str:
        return "bad" if self.is_gap else "good" if self is Status.MET else "plain"

    @property
    def is_gap(self) -> bool:
        return self not in (Status.PENDING, Status.MET, Status.EXEMPT)


_LABELS = {
    Status.NO_LOG: "Filed no log",
    Status.NOT_RELAYED: "Did not relay",
    Status.NOT_SENT: "Did not send",
    Status.LATE: "Relayed late",
    Status.OVERDUE: "Repair overdue",
    Status.NOT_RECEIVED: "Did not receive",
    Status.UNTIMED: "Time not logged",
    Status.PENDING: "Not yet due",
    Status.MET: "Done",
    Status.EXEMPT: "Not required",
}


@dataclass(slots=True)
class Check:
    duty: str  # names the duty within its week, for the entry that gives a gap's cause
    title: str
    status: Status
    detail: str
    evidence: Record | None = None
    message: str = ""
    due: datetime | None = None  # when a pending duty must be looked at again
    month: date | None = None  # of a monthly test, whose week may lie mostly in another month
    cause: Record | None = None

    def __str__(self) -> str:
        return f"{self.title} ({self.status.label.lower()})"

    @property
    def is_open(self) -> bool:
        """A gap whose cause is not yet in the log (11.35(a))."""
        return self.status.is_gap and self.cause is None


@dataclass(slots=True)
class Week:
    sunday: date
    start: datetime
    end: datetime
    ended: bool
    checks: list[Check] = field(default_factory=list)
    review: Record | None = None
    last_entry: int = 0  # the highest sequence number among its entries and causes
    # Set where an earlier log has part of the week, since numbers of two chains do not compare.
    changed_in_any_log: bool | None = None

    @property
    def saturday(self) -> date:
        return self.sunday + timedelta(days=6)

    @property
    def month(self) -> date:
        """The month that has most of its days."""
        return (self.sunday + timedelta(days=3)).replace(day=1)

    @property
    def gaps(self) -> list[Check]:
        return [check for check in self.checks if check.status.is_gap]

    @property
    def open_gaps(self) -> list[Check]:
        return [check for check in self.checks if check.is_open]

    @property
    def changed_since_review(self) -> bool:
        if self.changed_in_any_log is not None:
            return self.changed_in_any_log
        return self.review is not None and self.last_entry > self.review.sequence

    @property
    def needs_signature(self) -> bool:
        return self.ended and (self.review is None or self.changed_since_review)


def span_words(span: timedelta) -> str:
    minutes, seconds = divmod(max(round(span.total_seconds()), 0), 60)
    if minutes >= 120:
        return f"{minutes // 60} h {minutes % 60} min"
    parts = (f"{minutes} min" if minutes else "", f"{seconds} s" if seconds or not minutes else "")
    return " ".join(filter(None, parts))
