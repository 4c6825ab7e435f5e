"""Evacuation zones: importing 20,000, fitting 50 and counting their people, and how close each is.

Run: python -m benchmarks.zones [ZONE_FILE [BLOCK_GROUP_FILE]]
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from benchmarks.timing import milliseconds
from codec.wea.limits import MAX_POINTS, MAX_SHAPES
from plans.evacuation.reading import read_zones
from plans.geometry.areas import KM_PER_DEGREE, area_of, polygons_in
from plans.geometry.fitting import fit
from plans.residents.block_groups import read_block_groups
from plans.residents.settlements import bundled
from tests.fixtures.map_files import geojson
from tests.outside import REFERENCE_DATA

COLUMNS, ROWS, CORNERS_TO_A_SIDE = 160, 125, 100
CELL_DEGREES = 0.01
CIRCLES = 2_000
RUNS = 5
BANDS = {
    "all": (0, np.inf),
    "under 5,000 people": (0, 5_000),
    "5,000 to 50,000": (5_000, 50_000),
    "over 50,000": (50_000, np.inf),
}


def made_up_zones() -> bytes:
    """A grid over the Sacramento Valley, bent so that every border winds."""

    def bent(cells: np.ndarray) -> np.ndarray:
        other = cells[:, ::-1]
        waves = 0.15 * np.sin(2.3 * other + cells) + 0.03 * np.sin(17 * other)
        return ((cells + waves + 0.005 * np.sin(90 * other)) * CELL_DEGREES + [-122, 38]).round(6)

    x, y = np.mgrid[:COLUMNS, :ROWS].reshape(2, -1)
    cells = shapely.segmentize(shapely.box(x, y, x + 1, y + 1), 1 / CORNERS_TO_A_SIDE)
    zones = zip(x, y, shapely.transform(cells, bent), strict=True)
    return geojson([({"zone_id": f"Z-{i}-{j}"}, zone) for i, j, zone in zones])


def simplify_and_buffer(area: BaseGeometry) -> float:
    """The plain method's extra area: loosen until it fits, and grow by as much as was lost."""
    tolerance = 1e-5
    while True:
        grown = area.simplify(tolerance).buffer(tolerance + 0.71e-4, join_style="mitre")
        shells = shapely.polygons(shapely.get_exterior_ring(polygons_in(grown)))
        if len(shells) <= MAX_SHAPES and shapely.get_num_coordinates(shells).sum() <= MAX_POINTS:
            return shapely.union_all(shells).area / area.area - 1
        tolerance *= 1.3


def timed(work: Callable[[], object]) -> str:
    start = time.process_time()
    elapsed = milliseconds(work, RUNS)
    return f"{elapsed:7.1f} ms, {1000 * (time.process_time() - start) / RUNS:7.1f} ms of CPU"


def speed() -> None:
    from eas_portal.startup import start_django

    start_django()
    from eas_portal.preparation import prepare
    from plans.bundled import load_bundled
    from plans.evacuation import lookup, storing
    from plans.evacuation.selection import select
    from plans.revisions.install import install_plan

    prepare(demo=False)
    document = load_bundled("sacramento-sierra")
    plan, data = install_plan(document), made_up_zones()
    start = time.process_time()
    reading = read_zones(data)
    read = time.process_time()
    agency = document.agency("sacramento-county")
    storing.put_in_use(storing.stage(plan, agency, reading, title="Grid", file_name="grid"))
    print(
        f"{len(reading.zones):,} zones of {4 * CORNERS_TO_A_SIDE} corners, {len(data) / 1e6:.0f} MB"
    )
    print(f"  read {read - start:.1f} s, stored {time.process_time() - read:.1f} s, of CPU")
    del reading, data

    def ours(numbers: list[int]) -> float:
        return select(lookup.union_of(lookup.chosen(plan, numbers))).extra_area

    def plain(numbers: list[int]) -> float:
        return simplify_and_buffer(lookup.union_of(lookup.chosen(plan, numbers)))

    spread = np.random.default_rng(0).choice(900, 50, replace=False)
    selections = {
        "50 adjoining": [f"Z-{55 + n % 10}-{55 + n // 10}" for n in range(50)],
        "50 scattered": [f"Z-{45 + n % 30}-{45 + n // 30}" for n in spread],
    }
    for label, names in selections.items():
        numbers = [zone.pk for zone in lookup.named(plan, names)]
        for method, work in (("load, fit, count, ninths", ours), ("load, simplify, buffer", plain)):
            extra = work(numbers)
            print(f"  {label}: {method:26}{timed(partial(work, numbers))}, {extra:6.1%} extra")
    for label, work in {
        "search by name": partial(lookup.search, plan, "55-5"),
        "a window of 130 zones": partial(lookup.window_geojson, plan, -121.4, 38.5, -121.3, 38.59),
        "a window of them all": partial(lookup.window_geojson, plan, -123, 37, -120, 40),
    }.items():
        print(f"  {label:40}{timed(work)}")


def closeness(file: Path) -> None:
    zones = read_zones(file).zones
    print(f"Extra area over the {len(zones)} zones of {file.name}")
    methods = {"fit": lambda area: fit(area).extra_area, "simplify and buffer": simplify_and_buffer}
    for label, method in methods.items():
        extras = [method(zone.area) for zone in zones]
        print(f"  {label:22}median {statistics.median(extras):6.1%}, worst {max(extras):6.1%}")


def accuracy(file: Path) -> None:
    census = read_block_groups(file).settlements.from_south_to_north()
    north, east = census.latitude, census.longitude
    rows = []
    for at in np.random.default_rng(0).choice(np.flatnonzero(census.people), CIRCLES):
        band = slice(*np.searchsorted(north, [north[at] - 0.05, north[at] + 0.05]))
        across = (east[band] - east[at]) * np.cos(np.radians(north[at]))
        near = np.hypot(north[band] - north[at], across) * KM_PER_DEGREE < 5
        circle = area_of({"circles": [[north[at], east[at], 5]]})
        rows.append((census.people[band][near].sum(), bundled().people_in(circle)))
    counted, estimated = np.array(rows).T
    errors = abs(estimated / counted - 1)
    print("The bundled estimate's error in 5 km circles around block groups")
    for people, (least, most) in BANDS.items():
        among = errors[(least < counted) & (counted <= most)]
        median, tail = np.percentile(among, [50, 90])
        print(
            f"  {people:32}{len(among):6} circles: median {median:4.0%}, 9 in 10 under {tail:4.0%}"
        )


def main() -> None:
    files = [
        REFERENCE_DATA / "zones/ca_genasys_zones_2026-08-01.geojson",
        REFERENCE_DATA / "census/block_group_centres_2020.csv.gz",
    ]
    files[: len(sys.argv) - 1] = map(Path, sys.argv[1:])
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"EAS_DATA_DIR": folder, "DATABASE_URL": "", "REDIS_URL": ""}
        speed()
    for judge, file in zip((closeness, accuracy), files, strict=True):
        if file.exists():
            judge(file)
        else:
            print(f"Left out: {judge.__name__}, which needs {file.name}")


if __name__ == "__main__":
    main()
