"""Alerts as lists show them: by incident, with their area and how they stand now."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from typing import Literal

from django.utils import timezone

from alerts.models import Alert, AlertQuerySet
from alerts.origination.incidents.names import incident_id, names_of, where_of
from alerts.origination.models import FalseAlert

SOON = timedelta(minutes=30)
Standing = Literal["unsent", "false", "in force", "ended", "expired", "sent"]


@dataclass
class Row:
    alert: Alert
    name: str
    ended: bool
    declared_false: bool

    @cached_property
    def where(self) -> str:
        return where_of(self.alert)

    @property
    def adds_to_name(self) -> bool:
        return not self.name.startswith(str(self.alert))

    @property
    def standing(self) -> Standing:
        alert = self.alert
        if alert.state != Alert.State.READY:
            return "unsent"
        if self.declared_false:
            return "false"
        if not (alert.is_live and alert.header and alert.expires_at):
            return "sent"
        if self.ended:
            return "ended"
        return "in force" if alert.expires_at > timezone.now() else "expired"

    @property
    def expires_soon(self) -> bool:
        alert = self.alert
        if not (self.standing == "in force" and alert.warns and alert.expires_at):
            return False
        half = timedelta(minutes=alert.duration_minutes) / 2
        return alert.expires_at - timezone.now() <= min(SOON, half)


def rows_of(alerts: Iterable[Alert]) -> list[Row]:
    alerts = list(alerts)
    names = names_of(alerts)
    stored = Alert.objects.filter(pk__in=[alert.pk for alert in alerts])
    ended = set(stored.ended().values_list("pk", flat=True))
    false = set(FalseAlert.objects.filter(alert__in=stored).values_list("alert", flat=True))
    return [Row(one, names[incident_id(one)], one.pk in ended, one.pk in false) for one in alerts]


def in_force(alerts: AlertQuerySet) -> list[Row]:
    """Each incident once, by its latest alert: warnings first, and the soonest to expire first."""
    active = alerts.active().select_related("reference").order_by("released_at")
    latest = {
        incident_id(alert): alert
        for alert in active
        if alert.original.kind != Alert.Kind.PART_CLEAR
    }
    return sorted(
        rows_of(latest.values()), key=lambda row: (not row.alert.warns, row.alert.expires_at)
    )
