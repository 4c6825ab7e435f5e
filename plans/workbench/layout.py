"""How each section of a plan is introduced, listed and filtered."""

from typing import NamedTuple

from plans.document import SECTION_TITLES, SECTIONS


class Layout(NamedTuple):
    group: str
    purpose: str
    columns: str = ""
    filters: str = ""


_WHERE, _WHO, _SEND, _TEXT = "Places", "Stations and monitoring", "Alerts and tests", "The plan"
GROUPS = (_TEXT, _WHERE, _WHO, _SEND)
LAYOUTS = {
    "areas": Layout(
        _WHERE, "The areas that the plan covers. Each can be split into zones.", "places committee"
    ),
    "zones": Layout(
        _WHERE, "Groups of counties, often each with its own LP-2.", "area places", "area"
    ),
    "boundaries": Layout(
        _WHERE,
        "Counties that are split between two Local Areas.",
        "area description ninths shared_with",
        "area",
    ),
    "stations": Layout(
        _WHO,
        "Broadcasters, cable systems and other EAS Participants.",
        "designation participant_class frequency city zones monitors",
        "designation participant_class areas zones",
    ),
    "assignments": Layout(
        _WHO,
        "Who monitors what. One rule can cover a whole zone.",
        "required notes",
        "required zones designations",
    ),
    "sources": Layout(
        _WHO,
        "Weather radio, agency radio, relays, satellites and feeds.",
        "kind frequency site carries_national",
        "kind carries_national",
    ),
    "groups": Layout(
        _WHO,
        "Stations of which any one may be monitored, or that share a site.",
        "members co_located",
    ),
    "waivers": Layout(
        _WHO, "Leave from the FCC not to monitor a source, until a date.", "sources instead expires"
    ),
    "boosters": Layout(
        _WHO,
        "Boosters, and whether they originate programs.",
        "station city originates_programs otherwise",
    ),
    "contacts": Layout(
        _WHO,
        "People at stations and agencies. Their details are confidential.",
        "person phone email",
    ),
    "event_rules": Layout(
        _SEND,
        "Which events stations must, may and must not relay.",
        "carriage events areas",
        "carriage events",
    ),
    "agencies": Layout(
        _SEND,
        "Who may activate the EAS, for which events and places.",
        "originator sender_id places",
        "events",
    ),
    "officials": Layout(
        _SEND,
        "The offices and designees that act for each agency.",
        "designee_of starts ends",
        "agency",
    ),
    "authenticators": Layout(
        _SEND,
        "Challenges and answers for requests by telephone.",
        "challenge answer agency expires",
    ),
    "tests": Layout(
        _SEND,
        "When the monthly and other tests are sent, and by whom.",
        "event months week weekday date time sending",
        "kind areas",
    ),
    "test_turns": Layout(
        _SEND,
        "Who sends a test, or relays it first, month by month.",
        "originator agency relay_station",
        "rule",
    ),
    "test_exceptions": Layout(
        _SEND,
        "Single tests that are moved or called off.",
        "cancelled date time originator reason",
        "rule",
    ),
    "pronunciations": Layout(
        _SEND, "How the synthetic voice should say local names.", "spoken language", "language"
    ),
    "settings": Layout(_TEXT, "The plan's name, time zone, safeguards and annual update."),
    "procedures": Layout(_TEXT, "The plan's text, section by section.", "position topic", "topic"),
    "signatories": Layout(
        _TEXT, "The offices that sign each revision before it is published.", "required"
    ),
}

# Long forms are broken up: each heading stands before the field that it is filed under.
HEADINGS = {
    "stations": {
        "latitude": "Transmitter",
        "zones": "Where it serves",
        "uses": "Monitoring and contact",
        "preselected_events": "Relaying",
        "rwt_automatic": "Weekly test",
    },
    "assignments": {"stations": "Who monitors", "sources": "What they monitor"},
    "tests": {"months": "Which day", "time": "What time", "originators": "Who sends what"},
    "settings": {
        "second_person_events": "Safeguards and limits",
        "public_alert_page": "What the public sees",
        "originates_cap": "For the annual update",
    },
}


def section_facts(section: str) -> dict[str, str]:
    return {
        "key": section,
        "title": SECTION_TITLES[section],
        "noun": SECTIONS[section].noun,
        "purpose": LAYOUTS[section].purpose,
    }
