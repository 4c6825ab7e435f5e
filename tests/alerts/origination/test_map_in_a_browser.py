"""From the search box to the polygon in the signed CAP message: by mouse, finger and keyboard."""

import json
import re

import numpy as np
import pytest
import shapely
from lxml import etree
from playwright.sync_api import expect

from alerts.cap.outgoing.models import Published
from alerts.models import Alert
from plans.document import Agency, Official
from plans.evacuation import demo, lookup
from plans.models import Role
from tests.alerts.origination.hands import Keyboard, Pointer
from tests.alerts.origination.helpers import revise
from tests.fixtures.browser import DESKTOP, PHONE
from tests.fixtures.maps import FingerOnMap, MouseOnMap
from tests.fixtures.people import make_member
from tests.fixtures.processes import eventually

COMPOSE = "/plans/sacramento-sierra/compose/live/"
OLD_FOLSOM = [(38.69, -121.2), (38.69, -121.15), (38.66, -121.15), (38.66, -121.2)]
WEST_HILLS = [(34.215, -118.66), (34.215, -118.62), (34.185, -118.62), (34.185, -118.66)]
TWO_PIXELS = 0.0015  # degrees, at the zoom of a town on a phone
MAP_INK = "1b1b1b"  # of a town's name


def compose(page, hands):
    """A fire warning for phones, with all but its area."""
    page.goto(COMPOSE)
    hands.choose("Event", "FRW")
    page.evaluate("document.querySelectorAll('details.more').forEach(more => more.open = true)")
    hands.fill("Message", "A fire is coming. Leave now.")
    hands.fill("Short text for phones", "A fire is coming. Leave now.")


def find(page, hands, typed, offered):
    hands.enter(page.get_by_role("combobox", name="Find a"))
    page.keyboard.type(typed)
    option = page.get_by_role("option", name=offered).first
    if isinstance(hands, Keyboard):
        expect(option).to_have_attribute("aria-selected", "true")
        page.keyboard.press("Enter")
    else:
        hands.press(option)


def review(page, hands):
    """The page saves the draft before it leaves."""
    with page.expect_event("load"):
        hands.button("Review")


def send(page, hands):
    """From Review, to the polygons and circles of the published message."""
    hands.fill("Type FRW to confirm", "FRW")
    for warning in page.locator("[name=acknowledge]").all():
        hands.tick(warning)
    hands.button("Send live alert")
    expect(page.locator("#status")).to_contain_text("Ready")
    alert = Alert.objects.released().latest("released_at")
    published = eventually(lambda: Published.objects.filter(alert=alert).first())
    area = etree.fromstring(bytes(published.document)).find(".//{*}area")
    rings = [one.text.split() for one in area.findall("{*}polygon")]
    polygons = [[list(map(float, point.split(","))) for point in ring] for ring in rings]
    return polygons, [one.text for one in area.findall("{*}circle")]


def drawn(page, look):
    areas = json.loads(page.locator("#map-data").text_content())["areas"]
    expect(page.locator(f"#map path.area--{look}").first).to_be_attached()
    return next(area for area in areas if area["look"] == look)


