from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from alerts.ipaws import cogs, demonstrations, shell
from alerts.ipaws.models import DEMONSTRATION_TEXT, Addresses, Cog, Demonstration
from alerts.ipaws.tasks import keep_house
from alerts.models import Alert
from alerts.origination.preview import preview_of
from codec.ipaws.permissions import Permissions
from codec.ipaws.requests import Logon
from plans.web.errors import Conflict
from tests.alerts.cap.messages import SLUG
from tests.alerts.ipaws.scene import COUNTY, PHONE_TEXT, posted, posting_of, taken
from tests.codec.ipaws.keystores import KEY_PASSWORD, STORE_PASSWORD, jks
from tests.codec.ipaws.parties import COG_ID, credential, logon
from tests.fixtures.alerts import draft, member
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import signed_in

pytestmark = pytest.mark.usefixtures("clock")


def later(clock, **time):
    clock.shift(timedelta(**time))
    keep_house()
    run_jobs()


def notices(user, about):
    return [(one.level, one.text) for one in shell.attention(member(user)) if about in one.text]


def subjects(mailoutbox, user, about):
    return [m.subject for m in mailoutbox if m.to == [user.email] and about in m.subject]


def test_the_administrator_enters_two_different_addresses(ipaws, settings):
    client, page = signed_in(User.objects.create_superuser("administrator")), "/ipaws/"
    Addresses.objects.all().delete()
    assert (Addresses.current().production, Addresses.current().lab) == ("", "")
    given = {"production": ipaws.url, "lab": "", "demonstration_text": DEMONSTRATION_TEXT}
    for change, words in [
        ({"lab": f"{ipaws.url}/"}, "would reach the public"),
        ({"lab": "http://lab.invalid/"}, "Use https"),
        ({"lab": "the Lab"}, "must begin with"),
        ({"demonstration_text": "x" * 91}, "at most 90"),
    ]:
        assert words in client.post(page, given | change).text
    assert not Addresses.objects.exists()
    client.post(page, given)
    assert Addresses.current().production == ipaws.url
    settings.EAS_ALLOWED_NETWORKS = []
    assert "private or local network" in client.post(page, given).text


def test_the_chair_adds_a_keystore_and_no_secret_is_kept_in_the_clear(plan, chair):
    def add(**changes):
        given = {"agency": COUNTY, "cog_id": COG_ID, "user": "county", "password": STORE_PASSWORD}
        given |= {"key_password": KEY_PASSWORD, "keystore": SimpleUploadedFile("cog.jks", jks())}
        return signed_in(chair).post(reverse("ipaws-new-cog", args=[SLUG]), given | changes)

    assert "own password" in add(key_password="").text
    assert f"that of COG {COG_ID}" in add(cog_id=5).text
    assert [add().status_code, add().status_code] == [302, 302]
    earlier, cog = Cog.objects.order_by("pk")
    assert (earlier.sealed_key, cogs.production_cog(plan, COUNTY)) == ("", cog)
    stored = repr([*Cog.objects.values(), *plan.journal.values()])
    assert not any(secret in stored for secret in ("PRIVATE", STORE_PASSWORD, KEY_PASSWORD))
    assert notices(chair, "reaches no phones")


def test_a_key_that_cannot_be_unsealed_is_reported_and_never_erased(
    ipaws, plan, originator, settings, clock
):
    cog, lost = cogs.in_use().get(), settings.SECRET_KEY
    settings.SECRET_KEY = "a new secret"
    later(clock, seconds=0)
    assert "EAS_OLD_SECRET_KEYS" in notices(originator, "failed its check")[0][1]
    assert "EAS_OLD_SECRET_KEYS" in posting_of(posted(originator)).cause
    cogs.install(plan, None, COUNTY, logon())
    assert Cog.objects.get(pk=cog.pk).sealed_key == cog.sealed_key
    settings.SECRET_KEY, settings.SECRET_KEY_FALLBACKS = "a third", [lost, "a new secret"]
    keep_house()
    settings.SECRET_KEY_FALLBACKS = []
    assert cogs.to_production(plan, COUNTY).logon.cog_id == COG_ID


