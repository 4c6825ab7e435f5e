"""The other alerts that are in force where an alert goes."""

from alerts.models import Alert
from alerts.origination.incidents.names import incident_id
from codec.same.location import overlaps


def standing_beside(alert: Alert) -> list[Alert]:
    """The latest of each other incident that the same listeners were warned of, oldest first.

    Radio and television reach a header's whole places, so shapes do not tell listeners apart.
    """
    if not alert.is_live:
        return []
    active = Alert.objects.active().filter(plan=alert.plan)
    others = active.exclude(pk__in=alert.whole_thread).select_related("reference")
    declared_false = Alert.objects.filter(plan=alert.plan, false_alert__isnull=False)
    false = set(map(incident_id, declared_false.only("thread")))
    latest = {
        incident_id(other): other
        for other in others.order_by("released_at")
        if other.warns and any(overlaps(a, b) for a in alert.locations for b in other.locations)
    }
    return [other for thread, other in latest.items() if thread not in false]
