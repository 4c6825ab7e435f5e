"""Alarms about key stations, on which other stations depend.

Only stations that hold a token are watched: one without a token has no way to answer.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from alerts.delivery import feed
from alerts.delivery.models import Acknowledgement, Alarm, Bulletin, Presence
from alerts.delivery.presence import is_quiet
from alerts.delivery.relay import Duty
from alerts.jobs.mail import queue_mail
from alerts.models import Alert
from codec.same.visual import local_time
from plans.access import emails_of
from plans.document import PlanDocument
from plans.journal.locks import lock_until_commit
from plans.models import Participant, Plan, Role
from plans.tokens.models import Token

ACKNOWLEDGE_WITHIN = timedelta(minutes=2)


def check_all() -> None:
    for plan in Plan.objects.all():
        if revision := plan.in_force():
            check(plan, revision.document)


def check(plan: Plan, document: PlanDocument) -> None:
    """Make the plan's open alarms match the facts, and send one email for each new one."""
    # Most checks change nothing, and should not take a write lock to find that out.
    if _due(plan, document).keys() == _open(plan).keys():
        return
    with transaction.atomic():
        lock_until_commit(f"alarms:{plan.pk}")
        due, already = _due(plan, document), _open(plan)
        over = [alarm.pk for key, alarm in already.items() if key not in due]
        Alarm.objects.filter(pk__in=over).update(cleared_at=timezone.now())
        for key in due.keys() - already.keys():
            due[key].save()
            _send_email(due[key], plan, document)


def describe(alarm: Alarm, document: PlanDocument) -> str:
    since = local_time(alarm.since, document.time_zone, "en")
    if alarm.alert:
        return f"{alarm}, sent to it at {since}. It must carry this alert: telephone it."
    return f"{alarm}. Its last heartbeat was at {since}, so it may not be getting alerts."


def page_of(alarm: Alarm, plan: Plan) -> str:
    if alarm.alert:
        return alarm.alert.get_absolute_url()
    return reverse("delivery-station", args=[plan.slug, alarm.participant.call_sign])


def open_alarms(plan: Plan) -> list[Alarm]:
    rows = Alarm.objects.filter(participant__plan=plan, cleared_at=None)
    return list(rows.select_related("participant", "alert"))


def _open(plan: Plan) -> dict[object, Alarm]:
    return {(alarm.participant_id, alarm.alert_id): alarm for alarm in open_alarms(plan)}


def _due(plan: Plan, document: PlanDocument) -> dict[object, Alarm]:
    key_stations = [station.key for station in document.participants if station.is_key_source]
    holders = Token.objects.usable().values("participant")
    watched = list(plan.participants.filter(call_sign__in=key_stations, pk__in=holders))
    found = [*_quiet(watched), *_unacknowledged(plan, watched, timezone.now())] if watched else []
    return {(alarm.participant_id, alarm.alert_id): alarm for alarm in found}


def _quiet(watched: list[Participant]) -> Iterator[Alarm]:
    for presence in Presence.objects.filter(participant__in=watched):
        if is_quiet(presence):
            yield Alarm(participant_id=presence.participant_id, since=presence.seen_at)


def _unacknowledged(plan: Plan, watched: list[Participant], now: datetime) -> Iterator[Alarm]:
    active = Alert.objects.active().filter(plan=plan)
    answers = Acknowledgement.objects.filter(alert__in=active)
    answered = set(answers.values_list("alert", "participant__call_sign"))
    old_enough = Bulletin.objects.filter(
        alert__in=active, published_at__lte=now - ACKNOWLEDGE_WITHIN
    )
    for item in feed.items(old_enough):
        for station in watched:
            copy = item.copy_for(station.call_sign)
            if copy is None or copy.relay["decision"] != Duty.MUST_CARRY:
                continue
            if (item.alert.pk, station.call_sign) not in answered:
                since = item.bulletin.published_at
                yield Alarm(participant=station, alert=item.alert, since=since)


def _send_email(alarm: Alarm, plan: Plan, document: PlanDocument) -> None:
    station, text = alarm.participant, describe(alarm, document)
    officials = emails_of(plan, Role.CHAIR)
    if alarm.alert and alarm.alert.author and alarm.alert.author.is_active:
        officials.append(alarm.alert.author.email)
    operators = emails_of(plan, Role.STATION, participant=station)
    own_page = reverse("delivery-station", args=[plan.slug, station.call_sign])
    for people, link in ((officials, page_of(alarm, plan)), (operators, own_page)):
        queue_mail(f"alarm {alarm.pk}", people, f"EAS alarm: {alarm}", text, link)
