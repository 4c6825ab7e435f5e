"""After `{% load public_links %}`: `{{ alert|public_link }}`, empty if it has no public page."""

from django import template

from alerts.models import Alert
from alerts.origination.short_links import short_link

register = template.Library()


@register.filter
def public_link(alert: Alert) -> str:
    revision = alert.plan.in_force()
    is_shown = alert.is_live and not alert.for_station_only and alert.state != Alert.State.FAILED
    is_on = revision and revision.document.settings.public_alert_page
    return short_link(alert.pk) if is_shown and is_on else ""
