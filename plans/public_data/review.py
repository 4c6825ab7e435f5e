"""What the public lists say about a plan, and saving the chosen changes to its draft."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

from codec.errors import InputError
from codec.text import counted
from plans.access import Member
from plans.document import PlanDocument, PlanKind
from plans.models import Revision
from plans.places.table import counties_in, counties_of, find_state
from plans.public_data.lists import Lists
from plans.public_data.proposals import Kind, Proposal, with_proposals
from plans.public_data.sources import WeatherComparison
from plans.public_data.stations import StationComparison
from plans.revisions.drafts import revise
from plans.tables.problems import quoted

NO_COUNTIES = "The plan has no counties yet. Give a Local Area its counties, and come back."
_DONE = {
    Kind.RENAMED: ("call sign", "changed"),
    Kind.SILENT: ("station", "removed"),
    Kind.NEW: ("station", "added"),
    Kind.NEARBY: ("station", "added"),
    Kind.NEW_WEATHER: ("weather radio transmitter", "added"),
    Kind.DIFFERS: ("record", "corrected"),
    Kind.FILLED: ("record", "filled in"),
}


@dataclass(frozen=True)
class Review:
    proposals: list[Proposal]  # by kind
    notes: list[str]


def counties_of_plan(document: PlanDocument) -> list[str]:
    """A state plan that has no Local Areas yet has every county of its states."""
    counties = counties_in(document.places)
    if not counties and document.settings.kind is PlanKind.STATE:
        states = filter(None, map(find_state, document.settings.states))
        counties = [county for state in states for county in counties_of(state.code)]
    return [county.code for county in counties]


def review(document: PlanDocument, lists: Lists) -> Review:
    if not (counties := dict.fromkeys(counties_of_plan(document))):
        raise InputError(NO_COUNTIES)
    stations = StationComparison(document, lists, counties)
    weather = WeatherComparison(document, list(lists.transmitters.values()), counties)
    proposals = [*stations.proposals(), *weather.proposals()]
    proposals.sort(key=lambda each: list(Kind).index(each.kind))
    return Review(proposals, [*stations.notes(), *weather.notes()])


def save(member: Member, revision: Revision, chosen: Collection[Proposal]) -> str:
    """All or nothing, and only if the plan is still as `revision` has it. Says what was done."""
    if not chosen:
        raise InputError("Nothing is ticked.")
    counts = Counter(_DONE[each.kind] for each in chosen)
    done = ", ".join(f"{counted(count, noun)} {verb}" for (noun, verb), count in counts.items())
    revise(
        member.plan,
        member.user,
        lambda document: with_proposals(document, chosen),
        summary=f"From public data: {done}",
        expected_digest=revision.digest,
    )
    return done


def picked(found: Review, names: Collection[str]) -> list[Proposal]:
    """`names` are proposals' ids, or kinds, which stand for all of their proposals."""
    wanted = set(names)
    if unknown := wanted.difference(Kind, (each.id for each in found.proposals)):
        raise InputError(f"These files propose no change called {quoted(min(unknown))}.")
    return [each for each in found.proposals if each.id in wanted or each.kind in wanted]
