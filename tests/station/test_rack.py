import json
import signal
import threading
from dataclasses import replace
from datetime import timedelta

import pytest

from codec.errors import InputError
from station import dispatcher
from station.dispatcher import Preferences
from station.message import Message
from station.portal import PortalDown, PortalRefused
from station.sinks import Command, Folder, Interrupted, Sink, SinkFailed
from station.store import Store
from tests.fixtures.processes import eventually
from tests.station.conftest import reply

NEVER = {"decision": "never", "automatic": False}


def heard_copy(message):
    return replace(message, id="heard", source="KSTE", audio_url=None)


class Recorder(Sink):
    def __init__(self, name="recorder", failures=0):
        self.name, self.failures, self.sent = name, failures, []

    def send(self, message, audio, interrupt):
        if self.failures:
            self.failures -= 1
            raise SinkFailed("The cable is out.")
        self.sent.append(message.id)


@pytest.fixture(autouse=True)
def retry_at_once(monkeypatch):
    monkeypatch.setattr(dispatcher, "RETRY_SECONDS", 0)


def test_the_cursor_survives_a_restart(portal, start_rack):
    sink = Recorder()
    portal.publish()
    start_rack(sink).run_once()
    portal.publish()
    start_rack(sink).run_once()
    assert sink.sent == ["a1", "a2"]
    assert [seen.path[-7:] for seen in portal.server.seen if "after" in seen.path] == [
        "current",
        "after=1",
    ]


def test_a_message_taken_in_just_before_a_crash_is_still_aired(portal, start_rack):
    sink = Recorder()
    portal.publish()
    start_rack(sink).catch_up()
    start_rack(sink).run_once()
    assert (sink.sent, portal.statuses("a1")) == (["a1"], ["received"])


def test_the_most_urgent_goes_first(portal, start_rack):
    sink = Recorder()
    for event, priority in [("RMT", 5), ("EVI", 3), ("EAN", 1), ("CEM", 3)]:
        portal.publish(event, priority=priority)
    start_rack(sink).run_once()
    assert sink.sent == ["a3", "a2", "a4", "a1"]


def test_a_heard_national_emergency_preempts_and_the_rest_is_aired_again(portal, start_rack):
    portal.publish()
    national = replace(
        Message.from_feed(portal.publish("EAN", priority=1)), source="KCBS", audio_url=None
    )
    portal.feed.pop()

    class Player(Recorder):
        def send(self, message, audio, interrupt):
            self.sent.append(message.event)
            rack.submit(national)
            if interrupt.is_set():
                raise Interrupted

    player = Player()
    rack = start_rack(player)
    rack.run_once()
    assert player.sent == ["EVI", "EAN", "EVI"]


def test_a_download_that_hangs_holds_up_no_national_emergency(portal, start_rack):
    portal.publish()
    national = heard_copy(Message.from_feed(portal.publish("EAN", priority=1)))
    portal.feed.pop()
    aired, in_time = threading.Event(), []

    class Player(Recorder):
        def send(self, message, audio, interrupt):
            self.sent.append(message.event)
            aired.set()

    def hang(seen):
        rack.submit(national)
        in_time.append(aired.wait(20))
        return 200, {}, b"audio"

    portal.route("messages/a1/audio/", hang)
    rack = start_rack(player := Player())
    rack.run_once()
    assert (player.sent, all(in_time)) == (["EAN", "EVI"], True)


@pytest.mark.parametrize(("voluntary", "aired"), [(False, []), (True, ["a2"])])
def test_only_what_the_station_wants_is_relayed(portal, start_rack, voluntary, aired):
    sink = Recorder()
    portal.publish(relay={"decision": "never", "automatic": False, "reason": "Elsewhere."})
    portal.publish(relay={"decision": "voluntary", "automatic": False})
    start_rack(sink, preferences=Preferences(voluntary=voluntary)).run_once()
    assert sink.sent == aired
    assert portal.reports[1][1]["reason"] == "Elsewhere."
    assert (portal.statuses("a1"), portal.statuses("a2")) == (
        ["received", "declined"],
        ["received"],
    )


def test_what_was_relayed_off_the_air_is_not_relayed_again_from_the_feed(portal, start_rack):
    sink = Recorder()
    copy = Message.from_feed(portal.publish())
    rack = start_rack(sink)
    rack.submit(heard_copy(copy))
    rack.run_once()
    assert sink.sent == ["heard"]
    assert "duplicate" in portal.reports[-1][1]["reason"]


