"""What the chair must hear of: a stale feed, and a certificate near its end."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from alerts.cap.certified import WARNING_PERIOD, HeldCertificate
from alerts.cap.models import Feed, SigningCertificate, TrustedSigner
from alerts.jobs.mail import queue_mail
from plans import journal
from plans.access import emails_of
from plans.models import Role

REMINDERS = (timedelta(), timedelta(days=7), WARNING_PERIOD)


def expiring(**where: Any) -> Iterator[tuple[HeldCertificate, str, str]]:
    """Each certificate that needs replacing, a sentence about it, and the page for that."""
    where["expires_at__lte"] = timezone.now() + WARNING_PERIOD
    ours = SigningCertificate.objects.filter(retired_at=None, **where)
    theirs = TrustedSigner.objects.filter(**where)
    for rows, noun, page in (
        (ours, "The CAP signing certificate", "cap-outgoing"),
        (theirs, "The certificate of the trusted CAP signer", "cap-sources"),
    ):
        for held in rows.select_related("plan"):
            yield held, expiry_sentence(noun, held), reverse(page, args=[held.plan.slug])


def expiry_sentence(noun: str, held: HeldCertificate) -> str:
    verb = "expired" if held.has_expired else "expires"
    day = f"{held.expires_at:%B} {held.expires_at.day}, {held.expires_at.year} (UTC)"
    return f"{noun} {held.name} {verb} on {day}."


def reminder_stage(held: HeldCertificate) -> int:
    """Of a certificate that expires soon. Each stage is mailed once."""
    left = held.expires_at - timezone.now()
    return next(reminder.days for reminder in REMINDERS if left <= reminder)


def remind_of_certificates() -> None:
    for held, sentence, page in expiring():
        key = f"cap-expiry:{held.plan_id}:{page}:{held.fingerprint}:{reminder_stage(held)}"
        queue_mail(key, emails_of(held.plan, Role.CHAIR), sentence, f"{sentence} Replace it.", page)


def watch_feeds() -> None:
    """Tell the chair once when a feed goes stale, and once when it is back."""
    for feed in Feed.objects.filter(enabled=True).select_related("plan"):
        staleness = feed.staleness
        if bool(staleness) != bool(feed.alarmed_at):
            _announce(feed, staleness)


@transaction.atomic
def _announce(feed: Feed, staleness: str) -> None:
    now = timezone.now()
    as_read = Feed.objects.filter(pk=feed.pk, alarmed_at=feed.alarmed_at)
    if not as_read.update(alarmed_at=now if staleness else None):
        return
    subject = f"The CAP feed {feed.name} is {'stale' if staleness else 'working again'}"
    body = f"{staleness} Alerts from it may be missed." if staleness else f"{subject}."
    chairs, page = emails_of(feed.plan, Role.CHAIR), reverse("cap-sources", args=[feed.plan.slug])
    queue_mail(f"cap-feed:{feed.pk}:{now.isoformat()}", chairs, subject, body, page)
    action = "cap.feed_stale" if staleness else "cap.feed_back"
    journal.record(feed.plan, None, action, f"{subject}. {staleness}".strip(), subject=feed.pk)
