"""The chapters of the published plan that say where it applies and who monitors what."""

from plans.document import PlanDocument
from plans.publishing import matrix, words
from plans.publishing.blocks import Copy
from plans.publishing.edition import Edition
from plans.publishing.listing import by_area
from plans.publishing.words import lines, names, remarks

# A plan with more stations has them in its spreadsheets, and not in its text.
MAX_PRINTED_STATIONS = 3_000
_TOO_MANY = "The plan has {:,} stations, too many to print here. See its {}."


def geography(copy: Copy, edition: Edition) -> None:
    document = edition.document
    for area in document.areas:
        copy.add("subheading", area.name)
        zones = [zone for zone in document.zones if zone.area == area.key]
        copy.facts(
            [
                ("Committee", area.committee),
                ("Counties", words.places(area.places)),
                ("Time zone", area.time_zone),
                ("Stations to call", ", ".join(area.call_order)),
                ("Notes", remarks(area)),
            ]
        )
        copy.table(
            f"Zones of {area.name}",
            {"Zone": 2, "Counties": 6, "Stations to call": 2, "Notes": 3},
            ((z.name, words.places(z.places), ", ".join(z.call_order), remarks(z)) for z in zones),
        )
    copy.titled_table(
        "Shared counties",
        {"County": 3, "Part of": 2.5, "Boundary": 4, "Location codes": 2, "Shared with": 3.5},
        (
            (
                words.places([each.county]),
                names(document, "areas", [each.area]),
                lines(each.description, remarks(each)),
                " ".join(each.places) if each.ninths else "",
                each.shared_with,
            )
            for each in document.boundaries
        ),
    )


def stations(copy: Copy, edition: Edition) -> None:
    document = edition.document
    if len(document.stations) > MAX_PRINTED_STATIONS:
        copy.add("text", _TOO_MANY.format(len(document.stations), "Mapbook"))
    else:
        _station_table(copy, document)
    copy.titled_table(
        "Station groups",
        {"Group": 3, "Members": 5, "Notes": 4},
        (
            (
                group.name + " (co-located)" * group.co_located,
                words.sources(document, group.members),
                remarks(group),
            )
            for group in document.groups
        ),
    )
    copy.titled_table(
        "Boosters",
        {"Booster": 2, "Primary station": 2, "Community": 2, "Programs": 5},
        (
            (each.key, each.station, each.city, lines(matrix.booster_terms(each), remarks(each)))
            for each in document.boosters
        ),
    )
    copy.titled_table(
        "Other sources",
        {"Source": 3, "Kind": 2, "Frequency and site": 3.5, "National message": 2.4, "Notes": 4},
        (
            (
                each.name,
                each.kind.label,
                lines(each.frequency, each.site),
                f"From {words.sources(document, each.fed_by) or 'FEMA'}"
                if each.carries_national
                else "Not carried",
                lines(
                    each.service_area and f"Serves {words.places(each.service_area)}.",
                    each.weekly_test and "Sends a weekly test.",
                    remarks(each),
                ),
            )
            for each in document.sources
        ),
    )
    if document.settings.no_satellite_sources:
        copy.add("text", "No satellite source is used as a monitoring assignment.")


def _station_table(copy: Copy, document: PlanDocument) -> None:
    copy.table(
        "Stations",
        {"Station": 3.2, "Designation": 1.9, "Service": 2.6, "City": 2.3, "Serves": 3, "Notes": 4},
        (
            (
                lines(each.key, each.name, each.facility_id and f"Facility {each.facility_id}"),
                ", ".join(each.designations),
                ", ".join(filter(None, (words.class_of(each), each.frequency))),
                each.city,
                lines(
                    each.outside and "Another plan",
                    names(document, "zones", each.zones),
                    names(document, "areas", each.areas),
                    " ".join(each.service_area),
                ),
                remarks(each),
            )
            for each in by_area(document)
        ),
    )


def assignments(copy: Copy, edition: Edition) -> None:
    document = edition.document
    # The matrix already shows what one station alone is required to monitor.
    shown = [
        each
        for each in document.assignments
        if each.is_rule or len(each.stations) > 1 or not each.required or each.notes
    ]
    if len(shown) < len(document.assignments):
        copy.add("text", "What is required of a single station is in the monitoring matrix.")
    if len(shown) > MAX_PRINTED_STATIONS:
        copy.add("text", _TOO_MANY.format(len(document.stations), "monitoring matrix"))
        shown = [each for each in shown if each.is_rule]
    copy.table(
        "Monitoring assignments",
        {"Who": 3, "Duty": 2, "Monitors": 6, "Notes": 3},
        (
            (
                words.who_monitors(document, each),
                "Required" if each.required else "Recommended",
                words.what_is_monitored(document, each),
                remarks(each),
            )
            for each in shown
        ),
    )
    copy.titled_table(
        "Waivers",
        {"Station": 2, "Terms": 4, "Period": 3, "Reason": 4},
        (
            (
                each.station,
                words.waiver_terms(document, each),
                lines(
                    each.starts and f"From {words.day(each.starts)}",
                    f"Until {words.day(each.expires)}",
                    each.expires < edition.today and "(expired)",
                ),
                lines(each.reason, each.reference, remarks(each)),
            )
            for each in document.waivers
        ),
    )


def monitoring_matrix(copy: Copy, edition: Edition) -> None:
    count = len(edition.document.stations)
    if count > MAX_PRINTED_STATIONS:
        copy.add("text", _TOO_MANY.format(count, "matrix spreadsheet"))
    elif count:
        copy.add(
            "text",
            "The primary and backup path of the national message to each station (47 CFR "
            f"11.21(b)(4)), with the waivers of {words.day(edition.today)}. Where a station has a "
            "choice and has not said which source it uses, the first is assumed.",
        )
        matrix.add_matrix(copy, edition, by_area(edition.document))
