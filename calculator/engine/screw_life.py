"""Life and static safety of a ball nut (NBS chapter 4). Arrays of a cycle have the steps on their last axis."""

from typing import TypeVar

import numpy as np

from calculator.engine.arrays import Floats

# One nut's figure, or every nut's at once.
PerNut = TypeVar("PerNut", float, Floats)

ACCURACY_FACTOR = {"C0": 1.0, "C1": 1.0, "C2": 1.0, "C3": 1.0, "C5": 1.0, "C7": 0.9, "C10": 0.7}
# Of Ca. NBS gives no force; these are SNR's for the same codes.
PRELOAD_SHARE = {"P0": 0.0, "P1": 0.0, "P2": 0.03, "P3": 0.05, "P4": 0.07}
DOUBLE_NUT_PRELOADS = ("P3", "P4")
# P/Pr at which the relieved half of a preloaded nut carries nothing: the first root of (1 + x/3)^1.5 = x.
LIFT_OFF = 2.445622407287714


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


def half_loads_n(*, load_n: Floats, preload_n: Floats) -> tuple[Floats, Floats]:
    """P1 and P2, on the loaded and the relieved half of a preloaded nut (§2.7.3).

    NBS's P2 turns negative past lift-off, and positive again far beyond. From lift-off on, one half carries it all.

    >>> halves = half_loads_n(load_n=np.array([630.0, 9000.0]), preload_n=np.array([1000.0, 1000.0]))
    >>> [half.round().tolist() for half in halves]
    [[1331.0, 9000.0], [701.0, 0.0]]
    """
    in_contact = load_n < LIFT_OFF * preload_n
    ratio = np.divide(load_n, preload_n, out=np.zeros(in_contact.shape), where=in_contact)
    loaded_n = np.where(in_contact, preload_n * (1 + ratio / 3) ** 1.5, load_n)
    return loaded_n, np.maximum(loaded_n - load_n, 0.0)


def combined_load_n(*, loaded_n: Floats, relieved_n: Floats) -> Floats:
    """The one load whose life is (L(P1)^(−10/9) + L(P2)^(−10/9))^(−9/10), the life of both halves (§2.7.3).

    >>> round(float(combined_load_n(loaded_n=np.array(1000.0), relieved_n=np.array(1000.0))))
    1231
    """
    return (loaded_n ** (10 / 3) + relieved_n ** (10 / 3)) ** 0.3


def life_mrev(*, rating_n: Floats, load_n: Floats, reliability_factor: float) -> Floats:
    """Millions of revolutions (§2.7.1); infinite without load. The rating is fH·fac·Ca, and the load includes fw.

    >>> float(life_mrev(rating_n=np.array(20_000.0), load_n=np.array(2000.0), reliability_factor=0.62))
    620.0
    """
    with np.errstate(divide="ignore", over="ignore"):
        return reliability_factor * (rating_n / load_n) ** 3


def life_h(*, life_mrev: PerNut, mean_speed_rpm: PerNut) -> PerNut:
    """Hours of the cycle, its pauses included (§2.7.1).

    >>> life_h(life_mrev=600.0, mean_speed_rpm=500.0)
    20000.0
    """
    with np.errstate(over="ignore"):
        return life_mrev * 1e6 / (60 * mean_speed_rpm)


def life_km(*, life_mrev: PerNut, lead_mm: PerNut) -> PerNut:
    """Distance travelled (§2.7.1).

    >>> life_km(life_mrev=600.0, lead_mm=5.0)
    3000.0
    """
    with np.errstate(over="ignore"):
        return life_mrev * lead_mm


def static_safety(*, rating_n: Floats, load_n: float) -> Floats:
    """as (§2.5.1); infinite without load. The rating is fH·fac·C0a.

    >>> float(static_safety(rating_n=np.array(30_000.0), load_n=4000.0))
    7.5
    """
    with np.errstate(divide="ignore", over="ignore"):
        return rating_n / load_n
