from tests.alerts.cap.outgoing.test_feeds import SLUG, station_feed
from tests.fixtures.call_signs import swapped
from tests.fixtures.people import signed_in


def test_after_a_swap_each_units_address_gives_its_own_stations_feed(plan, chair, client):
    first, second = station_feed(plan, "KFBK"), station_feed(plan, "KSTE")
    swapped(plan, "KFBK", "KSTE")
    assert "feed for KSTE" in client.get(first).text
    assert "feed for KFBK" in client.get(second).text
    signed_in(chair).post(f"/plans/{SLUG}/cap/feeds/pin/", {"station": "KSTE"})
    assert [client.get(each).status_code for each in (first, second)] == [403, 200]
