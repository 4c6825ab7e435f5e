"""Which station had which call sign under each revision of a plan, read in one query.

Revisions, bulletins and old addresses name a station as it was then called. Everything that must
find today's station from such a name, or the name from today's station, asks this.
"""

from collections import defaultdict
from collections.abc import Iterable
from datetime import datetime
from typing import Any, NamedTuple, Self


class Former(NamedTuple):
    call_sign: str
    until_revision: int  # the first that no longer has the station under it
    until: datetime
    participant_id: int
    present: str


class CallSigns:
    def __init__(self, formers: Iterable[Former] = ()) -> None:
        self.formers = sorted(formers, key=lambda former: former.until_revision)
        self._by_former: dict[str, list[Former]] = defaultdict(list)
        self._by_present: dict[str, list[Former]] = defaultdict(list)
        self._present = {former.participant_id: former.present for former in self.formers}
        for former in self.formers:
            self._by_former[former.call_sign].append(former)
            self._by_present[former.present].append(former)

    @classmethod
    def of(cls, plan: Any) -> Self:
        columns = (*Former._fields[:-1], "participant__call_sign")
        return cls(map(Former._make, plan.former_call_signs.values_list(*columns)))

    def __bool__(self) -> bool:
        return bool(self.formers)

    def now(self, call_sign: str, revision: int) -> str:
        """Today's call sign of the station that had this one in that revision."""
        since = (f for f in self._by_former.get(call_sign, ()) if f.until_revision > revision)
        return next((former.present for former in since), call_sign)

    def then(self, present: str, revision: int) -> tuple[str, ...]:
        """What that revision may call the station, the likeliest first.

        It is empty for a newcomer whose call sign was then another station's.
        """
        names = [f.call_sign for f in self.formers_of(present) if f.until_revision > revision]
        return tuple(n for n in (*names, present) if self.now(n, revision) == present)

    def formers_of(self, present: str) -> list[Former]:
        """Oldest first."""
        return self._by_present.get(present, [])

    def last_holder(self, call_sign: str) -> str | None:
        """Today's call sign of the station that last gave this one up."""
        return next((f.present for f in reversed(self._by_former.get(call_sign, ()))), None)

    def only_its(self, present: str) -> set[str]:
        """The station's call signs, past and present, that no other station has given up."""
        names = {present, *(former.call_sign for former in self.formers_of(present))}
        return {n for n in names if all(f.present == present for f in self._by_former.get(n, ()))}

    def changed_since(self, revision: int) -> set[str]:
        """The call signs that have been given up or taken since that revision."""
        since = (former for former in self.formers if former.until_revision > revision)
        return {name for former in since for name in (former.call_sign, former.present)}

    def present(self, participant: Any) -> str:
        """Its call sign when this was read, even if it was loaded just before a change."""
        return self._present.get(participant.pk, participant.call_sign)
