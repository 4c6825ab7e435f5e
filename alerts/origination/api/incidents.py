"""An alert's incident: its name, its prepared changes, and withdrawing a false-alert mark."""

from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.models import Alert
from alerts.origination import false_alerts, limits
from alerts.origination.api.drafts import AlertsCall
from alerts.origination.api.serializers import AlertSerializer, KnownFieldsOnly
from alerts.origination.authority import visible_alerts
from alerts.origination.incidents import changes, names
from alerts.origination.incidents.rows import in_force
from alerts.origination.lookup import find_alert
from alerts.origination.shapes import ShapesSerializer
from codec.same.duration import MAX_DURATION_MINUTES
from codec.same.protocol import MAX_LOCATIONS
from plans.access import Member


class IncidentSerializer(KnownFieldsOnly):
    id = s.UUIDField(read_only=True, help_text="That of its first alert.")
    name = s.CharField(max_length=names.MAX_NAME_LENGTH)
    area = s.CharField(read_only=True, help_text="In words.")
    expires_at = s.DateTimeField(read_only=True, allow_null=True)
    in_force = s.UUIDField(read_only=True, allow_null=True, help_text="The warning that stands.")
    alerts = s.ListField(child=s.UUIDField(), read_only=True, help_text="Released, oldest first.")


class ExtensionSerializer(KnownFieldsOnly):
    duration_minutes = s.IntegerField(
        min_value=1, max_value=MAX_DURATION_MINUTES, required=False, help_text="From now."
    )


class EndedPartSerializer(KnownFieldsOnly):
    ended = s.CharField(max_length=limits.MAX_BLANK_LENGTH, help_text="Where it is over, in words.")
    remains = s.CharField(
        max_length=limits.MAX_BLANK_LENGTH, help_text="Where it stands, in words."
    )
    locations = s.ListField(
        child=s.CharField(max_length=6), max_length=MAX_LOCATIONS, required=False
    )
    shapes = ShapesSerializer(required=False)


class WithdrawalSerializer(KnownFieldsOnly):
    reason = s.CharField(max_length=limits.MAX_REASON_LENGTH)


def _incident(member: Member, alert: Alert) -> dict[str, Any]:
    thread = visible_alerts(member) & alert.whole_thread
    released = list(thread.released().order_by("released_at"))
    standing = next((row.alert for row in in_force(thread) if row.alert.warns), None)
    latest = standing or (released[-1] if released else alert)
    return {
        "id": names.incident_id(alert),
        "name": names.name_of(alert),
        "area": names.where_of(latest),
        "expires_at": latest.expires_at,
        "in_force": standing and standing.pk,
        "alerts": [one.pk for one in released],
    }


class Incident(AlertsCall):
    @extend_schema(responses=IncidentSerializer)
    def get(self, request: Request, alert_id: UUID) -> Response:
        """The incident that this alert belongs to."""
        return Response(IncidentSerializer(_incident(*find_alert(request, alert_id))).data)

    @extend_schema(request=IncidentSerializer, responses=IncidentSerializer)
    def put(self, request: Request, alert_id: UUID) -> Response:
        """Name the incident."""
        names.rename(*find_alert(request, alert_id), **self.given(IncidentSerializer))
        return self.get(request, alert_id)


class Raise(AlertsCall):
    @extend_schema(request=None, responses={201: AlertSerializer})
    def post(self, request: Request, alert_id: UUID) -> Response:
        """Draft an update that raises this warning to an evacuation."""
        return self.show(changes.raise_to_evacuation(*find_alert(request, alert_id)), 201)


class Extend(AlertsCall):
    @extend_schema(request=ExtensionSerializer, responses={201: AlertSerializer})
    def post(self, request: Request, alert_id: UUID) -> Response:
        """Draft an update that keeps this alert in force for longer."""
        member, alert = find_alert(request, alert_id)
        return self.show(changes.extend(member, alert, **self.given(ExtensionSerializer)), 201)


class EndPart(AlertsCall):
    @extend_schema(request=EndedPartSerializer, responses={201: AlertSerializer})
    def post(self, request: Request, alert_id: UUID) -> Response:
        """Draft the update for what remains. Once released, follow it with a `part_clear`."""
        member, alert = find_alert(request, alert_id)
        return self.show(changes.end_part(member, alert, **self.given(EndedPartSerializer)), 201)


class WithdrawFalse(AlertsCall):
    @extend_schema(request=WithdrawalSerializer, responses=AlertSerializer)
    def post(self, request: Request, alert_id: UUID) -> Response:
        """Take back the declaration that this alert was false, until its correction is sent."""
        member, alert = find_alert(request, alert_id)
        false_alerts.withdraw(member, alert, **self.given(WithdrawalSerializer))
        return self.show(alert)
