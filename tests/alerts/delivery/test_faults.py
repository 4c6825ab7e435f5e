"""Real processes are killed at each step from release to delivery, and the broker is lost.

Whatever happens, each released alert must reach each station's feed exactly once.
"""

import json
import os
import random
import signal
import sys
import threading
from collections import Counter
from contextlib import ExitStack, contextmanager, suppress

import httpx
import pytest
import redis

from station.dispatcher import acknowledgement_path
from station.portal import Portal as StationClient
from station.portal import PortalDown
from tests.alerts.delivery.faulty import STEPS
from tests.alerts.outbound.mock_server import mock_server
from tests.fixtures.processes import Portal, eventually

pytestmark = [pytest.mark.processes, pytest.mark.timeout(900)]

FAULTY = (sys.executable, "-m", "tests.alerts.delivery.faulty")
NO_SECOND_FACTOR = {"EAS_LIVE_NEEDS_SECOND_FACTOR": "false"}
IMPATIENT = {"EAS_JOB_LEASE_SECONDS": "0.4", "EAS_SWEEP_SECONDS": "0.1", "CELERY_SKIP_CHECKS": "1"}
FOLLOWED = ("KFBK", "KTHU", "DEMO01")


def persistently(request):
    """As a client would: the same request, until a server is there to answer it."""

    def answer():
        with suppress(httpx.TransportError):
            return [request().raise_for_status().json()]

    return eventually(answer)[0]


class Follower(threading.Thread):
    """Keeps every message that the stream gives it, repeats included, and acknowledges each."""

    def __init__(self, portal, call_sign):
        super().__init__(daemon=True)
        self.client = StationClient(portal.url, portal.credentials["stations"][call_sign]["token"])
        self.api, self.cursor, self.alerts = portal.api(call_sign), "0", []
        self.connections, self.finished = 0, threading.Event()

    def run(self):
        while not self.finished.wait(0.05):
            with suppress(PortalDown):
                self._follow()

    def _follow(self):
        for number, message in enumerate(self.client.stream(self.cursor)):
            self.connections += number == 0
            if message:
                path = acknowledgement_path(message["alert"])
                persistently(lambda path=path: self.api.post(path, json={"status": "received"}))
                self.cursor = message["cursor"]
                self.alerts.append(message["alert"])


