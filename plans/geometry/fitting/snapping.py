"""Moves corners to whole grid steps, so that rounding them later cannot cut anything off."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.fitting.parts import enclosed, rings_of

_NEARBY = np.mgrid[-2:3, -2:3].reshape(2, -1).T
_FURTHEST_ROUNDING = math.sqrt(0.5)
_SLIDING_PENALTY = 0.05


def snapped(area: BaseGeometry) -> BaseGeometry:
    """Detail finer than a step can still be cut off, so the caller checks the result."""
    return shapely.set_precision(enclosed([_on_grid(ring) for ring in rings_of(area)]), 1)


def _on_grid(corners: np.ndarray) -> np.ndarray:
    """Each corner goes to the nearest grid point that is outside both of its edges."""
    edges = np.roll(corners, -1, axis=0) - corners
    leaving = edges[:, ::-1] * [1, -1] / np.hypot(*edges.T).clip(1e-12)[:, None]
    arriving = np.roll(leaving, 1, axis=0)
    # However sharp the corner, a point this far along its bisector still rounds to the outside.
    sharpness = (1 + (leaving * arriving).sum(axis=1, keepdims=True)).clip(1e-4)
    safe = corners + (leaving + arriving) * _FURTHEST_ROUNDING / sharpness
    choices = np.rint(np.concatenate([safe[:, None], corners[:, None] + _NEARBY], axis=1))
    moves = choices - corners[:, None]
    outwards = np.einsum("ecx,cnx->ecn", [leaving, arriving], moves)
    cost = outwards.sum(axis=0) + _SLIDING_PENALTY * (moves**2).sum(axis=2)
    cost[(outwards < 0).any(axis=0)] = np.inf
    return choices[np.arange(len(corners)), cost.argmin(axis=1)]
