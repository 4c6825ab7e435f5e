"""Which revision of a plan was in force at any moment, without a query for each."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import datetime
from typing import Any, Protocol, Self
from zoneinfo import ZoneInfo

from plans.document import PlanDocument


class PublishedRevision(Protocol):
    @property
    def effective_at(self) -> Any: ...
    @property
    def document(self) -> PlanDocument: ...


class PlanTimeline:
    def __init__(self, editions: Sequence[PublishedRevision]) -> None:
        """`editions` are in the order in which they took effect."""
        self.editions = editions
        self._starts = [each.effective_at for each in editions]
        self._documents: dict[int, PlanDocument] = {}

    @classmethod
    def of(cls, plan: Any) -> Self:
        published = plan.revisions.exclude(effective_at=None)
        return cls(list(published.order_by("effective_at", "number")))

    def at(self, moment: datetime) -> PlanDocument | None:
        index = bisect_right(self._starts, moment) - 1
        if index >= 0 and index not in self._documents:
            self._documents[index] = self.editions[index].document
        return self._documents.get(index)

    def nearest(self, moment: datetime) -> PlanDocument | None:
        """Also for a moment before the first revision, as an old printout may have."""
        return self.at(max(moment, self._starts[0])) if self._starts else None

    def zone_of(self, call_sign: str, now: datetime) -> ZoneInfo:
        """A station's zone in the latest revision that has the station."""
        moments = [now, *(start for start in reversed(self._starts) if start < now)]
        for document in filter(None, map(self.nearest, moments)):
            if station := document.station(call_sign):
                return document.station_time_zone(station)
        return current.time_zone if (current := self.nearest(now)) else ZoneInfo("UTC")
