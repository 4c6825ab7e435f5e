"""What an official must soon do about their agency's incidents, for Home."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone

from alerts.models import Alert
from alerts.origination.authority import speaks_for
from alerts.origination.incidents.parts import untold_place
from alerts.origination.incidents.rows import in_force
from codec.same.visual import local_time
from plans.access import Member
from plans.models import Role
from plans.web.hooks import Notice


def incident_notices(member: Member) -> Iterator[Notice]:
    revision = member.plan.in_force() if member.has(Role.ORIGINATOR) else None
    if revision is None:
        return
    for row in in_force(Alert.objects.filter(plan=member.plan).exclude(agency="")):
        alert = row.alert
        if not speaks_for(member, alert, revision.document):
            continue
        if row.expires_soon and alert.expires_at:
            at = local_time(alert.expires_at, timezone.get_current_timezone(), date=False)
            text = f"“{row.name}” expires soon, at {at}. If the danger will last, extend it."
            yield Notice("warning", text, reverse("alert-extend", args=[alert.pk]), "Extend")
        if place := untold_place(alert.original):
            text = f"“{row.name}” has ended for {place}, and its all clear has NOT been sent."
            yield Notice("warning", text, alert.original.get_absolute_url(), "Send it")
