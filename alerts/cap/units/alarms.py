"""The alarm for a key station whose unit has stopped polling.

A unit is watched from its first poll: a station may well take its CAP from IPAWS alone.
"""

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from alerts.cap.units.models import Unit
from alerts.jobs.mail import queue_mail
from codec.same.visual import local_time
from plans import journal
from plans.access import Member, emails_of
from plans.document import PlanDocument, Station
from plans.models import Plan, Role
from plans.web.shell import Notice

ALARMS_SHOWN = 5


def units_of(plan: Plan, document: PlanDocument) -> dict[str, Unit]:
    """By call sign, those of the stations that are in the plan."""
    return {u.call_sign: u for u in Unit.objects.filter(plan=plan) if document.station(u.call_sign)}


def watch_units() -> None:
    """Tell the chair and the station once when a unit stops, and once when it is back."""
    for plan in Plan.objects.filter(pk__in=Unit.objects.values("plan")):
        if revision := plan.in_force():
            for station, unit in _of_key_stations(plan, revision.document):
                if unit.has_stopped != bool(unit.alarmed_at):
                    _announce(plan, revision.document, station, unit)


def notices(member: Member) -> list[Notice]:
    """They need no worker, which may be the fault."""
    revision = member.plan.in_force()
    if revision is None or not (member.is_chair or member.participants):
        return []
    stopped = [
        (station, unit)
        for station, unit in _of_key_stations(member.plan, revision.document)
        if unit.has_stopped and (member.is_chair or member.operates(station.key))
    ]
    if len(stopped) > ALARMS_SHOWN:
        text = f"The certified units of {len(stopped)} key stations have stopped polling."
        return [Notice("error", text, reverse("cap-units", args=[member.plan.slug]), "See them")]
    return [
        Notice("error", _describe(revision.document, *each), _page(member.plan, each[0]))
        for each in stopped
    ]


def _of_key_stations(plan: Plan, document: PlanDocument) -> list[tuple[Station, Unit]]:
    units = units_of(plan, document)
    polled = (station for station in document.participants if station.key in units)
    return [(station, units[station.key]) for station in polled if station.is_key_source]


def _describe(document: PlanDocument, station: Station, unit: Unit) -> str:
    since = local_time(unit.polled_at, document.time_zone, "en")
    return (
        f"The certified unit of key station {station.key} has stopped polling. Its last poll "
        f"was at {since}, so it may not be getting this plan's CAP alerts."
    )


def _page(plan: Plan, station: Station) -> str:
    return reverse("cap-unit", args=[plan.slug, station.key])


@transaction.atomic
def _announce(plan: Plan, document: PlanDocument, station: Station, unit: Unit) -> None:
    now, stopped = timezone.now(), unit.alarmed_at is None
    as_read = Unit.objects.filter(pk=unit.pk, alarmed_at=unit.alarmed_at, polled_at=unit.polled_at)
    if not as_read.update(alarmed_at=now if stopped else None):
        return
    if stopped:
        subject = f"EAS alarm: the certified unit of {station.key} has stopped polling"
        body = _describe(document, station, unit)
    else:
        subject = f"The certified unit of {station.key} is polling again"
        body = f"{subject}."
    people = emails_of(plan, Role.CHAIR)
    if participant := plan.participants.filter(call_sign=station.key).first():
        people += emails_of(plan, Role.STATION, participant=participant)
    queue_mail(f"cap-unit:{unit.pk}:{now.isoformat()}", people, subject, body, _page(plan, station))
    action = "cap.unit_stopped" if stopped else "cap.unit_back"
    journal.record(plan, None, action, body, subject=station.key)
