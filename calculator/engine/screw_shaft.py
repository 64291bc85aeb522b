"""The screw as a shaft: its mountings, rigidity and heat (NBS chapter 4). Lengths are in mm."""

from collections.abc import Iterable
from math import cbrt, sqrt
from typing import NamedTuple

import numpy as np

from calculator.engine.arrays import Floats


class Ends(NamedTuple):
    """The factors of one way to mount a screw's ends, and how many ends are fixed and supported."""

    speed_factor: float  # fkn
    buckling_factor: float  # fkp
    rigidity_factor: float
    sag_factor: float  # k
    fixed: int
    supported: int


# From the least stiff to the stiffest.
ENDS = {
    "fixed-free": Ends(4.3, 2.6, 165, 8, fixed=1, supported=0),
    "supported-supported": Ends(12.1, 10.2, 165, 76.8, fixed=0, supported=2),
    "fixed-supported": Ends(18.9, 20.4, 165, 185, fixed=1, supported=1),
    "fixed-fixed": Ends(27.4, 40.6, 660, 384, fixed=2, supported=0),
}
# d0·n in mm/min. NBS gives none; these are HIWIN's.
DN_ROLLED, DN_GROUND = 70_000.0, 90_000.0
EXPANSION_PER_K = 11.7e-6


def root_diameter_mm(*, nominal_diameter_mm: float, ball_diameter_mm: float) -> float:
    """Return the root diameter d2 = d0 − ball diameter · cos 45° (§2.9).

    >>> round(root_diameter_mm(nominal_diameter_mm=32, ball_diameter_mm=6.35), 2)
    27.51
    """
    return nominal_diameter_mm - ball_diameter_mm * sqrt(0.5)


def screw_rigidity_n_um(*, root_diameter_mm: float, free_length_mm: float, ends: str) -> float:
    """Return the shaft's rigidity Ks (§2.11), with the nut in the middle if both ends are fixed, else at the far end.

    >>> screw_rigidity_n_um(root_diameter_mm=20.0, free_length_mm=500.0, ends="fixed-fixed")
    528.0
    """
    return ENDS[ends].rigidity_factor * root_diameter_mm**2 / free_length_mm


def nut_rigidity_n_um(*, listed_n_um: float, dynamic_rating_n: float, preload_n: float, load_n: float) -> float:
    """Return the nut's rigidity Kn (§2.11). The listed K holds at a preload of 0.1·Ca, or else at a load of 0.28·Ca.

    >>> round(nut_rigidity_n_um(listed_n_um=500, dynamic_rating_n=40_000, preload_n=500, load_n=900))
    200
    >>> round(nut_rigidity_n_um(listed_n_um=500, dynamic_rating_n=40_000, preload_n=0, load_n=1400))
    200
    """
    share = preload_n / (0.1 * dynamic_rating_n) if preload_n else load_n / (0.28 * dynamic_rating_n)
    return 0.8 * listed_n_um * cbrt(share)


def rigidity_in_series_n_um(parts_n_um: Iterable[float]) -> float:
    """Return K from 1/K = Σ 1/Ki (§2.11). It is 0 if any part has no rigidity.

    >>> round(rigidity_in_series_n_um([300.0, 600.0]))
    200
    """
    parts = list(parts_n_um)
    return 1 / sum(1 / part for part in parts) if all(parts) else 0.0


def thermal_growth_mm(*, length_mm: float, temperature_rise_k: float) -> float:
    """Return how much longer a steel screw gets when it warms up (§2.12).

    >>> round(thermal_growth_mm(length_mm=2000, temperature_rise_k=5), 3)
    0.117
    """
    return EXPANSION_PER_K * length_mm * temperature_rise_k


def pre_tension_n(*, root_diameter_mm: Floats, temperature_rise_k: float) -> Floats:
    """Return the pull that stretches a screw by its thermal growth (§2.12).

    >>> pre_tension_n(root_diameter_mm=np.array(20.0), temperature_rise_k=3).round().item()
    2272.0
    """
    return EXPANSION_PER_K * temperature_rise_k * 206_000 * np.pi * root_diameter_mm**2 / 4


def axial_play_mm(*, nominal_diameter_mm: Floats, rolled: bool) -> Floats:
    """The largest play of an NBS nut in preload class P0 (§2.2).

    >>> axial_play_mm(nominal_diameter_mm=np.array([14.0, 40.0, 50.0]), rolled=True).tolist()
    [0.05, 0.08, 0.12]
    """
    plays_mm = np.array((0.05, 0.08, 0.12) if rolled else (0.015, 0.025, 0.05))
    return plays_mm[np.searchsorted((14, 40), nominal_diameter_mm)]
