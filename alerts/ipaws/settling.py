"""A posting's changes of state, and who is told. Each runs with the posting locked."""

from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from alerts.ipaws.models import Posting
from alerts.ipaws.outcomes import explained, headline, is_troubled, rows_of
from alerts.jobs.mail import queue_mail
from alerts.models import Alert
from alerts.origination.models import FalseAlert
from codec.ipaws.answers import Answer
from plans import journal
from plans.access import emails_of
from plans.journal.locks import lock_until_commit
from plans.models import Role

# A hiccup that the next try mends deserves no mail.
PATIENCE = timedelta(seconds=10)


def locked(alert_id: Any) -> Posting:
    """One lock for a whole thread, so that an alert and its follow-up see each other."""
    thread = Alert.objects.values_list("thread", flat=True).get(pk=alert_id)
    lock_until_commit(f"ipaws:{thread or alert_id}")
    return Posting.objects.select_related("alert__plan").get(pk=alert_id)


def overtaken(alert: Alert) -> str:
    """Why the alert must not be posted any more, if so."""
    if later := Alert.objects.ending(alert.pk).first():
        return f"It is not tried again, since it has been followed by “{later}”."
    if FalseAlert.objects.filter(alert=alert).exists():
        return "It is not tried again, since it has been declared false."
    return ""


def reopen_dropped() -> None:
    """A follow-up may fail, and an alert may prove not to be false. Then a person decides."""
    dropped = Posting.objects.filter(
        state=Posting.State.DROPPED, alert__expires_at__gt=timezone.now()
    ).exclude(alert__kind=Alert.Kind.CANCEL)
    for alert in Alert.objects.filter(pk__in=dropped.values("pk")):
        if not overtaken(alert):
            with transaction.atomic():
                if (posting := locked(alert.pk)).state == Posting.State.DROPPED:
                    stop(posting, "Posting stopped when the alert was overtaken, but it stands.")


def take(posting: Posting, answer: Answer) -> None:
    posting.statuses = [asdict(status) for status in answer.statuses]
    posting.was_refused = False
    _end(posting, Posting.State.TAKEN, "")


def refuse(posting: Posting, answer: Answer | None, cause: str) -> None:
    posting.statuses = [asdict(status) for status in answer.statuses] if answer else []
    posting.was_refused = True
    stop(posting, explained(answer.rejections) if answer else cause)


def stop(posting: Posting, cause: str) -> None:
    _end(posting, Posting.State.STOPPED, cause)


def drop(posting: Posting, reason: str) -> None:
    _end(posting, Posting.State.DROPPED, reason)


def keep_trying(posting: Posting, cause: str) -> None:
    posting.cause, posting.needs_attention = cause, True
    if timezone.now() - posting.began_at > PATIENCE:
        _mail(posting)


def _end(posting: Posting, state: Posting.State, cause: str) -> None:
    posting.state, posting.cause, posting.out_since = state, cause.strip(), None
    posting.needs_attention = is_troubled(posting)
    posting.save()
    if posting.needs_attention:
        _mail(posting)
    summary = f"{headline(posting)}. {posting.cause}".strip()
    journal.record(posting.alert.plan, None, f"ipaws.{state}", summary, subject=posting.pk)


def _mail(posting: Posting) -> None:
    alert = posting.alert
    people = [one.email for one in (alert.author, alert.released_by) if one and one.is_active]
    lines = [f"{row.name}: {row.word}. {row.why} {row.next_step}" for row in rows_of(posting)]
    queue_mail(
        f"ipaws:{posting.pk}:{posting.began_at}:{posting.state}",
        people + emails_of(alert.plan, Role.CHAIR),
        f"{headline(posting)}: {alert} for {alert.places}",
        "\n\n".join(filter(None, [posting.cause, *lines])),
        alert.get_absolute_url(),
    )
