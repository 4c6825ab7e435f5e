import re
import threading
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts.cap import shell
from alerts.cap.incoming import polling
from alerts.cap.incoming.models import Feed, Received, Trust
from alerts.cap.incoming.trust import is_secure
from alerts.cap.tasks import tick
from alerts.models import Alert
from codec.cap.feeds import ATOM, Entry, write_feed
from codec.cap.parsing import MAX_BYTES
from plans.revisions.install import install_plan
from tests.alerts.outbound.mock_server import mock_server
from tests.codec.cap.documents import SENT, pair
from tests.fixtures.alerts import member
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import bundled_document


@pytest.fixture
def clock():
    with time_machine.travel(timezone.now(), tick=False) as traveller:
        yield traveller


@pytest.fixture
def feed(plan, server, clock):
    url = f"{server.url}/feed?pin=1234"
    return Feed.objects.create(
        plan=plan, name="State", url=url, trust=Trust.ALERTS, interval_seconds=60
    )


@pytest.fixture
def poll(feed, clock):
    """Goes forward to the feed's next poll, and gives the seconds until the one after."""

    def next_poll():
        clock.move_to(max(feed.next_poll_at, timezone.now()))
        tick()
        run_jobs()
        feed.refresh_from_db()
        return round((feed.next_poll_at - timezone.now()).total_seconds())

    return next_poll


def serve(server, *links):
    """An IPAWS-style feed, oldest entry first, that honours If-None-Match."""
    entries = [
        Entry(id=link, link=link, updated=SENT + timedelta(minutes=n))
        for n, link in enumerate(links)
    ]
    body, etag = write_feed(url="feed", title="", updated=SENT, entries=entries), f'"{len(links)}"'
    headers = {"ETag": etag, "Last-Modified": "Mon, 01 Mar 2027 18:00:00 GMT"}
    server.routes["/feed"] = lambda seen: (
        (304, {}, b"") if seen.headers.get("if-none-match") == etag else (200, headers, body)
    )


def test_nothing_is_polled_by_default_or_when_switched_off(plan, server):
    assert not Feed.objects.exists()
    Feed.objects.create(plan=plan, name="Off", url=server.url, enabled=False)
    tick()
    run_jobs()
    assert server.seen == []


def test_polls_are_conditional_and_each_alert_is_fetched_once(server, poll, messages):
    server.routes |= {f"/{n}": (200, {}, messages.make(n, event="RWT")) for n in (1, 2)}
    serve(server, "/1")
    assert (poll(), poll()) == (60, 60)
    assert server.seen[-1].headers["if-modified-since"].startswith("Mon")
    serve(server, "/1", "/2")
    poll()
    paths = [seen.path.removesuffix("?pin=1234") for seen in server.seen]
    assert paths == ["/feed", "/1", "/feed", "/feed", "/2"]
    assert server.seen[1].path == "/1?pin=1234"
    assert server.seen[1].headers["accept"].startswith("application/cap+xml")
    assert Alert.objects.active().count() == 2


def test_the_pin_goes_to_no_other_server(server, poll):
    with mock_server() as other:
        serve(server, f"{other.url}/1")
        poll()
    assert [seen.path for seen in other.seen] == ["/1"]


def test_a_cancellation_in_the_same_poll_stops_its_alert(server, poll, messages):
    server.routes["/1"] = (200, {}, messages.make(1))
    server.routes["/2"] = (200, {}, messages.make(2, "Cancel", ends=[1]))
    serve(server, "/1", "/2")
    poll()
    assert [row.handling for row in Received.objects.all()] == ["superseded", "applied"]


def test_a_failing_link_is_tried_again_and_holds_up_no_other(server, feed, poll, messages):
    server.routes["/1"] = (200, {}, messages.make(1, status="Test"))
    serve(server, "/1", "/2", "http://[")
    assert (poll(), Received.objects.count(), feed.read_at) == (60, 1, None)
    assert "could not be fetched" in feed.problem
    server.routes["/2"] = (200, {}, b" " * (MAX_BYTES + 1))
    poll()
    assert "larger than 10 MB" in Received.objects.get(outcome="rejected").reason