class Trial:
    def __init__(self, portal, receiver):
        self.portal, self.receiver, self.released = portal, receiver, []
        self.official = portal.api("originator")
        self.followers = [Follower(portal, call_sign) for call_sign in FOLLOWED]
        portal.api("KFBK").post("station/webhooks/", json={"url": receiver.url}).raise_for_status()
        for follower in self.followers:
            follower.start()

    def draft(self):
        turn, step = divmod(len(self.released), 30)  # so that no two headers are duplicates
        body = {
            "plan": "sacramento-sierra",
            "mode": "live",
            "event": ("FRW", "CEM", "HMW", "SPW")[turn],
            "locations": ["006067"],
            "duration_minutes": 60 + 30 * step,
            "text": "Leave now.",
        }
        self.released.append(persistently(lambda: self.official.post("alerts/", json=body))["id"])
        return self.released[-1], body["event"]

    def release(self, alert, event):
        path = f"alerts/{alert}/release/"
        persistently(lambda: self.official.post(path, json={"confirm": event}))

    def await_delivery(self):
        eventually(lambda: all(set(f.alerts) >= set(self.released) for f in self.followers))

    def pid(self, role):
        return int((self.portal.folder / f"{role}.pid").read_text())

    def kill_at(self, step, victim, alerts_in_flight):
        drafts = [self.draft() for _ in range(alerts_in_flight)]
        before, planted = self.pid(victim), self.portal.folder / "planted"
        connections = [follower.connections for follower in self.followers]
        planted.write_text(victim)
        planted.rename(self.portal.folder / step)
        for draft in drafts:
            self.release(*draft)
        eventually(lambda: self.pid(victim) != before)  # the fault really struck
        self.await_delivery()
        if victim == "web":
            pairs = list(zip(self.followers, connections, strict=True))
            eventually(lambda: all(f.connections > earlier for f, earlier in pairs))

    def lose_the_brokers_contents(self, server):
        draft, worker = self.draft(), self.pid("worker")
        with redis.Redis.from_url(server.url) as broker:
            os.kill(worker, signal.SIGSTOP)
            try:
                # Ends the worker's pending read, so that the message stays in the broker.
                for client in broker.client_list():
                    if client["cmd"] == "brpop":
                        broker.client_kill_filter(_id=client["id"])
                self.release(*draft)
                assert broker.llen("eas-portal")
                broker.flushall()
            finally:
                os.kill(worker, signal.SIGCONT)
        self.await_delivery()

    def check(self):
        self.release(*self.draft())
        self.await_delivery()
        once = Counter(self.released)
        stations = self.portal.credentials["stations"]
        feeds = {name: self._whole_feed(one["token"]) for name, one in stations.items()}
        assert len(feeds) > 30
        assert all(Counter(feed) == once for feed in feeds.values())
        assert [follower.alerts for follower in self.followers] == [feeds["KFBK"]] * len(FOLLOWED)
        for alert in self.released:
            assert self.official.get(f"alerts/{alert}/").json()["state"] == "ready"
        eventually(lambda: len(self._posted()) >= len(once))
        assert Counter(self._posted().values()) == once  # one webhook-id for each, however often

    def _whole_feed(self, token):
        bearer = {"Authorization": f"Bearer {token}"}
        page, alerts = {"cursor": "0", "more": True}, []
        while page["more"]:
            page = self.official.get(
                f"station/messages/?after={page['cursor']}", headers=bearer
            ).json()
            alerts += [message["alert"] for message in page["results"]]
        return alerts

    def _posted(self):
        seen = [each for each in self.receiver.seen if each.body.endswith(b"}}")]
        return {each.headers["webhook-id"]: json.loads(each.body)["data"]["alert"] for each in seen}


@contextmanager
def trial_of(folder, **environment):
    with ExitStack() as stack:
        receiver = stack.enter_context(mock_server())
        receiver.routes["/"] = (204, {}, b"")
        settings = IMPATIENT | NO_SECOND_FACTOR | environment
        settings["EAS_ALLOWED_NETWORKS"] = "127.0.0.1/32"
        portal = stack.enter_context(Portal(folder, FAULTY, **settings))
        portal.serve()
        trial = Trial(portal, receiver)
        for follower in trial.followers:
            stack.callback(follower.finished.set)
        stack.callback(lambda: print(portal.output[-5000:]))
        trial.release(*trial.draft())
        trial.await_delivery()
        yield trial
        trial.check()


def seeded(faults, seed):
    """The faults in a seeded order, some with a second alert on its way at the same time."""
    chance = random.Random(seed)
    return [(*fault, chance.choice([1, 1, 1, 2])) for fault in chance.sample(faults, len(faults))]


def test_embedded_through_42_kills(tmp_path):
    faults = [(step, "web") for step in STEPS] * 3
    assert len(faults) == 42
    with trial_of(tmp_path) as trial:
        for fault in seeded(faults, 1):
            trial.kill_at(*fault)


def test_scaled_out_through_56_kills_and_8_broker_faults(tmp_path, postgres_url, redis_server):
    faults = [(step, victim) for step in STEPS for victim in ("web", "worker")] * 2
    assert len(faults) == 56
    with trial_of(tmp_path, DATABASE_URL=postgres_url, REDIS_URL=redis_server.url) as trial:
        for fault in seeded(faults, 2):
            trial.kill_at(*fault)
        for _ in range(4):
            trial.lose_the_brokers_contents(redis_server)
        for _ in range(4):
            draft = trial.draft()
            redis_server.stop()
            trial.release(*draft)
            trial.await_delivery()  # with no broker at all
            redis_server.start()
