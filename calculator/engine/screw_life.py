"""What a cycle asks of a ball nut (NBS chapter 4). Arrays of a cycle have the steps on their last axis."""

from typing import TypeVar

import numpy as np

from calculator.engine.arrays import Floats

# One nut's figure, or every nut's at once.
PerNut = TypeVar("PerNut", float, Floats)

ACCURACY_FACTOR = {"C0": 1.0, "C1": 1.0, "C2": 1.0, "C3": 1.0, "C5": 1.0, "C7": 0.9, "C10": 0.7}
# Of Ca. NBS gives no force; these are SNR's for the same codes.
PRELOAD_SHARE = {"P0": 0.0, "P1": 0.0, "P2": 0.03, "P3": 0.05, "P4": 0.07}
DOUBLE_NUT_PRELOADS = ("P3", "P4")


def screw_speed_rpm(*, speed_m_min: PerNut, lead_mm: PerNut) -> PerNut:
    """The turning speed that gives a travel speed.

    >>> screw_speed_rpm(speed_m_min=30.0, lead_mm=20.0)
    1500.0
    """
    return 1000 * speed_m_min / lead_mm


def mean_speed_rpm(*, speed_rpm: Floats, share: Floats) -> Floats:
    """nm (§2.7.1). Shares are of the time; what they leave of 1 is a pause.

    >>> float(mean_speed_rpm(speed_rpm=np.array([200.0, 1500.0]), share=np.array([0.3, 0.5])))
    810.0
    """
    return speed_rpm @ share


def mean_load_n(*, load_n: Floats, speed_rpm: Floats, share: Floats) -> Floats:
    """Pm (§2.7.1): the cubic mean over the revolutions, so a step at rest does not count. The sign is ignored.

    >>> steps = {"speed_rpm": np.array([300.0, 100.0]), "share": np.array([0.25, 0.75])}
    >>> round(float(mean_load_n(load_n=np.array([-1000.0, 2000.0]), **steps)))
    1651
    """
    mean_n: Floats = np.cbrt(speed_rpm @ (np.abs(load_n) ** 3 * share) / (speed_rpm @ share))
    return mean_n


def load_factor(*, speed_m_s: Floats) -> Floats:
    """Return the default fw for a top travel speed. NBS has none; the points are ours, after THK's bands.

    >>> load_factor(speed_m_s=np.array([0, 0.5, 2.5, 4])).round(3).tolist()
    [1.0, 1.3, 2.75, 3.5]
    """
    return np.interp(speed_m_s, (0, 0.25, 1, 2, 3), (1, 1.2, 1.5, 2, 3.5))
