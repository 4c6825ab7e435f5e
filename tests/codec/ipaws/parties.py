"""A COG, its messages, and the stand-in."""

from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo

from codec.cap.certificates import make_credential
from codec.cap.profile import Outgoing, Wording, build_message
from codec.ipaws.requests import Logon
from codec.ipaws.stand_in.server import StandIn
from codec.same.header import Header

COG_ID = 120001
_BEGAN = datetime.now(UTC) - timedelta(days=2)
WORDS = [
    Wording("en", "“Leave” <now> & ]]>\r\ngo.", "Fire: leave now", "Fire near Folsom: leave"),
    Wording("es", "Salga ahora, señor.", "Incendio: salga"),
]


def credential(cog_id=COG_ID):
    return _credential(cog_id)


@cache
def _credential(cog_id):
    return make_credential(f"IPAWSOPEN{cog_id}", _BEGAN)


def logon():
    return Logon(COG_ID, "county <&> user", credential())


def message(event="FRW", minutes=60, at=None, **changes):
    at = at or datetime.now(UTC)
    header = Header.build(
        originator="CIV",
        event=event,
        locations=["006067"],
        duration_minutes=minutes,
        issued_at=at,
        sender="SACCO",
    )
    outgoing = Outgoing(
        header=header,
        released_at=at,
        zone=ZoneInfo("America/Los_Angeles"),
        identifier="fire-1",
        sender="county@example.org",
        sender_name="County OES",
        wordings=WORDS,
        urgency="Immediate",
        severity="Severe",
        certainty="Observed",
        channels=("EAS", "CMAS"),
    )
    return build_message(replace(outgoing, **changes))


@contextmanager
def running_stand_in():
    stand_in = StandIn().start()
    try:
        yield stand_in
    finally:
        stand_in.stop()
