"""Changes to the draft that the proof offers. Callers check that the member may edit."""

from collections.abc import Collection, Iterable

from codec.errors import InputError
from plans.document import PlanDocument, Station
from plans.proof.findings import counted, listed
from plans.proof.mending import Pair, Proposal, with_assignments
from plans.revisions.drafts import DraftMoved, revise
from plans.web.errors import Conflict
from plans.workbench.proof.report import ProofReport

MOST_RULED_OUT = 100


def ruled_out(written: Collection[str]) -> list[Pair]:
    """Reads each STATION:SOURCE."""
    if len(written) > MOST_RULED_OUT:
        raise InputError(f"Up to {MOST_RULED_OUT} assignments can be ruled out at once.")
    pairs = []
    for each in dict.fromkeys(written):
        station, _, source = each.partition(":")
        if not (station and source):
            raise InputError(f"{each[:64]!r} is not a station and a source, as in KXYZ:KABC.")
        pairs.append((source, station))
    return pairs


def adopt(edition: ProofReport, proposal: Proposal, fingerprint: str) -> None:
    """Adds the proposal to the draft, if it is still the one that the person saw."""
    if not edition.can_mend:
        raise DraftMoved
    if fingerprint != proposal.fingerprint:
        raise Conflict("The proposal has changed since you looked at it. Look again, and retry.")
    pairs = [(each.source, each.station) for each in proposal.assignments]
    revise(
        edition.member.plan,
        edition.member.user,
        lambda document: with_assignments(document, pairs),
        summary=f"Added {counted(len(pairs), 'assignment')} that the proof proposed",
        expected_digest=edition.revision.digest,
    )


def designate_peps(edition: ProofReport, call_signs: Iterable[str]) -> str:
    """Makes PEPs of stations that the plan calls NP, and gives their names."""
    wanted = list(dict.fromkeys(call_signs))
    if not wanted:
        raise InputError("Tick each station that FEMA feeds directly.")

    def as_pep(document: PlanDocument, call_sign: str) -> Station:
        station = document.station(call_sign)
        if station is None or "NP" not in station.designations:
            raise InputError(f"The draft has no National Primary called {call_sign[:64]!r}.")
        if station.from_state_plan:
            raise InputError(f"{call_sign} is drawn from the state plan, and is mended there.")
        # It stays an NP too, since an assignment may name it by that.
        others = tuple(each for each in station.designations if each != "PEP")
        return station.model_copy(update={"designation": "PEP", "other_designations": others})

    revise(
        edition.member.plan,
        edition.member.user,
        lambda document: document.with_records([as_pep(document, key) for key in wanted]),
        summary=f"Designated {listed(wanted)} PEP",
    )
    return listed(wanted)
