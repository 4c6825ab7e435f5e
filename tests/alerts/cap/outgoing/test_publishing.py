import hashlib
from urllib.parse import urlsplit

from alerts.cap.incoming.relaying import judged
from alerts.cap.models import Published
from alerts.cap.outgoing import publishing
from codec.audio.reading import read_audio
from codec.receiver.read_back import holds_eas_codes
from tests.alerts.cap.messages import SLUG, cap_of
from tests.alerts.cap.outgoing.follow_ups import followed_up
from tests.codec.cap.documents import assert_passes_oasis_schema, xmlsec1_verifies
from tests.fixtures.alerts import ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in

RING = [[38.5, -121.5], [38.6, -121.5], [38.6, -121.4], [38.5, -121.5]]


def checked(alert, folder):
    data = cap_of(alert)
    assert_passes_oasis_schema(data)
    assert xmlsec1_verifies(
        data, Published.objects.get(alert=alert).certificate.certificate, folder
    )
    return judged(data)


def test_a_live_alert_is_a_signed_message_with_everything_in_it(originator, client, tmp_path):
    alert = ready(
        originator,
        text="Fire near Folsom & Galt, < 2 miles > the river.",
        text_es="Incendio en la montaña.",
        wea_short="Fire: leave",
        wea_long="Fire near Folsom: leave now",
        wea_short_es="Incendio: salga",
        wea_long_es="Incendio en Folsom: salga ya",
        shapes={"polygons": [RING], "circles": [[38.55, -121.45, 2]]},
        urgency="Expected",
        severity="Moderate",
        certainty="Likely",
    )
    result = checked(alert, tmp_path)
    assert result.outcome == "accepted"
    assert result.header.duplicate_key == alert.parsed_header.duplicate_key
    english, spanish = result.message.infos
    assert (english.urgency, english.severity, english.certainty) == (
        "Expected",
        "Moderate",
        "Likely",
    )
    assert english.parameter("EASText") == "Fire near Folsom & Galt, < 2 miles > the river."
    assert english.parameter("CMAMtext") == "Fire: leave"
    assert (spanish.description, spanish.parameter("CMAMtext")) == (
        alert.text_es,
        "Incendio: salga",
    )
    assert english.areas[0].polygons[0].startswith("38.5000,-121.5000 38.6000,-121.5000")
    assert english.areas[0].circles == ("38.5500,-121.4500 2.000",)

    (resource,) = english.broadcast_audio
    sound = client.get(urlsplit(resource.uri).path).content
    assert (len(sound), hashlib.sha1(sound).hexdigest()) == (resource.size, resource.digest)
    clip = read_audio(sound)
    assert abs(clip.seconds - alert.voice.seconds) < 0.3
    assert not holds_eas_codes(clip)


def test_a_template_gives_the_urgency_severity_and_certainty_unless_changed(originator):
    api = api_client(originator)
    grades = {"urgency": "Future", "severity": "Minor", "certainty": "Possible"}
    smoke = {"agency": "sacramento-county", "name": "Smoke", "event": "FRW", "text": "Smoke."}
    key = api.post(f"/api/v1/plans/{SLUG}/templates/", smoke | grades).data["key"]
    given = {"plan": SLUG, "mode": "live", "template": key, "locations": ["006067"]}
    draft = api.post("/api/v1/alerts/", given | {"certainty": "Likely"}).data["id"]
    api.post(f"/api/v1/alerts/{draft}/release/", {"confirm": "FRW"})
    run_jobs()
    info = judged(cap_of(draft)).message.primary_info
    assert (info.urgency, info.severity, info.certainty) == ("Future", "Minor", "Likely")


def test_follow_ups_refer_to_all_that_they_end(originator, tmp_path):
    alert = ready(originator)
    update = followed_up(originator, alert, "update")
    cancel = followed_up(originator, update, "cancel")
    first, second, third = (checked(each, tmp_path).message for each in (alert, update, cancel))
    assert (first.message_type, first.references) == ("Alert", ())
    assert (second.message_type, second.references) == ("Update", (first.reference,))
    assert (third.message_type, third.references) == ("Cancel", (second.reference, first.reference))
    # In the same minute the update's header was moved on, and its CAP must follow.
    assert judged(cap_of(update)).header.duplicate_key == update.parsed_header.duplicate_key


def test_a_cancellation_names_the_repeats_and_takes_them_off_the_feed(originator, client):
    alert = ready(originator)
    repeat = followed_up(originator, alert, "repeat")
    cancel = followed_up(originator, alert, "cancel")
    first, second, third = (judged(cap_of(each)).message for each in (alert, repeat, cancel))
    assert third.references == (second.reference, first.reference)
    feed = client.get(f"/public/{SLUG}/feed").text
    assert [str(each.pk) in feed for each in (alert, repeat, cancel)] == [False, False, True]


def test_a_repeated_correction_does_not_read_as_a_warning(originator, client):
    correction = followed_up(originator, ready(originator), "correction")
    again = followed_up(originator, correction, "repeat")
    assert judged(cap_of(again)).message.infos[0].response_types == ("AllClear",)
    shown = client.get(f"/public/{SLUG}/").context["bulletins"]
    assert {(each.title, each.in_effect) for each in shown} == {
        ("False alert: Fire Warning", False)
    }


def test_a_follow_up_names_its_alert_even_before_that_has_a_message(originator):
    alert = ready(originator)
    name = judged(cap_of(alert)).message.reference
    Published.objects.all().delete()
    correction = judged(cap_of(followed_up(originator, alert, "correction"))).message
    assert (correction.message_type, correction.references) == ("Update", (name,))
    assert correction.infos[0].response_types == ("AllClear",)


def test_practice_never_reaches_cap(originator, client):
    practice = ready(originator, "practice")
    publishing.publish.run(str(practice.pk))
    assert not Published.objects.exists()
    assert b"<entry" not in client.get(f"/public/{SLUG}/feed").content
    assert b"No alerts are in effect" in client.get(f"/public/{SLUG}/alerts.txt").content
    panel = f"/plans/{SLUG}/cap/feeds/alerts/{practice.pk}/"
    assert signed_in(originator).get(panel).status_code == 404


def test_running_the_job_again_changes_nothing(originator):
    alert = ready(originator)
    before = cap_of(alert)
    publishing.publish.run(str(alert.pk))
    assert cap_of(alert) == before


def test_a_message_that_cannot_be_made_is_reported(originator, chair, monkeypatch, mailoutbox):
    monkeypatch.setattr(publishing, "mp3_bytes", lambda clip: read_audio(b"no encoder"))
    alert = ready(originator)
    page = signed_in(chair).get(f"/plans/{SLUG}/cap/feeds/alerts/{alert.pk}/")
    assert "could not be made" in page.text
    assert "A CAP message failed" in [mail.subject for mail in mailoutbox]
