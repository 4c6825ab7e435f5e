from datetime import timedelta

import pytest
import shapely
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from codec.errors import InputError
from codec.wea.limits import area_problems
from plans.evacuation import demo, lookup, storing
from plans.evacuation.models import EvacuationMap, EvacuationZone, UploadPart
from plans.evacuation.tasks import clear_up
from plans.geometry.fitting import fit
from plans.journal.models import JournalEntry
from plans.places.shapes import outline
from tests.fixtures.map_files import NORTH, SOUTH, ZONES, as_sent, geojson, kml
from tests.fixtures.people import api_client, signed_in
from tests.outside import reference

PAGE = "/plans/sacramento-sierra/evacuation-zones/"
API = "/api/v1/plans/sacramento-sierra/"
OURS = {"agency": "sacramento-county", "title": "Fire zones"}


def upload(client, data, **changes):
    return client.post(PAGE, OURS | {"file": SimpleUploadedFile("zones", data)} | changes)


def imported(client, data, **changes):
    preview = upload(client, data, **changes).url
    assert client.post(f"{preview}settle/", {"save": ""}).url == PAGE
    return preview


def names(plan):
    return sorted(lookup.zones_in_use(plan).values_list("name", flat=True))


@pytest.mark.parametrize(
    ("file", "id_field", "count", "county"),
    [
        ("ca_genasys_zones_2026-08-01.geojson", "zone_id", 37, None),
        ("flagler.kmz", "EVAC_ZONE", 6, "012035"),
        ("palm_beach_stateplane.zip", "FNAME", 6, "012099"),
        ("walton_zones_and_routes_stateplane.zip", "EVAC_ZONE", 5, "012131"),
    ],
)
def test_each_published_file_is_imported(plan, originator, file, id_field, count, county):
    imported(signed_in(originator), reference(f"zones/{file}").read_bytes())
    stored = lookup.maps_in_use(plan).get()
    assert (stored.id_field, len(names(plan))) == (id_field, count)
    assert "lie outside the places" in stored.notes[-1]
    whole = lookup.union_of(stored.zones.all())
    if county:
        assert (whole & outline(county).buffer(0.01)).area > 0.99 * whole.area
    for area in (whole, *(zone.geometry for zone in stored.zones.all()[:6])):
        polygons = fit(area).polygons
        assert (as_sent(polygons).covers(area), area_problems(polygons)) == (True, [])


def test_nothing_counts_until_the_zones_that_were_shown_are_saved(plan, originator, monkeypatch):
    monkeypatch.setattr(storing, "BATCH_BYTES", 100)
    client = signed_in(originator)
    first = upload(client, geojson()).url
    assert "Nothing has been saved" in client.get(first).text
    second = client.post(f"{first}settle/", {"id_field": "OBJECTID", "save": ""}).url
    assert (names(plan), lookup.search(plan, "1")) == ([], [])
    assert client.post(f"{first}settle/", {"save": ""}).status_code == 404
    client.post(f"{second}settle/", {"id_field": "OBJECTID", "save": ""})
    assert names(plan) == ["1", "2"]
    assert JournalEntry.objects.get(action="evacuation.import").actor == originator.username


def test_a_new_file_replaces_the_old_of_its_title_alone(plan, originator):
    client = signed_in(originator)
    imported(client, geojson())
    imported(client, geojson([({"zone": "Delta"}, NORTH)]), title="Flood zones")
    (old,) = lookup.named(plan, ["s2"])
    preview = upload(client, geojson(ZONES[1:]), title="fire zones").url
    assert "Names that go: 1 (Cañón N)" in client.get(preview).text
    client.post(f"{preview}settle/", {"save": ""})
    assert names(plan) == ["Delta", "S-2"]
    with pytest.raises(InputError, match="imported again"):
        lookup.chosen(plan, [old.pk])

    upload(client, geojson())
    clear_up()
    assert (EvacuationMap.objects.count(), UploadPart.objects.count()) == (3, 1)
    with time_machine.travel(timezone.now() + timedelta(hours=25)):
        clear_up()
    assert (EvacuationZone.objects.count(), UploadPart.objects.count()) == (2, 0)


