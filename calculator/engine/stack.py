"""Stacked axes: each is carried by the one before. All is given in one frame, with z up and every axis at 0.

Every axis gets a cycle with the same phases, so that they line up.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from math import asin, atan2, copysign, degrees, inf
from typing import NamedTuple

import numpy as np

from calculator.engine import guide, motion
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.engine.loads import Loads, Vector
from calculator.engine.motion import REACH as REACH
from calculator.engine.motion import Cycle, Phase

DIRECTIONS: dict[str, Vector] = {
    "+x": (1, 0, 0),
    "-x": (-1, 0, 0),
    "+y": (0, 1, 0),
    "-y": (0, -1, 0),
    "+z": (0, 0, 1),
    "-z": (0, 0, -1),
}


@dataclass(frozen=True)
class MovingAxis:
    """One axis of the stack."""

    frame: Floats  # rows: its own x, y and z
    centre_mm: Floats  # the middle of its blocks
    rails_move: bool
    stroke_mm: float
    speed_m_s: float
    accel_m_s2: float
    decel_m_s2: float
    s_curve: float


class PathStep(NamedTuple):
    """A straight move, or a pause."""

    move: str
    step: str
    to_mm: Sequence[float | None]  # of each axis; None stays
    speed_m_s: float = inf  # along the path
    accel_m_s2: float = inf
    pause_s: float = 0.0


def frame_of(*, travel: str, table_side: str) -> Floats:
    """Return an axis's own x, y and z as rows, in the machine's frame.

    >>> frame_of(travel="+x", table_side="+z").tolist()
    [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, -1.0, 0.0]]
    """
    (x0, x1, x2), (y0, y1, y2) = x, y = DIRECTIONS[travel], DIRECTIONS[table_side]
    return np.array([x, y, (x1 * y2 - x2 * y1, x2 * y0 - x0 * y2, x0 * y1 - x1 * y0)], dtype=float)


def mounting_deg(frame: Floats) -> tuple[float, float]:
    """Return α and β of an axis with this frame.

    >>> mounting_deg(frame_of(travel="+z", table_side="+x")), mounting_deg(frame_of(travel="+x", table_side="-y"))
    ((0.0, -90.0), (-90.0, 0.0))
    """
    up_x, up_y, up_z = frame[:, 2].tolist()
    return degrees(atan2(up_z, up_y)) + 0.0, degrees(asin(-up_x)) + 0.0


def cycles(stages: Sequence[MovingAxis], steps: Sequence[PathStep], *, cycles_per_min: float | None) -> list[Cycle]:
    """Return each axis's cycle. It starts where its last move ends, and is followed by the phases of `_reach`."""
    at_mm = [0.0] * len(stages)
    for step in steps:
        at_mm = _after(step, at_mm)
    own: list[list[Phase]] = [[] for _stage in stages]
    asked_m_s = [0.0] * len(stages)
    for step in steps:
        to_mm = _after(step, at_mm)
        path, shares, speed_m_s = _path(stages, step, [to - at for to, at in zip(to_mm, at_mm, strict=True)])
        for index, (stage, share) in enumerate(zip(stages, shares, strict=True)):
            own[index] += [_along(phase, share, at_mm[index] - stage.stroke_mm / 2) for phase in path]
            asked_m_s[index] = max(asked_m_s[index], abs(share) * speed_m_s)
        at_mm = to_mm
    found = []
    for index, (stage, phases) in enumerate(zip(stages, own, strict=True)):
        reached_m_s = max((phase.top_speed_m_s for phase in phases), default=0.0)
        phases += motion.rest(phases, at_mm=at_mm[index] - stage.stroke_mm / 2, cycles_per_min=cycles_per_min)
        found.append(Cycle([*phases, *_reach(stages, index)], reached_m_s < asked_m_s[index] * (1 - 1e-9)))
    return found


def _after(step: PathStep, at_mm: list[float]) -> list[float]:
    return [at if to is None else to for at, to in zip(at_mm, step.to_mm, strict=True)]


def _path(stages: Sequence[MovingAxis], step: PathStep, by_mm: list[float]) -> tuple[list[Phase], list[float], float]:
    """The phases along the straight line, each axis's share w of it, and the speed asked for."""
    length_mm = sum(mm**2 for mm in by_mm) ** 0.5
    if length_mm < 1e-6:
        pause = motion.pause(step.move, at_mm=0, time_s=step.pause_s, step=step.step)
        return [pause] if step.pause_s else [], [0.0] * len(stages), 0.0
    moving = [(stage, abs(mm) / length_mm) for stage, mm in zip(stages, by_mm, strict=True) if mm]
    speed_m_s = min(step.speed_m_s, *(stage.speed_m_s / w for stage, w in moving))
    path = motion.move(
        step.move,
        from_mm=0,
        to_mm=length_mm,
        speed_m_s=speed_m_s,
        accel_time_s=speed_m_s / min(step.accel_m_s2, *(stage.accel_m_s2 / w for stage, w in moving)),
        decel_time_s=speed_m_s / min(step.accel_m_s2, *(stage.decel_m_s2 / w for stage, w in moving)),
        s_curve=max(stage.s_curve for stage, _w in moving),
        step=step.step,
    )
    return path, [mm / length_mm for mm in by_mm], speed_m_s


