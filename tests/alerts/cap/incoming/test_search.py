"""An alert that comes two ways: heard and as CAP, or our own coming back from IPAWS."""

from dataclasses import replace
from functools import partial

import pytest

from alerts.cap.incoming.models import Received
from alerts.jobs.runner import drain
from alerts.models import Alert
from station.message import Message
from station.portal import Portal
from station.rack import Rack
from tests.alerts.cap.incoming.test_polling import clock, feed, poll, serve  # noqa: F401
from tests.alerts.cap.messages import cap_of
from tests.alerts.cap.outgoing.follow_ups import followed_up
from tests.codec.cap.documents import judged
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client
from tests.fixtures.processes import eventually
from tests.station.test_cap_search import has_dealt_with_all
from tests.station.test_rack import Recorder

# ruff: noqa: F811


@pytest.fixture
def ask(kfbk, messages):
    station = api_client(kfbk)
    heard = f"ZCZC-CIV-RWT-006067+0045-{messages.sent(1):%j%H%M}-KSTE    -"

    def question(earlier=None, header=heard):
        body = {"header": header} | ({"since": earlier["since"]} if earlier else {})
        return station.post("/api/v1/station/cap-search/", body, format="json").json()

    return question


def test_asking_polls_the_feed_at_once_and_follows_the_copy_to_the_stations(
    server, poll, clock, messages, ask
):
    serve(server)
    poll()
    clock.shift(15)
    server.routes["/1"] = (200, {}, messages.make(1, event="RWT"))
    serve(server, "/1")
    first = ask()
    for lane in ("network", "relay", "urgent"):
        assert (ask(first)["searching"], ask(first)["alert"]) == (True, None), lane
        drain(lane)
    assert (ask(first)["searching"], ask(first)["alert"]) == (False, str(Alert.objects.get().pk))


def test_stations_share_a_poll_but_an_earlier_poll_does_not_count(server, poll, clock, ask):
    serve(server)
    poll()
    clock.shift(2)
    asked = [ask() for _ in range(5)]
    run_jobs()
    assert (len(server.seen), ask(asked[0])["searching"]) == (1, True)
    clock.shift(8)
    assert all(ask(each)["searching"] for each in asked)
    run_jobs()
    assert (len(server.seen), any(ask(each)["searching"] for each in asked)) == (2, False)


def test_a_feed_that_is_away_ends_the_search_and_is_not_hammered(server, feed, clock, ask):
    first = ask()
    run_jobs()
    clock.shift(20)
    assert (ask(first)["searching"], ask()["searching"]) == (False, False)
    assert (first["failing"], ask(first)["failing"]) == (0, 1)
    run_jobs()
    assert len(server.seen) == 1


def test_with_no_feed_or_a_bad_header_it_says_so(plan, ask):
    assert (ask()["searching"], ask()["feeds"]) == (False, 0)
    assert ask(header="ZCZC-HELLO")["status"] == 400


def test_our_own_alert_polled_back_from_ipaws_airs_once(
    server, poll, originator, kfbk, messages, tmp_path
):
    alert = ready(originator, event="CEM")
    copies = {
        "/as-posted": cap_of(alert),
        "/saved-again": cap_of(alert) + b"\n",
        "/under-another-name": messages.make(sent=alert.issued_at, event="CEM"),
    }
    server.routes |= {path: (200, {}, data) for path, data in copies.items()}
    serve(server, *copies)
    poll()
    assert sorted(row.handling for row in Received.objects.all()) == ["duplicate", "own", "own"]
    (message,) = api_client(kfbk).get("/api/v1/station/messages/").json()["results"]

    # A neighbour's certified unit takes it from IPAWS, and the rack hears that off the air.
    ours = replace(Message.from_feed(message), audio_url=None)
    header = judged(cap_of(alert), at=alert.released_at).header.with_sender("KSTE")
    heard = replace(ours, id="heard", source="KSTE", header=str(header), awaits_cap=True)
    for number, order in enumerate([(ours, heard), (heard, ours)]):
        sink = Recorder()
        rack = Rack(Portal(server.url, "token"), tmp_path / str(number), [sink])
        for copy in order:
            rack.submit(copy)
            eventually(partial(has_dealt_with_all, rack))
        assert sink.sent == [order[0].id]

    cancel = followed_up(originator, alert, "cancel")
    server.routes["/cancel"] = (200, {}, cap_of(cancel))
    serve(server, *copies, "/cancel")
    poll()
    assert (Received.objects.first().handling, Alert.objects.count()) == ("own", 2)
