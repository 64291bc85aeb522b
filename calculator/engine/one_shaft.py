"""One shaft that carries a whole guide: what bends and twists it, and how its turns are spread over a cycle."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculator.engine import duty
from calculator.engine.arrays import Floats
from calculator.engine.guide import Loading
from calculator.engine.motion import Cycle

# Of Fy, Fz, Mx, My and Mz: which add up to the force, which to the tilting moment, and which is the torque.
_PARTS = np.array([(1.0, 1, 0, 0, 0), (0, 0, 0, 1, 1), (0, 0, 1, 0, 0)])
_NOISE = 1e-6


class Peaks(NamedTuple):
    """The highest loads on a shaft. They need not come at the same time."""

    force_n: float  # |Fy| + |Fz|
    moment_nmm: float  # |My| + |Mz|
    torque_nmm: float


def peaks(loading: Loading, *, end_mm: float | None = None) -> Peaks:
    """Return the peaks about the origin, or about a shaft's end that travels and is at x = `end_mm` at mid-stroke."""
    ends_mm = loading.cycle.ends_mm
    states = [(each.wrench, ends_mm[None, each.place, each.phases], each.timing) for each in loading.standing]
    states += [(wrench, ends_mm, loading.timing) for wrench in loading.wrenches]
    found = np.zeros(len(_PARTS))
    for (_fx, fy, fz, mx, my, mz), table_mm, timing in states:
        x_mm = 0 if end_mm is None else end_mm + table_mm[:, :, None]
        components = np.stack(np.broadcast_arrays(fy, fz, mx, my + x_mm * fz, mz - x_mm * fy))[:, :, :, None]
        found = np.maximum(found, duty.peak_n(components, timing, duty.Weights(_PARTS, _PARTS)).max((1, 2)))
    # A load just at the end must leave no moment at all.
    return Peaks(*np.where(found > _NOISE, found, 0.0).tolist())


class SteadilyTurning(Cycle):
    """A cycle as a bearing sees it that never stops turning: each phase counts by its time.

    >>> from calculator.engine.motion import move, pause
    >>> out = move("out", from_mm=0, to_mm=400, speed_m_s=1, accel_time_s=0.1, decel_time_s=0.1)
    >>> SteadilyTurning([*out, pause("wait", at_mm=400, time_s=1.5)]).shares.round(5).tolist()
    [0.05, 0.15, 0.05, 0.75]
    """

    @cached_property
    def shares(self) -> Floats:
        """Each phase's share of the cycle's time."""
        shares: Floats = self.time_s / self.time_s.sum()
        return shares
