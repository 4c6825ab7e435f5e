"""Whether stations must, may or must not relay an event."""

from collections.abc import Collection

from codec.relay.policy import FEDERAL_MUST_CARRY
from plans.document.plan import PlanDocument
from plans.document.provisions import Carriage

_NOT_FOR_RELAY = frozenset({"RWT", "DMO"})


def carriage_of(document: PlanDocument, event: str, areas: Collection[str] = ()) -> Carriage:
    """The duty of a station in these Local Areas.

    Part 11 comes first, then the areas' own rules, then the plan-wide ones. Where rules
    conflict the stronger duty wins, since a lost warning is the worse mistake.
    """
    if event in FEDERAL_MUST_CARRY:
        return Carriage.MUST_CARRY
    rules = [rule for rule in document.event_rules if event in rule.events]
    local = [rule for rule in rules if any(area in areas for area in rule.areas)]
    duties = {rule.carriage for rule in local or [rule for rule in rules if not rule.areas]}
    if duties:
        return next(duty for duty in Carriage if duty in duties)
    return Carriage.NEVER_RELAY if event in _NOT_FOR_RELAY else document.settings.unlisted_events
