"""A bulletin names stations by the call signs that they had when its alert was released.

One that has been renamed since must still get it, and one that has taken over a call sign must not.
"""

from collections.abc import Mapping
from typing import NamedTuple

from django.db.models import Exists, OuterRef

from alerts.delivery.models import Acknowledgement
from codec.same.protocol import SENDER_LENGTH
from plans.call_signs import CallSigns
from plans.models import Participant, Plan


class Renamed(NamedTuple):
    former_call_signs: tuple[str, ...]
    sender: str  # its ID in headers now
    was_anothers: bool = False  # its present call sign then named another station


Renamings = Mapping[str, Renamed]


def renamings_in(plan: Plan, since: int = 0, call_signs: CallSigns | None = None) -> Renamings:
    """By present call sign, the stations that the revision numbered `since` calls otherwise."""
    call_signs = CallSigns.of(plan) if call_signs is None else call_signs
    changed = call_signs.changed_since(since)
    revision = plan.handed_over() if changed else None
    found = {}
    for present in changed:
        names = call_signs.then(present, since)
        former = tuple(name for name in names if name != present)
        station = revision and revision.document.station(present)
        # It may have left the plan, even since the first query.
        sender = station.header_id if station else present[:SENDER_LENGTH].replace("-", "/")
        found[present] = Renamed(former, sender, present not in names)
    return found


def call_signs_of(call_sign: str, renamings: Renamings) -> tuple[str, ...]:
    """The names under which to look for it: the present one if that was its own, then old ones."""
    renamed = renamings.get(call_sign)
    if renamed is None:
        return (call_sign,)
    return (*(() if renamed.was_anothers else (call_sign,)), *renamed.former_call_signs)


def join_stations(old: Participant, new: Participant) -> None:
    """`old` has turned out to be the same station as `new`. Where both answered, one is enough."""
    old.webhooks.update(participant=new)
    answers = Acknowledgement.objects.filter(participant=old)
    same = Acknowledgement.objects.filter(
        participant=new, alert=OuterRef("alert"), status=OuterRef("status")
    )
    answers.filter(~Exists(same)).update(participant=new)
