"""Predicted reach: which stations must carry an alert, which may, and by what path."""

from dataclasses import dataclass

from django.utils import timezone

from alerts.delivery.relay import Duty, decide
from alerts.models import Alert
from codec.same.header import Header
from plans.calendar.days import today_in
from plans.document import PlanDocument
from plans.proof.relay import relay_paths
from plans.residents.counting import residents_of_places, rounded


@dataclass(frozen=True)
class Carrier:
    call_sign: str
    designation: str
    automatic: bool
    # Over the air, from the agency. Empty where only the portal's own feed brings it.
    path: tuple[str, ...]


@dataclass(frozen=True)
class Reach:
    must: list[Carrier]
    may: list[Carrier]
    residents: int

    @property
    def by_duty(self) -> list[tuple[str, list[Carrier]]]:
        return [("Must", self.must), ("May", self.may)]


def predict_reach(alert: Alert, header: Header, document: PlanDocument) -> Reach:
    """`header` is the live one, even for practice: a drill shows what would happen."""
    now = header.issued_at(timezone.now())
    decisions = {s.key: decide(document, s, header, now=now) for s in document.participants}
    bound = {key for key, decision in decisions.items() if decision.automatic}
    paths = relay_paths(
        document,
        alert.station.call_sign if alert.station else alert.agency,
        today_in(document),
        places=alert.locations,
        relays=lambda station: station.key in bound,
    )

    def carriers(duty: Duty) -> list[Carrier]:
        found = [
            Carrier(s.key, s.designation, s.key in bound, paths.get(s.key, ())[1:])
            for s in document.participants
            if decisions[s.key].decision is duty
        ]
        return sorted(found, key=lambda one: (not one.path, len(one.path), one.call_sign))

    people = rounded(residents_of_places(alert.locations))
    return Reach(carriers(Duty.MUST_CARRY), carriers(Duty.VOLUNTARY), people)
