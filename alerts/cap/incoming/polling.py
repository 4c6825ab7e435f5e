"""Polls feeds with conditional requests, and backs off from one that fails."""

import hashlib
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qs, urlencode, urljoin, urlsplit
from uuid import uuid4

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from alerts.cap.incoming.intake import receive
from alerts.cap.incoming.models import Feed, SeenEntry, Trust
from alerts.cap.incoming.relaying import judged, places_of
from alerts.cap.incoming.trust import is_secure
from alerts.jobs.queue import enqueue, job
from alerts.outbound import Reply, TooLarge, fetch
from codec.cap.feeds import ATOM_MEDIA_TYPE, Entry, read_feed
from codec.cap.message import MEDIA_TYPE
from codec.cap.parsing import MAX_BYTES
from codec.errors import InputError
from codec.same.location import overlaps, whole_state

POLL_JOB = "cap.poll"
REQUEST_SECONDS = 10
POLL_SECONDS = 45  # entries left over after this long wait for the next poll
LEASE = timedelta(seconds=POLL_SECONDS + 3 * REQUEST_SECONDS)
MAX_BACK_OFF_SECONDS = 300
MAX_RETRY_AFTER_SECONDS = 900
# IPAWS's "recent" addresses end in a time, at most 30 minutes ago.
SINCE, LOOK_BACK = "{since}", timedelta(minutes=29)
# IPAWS goes on listing an alert that has expired, and answers 403 for it.
EXPIRED_STATUSES = (403, 410)
SHORTEST_ALERT = timedelta(minutes=15)


class Refused(InputError):
    def __init__(self, reply: Reply) -> None:
        super().__init__(f"The server answered {reply.status}.")
        self.status = reply.status
        wait = reply.headers.get("retry-after", "")
        self.wait = int(wait) if wait.isascii() and wait.isdigit() and len(wait) < 10 else 0


@dataclass
class _Missed:
    """What one poll could not fetch."""

    problem: str = ""
    expired: list[Entry] = field(default_factory=list)  # by the server's account

    @property
    def note(self) -> str:
        if self.problem or not self.expired:
            return self.problem
        count = len(self.expired)
        return f"It refused {count} of the alerts that it lists, as IPAWS does once they expire."


def queue_due_polls() -> None:
    for feed in Feed.objects.filter(enabled=True, next_poll_at__lte=timezone.now()):
        queue_poll(feed)


@transaction.atomic
def queue_poll(feed: Feed) -> None:
    """Of several callers that read the same row, one queues the poll."""
    now = timezone.now()
    unclaimed = Feed.objects.filter(pk=feed.pk, next_poll_at=feed.next_poll_at)
    if unclaimed.update(next_poll_at=now + LEASE, queued_at=now, finished_at=None):
        enqueue(poll, f"{feed.pk}:{uuid4()}", feed_id=feed.pk)


def address_now(url: str) -> str:
    since = (timezone.now() - LOOK_BACK).astimezone(UTC)
    return url.replace(SINCE, f"{since:%Y-%m-%dT%H:%M:%SZ}")


@job(POLL_JOB, lane="network", retry_seconds=())
def poll(feed_id: int) -> None:
    feed = Feed.objects.filter(pk=feed_id, enabled=True).select_related("plan").first()
    if feed is None:
        return
    try:
        _read(feed)
    except InputError as error:
        doubled = feed.interval_seconds * 2 ** min(feed.failures, 10)
        wait = max(feed.interval_seconds, min(doubled, MAX_BACK_OFF_SECONDS))
        if isinstance(error, Refused):
            wait = max(wait, min(error.wait, MAX_RETRY_AFTER_SECONDS))
        _finish(feed, wait, failures=feed.failures + 1, problem=_sentence(error))


def _read(feed: Feed) -> None:
    conditions = {"If-None-Match": feed.etag, "If-Modified-Since": feed.last_modified}
    headers = {name: value for name, value in conditions.items() if value}
    reply = _get(address_now(feed.url), ATOM_MEDIA_TYPE, headers)
    now = timezone.now()
    if reply.status == 304:
        _finish(feed, feed.interval_seconds, failures=0, problem="", read_at=now)
        return
    listing = read_feed(reply.body)
    entries = {_mark(entry): entry for entry in listing.entries}
    mark = _digest(str(listing.updated), *sorted(entries))
    news = {} if mark == feed.content_mark else {"content_mark": mark, "changed_at": now}
    seen = dict(feed.seen.values_list("mark", "pk"))
    missed = _take_all(feed, reply.url, {m: e for m, e in entries.items() if m not in seen})
    feed.seen.filter(pk__in=[pk for m, pk in seen.items() if m not in entries]).delete()
    # After a 304 the missing entries would never be tried again, so only a full read keeps these.
    validators = {
        "etag": "" if missed.note else _validator(reply, "etag"),
        "last_modified": "" if missed.note else _validator(reply, "last-modified"),
        "read_at": feed.read_at if missed.problem else now,
    }
    if any(entry.updated and now - entry.updated < SHORTEST_ALERT for entry in missed.expired):
        news["withheld_at"] = now
    _finish(feed, feed.interval_seconds, failures=0, problem=missed.note, **validators, **news)


