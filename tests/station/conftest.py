"""A mock portal on loopback, so that the rack's tests can stage any order of events."""

import json
from datetime import UTC, datetime, timedelta
from urllib.parse import parse_qs, urlsplit

import pytest

from codec.same.header import Header
from station.portal import Portal
from station.rack import Rack
from tests.alerts.outbound.mock_server import mock_server

JSON = {"Content-Type": "application/json"}


def reply(body, status=200):
    return status, JSON, json.dumps(body).encode()


class MockPortal:
    def __init__(self, server):
        self.server, self.url, self.feed, self.reports = server, server.url, [], []
        self.now = datetime.now(UTC)
        self.route("heartbeat/", self._heartbeat)
        self.route("messages/", self._messages)

    def route(self, path, answer):
        self.server.routes[f"/api/v1/station/{path}"] = answer

    def publish(self, event="EVI", *, priority=3, relay=None, **changes):
        number = len(self.feed) + 1
        header = Header.build(
            originator="CIV",
            event=event,
            locations=[f"006{2 * number + 1:03}"],
            duration_minutes=60,
            issued_at=self.now,
            sender="KFBK",
        )
        decision = {"decision": "must_carry", "reason": "The plan says so.", "automatic": True}
        urgency = {"priority": priority, "severity": 1, "preempt": event == "EAN", "deadline": None}
        message = {
            "cursor": str(number),
            "alert": f"a{number}",
            "kind": "alert",
            "header": str(header),
            "event": event,
            "visual_text": "An alert has been issued.",
            "text": "Leave now.",
            "expires_at": (self.now + timedelta(hours=1)).isoformat(),
            "withdraws": [],
            "audio_url": f"https://portal.example/api/v1/station/messages/a{number}/audio/",
            "relay": decision | urgency | (relay or {}),
        } | changes
        self.feed.append(message)
        self.route(f"messages/a{number}/audio/", (200, {}, b"audio %d" % number))
        self.route(f"messages/a{number}/acknowledgements/", self._acknowledge)
        return message

    def statuses(self, alert):
        return [report["status"] for name, report in self.reports if name == alert]

    def _heartbeat(self, seen):
        station = {"station": "KFBK", "plan": "test", "interval_seconds": 60}
        return reply(station | {"time": self.now.isoformat()})

    def _messages(self, seen):
        after = parse_qs(urlsplit(seen.path).query)["after"][0].replace("current", "0")
        page = {"results": self.feed[int(after) :], "cursor": str(len(self.feed)), "more": False}
        return reply(page)

    def _acknowledge(self, seen):
        self.reports.append((seen.path.split("/")[-3], json.loads(seen.body)))
        return reply({}, 201)


@pytest.fixture
def portal():
    with mock_server() as server:
        yield MockPortal(server)


@pytest.fixture
def start_rack(portal, tmp_path):
    """Each call is a restart: a new client over the same state folder."""
    racks = []

    def start(*sinks, **options):
        if racks:
            racks[-1].store.close()
        racks.append(Rack(Portal(portal.url, "token"), tmp_path / "state", sinks, **options))
        return racks[-1]

    return start
