"""Monitoring's place in the menu, on the first page, and in the plan's proof and diagram."""

from collections.abc import Iterator

from django.urls import reverse

from alerts.logs.sources import source_name
from alerts.monitoring.health import health_of
from alerts.monitoring.models import MonitoredPath
from plans.access import Member
from plans.document import PlanDocument
from plans.models import Plan
from plans.proof.findings import Finding, Severity
from plans.proof.reception import Measurement, Measurements
from plans.web.shell import Hooks, MenuItem, Notice


def _url(plan: Plan, call_sign: str) -> str:
    return reverse("monitoring-station", args=[plan.slug, call_sign])


def menu(member: Member) -> list[MenuItem]:
    several = len(member.participants) > 1
    return [
        MenuItem(
            f"{station} air checks" if several else "Air checks",
            _url(member.plan, station.call_sign),
            "Station",
            40,
        )
        for station in member.participants
    ]


def attention(member: Member) -> list[Notice]:
    paths = MonitoredPath.objects.filter(participant__in=member.participants, simulated=False)
    return [
        Notice(
            "error" if health.level == "bad" else "warning",
            f"{health.path.participant} may miss alerts from {health.path.source}: {health.note}.",
            _url(member.plan, health.path.participant.call_sign),
            "See the path",
        )
        for health in health_of(paths)
        if health.in_trouble
    ]


def link_notes(plan: Plan) -> dict[tuple[str, str], str]:
    paths = health_of(MonitoredPath.objects.filter(participant__plan=plan))
    return {(h.path.source, h.path.participant.call_sign): h.note for h in paths if h.note}


def measured_links(plan: Plan) -> Measurements:
    """A path that is down has a fault of its own, which says nothing of the source's strength."""
    paths = health_of(MonitoredPath.objects.filter(participant__plan=plan, simulated=False))
    return {
        (h.path.source, h.path.participant.call_sign): Measurement(
            h.margins[0].decibels, is_sound=h.level == "good"
        )
        for h in paths
        if h.level in ("good", "warn")
    }


def plan_findings(plan: Plan, document: PlanDocument) -> Iterator[Finding]:
    for health in health_of(MonitoredPath.objects.filter(participant__plan=plan)):
        call_sign, source = health.path.participant.call_sign, health.path.source
        if health.in_trouble and document.station(call_sign):
            yield Finding(
                "monitored_path_down" if health.level == "bad" else "monitored_path_fading",
                Severity.WARNING,
                f"{call_sign} may miss alerts from {source_name(document, source)}: {health.note}.",
                "Have the station check its antenna, tuner and level, or assign another source.",
                station=call_sign,
                via=source,
            )


HOOKS = Hooks(
    menu=menu,
    attention=attention,
    plan_findings=plan_findings,
    link_notes=link_notes,
    measured_links=measured_links,
)
