import uuid

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from alerts.models import Alert
from alerts.origination.follow_ups import follow_up
from plans.models import Role
from plans.places.table import counties_of
from tests.fixtures.alerts import FIRE, draft, member, ready, released
from tests.fixtures.people import make_member, signed_in

PLAN = "/plans/sacramento-sierra/"


def form(**changes):
    rest = {"urgency": "Immediate", "severity": "Severe", "certainty": "Observed"}
    return {"draft": uuid.uuid4()} | FIRE | rest | changes


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"locations": []}, "Choose at least one place"),
        ({"locations": ["006113"]}, "not one of the available choices"),
        ({"locations": [""]}, "not one of the available choices"),
        ({"event": "EAN"}, "not one of the available choices"),
        ({"text": "Keep these words. " * 150}, "120"),
        ({"text": "Keep these words. " * 300}, "at most 4000"),
        ({"shapes": "{"}, "valid JSON"),
        ({"shapes": "[1]"}, "Draw it"),
        ({"shapes": '{"circles": [[95, 0, 1]]}'}, "latitude"),
    ],
)
def test_a_bad_form_keeps_what_was_typed_and_says_what_to_change(originator, changes, words):
    typed = form(**{"text": "Keep these words."} | changes)
    reply = signed_in(originator).post(PLAN + "compose/live/", typed)
    assert reply.status_code == 400
    assert words in reply.text
    assert typed["text"] in reply.text


def test_a_form_sent_twice_makes_one_draft(originator):
    client, typed = signed_in(originator), form()
    assert len({client.post(PLAN + "compose/live/", typed).url for _ in range(2)}) == 1
    assert Alert.objects.count() == 1


def test_a_form_cannot_take_over_another_draft_or_change_its_mode(plan, originator):
    typed = form(draft=draft(originator, "practice").pk)
    assert signed_in(originator).post(PLAN + "compose/live/", typed).status_code == 403
    other = signed_in(make_member(plan, Role.ORIGINATOR))
    assert other.post(PLAN + "compose/practice/", typed).status_code == 403


def test_only_what_the_official_may_alert_is_offered(originator):
    page = signed_in(originator).get(PLAN + "compose/live/").text
    assert 'value="006067" checked' in page
    for beyond in ("006113", "006000", '"TOR"', '"EAN"'):
        assert beyond not in page


def test_a_failed_alert_is_on_every_page_of_those_who_can_act(originator, chair, reader):
    alert = released(originator)
    Alert.objects.update(state="failed", failure="The disk is full.")
    for user in (originator, chair):
        assert "NOT SENT" in signed_in(user).get(PLAN + "alerts/").text
    assert "The disk is full." in signed_in(originator).get(alert.get_absolute_url()).text
    assert signed_in(reader).post(f"/alerts/{alert.pk}/retry/").status_code == 403
    signed_in(chair).post(f"/alerts/{alert.pk}/retry/")
    assert Alert.objects.get().state == "released"


def test_the_log_filters_exports_and_takes_a_fixed_number_of_queries(originator):
    client = signed_in(originator)

    def queries():
        with CaptureQueriesContext(connection) as captured:
            client.get(PLAN + "alerts/")
        return len(captured)

    released(originator, text="=1+1 Leave.")
    few = queries()
    for _ in range(4):
        released(originator, "practice", event="CEM")
    assert queries() == few
    assert len(client.get(PLAN + "alerts/?q=civil").context["page"]) == 4
    rows = b"".join(client.get(PLAN + "alerts/?mode=live&csv=1").streaming_content).decode()
    assert len(rows.splitlines()) == 2
    assert ",=1+1" not in rows


def test_the_tones_come_only_as_a_download(originator):
    alert, client = ready(originator), signed_in(originator)
    assert "autoplay" not in client.get(alert.get_absolute_url()).text
    for file_type, media in (("wav", "audio/wav"), ("mp3", "audio/mpeg")):
        reply = client.get(f"/alerts/{alert.pk}/audio.{file_type}")
        assert reply["Content-Type"] == media
        assert reply["Content-Disposition"].startswith("attachment")
    assert client.get(f"/alerts/{draft(originator).pk}/audio.wav").status_code == 404


def test_an_edited_message_does_not_leave_phones_with_the_old_one(originator):
    first = released(originator, wea_short="Fire. Leave.")
    edit = f"/alerts/{follow_up(member(originator), first, 'all_clear').pk}/edit/"
    client = signed_in(originator)
    shown = {field.name: field.value() or "" for field in client.get(edit).context["form"]}
    client.post(edit, shown | {"text": "Only the north side may go home."})
    assert Alert.objects.get(kind="all_clear").wea_long == "Only the north side may go home."


def test_every_part_of_a_split_update_can_be_sent(statewide):
    update, client = (
        follow_up(member(statewide), released(statewide), "update"),
        signed_in(statewide),
    )
    wider = [county.code for county in counties_of("CA")[:40]]
    client.post(f"/alerts/{update.pk}/edit/", form(locations=wider, step="split"))
    rest = Alert.objects.filter(released_at=None).exclude(pk=update.pk).get()

    def send(part):
        part.refresh_from_db()
        confirmed = {"confirm": "FRW", "fingerprint": part.fingerprint}
        confirmed["acknowledge"] = ["wide_area", "town_outside"]  # the words name only Folsom
        return client.post(f"/alerts/{part.pk}/release/", confirmed, follow=True).text

    first_page = send(update)
    send(rest)
    assert sorted(code for one in Alert.objects.active() for code in one.locations) == wider
    assert "Another part has NOT been sent" in first_page
