"""An alert's area as it is sent, with the people in it, for every page that shows one.

The shapes are read back from CAP: from the signed message once there is one, and until then from
the text that will go into it. So the map shows what phones get, whatever the draft holds.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from shapely.geometry.base import BaseGeometry

from alerts.models import Alert
from alerts.origination.picks import picks_of
from alerts.origination.places import Shapes
from alerts.origination.shape_faults import shape_fault
from codec.cap.message import Area
from codec.cap.shapes import read_shapes, written_shapes
from codec.same.location import NINTHS, compact, covers, whole_county
from codec.text import listed
from plans.geometry.areas import area_of, square_km
from plans.maps.view import MapArea, MapView, is_too_wide
from plans.places.table import place_name
from plans.residents import counting
from plans.residents.ninths import area_of_places
from plans.web.hooks import hooks

KM_PER_MILE = 1.609344
MOST_PLACES_NAMED = 6


@dataclass(frozen=True)
class AreaSummary:
    shapes: Shapes
    locations: Sequence[str]
    to_phones: bool
    unreadable: bool = False  # the message has shapes, but too many or too faulty to draw

    @property
    def phone_places(self) -> list[str]:
        """Phones know nothing of ninths: with no shape, a ninth rings its whole county."""
        return list(compact(map(whole_county, self.locations)))

    @cached_property
    def residents(self) -> int:
        """Inside the shapes; or, with none, wherever phones would ring."""
        if self.shapes:
            return counting.residents_in_shapes(self.shapes)
        return counting.residents_of_places(self.phone_places)

    @cached_property
    def header_residents(self) -> int:
        return counting.residents_of_places(self.locations)

    @property
    def places(self) -> str:
        return listed_places(self.locations)

    @property
    def words(self) -> str:
        """Whose phones ring, to follow "It rings"."""
        if not self.to_phones:
            return "no phone"
        if self.unreadable:
            return "phones inside the message’s shapes, which cannot be drawn here"
        if not self.shapes:
            return f"every phone in {listed_places(self.phone_places)}"
        count = sum(map(len, self.shapes.values()))
        return "phones inside the shape" if count == 1 else f"phones inside the {count} shapes"

    @cached_property
    def geometry(self) -> BaseGeometry:
        if self.shapes:
            return area_of(self.shapes)
        return area_of_places(self.phone_places if self.to_phones else self.locations)

    @property
    def square_miles(self) -> float:
        return square_km(self.geometry) / KM_PER_MILE**2


def listed_places(codes: Sequence[str]) -> str:
    """A county is named once for all its ninths: "North and Northeast Yolo County, CA"."""
    by_county: dict[str, list[str]] = {}
    for code in codes:
        by_county.setdefault(whole_county(code), []).append(code)
    names = []
    for county, parts in list(by_county.items())[:MOST_PLACES_NAMED]:
        ninths = [] if county in parts else [NINTHS[part[0]][0] for part in parts]
        names.append(f"{listed(ninths)} {place_name(county).removeprefix('all of ')}".strip())
    if more := len(by_county) - len(names):
        names.append(f"{more} more")
    return " and ".join(filter(None, ["; ".join(names[:-1]), *names[-1:]]))


def sent_area(alert: Alert) -> AreaSummary:
    areas: Sequence[Area] = [Area("", (), *written_shapes(alert.shapes))]
    to_phones = alert.for_phones
    for read in hooks(lambda of: of.published_message) if alert.released_at else ():
        if (message := read(alert)) and (info := message.primary_info):
            areas = info.areas
            to_phones = bool(info.parameter("CMAMtext")) and not info.blocks("CMAS")
    polygons, circles = read_shapes(areas)
    shapes: Shapes = {"polygons": polygons, "circles": circles}
    shapes = {kind: found for kind, found in shapes.items() if found}
    unreadable = not shapes and any(area.polygons or area.circles for area in areas)
    return AreaSummary(shapes, alert.locations, to_phones, unreadable)


class AlertArea:
    """What origination/area.html shows, and the `area` of the API's preview."""

    def __init__(self, alert: Alert) -> None:
        self.alert, self.sent = alert, sent_area(alert)
        self.fitted = picks_of(alert).get("fitted")

    @cached_property
    def earlier(self) -> AreaSummary | None:
        earlier = self.alert.reference
        return sent_area(earlier) if earlier and self.alert.kind == Alert.Kind.UPDATE else None

    @property
    def is_unchanged(self) -> bool:
        old, new = self.earlier, self.sent
        return bool(old and (old.shapes, set(old.locations)) == (new.shapes, set(new.locations)))

    @cached_property
    def change(self) -> counting.Change | None:
        """The people whom an update adds to the alerted area, or drops from it."""
        if not self.earlier or is_too_wide([*self.earlier.locations, *self.sent.locations]):
            return None
        return counting.change(self.earlier.geometry, self.sent.geometry)

    @property
    def places_added(self) -> str:
        return _places_beyond(self.sent, self.earlier) if self.earlier else ""

    @property
    def places_dropped(self) -> str:
        return _places_beyond(self.earlier, self.sent) if self.earlier else ""

    @property
    def estimate(self) -> str:
        return counting.source()

    @property
    def extra_percent(self) -> int:
        return round(100 * self.fitted["extra_area"]) if self.fitted else 0

    @property
    def map_areas(self) -> list[MapArea]:
        sent, areas = self.sent, []
        if sent.shapes:
            areas.append(MapArea("The shape that is sent", sent.shapes))
        if self.fitted:
            areas.append(MapArea("What was chosen", look="chosen", outline=self.fitted["outline"]))
        if self.earlier and not self.is_unchanged:
            old = self.earlier
            areas.append(MapArea("The earlier area", old.shapes, old.locations, "earlier"))
        if sent.locations:
            name = "Radio and television" if self.alert.for_stations else "Its places"
            areas.append(MapArea(name, places=sent.locations, look="places"))
        return areas

    @property
    def map(self) -> MapView:
        return MapView("Map of the alert’s area", self.sent.locations, self.map_areas)

    @property
    def fault_at(self) -> tuple[float, float] | None:
        return fault.at if (fault := shape_fault(self.alert.shapes)) else None


def _places_beyond(area: AreaSummary, other: AreaSummary) -> str:
    return listed_places(
        [code for code in area.locations if not any(covers(one, code) for one in other.locations)]
    )
