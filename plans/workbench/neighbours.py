"""Links from the workbench to the other capabilities' pages, for those who may open them.

They go by route name, because the plans layer does not import the alerts layer.
"""

from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from plans.access import Member
from plans.workbench.viewing import Viewing


class Link(NamedTuple):
    title: str
    url: str
    purpose: str


def _links(entries: Iterable[tuple[bool, str, str, str]], *arguments: str) -> list[Link]:
    return [
        Link(title, reverse(route, args=arguments), purpose)
        for allowed, route, title, purpose in entries
        if allowed
    ]


def plan_links(view: Viewing) -> list[Link]:
    member, in_force = view.member, view.in_force is not None
    of_a_revision = [
        (True, "proof-page", "Proof", "Where the national message would fail to arrive."),
        (True, "plan-checklist", "Checklist", "What 47 CFR 11.21(b) still asks for."),
        (
            True,
            "publishing-copies",
            "Read and print",
            "Web page, PDF, Mapbook and monitoring matrix.",
        ),
        (True, "plan-file", "Plan file", "The whole plan as one text file."),
    ]
    of_the_plan = [
        (member.can_edit, "roster-import", "Import a roster", "Stations from a spreadsheet."),
        (member.can_edit, "public-data", "FCC and NWS lists", "Licensed stations, by county."),
        (member.can_edit, "state-plan", "State plan", "Its entry points, paths and tests."),
        (in_force, "schedule-calendar", "Test calendar", "The dates of the coming tests."),
        (
            in_force and member.can_edit,
            "compliance-scoreboard",
            "Scoreboard",
            "Who relayed each test.",
        ),
        (True, "plan-revisions", "History", "Every revision, and who changed what."),
    ]
    pinned = [
        each._replace(url=each.url + view.suffix) for each in _links(of_a_revision, view.slug)
    ]
    return pinned + _links(of_the_plan, view.slug)


def dependents_link(member: Member, call_sign: str) -> list[Link]:
    entry = (member.can_edit, "plan-dependents", "Who depends on it", "")
    query = f"?{urlencode({'call_sign': call_sign})}"
    return [each._replace(url=each.url + query) for each in _links([entry], member.plan.slug)]


def station_links(member: Member, call_sign: str, *, on_air: bool) -> list[Link]:
    """A station has a feed and a log only once it is in the plan in force."""
    keeps = on_air and (member.is_chair or member.operates(call_sign))
    entries = [
        (True, "publishing-sheet", "One-page sheet", ""),
        (True, "proof-station", "Paths of the national message", ""),
        (keeps, "delivery-station", "Feed and tokens", ""),
        (keeps, "logs-station", "Log", ""),
        (keeps, "compliance-station", "Weekly review", ""),
    ]
    return _links(entries, member.plan.slug, call_sign)
