"""Releasing an alert. Every guard is here, so a page and the API cannot differ."""

from collections.abc import Collection
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction

from alerts.models import Alert, Voice
from alerts.origination import second_person
from alerts.origination.authority import (
    may_approve,
    revision_in_force,
    speaks_for,
)
from alerts.origination.checks import as_sentence, reference_problem, release_problems
from alerts.origination.drafts import authority_for, locked
from alerts.origination.stamping import PRACTICE_EVENT, stamp
from alerts.origination.warnings.catalog import warnings_for
from alerts.origination.warnings.ticks import ticks_for
from alerts.origination.wording.blanks import clean_text
from alerts.rendering.render import queue_render
from alerts.rendering.voices import voice_for
from codec.speech.voice import VoiceError
from plans import journal
from plans.access import Member
from plans.document import PlanDocument
from plans.journal.locks import lock_until_commit
from plans.second_factor import require_second_factor
from plans.web.errors import Conflict, FieldErrors

CHANGED = "The alert changed after you read it, so nothing was sent. Read it again."
MIN_REASON_LENGTH = 10


def release(
    member: Member,
    alert: Alert,
    *,
    confirm: str,
    fingerprint: str = "",
    override_reason: str = "",
    acknowledge: Collection[str] = (),
    tick_all: bool = False,
) -> Alert:
    """Send the alert, or ask for a second person where the plan wants one.

    From a second person, this approves and sends. Calling it again sends nothing more.
    `acknowledge` has the codes of the warnings that were ticked. Those that hold need a tick, and
    with `tick_all`, as on a page, so do the rest.
    """
    revision = revision_in_force(alert.plan)
    document = revision.document
    approving = member.user != alert.author
    if approving and not may_approve(member, alert, document):
        raise PermissionDenied("Only its author, or an approver for its places, may release it.")
    _check_confirmation(alert, confirm)
    if alert.released_at:
        return alert
    require_second_factor(member, live=alert.is_live)
    if fingerprint and fingerprint != alert.fingerprint:
        raise Conflict(CHANGED)
    checked = alert.fingerprint
    voice = checked_voice(alert, document)  # slow, so before the lock
    warnings = warnings_for(alert, document, only_holding=not (tick_all or acknowledge))
    ticks = ticks_for(member, alert, warnings, acknowledge, tick_all=tick_all)
    with transaction.atomic():
        alert = locked(alert)
        if alert.released_at:
            return alert
        if alert.fingerprint != checked or alert.plan.in_force() != revision:
            raise Conflict(CHANGED)
        notes: dict[str, Any] = {"acknowledged": ticks} if ticks else {}
        if approving:
            second_person.approve(alert, member, fingerprint)
            notes["approved_by"] = str(member.user)
        elif second_person.needs_one(alert, document):
            if not override_reason:
                if not second_person.open_request(alert):
                    second_person.ask(alert, member, document, ticks)
                return alert
            notes["override_reason"] = _override_reason(override_reason, document)
            second_person.override(alert, member, notes["override_reason"])
        lock_until_commit("release")  # two follow-ups of one alert must see each other
        if problem := reference_problem(alert):
            raise Conflict(problem)
        alert.released_by = member.user
        stamp(alert, revision, voice, member.user, **notes)
    return alert


def checked_voice(alert: Alert, document: PlanDocument) -> Voice | None:
    """Check everything against the plan as it is now, and have the voice ready."""
    if problems := release_problems(alert, authority_for(alert, document), document):
        if "reference" in problems:  # the same answer as when it is found under the lock
            raise Conflict(problems["reference"])
        raise FieldErrors(problems)
    try:
        return voice_for(alert, document)
    except VoiceError as error:
        raise FieldErrors({"text": as_sentence(str(error))}) from error


@transaction.atomic
def decline(member: Member, alert: Alert, reason: str) -> Alert:
    alert = locked(alert)
    if not may_approve(member, alert, revision_in_force(alert.plan).document):
        raise PermissionDenied("Only an approver for its places may decline it.")
    if alert.state != Alert.State.AWAITING_APPROVAL:
        raise Conflict("This alert is not waiting for approval.")
    if not (reason := clean_text(reason)):
        raise FieldErrors({"reason": "Tell the author why."})
    second_person.decline(alert, member, reason)
    return alert


@transaction.atomic
def retry(member: Member, alert: Alert) -> Alert:
    """Render a failed alert again, under the header it was released with."""
    if not may_retry(member, alert):
        raise PermissionDenied("Only its agency's officials or the chair may try it again.")
    lock_until_commit("release")
    failed = Alert.objects.filter(pk=alert.pk, state=Alert.State.FAILED)
    if failed.exists() and not failed.unsent().exists():
        raise Conflict("It has expired or been overtaken by a later alert. Write a new one.")
    if failed.move(Alert.State.FAILED, Alert.State.RELEASED, failure=""):
        queue_render(alert)
        summary = f"{alert} was tried again."
        journal.record(
            alert.plan, member.user, "alert.retried", summary, subject=alert.pk, mode=alert.mode
        )
    alert.refresh_from_db()
    return alert


def may_retry(member: Member, alert: Alert) -> bool:
    document = revision_in_force(alert.plan).document
    return member.is_chair or member.user == alert.author or speaks_for(member, alert, document)


def _check_confirmation(alert: Alert, typed: str) -> None:
    accepted = {alert.event} if alert.is_live else {alert.event, PRACTICE_EVENT}
    if typed.strip().upper() not in accepted - {""}:
        message = (
            f"Nothing was sent. Type {alert.event}, the code of {alert.event_name}, to confirm."
        )
        raise FieldErrors({"confirm": message})


def _override_reason(typed: str, document: PlanDocument) -> str:
    if not document.settings.lone_override:
        raise PermissionDenied("This plan does not let an official send this alone.")
    reason = clean_text(typed)
    if len(reason) < MIN_REASON_LENGTH:
        raise FieldErrors({"override_reason": "Say in a sentence why this cannot wait."})
    return reason
