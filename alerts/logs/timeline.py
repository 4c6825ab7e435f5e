"""Which revision of a plan was in force at any moment, without a query for each."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import datetime
from typing import Any, Protocol, Self
from zoneinfo import ZoneInfo

from plans.call_signs import CallSigns
from plans.document import PlanDocument


class PublishedRevision(Protocol):
    @property
    def number(self) -> int: ...
    @property
    def effective_at(self) -> Any: ...
    @property
    def document(self) -> PlanDocument: ...


class PlanTimeline:
    def __init__(
        self, editions: Sequence[PublishedRevision], call_signs: CallSigns | None = None
    ) -> None:
        """`editions` are in the order in which they took effect."""
        self.editions, self.call_signs = editions, call_signs or CallSigns()
        self._starts = [each.effective_at for each in editions]
        self._documents: dict[int, PlanDocument] = {}

    @classmethod
    def of(cls, plan: Any) -> Self:
        published = plan.revisions.exclude(effective_at=None)
        return cls(list(published.order_by("effective_at", "number")), CallSigns.of(plan))

    def at(self, moment: datetime) -> PlanDocument | None:
        index = bisect_right(self._starts, moment) - 1
        if index >= 0 and index not in self._documents:
            self._documents[index] = self.editions[index].document
        return self._documents.get(index)

    def nearest(self, moment: datetime) -> PlanDocument | None:
        """Also for a moment before the first revision, as an old printout may have."""
        return self.at(max(moment, self._starts[0])) if self._starts else None

    def call_sign_at(self, present: str, moment: datetime) -> str:
        """A station's key in `nearest(moment)`. Empty if another station then had its call sign."""
        if not self.call_signs or (document := self.nearest(moment)) is None:
            return present
        names = self.call_signs.then(present, self._number_at(moment))
        return next((name for name in names if document.station(name)), names[0] if names else "")

    def present_key(self, key: str, moment: datetime) -> str:
        """Today's key of a station or source of `nearest(moment)`."""
        return self.call_signs.now(key, self._number_at(moment)) if self.call_signs else key

    def other_call_signs(self, key: str, moment: datetime) -> set[str]:
        """The earlier and later call signs of a station of `nearest(moment)` that it does not list.

        The listeners' equipment and the plan seldom take up a new call sign on the same day.
        """
        if not self.call_signs or (document := self.nearest(moment)) is None:
            return set()
        names = self.call_signs.only_its(self.present_key(key, moment)) - {key}
        return {name for name in names if not (document.station(name) or document.source(name))}

    def listed_as(self, name: str, moment: datetime) -> str:
        """The key in `nearest(moment)` for one of `other_call_signs`. Any other name is kept."""
        if not self.call_signs:
            return name
        key = self.call_sign_at(self.call_signs.last_holder(name) or name, moment)
        return key if name in self.other_call_signs(key, moment) else name

    def _number_at(self, moment: datetime) -> int:
        return self.editions[max(bisect_right(self._starts, moment) - 1, 0)].number

    def zone_of(self, call_sign: str, now: datetime) -> ZoneInfo:
        """A station's zone in the latest revision that has the station."""
        moments = [now, *(start for start in reversed(self._starts) if start < now)]
        for moment in moments:
            document = self.nearest(moment)
            if document and (station := document.station(self.call_sign_at(call_sign, moment))):
                return document.station_time_zone(station)
        return current.time_zone if (current := self.nearest(now)) else ZoneInfo("UTC")
