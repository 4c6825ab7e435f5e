import gzip
import threading
import uuid
from datetime import timedelta
from unittest import mock

import pytest
import time_machine
from django.db import OperationalError
from django.utils import timezone
from playwright.sync_api import expect

from alerts.cap.outgoing.board import boards, keeping
from alerts.origination.short_links import ids_with_code, short_code, short_link
from plans.revisions.install import install_plan
from tests.alerts.cap.messages import SLUG, cap_of
from tests.alerts.cap.outgoing.follow_ups import followed_up
from tests.fixtures.alerts import draft, ready
from tests.fixtures.browser import DESKTOP, PHONE, check_at
from tests.fixtures.people import bundled_document, signed_in

PAGE = f"/public/{SLUG}/"
RING = [[38.6, -121.25], [38.712, -121.25], [38.712, -121.13], [38.6, -121.11], [38.6, -121.25]]
AROUND_FOLSOM = {"polygons": [RING]}


def link(alert):
    return f"/a/{short_code(alert.pk)}"


@pytest.fixture
def clock():
    with time_machine.travel(timezone.now(), tick=False) as traveller:
        yield traveller


def test_a_short_code_finds_its_alert_however_it_is_typed():
    for number in range(200):
        alert_id = uuid.uuid5(uuid.NAMESPACE_DNS, str(number))
        code = short_code(alert_id)
        least, most = ids_with_code(code.upper().replace("0", "O").replace("1", "l"))
        assert least <= alert_id <= most
        assert short_code(least) == short_code(most) == code
    assert (ids_with_code("uuuuuuuu"), ids_with_code("abc")) == (None, None)


def test_only_a_live_released_alert_of_a_public_plan_has_a_page(originator, client):
    alert, practice, unsent = ready(originator), ready(originator, "practice"), draft(originator)
    statuses = [client.get(link(each)).status_code for each in (alert, practice, unsent)]
    assert statuses == [200, 404, 404]
    assert f"<web>{short_link(alert.pk)}</web>".encode() in cap_of(alert)
    document = bundled_document()
    install_plan(document.with_records([document.settings.replace(public_alert_page=False)]))
    assert client.get(link(alert)).status_code == 404


def test_a_link_shows_the_latest_word(originator, client, clock):
    alert = ready(originator)
    assert "In effect" in client.get(link(alert)).text
    update = followed_up(originator, alert, "update")
    page = client.get(link(alert)).text
    assert ("Update: Fire Warning" in page, "There is news since" in page) == (True, True)
    followed_up(originator, update, "cancel")
    page = client.get(link(alert)).text
    assert ("Cancelled: Fire" in page, "Leave now" in page, "In effect" in page) == (1, 0, 0)


def test_a_link_expires_with_the_last_repeat(originator, client, clock):
    alert = ready(originator)
    clock.shift(timedelta(minutes=40))
    followed_up(originator, alert, "repeat")
    clock.shift(timedelta(minutes=25))
    assert "In effect" in client.get(link(alert)).text
    clock.shift(timedelta(hours=1))
    page = client.get(link(alert)).text
    assert ("Expired: Fire Warning" in page, "In effect" in page) == (True, False)


def test_is_my_town_in_it(originator, client):
    page = link(ready(originator, shapes=AROUND_FOLSOM))
    answers = {
        "orangevale": "Partly. Some of Orangevale, CA",
        "Gold River, California": "Partly. Some of Gold River, CA",
        "Rocklin": "Perhaps. Rocklin, CA is close",
        "galt": "No. Galt, CA appears",
        "Reno NV": "No. Reno, NV appears",
        "95632-1234": "No. 95632 (",
        "<b>Atlantis": "“&lt;b&gt;Atlantis” is listed, so this page cannot tell",
    }
    for place, answer in answers.items():
        assert answer in client.get(page, {"place": place}).text, place
    county = link(ready(originator, event="CEM"))
    assert "Yes. Galt, CA is in" in client.get(county, {"place": "Galt"}).text
    both = client.get(PAGE, {"place": "Galt"}).text
    assert ("Yes. Galt" in both, "No. Galt" in both) == (True, True)