@pytest.mark.parametrize(("viewport", "pen"), [(DESKTOP, MouseOnMap), (PHONE, FingerOnMap)])
def test_from_a_search_to_the_sent_polygon(browse, originator, worker, viewport, pen):
    page = browse(originator, viewport)
    hands, on_map, hosts = Pointer(page), pen(page), set()
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]))
    compose(page, hands)
    expect(page.locator("#phone-people")).to_contain_text("every phone in Sacramento County")
    hands.press(page.locator(".place-list summary"))
    hands.tick(page.get_by_label("Northeast Sacramento"))
    find(page, hands, "fols", "Folsom, CA")
    eventually(lambda: on_map.shows(MAP_INK))

    first, second, third, fourth = OLD_FOLSOM
    hands.button("Draw a polygon")
    on_map.press(first, second, (38.675, -121.18))
    hands.button("Undo")
    on_map.press(fourth, third, first)  # in the wrong order
    expect(page.locator("#where-state")).to_contain_text("Polygon 1 crosses itself at 38.67")
    expect(page.locator(".area-fault span")).to_be_visible()
    review(page, hands)
    expect(page.locator(".usa-alert--error").filter(has_text="crosses").first).to_be_visible()
    hands.press(page.get_by_role("button", name="Delete Polygon 1"))

    find(page, hands, "95630", "95630, near Folsom")
    on_map.go_to((38.675, -121.175), 12)
    hands.button("Draw a polygon")
    on_map.press(*OLD_FOLSOM, first)
    expect(page.locator("#picks")).to_contain_text("Polygon 1, with 4 corners")
    moved = (38.648, -121.14)
    on_map.drag(third, moved)
    hands.press(page.get_by_role("button", name="Delete Polygon 1"))
    hands.button("Undo")
    expect(page.locator("#phone-people")).to_contain_text("phones inside the shape")
    expect(page.locator("#header")).to_contain_text("FRW-306067+")  # still the ninth
    expect(page.get_by_text("crosses itself")).to_have_count(0)
    hands.look("compose-polygon")
    review(page, hands)
    reviewed = drawn(page, "sent")["polygons"]
    hands.look("review-polygon")

    polygons, circles = send(page, hands)
    assert (polygons, circles) == (reviewed, [])
    expected = [first, second, moved, fourth, first]
    assert np.abs(np.array(polygons[0]) - expected).max() < TWO_PIXELS
    assert Alert.objects.get().locations == ["306067"]
    page.reload()
    assert drawn(page, "sent")["polygons"] == polygons
    assert hosts == {page.url.split("/")[2]}


def test_by_keyboard_a_radius_and_typed_zones_then_an_update(browse, plan, originator, worker):
    demo.seed(plan)
    page = browse(originator)
    hands = Keyboard(page)
    compose(page, hands)
    find(page, hands, "galt", "Galt, CA")
    hands.fill("Miles around Galt, CA", "a few")
    hands.button("Review")
    expect(page.locator("#around-error")).to_contain_text("Type a number of miles")
    hands.fill("Miles around Galt, CA", "1.5")
    hands.button("Add this circle")
    for name in ("DEMO-101", "DEMO-102"):
        find(page, hands, name.lower().replace("-", " "), name)
    expect(page.locator("#saved")).to_contain_text("Draft saved")
    expect(page.locator("#fit")).to_contain_text("covers all that was chosen")
    expect(page.locator("#header")).to_contain_text("FRW-006067+")
    hands.press(page.get_by_role("button", name=re.compile("^Use Northeast")))
    expect(page.locator("#header")).to_contain_text("FRW-306067-")
    review(page, hands)
    drawn(page, "chosen")

    polygons, circles = send(page, hands)
    assert re.fullmatch(r"38\.25\d\d,-121\.[23]\d{3} 2\.414", *circles)
    sent = shapely.union_all([shapely.Polygon(np.flip(ring, 1)) for ring in polygons])
    assert sent.covers(lookup.union_of(lookup.named(plan, ["DEMO-101", "DEMO-102"])))

    hands.button("Update")
    hands.press(page.get_by_role("button", name="Delete Circle 1"))
    expect(page.locator("#area-change")).to_contain_text(re.compile(r"drops about \d\d,000 people"))
    review(page, hands)
    assert drawn(page, "earlier")["circles"] and not drawn(page, "sent")["circles"]
    hands.look("review-update")


