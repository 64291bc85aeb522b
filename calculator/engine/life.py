"""The load that wears a rolling guide: its mean over the travel (NBS §3), and what preload adds."""

import numpy as np

from calculator.engine.arrays import Floats

LIFT_OFF = 2**1.5
# F/Fpr at which the cube of the preloaded load grows just as fast as F³. From there on it never grows faster.
_TANGENT = 1.589
# Below this a load is rounding noise.
NO_LOAD_N = 1e-9


def power(values: Floats, exponent: float) -> Floats:
    """Return the values to this power. Multiplying is many times quicker for the cube."""
    return values * values * values if exponent == 3 else values**exponent


def mean_load_n(*, load_n: Floats, shares: Floats, exponent: float = 3) -> Floats:
    """Return (Σ Pᵖ·d / Σ d)^(1/p) over the last axis. The shares are of the distance.

    >>> round(float(mean_load_n(load_n=np.array([100.0, 300.0]), shares=np.array([0.75, 0.25]))), 1)
    195.7
    """
    return (power(load_n, exponent) @ shares) ** (1 / exponent)


def preloaded_load_n(*, load_n: Floats, preload_n: Floats) -> Floats:
    """Return what preloaded balls carry (Hertz, as Rexroth and HIWIN publish it). From 2^1.5 · Fpr on, it is the load.

    >>> preloaded_load_n(load_n=np.array([0.0, 1000.0, 3000.0]), preload_n=np.array(1000.0)).round().tolist()
    [1000.0, 1575.0, 3000.0]
    """
    lift_off_n = LIFT_OFF * preload_n
    squeeze = 1 + load_n / np.maximum(lift_off_n, NO_LOAD_N)
    return np.where(load_n < lift_off_n, preload_n * squeeze * np.sqrt(squeeze), load_n)


def most_preloaded_mean_n(*, mean_n: Floats, preload_n: Floats) -> Floats:
    """Return the highest cubic mean that preloaded balls can carry under any loads with this cubic mean (ours).

    It is the least concave function of F³ above the preloaded load's cube, so Jensen's inequality makes it a bound.

    >>> most_preloaded_mean_n(mean_n=np.array([1000.0, 3000.0]), preload_n=np.array(1000.0)).round().tolist()
    [1575.0, 3122.0]
    """
    knee_n = np.minimum(mean_n, _TANGENT * preload_n)
    return np.cbrt(power(preloaded_load_n(load_n=knee_n, preload_n=preload_n), 3) + power(mean_n, 3) - power(knee_n, 3))
