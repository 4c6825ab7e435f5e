"""A plan's codes and keys as the words that a printed copy uses."""

import calendar
from collections.abc import Iterable
from datetime import date

from codec.same.codes import event_name
from codec.text import listed
from plans.document import Assignment, Need, PlanDocument, Record, ScheduleRule, Station, Waiver
from plans.document.record import Drawable
from plans.places.table import place_name
from plans.proof.network import Network


def day(when: date | None) -> str:
    return f"{when:%B} {when.day}, {when.year}" if when else ""


def lines(*parts: object) -> str:
    return "\n".join(str(part) for part in parts if part)


def remarks(record: Record) -> str:
    drawn = "(From the state plan.)" * (isinstance(record, Drawable) and record.from_state_plan)
    return " ".join(filter(None, (record.notes, drawn, "(Demo addition.)" * record.demo)))


def events(codes: Iterable[str]) -> str:
    return ", ".join(f"{event_name(code)} ({code})" for code in codes)


def places(codes: Iterable[str]) -> str:
    return "; ".join(f"{place_name(code)} ({code})" for code in codes)


def names(document: PlanDocument, section: str, keys: Iterable[str | None]) -> str:
    return ", ".join(document.by_key(section)[key].label for key in keys if key)


def source(document: PlanDocument, key: str) -> str:
    if group := document.by_key("groups").get(key):
        return f"one of the {group.name} ({', '.join(source(document, k) for k in group.members)})"
    found = document.source(key)
    return found.name if found else key


def sources(document: PlanDocument, keys: Iterable[str], last: str = "and") -> str:
    return listed((source(document, key) for key in keys), last)


def class_of(station: Station) -> str:
    return station.participant_class.label if station.participant_class else ""


def who_monitors(document: PlanDocument, assignment: Assignment) -> str:
    who = list(assignment.stations)
    if assignment.is_rule:
        within = [names(document, "zones", assignment.zones)]
        within.append(names(document, "areas", assignment.areas))
        where = f" in {listed(filter(None, within))}" if any(within) else ""
        who.append(f"Every {listed(assignment.designations)} station{where}".replace("  ", " "))
    excepted = listed(assignment.except_stations)
    return listed(who) + (f", except {excepted}" if excepted else "")


def what_is_monitored(document: PlanDocument, assignment: Assignment) -> str:
    parts = [source(document, key) for key in assignment.sources]
    parts += [f"its own zone's {designation}" for designation in assignment.local]
    text = listed(parts, "or" if assignment.need is Need.ANY else "and")
    return text[:1].upper() + text[1:]


def waiver_terms(document: PlanDocument, waiver: Waiver) -> str:
    excused = sources(document, waiver.sources) or "a second source"
    instead = f" Monitors {sources(document, waiver.instead)} instead." if waiver.instead else ""
    return f"Need not monitor {excused}.{instead}"


def path(document: PlanDocument, keys: Iterable[str]) -> str:
    return " → ".join(source(document, key) for key in keys)


def path_remark(network: Network, key: str) -> str:
    """Whether a station has the two independent paths of 11.21(b)(4)."""
    if key in network.entry_points:
        return "Entry point"
    paths = network.paths(key)
    if not paths.primary:
        return "No path"
    if paths.shared:
        return f"Depends on {sources(network.document, paths.shared)}"
    return "Independent paths" if paths.backup else "No backup path"


def test_days(rule: ScheduleRule) -> str:
    if rule.date:
        return day(rule.date)
    months = listed(calendar.month_name[month] for month in rule.months) or "every month"
    if rule.day_of_month:
        return f"Day {rule.day_of_month} of {months}"
    if rule.week is None:
        which = "day" if rule.weekday is None else calendar.day_name[rule.weekday]
        return f"A {which} of {months}, which the originator picks"
    week = rule.week.label
    if rule.weekday is None:
        return f"{week.removesuffix(' week')} week of {months}"
    weekday = calendar.day_name[rule.weekday]
    if week.endswith("week"):
        return f"{weekday} of the {week.lower()} of {months}"
    return f"{week} {weekday} of {months}"


def test_senders(document: PlanDocument, rule: ScheduleRule) -> str:
    keys = rule.agencies or filter(None, [rule.agency])
    senders = rule.originators or [names(document, "agencies", [key]) for key in keys]
    return listed(senders) + ", in turn" * (len(senders) > 1)


def test_holidays(rule: ScheduleRule) -> str:
    has_one_day = rule.date or rule.day_of_month or (rule.week and rule.weekday is not None)
    return rule.on_holiday.label if has_one_day else "Another day is picked"


def test_hours(rule: ScheduleRule) -> str:
    parts = (
        rule.time is not None and f"{rule.time:%H:%M}",
        rule.window and rule.window.label,
        rule.earliest is not None and f"not before {rule.earliest:%H:%M}",
        rule.latest is not None and f"not after {rule.latest:%H:%M}",
    )
    return f"{', '.join(part for part in parts if part)} ({rule.time_zone or 'local time'})"
