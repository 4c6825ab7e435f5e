"""Monitoring assignments as plans write them, and waivers of them."""

from datetime import date
from typing import Self

from pydantic import model_validator

from plans.document.record import Choice, Drawable, Record, about
from plans.document.stations import MONITORABLE
from plans.document.values import CallSign, Day, Designation, Key, Line, Many, Text


class Need(Choice):
    ALL = "all", "Each of them (A and B)"
    ANY = "any", "One of them (A or B)"


class Assignment(Drawable):
    """Who monitors what.

    It binds the stations that it names, and those in its zones or areas that have one of its
    designations. With no zone or area it reaches the whole plan; with no designation, all.
    """

    noun = "assignment"

    stations: Many[CallSign] = about("These stations", default=(), refers=("stations",))
    everyone: bool = about("Every station in the plan", default=False)
    zones: Many[Key] = about("Every station in these zones", default=(), refers=("zones",))
    areas: Many[Key] = about("Every station in these Local Areas", default=(), refers=("areas",))
    designations: Many[Designation] = about(
        "Every station designated",
        "With zones or areas, only those that are in them.",
        default=(),
        holds="designation",
    )
    except_stations: Many[CallSign] = about("Except", default=(), refers=("stations",))
    sources: Many[Key] = about(
        "Monitor", "A group means one of its members.", default=(), refers=(*MONITORABLE, "groups")
    )
    local: Many[Designation] = about(
        "Monitor their own zone's",
        "Whichever station has this designation in the zone, or for the whole area.",
        default=(),
        holds="designation",
    )
    need: Need = about("How many", default=Need.ALL)
    required: bool = about("Required", "Otherwise it is only recommended.", default=True)

    @model_validator(mode="after")
    def _says_who_and_what(self) -> Self:
        if not (self.stations or self.is_rule):
            raise ValueError("say who monitors: stations, zones, areas or a designation")
        if not (self.sources or self.local):
            raise ValueError("say what is monitored: a station, a source, a group or a zone's LP")
        return self

    @property
    def is_rule(self) -> bool:
        return bool(self.everyone or self.zones or self.areas or self.designations)


class Waiver(Record):
    """Leave not to monitor a source that cannot be received (11.52(d)(3))."""

    noun = "waiver"

    station: CallSign = about("Station", refers=("stations",))
    sources: Many[Key] = about(
        "Need not monitor", "Left empty: one source is enough.", default=(), refers=MONITORABLE
    )
    instead: Many[Key] = about("Monitors instead", default=(), refers=MONITORABLE)
    reason: Text = about("Reason", default="", holds="text")
    reference: Line = about("FCC reference", default="")
    starts: Day | None = about("First day", default=None)
    expires: Day = about("Last day")

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.starts and self.starts > self.expires:
            raise ValueError("the last day is before the first day")
        return self

    @property
    def label(self) -> str:
        return f"Waiver for {self.station}"

    def holds_on(self, day: date) -> bool:
        return (self.starts or date.min) <= day <= self.expires
