"""EAS Participants, and the duties of their classes."""

from dataclasses import dataclass
from datetime import time
from typing import Self

from pydantic import model_validator

from codec.same.sender import sender_id
from plans.document.record import Choice, Drawable, Record, about
from plans.document.sources import MONITORABLE as MONITORABLE
from plans.document.sources import Source as Source
from plans.document.sources import SourceKind as SourceKind
from plans.document.transmitters import (
    EAST,
    NORTH,
    Kilowatts,
    Latitude,
    Longitude,
    Metres,
    Position,
    megahertz_in,
    position_of,
)
from plans.document.values import (
    CallSign,
    Clock,
    Designation,
    EventCode,
    Key,
    Line,
    Many,
    Name,
    PlaceCode,
    SenderId,
    TimeZone,
    Weekday,
)

RETIRED_DESIGNATIONS = frozenset({"NN"})
_DESIGNATION_NAMES = {  # 11.18
    "PEP": "Primary Entry Point",
    "NP": "National Primary",
    "SP": "State Primary",
    "SR": "State Relay",
    "LP": "Local Primary",
    "PN": "Participating National",
    "NN": "Non-participating National (retired)",
}


def designation_name(designation: str) -> str:
    family, _, number = designation.partition("-")
    auxiliary = ", auxiliary" if number.endswith("A") else ""
    return f"{_DESIGNATION_NAMES[family]} {number}".strip() + auxiliary


def designation_rank(designation: str) -> tuple[int, str]:
    """Sorts designations from the top of the chain down: PEP, NP, SP, SR, LP-1, LP-1A…"""
    family, _, number = designation.partition("-")
    return list(_DESIGNATION_NAMES).index(family), number


class ParticipantClass(Choice):
    """The columns of the tables in 11.11."""

    AM = "am", "AM"
    FM = "fm", "FM"
    CLASS_D = "class_d", "Class D FM"
    LPFM = "lpfm", "Low-power FM"
    TV = "tv", "TV"
    LPTV = "lptv", "Low-power TV"
    CABLE = "cable", "Cable"
    WIRELINE = "wireline", "Wireline video"
    DBS = "dbs", "Satellite TV (DBS)"
    SDARS = "sdars", "Satellite radio (SDARS)"


@dataclass(frozen=True)
class Duties:
    needs_encoder: bool  # 11.11
    sends_weekly_test: bool  # 11.61(a)(2)(ii); the others only log its receipt
    monthly_script_only: bool  # 11.61(a)(1)(i): the script, without codes or tones
    shows_visual_message: bool  # 11.51(d)


def duties_of(participant_class: ParticipantClass | None) -> Duties:
    """What a class must do. A station of unstated class has a full-power station's duties."""
    low_power = participant_class in ("class_d", "lpfm", "lptv")
    return Duties(
        needs_encoder=not low_power,
        sends_weekly_test=not low_power and participant_class not in ("dbs", "sdars"),
        monthly_script_only=low_power,
        shows_visual_message=participant_class in ("tv", "lptv", "cable", "wireline", "dbs"),
    )