def test_a_refusal_keeps_the_form_and_stores_nothing(plan, originator):
    client = signed_in(originator)
    page = upload(client, b"{}").text
    assert ("JSON with no features" in page, 'value="Fire zones"' in page) == (True, True)
    assert "Select a valid choice" in upload(client, geojson(), agency="san-joaquin-county").text
    assert not EvacuationMap.objects.exists()


def test_names_stay_text(plan, originator):
    client = signed_in(originator)
    page = client.get(upload(client, geojson([({"<i>zone": "<b>A"}, NORTH)])).url).text
    assert ("<b>A" in page, "<i>zone" in page, "&lt;b&gt;A" in page) == (False, False, True)


def test_finding_by_name_and_by_window(plan, originator, outsider, monkeypatch):
    rows = [({"zone": name}, NORTH) for name in ("SAC-120", "XSAC-12", "SAC-12")]
    client = signed_in(originator)
    imported(client, geojson([*rows, ({"zone": "Far"}, SOUTH.geoms[1])]))
    for typed in ("sac 12", "Zone SAC12"):
        assert [z.name for z in lookup.search(plan, typed)] == ["SAC-12", "SAC-120", "XSAC-12"]
    window = (-121.165, 38.6, -121.1, 38.7)
    (far,) = lookup.window_geojson(plan, *window)["features"]
    assert shapely.geometry.shape(far["geometry"]).equals(SOUTH.geoms[1])
    assert [zone.pk for zone in lookup.in_window(plan, *window)] == [far["id"]]
    with pytest.raises(InputError, match="removed"):
        lookup.chosen(outsider.memberships.first().plan, [far["id"]])

    monkeypatch.setattr(lookup, "MOST_IN_WINDOW", 3)
    crowded = lookup.window_geojson(plan, -122, 38, -121, 39)
    assert (len(crowded["features"]), crowded["truncated"]) == (3, True)
    imported(client, geojson(rows), title="Flood zones")
    with pytest.raises(InputError, match="could be SAC-12 of F"):
        lookup.named(plan, ["SAC-12"])


def test_the_api_from_a_file_to_an_alerts_shapes(plan, originator):
    api = api_client(originator)

    def send(call, **fields):
        file = SimpleUploadedFile("zones.kml", kml())
        return api.post(API + call, {"file": file, **fields}, format="multipart")

    assert (send("evacuation-maps/", **OURS).json()["saved"], names(plan)) == (False, [])
    assert send("evacuation-maps/", agency="san-joaquin-county").status_code == 403
    saved = send("evacuation-maps/", **OURS, save_changes=True).json()
    (zone,) = api.get(f"{API}evacuation-zones/?bbox=-121.2,38.69,-121,39").json()["results"]
    assert api.get(f"{API}evacuation-zones/{zone['id']}/").json()["geometry"]["type"] == "Polygon"

    fitted = api.get(f"{API}evacuation-fit/?zone={zone['id']}&name=s-2").json()
    assert as_sent(fitted["polygons"]).covers(NORTH | SOUTH)
    assert (fitted["names"], fitted["locations"]) == (["Cañón N", "S-2"], ["306067"])
    alert = {"plan": plan.slug, "mode": "practice", "event": "EVI", "duration_minutes": 60}
    alert |= {"locations": fitted["locations"], "shapes": {"polygons": fitted["polygons"]}}
    alert["text"] = "Leave now."
    made = api.post("/api/v1/alerts/", alert)
    assert made.status_code == 201, made.text
    assert made.json()["shapes"]["polygons"] == fitted["polygons"]
    assert send("perimeter-fit/", buffer_km=2).json()["residents"] > 2 * fitted["residents"] > 0

    for query in ("fit/", "fit/?name=nowhere", f"fit/?zone={10**30}", "zones/?bbox=1,2,nan,4"):
        assert api.get(f"{API}evacuation-{query}").status_code == 400
    assert api.delete(f"{API}evacuation-maps/{saved['map']['id']}/").status_code == 204
    assert api.get(f"{API}evacuation-maps/").json()["results"] == []


def test_the_demos_zones_meet_without_gaps_in_their_county(plan):
    demo.seed(plan)
    zones = lookup.zones_in_use(plan)
    whole = lookup.union_of(zones)
    assert (whole.geom_type, len(whole.interiors)) == ("Polygon", 0)
    assert whole.area == pytest.approx(sum(zone.geometry.area for zone in zones))
    assert outline("006067").contains(whole)
