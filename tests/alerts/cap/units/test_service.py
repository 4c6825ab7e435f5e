"""Polls as each make is reported to, from the address that its page gives."""

import logging
import re
from datetime import timedelta
from html import unescape

import pytest
import time_machine
from django.db import OperationalError
from django.utils import timezone

from alerts.cap.incoming.models import Trust
from alerts.cap.models import FeedPin, Fetch, Unit
from alerts.cap.outgoing import changes
from alerts.origination.automatic import release_test
from codec.cap.feeds import ATOM, read_feed
from codec.cap.parsing import parse_xml
from eas_portal.log_lines import LineFormatter
from plans.revisions.install import install_plan
from tests.alerts.cap.messages import SLUG, arrives, cap_of
from tests.alerts.cap.outgoing.follow_ups import followed_up
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import bundled_document, signed_in

REST = "IPAWSOPEN_EAS_SERVICE/rest"
UNITS = f"/plans/{SLUG}/cap/units/"


def service_of(plan, call_sign):
    pin = FeedPin.objects.get_or_create(plan=plan, call_sign=call_sign)[0].pin
    return f"/public/{SLUG}/stations/{call_sign}/pin/{pin}/{REST}"


def id_of(response):
    return parse_xml(response.content).findtext(f"{{{ATOM}}}id")


@pytest.mark.parametrize("page", ["stations/KFBK/", "whole-plan/"])
def test_each_make_gets_from_its_address_to_the_signed_alert(chair, originator, client, page):
    document = bundled_document()
    install_plan(document.with_records([document.settings.replace(public_alert_page=False)]))
    alert, steps = ready(originator), signed_in(chair).get(UNITS + page).text
    sage, easycap, dasdec = map(unescape, re.findall(r'cap-address">([^<]+)<', steps))
    assert "://" not in sage
    for address in (f"http://{sage}/{REST}/update", f"{easycap}/update"):
        update = client.get(address)
        assert (read_feed(update.content).entries, id_of(update)) == ((), dasdec)
    feed = read_feed(client.get(dasdec).content)
    (entry,) = feed.entries
    assert (entry.event, entry.states) == ("FRW", ("06",))
    assert feed.updated == read_feed(update.content).updated
    assert client.get(entry.link).content == cap_of(alert)
    for address in (f"{easycap}/update", dasdec, entry.link):
        assert client.get(address.replace("/pin/", "/pin/0")).status_code == 403


def test_a_pin_in_the_query_is_carried_to_each_next_address(plan, originator, client):
    alert, pin = ready(originator), FeedPin.objects.create(plan=plan, call_sign="KFBK").pin
    update = client.get(f"/public/{SLUG}/stations/KFBK/{REST}/update", {"pin": pin})
    (entry,) = read_feed(client.get(id_of(update)).content).entries
    assert client.get(entry.link).content == cap_of(alert)


def test_a_national_message_is_listed_under_the_plans_states(plan, messages, client):
    national = messages.make(event="NPT", originator="PEP", places=["000000"])
    arrives(plan, national, Trust.NATIONAL)
    (entry,) = read_feed(client.get(f"/public/{SLUG}/{REST}/feed").content).entries
    assert {"00", "06"} <= set(entry.states)


def test_updated_moves_exactly_when_the_feed_changes(plan, kfbk, originator, client):
    document = bundled_document()
    far = next(s.key for s in document.participants if "006067" not in document.service_area(s))
    services = {"plan": f"/public/{SLUG}/{REST}"} | {s: service_of(plan, s) for s in ("KFBK", far)}
    seen = {}

    def moved():
        names = set()
        for name, service in services.items():
            updated = read_feed(client.get(f"{service}/update").content).updated
            entries = read_feed(client.get(f"{service}/feed").content).entries
            before, listed = seen.setdefault(name, (updated, entries))
            assert (updated != before) == (entries != listed), name
            if updated != before:
                assert int(updated.timestamp()) > int(before.timestamp())
                names.add(name)
            seen[name] = updated, entries
        return names

    with time_machine.travel(timezone.now() + timedelta(minutes=1), tick=False) as clock:
        assert moved() == set()
        alert = ready(originator)
        assert moved() == {"plan", "KFBK"}
        weekly = {"event": "RWT", "locations": ["006067"], "duration_minutes": 15}
        release_test(plan, **weekly, sender="KFBK", station=kfbk, for_station_only=True)
        assert moved() == set()  # released, but not yet ready
        run_jobs()
        assert moved() == {"KFBK"}  # within the very same second
        clock.shift(60)
        ready(originator, mode="practice")
        install_plan(document.with_records([document.settings.replace(notice="Reworded.")]))
        assert moved() == set()
        followed_up(originator, alert, "cancel")
        assert moved() == {"plan", "KFBK"}
        clock.shift(timedelta(minutes=20))
        assert moved() == {"KFBK"}
        clock.shift(timedelta(hours=1))
        assert (moved(), moved()) == ({"plan", "KFBK"}, set())


def test_a_unit_is_served_when_nothing_can_be_written(plan, originator, client, monkeypatch):
    def full(*_, **__):
        raise OperationalError("database or disk is full")

    service, alert = service_of(plan, "KFBK"), ready(originator)
    monkeypatch.setattr(changes, "_replace", full)
    monkeypatch.setattr(Unit.objects, "bulk_create", full)
    monkeypatch.setattr(Fetch.objects, "get_or_create", full)
    (entry,) = read_feed(client.get(f"{service}/feed").content).entries
    assert client.get(entry.link).content == cap_of(alert)


def test_one_stations_address_does_not_give_anothers_own_test(plan, kfbk, client):
    weekly = {"event": "RWT", "locations": ["006067"], "duration_minutes": 15, "sender": "KFBK"}
    test = release_test(plan, **weekly, station=kfbk, for_station_only=True)
    run_jobs()
    answers = [client.get(f"{service_of(plan, s)}/eas/{test.pk}") for s in ("KFBK", "KSTE")]
    assert [answer.status_code for answer in answers] == [200, 404]


def test_the_pin_is_in_no_log_line(plan, client, caplog):
    caplog.set_level(logging.INFO)
    caplog.handler.setFormatter(LineFormatter())
    service, pin = service_of(plan, "KFBK"), FeedPin.objects.get().pin
    client.handler.enforce_csrf_checks = True
    for path in (
        f"{service}/update",
        f"{service}/mistyped",
        service.replace("KFBK", "KSTE") + "/feed",
    ):
        client.get(path)
        client.post(path)
    assert ("pin/<slug:pin>/" in caplog.text, pin in caplog.text) == (True, False)