def test_zones_are_clicked_and_a_perimeter_is_dropped(browse, plan, originator):
    demo.seed(plan)
    page = browse(originator)
    hands, on_map = Pointer(page), MouseOnMap(page)
    compose(page, hands)
    on_map.go_to((38.65, -121.19), 12)
    expect(page.locator(".zone-name")).to_have_count(12)
    zones = lookup.named(plan, ["DEMO-101", "DEMO-102", "DEMO-106"])
    middles = [zone.geometry.centroid.coords[0][::-1] for zone in zones]
    on_map.press(*middles, middles[1])
    expect(page.locator("#picks li")).to_have_text(["Zone DEMO-101 Delete", "Zone DEMO-106 Delete"])

    def drop(text):
        files = page.evaluate_handle(
            "text => { const files = new DataTransfer();"
            "files.items.add(new File([text], 'fire.geojson')); return files }",
            text,
        )
        page.dispatch_event("#map", "drop", {"dataTransfer": files})

    drop("not a map")
    expect(page.locator("#perimeter-state")).to_contain_text("fire.geojson was not added")
    fire = shapely.Point(-121.14, 38.6).buffer(0.01, quad_segs=500)
    drop(shapely.to_geojson(fire))
    expect(page.locator("#picks")).to_contain_text("fire.geojson, and 1 mi around it")
    hands.fill("Miles of buffer around it", "0.5")
    page.keyboard.press("Enter")
    hands.button("Draw a circle")
    on_map.go_to((38.6, -121.16), 13)
    on_map.press((38.6, -121.17), (38.605, -121.17))
    expect(page.locator("#picks")).to_contain_text(re.compile(r"Circle 1: 0\.3\d mi"))
    expect(page.locator("#saved")).to_contain_text("Draft saved")
    page.reload()
    expect(page.locator("#picks li")).to_have_count(4)
    hands.look("compose-zones")

    rings = Alert.objects.get().shapes["polygons"]
    sent = shapely.union_all([shapely.Polygon(np.flip(ring, 1)) for ring in rings])
    assert sent.covers(fire.buffer(0.007)) and not sent.covers(fire.buffer(0.012))
    assert [sent.covers(zone.geometry) for zone in zones] == [True, False, True]


def test_los_angeles_2025_a_polygon_cannot_be_lost_unseen(browse, plan, worker):
    """A warning for West Hills lost its polygon, and went to ten million people's phones."""
    county = Agency(key="la", name="LA County", sender_id="LA", events=["FRW"], places=["006037"])
    revise(county, Official(key="duty", title="Duty Officer", agency="la"))
    page = browse(make_member(plan, Role.ORIGINATOR, official="duty"))
    hands, on_map = Pointer(page), MouseOnMap(page)
    compose(page, hands)
    expect(page.locator("#saved")).to_contain_text("Draft saved")
    form_before_drawing = page.evaluate("[...new FormData(document.forms.compose)]")
    find(page, hands, "west hills", "West Hills, CA")

    hands.button("Draw a polygon")
    on_map.press(*WEST_HILLS[:2])
    hands.button("Review")
    expect(page.locator("#draw-hint")).to_contain_text("This shape is not finished")
    expect(page.locator("#where-state")).to_contain_text("still being drawn")
    page.goto(Alert.objects.get().get_absolute_url())  # round the Review button
    expect(page.locator(".decision")).to_contain_text("A shape is still being drawn")
    expect(page.get_by_role("button", name="Send live alert")).to_have_count(0)

    hands.link("Edit")
    hands.loaded(page.get_by_role("button", name="Cancel drawing"))
    find(page, hands, "34.2, -118.64", "34.2000° N, 118.6400° W")
    on_map.go_to((34.2, -118.64), 13)
    on_map.press(*WEST_HILLS[2:])
    review(page, hands)  # which finishes it
    assert len(drawn(page, "sent")["polygons"][0]) == 5

    # Another window, opened before the drawing, now saves over it.
    stale = dict(form_before_drawing) | {"step": "autosave"}
    assert page.request.post(page.url + "edit/", form=stale).ok
    hands.fill("Type FRW to confirm", "FRW")
    for warning in page.locator("[name=acknowledge]").all():
        hands.tick(warning)
    hands.button("Send live alert")
    expect(page.locator("#phone-people")).to_contain_text("every phone in Los Angeles County")
    expect(page.locator("#phone-people")).to_contain_text("About 9,900,000 people")
    expect(page.locator("[name=acknowledge][value=lost_shape]")).not_to_be_checked()
    assert not Alert.objects.released().exists()

    hands.link("Edit")
    hands.button("Draw a polygon")
    on_map.go_to((34.2, -118.64), 13)
    on_map.press(*WEST_HILLS, WEST_HILLS[0])
    review(page, hands)
    (polygon,), _ = send(page, hands)
    assert np.abs(np.array(polygon) - [*WEST_HILLS, WEST_HILLS[0]]).max() < TWO_PIXELS
