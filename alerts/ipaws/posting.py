"""The job that posts a live alert. Each run is one try, and queues the next if one is needed.

A try is written down as possibly received before it leaves. Whenever the worker dies, the next run
therefore knows that IPAWS may have the message, and sends the same bytes again.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db import transaction
from django.utils import timezone

from alerts.cap.outgoing.publishing import name_of
from alerts.ipaws import client, record, settling
from alerts.ipaws.client import Exchange
from alerts.ipaws.cogs import Connection, to_production
from alerts.ipaws.messages import earlier_postings, posted_message, references_for
from alerts.ipaws.models import Addresses, Cog, Posting
from alerts.ipaws.outcomes import outcome_of
from alerts.jobs.queue import enqueue, job
from alerts.models import Alert
from codec.cap.message import Reference
from codec.cap.parsing import parse_xml, serialise
from codec.cap.reading import read_message
from codec.cap.writing import write_message
from codec.errors import InputError
from codec.ipaws.answers import BAD_REFERENCE, Answer, read_answer
from codec.ipaws.requests import Request, post_request
from codec.ipaws.rules import SENT_WITHIN

RETRY_SECONDS = (1, 2, 5, 10, 20, 30)
# A header that took a later free minute must wait until IPAWS would take its time.
EARLIEST = SENT_WITHIN - timedelta(minutes=1)
LOOK_AGAIN = timedelta(seconds=0.5)
NOTHING_TO_CANCEL = (
    "IPAWS has no earlier message in force, so there is nothing to cancel there. "
    "If the alert went out another way, have it cancelled that way too."
)
TOO_EARLY = "Its header has a later minute, so it was held until IPAWS would take that time."
AS_NEW = "IPAWS has no earlier message in force, so this was posted as a new alert."


@dataclass(frozen=True)
class Try:
    connection: Connection
    request: Request
    turn: int
    sent: datetime
    doubted_before: datetime | None


def queue_posting(alert: Alert) -> None:
    """Call in the transaction that makes the alert ready."""
    if alert.is_live and alert.channels and (name := name_of(alert)):
        is_stand_in = Addresses.current().is_stand_in
        fields = {"channels": alert.channels, "sent": name.sent, "is_stand_in": is_stand_in}
        posting, is_new = Posting.objects.get_or_create(alert=alert, defaults=fields)
        if is_new:
            queue_turn(posting)


def queue_turn(posting: Posting, due_at: datetime | None = None) -> None:
    posting.turn += 1
    posting.save()
    key = f"{posting.pk}:{posting.turn}"
    enqueue(post, key, due_at=due_at, alert_id=str(posting.pk), turn=posting.turn)


def _report_failure(cause: str, alert_id: str, turn: int) -> None:
    posting = settling.locked(alert_id)
    if (posting.state, posting.turn) == (Posting.State.TRYING, turn):
        settling.stop(posting, f"The portal could not finish posting it: {cause}")


@job("ipaws.post", lane="ipaws", retry_seconds=(0.5, 1, 2, 5, 10), on_failure=_report_failure)
def post(alert_id: str, turn: int) -> None:
    if attempt := _begin(alert_id, turn):
        _finish(alert_id, attempt, attempt.connection.send(attempt.request, read_answer))


@transaction.atomic
def _begin(alert_id: str, turn: int) -> Try | None:
    posting = settling.locked(alert_id)
    if (posting.state, posting.turn) != (Posting.State.TRYING, turn) or not _is_due(posting):
        return None
    try:
        connection = to_production(posting.alert.plan, posting.alert.agency)
        if connection.addresses.is_stand_in != posting.is_stand_in:
            raise InputError("The stand-in was switched on or off after this alert was released.")
    except InputError as error:
        settling.stop(posting, str(error))
        return None
    if not posting.document:
        references = references_for(posting.alert, doubtful=True)
        if not _compose(posting, connection.cog, references):
            return None
    request = post_request(parse_xml(bytes(posting.document)), connection.logon)
    attempt = Try(connection, request, turn, posting.sent, posting.doubted_sent)
    posting.tries += 1
    posting.out_since = timezone.now()
    posting.doubted_sent = posting.doubted_sent or posting.sent
    posting.save()
    summary = f"Posted to {connection.addresses}, try {posting.tries}."
    record.request(posting.alert.plan, posting.pk, summary, connection, request)
    return attempt


def _is_due(posting: Posting) -> bool:
    """If it is not, this has ended the posting or put it off."""
    now = timezone.now()
    awaited = now - timedelta(seconds=client.ANSWER_SECONDS)
    if reason := settling.overtaken(posting.alert):
        settling.drop(posting, reason)
    elif now > posting.sent + SENT_WITHIN:
        settling.stop(posting, f"The five minutes that IPAWS allows are over. {posting.cause}")
    elif now < posting.sent - EARLIEST:
        posting.add_note(TOO_EARLY)
        queue_turn(posting, posting.sent - EARLIEST)
    elif any(e.out_since and e.out_since > awaited for e in earlier_postings(posting.alert)):
        queue_turn(posting, now + LOOK_AGAIN)  # a follow-up must not pass what it follows
    else:
        return True
    return False


def _compose(posting: Posting, cog: Cog, references: tuple[Reference, ...]) -> bool:
    """False if that leaves nothing to post."""
    alert = posting.alert
    if alert.kind == Alert.Kind.CANCEL:
        earlier = earlier_postings(alert)
        posting.channels = [
            channel
            for channel in posting.channels
            if any(outcome_of(each, channel) in ("sent", "unknown") for each in earlier)
        ]
        if not references:
            settling.drop(posting, NOTHING_TO_CANCEL)
            return False
    elif alert.kind in Alert.ENDING_KINDS and not references:
        posting.add_note(AS_NEW)
    posting.document = serialise(write_message(posted_message(posting, cog, references)))
    return True


@transaction.atomic
def _finish(alert_id: str, attempt: Try, result: Exchange[Answer]) -> None:
    posting, answer = settling.locked(alert_id), result.answer
    record.answer(posting.alert.plan, posting.pk, result)
    if posting.state == Posting.State.TAKEN:
        return
    if answer and not answer.rejections:  # true even if another worker has had a turn since
        posting.sent, posting.doubted_sent = attempt.sent, attempt.doubted_before
        settling.take(posting, answer)
        return
    may_have_it = result.ending == "lost" or (answer and "unknown" in answer.channels.values())
    if may_have_it:
        posting.doubted_sent = posting.doubted_sent or attempt.sent
    if (posting.state, posting.turn) != (Posting.State.TRYING, attempt.turn):
        posting.save()
        return
    posting.out_since = None
    if not may_have_it:
        posting.doubted_sent = attempt.doubted_before
    if result.ending in ("lost", "not_taken"):
        settling.keep_trying(posting, result.cause)
        delay = timedelta(seconds=RETRY_SECONDS[min(posting.tries, len(RETRY_SECONDS)) - 1])
        queue_turn(posting, timezone.now() + delay)
    elif not (answer and answer.has(BAD_REFERENCE) and _refer_to_less(posting, attempt)):
        settling.refuse(posting, answer, result.cause)


def _refer_to_less(posting: Posting, attempt: Try) -> bool:
    """IPAWS denies having an earlier message. Name only the certain ones, and failing that, none:
    a true update must not be lost for its reference."""
    named = read_message(parse_xml(bytes(posting.document))).references
    certain = references_for(posting.alert, doubtful=False)
    were_all_certain = len(certain) >= len(named)
    if not named or (were_all_certain and posting.alert.kind == Alert.Kind.CANCEL):
        return False
    if _compose(posting, attempt.connection.cog, () if were_all_certain else certain):
        queue_turn(posting)
    return True
