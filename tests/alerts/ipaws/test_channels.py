import hashlib
import json

import pytest
from django.urls import reverse

from alerts.cap.incoming.models import Handling, Trust
from alerts.cap.incoming.relaying import judged
from alerts.delivery.models import Bulletin
from alerts.ipaws import cogs, posting
from alerts.ipaws.models import Addresses, Posting
from alerts.models import Alert
from alerts.origination.drafts import save_draft
from alerts.origination.follow_ups import follow_up
from alerts.origination.preview import preview_of
from alerts.origination.release import release
from codec.cap.parsing import parse_xml
from codec.cap.signature import sign
from plans.web.errors import Conflict, FieldErrors
from tests.alerts.cap.messages import SLUG, arrives, cap_of
from tests.alerts.cap.outgoing.follow_ups import followed_up
from tests.alerts.ipaws.scene import BOTH_SENT, PHONE_TEXT, outcomes, posted, posting_of, taken
from tests.codec.ipaws.parties import credential
from tests.fixtures.alerts import draft, member
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, signed_in

pytestmark = pytest.mark.usefixtures("clock")
CIRCLE = {"circles": [[38.55, -121.45, 2]]}


def test_without_a_cog_or_an_address_everything_is_as_it_was(ipaws, originator):
    Addresses.objects.update(production="")
    alert = posted(originator, severity="Minor")
    assert (alert.channels, ipaws.requests, Posting.objects.count()) == ([], 0, 0)
    assert Bulletin.objects.filter(alert=alert).exists()
    with pytest.raises(FieldErrors, match="no COG"):
        draft(originator, channels=["CMAS"], **PHONE_TEXT)


def test_an_alert_without_channels_keeps_the_fingerprint_that_it_was_stored_with():
    alert = Alert(mode="live", event="FRW", text="Fire.")
    stored = ["live", "alert", None, "", "", "", "FRW", [], {}, 60, "Immediate", "Severe"]
    stored += ["Observed", None, "Fire.", "", "", "", "", ""]
    assert alert.fingerprint == hashlib.sha256(json.dumps(stored).encode()).hexdigest()


@pytest.mark.parametrize("change", [{"channels": ["EAS"]}, {"wea_class": "Public Safety"}])
def test_a_change_of_channel_or_class_voids_a_request(ipaws, originator, approver, change):
    asked = release(member(originator), draft(originator, event="EVI", **PHONE_TEXT), confirm="EVI")
    assert (
        "Phones in the whole of each county"
        in signed_in(approver).get(asked.get_absolute_url()).text
    )
    changed = save_draft(member(originator), asked, change)
    assert changed.state == "draft"
    with pytest.raises(Conflict):
        release(member(approver), changed, confirm="EVI", fingerprint=asked.fingerprint)


def test_review_names_each_broken_rule_and_unticking_lets_it_go(ipaws, originator):
    for field, changes in {
        "severity": {"severity": "Moderate", "wea_class": "Public Safety"},
        "wea_class": {"wea_class": "Amber"},
        "wea_short": {"channels": ["EAS", "CMAS"], "wea_short": ""},
        "shapes": {"channels": ["EAS", "NWEM"], "shapes": CIRCLE},
    }.items():
        alert = draft(originator, **PHONE_TEXT | changes)
        with pytest.raises(FieldErrors) as refusal:
            release(member(originator), alert, confirm="FRW")
        assert list(refusal.value.errors) == [field]
        alert = save_draft(member(originator), alert, {"channels": ["EAS"]})
        assert preview_of(alert).problems == {}


def test_the_api_chooses_and_ipaws_gets_what_was_chosen(ipaws, originator):
    api, chosen = api_client(originator), {"channels": ["NWEM", "CMAS", "EAS"]}
    alert = draft(originator, text_es="Incendio cerca de Folsom. Salga ahora.", **PHONE_TEXT)
    address = f"/api/v1/alerts/{alert.pk}/"
    assert api.patch(address, {"channels": []}, format="json").status_code == 400
    patched = api.patch(address, chosen | {"wea_class": "Public Safety"}, format="json").json()
    assert (patched["channels"], patched["wea_class"]) == (["EAS", "CMAS", "NWEM"], "Public Safety")
    api.post(f"{address}release/", {"confirm": "FRW"})
    run_jobs()
    assert api.get(f"{address}ipaws/").json()["channels"] == BOTH_SENT | {"NWEM": "sent"}
    english, spanish = taken(ipaws)[0].infos
    assert english.parameter("WEAHandling") == "Public Safety"
    assert english.sender_name.startswith("120001,")
    assert spanish.parameter("CMAMtext") == PHONE_TEXT["wea_short"]


