"""Life and static safety of a rolling guide (NBS §3). No load gives an infinite answer."""

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.duty import power

LIFT_OFF = 2**1.5
# F/Fpr at which the cube of the preloaded load grows just as fast as F³. From there on it never grows faster.
_TANGENT = 1.589
# Below this a load is rounding noise.
NO_LOAD_N = 1e-9


def mean_load_n(*, load_n: Floats, shares: Floats, exponent: float = 3) -> Floats:
    """(Σ Pᵖ·d / Σ d)^(1/p) over the last axis; the shares are of the distance.

    >>> round(float(mean_load_n(load_n=np.array([100.0, 300.0]), shares=np.array([0.75, 0.25]))), 1)
    195.7
    """
    return (power(load_n, exponent) @ shares) ** (1 / exponent)


def preloaded_load_n(*, load_n: Floats, preload_n: Floats) -> Floats:
    """What preloaded balls carry (Hertzian, as Rexroth and HIWIN publish it). From 2^1.5 · Fpr on, the load itself.

    >>> preloaded_load_n(load_n=np.array([0.0, 1000.0, 3000.0]), preload_n=np.array(1000.0)).round().tolist()
    [1000.0, 1575.0, 3000.0]
    """
    lift_off_n = LIFT_OFF * preload_n
    squeeze = 1 + load_n / np.maximum(lift_off_n, NO_LOAD_N)
    return np.where(load_n < lift_off_n, preload_n * squeeze * np.sqrt(squeeze), load_n)


def most_preloaded_mean_n(*, mean_n: Floats, preload_n: Floats) -> Floats:
    """The highest cubic mean that preloaded balls can carry under any loads with this cubic mean. Ours.

    It is the least concave function of F³ above the preloaded load's cube, so Jensen's inequality makes it a bound.

    >>> most_preloaded_mean_n(mean_n=np.array([1000.0, 3000.0]), preload_n=np.array(1000.0)).round().tolist()
    [1575.0, 3122.0]
    """
    knee_n = np.minimum(mean_n, _TANGENT * preload_n)
    return np.cbrt(power(preloaded_load_n(load_n=knee_n, preload_n=preload_n), 3) + power(mean_n, 3) - power(knee_n, 3))


def nominal_life_km(*, rating_n: Floats, load_n: Floats, exponent: float = 3) -> Floats:
    """Distance that 90 % of like blocks reach (NBS §3.3); the rating is for 50 km.

    >>> nominal_life_km(rating_n=np.array(20_000.0), load_n=np.array(5_000.0)).item()
    3200.0
    """
    return 50 * _over_load(rating_n, load_n) ** exponent


def km_per_hour(*, stroke_mm: float, cycles_per_min: float) -> float:
    """
    >>> km_per_hour(stroke_mm=500, cycles_per_min=10)
    0.6
    """
    return 2 * stroke_mm * cycles_per_min * 60 / 1e6


def static_safety(*, contact_factor: float, static_rating_n: Floats, peak_n: Floats) -> Floats:
    """
    >>> static_safety(contact_factor=0.75, static_rating_n=np.array(40_000.0), peak_n=np.array(5_000.0)).item()
    6.0
    """
    return _over_load(contact_factor * static_rating_n, peak_n)


def _over_load(rating_n: Floats, load_n: Floats) -> Floats:
    return np.where(load_n > NO_LOAD_N, rating_n / np.maximum(load_n, NO_LOAD_N), np.inf)
