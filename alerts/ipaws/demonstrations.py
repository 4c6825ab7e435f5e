"""The monthly proficiency demonstration, which goes to FEMA's Lab and nowhere else."""

import uuid
from dataclasses import dataclass
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from alerts.cap.outgoing.publishing import sender_named
from alerts.ipaws import cogs, record
from alerts.ipaws.models import Addresses, Cog, Demonstration
from alerts.ipaws.outcomes import explained
from alerts.ipaws.people import agencies_of, agency_name, document_of, emails_for
from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from codec.cap.channels import PHONES, STATIONS
from codec.cap.message import CapMessage
from codec.cap.profile import Outgoing, Wording, build_message
from codec.cap.writing import write_message
from codec.errors import InputError
from codec.ipaws.answers import read_answer
from codec.ipaws.requests import post_request
from codec.same.header import Header
from plans import journal
from plans.access import Member
from plans.journal.locks import lock_until_commit
from plans.models import Plan
from plans.places.table import place_name
from plans.web.errors import Conflict

State = Demonstration.State
EVENT, MINUTES = "RWT", 15
REMINDER_DAYS = (15, 25)
MISSES_THAT_END_ACCESS = 3


@dataclass(frozen=True)
class Standing:
    today: date
    is_done: bool
    misses: int  # whole months in a row, before this one

    @property
    def is_pressing(self) -> bool:
        return not self.is_done and (self.misses > 0 or self.today.day >= REMINDER_DAYS[0])

    def __str__(self) -> str:
        state = "is done" if self.is_done else "has not been sent"
        text = f"The proficiency demonstration for {self.today:%B} {state}."
        if self.is_done or not self.misses:
            return text
        return (
            f"{text} Months missed in a row: {self.misses}. After {MISSES_THAT_END_ACCESS}, FEMA "
            "may end the agency's access."
        )


def record_of(plan: Plan, agency: str) -> QuerySet[Demonstration]:
    is_stand_in = Addresses.current().is_stand_in
    return Demonstration.objects.filter(plan=plan, agency=agency, is_stand_in=is_stand_in)


def standing_of(plan: Plan, agency: str) -> Standing:
    """Months are the plan's own. None is counted as missed before the portal had the COG."""
    zone, now = document_of(plan).time_zone, timezone.now()

    def months_ago(moment: datetime) -> int:
        then, today = moment.astimezone(zone), now.astimezone(zone)
        return (today.year - then.year) * 12 + today.month - then.month

    last = record_of(plan, agency).filter(state=State.PASSED).first()
    first_cog = Cog.objects.filter(plan=plan, agency=agency).earliest("created_at")
    since = months_ago(last.sent_at if last else first_cog.created_at)
    return Standing(now.astimezone(zone).date(), bool(last) and since == 0, max(since - 1, 0))


@transaction.atomic
def start(member: Member, agency: str) -> None:
    if agency not in agencies_of(member):
        raise PermissionDenied("Only the agency's officials or the chair may do that.")
    try:
        addresses = cogs.to_lab(member.plan, agency).addresses
    except InputError as error:
        raise Conflict(str(error)) from None
    lock_until_commit(f"ipaws-cogs:{member.plan.pk}")
    if not record_of(member.plan, agency).filter(state=State.SENDING).exists():
        made = Demonstration.objects.create(
            plan=member.plan,
            agency=agency,
            identifier=uuid.uuid4(),
            sent_by=str(member.user),
            is_stand_in=addresses.is_stand_in,
        )
        enqueue(demonstrate, str(made.identifier), pk=made.pk)


@transaction.atomic
def _end(cause: str, pk: int) -> None:
    state = State.FAILED if cause else State.PASSED
    if Demonstration.objects.filter(pk=pk, state=State.SENDING).update(state=state, cause=cause):
        done = Demonstration.objects.get(pk=pk)
        name = agency_name(done.plan, done.agency)
        summary = f"The proficiency demonstration of {name}: {state.label}. {cause}".strip()
        journal.record(
            done.plan, done.sent_by, "ipaws.demonstration", summary, subject=done.identifier
        )


@job("ipaws.demonstrate", lane="network", retry_seconds=(5,), on_failure=_end)
def demonstrate(pk: int) -> None:
    if (one := Demonstration.objects.filter(pk=pk, state=State.SENDING).first()) is None:
        return
    lab = cogs.to_lab(one.plan, one.agency)
    request = post_request(write_message(_message(one, lab)), lab.logon)
    with transaction.atomic():
        record.request(one.plan, one.identifier, "Posted to the Lab.", lab, request)
    result = lab.send(request, read_answer)
    cause, answer = result.cause, result.answer
    if answer and "sent" not in (answer.channels[STATIONS], answer.channels[PHONES]):
        cause = explained(dict.fromkeys(answer.about(STATIONS) + answer.about(PHONES)))
    with transaction.atomic():
        record.answer(one.plan, one.identifier, result)
        _end(cause, pk)


def _message(one: Demonstration, lab: cogs.Connection) -> CapMessage:
    document = document_of(one.plan)
    agency = document.agency(one.agency)
    if agency is None or not agency.places:
        raise InputError("The plan gives this agency no place to alert.")
    header = Header.build(
        originator=str(agency.originator),
        event=EVENT,
        locations=agency.places[:1],
        duration_minutes=MINUTES,
        issued_at=one.sent_at,
        sender=agency.sender_id,
    )
    words = lab.addresses.demonstration_text
    outgoing = Outgoing(
        header=header,
        released_at=one.sent_at,
        zone=document.time_zone,
        identifier=str(one.identifier),
        sender=sender_named(agency.key),
        sender_name=agency.name,
        wordings=[Wording("en", words, words, words)],
        urgency="Expected",  # the lowest grades that phones take
        severity="Severe",
        certainty="Likely",
        channels=(STATIONS, PHONES),
    )
    return build_message(outgoing, place_name)


def remind() -> None:
    for cog in cogs.in_use(is_for_lab=False).select_related("plan"):
        standing = standing_of(cog.plan, cog.agency)
        stage = sum(standing.today.day >= day for day in REMINDER_DAYS)
        if standing.is_pressing:
            queue_mail(
                f"ipaws-demonstration:{cog.plan_id}:{cog.agency}:{standing.today:%Y-%m}:{stage}",
                emails_for(cog.plan, cog.agency),
                f"{agency_name(cog.plan, cog.agency)} owes FEMA its monthly demonstration",
                f"{standing} It takes one press, and reaches only FEMA's Lab.",
                reverse("ipaws", args=[cog.plan.slug]),
            )
