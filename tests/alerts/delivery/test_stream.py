"""The stream, through the real ASGI application, with the test as the web server."""

import asyncio
import json
import re

import pytest
from django.db import connection

from alerts.delivery import feed
from alerts.delivery.streaming import hub as hub_module
from eas_portal.asgi import application
from plans.tokens.issuing import revoke
from tests.alerts.delivery.conftest import FEED, run, send
from tests.fixtures.alerts import member
from tests.fixtures.people import api_client
from tests.plans.revisions.test_approval import publish as publish_revision
from tests.plans.revisions.test_approval import sign_all
from tests.plans.revisions.test_handover import rename

pytestmark = pytest.mark.django_db(transaction=True)


class Connection:
    def __init__(self, client, path="/api/v1/station/stream/", stalled=False, **headers):
        headers = {"authorization": f"Bearer {client.secret}", "host": "localhost"} | headers
        scope = {
            "type": "http",
            "http_version": "1.1",
            "method": "GET",
            "path": path,
            "query_string": b"",
            "headers": [(k.replace("_", "-").encode(), v.encode()) for k, v in headers.items()],
        }
        self.body, self.stalled, self.inbox = b"", stalled, asyncio.Queue()
        self.task = asyncio.create_task(application(scope, self.inbox.get, self._send))

    async def _send(self, message):
        self.status = message.get("status") or self.status
        self.body += bytes(message.get("body", b""))
        if self.stalled and self.alerts:
            await asyncio.Future()

    @property
    def alerts(self):
        return [json.loads(data)["alert"] for data in re.findall(rb"^data: (.*)$", self.body, re.M)]

    @property
    def last_id(self):
        return re.findall(rb"^id: (.*)$", self.body, re.M)[-1].decode()

    async def close(self):
        self.inbox.put_nowait({"type": "http.disconnect"})
        await self.task


async def until(check):
    async with asyncio.timeout(60):
        while not check():
            await asyncio.sleep(0.01)


async def in_django(function, *args, **kwargs):
    def call():
        try:
            return function(*args, **kwargs)
        finally:
            connection.close()

    return await asyncio.to_thread(call)


async def publish(plan, minutes):
    return str((await in_django(send, plan, minutes=minutes)).pk)


def test_messages_are_pushed_and_a_new_connection_resumes(plan, station, monkeypatch):
    monkeypatch.setattr(hub_module, "POLL_SECONDS", 600)  # only the bell can bring them

    async def scenario():
        first = Connection(station)
        await until(lambda: hub_module.hub.streams)
        pushed = await publish(plan, 15)
        await until(lambda: first.alerts)
        await first.close()
        missed = await publish(plan, 30)
        second = Connection(station, last_event_id=first.last_id)
        later = await publish(plan, 45)
        await until(lambda: len(second.alerts) > 1)
        await second.close()
        assert (first.alerts, second.alerts) == ([pushed], [missed, later])
        await until(lambda: not hub_module.hub.streams)

    run(scenario())


def test_a_stalled_stream_delays_nobody_and_is_dropped(plan, kfbk, station, monkeypatch):
    monkeypatch.setattr(hub_module, "MAX_UNSENT", 1)
    other = api_client(kfbk)

    async def scenario():
        stalled, healthy = Connection(other, stalled=True), Connection(station)
        await until(lambda: len(hub_module.hub.streams) == 2)
        for minutes in (15, 30, 45):
            newest = await publish(plan, minutes)
            await until(lambda newest=newest: newest in healthy.alerts)
        await until(lambda: len(hub_module.hub.streams) == 1)
        assert (len(stalled.alerts), len(healthy.alerts)) == (1, 3)

    run(scenario())


def test_revoking_a_token_ends_its_stream_and_no_other(plan, kfbk, station, chair, monkeypatch):
    monkeypatch.setattr(hub_module, "POLL_SECONDS", 0.02)
    monkeypatch.setattr(hub_module, "KEEP_ALIVE_SECONDS", 0)
    other = api_client(kfbk)

    async def scenario():
        revoked, kept = Connection(station), Connection(other)
        await until(lambda: b": alive" in revoked.body and b": alive" in kept.body)
        await in_django(revoke, station.token, chair)
        await until(revoked.task.done)
        again = Connection(station)
        await again.task
        assert (again.status, kept.task.done()) == (401, False)

    run(scenario())


def test_a_renamed_station_reconnects_and_keeps_its_webhooks(plan, kfbk, station, chair):
    webhook, head = kfbk.webhooks.create(url="https://hooks.example/"), member(chair)

    def change_call_sign():
        rename(head, "KFBK", "KNEW")
        publish_revision(head, sign_all(head), None, "")

    async def scenario():
        before = Connection(station)
        await until(lambda: hub_module.hub.streams)
        await in_django(change_call_sign)
        await until(before.task.done)

    run(scenario())
    webhook.refresh_from_db()
    assert webhook.participant.call_sign == "KNEW"


def test_a_client_far_behind_gets_a_page_and_comes_back(plan, station, monkeypatch):
    monkeypatch.setattr(feed.read, "__defaults__", ("0", 1))
    first, _ = send(plan), send(plan, minutes=30)

    async def scenario():
        behind = Connection(station, last_event_id="0")
        await until(behind.task.done)
        assert behind.alerts == [str(first.pk)]

    run(scenario())


def test_audio_is_the_same_through_the_handoff(plan, station):
    path = f"{FEED}{send(plan).pk}/audio/"
    expected = station.get(path).getvalue()

    async def scenario():
        download = Connection(station, path)
        await download.task
        assert download.body == expected

    run(scenario())
