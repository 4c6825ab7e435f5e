"""The whole client, listening to pipes and streams, against a mock portal."""

import argparse
import json
import os
import shlex
import sys
import threading
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from functools import partial

import numpy as np
import pytest

from alerts.delivery.relay import policy_of
from alerts.monitoring.plan_excerpt import excerpt
from codec.audio.reading import read_audio
from codec.audio.writing import pcm_bytes, wav_bytes
from codec.errors import InputError
from codec.receiver import decode
from codec.receiver.read_back import read_back
from codec.same.header import Header
from station.listening import listener
from station.listening.command import Listening, add_arguments
from station.listening.watch import Watch
from station.sinks import Command, Folder
from tests.codec.receiver import air
from tests.fixtures.people import bundled_document
from tests.fixtures.processes import eventually
from tests.station.conftest import reply

VOICE = np.concatenate([air.tone(3, 853, 960), air.silence(1), air.tone(2, 440), air.silence(1)])
EOMS = air.sent("NNNN", "NNNN", "NNNN")

# The mock portal's clock stands at this, and the client follows it.
NOW = datetime(2024, 6, 14, 17, tzinfo=UTC)


def header(event="EVI", sender="KCBS    ", place="006067"):
    return f"ZCZC-CIV-{event}-{place}+0100-{NOW:%j%H%M}-{sender}-"


def relayed(text):
    return Header.parse(text).with_sender(bundled_document().station("KFBK").header_id)


def message(*texts):
    return np.concatenate([air.sent(*texts), VOICE, EOMS])


def options(*words):
    parser = argparse.ArgumentParser()
    parser.set_defaults(format="wav", rate=16000)
    add_arguments(parser)
    return parser.parse_args(words)


class Station:
    def __init__(self, portal, start_rack, folder, stack):
        self.portal, self._start_rack, self.folder, self._stack = portal, start_rack, folder, stack
        self.posts, self.pipes = {"heard/": [], "sources/": [], "heard/relayed/": []}, {}
        self.drop = folder / "drop"
        self.drop.mkdir()
        portal.now = NOW
        self.reachable(True)

    def reachable(self, up):
        def taking(path):
            return lambda seen: self.posts[path].append(json.loads(seen.body)) or reply({})

        policy = policy_of(bundled_document(), bundled_document().station("KFBK"))
        rules = reply({"sender": "KFBK", "policy": policy.as_json()})
        self.portal.route("relay-rules/", rules if up else reply({}, 503))
        self.portal.route("stream/", reply({}, 503))
        for path in self.posts:
            self.portal.route(path, taking(path) if up else reply({}, 503))

    def start(self, *words, pipes=(), sinks=()):
        for name in pipes:
            os.mkfifo(path := self.folder / f"pipe{len(self.pipes)}{name}{id(words)}")
            self.pipes[name] = self._stack.enter_context(path.open("r+b", buffering=0))
            words += ("--listen", f"{name}={path}", "--listen-rate", str(air.RATE))
        self._prepare(words, sinks)
        self._thread = threading.Thread(target=self.rack.run, args=[self._workers])
        self._thread.start()
        self._stack.callback(self.stop)

    def by_hand(self, *words):
        """Two listeners without their threads, for tests in which the order of events matters."""
        self._start_rack().store.set("relay rules", json.dumps(excerpt(bundled_document(), "KFBK")))
        self._prepare(("--listen=KCBS=command:true", "--listen=KSTN=command:true", *words), ())
        return [worker.__self__ for worker in self._workers[1:]]

    def _prepare(self, words, sinks):
        self.listening = Listening(options(*words))
        self.rack = self._start_rack(*self.listening.sinks([Folder(self.drop), *sinks]))
        self.rack.heartbeat()
        self._workers = self.listening.workers(self.rack)

    def dispatched(self):
        while self.rack.dispatcher.dispatch_next():
            pass
        self.rack.outbox.flush()
        return self.dropped(0)

    def stop(self):
        self.rack.stopping.set()
        self._thread.join()

    def play(self, name, *parts):
        self.pipes[name].write(pcm_bytes(air.clip(*parts)))

    def dropped(self, count=1):
        eventually(lambda: len(list(self.drop.glob("[!.]*"))) >= count)
        return [read_audio(path) for path in sorted(self.drop.glob("[!.]*"))]

    def heard(self, count):
        eventually(lambda: len(self.posts["heard/"]) >= count)
        return [(post["source"], post["status"]) for post in self.posts["heard/"]]

    def states(self):
        return [post["state"] for post in self.posts["sources/"] if post.get("changed")]