def _take_all(feed: Feed, feed_url: str, entries: dict[str, Entry]) -> _Missed:
    """Newest first, so that a cancellation is known before its alert."""
    states = {whole_state(code) for code in places_of(feed.plan)}
    long_ago = datetime.min.replace(tzinfo=UTC)
    newest_first = sorted(entries, key=lambda m: entries[m].updated or long_ago, reverse=True)
    deadline, missed = time.monotonic() + POLL_SECONDS, _Missed()
    for mark in newest_first:
        entry = entries[mark]
        if entry.places and not any(overlaps(s, p) for s in states for p in entry.places):
            continue
        if time.monotonic() > deadline:
            missed.problem = missed.problem or "It lists more alerts than one poll can fetch."
            break
        try:
            data, url = (entry.document, feed_url) if entry.document else _linked(feed_url, entry)
        except InputError as error:
            if isinstance(error, Refused) and error.status in EXPIRED_STATUSES:
                missed.expired.append(entry)
            else:
                missed.problem = f"One of its alerts could not be fetched. {_sentence(error)}"
            continue
        judgement = judged(data)  # before the write lock, which a release would wait for
        with transaction.atomic():
            # The chair may have stopped trusting the feed while this poll was running.
            current = _unchanged(feed).first()
            if current is None:
                break
            trust = Trust(current.trust) if is_secure(feed_url) and is_secure(url) else Trust.NONE
            receive(feed.plan, data, channel=feed.name, trust=trust, judgement=judgement)
            SeenEntry.objects.get_or_create(feed=feed, mark=mark)
    return missed


def _linked(feed_url: str, entry: Entry) -> tuple[bytes, str]:
    try:
        home, link = urlsplit(feed_url), urlsplit(urljoin(feed_url, entry.link))
    except ValueError:
        raise InputError("Its link is not a web address.") from None
    # IPAWS wants its PIN on each alert too. It goes to no other server.
    pin = parse_qs(home.query).get("pin")
    if pin and link[:2] == home[:2] and "pin" not in parse_qs(link.query):
        link = link._replace(query=f"{link.query}&{urlencode({'pin': pin[0]})}".lstrip("&"))
    try:
        reply = _get(link.geturl(), MEDIA_TYPE, {})
    except TooLarge:
        # It will never be smaller: let the inbox reject it, rather than fetch it at every poll.
        return _digest(entry.id).encode().ljust(MAX_BYTES + 1), link.geturl()
    return reply.body, reply.url if is_secure(link.geturl()) else link.geturl()


def _get(url: str, media_type: str, conditions: dict[str, str]) -> Reply:
    # The NWS answers in JSON unless it is asked for Atom or CAP.
    headers = {"Accept": f"{media_type}, application/xml;q=0.9, */*;q=0.1"} | conditions
    reply = fetch(url, headers=headers, seconds=REQUEST_SECONDS, max_bytes=MAX_BYTES)
    if not (reply.ok or (reply.status == 304 and conditions)):
        raise Refused(reply)
    return reply


def _finish(feed: Feed, wait: int, **state: object) -> None:
    now = timezone.now()
    _unchanged(feed).update(next_poll_at=now + timedelta(seconds=wait), finished_at=now, **state)


def _unchanged(feed: Feed) -> QuerySet[Feed]:
    """The feed's row, unless it was edited or removed during the poll."""
    return Feed.objects.filter(pk=feed.pk, watched_since=feed.watched_since, enabled=True)


def _validator(reply: Reply, name: str) -> str:
    value = reply.headers.get(name, "")
    return value if value.isascii() and value.isprintable() and len(value) <= 500 else ""


def _mark(entry: Entry) -> str:
    return _digest(entry.id, str(entry.updated), hashlib.sha256(entry.document).hexdigest())


def _digest(*parts: str) -> str:
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()


def _sentence(error: InputError) -> str:
    return "".join(filter(str.isprintable, str(error)))[:500]
