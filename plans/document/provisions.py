"""What a plan lays down: its settings, event policy, procedures and signatories."""

from typing import Literal

from plans.document.record import Choice, Record, about
from plans.document.values import Day, EventCode, Key, Line, Many, Name, Slug, State, Text, TimeZone

RMT_RELAY_MINUTES = 60  # 11.61(a)(1)(i)
SETTINGS_KEY = "plan"


class Carriage(Choice):
    MUST_CARRY = "must_carry", "Must carry"
    VOLUNTARY = "voluntary", "Voluntary"
    NEVER_RELAY = "never_relay", "Never relay"


class PlanKind(Choice):
    LOCAL = "local", "Local Area plan"
    STATE = "state", "State plan"


class Settings(Record):
    """The one record that speaks for the whole plan."""

    noun = "settings"

    key: Literal["plan"] = about("Short name", default=SETTINGS_KEY)
    name: Name = about("Name of the plan")
    kind: PlanKind = about("Kind", default=PlanKind.LOCAL)
    states: Many[State] = about("States", default=(), holds="state")
    time_zone: TimeZone = about("Time zone", default="UTC", holds="time_zone")
    committee: Line = about("Committee", "The SECC or LECC that keeps the plan.", default="")
    part_of: Line = about("Part of", "The state plan that a Local Area belongs to.", default="")
    state_plan: Slug | None = about(
        "Draws on the state plan",
        "Its address in this portal. The State plan page fills this in.",
        default=None,
    )
    edition: Line = about("Edition", default="")
    notice: Text = about("Notice", "A warning shown on every copy.", default="", holds="text")
    introduction: Text = about("Introduction", default="", holds="text")
    second_person_events: Many[EventCode] = about(
        "Events that need a second person", default=(), holds="event"
    )
    lone_override: bool = about(
        "A lone official may override", "With a reason, which goes to the chair.", default=False
    )
    warnings_hold_api: bool = about(
        "Every warning holds a release by the API",
        "Otherwise only a drill's words, a placeholder and a stale version do. Pages ask for all.",
        default=False,
    )
    most_people: int | None = about(
        "Warn when an alert reaches more people than", "Empty for no limit.", default=None, ge=1
    )
    second_factor_required: bool = about("Sign-in needs a second factor", default=False)
    speech_advice_seconds: int = about(
        "Advised length of a message (seconds)", default=120, ge=10, le=120
    )
    rmt_relay_minutes: int = about(
        "Relay the monthly test within (minutes)",
        "A plan may be stricter than the FCC's 60.",
        default=RMT_RELAY_MINUTES,
        ge=1,
        le=RMT_RELAY_MINUTES,
    )
    unlisted_events: Carriage = about("Events the policy omits", default=Carriage.VOLUNTARY)
    public_alert_page: bool = about("Show current alerts on a public page", default=True)
    public_copy: bool = about(
        "Anyone may read the public copy of the plan",
        "Without signing in. Its monitoring matrix shows each station's single points of failure.",
        default=False,
    )
    open_to_local_plans: bool = about(
        "Local Area plans may draw on this state plan",
        "Those of its states, in this portal. They get the public part of their paths and tests.",
        default=True,
    )
    originates_cap: bool = about("The state can originate CAP messages", default=False)
    no_satellite_sources: bool = about("No satellite source is used", default=False)
    last_meeting: Day | None = about("The committee last met on", default=None)
    meeting_certified_by: Line = about(
        "That meeting is certified by", "The chair or vice-chair.", default=""
    )
    last_filed: Day | None = about(
        "Last annual update", "The next is due a year later.", default=None
    )


class EventRule(Record):
    """A class of event codes, and what stations do with them."""

    noun = "event policy"

    name: Line = about("Name", default="")
    carriage: Carriage = about("Stations' duty")
    events: Many[EventCode] = about("Events", holds="event")
    areas: Many[Key] = about(
        "Only in these Local Areas",
        "Overrides the plan-wide policy.",
        default=(),
        refers=("areas",),
    )


class Topic(Choice):
    GENERAL = "general", "General"
    MONITORING = "monitoring", "Monitoring"
    NATIONAL = "national", "The national message"
    WEATHER = "weather", "Weather service procedure"
    STATIONS = "stations", "Procedure for station staff"
    ACTIVATION = "activation", "Activation by officials"
    TELEPHONE = "telephone", "Script for an official who telephones"
    AUTHENTICATION = "authentication", "Authentication"
    TESTS = "tests", "Monthly and special tests"
    CAP = "cap", "Distribution of CAP messages"
    LANGUAGES = "languages", "Alerts in other languages"
    GOVERNANCE = "governance", "The committee's duties, membership and structure"


class Procedure(Record):
    """A section of the plan's text, such as an operations order."""

    noun = "procedure"

    title: Name = about("Title")
    position: int = about("Position", "Lower numbers come first.", default=0, ge=0, le=100_000)
    topic: Topic = about("Topic", "The checklist goes by this.", default=Topic.GENERAL)
    text: Text = about("Text", "Printed in the public copy too.", default="", holds="text")
    confidential_text: Text = about(
        "Confidential part", default="", holds="text", confidential=True
    )

    @property
    def label(self) -> str:
        return self.title


class Language(Choice):
    ENGLISH = "en", "English"
    SPANISH = "es", "Spanish"


class Pronunciation(Record):
    noun = "pronunciation"

    written: Name = about("Written", "As in Tehama.")
    spoken: Name = about("Spoken", "Spelled as it sounds: teh hay muh.")
    language: Language = about("Language", default=Language.ENGLISH)

    @property
    def label(self) -> str:
        return self.written


class Signatory(Record):
    """An office whose signature of concurrence a revision needs."""

    noun = "signatory"

    title: Name = about("Office", "As in LECC Chair.")
    required: bool = about("Needed before publishing", default=True)

    @property
    def label(self) -> str:
        return self.title
