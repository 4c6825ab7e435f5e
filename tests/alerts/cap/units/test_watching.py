from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone
from playwright.sync_api import expect

from alerts.cap import shell
from alerts.cap.models import Unit
from alerts.cap.tasks import tick
from codec.cap.feeds import read_feed
from plans.document.renaming import with_call_sign
from plans.revisions.install import install_plan
from tests.alerts.cap.outgoing.test_feeds import station_feed
from tests.alerts.cap.test_browser import check_at_both_widths
from tests.alerts.cap.units.test_service import UNITS, service_of
from tests.fixtures.alerts import member, ready
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import bundled_document, signed_in


@pytest.fixture
def later(plan, mailoutbox):
    """Lets minutes pass, and gives the subjects of the mail that went out."""
    with time_machine.travel(timezone.now(), tick=False) as clock:

        def wait(minutes):
            mailoutbox.clear()
            clock.shift(timedelta(minutes=minutes))
            tick()
            run_jobs()
            return {mail.subject for mail in mailoutbox}

        yield wait


def test_a_key_stations_unit_that_stops_raises_one_alarm_and_one_all_clear(
    plan, chair, operator, client, later, mailoutbox
):
    minor = next(s.key for s in bundled_document().participants if not s.is_key_source)
    assert later(60) == set()  # no unit has ever polled
    for call_sign in ("KFBK", minor):
        client.get(f"{service_of(plan, call_sign)}/update")
    assert later(9) == set()
    assert later(2) == {"EAS alarm: the certified unit of KFBK has stopped polling"}
    assert {to for mail in mailoutbox for to in mail.recipients()} == {chair.email, operator.email}
    for person in (chair, operator):
        (notice,) = shell.attention(member(person))
        assert (notice.level, notice.url) == ("error", f"{UNITS}stations/KFBK/")
    assert later(30) == set()
    client.get(station_feed(plan, "KFBK"))
    assert later(0) == {"The certified unit of KFBK is polling again"}
    assert shell.attention(member(chair)) == []


def test_a_unit_is_still_watched_after_its_station_is_renamed(plan, chair, client, later):
    service = service_of(plan, "KFBK")
    client.get(f"{service}/update")
    install_plan(with_call_sign(bundled_document(), "KFBK", "KNEW"))
    assert later(8) == set()
    assert client.get(f"{service}/update").status_code == 200
    assert later(8) == set()
    assert later(3) == {"EAS alarm: the certified unit of KNEW has stopped polling"}
    signed_in(chair).post(f"{UNITS}stations/KNEW/")
    assert (Unit.objects.count(), shell.attention(member(chair))) == (0, [])


def test_neither_a_person_nor_a_wrong_pin_passes_for_a_unit(plan, chair, client):
    update = f"{service_of(plan, 'KFBK')}/update"
    signed_in(chair).get(update)
    client.get(update, headers={"Sec-Fetch-Dest": "document"})
    client.get(update.replace("/pin/", "/pin/0"))
    assert not Unit.objects.exists()


@pytest.mark.browser
def test_an_engineer_sets_a_unit_up_and_sees_what_it_fetched(
    browse, plan, chair, originator, client
):
    page = browse(chair)
    page.get_by_role("link", name="Certified units").click()
    page.get_by_role("link", name="KFBK").click()
    expect(page.get_by_text("Has not polled")).to_be_visible()
    expect(page.get_by_role("link", name="Download the certificate")).to_be_visible()

    ready(originator)
    dasdec = "/public/" + page.locator(".cap-address").last.inner_text().partition("/public/")[2]
    (entry,) = read_feed(client.get(dasdec, headers={"User-Agent": "<b>Unit</b>"}).content).entries
    page.reload()
    expect(page.get_by_text("Not fetched Fire Warning")).to_be_visible()
    expect(page.get_by_text("<b>Unit</b>")).to_be_visible()
    client.get("/public/" + entry.link.partition("/public/")[2])
    Unit.objects.update(polled_at=timezone.now() - timedelta(minutes=11))
    page.reload()
    expect(page.get_by_text("Not fetched")).to_have_count(0)
    check_at_both_widths(page, "cap-unit")
    page.get_by_role("link", name="Certified units").click()
    expect(page.get_by_role("row").nth(1)).to_contain_text("Stopped polling")
    expect(page.get_by_role("row").nth(1)).to_contain_text("Fire Warning")
    check_at_both_widths(page, "cap-units")
