"""Finding out before an emergency: whether IPAWS answers, what it allows, and what expires."""

from collections.abc import Collection, Iterable
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from alerts.cap.alarms import expiry_sentence, reminder_stage
from alerts.cap.certified import WARNING_PERIOD
from alerts.ipaws import cogs
from alerts.ipaws.models import Addresses, Cog
from alerts.ipaws.people import agency_name, emails_for
from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from codec.cap.channels import CHANNELS, PHONES, STATIONS
from codec.errors import InputError
from codec.ipaws.permissions import read_permissions
from codec.ipaws.requests import GET_PROFILE, PING, question
from codec.ipaws.soap import read_items
from codec.wea.classes import classes_for
from plans import journal
from plans.document import Agency
from plans.places.table import place_name

CHECK_EVERY = timedelta(hours=1)
CHECK_AGAIN = timedelta(minutes=4)  # after a failure: at the next housekeeping
CHECK_JOB = "ipaws.check"


def queue_due_checks() -> None:
    if Addresses.current().production:
        now = timezone.now()
        failing = ~Q(trouble="") & Q(asked_at__lte=now - CHECK_AGAIN)
        due = Q(asked_at=None) | Q(asked_at__lte=now - CHECK_EVERY) | failing
        for cog in cogs.in_use(is_for_lab=False).filter(due):
            queue_check(cog)


@transaction.atomic
def queue_check(cog: Cog) -> None:
    now = timezone.now()
    if cogs.in_use(pk=cog.pk, asked_at=cog.asked_at).update(asked_at=now):
        enqueue(check, f"{cog.pk}:{now.isoformat()}", cog_pk=cog.pk)


def _report_failure(cause: str, cog_pk: int) -> None:
    cog = Cog.objects.get(pk=cog_pk)
    _note(cog, cause, cog.profile)


@job(CHECK_JOB, lane="network", retry_seconds=(5,), on_failure=_report_failure)
def check(cog_pk: int) -> None:
    if (cog := cogs.in_use(pk=cog_pk).first()) is None:
        return
    connection = cogs.to_production(cog.plan, cog.agency)
    pong = connection.send(question(PING, connection.logon), read_items)
    if not any(item.value.upper() == "PONG" for item in pong.answer or ()):
        raise InputError(pong.cause or "IPAWS answered, but not with PONG.")
    asked = question(GET_PROFILE, connection.logon)
    profile = connection.send(asked, lambda data: read_permissions(read_items(data)))
    # A profile in a newer form than is known here is no sign that alerts would fail.
    _note(cog, "", asdict(profile.answer) if profile.answer else None)


@transaction.atomic
def _note(cog: Cog, trouble: str, profile: dict[str, Any] | None) -> None:
    now = timezone.now()
    Cog.objects.filter(pk=cog.pk).update(checked_at=now, trouble=trouble, profile=profile)
    if bool(trouble) != bool(cog.trouble):
        state = "failed its check" if trouble else "answers again"
        subject = f"IPAWS {state} for {agency_name(cog.plan, cog.agency)}"
        body = f"{trouble} Alerts may not reach phones." if trouble else f"{subject}."
        _mail(cog, f"check:{now.isoformat()}", subject, body)
        summary = f"{subject}. {trouble}".strip()
        journal.record(cog.plan, None, "ipaws.check", summary, subject=cog.fingerprint)


def gaps(
    cog: Cog, events: Collection[str], places: Iterable[str], channels: Iterable[str]
) -> list[str]:
    """Which of these the COG's profile does not allow, in sentences."""
    allowed = cog.permissions
    if allowed is None:
        return []
    found = [] if allowed.enabled else [f"FEMA has disabled {cog}."]
    for channel in channels:
        fit = [event for event in events if channel != PHONES or classes_for(event)]
        if channel in allowed.shut_channels:
            found.append(f"{CHANNELS[channel]}: FEMA does not allow {cog} this channel.")
        elif lacking := [event for event in fit if not allowed.allows_event(event, channel)]:
            found.append(f"{CHANNELS[channel]}: FEMA does not allow {cog} {', '.join(lacking)}.")
    if beyond := allowed.places_beyond(places):
        found.append(f"FEMA does not allow {cog} to alert {'; '.join(map(place_name, beyond))}.")
    return found


def gaps_in_grant(cog: Cog, agency: Agency) -> list[str]:
    """What the plan grants the agency, and FEMA does not."""
    return gaps(cog, agency.events, agency.places, (STATIONS, PHONES))


def expiry_of(cog: Cog) -> str:
    owner = agency_name(cog.plan, cog.agency)
    noun = f"{owner}: the {'Lab' if cog.is_for_lab else 'IPAWS'} certificate"
    return expiry_sentence(noun, cog)


def remind_of_certificates() -> None:
    for cog in cogs.in_use(expires_at__lte=timezone.now() + WARNING_PERIOD):
        sentence = expiry_of(cog)
        body = f"{sentence} Ask FEMA for a new keystore, and have the chair add it."
        _mail(cog, f"expiry:{reminder_stage(cog)}", sentence, body)


def _mail(cog: Cog, key: str, subject: str, body: str) -> None:
    people, page = emails_for(cog.plan, cog.agency), reverse("ipaws", args=[cog.plan.slug])
    queue_mail(f"ipaws-cog:{cog.pk}:{key}", people, subject, body, page)
