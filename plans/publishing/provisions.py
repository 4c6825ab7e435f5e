"""The chapters of the published plan that say who may do what, how and when."""

from calendar import month_name

from codec.text import listed
from plans.document import FEDERAL_MUST_CARRY, OnHoliday
from plans.publishing import words
from plans.publishing.blocks import Copy
from plans.publishing.edition import Edition
from plans.publishing.words import day, lines, names, remarks


def event_codes(copy: Copy, edition: Edition) -> None:
    document = edition.document
    required = words.events(sorted(FEDERAL_MUST_CARRY))
    copy.add("text", f"Every participant carries {required} (47 CFR 11.51(m)).")
    copy.table(
        "Event codes",
        {"Duty": 1, "Events": 3},
        [
            *(
                (
                    lines(rule.carriage.label, rule.name, names(document, "areas", rule.areas)),
                    lines(words.events(rule.events), remarks(rule)),
                )
                for rule in document.event_rules
            ),
            (document.settings.unlisted_events.label, "Any other event"),
        ],
    )


def authorities(copy: Copy, edition: Edition) -> None:
    document, settings = edition.document, edition.document.settings
    copy.table(
        "Agencies",
        {"Agency": 3, "Header codes": 2, "Events": 4.5, "Places": 4},
        (
            (
                lines(each.name, each.cog_id and f"COG {each.cog_id}", remarks(each)),
                f"{each.originator}, {each.sender_id}",
                " ".join(each.events),
                words.places(each.places) if len(each.places) < 5 else " ".join(each.places),
            )
            for each in document.agencies
        ),
    )
    copy.titled_table(
        "Officials and designees",
        {"Agency": 3, "Office": 4, "Limits": 4, "Notes": 3},
        (
            (
                names(document, "agencies", [each.agency]),
                each.title,
                lines(
                    each.designee_of
                    and f"Designee of the {names(document, 'officials', [each.designee_of])}",
                    each.events and f"Only {' '.join(each.events)}",
                    each.places and f"Only {words.places(each.places)}",
                    each.starts and f"From {day(each.starts)}",
                    each.ends and f"Until {day(each.ends)}",
                ),
                remarks(each),
            )
            for each in document.officials
        ),
    )
    if settings.second_person_events:
        override = " A lone official may override this, giving a reason." * settings.lone_override
        events = words.events(settings.second_person_events)
        copy.add("text", f"A second person must approve {events}.{override}")


def procedures(copy: Copy, edition: Edition) -> None:
    for each in edition.document.ordered_procedures:
        copy.add("subheading", each.title)
        copy.add("text", each.text)
        copy.add("notice", each.confidential_text and f"Confidential: {each.confidential_text}")
        copy.add("text", remarks(each))


def tests(copy: Copy, edition: Edition) -> None:
    document = edition.document
    minutes = document.settings.rmt_relay_minutes
    copy.add("text", f"Stations relay the Required Monthly Test within {minutes} minutes.")
    for rule in document.tests:
        copy.add("subheading", rule.name)
        moves = rule.on_holiday is not OnHoliday.KEEP
        copy.facts(
            [
                ("Event", words.events([rule.event])),
                ("Day", words.test_days(rule)),
                ("Time", words.test_hours(rule)),
                ("On a federal holiday", moves and words.test_holidays(rule)),
                ("Originated by", words.test_senders(document, rule)),
                ("Sent by", rule.by_ipaws and "IPAWS"),
                ("Relayed first by", rule.relay_station),
                ("Local Areas", names(document, "areas", rule.areas)),
                ("Places", words.places(rule.places)),
                (
                    "Relay within",
                    rule.relay_minutes is not None and f"{rule.relay_minutes} minutes",
                ),
                ("Weekly test", rule.replaces_weekly and "Relaying this counts as that week's."),
                ("Script", rule.script),
                ("Script in Spanish", rule.script_es),
                ("Notes", remarks(rule)),
            ]
        )
    copy.titled_table(
        "Turns",
        {"Test": 3, "Months": 3, "Originated by": 3, "Relayed first by": 2, "Notes": 3},
        (
            (
                names(document, "tests", [each.rule]),
                listed(month_name[month] for month in each.months),
                each.originator or names(document, "agencies", [each.agency]),
                each.relay_station or "",
                remarks(each),
            )
            for each in document.test_turns
        ),
    )
    copy.titled_table(
        "Exceptions",
        {"Test": 3, "Month": 1.5, "Change": 3, "Reason": 4},
        (
            (
                names(document, "tests", [each.rule]),
                f"{each.year}-{each.month:02}",
                lines(
                    each.cancelled and "Called off",
                    each.date and f"On {day(each.date)}",
                    each.time is not None and f"At {each.time:%H:%M}",
                    each.originator and f"Sent by {each.originator}",
                    each.agency and f"Sent by {names(document, 'agencies', [each.agency])}",
                    each.relay_station and f"Relayed first by {each.relay_station}",
                ),
                lines(each.reason, remarks(each)),
            )
            for each in document.test_exceptions
        ),
    )


def confidential_annex(copy: Copy, edition: Edition) -> None:
    """Kept together on the last pages, so that they are easy to lock away."""
    if not edition.confidential:
        return
    document = edition.document
    copy.titled_table(
        "Hotlines",
        {"Station or agency": 1, "Hotlines": 2},
        [(each.key, lines(*each.hotlines)) for each in document.stations if each.hotlines]
        + [(each.name, lines(*each.hotlines)) for each in document.agencies if each.hotlines],
    )
    officials = [
        (f"{each.title}, {names(document, 'agencies', [each.agency])}", each.person, each.phone, "")
        for each in document.officials
        if each.person or each.phone
    ]
    contacts = [
        (
            lines(each.title, each.station, names(document, "agencies", [each.agency])),
            lines(each.person, remarks(each)),
            each.phone,
            each.email,
        )
        for each in document.contacts
    ]
    columns: dict[str, float] = {"Office": 4, "Name": 3, "Telephone": 3, "Email": 4}
    copy.titled_table("Contacts", columns, officials + contacts)
    copy.titled_table(
        "Authenticators",
        {"Challenge": 2, "Answer": 3, "For": 3, "Last day": 2, "Notes": 3},
        (
            (
                each.challenge,
                each.answer,
                names(document, "agencies", [each.agency]) or "Any caller",
                day(each.expires),
                remarks(each),
            )
            for each in document.authenticators
        ),
    )
