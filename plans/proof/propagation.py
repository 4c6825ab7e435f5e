"""The median field strength of an FM station, from the Longley-Rice model in its area mode.

The area mode takes the ground to be of average roughness everywhere, and knows no actual hill.
"""

import math
from functools import cache

import numpy as np
from itmlogic.lrprop import lrprop
from itmlogic.preparatory_subroutines.qlra import qlra
from itmlogic.preparatory_subroutines.qlrps import qlrps
from itmlogic.statistics.avar import avar

LOWEST_M, HIGHEST_M = 30.0, 1600.0
MID_BAND_MHZ = 98
RECEIVING_ANTENNA_M = 9.1
# The model's own figures for average land in a continental temperate climate.
ROUGHNESS_M, REFRACTIVITY, PERMITTIVITY, CONDUCTIVITY, CLIMATE = 90, 301, 15, 0.005, 5
HORIZONTAL, BROADCAST_MODE, RANDOM_SITES = 0, 3, [0, 0]
FREE_SPACE_DBU = 106.92  # 1 km from a dipole that radiates 1 kW
HEIGHT_STEP = 1.05  # heights this close share a curve, and differ by under half a decibel
_LOG_KM = np.linspace(0, math.log10(600), 64)


def field_dbu(power_kw: float, height_m: float, km: float) -> float:
    """In dB above 1 µV/m, at half of all places for half of the time."""
    at_one_kw = np.interp(math.log10(max(km, 1)), _LOG_KM, _curve_for(height_m))
    return float(at_one_kw) + 10 * math.log10(power_kw)


def range_km(power_kw: float, height_m: float, dbu: float) -> float:
    """How far away the field has fallen to `dbu`."""
    wanted, curve = dbu - 10 * math.log10(power_kw), _curve_for(height_m)
    return float(10 ** np.interp(-wanted, -curve, _LOG_KM)) if wanted <= curve[0] else 0.0


def _curve_for(height_m: float) -> np.ndarray:
    return _curve(round(math.log(min(max(height_m, LOWEST_M), HIGHEST_M), HEIGHT_STEP)))


@cache
def _curve(step: int) -> np.ndarray:
    return np.minimum.accumulate([_at_one_kw(HEIGHT_STEP**step, km) for km in 10**_LOG_KM])


def _at_one_kw(height_m: float, km: float) -> float:
    wave, curvature, refractivity, ground = qlrps(
        MID_BAND_MHZ, 0, REFRACTIVITY, HORIZONTAL, PERMITTIVITY, CONDUCTIVITY
    )
    # Made anew for each distance: given it twice, itmlogic 1.2 repeats its first loss in sight.
    path = {
        "hg": [height_m, RECEIVING_ANTENNA_M],
        "dh": ROUGHNESS_M,
        "wn": wave,
        "gme": curvature,
        "ens": refractivity,
        "zgnd": ground,
        "klimx": CLIMATE,
        "mdvarx": BROADCAST_MODE,
        "lvar": 5,
        "kwx": 0,
    }
    loss, _ = avar(0, 0, 0, lrprop(km * 1000, qlra(RANDOM_SITES, path)))
    return float(FREE_SPACE_DBU - 20 * math.log10(km) - loss)