@pytest.fixture
def station(portal, start_rack, tmp_path, monkeypatch):
    monkeypatch.setattr(listener, "FIRST_PAUSE", 0.02)
    monkeypatch.setattr(listener, "_PATIENCE", 0.02)
    with ExitStack() as stack:
        yield Station(portal, start_rack, tmp_path, stack)


def voice_of(clip):
    return round(sum(event.clip.seconds for event in decode(clip) if event.type == "voice"))


def test_two_sources_are_both_logged_and_the_message_is_relayed_once(station):
    station.start(pipes=["KCBS", "KSTN"], sinks=[Command("true", airs=True)])
    text, later = header(), header("RMT")
    station.play("KCBS", message(text, text, text))
    station.play("KSTN", message(*[text.replace("KCBS", "KSTN")] * 3), message(later, later))
    assert sorted(station.heard(3)) == [("KCBS", "valid"), ("KSTN", "valid"), ("KSTN", "valid")]
    eventually(lambda: len(station.posts["heard/relayed/"]) == 2)
    alert, test = station.dropped(2)
    read_back(alert, relayed(text))
    read_back(test, relayed(later))
    assert voice_of(alert) == 2
    aired_at = datetime.fromisoformat(station.posts["heard/relayed/"][0]["at"])
    assert abs(aired_at - NOW) < timedelta(days=1)


def test_a_recovered_header_is_logged_but_only_its_valid_copy_is_relayed(station):
    station.start(pipes=["KCBS"])
    text, never_valid = header(), header("EAN", place="000000")
    station.play("KCBS", message(never_valid), message(text), message("ZCZC-HELLO"))
    station.play("KCBS", message(text, text, text))
    statuses = [status for _, status in station.heard(4)]
    assert statuses == ["recovered", "recovered", "malformed", "valid"]
    [alert] = station.dropped()
    read_back(alert, relayed(text))
    assert len(list((station.rack.folder / "audio").glob("*.voice.wav"))) == 4


def test_a_heard_ean_preempts_goes_out_live_and_holds_the_air_until_its_eom(station):
    trace, aired, again = (station.folder / name for name in ("trace", "aired.wav", "again.wav"))
    line = (
        f'echo $EAS_EVENT >> {trace}; if [ $EAS_EVENT = EAN ]; then cat "$EAS_FILE" > {aired};'
        f' cp "$EAS_FILE" {again};'
        f" elif [ ! -e {aired} ]; then sleep 60; fi"
    )
    station.start(pipes=["KCBS"], sinks=[Command(line)])
    text, national = header(), header("EAN", place="000000")
    station.play("KCBS", message(text, text, text))
    eventually(trace.exists)
    station.play("KCBS", air.sent(*[national] * 3), VOICE, air.tone(4, 440))
    eventually(lambda: aired.exists() and aired.stat().st_size > 12 * 32000)
    assert trace.read_text().split() == ["EVI", "EAN"]
    station.play("KCBS", air.silence(1), EOMS)
    eventually(lambda: trace.read_text().split() == ["EVI", "EAN", "EVI"])
    for clip in (read_audio(aired), read_audio(again), station.dropped(2)[0]):
        read_back(clip, relayed(national))
        assert voice_of(clip) == 7


NATIONAL = header("EAN", place="000000")
UNENDED = air.clip(air.sent(*[NATIONAL] * 3), VOICE)


def is_live(station):
    return not station.listening._relaying.live[0].ended.is_set()


def test_a_new_header_on_its_source_ends_an_ean_and_is_itself_relayed(station):
    kcbs, _ = station.by_hand()
    kcbs.take(UNENDED)
    for block in np.array_split(message(*[header()] * 3), 40):
        kcbs.take(air.clip(block))
    national, alert = station.dispatched()
    read_back(national, relayed(NATIONAL))  # so none of the new header's bursts went out in it
    read_back(alert, relayed(header()))


