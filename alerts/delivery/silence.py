"""The one notice on Home that lists the key stations that are silent, and their hotlines."""

from collections import defaultdict

from alerts.delivery import alarms
from alerts.delivery.models import Alarm
from codec.same.visual import local_time
from codec.text import listed
from plans.access import Member
from plans.document import PlanDocument
from plans.models import Role
from plans.web.shell import Notice

STATIONS_DESCRIBED = 12


def silent_stations(member: Member) -> list[Notice]:
    official = member.has(Role.CHAIR, Role.ORIGINATOR, Role.APPROVER)
    theirs = [
        alarm
        for alarm in alarms.open_alarms(member.plan)
        if official or (not alarm.alert and member.operates(alarm.participant.call_sign))
    ]
    revision = member.plan.in_force() if theirs else None
    if revision is None:
        return []
    theirs.sort(key=lambda alarm: alarm.alert is None)  # an alert that is not on the air is worse
    by_station: dict[str, list[Alarm]] = defaultdict(list)
    for alarm in theirs:
        by_station[alarm.participant.call_sign].append(alarm)
    call_signs = list(by_station)
    sentences = [
        _describe(call_sign, by_station[call_sign], revision.document, member)
        for call_sign in call_signs[:STATIONS_DESCRIBED]
    ]
    if others := call_signs[STATIONS_DESCRIBED:]:
        sentences.append(f"Also silent: {listed(others)}.")
    first = theirs[0]
    may_open = first.alert or member.is_chair or member.operates(first.participant.call_sign)
    url = alarms.page_of(first, member.plan) if may_open else ""
    return [Notice("error", "\n".join(sentences), url)]


def _describe(call_sign: str, raised: list[Alarm], document: PlanDocument, member: Member) -> str:
    since = local_time(min(alarm.since for alarm in raised), document.time_zone)
    if unanswered := dict.fromkeys(str(alarm.alert) for alarm in raised if alarm.alert):
        state = f"has not acknowledged {listed(unanswered)}, which it must carry."
    else:
        state = f"has gone quiet. Its last heartbeat was at {since}."
    station = document.station(call_sign)
    hotlines = station.hotlines if station and member.sees_confidential else ()
    call = f"Call {listed(hotlines, 'or')}." if hotlines else "The plan has no hotline for it."
    return f"Key station {call_sign} {state} {call}"
