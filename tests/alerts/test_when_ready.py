from unittest import mock

import pytest

from alerts import when_ready
from alerts.delivery import feed
from alerts.delivery.models import Bulletin
from alerts.models import Alert
from alerts.schedule.sending import refuse_if_late
from codec.errors import InputError
from tests.alerts.origination.helpers import act, create
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client


def test_the_schedules_veto_comes_first_and_then_the_stations():
    assert when_ready.STEPS[:2] == (refuse_if_late, feed.publish)


@pytest.mark.parametrize(("mode", "calls"), [("live", 1), ("practice", 0)])
def test_only_a_live_alert_takes_the_steps(originator, monkeypatch, mode, calls):
    monkeypatch.setattr(when_ready, "STEPS", (step := mock.Mock(),))
    ready(originator, mode)
    assert step.call_count == calls


def test_a_step_that_refuses_undoes_those_before_it(originator, monkeypatch):
    refusal = mock.Mock(side_effect=InputError("Not now."))
    monkeypatch.setattr(when_ready, "STEPS", (*when_ready.STEPS, refusal))
    client = api_client(originator)
    act(client, create(client).data["id"], "release", confirm="FRW")
    run_jobs()
    assert Alert.objects.values_list("state", "failure").get() == ("failed", "Not now.")
    assert not Bulletin.objects.exists()