def test_ipaws_is_asked_hourly_and_each_change_is_told_once(ipaws, originator, clock, mailoutbox):
    later(clock, seconds=0)
    later(clock, minutes=59)
    assert (ipaws.requests, notices(originator, "check")) == (2, [])
    ipaws.failure = "busy"
    later(clock, minutes=1)
    later(clock, hours=1)
    assert notices(originator, "HTTP 503")[0][0] == "error"
    warnings = preview_of(draft(originator, **PHONE_TEXT)).warnings
    assert [one.holds for one in warnings if one.code == "ipaws_not_ready"] == [False]
    ipaws.failure = ""
    later(clock, minutes=5)
    assert [s.split(" for ")[0] for s in subjects(mailoutbox, originator, "IPAWS")] == [
        "IPAWS failed its check",
        "IPAWS answers again",
    ]


def test_the_profile_is_compared_with_the_plans_grants(ipaws, originator, clock):
    later(clock, seconds=0)
    assert notices(originator, "grants") == []
    events = (("ALL", "EVI"), ("EAS", "FRW"))
    ipaws.service.cogs[COG_ID] = Permissions("County", events=events, places=("006061",))
    clock.shift(timedelta(minutes=1))
    signed_in(originator).post(reverse("ipaws-check", args=[SLUG, cogs.in_use().get().pk]))
    run_jobs()
    assert notices(originator, "grants")
    assert "to alert Sacramento" in signed_in(originator).get(reverse("ipaws", args=[SLUG])).text
    warnings = {one.code: one.text for one in preview_of(draft(originator, **PHONE_TEXT)).warnings}
    assert "Phones (WEA): FEMA does not allow COG 120001 FRW." in warnings["ipaws_permission"]
    assert "(EAS)" not in warnings["ipaws_permission"]


def test_warnings_come_before_the_certificate_expires(ipaws, chair, clock, mailoutbox):
    end, seen = cogs.in_use().get().expires_at, []
    for days in (31, 29, 28, 6, -1):
        clock.move_to(end - timedelta(days=days))
        later(clock, seconds=0)
        levels = [level for level, _ in notices(chair, "IPAWS certificate")]
        seen.append((levels, len(subjects(mailoutbox, chair, "certificate"))))
    assert seen == [([], 0), (["warning"], 1), (["warning"], 1), (["warning"], 2), (["error"], 3)]


def test_one_press_sends_the_demonstration_to_the_lab_alone(ipaws, lab, plan, originator):
    cog = cogs.install(plan, None, COUNTY, Logon(7, "lab", credential(7)), is_for_lab=True)
    client = signed_in(originator)
    for _ in range(2):
        client.post(reverse("ipaws-demonstrate", args=[SLUG, cog.pk]))
    run_jobs()
    (message,) = taken(lab)
    assert (message.status, message.infos[0].parameter("CMAMtext")) == (
        "Actual",
        DEMONSTRATION_TEXT,
    )
    assert (lab.service.taken[0].cog_id, lab.service.taken[0].rang_phones) == (7, True)
    assert (ipaws.requests, Alert.objects.count()) == (0, 0)
    assert "Taken by the Lab" in client.get(reverse("ipaws", args=[SLUG])).text


def test_with_no_lab_nothing_goes_to_production(ipaws, originator):
    with pytest.raises(Conflict, match="address of the Lab"):
        demonstrations.start(member(originator), COUNTY)


def test_reminders_go_on_until_the_lab_takes_one(lab, plan, originator, clock, mailoutbox):
    def on(day, months=0):
        now = timezone.now().replace(day=1) + timedelta(days=31 * months)
        clock.move_to(now.replace(day=day))
        later(clock, seconds=0)
        levels = [level for level, _ in notices(originator, "demonstration")]
        return levels, len(subjects(mailoutbox, originator, "demonstration"))

    assert [on(2, months=1), on(15), on(16), on(25)] == [
        ([], 0),
        (["warning"], 1),
        (["warning"], 1),
        (["warning"], 2),
    ]
    assert on(2, months=1) == (["error"], 3)
    assert demonstrations.standing_of(plan, COUNTY).misses == 1
    lab.fail_next.append("lose")
    for state, levels in (("failed", ["error"]), ("passed", [])):
        demonstrations.start(member(originator), COUNTY)
        run_jobs()
        assert on(timezone.now().day + 1)[0] == levels
        assert Demonstration.objects.first().state == state
