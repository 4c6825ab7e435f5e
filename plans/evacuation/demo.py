"""A few fictional evacuation zones, on the real ground around Folsom and Orangevale."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.evacuation.reading import NamedArea, Reading
from plans.evacuation.storing import put_in_use, stage
from plans.models import Plan

AGENCY = "sacramento-county"
WEST, NORTH, WIDTH, HEIGHT = -121.25, 38.695, 0.032, 0.022
COLUMNS, ROWS = 4, 3


def seed(plan: Plan) -> None:
    agency = plan.working_revision().document.agency(AGENCY)
    assert agency
    zones = [
        NamedArea(f"DEMO-{101 + n}", _zone(*divmod(n, COLUMNS))) for n in range(COLUMNS * ROWS)
    ]
    reading = Reading(zones, "zone_id", [], "", [], ["These zones are made up, for the demo."])
    put_in_use(stage(plan, agency, reading, title="Fictional zones", file_name="demo"))


def _zone(row: int, column: int) -> BaseGeometry:
    """A grid's cell, bent as if by roads and creeks. Neighbours bend alike, so they still meet."""

    def bent(cells: np.ndarray) -> np.ndarray:
        across = cells[:, ::-1]
        x, y = (cells + 0.1 * np.sin(2.3 * across + cells) + 0.02 * np.sin(13 * across)).T
        return np.column_stack([WEST + x * WIDTH, NORTH - y * HEIGHT]).round(6)

    return shapely.transform(shapely.box(column, row, column + 1, row + 1).segmentize(1 / 64), bent)
