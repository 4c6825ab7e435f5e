"""Gives each station of a revision its `Participant`: a new one, or the one that it already has."""

from collections.abc import Iterable
from datetime import datetime

from plans.document import PlanDocument
from plans.document.lineage import StationChanges, station_changes
from plans.models import Participant, Plan
from plans.revisions.inserting import insert_in_turns
from plans.web.errors import FieldErrors


def changes_to(plan: Plan, before: PlanDocument, after: PlanDocument) -> StationChanges:
    """What becomes of the plan's stations, those that left it earlier included."""
    gone = plan.participants.filter(last_revision__isnull=False, continued_as=None).order_by()
    last_listed = dict(gone.values_list("call_sign", "last_revision"))
    named = {
        name: last_listed[name]
        for station in (after.participants if last_listed else ())
        for name in (station.key, *station.former_call_signs)
        if name in last_listed
    }
    documents = {r.number: r.document for r in plan.revisions.filter(number__in={*named.values()})}
    departed = (documents[number or 0].station(name) for name, number in named.items())
    return station_changes(before, after, filter(None, departed))


def enrol_stations(plan: Plan, document: PlanDocument, at: datetime) -> None:
    """Enrol the newcomers, so that they can be connected before their revision takes effect."""
    known = plan.participants.call_signs()
    new = [station for station in document.participants if station.key not in known]
    if any(station.former_call_signs for station in new) and (serving := plan.handed_over()):
        known.update(changes_to(plan, serving.document, document).renamed.values())
    enrol(plan, (station.key for station in new if station.key not in known), at)


def enrol(plan: Plan, call_signs: Iterable[str], at: datetime) -> None:
    """One that is already enrolled is left as it is."""
    shared, rows = {"plan": plan.pk, "created_at": at}, ((each,) for each in call_signs)
    insert_in_turns(Participant, shared, ["call_sign"], rows, ignore_conflicts=True)


def participant_in(plan: Plan, document: PlanDocument, call_sign: str) -> Participant:
    """The station that a draft, or a revision yet to take effect, knows by this call sign."""
    serving = plan.handed_over()
    changes = changes_to(plan, serving.document, document) if serving else StationChanges()
    earlier = next((old for old, new in changes.renamed.items() if new == call_sign), call_sign)
    participant, _ = Participant.objects.get_or_create(plan=plan, call_sign=earlier)
    is_anothers = participant.is_retired or call_sign in (*changes.successors, *changes.left)
    if call_sign in changes.arrived and is_anothers:
        message = f"{call_sign} is still another station's. Wait until the revision takes effect."
        raise FieldErrors({"station": message})
    return participant
