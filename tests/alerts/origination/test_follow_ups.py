from datetime import timedelta

import pytest
import time_machine
from django.core import mail

from alerts.models import Alert
from alerts.origination.models import FalseAlert
from plans.models import Role
from plans.places.table import place_name
from tests.alerts.origination.helpers import act, revise
from tests.fixtures.alerts import draft, ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, make_member, signed_in


@pytest.fixture
def api(originator):
    return api_client(originator)


def send(api, draft):
    reply = act(api, draft["id"], "release", confirm=draft["event"])
    run_jobs()
    return Alert.objects.get(pk=reply.data["id"])


@pytest.mark.parametrize(
    ("kind", "event", "on_air", "ends_it"),
    [
        ("update", "FRW", True, True),
        ("repeat", "FRW", True, False),
        ("all_clear", "CEM", True, True),
        ("cancel", "FRW", False, True),
    ],
)
def test_each_follow_up_is_a_new_record(originator, api, kind, event, on_air, ends_it):
    first = ready(originator, text_es="Fuego. Salga ahora.", wea_short="Fire. Leave.")
    later = send(api, act(api, first.pk, "follow-ups", kind=kind).data)
    assert (later.state, later.event, later.has_audio) == ("ready", event, on_air)
    assert (later.reference, later.locations) == (first, first.locations)
    assert later.text_es
    assert later.header[:-9] != first.header[:-9]
    assert (first not in Alert.objects.active()) == ends_it
    assert act(api, first.pk, "follow-ups", kind="repeat").status_code == (409 if ends_it else 201)


@pytest.mark.parametrize("kind", ["update", "cancel", "all_clear"])
def test_ending_an_evacuation_needs_a_second_person_too(originator, api, kind):
    first = ready(originator, event="EVI")
    assert send(api, act(api, first.pk, "follow-ups", kind=kind).data).state == "awaiting_approval"


def test_a_false_alert_is_corrected_at_once_and_reported(originator, api, chair, reader):
    revise(second_person_events=["EVI", "CEM"])
    first = ready(originator, event="EVI", locations=["306067"])
    correction = act(api, first.pk, "false").data
    assert act(api, first.pk, "false").data["id"] == correction["id"]
    assert correction["text"].startswith("False alert. This is Sacramento County. The Evacuation")
    sent = send(api, correction)
    assert (sent.state, sent.event, sent.locations) == ("ready", "CEM", ["306067"])
    declared = FalseAlert.objects.get()
    assert declared.report_due - declared.discovered_at == timedelta(hours=24)
    assert any("due by" in message.body for message in mail.outbox if message.to == [chair.email])

    address = f"/api/v1/alerts/{first.pk}/report/"
    report = api.get(address).data
    assert report["to"] == "FCCOPS@fcc.gov"
    assert first.header in report["body"]
    assert sent.header in report["body"]
    assert api_client(reader).post(address).status_code == 403
    assert "Report the false" in signed_in(chair).get("/").text
    assert api.post(address).data["reported_at"]
    assert "Report the false" not in signed_in(chair).get("/").text


def test_an_edited_correction_loses_its_exemption_and_keeps_its_places(originator, api):
    first = ready(originator, event="EVI", locations=["306067"])
    address = f"/api/v1/alerts/{act(api, first.pk, 'false').data['id']}/"
    assert api.patch(address, {"locations": ["006067"]}).status_code == 400
    edited = api.patch(address, {"event": "NUW", "text": "Something else entirely."}).data
    assert send(api, edited).state == "awaiting_approval"


def test_a_drill_stays_practice_and_starts_no_clock(originator, api):
    correction = act(api, ready(originator, "practice").pk, "false").data
    assert send(api, correction).parsed_header.event == "DMO"
    assert not FalseAlert.objects.exists()


