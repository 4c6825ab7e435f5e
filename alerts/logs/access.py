"""A log is its station's own record: only its operators write it, and the committee may read it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any
from zoneinfo import ZoneInfo

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.urls import reverse
from django.utils import timezone

from alerts.logs.timeline import PlanTimeline
from plans.access import EDITING_ROLES, Member, station_named
from plans.call_signs import Former
from plans.models import Participant, Role
from plans.web.guards import View, for_roles

LOG_ROLES = (*EDITING_ROLES, Role.STATION)
_TABS = {
    "Log": "logs-station",
    "Weekly review": "compliance-station",
    "Equipment": "logs-equipment",
    "Retention": "logs-retention",
}


@dataclass(frozen=True)
class LogDesk:
    """One station's log, open in front of one person."""

    member: Member
    participant: Participant
    editions: PlanTimeline
    zone: ZoneInfo
    asked_for: str = ""  # the call sign in the address, which may be an old one

    @property
    def may_write(self) -> bool:
        return self.member.operates(self.participant.call_sign)

    @property
    def slug(self) -> str:
        return self.participant.plan.slug

    @property
    def tabs(self) -> list[tuple[str, str]]:
        return [(label, self.url(route)) for label, route in _TABS.items()]

    @property
    def formers(self) -> list[Former]:
        return self.editions.call_signs.formers_of(self.participant.call_sign)

    def url(self, route: str, *more: Any) -> str:
        return reverse(route, args=[self.slug, self.participant.call_sign, *more])


def participant_for(member: Member, call_sign: str, *, writing: bool) -> Participant:
    participant = station_named(member.plan, call_sign)
    if not (member.operates(participant.call_sign) or (member.can_edit and not writing)):
        doing = "write in" if writing else "read"
        raise PermissionDenied(f"You need to be an operator of {call_sign} to {doing} its log.")
    return participant


def at_desk(*, writing: bool = False) -> Callable[[View], View]:
    """Calls view(request, desk, ...) in the station's time zone. A POST always writes."""

    def guard(view: View) -> View:
        @for_roles(*LOG_ROLES)
        @wraps(view)
        def guarded(
            request: HttpRequest, member: Member, call_sign: str, **arguments: Any
        ) -> HttpResponseBase:
            writes = writing or request.method not in ("GET", "HEAD")
            participant = participant_for(member, call_sign, writing=writes)
            editions = PlanTimeline.of(member.plan)
            zone = editions.zone_of(participant.call_sign, timezone.now())
            timezone.activate(zone)
            desk = LogDesk(member, participant, editions, zone, call_sign)
            return view(request, desk, **arguments)

        return guarded

    return guard


Desk = LogDesk  # the released name