def test_a_repeat_a_doubtful_header_or_another_sources_alert_does_not_end_an_ean(station):
    kcbs, kstn = station.by_hand()
    kcbs.take(UNENDED)
    kcbs.take(UNENDED)
    kcbs.take(air.clip(air.sent(header()), VOICE))
    kstn.take(air.clip(message(*[header()] * 3)))
    assert is_live(station)


@pytest.mark.parametrize("words", [("--dead-air", "5"), ("--squelched", "KCBS")])
def test_two_minutes_of_silence_end_an_ean(station, monkeypatch, words):
    monkeypatch.setattr(listener, "Watch", partial(Watch, clock=lambda: 0))
    kcbs, _ = station.by_hand(*words)
    kcbs.take(air.clip(air.silence(60), UNENDED.samples))
    kcbs.take(air.clip(air.silence(115)))
    assert is_live(station)
    kcbs.take(air.clip(air.silence(5)))
    assert not is_live(station)


def test_the_operator_can_end_an_ean(station):
    kcbs, _ = station.by_hand()
    kcbs.take(UNENDED)
    station.listening.reset()
    kcbs.take(air.clip(VOICE))
    [national] = station.dispatched()
    read_back(national, relayed(NATIONAL))


def test_with_the_portal_down_it_relays_and_the_log_waits_on_disk(station):
    station.start(pipes=["KCBS"])
    eventually(lambda: station.rack.store.get("relay rules"))
    station.stop()
    station.reachable(False)
    station.start(pipes=["KSTN"])
    station.play("KSTN", message(*[header()] * 3))
    station.dropped()
    station.stop()
    assert station.posts["heard/"] == []
    station.reachable(True)
    station.start(pipes=["KFIA"])
    assert station.heard(1)[0] == ("KSTN", "valid")


def test_a_copy_cut_short_gives_way_to_a_whole_one(station):
    kcbs, kstn = station.by_hand()
    opening = air.sent(*[header()] * 3)
    kstn.take(air.clip(opening))
    kcbs.take(air.clip(opening, message(*[header("RWT")] * 3)))
    kstn.take(air.clip(VOICE, EOMS))
    assert [voice_of(clip) for clip in station.dispatched()] == [2]


def test_a_stream_is_reconnected_after_it_fails_and_after_it_ends(station):
    answers = [(503, {}, b""), (200, {}, wav_bytes(air.clip(air.tone(1, 440))))]
    answers.append((200, {}, wav_bytes(air.clip(message(*[header()] * 3)))))
    station.portal.server.routes["/live"] = lambda _: answers.pop(0) if answers else (404, {}, b"")
    station.start("--listen", f"KCBS={station.portal.url}/live")
    assert station.heard(1) == [("KCBS", "valid")]


def test_a_command_as_a_source(station):
    (file := station.folder / "a.wav").write_bytes(wav_bytes(air.clip(message(*[header()] * 3))))
    station.start("--listen", f"KCBS=command:cat {shlex.quote(str(file))}")
    assert station.heard(1)[0] == ("KCBS", "valid")


def test_dead_air_and_a_lost_source_are_reported(station, monkeypatch):
    now = [0]
    monkeypatch.setattr(listener, "Watch", partial(Watch, clock=lambda: now[0]))
    kcbs, _ = station.by_hand("--dead-air", "2")
    kcbs.take(air.clip(air.silence(3)))
    kcbs.take(air.clip(air.tone(1, 440)))
    now[0] = 2
    kcbs.take(None)
    station.dispatched()
    assert station.states() == ["dead_air", "listening", "disconnected"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--listen http://tuner.example/?a=1", "NAME=WHERE"),
        ("--listen KCBS", "NAME=WHERE"),
        ("--listen KCBS=/no/such/pipe", "no file or pipe"),
        ("--listen KCBS=command:", "empty"),
        (f"--listen A={sys.executable} --listen A=-", "name of its own"),
        ("--listen portal=-", "other than portal"),
        ("--listen A=- --listen B=-", "standard input"),
        ("--listen A=- --squelched B", "--squelched names B"),
        ("--listen A=- --listen-rate 0", "0 Hz"),
        ("--listen A=- --dead-air nan", "--dead-air"),
    ],
)
def test_bad_options(words, cause):
    with pytest.raises(InputError, match=cause):
        Listening(options(*words.split()))
