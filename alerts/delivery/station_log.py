"""Where delivery meets the stations' logs."""

from typing import Any

from django.db.models import F
from django.utils import timezone

from alerts.delivery.models import Acknowledgement
from alerts.logs.continuity import with_station
from alerts.logs.filing import file_entry
from alerts.logs.kinds import Kind, message_key
from alerts.logs.models import LogEntry, Way
from alerts.models import Alert
from plans.call_signs import CallSigns
from plans.models import Participant

# Never a monitored source's name: what came from the feed proves nothing about a receiver.
SOURCE = "Portal feed"
_KINDS = {
    Acknowledgement.Status.RECEIVED.value: Kind.RECEIVED,
    Acknowledgement.Status.AIRED.value: Kind.SENT,
    Acknowledgement.Status.DECLINED.value: Kind.NOT_RELAYED,
}


def file_acknowledgement(
    station: Participant, acknowledgement: Acknowledgement, sender: str, author: Any
) -> None:
    alert, kind = acknowledgement.alert, _KINDS[acknowledgement.status]
    own_test = alert.for_station_only and kind == Kind.RECEIVED
    if not alert.header or own_test:
        return
    header = alert.parsed_header
    file_entry(
        station,
        kind,
        acknowledgement.at,
        author=author,
        way=Way.ACKNOWLEDGEMENT,
        header=str(header.with_sender(sender) if kind == Kind.SENT else header),
        source=SOURCE,
        text=acknowledgement.reason,
        key=f"{alert.pk} {acknowledgement.status}",
        details={"alert": str(alert.pk)},
    )


def stations_that_relayed(alert: Alert) -> set[str]:
    """Those whose logs show this message as sent: they heard it before its CAP copy came."""
    if alert.source != Alert.Source.CAP or not alert.header:
        return set()
    sent = LogEntry.objects.sent().filter(
        message=message_key(alert.parsed_header, timezone.now()), participant__plan=alert.plan_id
    )
    stations = set(with_station(sent).values_list(F("station"), flat=True))
    if not stations:
        return set()
    assert alert.revision
    call_signs = CallSigns.of(alert.plan)
    return {name for each in stations for name in call_signs.then(each, alert.revision.number)}
