"""What stations monitor besides one another: weather radio, relay networks and feeds."""

from typing import Self

from pydantic import model_validator

from plans.document.record import Choice, Drawable, about
from plans.document.transmitters import EAST, NORTH, Latitude, Longitude, Position, position_of
from plans.document.values import Key, Line, Many, Name, PlaceCode

MONITORABLE = ("stations", "sources")


class SourceKind(Choice):
    WEATHER_RADIO = "weather_radio", "Weather radio"
    AGENCY_RADIO = "agency_radio", "Agency radio"
    STATE_RELAY = "state_relay", "State relay"
    SATELLITE = "satellite", "Satellite"
    CAP = "cap", "CAP feed"
    TEXT = "text", "Text feed"
    OTHER = "other", "Other"


class Source(Drawable):
    """Something to monitor that is not a station."""

    noun = "source"

    name: Name = about("Name")
    kind: SourceKind = about("Kind", default=SourceKind.OTHER)
    frequency: Line = about("Frequency, channel or address", default="")
    site: Line = about("Transmitter site", default="")
    latitude: Latitude | None = about("Latitude of the transmitter", NORTH, default=None)
    longitude: Longitude | None = about("Longitude of the transmitter", EAST, default=None)
    service_area: Many[PlaceCode] = about(
        "Counties", "Those that weather radio sends warnings for.", default=(), holds="place"
    )
    carries_national: bool = about(
        "Carries the national message", "Weather and agency radio seldom do.", default=False
    )
    weekly_test: bool = about(
        "Sends a weekly test", "Stations that monitor it must then log one.", default=False
    )
    fed_by: Many[Key] = about(
        "Gets the national message from",
        "Left empty: straight from FEMA, if it carries the message at all.",
        default=(),
        refers=MONITORABLE,
    )

    @model_validator(mode="after")
    def _has_a_whole_position(self) -> Self:
        position_of(self.latitude, self.longitude)
        return self

    @property
    def position(self) -> Position | None:
        return position_of(self.latitude, self.longitude)

    @property
    def is_eas_source(self) -> bool:
        """Whether it can be one of the two sources of 11.52(d)(1), which feeds cannot."""
        return self.kind not in (SourceKind.CAP, SourceKind.TEXT)
