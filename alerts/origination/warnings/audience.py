"""Warnings about whom an alert reaches, and when."""

from collections.abc import Iterator
from zoneinfo import ZoneInfo

from django.utils import timezone

from alerts.models import Alert
from alerts.origination.warnings.warning import AlertWarning
from alerts.origination.wording.facts import is_search
from alerts.origination.wording.filling import zone_of
from codec.same.codes import EVENTS, TEST_EVENTS
from codec.same.visual import local_time
from plans.document import PlanDocument
from plans.places.table import counties_in

NIGHT_BEGINS, NIGHT_ENDS = 22, 7  # local hours
# These ask nothing of someone asleep: notices, watches and statements.
NOT_URGENT_EVENTS = {"ADR", "NMN"} | {
    code for code, event in EVENTS.items() if event.name.endswith(("Watch", "Statement"))
}
# Whoever was woken by an alert needs to hear of its end, at any hour and wherever it went.
_ENDINGS = (Alert.Kind.CANCEL, *Alert.REASSURING_KINDS)


def night(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if not alert.is_live or alert.original.kind in _ENDINGS or not (what := _can_wait(alert)):
        return
    now = timezone.now()
    own = zone_of(alert, document)
    others = {name for one in counties_in(alert.locations) for name in one.time_zones[:1]}
    for zone in (own, *map(ZoneInfo, sorted(others))):
        if not NIGHT_ENDS <= now.astimezone(zone).hour < NIGHT_BEGINS:
            yield AlertWarning(
                "night",
                f"It is {local_time(now, zone, date=False)} where this goes, and {what}. People "
                f"who are woken for it turn their alerts off. Send it after {NIGHT_ENDS} AM, "
                "unless it cannot wait.",
            )
            return


def _can_wait(alert: Alert) -> str | None:
    if alert.event in TEST_EVENTS:
        return "it is a test"
    if alert.event in NOT_URGENT_EVENTS or is_search(alert):
        return f"this {alert.event_name} asks nothing of people who are asleep"
    if alert.urgency in ("Future", "Past") or alert.severity == "Minor":
        return f"its urgency is “{alert.urgency}” and its severity “{alert.severity}”"
    return None