def test_who_may_not_follow_up(plan, originator, api, chair, outsider):
    first = ready(originator)
    other_agency = make_member(plan, Role.ORIGINATOR, official="chp-duty-officer")
    for user, status in ((other_agency, 403), (chair, 403), (outsider, 404)):
        assert act(api_client(user), first.pk, "follow-ups", kind="cancel").status_code == status
        assert act(api_client(user), first.pk, "false").status_code == status
    assert not FalseAlert.objects.exists()
    assert act(api, draft(originator).pk, "follow-ups", kind="cancel").status_code == 409
    colleague = make_member(plan, Role.ORIGINATOR, official="sacramento-sheriff")
    assert act(api_client(colleague), first.pk, "follow-ups", kind="cancel").status_code == 201


@pytest.mark.parametrize("cancelled", [0, 2])
def test_cancelling_an_alert_or_a_repeat_ends_them_all(originator, api, cancelled):
    sent = [ready(originator)]
    for _ in range(2):
        sent.append(send(api, act(api, sent[-1].pk, "follow-ups", kind="repeat").data))
    assert Alert.objects.active().count() == 3
    cancellation = send(api, act(api, sent[cancelled].pk, "follow-ups", kind="cancel").data)
    assert not Alert.objects.active().exists()
    assert cancellation.expires_at == sent[-1].expires_at


def test_a_correction_ends_the_updates_of_the_false_alert_too(originator, api, chair):
    first = ready(originator)
    send(api, act(api, first.pk, "follow-ups", kind="repeat").data)
    correction = act(api, first.pk, "false").data
    assert "correction has NOT been sent" in signed_in(chair).get("/banners/").text
    assert act(api, first.pk, "follow-ups", kind="update").status_code == 409
    sent = send(api, correction)
    assert list(Alert.objects.active()) == [sent]
    assert sent.ended_alerts.count() == 2
    assert "NOT been sent" not in signed_in(chair).get("/banners/").text


def test_a_failed_update_cannot_be_aired_after_the_cancellation(originator, api):
    first = ready(originator)
    update = send(api, act(api, first.pk, "follow-ups", kind="update").data)
    Alert.objects.filter(pk=update.pk).update(state="failed")
    send(api, act(api, first.pk, "follow-ups", kind="cancel").data)
    assert act(api, update.pk, "retry").status_code == 409
    assert "NOT SENT" not in signed_in(originator).get("/banners/").text


def test_a_repeat_keeps_the_words_and_the_end(originator, api):
    first = ready(originator, text="Stay away until [until].", duration_minutes=120)
    with time_machine.travel(first.expires_at - timedelta(minutes=29)):
        repeat = act(api, first.pk, "follow-ups", kind="repeat").data
    assert (repeat["text"], repeat["duration_minutes"]) == (first.text, 30)


def test_an_all_clear_cannot_be_partial_and_an_update_says_what_it_leaves_behind(originator, api):
    first = ready(originator, locations=["106067", "206067"], text_es="Refúgiese.")
    clear, update = (
        act(api, first.pk, "follow-ups", kind=k).data["id"] for k in ("all_clear", "update")
    )
    change = {"locations": ["106067"], "text": "Leave Folsom now."}
    assert api.patch(f"/api/v1/alerts/{clear}/", change).status_code == 400
    api.patch(f"/api/v1/alerts/{update}/", change)
    advice = " ".join(api.get(f"/api/v1/alerts/{update}/preview/").data["advice"])
    assert f"This ends the alert for {place_name('206067')}." in advice
    assert api.get(f"/api/v1/alerts/{update}/").data["stale"] == ["text_es"]


def test_a_correction_goes_wherever_an_update_took_the_false_alert(originator, api):
    first = ready(originator, locations=["106067"])
    update = act(api, first.pk, "follow-ups", kind="update").data
    send(api, api.patch(f"/api/v1/alerts/{update['id']}/", {"locations": ["906067"]}).data)
    assert act(api, first.pk, "false").data["locations"] == ["106067", "906067"]


def test_the_second_of_two_cancellations_is_a_conflict(originator, api):
    first = ready(originator)
    cancels = [act(api, first.pk, "follow-ups", kind="cancel").data["id"] for _ in range(2)]
    assert [act(api, one, "release", confirm="FRW").status_code for one in cancels] == [200, 409]
