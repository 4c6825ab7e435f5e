"""Editing one version leaves the others stale, until each is rewritten, confirmed or dropped."""

import pytest

from alerts.models import Alert
from alerts.origination.drafts import save_draft
from alerts.rendering.voices import store_voice
from codec.audio.clip import Clip
from tests.alerts.origination.helpers import act, create, from_template, patch, preview, warnings_of
from tests.fixtures.alerts import member
from tests.fixtures.people import signed_in

CHLORINE = "This is [agency]. Chlorine leak in [where]. Evacuate now. Stay out until [until]."
BOTH = {"text": "Fire near Galt. Leave now.", "text_es": "Incendio cerca de Galt. Salga ahora."}


@pytest.fixture
def record(originator):
    def attach(alert):
        stored = Alert.objects.get(pk=alert["id"])
        save_draft(member(originator), stored, {"recording": store_voice(Clip.silence(2, 8000))})

    return attach


def test_a_text_given_over_a_template_is_held_until_the_versions_agree(api):
    alert = from_template(api, "shelter", event="HMW", blanks={"where": "Elk Grove"}, text=CHLORINE)
    assert {"text_es", "wea_short", "wea_short_es"} <= set(alert["stale"])
    assert alert["wea_long"] == alert["text"]
    assert warnings_of(api, alert["id"])["stale_version"]["holds"]
    assert act(api, alert["id"], "release", confirm="HMW").status_code == 400

    alert = patch(api, alert, text_es="Fuga de cloro en [where]. Evacúe ahora.")
    assert alert["stale"] == ["wea_short", "wea_short_es"]
    alert = patch(api, alert, wea_short="Chlorine leak in [where]. Evacuate now.")
    assert alert["stale"] == ["wea_short_es"]
    alert = patch(api, alert, drop_versions=["wea_short_es"])
    assert (alert["stale"], alert["wea_short_es"]) == ([], "")
    assert act(api, alert["id"], "release", confirm="HMW").data["state"] == "released"


def test_an_agencys_template_goes_stale_likewise_but_not_for_a_filled_blank(api):
    texts = {"text": "Leave [island] by [road].", "wea_short": "Leave [island] now."}
    body = {"agency": "sacramento-county", "name": "Levee", "event": "CEM"} | texts
    key = api.post("/api/v1/plans/sacramento-sierra/templates/", body).data["key"]
    filled = patch(api, from_template(api, key), blanks={"island": "Tyler", "road": "Route 12"})
    assert filled["stale"] == []
    assert from_template(api, key, text="Stay on [island].")["stale"] == ["wea_short"]


def test_versions_given_in_one_call_are_not_stale(api):
    alert = create(api, **BOTH, wea_short="Fire near Galt. Leave.").data
    assert alert["stale"] == []
    alert = patch(api, alert, text="Fire near Herald. Leave now.", text_es=BOTH["text_es"])
    assert alert["stale"] == ["wea_short"]
    assert patch(api, alert, confirm_versions=["wea_short"])["stale"] == []
    assert patch(api, alert, text_es="No salga.")["stale"] == ["text", "wea_short"]


def test_adding_a_version_is_no_edit_but_emptying_and_retyping_one_is(api):
    alert = create(api, text=BOTH["text"]).data
    assert patch(api, alert, text_es=BOTH["text_es"])["stale"] == []
    assert patch(api, alert, text_es="")["stale"] == []
    assert patch(api, alert, text_es="No salga.")["stale"] == ["text"]


def test_a_changed_fact_leaves_own_words_behind_and_they_can_follow_again(api):
    alert = from_template(api, "wildfire", blanks={"where": "Galt"})
    others = ["text_es", "wea_short", "wea_short_es"]
    alert = patch(api, alert, text="Fire in [where]. Get ready.", confirm_versions=others)
    assert patch(api, alert, blanks={"where": "Herald"})["stale"] == []
    assert patch(api, alert, blanks={"action": "evacuate"})["stale"] == ["text"]
    alert = patch(api, alert, reset_versions=["text"])
    assert ("Evacuate now" in alert["text"], alert["stale"]) == (True, [])


def test_dropping_the_short_text_drops_all_for_phones_and_the_message_cannot_be_dropped(api):
    alert = patch(api, from_template(api, "wildfire"), drop_versions=["wea_short"])
    assert [name for name in Alert.TEXT_FIELDS if alert[name]] == ["text", "text_es"]
    for bad in ({"drop_versions": ["text"]}, {"confirm_versions": ["spanish"]}):
        assert api.patch(f"/api/v1/alerts/{alert['id']}/", bad).data["errors"].keys() == bad.keys()


@pytest.mark.parametrize(
    "change", [{"blanks": {"where": "Herald"}}, {"event": "CEM"}, {"text_es": "No salga."}]
)
def test_a_change_after_a_recording_leaves_it_stale(api, record, change):
    alert = from_template(api, "wildfire", blanks={"where": "Galt"})
    record(alert)
    assert patch(api, alert, urgency="Expected")["stale"] == []
    assert "recording" in patch(api, alert, **change)["stale"]
    record(alert)
    assert "recording" not in patch(api, alert)["stale"]


def test_a_recording_says_which_language_it_leaves_unspoken(api, record):
    alert = create(api, **BOTH).data
    record(alert)
    assert "leaves Spanish unspoken" in " ".join(preview(api, alert)["advice"])
    for language, unspoken in (("en", ["es"]), ("es", ["en"]), ("both", [])):
        patch(api, alert, recording_language=language)
        assert preview(api, alert)["unspoken"] == unspoken


def test_typing_on_the_page_is_one_rewriting_however_often_it_is_saved(api, originator):
    alert, browser = create(api, text=BOTH["text"]).data, signed_in(originator)
    form = {name: alert[name] for name in ("event", "locations", "duration_minutes", "text")}

    def stale_after(step="autosave", **typed):
        form.update(typed)
        browser.post(f"/alerts/{alert['id']}/edit/", form | {"step": step})
        return api.get(f"/api/v1/alerts/{alert['id']}/").data["stale"]

    assert stale_after(text_es="Incendio") == stale_after(text_es="Incendio. Salga.") == []
    assert stale_after(text="Fire. Stay") == stale_after(text="Fire. Stay in.") == ["text_es"]
    assert stale_after(text_es="Incendio. No") == stale_after(text_es="Incendio. No salga.") == []
    assert stale_after("review") == []
    assert stale_after(text_es="Incendio. Salga ya.") == ["text"]


def test_a_corrected_word_is_said_approved_and_repeated(api):
    alert = create(api, text="Fire at the Cosumnes, 1/2 mile N of Hwy 16. Leave now.").data
    voice = f"/api/v1/alerts/{alert['id']}/voice.wav"
    before = api.get(voice).content
    changed = patch(api, alert, pronunciations={"en": {"cosumnes": "kuh sum niss"}})
    said = "Fire at the kuh sum niss, half a mile north of Highway 16. Leave now."
    assert preview(api, alert)["spoken"] == {"en": said}
    assert (changed["text"], changed["stale"]) == (alert["text"], [])
    assert changed["fingerprint"] != alert["fingerprint"]
    assert api.get(voice).content != before
    act(api, alert["id"], "release", confirm="FRW")
    assert (
        preview(api, act(api, alert["id"], "follow-ups", kind="repeat").data)["spoken"]["en"]
        == said
    )
