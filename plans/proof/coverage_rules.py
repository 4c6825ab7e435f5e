"""Findings about places: counties that nobody serves, and codes that name nowhere."""

from collections.abc import Iterator

from codec.same.areas import MARINE_AREAS
from codec.same.location import NINTHS, whole_county
from plans.document import SECTIONS, PlanDocument, PlanKind, Record, field_specs
from plans.places.table import counties_in, counties_of, ninths_in, place, place_name
from plans.proof.findings import Finding, Severity, listed


def counties_without_lp(document: PlanDocument) -> Iterator[Finding]:
    primaries = [station for station in document.stations if station.is_local_primary]
    served = ninths_in(code for station in primaries for code in document.service_area(station))
    zones = {(z.area, whole_county(code)): z.key for z in document.zones for code in z.places}
    shares: dict[tuple[str, str], list[str]] = {}
    for boundary in document.boundaries:
        shares.setdefault((boundary.area, boundary.county), []).extend(boundary.places)
    for area in document.areas:
        unserved = ninths_in(document.area_places(area.key)) - served
        for county in counties_in(sorted(unserved, key=whole_county)):
            ours = ninths_in(shares.get((area.key, county.code), [county.code]))
            if not (parts := sorted(ours & unserved)):
                continue
            where = county.label
            if len(parts) < len(ours):
                where = f"the {listed([NINTHS[part[0]][0].lower() for part in parts])} of {where}"
            zone = zones.get((area.key, county.code))
            yield Finding(
                "county_without_lp",
                Severity.ERROR,
                f"No Local Primary serves {where}, in {area.name}.",
                "Designate an LP there, or add it to the service area of one that reaches it.",
                section="zones" if zone else "areas",
                key=zone or area.key,
                cause=f"Counties of {area.name} have no Local Primary",
            )


def counties_without_area(document: PlanDocument) -> Iterator[Finding]:
    if document.settings.kind is not PlanKind.STATE or not document.areas:
        return
    covered = set(counties_in(document.places))
    for state in document.settings.states:
        for county in counties_of(state):
            if county not in covered:
                yield Finding(
                    "county_without_area",
                    Severity.WARNING,
                    f"{county.label} is in none of the plan's Local Areas.",
                    "Add it to a Local Area, unless another state's plan covers it.",
                    section="areas",
                )


def unknown_places(document: PlanDocument) -> Iterator[Finding]:
    verdicts: dict[str, bool] = {}
    for section, record, code in coded_values(document, "place"):
        if code not in verdicts:
            verdicts[code] = code[1:3] in MARINE_AREAS or place(code) is not None
        if not verdicts[code]:
            yield Finding(
                "unknown_place",
                Severity.WARNING,
                f"{record.label} lists {code} ({place_name(code)}), which is no known place.",
                "Correct the code, or have it added to the location table.",
                record.key if section == "stations" else None,
                section=section,
                key=record.key,
            )


def coded_values(document: PlanDocument, kind: str) -> Iterator[tuple[str, Record, str]]:
    """(section, record, code) for every code of one kind, such as "event", anywhere in a plan."""
    for section, record_type in SECTIONS.items():
        names = [spec.name for spec in field_specs(record_type).values() if spec.holds == kind]
        for name in names:
            for record in document.records(section):
                if value := getattr(record, name):
                    for code in (value,) if isinstance(value, str) else value:
                        yield section, record, code
