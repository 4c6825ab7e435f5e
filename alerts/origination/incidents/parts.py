"""Ending an alert for part of its area.

That takes two messages, since the two parts need different words: an update for the part that
remains, and then an all clear for the part that the update left out.
"""

from alerts.models import Alert
from alerts.origination.models import EndedPart
from alerts.origination.places import Shapes, places_under
from codec.same.location import compact
from codec.same.protocol import MAX_LOCATIONS
from plans.geometry.areas import area_of
from plans.geometry.fitting import fit
from plans.places.table import ninths_in
from plans.residents.ninths import area_of_places

# A fitted outline moves a little whenever it is fitted again. Slivers this thin are not places.
SLIVER_DEGREES = 0.001


def untold_place(update: Alert) -> str:
    """The place that this update left out, while its all clear is yet to be released."""
    ended = EndedPart.objects.filter(update=update).first()
    told = update.follow_ups.released().filter(kind=Alert.Kind.PART_CLEAR)
    return ended.place if ended and not told.exists() else ""


def area_left_out(update: Alert) -> tuple[list[str], Shapes]:
    """Its `locations` and `shapes`. If only the words changed, they are the earlier alert's."""
    earlier = update.reference
    assert earlier
    whole = earlier.locations, earlier.shapes
    if not (earlier.shapes or update.shapes):
        dropped = list(compact(sorted(ninths_in(earlier.locations) - ninths_in(update.locations))))
        return (dropped, {}) if 0 < len(dropped) <= MAX_LOCATIONS else whole
    before, after = (
        area_of(one.shapes) if one.shapes else area_of_places(one.locations)
        for one in (earlier, update)
    )
    left_out = before.difference(after).buffer(-SLIVER_DEGREES).buffer(SLIVER_DEGREES)
    if left_out.is_empty:
        return whole
    shapes = {"polygons": fit(left_out).polygons}
    return places_under(shapes, earlier.locations), shapes
