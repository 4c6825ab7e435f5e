"""Keeps an area to the number of shapes allowed. A CAP polygon is one ring, and has no holes."""

from collections import deque
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.areas import joined, polygons_in

# Leaving a hole out takes a shape and eight points or so, which a smaller one does not repay.
SMALLEST_HOLE_SHARE = 0.02
POINTS_TO_CUT_A_HOLE = 4
LINK_HALF_WIDTH_STEPS = 1

Corner = tuple[float, float]


def rings_of(area: BaseGeometry) -> list[np.ndarray]:
    """Each ring without its closing point, and with the area on its left."""
    tidy = shapely.orient_polygons(polygons_in(area))
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(tidy)]


def overhead(area: BaseGeometry) -> int:
    """The points that go on closing rings and cutting around holes."""
    return sum(1 + POINTS_TO_CUT_A_HOLE * len(part.interiors) for part in polygons_in(area))


def tidied(rings: list[np.ndarray], most_shapes: int, smallest_hole: float) -> BaseGeometry:
    """What the rings enclose, with only as many parts and holes as the shapes allow."""
    area = filled(enclosed(rings), most_shapes // 3, smallest_hole)
    parts = polygons_in(area)
    holes = sum(len(part.interiors) for part in parts)
    if len(parts) + holes <= most_shapes:
        return area
    return filled(joined([area, *_links(parts, most_shapes - holes)]), holes, smallest_hole)


def without_holes(area: BaseGeometry) -> list[shapely.Polygon]:
    """Pieces that make up the area exactly. They are cut from corner to corner, so add none."""
    return [
        piece for part in polygons_in(area) for piece in (_cut(part) if part.interiors else [part])
    ]


def enclosed(rings: list[np.ndarray]) -> BaseGeometry:
    """The ground that the rings go round anticlockwise more often than clockwise."""
    lines = shapely.union_all([shapely.LinearRing(ring) for ring in rings])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    x, y = np.concatenate(rings).T
    next_x, next_y = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]).T

    def winding(at_x: float, at_y: float) -> int:
        i = np.flatnonzero((y <= at_y) != (next_y <= at_y))
        crossing = x[i] + (at_y - y[i]) / (next_y[i] - y[i]) * (next_x[i] - x[i])
        return int(np.sign(next_y[i] - y[i])[crossing > at_x].sum())

    samples = shapely.get_coordinates(shapely.point_on_surface(faces))
    return joined(face for face, at in zip(faces, samples, strict=True) if winding(*at) > 0)


def filled(area: BaseGeometry, most_holes: int, smallest_hole: float) -> BaseGeometry:
    parts = polygons_in(area)
    holes = [shapely.Polygon(ring) for part in parts for ring in part.interiors]
    holes.sort(key=lambda hole: -hole.area)
    kept = sum(hole.area >= smallest_hole for hole in holes[:most_holes])
    if kept == len(holes):
        return area
    # A filled hole may have had a kept one inside it, on an island, which is then filled too.
    return joined([area, *holes[kept:]])


def _links(parts: list[shapely.Polygon], most_parts: int) -> list[BaseGeometry]:
    """The shortest strips that leave no more than `most_parts` apart (Kruskal's algorithm)."""
    corners, owners = shapely.get_coordinates(parts, return_index=True)
    owner_of = dict(zip(map(tuple, corners.tolist()), owners.tolist(), strict=True))
    edges = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(corners), 0, True))
    edges = edges[np.argsort(shapely.length(edges))]
    group = np.arange(len(parts))
    links: list[BaseGeometry] = []
    ends = shapely.get_coordinates(edges).reshape(-1, 2, 2).tolist()
    for edge, (start, end) in zip(edges, ends, strict=True):
        if len(parts) - len(links) <= most_parts:
            break
        one, other = group[owner_of[tuple(start)]], group[owner_of[tuple(end)]]
        if one != other:
            group[group == other] = one
            links.append(edge.buffer(LINK_HALF_WIDTH_STEPS, cap_style="square"))
    return links


def _cut(part: shapely.Polygon) -> list[shapely.Polygon]:
    """Grows each piece by triangles, stopping short of any that would close it round a hole."""
    triangles = shapely.orient_polygons(shapely.constrained_delaunay_triangles(part))
    apex_of: dict[tuple[Corner, Corner], Corner] = {}
    for triangle in triangles.geoms:
        a, b, c = triangle.exterior.coords[:3]
        apex_of |= {(a, b): c, (b, c): a, (c, a): b}

    def take(start: Corner, end: Corner) -> Corner:
        apex = apex_of.pop((start, end))
        del apex_of[end, apex], apex_of[apex, start]
        return apex

    pieces = []
    while apex_of:
        first, second = next(iter(apex_of))
        ring = [first, second, take(first, second)]
        waiting = deque(pairwise([*ring, first]))
        while waiting:
            start, end = waiting.popleft()
            if (end, start) in apex_of and apex_of[end, start] not in ring:
                apex = take(end, start)
                ring.insert(ring.index(start) + 1, apex)
                waiting += [(start, apex), (apex, end)]
        pieces.append(shapely.Polygon(ring))
    return pieces
