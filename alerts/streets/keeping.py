"""Fetches the USGS tiles of the plans' counties ahead of need, a few in each job."""

import uuid
from functools import lru_cache

import shapely

from alerts.jobs.queue import enqueue, job
from alerts.outbound.errors import OutboundError
from alerts.streets import servers
from alerts.streets.models import StreetSource
from plans.maps.tiles import Tile
from plans.models import Plan
from plans.places.shapes import outline
from plans.places.table import counties_in

# About a gigabyte. Large plans are kept to a lesser zoom.
MOST_TILES = 50_000
DEEPEST_KEPT_ZOOM = 15
TILES_IN_A_JOB = 200
TRIAL_ZOOM = 10


def plan_counties() -> tuple[str, ...]:
    revisions = (plan.in_force() or plan.working_revision() for plan in Plan.objects.all())
    codes = [code for revision in revisions for code in revision.document.places]
    return tuple(sorted(county.code for county in counties_in(codes) if outline(county.code)))


def touches(counties: tuple[str, ...], tile: Tile) -> bool:
    return bool(_index(counties).query(shapely.box(*tile.bounds()), predicate="intersects").size)


def trial_tile() -> Tile:
    """One that a server of these counties' streets must have."""
    counties = counties_in(plan_counties())
    if not counties:
        return Tile(0, 0, 0)
    largest = max(counties, key=lambda county: county.population)
    return Tile.at(largest.latitude or 0, largest.longitude or 0, TRIAL_ZOOM)


@lru_cache(maxsize=1)
def tiles_of(counties: tuple[str, ...]) -> list[Tile]:
    """Widest first, and each zoom whole or not at all."""
    tiles: list[Tile] = []
    level = [Tile(0, 0, 0)] if counties else []
    while level and level[0].z <= DEEPEST_KEPT_ZOOM and len(tiles) + len(level) <= MOST_TILES:
        tiles += level
        children = [child for tile in level for child in tile.children()]
        boxes = [shapely.box(*child.bounds()) for child in children]
        touching = shapely.STRtree(boxes).query(_index(counties).geometries, "intersects")[1]
        level = [children[number] for number in sorted(set(touching.tolist()))]
    return tiles


def start_keeping(source: StreetSource, first: int = 0) -> None:
    enqueue(keep_tiles, uuid.uuid4().hex, source_id=str(source.pk), first=first)


def _note_failure(cause: str, source_id: str, first: int) -> None:
    StreetSource.objects.filter(pk=source_id).update(failure=cause)


@job("streets.keep", on_failure=_note_failure)
def keep_tiles(source_id: str, first: int) -> None:
    stored = StreetSource.objects.filter(pk=source_id)
    if (source := stored.first()) is None:
        return
    tiles = tiles_of(plan_counties())
    done, fetched, failure = first, 0, ""
    while done < len(tiles) and fetched < TILES_IN_A_JOB and not failure and stored.exists():
        if not servers.is_fresh(source, tiles[done]):
            fetched += 1
            failure = _keep_one(source, tiles[done])
        done += not failure
    summary = "No plan has counties yet, so no tiles are kept."
    if tiles:
        summary = f"Kept: {done:,} of {len(tiles):,} tiles, which reach zoom {tiles[-1].z}."
    if stored.update(summary=summary, failure=failure) and done < len(tiles) and not failure:
        start_keeping(source, done)


def _keep_one(source: StreetSource, tile: Tile) -> str:
    """Why it could not be kept, or nothing."""
    try:
        picture = servers.download(source, tile)
    except OutboundError as error:
        return str(error)
    if picture is None:
        return "" if tile.z else f"{source.name} has no map at that address."
    return "" if servers.keep(source, tile, picture) else "The portal's disk is nearly full."


@lru_cache(maxsize=1)
def _index(counties: tuple[str, ...]) -> shapely.STRtree:
    return shapely.STRtree([outline(code) for code in counties])
