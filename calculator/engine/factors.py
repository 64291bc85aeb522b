"""The factors of the life formula (NBS §3.3)."""

import numpy as np

CONTACT_BY_BLOCKS = {1: 1.0, 2: 0.81, 3: 0.72, 4: 0.66, 5: 0.61}
RELIABILITY_BY_PERCENT = {80: 1.96, 85: 1.48, 90: 1.0, 92: 0.81, 95: 0.62, 96: 0.53, 97: 0.44, 98: 0.33, 99: 0.21}
# What turns a rating for 100 km into one for 50 km.
FROM_100_KM = {"ball": 1.26, "roller": 1.23}
LIFE_EXPONENT = {"ball": 3.0, "roller": 10 / 3}


def load_factor_band(*, speed_m_s: float) -> tuple[float, float]:
    """Return the least and the largest fw for a speed. NBS's bands end at 15 and at 60 m/min.

    >>> load_factor_band(speed_m_s=0.8)
    (1.5, 2.0)
    """
    return (1.0, 1.5) if speed_m_s <= 0.25 else (1.5, 2.0) if speed_m_s <= 1 else (2.0, 3.5)


def load_factor(*, speed_m_s: float) -> float:
    """Return the default fw: the top of each of NBS's bands at its end, and a straight line between (ours).

    >>> load_factor(speed_m_s=0.1), load_factor(speed_m_s=0.625), load_factor(speed_m_s=2), load_factor(speed_m_s=4)
    (1.5, 1.75, 2.75, 3.5)
    """
    return float(np.interp(60 * speed_m_s, (15, 60, 180), (1.5, 2.0, 3.5)))


def temperature_factor(*, temperature_c: float) -> float:
    """Return the temperature factor fT. NBS has only a graph; the points are ours.

    >>> round(temperature_factor(temperature_c=175), 3)
    0.815
    """
    return float(np.interp(temperature_c, (100, 150, 200, 250), (1.0, 0.9, 0.73, 0.6)))


def hardness_factor(*, hardness_hrc: float) -> float:
    """Return the hardness factor fH of a shaft from 40 HRC up. NBS has only a graph; the points are ours.

    >>> round(hardness_factor(hardness_hrc=53), 3)
    0.692
    """
    return float(np.interp(hardness_hrc, (40, 50, 55, 58), (0.27, 0.53, 0.8, 1.0)))