def test_a_late_copy_of_a_national_emergency_cuts_nothing_short(portal, start_rack):
    national = Message.from_feed(portal.publish("EAN", priority=1))
    portal.publish()

    class Player(Recorder):
        def send(self, message, audio, interrupt):
            self.sent.append(message.event)
            if message.event == "EVI":
                rack.submit(heard_copy(national))
            if interrupt.is_set():
                raise Interrupted

    player = Player()
    rack = start_rack(player)
    rack.run_once()
    assert player.sent == ["EAN", "EVI"]


@pytest.mark.parametrize("heard_first", [True, False])
def test_a_cancellation_reaches_the_copy_heard_off_the_air(
    portal, start_rack, tmp_path, heard_first
):
    (watched := tmp_path / "watched").mkdir()
    (audio := tmp_path / "heard.wav").write_bytes(b"audio")
    copy = replace(heard_copy(Message.from_feed(portal.publish())), audio_file=audio)
    portal.publish(kind="cancel", withdraws=["a1"], header=None, audio_url=None, relay=NEVER)
    rack = start_rack(Folder(watched))
    if heard_first:
        rack.submit(copy)
        rack.dispatcher.dispatch_next()
        assert len(list(watched.iterdir())) == 1
    rack.catch_up()
    rack.submit(copy)
    rack.run_once()
    assert list(watched.iterdir()) == []


def test_an_update_is_no_duplicate_of_the_heard_alert_that_it_replaces(portal, start_rack):
    sink = Recorder()
    first = Message.from_feed(portal.publish())
    portal.publish(kind="update", withdraws=["a1"], header=first.header.replace("+0100", "+0130"))
    rack = start_rack(sink)
    rack.submit(heard_copy(first))
    rack.dispatcher.dispatch_next()
    rack.run_once()
    assert sink.sent == ["heard", "a2"]


@pytest.mark.parametrize(("handed", "kept"), [(True, "a1"), (False, "a2")])
def test_a_cap_copy_of_a_telephoned_alert_airs_once(portal, start_rack, tmp_path, handed, kept):
    (watched := tmp_path / "watched").mkdir()
    sink, first = Recorder(), portal.publish()
    rack = start_rack(Folder(watched), sink)
    if handed:
        rack.run_once()
    portal.publish(kind="update", withdraws=["a1"], header=first["header"])
    rack.run_once()
    assert (sink.sent, [file.stem for file in watched.iterdir()]) == ([kept], [f"3_EVI_{kept}"])
    portal.publish(kind="cancel", withdraws=["a2"], header=None, audio_url=None, relay=NEVER)
    rack.run_once()
    assert list(watched.iterdir()) == []


def test_a_running_client_learns_the_time_before_it_takes_an_alert(portal, start_rack, monkeypatch):
    portal.now -= timedelta(days=1)
    portal.publish()
    portal.route("stream/", reply({}, 503))
    sink = Recorder()
    rack = start_rack(sink)
    monkeypatch.setattr(rack, "_beat", rack.stopping.wait)  # the heartbeat thread loses the race
    thread = threading.Thread(target=rack.run)
    thread.start()
    eventually(lambda: sink.sent or "declined" in portal.statuses("a1"))
    rack.stopping.set()
    thread.join()
    assert sink.sent == ["a1"]


@pytest.mark.parametrize("body", [b"<p>Acc\xe8s refus\xe9</p>", b"[]"])
@pytest.mark.parametrize("status", [200, 403])
def test_a_proxys_own_answer_counts_as_an_outage(portal, start_rack, status, body):
    portal.route("heartbeat/", (status, {"Content-Type": "application/json"}, body))
    with pytest.raises(PortalDown):
        start_rack().heartbeat()


def test_a_signal_that_lands_on_another_thread_is_handled(portal, start_rack):
    portal.route("stream/", reply({}, 503))
    rack, handled = start_rack(), []

    def listener():
        eventually(lambda: portal.server.seen)  # by then the main thread is waiting
        signal.pthread_kill(threading.get_ident(), signal.SIGUSR1)
        handled.append(rack.stopping.wait(20))
        rack.stopping.set()

    before = signal.signal(signal.SIGUSR1, lambda *_: rack.stopping.set())
    try:
        rack.run([listener])
    finally:
        signal.signal(signal.SIGUSR1, before)
    assert handled == [True]


