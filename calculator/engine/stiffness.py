"""How far a rigid table shifts on four-row ball blocks, in which only the balls give. An estimate, and ours.

A wrench here is (Fy, Fz, Mx, My, Mz) in N and N·mm, since the drive takes Fx. A pose is what answers it: the shifts v
and w along y and z in µm, and the tilts θx, θy and θz in mrad, which is µm for each mm.
"""

from dataclasses import dataclass
from functools import cached_property
from math import sqrt

import numpy as np

from calculator.engine.arrays import Floats

FITTED_CONSTANT = 5.6  # to the radial stiffness of HIWIN's HG blocks: NBS prints none
LIKELY = (0.7, 2.0)  # the true shift over the estimate; a judgement from other makers' figures
SLICES = 8  # of each row of balls
_SETTLED_UM = 1e-3
_MOST_STEPS, _MOST_HALVINGS = 100, 40


def hertz_constant(*, body_length_mm: float, size: float) -> float:
    """Return a block's constant K in N/µm^1.5. The number of balls goes as length / size, and one ball's K as √size.

    >>> round(hertz_constant(body_length_mm=57, size=25), 2)
    63.84
    """
    return FITTED_CONSTANT * body_length_mm / sqrt(size)


@dataclass(frozen=True)
class ElasticBlock:
    """The figures of a block that its stiffness depends on."""

    size: float
    body_length_mm: float
    static_n: float
    m0x_nm: float
    preload_n: float

    @property
    def hertz(self) -> float:
        """K in N/µm^1.5."""
        return hertz_constant(body_length_mm=self.body_length_mm, size=self.size)

    @property
    def squeeze_um(self) -> float:
        """δ0 = (Fpr / K)^(2/3), what the preload alone does to the balls."""
        return float((self.preload_n / self.hertz) ** (2 / 3))

    @property
    def roll_lever_mm(self) -> float:
        """The lever of the rows of balls about x: r = M0x / C0."""
        return 1000 * self.m0x_nm / self.static_n


@dataclass(frozen=True)
class Springs:
    """All the balls under one table, as slices of the four rows of each block."""

    block: ElasticBlock
    x_mm: Floats  # of each block
    z_mm: Floats

    @cached_property
    def arms(self) -> Floats:
        """How much one unit of each part of the pose squeezes each slice: (slice, pose)."""
        along_mm = self.block.body_length_mm * ((np.arange(SLICES) + 0.5) / SLICES - 0.5)
        number, sy, sz, offset_mm = np.meshgrid(np.arange(len(self.x_mm)), (1.0, -1.0), (1.0, -1.0), along_mm)
        x, z = self.x_mm[number] + offset_mm, self.z_mm[number]
        return np.stack((sy, sz, sy * sz * self.block.roll_lever_mm - sy * z, -sz * x, sy * x), -1).reshape(-1, 5)

    def linear_poses(self, wrenches: Floats) -> Floats:
        """Return the poses on linear springs, to no scale. By symmetry each part of the pose has its own load."""
        poses: Floats = wrenches / (self.arms**2).sum(0)
        return poses

    def poses(self, wrenches: Floats) -> Floats:
        """Return the poses at which Σ Q·a balances each wrench, with Q = K/16 · δ^1.5 and δ = max(0, δ0 + a·u).

        By Newton's method. The energy is convex, so a step that lowers it leads towards the one answer.
        """
        # In these units every arm is near 1, however far apart the blocks are.
        unit = np.sqrt((self.arms**2).mean(0))
        arms, loads = self.arms / unit, wrenches / unit / (self.block.hertz / (2 * SLICES))
        pairs = (arms[:, :, None] * arms[:, None, :]).reshape(len(arms), -1)

        def squeeze_um(poses: Floats) -> Floats:
            delta: Floats = np.maximum(self.block.squeeze_um + poses @ arms.T, 0)
            return delta

        def energy(poses: Floats, loads: Floats) -> Floats:
            delta = squeeze_um(poses)
            total: Floats = 0.4 * (delta * delta * np.sqrt(delta)).sum(1) - (poses * loads).sum(1)
            return total

        poses, moving = np.zeros_like(loads), np.arange(len(loads))
        for count in range(_MOST_STEPS):
            pose, load = poses[moving], loads[moving]
            delta = squeeze_um(pose)
            root = np.sqrt(delta)
            # Balls that only just touch have no stiffness, and a table without preload starts on those alone.
            stiffness = (1.5 * np.maximum(root, sqrt(1e-9) if count else 1.0) @ pairs).reshape(-1, 5, 5)
            step = np.linalg.solve(stiffness, (load - (delta * root) @ arms)[:, :, None])[:, :, 0]
            unsettled = np.abs(step @ arms.T).max(1) >= _SETTLED_UM
            before, rising = energy(pose, load), np.flatnonzero(unsettled)
            for _halving in range(_MOST_HALVINGS):
                rising = rising[energy(pose[rising] + step[rising], load[rising]) > before[rising]]
                if not rising.size:
                    break
                step[rising] /= 2
            poses[moving] += step
            moving = moving[unsettled]
            if not moving.size:
                break
        settled: Floats = poses / unit
        return settled


def shift_um(poses: Floats, *, x_mm: Floats, y_mm: float, z_mm: float, h1_mm: float, h2_mm: float) -> Floats:
    """Return the shift of a point of the table, as (…, xyz). Along x, the drive holds the table at (h1, h2).

    >>> shift_um(np.array([2, 0, 0, 0, 0.01]), x_mm=np.array(300), y_mm=80, z_mm=0, h1_mm=-20, h2_mm=0).tolist()
    [-1.0, 5.0, 0.0]
    """
    v, w, roll, yaw, pitch = np.moveaxis(poses, -1, 0)
    along = yaw * (z_mm - h2_mm) - pitch * (y_mm - h1_mm)
    return np.stack((along, v + pitch * x_mm - roll * z_mm, w + roll * y_mm - yaw * x_mm), -1)