def test_an_nws_feed_is_fetched_only_for_the_plans_states(server, poll, messages):
    def entry(link, places):
        codes = pair("geocode", "FIPS6", places).replace("geocode", "cap:geocode")
        return f'<entry><id>{link}</id><link href="{link}"/>{codes}</entry>'

    entries = entry("/near", "032031 006067") + entry("/far", "048201")
    body = f'<feed xmlns="{ATOM}" xmlns:cap="urn:oasis:names:tc:emergency:cap:1.1">{entries}</feed>'
    server.routes["/feed"] = (200, {}, body.encode())
    server.routes["/near"] = (200, {}, messages.make(version="1.1", originator="", geocode="FIPS6"))
    poll()
    assert (len(server.seen), Received.objects.get().handling) == (2, "sent")


def test_a_state_that_only_a_border_station_serves_is_fetched_too(server, poll, messages):
    document = bundled_document()
    install_plan(
        document.with_records([document.station("DEMO01").replace(service_area=["041029"])])
    )
    entry = f'<entry><link href="/1"/>{pair("geocode", "SAME", "041029")}</entry>'
    server.routes["/feed"] = (200, {}, f'<feed xmlns="{ATOM}">{entry}</feed>'.encode())
    server.routes["/1"] = (200, {}, messages.make(event="RWT", places=["041029"]))
    poll()
    assert Received.objects.get().handling == "sent"


def test_an_ipaws_recent_address_gets_a_time_and_lists_its_alerts(server, feed, poll, messages):
    Feed.objects.update(url=f"{server.url}/recent?since={{since}}", trust=Trust.NONE)
    alert = messages.make().partition(b"?>")[2]
    server.routes["/recent"] = (200, {}, b'<n:alerts xmlns:n="urn:ipaws">%s</n:alerts>' % alert)
    poll()
    assert re.search(r"=\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$", server.seen[0].path)
    assert Received.objects.get().handling == "held"


def test_failures_back_off_and_success_starts_afresh(server, feed, poll):
    server.routes["/feed"] = (503, {}, b"")
    assert [poll() for _ in range(5)] == [60, 120, 240, 300, 300]
    server.routes["/feed"] = (429, {"Retry-After": "700"}, b"")
    assert poll() == 700
    server.routes["/feed"] = (200, {}, b"<html/>")
    assert (poll(), "not an Atom feed" in feed.problem) == (300, True)
    serve(server)
    assert (poll(), feed.problem) == (60, "")


def test_a_server_that_hangs_times_out(server, feed, poll, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(polling, "REQUEST_SECONDS", 0.05)
    server.routes["/feed"] = lambda seen: (released.wait(30), (200, {}, b""))[1]
    poll()
    released.set()
    assert "did not answer" in feed.problem


def test_a_silent_feed_raises_one_alarm_and_one_all_clear(server, chair, poll, mailoutbox):
    for _ in range(7):
        poll()
    (notice,) = shell.attention(member(chair))
    assert (notice.level, "404" in notice.text, "1234" in notice.text) == ("error", True, False)
    serve(server)
    poll()
    poll()
    assert [mail.subject.partition(" is ")[2] for mail in mailoutbox] == ["stale", "working again"]
    assert shell.attention(member(chair)) == []


def test_a_feed_that_answers_but_never_changes_is_stale_too(server, feed, poll, clock):
    serve(server)
    poll()
    assert feed.staleness == ""
    clock.shift(timedelta(days=9))
    poll()
    assert "nothing new for 9 days" in feed.staleness


def test_plain_http_from_the_internet_is_not_secure():
    assert [is_secure(f"{scheme}://example.org/") for scheme in ("https", "http")] == [True, False]


@pytest.mark.parametrize("status", [403, 410])
def test_an_entry_refused_as_expired_leaves_the_feed_fresh(
    server, chair, feed, poll, clock, messages, mailoutbox, status
):
    server.routes |= {"/old": (status, {}, b""), "/1": (200, {}, messages.make(1, event="RWT"))}
    serve(server, "/old", "/1")
    clock.shift(timedelta(minutes=20))
    poll()
    clock.shift(timedelta(minutes=11))
    poll()
    assert (feed.staleness, feed.read_at, Alert.objects.count()) == ("", timezone.now(), 1)
    assert "refused 1 of the alerts" in feed.problem
    assert shell.attention(member(chair)) == []


def test_an_entry_refused_too_soon_to_have_expired_is_shown_and_tried_again(
    server, chair, feed, poll, messages
):
    server.routes["/1"] = (403, {}, b"")
    serve(server, "/1")
    poll()
    (notice,) = shell.attention(member(chair))
    assert (notice.level, "refused to give" in notice.text) == ("warning", True)
    server.routes["/1"] = (200, {}, messages.make(1, event="RWT"))
    poll()
    assert (Alert.objects.count(), feed.problem, shell.attention(member(chair))) == (1, "", [])