def test_expiry_is_judged_by_the_portals_clock(portal, start_rack):
    sink = Recorder()
    portal.now -= timedelta(days=1)
    portal.publish()
    portal.publish(expires_at=portal.now.isoformat())
    start_rack(sink).run_once()
    assert (sink.sent, portal.statuses("a2")) == (["a1"], ["received", "declined"])


def test_a_cancellation_takes_back_what_has_not_aired(portal, start_rack, tmp_path):
    watched = tmp_path / "watched"
    watched.mkdir()
    portal.publish()
    rack = start_rack(Folder(watched))
    rack.run_once()
    assert [(f.name, f.read_bytes()) for f in watched.iterdir()] == [("3_EVI_a1.wav", b"audio 1")]
    portal.publish()
    portal.publish(kind="cancel", withdraws=["a1", "a2"], header=None, audio_url=None, relay=NEVER)
    rack.run_once()
    assert list(watched.iterdir()) == []
    assert portal.statuses("a2") == ["received", "declined"]


@pytest.mark.parametrize("during_the_try", [False, True])
def test_a_withdrawn_alert_is_not_retried(portal, start_rack, during_the_try):
    portal.publish()
    correction = Message.from_feed(portal.publish("CEM", kind="correction", withdraws=["a1"]))
    portal.feed.pop()

    class Crawl(Recorder):
        def send(self, message, audio, interrupt):
            if during_the_try:
                rack.submit(correction)

    player = Recorder("player", failures=1)
    rack = start_rack(Crawl(), player)
    rack.catch_up()
    rack.dispatcher.dispatch_next()
    if not during_the_try:
        rack.dispatcher.accept(correction)
    rack.run_once()
    assert (player.sent, portal.statuses("a1")) == (["a2"], ["received", "declined"])


def test_a_failing_sink_is_retried_alone_and_then_reported(portal, start_rack):
    good, flaky, dead = Recorder("good"), Recorder("flaky", 2), Recorder("dead", 99)
    portal.publish()
    start_rack(good, flaky, dead).run_once()
    assert (good.sent, flaky.sent, dead.sent) == (["a1"], ["a1"], [])
    assert portal.reports[-1][1]["reason"] == "The cable is out."


def test_audio_is_asked_for_again_until_it_comes(portal, start_rack):
    sink = Recorder()
    portal.publish()
    answers = [(200, {}, b"audio"), (502, {}, b"")]
    portal.route("messages/a1/audio/", lambda seen: answers.pop())
    start_rack(sink).run_once()
    assert (sink.sent, answers) == (["a1"], [])


@pytest.mark.parametrize(
    ("command", "statuses"),
    [
        (Command("true"), ["received"]),
        (Command("true", airs=True), ["received", "aired"]),
        (Command("exit 3", airs=True), ["received", "declined"]),
    ],
)
def test_aired_is_claimed_only_when_the_command_proves_it(portal, start_rack, command, statuses):
    portal.publish()
    start_rack(command).run_once()
    assert portal.statuses("a1") == statuses


def test_reports_wait_on_disk_and_keep_their_key(portal, start_rack):
    answers = [reply({}, 201), reply({"detail": "No."}, 400), (503, {}, b"")]
    portal.route("log/", lambda seen: answers.pop())
    rack = start_rack()
    rack.outbox.put("station/log/", {"n": 1})
    rack.outbox.put("station/log/", {"n": 2})
    with pytest.raises(PortalDown):
        rack.outbox.flush()
    rack = start_rack()
    rack.outbox.flush()
    first, again, second = (seen.headers["idempotency-key"] for seen in portal.server.seen)
    assert (first == again != second, len(rack.outbox)) == (True, 0)


def test_the_stream_is_followed_until_the_token_is_revoked(portal, start_rack):
    aired = threading.Event()
    message = portal.publish()
    portal.feed.clear()
    event = f": alive\n\nid: 1\nevent: message\ndata: {json.dumps(message)}\n\n".encode()

    def stream(seen):
        if seen.headers["last-event-id"] == "0":
            portal.feed.append(message)
            return 200, {}, event
        return aired.wait(30) and reply({"detail": "Revoked."}, 401)

    class Player(Recorder):
        def send(self, message, audio, interrupt):
            aired.set()

    portal.route("stream/", stream)
    with pytest.raises(PortalRefused, match="Revoked"):
        start_rack(Player()).run()
    assert aired.is_set()


def test_two_clients_cannot_share_a_state_folder(start_rack):
    with pytest.raises(InputError, match="another client"):
        Store(start_rack().folder)