def test_the_language_follows_the_phone_until_it_is_chosen(originator, client):
    ready(originator)
    spanish = {"Accept-Language": "es-US,es;q=0.9"}
    page = client.get(PAGE, headers=spanish).text
    assert '<html lang="es">' in page
    assert ("solo en inglés" in page, '<span lang="en">Fire near Folsom' in page) == (True, True)
    assert '<html lang="en">' in client.get(PAGE, {"lang": "en"}, headers=spanish).text
    assert '<html lang="en">' in client.get(PAGE, {"lang": "<x>"}).text


def test_a_view_costs_no_query_and_is_the_same_for_all(
    originator, client, clock, django_assert_num_queries
):
    alert, official = ready(originator, shapes=AROUND_FOLSOM), signed_in(originator)
    for address in (PAGE, link(alert)):
        first = client.get(address)
        with django_assert_num_queries(0):
            packed = official.get(address, headers={"Accept-Encoding": "gzip"})
            assert client.get(address, headers={"If-None-Match": first["ETag"]}).status_code == 304
            assert "Folsom, CA" in client.get(address, {"place": "Folsom", "lang": "es"}).text
        assert gzip.decompress(packed.content) == first.content
        assert ("Cookie" in packed["Vary"], len(packed.cookies)) == (False, 0)


def test_another_process_s_alert_shows_within_a_second(originator, client, clock):
    assert "No alerts are in effect" in client.get(PAGE).text
    with mock.patch.object(keeping, "_count_change", lambda: None):
        ready(originator)
    assert "No alerts are in effect" in client.get(PAGE).text
    clock.shift(1.01)
    assert "Fire Warning" in client.get(PAGE).text


def test_the_page_outlives_the_database_and_says_so(originator, client, clock):
    ready(originator)
    hidden = ' id="offline" role="alert" hidden'
    assert hidden in client.get(PAGE).text
    clock.shift(60)
    with mock.patch.object(boards, "bulletins", side_effect=OperationalError("away")):
        page = client.get(PAGE).text
        assert ("Fire Warning" in page, hidden in page) == (True, False)
        assert client.get(f"{PAGE}alerts.txt").status_code == 503
    clock.shift(2)
    assert hidden in client.get(PAGE).text


def test_a_slow_reading_holds_up_nobody_else(clock):
    begun, finish, readings = threading.Event(), threading.Event(), []

    def read(key):
        readings.append(key)
        if len(readings) > 1:
            begun.set()
            finish.wait(60)
        return len(readings)

    assert keeping.current(read, "a") == (1, False)
    clock.shift(2)
    slow = threading.Thread(target=keeping.current, args=(read, "a"))
    slow.start()
    begun.wait(60)
    assert keeping.current(read, "a") == (1, False)
    clock.shift(60)
    assert keeping.current(read, "a") == (1, True)
    finish.set()
    slow.join()
    assert (keeping.current(read, "a"), len(readings)) == ((2, False), 2)


def test_mistyped_links_do_not_push_out_a_real_one(clock):
    read = mock.Mock(side_effect=lambda key: key == "real" or None)
    for key in ("real", *map(str, range(2 * keeping.MOST_KEPT)), "real"):
        keeping.current(read, key)
    assert read.call_count == 2 * keeping.MOST_KEPT + 1
    assert len(keeping._kept) <= keeping.MOST_KEPT


def test_a_resident_follows_the_link(live_server, transactional_db, new_page, originator):
    alert = ready(originator, shapes=AROUND_FOLSOM, text_es="Incendio cerca de Folsom. Salga ya.")
    page = new_page(live_server.url, PHONE)
    page.goto(link(alert))
    expect(page.locator("#map path.area--sent")).to_have_count(1)
    page.get_by_label("Town or ZIP code", exact=True).fill("95630")
    page.get_by_label("Town or ZIP code", exact=True).press("Enter")
    expect(page.locator("#answers")).to_contain_text("95630 (Folsom, CA) is in the area")
    check_at([DESKTOP, PHONE], page, "public-alert")

    page.get_by_role("link", name="Español").click()
    expect(page.get_by_text("Incendio cerca de Folsom")).to_be_visible()
    expect(page.locator("#answers")).to_contain_text("95630 (Folsom, CA)")
    check_at([PHONE], page, "public-alert-spanish")

    followed_up(originator, alert, "cancel")
    page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")
    expect(page.get_by_role("heading", name="Cancelada")).to_be_visible()
    expect(page.locator("#map path.area--sent")).to_have_count(0)
    expect(page.locator("#question")).to_be_hidden()
