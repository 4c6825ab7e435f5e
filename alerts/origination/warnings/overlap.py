"""A warning that another alert in force tells the same people something else."""

from collections.abc import Iterator

from alerts.models import Alert
from alerts.origination.incidents.names import incident_id, where_of
from alerts.origination.proofreading.instructions import Instruction, contradict, instructions_in
from alerts.origination.standing import standing_beside
from alerts.origination.warnings.warning import AlertWarning
from codec.same.codes import TEST_EVENTS
from plans.document import PlanDocument
from plans.geometry.areas import area_of

_BY_EVENT = {"EVI": {Instruction.LEAVE}, "SPW": {Instruction.STAY}}


def contradicts_one_in_force(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    if alert.kind == Alert.Kind.CANCEL or alert.event in TEST_EVENTS:
        return
    said = _instructions(alert)
    for other in standing_beside(alert) if said else ():
        theirs = _instructions(other)
        named = f"{other.agency_name or other.sender}’s {other.event_name} for {where_of(other)}"
        if said == {Instruction.RETURN} and theirs != said and not _mentions(alert, other):
            text = (
                f"{named} is still in force, and the same people will hear that the danger has "
                "passed. Say in the message that it still stands."
            )
        elif Instruction.RETURN not in said and contradict(said, theirs) and _meet(alert, other):
            text = (
                f"{named} is in force here and says “{min(theirs)}”, while this says "
                f"“{min(said)}”. Update or end that one, or say which people each is for."
            )
        else:
            continue
        yield AlertWarning("overlap", text, about=str(incident_id(other)))


def _instructions(alert: Alert) -> set[Instruction]:
    if alert.original.kind in Alert.REASSURING_KINDS:
        return {Instruction.RETURN}
    return instructions_in(alert.text) or _BY_EVENT.get(alert.event, set())


def _meet(alert: Alert, other: Alert) -> bool:
    """Two drawn areas that lie apart are plainly for different people."""
    if not (alert.shapes and other.shapes):
        return True
    return bool(area_of(alert.shapes).intersection(area_of(other.shapes)).area)


def _mentions(alert: Alert, other: Alert) -> bool:
    text = alert.text.lower()
    return ("still" in text or "stands" in text) and any(
        words.lower() in text for words in (other.event_name, where_of(other))
    )
