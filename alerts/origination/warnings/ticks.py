"""Who has acknowledged which warning. An author's ticks last as long as their request does."""

from collections.abc import Collection, Iterable
from typing import TypedDict

from alerts.models import Alert
from alerts.origination.second_person import open_request
from alerts.origination.warnings.warning import AlertWarning
from plans.access import Member
from plans.web.errors import FieldErrors


class Tick(TypedDict):
    """As it is kept, with a request for approval and in the journal."""

    code: str
    text: str
    about: str
    by: str


def authors_ticks(alert: Alert) -> list[Tick]:
    request = open_request(alert)
    return list(request.acknowledged) if request else []


def tick_of(warning: AlertWarning, ticks: Iterable[Tick]) -> Tick | None:
    same = (one for one in ticks if (one["code"], one["about"]) == (warning.code, warning.about))
    return next(same, None)


def ticks_for(
    member: Member,
    alert: Alert,
    warnings: Iterable[AlertWarning],
    acknowledge: Collection[str],
    *,
    tick_all: bool,
) -> list[Tick]:
    """The ticks under which the alert goes. It is refused if a warning that needs one has none."""
    ticks, waiting = authors_ticks(alert), []
    for one in warnings:
        if tick_of(one, ticks):
            continue
        if one.code in acknowledge:
            ticks.append(Tick(code=one.code, text=one.text, about=one.about, by=str(member.user)))
        elif one.holds or tick_all:
            waiting.append(one)
    if waiting and tick_all:
        raise FieldErrors({"acknowledge": "Nothing was sent. Mend or tick each warning."})
    if waiting:
        listed = " ".join(f"{one.code}: {one.text}" for one in waiting)
        message = f"Nothing was sent. Mend each warning, or acknowledge its code. {listed}"
        raise FieldErrors({"acknowledge": message})
    return ticks
