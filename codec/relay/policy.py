"""All that a relay decision needs to know of one station and its plan."""

from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Any, Self

FEDERAL_MUST_CARRY = frozenset({"EAN", "NPT", "RMT"})  # 11.51(m)


class Duty(StrEnum):
    MUST_CARRY = "must_carry"
    VOLUNTARY = "voluntary"
    NEVER = "never"

    @property
    def label(self) -> str:
        return {"must_carry": "Must carry", "voluntary": "Voluntary", "never": "Do not relay"}[self]


@dataclass(frozen=True)
class RelayPolicy:
    """The portal works it out from the plan. A rack keeps a copy for when the portal is away."""

    time_zone: str
    service_area: tuple[str, ...]
    duties: dict[str, Duty]  # by event code
    other_events: Duty
    preselected_events: tuple[str, ...]
    preselected_places: tuple[str, ...]
    monthly_test_minutes: tuple[int, ...]  # the time allowed to relay an RMT, January first

    def duty_for(self, event: str) -> Duty:
        if event in FEDERAL_MUST_CARRY:
            return Duty.MUST_CARRY
        return self.duties.get(event, self.other_events)

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        """Fields that a later portal has added are passed over."""
        return cls(
            time_zone=data["time_zone"],
            service_area=tuple(data["service_area"]),
            duties={event: Duty(duty) for event, duty in data["duties"].items()},
            other_events=Duty(data["other_events"]),
            preselected_events=tuple(data["preselected_events"]),
            preselected_places=tuple(data["preselected_places"]),
            monthly_test_minutes=tuple(data["monthly_test_minutes"]),
        )
