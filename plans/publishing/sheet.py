"""The page that hangs beside a station's EAS unit: what to monitor, and what to program."""

from calendar import month_name
from collections import defaultdict

from codec.same.codes import EVENTS
from codec.same.location import ALL_US, is_whole_state, whole_state
from codec.text import listed
from plans.calendar.relaying import relay_limit_in_words
from plans.document import (
    Carriage,
    Monitoring,
    PlanDocument,
    Station,
    carriage_of,
    designation_name,
)
from plans.proof.network import network_of
from plans.publishing import words
from plans.publishing.blocks import Copy
from plans.publishing.edition import Edition

# Past this many, codes go without their names, so that a state relay's sheet stays legible.
_NAMED_PLACES = 24


def station_sheet(edition: Edition, station: Station) -> Copy:
    document = edition.document
    network = network_of(document, edition.today)
    monitoring, paths = network.monitoring[station.key], network.paths(station.key)
    copy = edition.new_copy(f"{station.key} station sheet", document.name)
    about = (station.name, words.class_of(station), station.frequency, station.city)
    where = (
        words.names(document, "zones", station.zones),
        words.names(document, "areas", document.areas_of(station)),
    )
    copy.facts(
        [
            ("Station", ", ".join(filter(None, about))),
            (
                "Designation",
                ", ".join(f"{designation_name(d)} ({d})" for d in station.designations),
            ),
            ("Serves", ", ".join(filter(None, where))),
            ("ID in headers", station.header_id),
            ("Time zone", document.station_time_zone(station).key),
        ]
    )
    copy.add("heading", "What to monitor")
    copy.table("What to monitor", {"Duty": 1, "Source": 3}, _inputs(document, monitoring))
    for waiver in monitoring.waivers:
        terms = words.waiver_terms(document, waiver)
        copy.add("text", f"Waiver until {words.day(waiver.expires)}: {terms}")
    routes = words.lines(
        paths.primary and f"Primary: {words.path(document, paths.primary)}",
        paths.backup and f"Backup: {words.path(document, paths.backup)}",
        words.path_remark(network, station.key),
    )
    copy.facts([("National message", routes)])
    copy.add("heading", "Event codes to program")
    copy.facts(_events(document, station))
    copy.add("heading", "Places to program")
    copy.facts(_places(document, station))
    copy.add("heading", "Tests")
    copy.facts(_tests(document, station))
    return copy


def _inputs(document: PlanDocument, monitoring: Monitoring) -> list[tuple[str, str]]:
    def tuned(key: str) -> str:
        found = document.station(key) or document.source(key)
        return f"{words.source(document, key)} {found.frequency if found else ''}".strip()

    rows = []
    for each in sorted(monitoring.requirements, key=lambda each: not each.required):
        if not each.alternatives or each.waived:
            continue
        text = listed(map(tuned, each.alternatives), "or")
        if len(each.alternatives) > 1 and each.used and not each.assumed:
            text += f". In use: {words.sources(document, each.used)}"
        duty = "Required" if each.required else "Recommended"
        rows.append((duty + ", one of" * (len(each.alternatives) > 1), text))
    assigned = {key for each in monitoring.requirements for key in each.alternatives}
    for key in monitoring.sources:
        if key not in assigned:
            rows.append(("By waiver" if key in monitoring.required_sources else "Also", tuned(key)))
    if len(monitoring.required_sources) < monitoring.minimum_sources:
        rows.append(("Missing", "The plan assigns too few sources. Ask the committee's chair."))
    rows.append(("Required of all", "FEMA's IPAWS feed of CAP alerts (47 CFR 11.52(d)(2))"))
    return list(dict.fromkeys(rows))


def _events(document: PlanDocument, station: Station) -> list[tuple[str, str]]:
    areas = document.areas_of(station)
    codes: dict[Carriage, list[str]] = defaultdict(list)
    for code in (code for code, event in EVENTS.items() if not event.retired):
        codes[carriage_of(document, code, areas)].append(code)
    chosen = [code for code in codes[Carriage.VOLUNTARY] if code in station.preselected_events]
    others = sorted(set(codes[Carriage.VOLUNTARY]) - set(chosen))
    return [
        ("Must relay", words.events(codes[Carriage.MUST_CARRY])),
        ("Relays by its own choice", words.events(chosen)),
        ("May relay", " ".join(others)),
        ("Log, and never relay", words.events(codes[Carriage.NEVER_RELAY])),
    ]


def _places(document: PlanDocument, station: Station) -> list[tuple[str, str]]:
    def spelled(codes: tuple[str, ...] | list[str]) -> str:
        return words.places(codes) if len(codes) <= _NAMED_PLACES else " ".join(codes)

    served = document.service_area(station) or document.places
    chosen = [code for code in station.preselected_places if code not in served]
    states = dict.fromkeys(whole_state(code) for code in (*served, *chosen) if code != ALL_US)
    counties = [code for code in served if not is_whole_state(code)]
    return [
        ("Service area", spelled(counties or list(served)) or "The plan does not say yet."),
        ("Also, by its own choice", spelled(chosen)),
        ("State and national alerts", words.places([*states, ALL_US])),
    ]


def _tests(document: PlanDocument, station: Station) -> list[tuple[str, str]]:
    within = f"within {relay_limit_in_words(document, station)} of receiving it"
    monthly = f"Relay it {within}."
    if station.duties.monthly_script_only:
        monthly = f"Air its script {within}. Codes and tones are not required."
    weekly = "Log each one that you receive. You need not send one."
    if station.duties.sends_weekly_test:
        where = f", for {words.places([station.county])}" if station.county else ""
        weekly = f"Send one each week at a random day and time{where}. Log each one you receive."
    originated = [rule.name for rule in document.tests if station.key in rule.originators]
    relayed = [rule.name for rule in document.tests if station.key == rule.relay_station]
    for turn in document.test_turns:
        months = listed(month_name[month] for month in turn.months)
        duty = f"{words.names(document, 'tests', [turn.rule])} in {months}"
        originated += [duty] * (turn.originator == station.key)
        relayed += [duty] * (turn.relay_station == station.key)
    return [
        ("Monthly (RMT)", monthly),
        ("Weekly (RWT)", weekly),
        ("You originate", listed(originated)),
        ("You relay first", listed(relayed)),
        ("Sent by IPAWS", listed(rule.name for rule in document.tests if rule.by_ipaws)),
    ]
