"""What one revision of a plan, and its class, ask of a station on a given day."""

from datetime import date
from typing import NamedTuple
from zoneinfo import ZoneInfo

from alerts.logs.sources import source_name
from codec.same.location import ALL_US
from plans.document import PlanDocument, Station, monitoring_of
from plans.document.memo import latest


class AssignedSource(NamedTuple):
    """One assigned source. Where the plan leaves a choice unmade, any of `accepts` will do."""

    key: str
    name: str
    accepts: frozenset[str]
    tests_weekly: bool
    zone: ZoneInfo


class Expectation(NamedTuple):
    document: PlanDocument
    area: tuple[str, ...]
    watches: tuple[AssignedSource, ...]
    sends_weekly: bool
    script_only: bool


def expectation_of(document: PlanDocument | None, call_sign: str, day: date) -> Expectation | None:
    """None if this revision does not bind the station."""
    station = document.station(call_sign) if document else None
    if document is None or station is None or station.outside:
        return None
    waivers = tuple(w.key for w in document.waivers if w.station == call_sign and w.holds_on(day))

    def work_out() -> Expectation:
        return Expectation(
            document=document,
            area=document.service_area(station) or document.places or (ALL_US,),
            watches=_watches(document, station, day),
            sends_weekly=station.duties.sends_weekly_test,
            script_only=station.duties.monthly_script_only,
        )

    return latest(document, (Expectation, call_sign, waivers), None, work_out)


def _watches(document: PlanDocument, station: Station, day: date) -> tuple[AssignedSource, ...]:
    monitoring = monitoring_of(document, station, day)
    choices = {each.used[0]: each.alternatives for each in monitoring.requirements if each.assumed}
    taken, watches = set(monitoring.required_sources), []
    for key in monitoring.required_sources:
        # One source must not answer for two assignments.
        others = [other for other in choices.get(key, ()) if other not in taken]
        taken.update(others)
        name = " or ".join(source_name(document, each) for each in (key, *others))
        sender, source = document.station(key), document.source(key)
        tests = bool(source and source.weekly_test)
        watches.append(
            AssignedSource(
                key=key,
                name=name,
                accepts=frozenset((key, *others)),
                tests_weekly=sender.duties.sends_weekly_test if sender else tests,
                zone=document.station_time_zone(sender or station),
            )
        )
    return tuple(watches)


Watch = AssignedSource  # the released name
