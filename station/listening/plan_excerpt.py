"""Reads relay rules of format 1, which were an excerpt of the plan with one station in it.

A state folder may still hold one, and a portal of that format sends nothing else. The format is
closed, so nothing here follows later changes to the plan.
"""

from collections.abc import Iterable
from typing import Any

from codec.relay.policy import Duty, RelayPolicy
from codec.same.location import ALL_US
from codec.same.sender import sender_id

_DUTIES = {"must_carry": Duty.MUST_CARRY, "voluntary": Duty.VOLUNTARY, "never_relay": Duty.NEVER}


def read_excerpt(plan: dict[str, Any]) -> tuple[str, RelayPolicy]:
    """The station's ID for headers, and its policy."""
    station, settings = plan["stations"][0], plan["settings"]
    zones = [zone for zone in plan["zones"] if zone["key"] in station["zones"]]
    areas = _joined([station["areas"], [zone["area"] for zone in zones]])
    clocks = {area["key"]: area["time_zone"] for area in plan["areas"]}
    time_zones = [station["time_zone"], *map(clocks.get, areas), settings["time_zone"]]
    served = (
        station["service_area"]
        or _joined([*(zone["places"] for zone in zones), _places_of(plan, station["areas"])])
        or ([station["county"]] if station["county"] else _places_of(plan, clocks))
    )
    policy = RelayPolicy(
        time_zone=next(filter(None, time_zones), "UTC"),
        service_area=tuple(served) or (ALL_US,),
        duties=_duties(plan["event_rules"], areas),
        other_events=_DUTIES[settings["unlisted_events"]],
        preselected_events=tuple(station["preselected_events"]),
        preselected_places=tuple(station["preselected_places"]),
        monthly_test_minutes=(settings["rmt_relay_minutes"],) * 12,
    )
    return sender_id(station["sender_id"] or station["key"]).rstrip(), policy


def _places_of(plan: dict[str, Any], areas: Iterable[str]) -> tuple[str, ...]:
    own = (area["places"] for area in plan["areas"] if area["key"] in areas)
    return _joined([*own, *(zone["places"] for zone in plan["zones"] if zone["area"] in areas)])


def _duties(rules: list[dict[str, Any]], areas: tuple[str, ...]) -> dict[str, Duty]:
    """An area's own rule overrides a plan-wide one, and a stronger duty a weaker one."""
    duties = dict.fromkeys(("RWT", "DMO"), Duty.NEVER)
    theirs = [rule for rule in rules if not rule["areas"] or set(rule["areas"]) & set(areas)]
    theirs.sort(key=lambda rule: (bool(rule["areas"]), -list(_DUTIES).index(rule["carriage"])))
    for rule in theirs:
        duties |= dict.fromkeys(rule["events"], _DUTIES[rule["carriage"]])
    return duties


def _joined(lists: Iterable[Iterable[str]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item for items in lists for item in items))
