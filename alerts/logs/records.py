"""A log entry as plain data, for the rules, which read thousands at a time and need no Django."""

from collections.abc import Iterable
from datetime import datetime
from functools import lru_cache
from typing import Any, NamedTuple

from codec.same.header import Header

parsed = lru_cache(maxsize=4096)(Header.parse)


class Origin(NamedTuple):
    """The chain of an entry that is not in its station's own."""

    chain: int
    call_sign: str
    recorded_at: datetime
    may_open: bool


class Record(NamedTuple):
    sequence: int
    kind: str
    at: datetime
    event: str
    header: str
    message: str
    source: str
    subject: str
    text: str
    author: str
    details: dict[str, Any]

    @property
    def issued_at(self) -> datetime:
        """The header's time of issue, or failing that the entry's own."""
        return parsed(self.header).issued_at(self.at) if self.header else self.at

    @property
    def is_timed(self) -> bool:
        """False where the entry borrowed its header's time, for want of its own."""
        return not self.details.get("untimed")

    @property
    def origin(self) -> Origin | None:
        return None

    @property
    def reference(self) -> str:
        """Names it within its station's log, where two chains may share a sequence number."""
        return f"{self.origin.chain}-{self.sequence}" if self.origin else str(self.sequence)

    @property
    def number(self) -> int | str:
        """As people are shown it."""
        return f"{self.origin.call_sign} {self.sequence}" if self.origin else self.sequence

    def filed_after(self, review: "Record") -> bool:
        if (self.origin and self.origin.chain) == (review.origin and review.origin.chain):
            return self.sequence > review.sequence
        return self.origin is None or self.origin.recorded_at > review.at


class EarlierRecord(Record):
    _origin: Origin

    @classmethod
    def filed(cls, origin: Origin, values: Iterable[Any]) -> "EarlierRecord":
        record = cls(*values)
        record._origin = origin
        return record

    @property
    def origin(self) -> Origin:
        return self._origin
