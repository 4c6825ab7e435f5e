"""The tests of a state plan that reach one Local Area."""

from collections.abc import Container, Iterator
from typing import Any

from codec.same.location import ALL_US, overlaps
from plans.calendar.expansion import ground_of_test
from plans.document import Agency, PlanDocument, Record, ScheduleRule, Sending, field_specs
from plans.document.removal import keys_in
from plans.state_plan.names import Names, drawn_key
from plans.state_plan.paths import marked


def changes_to(document: PlanDocument, rules: Container[str]) -> list[Record]:
    """The turns and exceptions of these tests."""
    turns: list[Record] = [each for each in document.test_turns if each.rule in rules]
    return turns + [each for each in document.test_exceptions if each.rule in rules]


class Schedule:
    def __init__(self, local: PlanDocument, state: PlanDocument, names: Names) -> None:
        self.local, self.state, self.names = local, state, names
        self.rules = {rule.key: rule for rule in state.tests if self._reaches(rule)}
        self.changes = changes_to(state, self.rules)

    def _reaches(self, rule: ScheduleRule) -> bool:
        locations, _, _ = ground_of_test(self.state, rule.key)
        return not locations or any(overlaps(a, b) for a in locations for b in self.local.places)

    def named(self, section: str) -> list[str]:
        """The state's keys of the stations or agencies that these tests name."""
        records: list[Record] = [*self.rules.values(), *self.changes]
        return list(dict.fromkeys(key for record in records for key in keys_in(record, section)))

    def records(self) -> Iterator[Record]:
        for key in self.named("agencies"):
            # Its name and ID alone: the copy grants nobody any event or place.
            agency: Agency = self.state.by_key("agencies")[key]
            fields = agency.model_dump(include={"name", "name_es", "originator", "sender_id"})
            yield Agency.model_validate(marked(drawn_key(key), fields))
        for rule in self.rules.values():
            yield self._copy(rule, self._local_terms(rule))
        for change in self.changes:
            yield self._copy(change, {})

    def _local_terms(self, rule: ScheduleRule) -> dict[str, Any]:
        """The state sends it, by the state's clock and for all of the state's places."""
        locations, _, zone = ground_of_test(self.state, rule.key)
        terms: dict[str, Any] = {"areas": [], "sending": Sending.OFF, "time_zone": zone.key}
        minutes = self.state.settings.rmt_relay_minutes
        if rule.relay_minutes is None and minutes < self.local.settings.rmt_relay_minutes:
            terms["relay_minutes"] = minutes
        return terms | {"places": [] if locations == (ALL_US,) and not rule.places else locations}

    def _copy(self, record: Record, terms: dict[str, Any]) -> Record:
        fields = record.stored()
        for name, spec in field_specs(type(record)).items():
            if spec.refers and (value := fields.get(name)):
                rename = self.names.__getitem__ if "stations" in spec.refers else drawn_key
                fields[name] = (
                    list(map(rename, value)) if isinstance(value, list) else rename(value)
                )
        return type(record).model_validate(marked(drawn_key(record.key), fields | terms))
