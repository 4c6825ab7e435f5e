"""Who may activate the EAS, and how a caller proves who they are."""

from typing import Self

from pydantic import model_validator

from plans.document.record import Choice, Drawable, Record, about
from plans.document.values import Day, EventCode, Key, Line, Many, Name, PlaceCode, SenderId


class Originator(Choice):
    """The originator codes of 11.31(d) that an agency in a plan can have."""

    CIV = "CIV", "Civil authorities (CIV)"
    WXR = "WXR", "National Weather Service (WXR)"
    EAS = "EAS", "EAS Participant (EAS)"


class Agency(Drawable):
    """An authorised entity (11.21(b)(3)). None of its officials can exceed its grant."""

    noun = "agency"

    name: Name = about("Name", "As it should be spoken in an alert.")
    name_es: Line = about("Name in Spanish", default="")
    originator: Originator = about("Originator code", default=Originator.CIV)
    sender_id: SenderId = about("ID in headers", "Up to 8 characters, as in SACCOUNT.")
    events: Many[EventCode] = about("Events it may send", default=(), holds="event")
    places: Many[PlaceCode] = about("Places it may alert", default=(), holds="place")
    cog_id: Line = about("IPAWS COG ID", default="")
    hotlines: Many[Name] = about("Hotlines", "For calling back.", default=(), confidential=True)

    @model_validator(mode="after")
    def _has_an_id(self) -> Self:
        if not self.sender_id:
            raise ValueError("give the ID that its headers carry")
        return self


class Official(Record):
    """An office that may activate the EAS, or a designee of one."""

    noun = "official"

    title: Name = about("Office", "As in Sheriff.")
    agency: Key = about("Agency", refers=("agencies",))
    designee_of: Key | None = about(
        "Designee of", "A designee never has more authority.", default=None, refers=("officials",)
    )
    events: Many[EventCode] = about(
        "Only these events", "Left empty: all of the agency's.", default=(), holds="event"
    )
    places: Many[PlaceCode] = about(
        "Only these places", "Left empty: all of the agency's.", default=(), holds="place"
    )
    starts: Day | None = about("First day of authority", default=None)
    ends: Day | None = about("Last day of authority", default=None)
    person: Line = about("Held by", default="", confidential=True)
    phone: Line = about("Telephone", default="", confidential=True)

    @model_validator(mode="after")
    def _runs_forward(self) -> Self:
        if self.starts and self.ends and self.starts > self.ends:
            raise ValueError("the last day is before the first day")
        return self

    @property
    def label(self) -> str:
        return self.title


class Authenticator(Record):
    """The station reads out the challenge, and a true caller gives the answer."""

    noun = "authenticator"
    wholly_confidential = True

    challenge: Name = about("Challenge", "Often a number.", confidential=True)
    answer: Name = about("Answer", "The code words.", confidential=True)
    agency: Key | None = about(
        "Agency", "Left empty: any caller.", default=None, refers=("agencies",)
    )
    expires: Day | None = about("Last day", default=None)
