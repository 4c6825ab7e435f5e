from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts.delivery import shell
from alerts.delivery.tasks import check_alarms
from plans.tokens.issuing import revoke
from tests.alerts.delivery.conftest import FEED, send
from tests.fixtures.alerts import member
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client

HEARTBEAT = "/api/v1/station/heartbeat/"


@pytest.fixture
def after():
    """Moves the clock on, and runs the periodic check twice."""
    with time_machine.travel(timezone.now(), tick=False) as clock:

        def wait(minutes):
            clock.shift(timedelta(minutes=minutes))
            check_alarms()
            check_alarms()
            run_jobs()

        yield wait


def notices(user):
    return [notice.text for notice in shell.attention(member(user))]


def test_a_quiet_key_station_raises_one_alarm_each_time(
    plan, station, chair, operator, reader, after, mailoutbox
):
    ordinary = api_client(plan.participants.get(call_sign="DEMO01"))
    for client in (station, ordinary):
        assert client.post(HEARTBEAT, {"client": "rack"}).json()["interval_seconds"] == 60
    after(4)
    assert notices(chair) == []
    after(2)
    assert [text[:32] for text in notices(chair)] == ["Key station KFBK has gone quiet."]
    assert (notices(operator), notices(reader)) == (notices(chair), [])
    assert sorted(mail.to[0] for mail in mailoutbox) == [chair.email, operator.email]
    station.post(HEARTBEAT)
    assert notices(chair) == []
    after(6)
    assert len(mailoutbox) == 4
    revoke(station.token, chair)
    after(0)
    assert notices(chair) == []


def test_an_unacknowledged_must_carry_alert_raises_an_alarm(
    plan, station, originator, after, mailoutbox
):
    alert = send(plan, author=originator)
    send(plan, "AVA")
    after(1)
    assert notices(originator) == []
    after(1.5)
    (notice,) = notices(originator)
    assert "KFBK has not acknowledged Evacuation Immediate" in notice
    assert [(m.to, str(alert.pk) in m.body) for m in mailoutbox] == [([originator.email], True)]
    station.post(f"{FEED}{alert.pk}/acknowledgements/", {"status": "received"})
    assert notices(originator) == []
    after(1)
    assert notices(originator) == []


def test_an_operator_is_told_what_is_still_to_be_aired(plan, station, operator):
    alert = send(plan)
    assert notices(operator) == [
        "KFBK must carry Evacuation Immediate, and has not reported airing it."
    ]
    station.post(f"{FEED}{alert.pk}/acknowledgements/", {"status": "aired"})
    assert notices(operator) == []


def test_all_silent_stations_share_one_notice_with_their_hotlines(plan, station, originator, after):
    second = api_client(plan.participants.get(call_sign="KEDR"))
    for client in (station, second):
        client.post(HEARTBEAT)
    send(plan, author=originator)
    send(plan, author=originator, locations=["306067"])
    after(6)
    (notice,) = notices(originator)
    for call_sign, line in zip(("KEDR", "KFBK"), sorted(notice.splitlines()), strict=True):
        assert line.startswith(f"Key station {call_sign} has")
        assert plan.in_force().document.station(call_sign).hotlines[0] in line
