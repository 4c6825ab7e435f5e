"""Findings about the IDs that headers carry (11.31(c))."""

from collections import defaultdict
from collections.abc import Iterator

from codec.same.sender import sender_id
from plans.document import Agency, PlanDocument, Station, section_of
from plans.proof.findings import Finding, Severity, listed


def colliding_ids(document: PlanDocument) -> Iterator[Finding]:
    """A header has room for eight characters, so two long names can come out the same."""
    holders: dict[str, list[Station | Agency]] = defaultdict(list)
    for station in document.stations:
        holders[station.header_id].append(station)
    for agency in document.agencies:
        if not agency.from_state_plan:  # the plan may list the same agency as its own
            holders[sender_id(agency.sender_id).rstrip()].append(agency)
    one_unit = [set(group.members) for group in document.groups if group.co_located]
    for header_id, senders in holders.items():
        own = [each for each in senders if not each.from_state_plan]
        if len(senders) < 2 or not own:
            continue
        if any(members.issuperset(each.key for each in senders) for members in one_unit):
            continue
        yield Finding(
            "header_id_collision",
            Severity.WARNING,
            f"{listed([each.label for each in senders])} have the same ID in headers, "
            f"{header_id}, so a log cannot show which of them sent a message.",
            "Give each its own ID in headers. If they share one EAS unit, put them in a "
            "co-located group.",
            own[-1].key if isinstance(own[-1], Station) else None,
            section=section_of(own[-1]),
            key=own[-1].key,
        )