class Station(Drawable):
    """A broadcast station, cable system or other EAS Participant. Its key is its call sign."""

    noun = "station"
    keyed_by_call_sign = True

    key: CallSign = about("Call sign", "As in KFBK or KXPR-FM. For a cable system, a short name.")
    name: Line = about("Name", "The station's or system's everyday name.", default="")
    designation: Designation = about("Designation", default="PN", holds="designation")
    other_designations: Many[Designation] = about(
        "Further designations", "If it has a second job.", default=(), holds="designation"
    )
    participant_class: ParticipantClass | None = about(
        "Class", "Decides which tests it must send.", default=None
    )
    frequency: Line = about("Frequency or channel", "As in 1530 kHz or channel 10.", default="")
    facility_id: Line = about("Facility ID", "Or a cable system's PSID.", default="")
    city: Line = about("City of licence", default="")
    county: PlaceCode | None = about(
        "County of licence", "The location code of its weekly test.", default=None, holds="place"
    )
    latitude: Latitude | None = about("Latitude of the transmitter", NORTH, default=None)
    longitude: Longitude | None = about("Longitude of the transmitter", EAST, default=None)
    power_kw: Kilowatts | None = about(
        "Power (kW)", "Effective radiated power. For AM, the power by day.", default=None
    )
    height_m: Metres | None = about(
        "Antenna height (m)", "Above average terrain (HAAT), so it may be negative.", default=None
    )
    zones: Many[Key] = about("Zones", default=(), refers=("zones",))
    areas: Many[Key] = about(
        "Local Areas",
        "Only if it serves a whole area, not one zone.",
        default=(),
        refers=("areas",),
    )
    service_area: Many[PlaceCode] = about(
        "Service area", "Left empty: its zones' or areas' counties.", default=(), holds="place"
    )
    uses: Many[Key] = about(
        "Really monitors",
        "Which it has tuned in, where the plan gives a choice or only recommends.",
        default=(),
        refers=MONITORABLE,
    )
    outside: bool = about(
        "Belongs to another plan", "It is listed only because it is monitored.", default=False
    )
    former_call_signs: Many[CallSign] = about(
        "Former call signs", "Their tokens and operators pass to this station.", default=()
    )
    hotlines: Many[Name] = about(
        "Hotlines", "Numbers that are answered day and night.", default=(), confidential=True
    )
    preselected_events: Many[EventCode] = about(
        "Voluntary events it relays", "Its own choice, 11.52(d)(4).", default=(), holds="event"
    )
    preselected_places: Many[PlaceCode] = about(
        "Places it relays for", "Left empty: its service area.", default=(), holds="place"
    )
    sender_id: SenderId = about("ID in headers", "Left empty: the call sign.", default="")
    time_zone: TimeZone = about(
        "Time zone", "Only if it differs from its area's.", default="", holds="time_zone"
    )
    rwt_automatic: bool = about("The portal sends its weekly test", default=False)
    rwt_weekdays: Many[Weekday] = about(
        "Weekly test days", "Left empty: any day.", default=(), holds="weekday"
    )
    rwt_earliest: Clock = about("Weekly test no earlier than", default=time(0, 0))
    rwt_latest: Clock = about("Weekly test no later than", default=time(23, 59))

    @model_validator(mode="after")
    def _has_a_whole_position(self) -> Self:
        position_of(self.latitude, self.longitude)
        return self

    @property
    def position(self) -> Position | None:
        return position_of(self.latitude, self.longitude)

    @property
    def frequency_mhz(self) -> float | None:
        """Its `frequency` as a number. A TV station's is a channel, which gives None."""
        on_a_channel = self.participant_class in ("tv", "lptv", "cable", "wireline", "dbs", "sdars")
        return None if on_a_channel else megahertz_in(self.frequency)

    @property
    def call_sign(self) -> str:
        return self.key

    @property
    def label(self) -> str:
        return self.key

    @property
    def designations(self) -> tuple[str, ...]:
        return (self.designation, *self.other_designations)

    @property
    def is_local_primary(self) -> bool:
        return any(designation.startswith("LP") for designation in self.designations)

    @property
    def is_key_source(self) -> bool:
        """Whether others are meant to depend on it (11.21(b)(1))."""
        return any(designation not in ("PN", "NN") for designation in self.designations)

    @property
    def header_id(self) -> str:
        """The LLLLLLLL of its headers, without padding."""
        return sender_id(self.sender_id or self.key).rstrip()

    @property
    def duties(self) -> Duties:
        return duties_of(self.participant_class)


class Group(Drawable):
    """Stations named together. Monitoring a group means monitoring one of its members."""

    noun = "station group"

    name: Name = about("Name")
    members: Many[Key] = about("Members", "The preferred one first.", refers=MONITORABLE)
    co_located: bool = about("Co-located", "They share one site and one EAS unit.", default=False)


class BoosterMode(Choice):
    """What a program-originating booster does the rest of the time (11.21(b)(4))."""

    SIMULCAST = "simulcast", "Simulcasts the primary station"
    OFF_AIR = "off_air", "Stays off the air"


class Booster(Record):
    noun = "booster"
    keyed_by_call_sign = True

    key: CallSign = about("Call sign", "As in KXYZ-FM1.")
    station: CallSign = about("Primary station", refers=("stations",))
    city: Line = about("Community", default="")
    originates_programs: bool = about("Originates programs", default=False)
    otherwise: BoosterMode | None = about("When it is not originating", default=None)


class Contact(Record):
    noun = "contact"

    title: Name = about("Job", "As in chief operator.")
    station: CallSign | None = about("Station", default=None, refers=("stations",))
    agency: Key | None = about("Agency", default=None, refers=("agencies",))
    person: Line = about("Name", default="", confidential=True)
    phone: Line = about("Telephone", default="", confidential=True)
    email: Line = about("Email", default="", confidential=True)

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.title, self.station or self.agency)))
