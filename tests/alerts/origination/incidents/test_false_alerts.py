"""A false-alert mark takes a confirmation, and can be withdrawn until its correction is sent."""

import pytest
from django.core import mail

from alerts.models import Alert
from alerts.origination.models import FalseAlert
from tests.alerts.origination.helpers import act
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in

REASON = "It was a stray click."


@pytest.fixture
def api(originator):
    return api_client(originator)


def test_one_click_marks_nothing(originator):
    alert, page = ready(originator), signed_in(originator)
    asked = page.post(f"/alerts/{alert.pk}/follow-up/", {"kind": "correction"}, follow=True)
    assert "Was this a false alert?" in asked.text
    assert (FalseAlert.objects.count(), Alert.objects.count()) == (0, 1)
    page.post(f"/alerts/{alert.pk}/false/")
    assert (FalseAlert.objects.count(), Alert.objects.count()) == (1, 2)


def test_a_withdrawal_is_logged_and_the_alert_carries_on(plan, api, originator, chair):
    alert = ready(originator)
    correction = act(api, alert.pk, "false").data["id"]
    assert act(api, alert.pk, "false/withdraw", reason="Oops").status_code == 400
    assert act(api, alert.pk, "false/withdraw", reason=REASON).status_code == 200
    assert plan.journal.get(action="alert.false_withdrawn").details["reason"] == REASON
    assert act(api, correction, "release", confirm="CEM").status_code == 404
    assert "false" not in signed_in(chair).get("/").text.partition("<main")[2].lower()
    assert act(api, alert.pk, "follow-ups", kind="update").status_code == 201
    assert act(api, alert.pk, "false/withdraw", reason=REASON).status_code == 409
    act(api, alert.pk, "false")
    run_jobs()
    told = [one.subject.partition(":")[0] for one in mail.outbox if one.to == [chair.email]]
    assert sorted(told) == ["False alert", "False alert", "Not a false alert"]


def test_it_cannot_be_withdrawn_once_the_correction_is_sent(api, originator):
    alert = ready(originator)
    act(api, act(api, alert.pk, "false").data["id"], "release", confirm="CEM")
    assert act(api, alert.pk, "false/withdraw", reason=REASON).status_code == 409
    assert "It was not false" not in signed_in(originator).get(alert.get_absolute_url()).text
    assert FalseAlert.objects.exists()
