"""Before it relays what it heard, the rack looks for the CAP copy (47 CFR 11.55(c)(2)(ii))."""

import json
import threading
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from station import cap_search
from station.message import Message
from tests.codec.receiver import air
from tests.fixtures.processes import eventually
from tests.station.conftest import reply
from tests.station.listening.test_listening import header, message, station  # noqa: F401
from tests.station.test_rack import Recorder

NONE = {"alert": None, "searching": False, "since": "then", "feeds": 1}
SEARCHING = NONE | {"searching": True}


@pytest.fixture(autouse=True)
def ask_at_once(monkeypatch):
    monkeypatch.setattr(cap_search, "ASK_EVERY_SECONDS", 0.01)


@pytest.fixture
def hears(portal, start_rack):
    """Hears an alert whose CAP copy, "a1", is not in the feed. Gives what is then aired."""
    cap, sink = portal.publish(), Recorder()
    portal.feed.clear()
    portal.route("messages/a1/", reply(cap))
    rack = start_rack(sink)

    def hear(**changes):
        changes["awaits_cap"] = True
        rack.submit(
            replace(Message.from_feed(cap), id="heard", source="KSTE", audio_url=None, **changes)
        )
        eventually(lambda: rack.dispatcher.dispatch_next() and sink.sent)
        return sink.sent

    hear.rack = rack
    return hear


def has_dealt_with_all(rack):
    rack.dispatcher.dispatch_next()
    return not rack.store.run("SELECT 1 FROM inbox WHERE open")


def questions(portal):
    return [json.loads(seen.body) for seen in portal.server.seen if "cap-search" in seen.path]


def test_the_cap_copy_is_waited_for_and_airs_in_place_of_the_heard_one(portal, hears):
    answers = [SEARCHING, SEARCHING, NONE | {"alert": "a1"}]
    portal.route("cap-search/", lambda _: reply(answers.pop(0)))
    sent = hears()
    eventually(hears.rack.dispatcher.dispatch_next)
    assert sent == ["a1"]
    assert [question.get("since") for question in questions(portal)] == [None, "then", "then"]


@pytest.mark.parametrize(
    "answer", [reply(NONE), reply({}, 404), (502, {}, b"")], ids=["none", "older portal", "away"]
)
def test_with_no_copy_to_be_had_the_heard_one_goes_without_waiting(
    portal, hears, answer, monkeypatch
):
    monkeypatch.setattr(cap_search, "LONGEST_SECONDS", 3600)
    portal.route("cap-search/", answer)
    assert (hears(), len(questions(portal))) == (["heard"], 1)


@pytest.mark.parametrize(("failing", "words"), [(0, "there is none"), (1, "not known, since")])
def test_a_feed_that_could_not_be_read_is_no_proof_of_no_copy(
    portal, hears, caplog, failing, words
):
    caplog.set_level("INFO", cap_search.log.name)
    portal.route("cap-search/", reply(NONE | {"failing": failing}))
    assert (hears(), words in caplog.text) == (["heard"], True)


@pytest.mark.parametrize("fault", ["feed hangs", "portal hangs", "no audio"])
def test_the_heard_one_goes_when_the_time_is_up(portal, hears, monkeypatch, fault):
    monkeypatch.setattr(cap_search, "LONGEST_SECONDS", 0.5)
    over = threading.Event()
    answers = {
        "feed hangs": reply(SEARCHING),
        "portal hangs": lambda _: over.wait(60) and reply(NONE),
        "no audio": reply(NONE | {"alert": "a1"}),
    }
    portal.route("cap-search/", answers[fault])
    portal.route("messages/a1/audio/", (503, {}, b""))
    assert hears() == ["heard"]
    over.set()


def test_an_alert_about_to_expire_does_not_wait(portal, hears):
    portal.route("cap-search/", reply(SEARCHING))
    assert hears(expires_at=hears.rack.portal.now() + timedelta(seconds=14)) == ["heard"]


@pytest.mark.parametrize(("event", "count"), [("EAN", 0), ("NPT", 0), ("RMT", 1), ("EVI", 1)])
def test_only_national_messages_are_relayed_with_no_search(station, event, count):  # noqa: F811
    station.portal.route("cap-search/", reply(NONE))
    kcbs, _ = station.by_hand()
    kcbs.take(air.clip(message(*[header(event)] * 3)))
    eventually(station.dispatched)
    assert len(questions(station.portal)) == count


def test_a_heard_alert_gives_way_to_a_copy_that_the_portal_then_finds(station):  # noqa: F811
    cap = station.portal.publish(header=header(sender="KFBK    ").replace("+0100", "+0045"))
    answers = [SEARCHING] * 50 + [NONE | {"alert": "a1"}]
    station.portal.route("cap-search/", lambda _: reply(answers.pop(0)))
    station.portal.route("messages/a1/", reply(cap))
    kcbs, _ = station.by_hand()
    kcbs.take(air.clip(message(*[header()] * 3)))
    eventually(lambda: has_dealt_with_all(station.rack))
    assert [file.name for file in station.drop.iterdir()] == ["3_EVI_a1.wav"]


def test_the_search_begins_ten_seconds_after_the_header_while_the_message_runs(station):  # noqa: F811
    kcbs, _ = station.by_hand()
    delays, heard = [], 0
    station.rack.dispatcher.cap_searches.start = lambda *args: delays.append((heard, args[2]))
    opening = air.sent(*[header()] * 3)
    samples = np.concatenate([opening, air.tone(8, 853, 960), air.tone(5, 440)])
    for block in np.array_split(samples, 2 * len(samples) // air.RATE):
        heard += len(block) / air.RATE
        kcbs.take(air.clip(block))
    header_starts = np.flatnonzero(opening)[0] / air.RATE
    assert 9.9 < delays[0][0] - header_starts < 10.6 and delays[0][1] == 0
