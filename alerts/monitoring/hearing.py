"""Files what a receiver heard in the station's log, with its relay decision."""

from dataclasses import dataclass
from datetime import datetime
from typing import Any

from alerts.delivery import relay
from alerts.logs.filing import Filed, file_entry
from alerts.logs.kinds import Kind, message_key
from alerts.logs.models import Way
from alerts.logs.timeline import PlanTimeline
from codec.receiver.events import Status
from codec.same.header import Header, HeaderError
from plans.models import Participant
from plans.web.errors import FieldErrors

UNREADABLE = "unreadable"
STATUSES = (*map(str, Status), UNREADABLE)


@dataclass(frozen=True)
class Hearing:
    """Three header bursts, or what was made of them."""

    at: datetime
    status: str
    margin_db: float
    source: str = ""
    header: str = ""
    reason: str = ""
    confidence: float | None = None

    @property
    def is_message(self) -> bool:
        return self.status in (Status.VALID, Status.RECOVERED)

    @property
    def details(self) -> dict[str, Any]:
        sureness = {"confidence": self.confidence} if self.status == Status.RECOVERED else {}
        return {"status": self.status, "margin_db": self.margin_db, **sureness}


def file_hearing(
    station: Participant, hearing: Hearing, *, author: Any, own_air: bool = False
) -> tuple[Filed, relay.Decision | None]:
    """What is not a message goes in as a note: it must not count as a test received or sent."""
    common = {"author": author, "way": Way.RECEIVER, "details": hearing.details}
    if not hearing.is_message:
        return file_entry(station, Kind.NOTE, hearing.at, text=_note(hearing), **common), None
    try:
        header = Header.parse(hearing.header)
    except HeaderError as error:
        raise FieldErrors({"header": f"This is {error}."}) from None
    if own_air:
        return file_entry(station, Kind.SENT, hearing.at, header=str(header), **common), None
    decision = _decide(station, header, hearing)
    message = {"header": str(header), "source": hearing.source}
    text = f"{decision.decision.label}. {decision.reason}" if decision else ""
    return file_entry(station, Kind.RECEIVED, hearing.at, text=text, **message, **common), decision


def _decide(participant: Participant, header: Header, hearing: Hearing) -> relay.Decision | None:
    timeline = PlanTimeline.of(participant.plan)
    document = timeline.nearest(hearing.at)
    call_sign = timeline.call_sign_at(participant.call_sign, hearing.at)
    station = document.station(call_sign) if document else None
    if document is None or station is None:
        return None
    copies = participant.log.standing().filter(
        message=message_key(header, hearing.at), at__lt=hearing.at
    )
    # A recovered copy was not relayed, so it must not make a valid one a duplicate.
    recent = [Header.parse(e.header) for e in copies if e.details.get("status") != Status.RECOVERED]
    recovered = hearing.status == Status.RECOVERED
    return relay.decide(
        document, station, header, now=hearing.at, recent=recent, recovered=recovered
    )


def _note(hearing: Hearing) -> str:
    where = f" on {hearing.source}" if hearing.source else ""
    if hearing.status == UNREADABLE:
        return f"A header was heard{where}, but could not be read."
    return f"A malformed header was heard{where} ({hearing.reason}): {hearing.header}"
