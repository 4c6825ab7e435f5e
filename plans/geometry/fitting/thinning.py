"""Takes corners away from an outline, cheapest first, and only ever by adding ground.

There are two moves, and each adds one triangle: cut across a corner that points inwards, or drop
an edge by extending its two neighbours until they meet. Each round prices every move at once and
makes the cheapest that do not touch one another, so 100,000 corners take only dozens of rounds.
"""

import numpy as np
from shapely.geometry.base import BaseGeometry

from plans.geometry.fitting.parts import rings_of

# A long thin triangle has little area, yet would reach places far from the selection.
REACH_PENALTY = 0.05


def thinned(area: BaseGeometry, corners: int, negligible: float = 0) -> list[np.ndarray]:
    """The area's rings with about that many corners in all. They may now overlap.

    A move that adds less than `negligible` is made even when there are few enough corners.
    """
    rings = rings_of(area)
    points = np.concatenate(rings) @ [1, 1j]
    ring_of = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    shuffle = np.random.default_rng(0)
    while (surplus := len(points) - corners) > 0 or negligible:
        sizes = np.bincount(ring_of)
        before, after = _neighbours(sizes)
        cost, meeting, extends = _moves(points, before, after)
        # A move reads four corners, so a short ring gets one move a round, and a triangle none.
        cost[sizes[ring_of] < 4] = np.inf
        cost += shuffle.random(len(cost)) * 1e-6  # or a run of equal costs would yield one move
        rivals = [cost[before], cost[after], cost[before[before]], cost[after[after]]]
        chosen = np.flatnonzero(cost < np.minimum.reduce(rivals))
        dearest = np.partition(cost, surplus // 3)[surplus // 3] if surplus > 0 else 0
        chosen = chosen[cost[chosen] <= max(dearest, negligible)]
        if not len(chosen):
            break
        extended = chosen[extends[chosen]]
        points[after[extended]] = meeting[extended]
        points, ring_of = np.delete(points, chosen), np.delete(ring_of, chosen)
    xy = np.column_stack([points.real, points.imag])
    return np.split(xy, np.cumsum(np.bincount(ring_of))[:-1])


def _neighbours(sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    last = np.cumsum(sizes) - 1
    first = last - sizes + 1
    before, after = np.arange(-1, last[-1]), np.arange(1, last[-1] + 2)
    before[first], after[last] = last, first
    return before, after


def _moves(
    points: np.ndarray, before: np.ndarray, after: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each corner: the cost of its cheaper move, where the edges meet, and whether they do."""
    edge = points[after] - points
    arriving, following = edge[before], edge[after]
    turn = _cross(arriving, edge)
    cutting = np.where(turn <= 0, -turn / 2, np.inf)
    with np.errstate(divide="ignore", invalid="ignore"):
        spread = _cross(arriving, following)
        forwards, backwards = _cross(edge, following) / spread, turn / spread
        added = forwards * turn / 2
        step = forwards * arriving
        reach = np.minimum(abs(step), abs(step - edge))
        possible = (added > 0) & (forwards > -1) & (backwards > -1) & np.isfinite(added)
        extending = np.where(possible, added + REACH_PENALTY * reach**2, np.inf)
        return np.minimum(cutting, extending), points + step, extending < cutting


def _cross(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    return first.real * second.imag - first.imag * second.real