def _along(path: Phase, w: float, from_mm: float) -> Phase:
    if not w:
        return motion.pause(path.move, at_mm=from_mm, time_s=path.time_s, step=path.step)
    move, stage, _way, mm, time_s, acceleration_m_s2, start_mm, top_m_s, step = path
    way = copysign(1, w)
    return Phase(
        move, stage, way, way * w * mm, time_s, w * acceleration_m_s2, from_mm + w * start_mm, way * w * top_m_s, step
    )


def _reach(stages: Sequence[MovingAxis], index: int) -> Iterator[Phase]:
    """Every axis at either end, setting off either way at its hardest. These phases take no time and no distance."""
    s = stages[index]
    hardest_m_s2 = motion.peak_acceleration_m_s2(mean_m_s2=max(s.accel_m_s2, s.decel_m_s2), s_curve=s.s_curve)
    jog_m_s = min(s.speed_m_s, (s.stroke_mm / 500 / (1 / s.accel_m_s2 + 1 / s.decel_m_s2)) ** 0.5)
    corners = [
        Phase(REACH, "accel", way, 0.0, 0.0, way * hardest_m_s2, end * s.stroke_mm / 2, jog_m_s)
        for end, way in product((-1.0, 1.0), repeat=2)
    ]
    return (corner[index] for corner in product(corners, repeat=len(stages)))


def braking(cycle: Cycle, deceleration_m_s2: float) -> Cycle:
    """Return an axis's cycle with its braking phases and its reach at least this hard. Only its peak loads hold."""

    def harder(phase: Phase) -> Phase:
        if phase.stage != "decel" and phase.move != REACH:
            return phase
        own_m_s2 = phase.acceleration_m_s2
        return phase._replace(acceleration_m_s2=copysign(max(abs(own_m_s2), deceleration_m_s2), own_m_s2))

    return Cycle([harder(phase) for phase in cycle.phases], cycle.falls_short)


def positions_mm(stages: Sequence[MovingAxis], own: Sequence[Cycle]) -> Floats:
    """Return each axis's position from its 0, at both ends of each phase: (axis, place, phase)."""
    return np.array([cycle.ends_mm + stage.stroke_mm / 2 for stage, cycle in zip(stages, own, strict=True)])


def points_mm(
    stages: Sequence[MovingAxis], index: int, *, given_mm: Floats, carried_by: Floats, at_mm: Floats
) -> Floats:
    """Return points in one axis's frame, as (xyz, …, row), with the axes at `at_mm` (axis, …).

    `carried_by` is 1 for each axis that moves a row, −1 for one that moves it the other way, and else 0: (axis, row).
    """
    stage = stages[index]
    with_blocks = np.arange(len(stages)) < index + (not stage.rails_move)
    travels = np.array([stage.frame @ each.frame[0] for each in stages])  # (axis, xyz)
    moved_mm = np.einsum("ax,ar,a...->x...r", travels, carried_by - with_blocks[:, None], at_mm)
    from_centre_mm = stage.frame @ (given_mm - stage.centre_mm).T
    points: Floats = moved_mm + from_centre_mm.reshape(3, *[1] * (at_mm.ndim - 1), -1)
    return points


def loading_of(
    stages: Sequence[MovingAxis],
    own: Sequence[Cycle],
    index: int,
    geometry: guide.Geometry,
    rows: Loads,
    carried_by: Floats,
) -> guide.Loading:
    """Return one axis's loading, from rows in the machine's frame. A mass pulls with m · (g − its acceleration).

    This axis's own counterweight pulls up on its rope, and only up. It falls as the table rises, and rises with the
    axes below.
    """
    frame = stages[index].frame
    travels = np.array([frame @ each.frame[0] for each in stages])
    on_rope, is_below = rows.counterweight, np.arange(len(stages))[:, None] < index
    sped_by = np.where(on_rope & is_below, -carried_by, carried_by)
    speeding_m_s2 = np.einsum("ax,ar,ap->xpr", travels, sped_by, [cycle.acceleration_m_s2 for cycle in own])
    speeding_m_s2[1:, :, on_rope] = 0
    still_n = np.where(on_rope, G_M_S2, -G_M_S2) * frame[:, 2, None] * rows.mass_kg + frame @ rows.force_n.T
    at_mm = points_mm(stages, index, given_mm=rows.position_mm, carried_by=carried_by, at_mm=positions_mm(stages, own))
    x, y, z = at_mm if (at_mm[:, 0] != at_mm[:, 1]).any() else at_mm[:, :1]
    return guide.loading_under(
        geometry,
        rows,
        own[index],
        still_n=still_n,
        moment_nm=frame @ rows.moment_nm.T,
        speeding_m_s2=speeding_m_s2,
        at_mm=(x, y, z),
    )