def test_an_alert_for_phones_alone_reaches_no_station(ipaws, originator, client):
    alert = posted(originator, channels=["CMAS"])
    cancel = followed_up(originator, alert, "cancel")
    assert (outcomes(alert), outcomes(cancel)) == ({"CMAS": "sent"}, {"CMAS": "sent"})
    standing = posted(originator, channels=["CMAS"])
    assert not Bulletin.objects.exists()
    assert "<entry" not in client.get(f"/public/{SLUG}/feed").text
    assert taken(ipaws)[0].infos[0].blocks("EAS")
    assert judged(cap_of(standing)).outcome == "ignored"
    assert "Folsom" in client.get(f"/public/{SLUG}/alerts.txt").text
    page = signed_in(originator).get(standing.get_absolute_url()).text
    assert ("stations’ feeds" in page, "does not go to stations" in page) == (False, True)
    assert "on the air in" not in page
    assert [area.label for area in preview_of(standing).area.map_areas] == ["Its places"]
    assert (
        "does not go to stations"
        not in signed_in(originator).get(posted(originator).get_absolute_url()).text
    )


def test_unticking_the_only_channel_is_not_offered_as_a_way_out(ipaws, originator):
    update = follow_up(member(originator), posted(originator, channels=["CMAS"]), "update")
    for channels, is_offered in ((["CMAS"], False), (["EAS", "CMAS"], True)):
        update = save_draft(member(originator), update, {"channels": channels, "severity": "Minor"})
        assert ("unticked" in preview_of(update).problems["severity"]) == is_offered


def test_a_follow_up_keeps_the_stations_and_warns_if_it_drops_phones(ipaws, originator):
    update = follow_up(member(originator), posted(originator, wea_class="Public Safety"), "update")
    assert (update.channels, update.wea_class) == (["EAS", "CMAS"], "Public Safety")
    update = save_draft(member(originator), update, {"channels": ["CMAS"]})
    assert "Stations got" in preview_of(update).problems["channels"]
    update = save_draft(member(originator), update, {"channels": ["EAS"]})
    assert "phones_left_out" in [warning.code for warning in preview_of(update).warnings]


def test_a_draft_is_stopped_if_its_cog_goes_before_release(ipaws, originator):
    alert = draft(originator, **PHONE_TEXT)
    cogs.retire(cogs.in_use().get(), None)
    assert "no longer posts" in preview_of(alert).problems["channels"]
    assert save_draft(member(originator), alert, {}).channels == []


def test_practice_reaches_neither_address(ipaws, lab, originator):
    practice = posted(originator, "practice")
    posting.queue_posting(practice)
    followed_up(originator, practice, "all_clear")
    assert practice.channels == ["EAS", "CMAS"]
    assert (ipaws.requests, lab.requests, Posting.objects.count()) == (0, 0, 0)
    panel = reverse("ipaws-panel", args=[SLUG, practice.pk])
    assert signed_in(originator).get(panel).status_code == 404


def test_a_station_that_gets_it_both_ways_airs_it_once(ipaws, plan, originator):
    alert = posted(originator)
    by_ipaws = sign(parse_xml(bytes(posting_of(alert).document)), credential())
    theirs, ours = judged(by_ipaws), judged(cap_of(alert))
    assert theirs.message.reference == ours.message.reference == taken(ipaws)[0].reference
    assert theirs.header.duplicate_key == alert.parsed_header.duplicate_key
    assert arrives(plan, by_ipaws, Trust.ALERTS).handling == Handling.OWN
    assert Bulletin.objects.count() == 1
