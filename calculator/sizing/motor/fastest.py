"""How fast a motor can go: its highest speed, its fastest move and its best gear. These judge only the motor."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from math import inf, isclose, sqrt
from typing import NamedTuple

import numpy as np

from calculator.engine import motor as formulas
from calculator.engine.arrays import Bools, Floats
from calculator.engine.torque_curve import TorqueCurve
from calculator.sizing.errors import SheetError
from calculator.sizing.motor.result import Motor, Move
from calculator.sizing.motor.torque import DriveCycle, Torques

GEAR_RATIOS = (1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20, 30, 50)
_ACCELERATIONS_M_S2 = np.geomspace(1e-3, 1e3, 121)
_WAYS, _MOVES = np.array([1.0, 0, -1, 0]), np.array([True, True, True, False])
_FINER = np.linspace(0, 1, 49)
_SLOWER = np.geomspace(1, 1e-3, 60)
# The loads are worked out again for the move that was found, until its acceleration changes by less than this share.
_SETTLED, _MOST_ROUNDS = 0.01, 10
# Kept in hand for that last change and for rounded loads, so that the move passes when it is typed in.
_IN_HAND = 1.004


class StepLoads(NamedTuple):
    """The steps of a cycle, as in `DriveCycle`."""

    force_n: Floats
    share: Floats
    acceleration_m_s2: Floats
    moves: Bools


@dataclass(frozen=True)
class Stroke:
    """What the fastest move has to travel."""

    length_mm: float
    cycle_s: float | None  # None: no pause
    # The steps with another move. They hold what mass times acceleration lacks, such as the friction that grows.
    loads_with: Callable[[Move], StepLoads] | None = None


def step_loads(torques: Torques, index: int) -> StepLoads:
    """Return the steps of one candidate."""
    cycle = torques.cycle
    return StepLoads(torques.force_n[index], cycle.share, cycle.acceleration_m_s2, torques.turns[index] > 0)


def motor_of(torques: Torques, index: int, stroke: Stroke | None) -> Motor:
    """Return what the motor must give with one candidate and, where the sheet says enough, how fast it can go."""
    motor, drive = torques.motor(index), torques.drive
    curve, top_rpm = drive.curve, torques.max_motor_rpm
    if not curve and drive.motor_peak_torque_nm and top_rpm:
        curve = TorqueCurve(np.array([top_rpm]), np.array([drive.motor_peak_torque_nm]))
    if not (curve and drive.rotor_inertia_kg_m2 and torques.cycle.acceleration_m_s2.any() and motor.top_speed_rpm):
        return motor
    known = _KnownMotor(torques.of_one(index), curve, min(top_rpm or inf, curve.speed_rpm[-1]))
    found = {
        "max_speed_m_s": known.max_speed_m_s(),
        "fastest_move": known.fastest_move(stroke) if stroke and torques.cycle.moving_mass_kg else None,
        "best_gear_ratio": known.best_gear_ratio(),
    }
    return motor.model_copy(update=found)


class _Stages(NamedTuple):
    """The steps of a move, in four runs: speeding up, steady, braking and at rest."""

    force_n: Floats  # without inertia
    share: Floats  # of the step's run
    way: Floats  # of the acceleration: 1, 0 or −1
    moves: Bools
    starts: list[int]  # of the runs


def _stages(loads: StepLoads, cycle: DriveCycle) -> _Stages:
    without_inertia_n = loads.force_n - cycle.moving_mass_kg * loads.acceleration_m_s2
    ways, forces_n, shares = np.sign(loads.acceleration_m_s2), [], []
    for way, moves in zip(_WAYS, _MOVES, strict=True):
        steps = (ways == way) & (loads.moves == moves)
        if moves and not steps.any():  # a short move has no steady speed
            steps = loads.moves
        forces_n.append(without_inertia_n[steps] if steps.any() else np.array([-(cycle.holding_n or 0.0)]))
        share = loads.share[steps] + 1e-15 if steps.any() else np.ones(1)
        shares.append(share / share.sum())
    counts = [len(share) for share in shares]
    starts = list(accumulate(counts[:-1], initial=0))
    return _Stages(
        np.concatenate(forces_n), np.concatenate(shares), _WAYS.repeat(counts), _MOVES.repeat(counts), starts
    )


@dataclass(frozen=True)
class _KnownMotor:
    torques: Torques  # of one candidate
    curve: TorqueCurve
    top_rpm: float

    @property
    def _rpm_per_m_s(self) -> float:
        return float(60_000 * self.torques.drive.gear_ratio / self.torques.lead_mm[0])

    def max_speed_m_s(self) -> float:
        """The speeds of all steps grow together, so that a slow cut does not hold back the rapid."""
        torques = self.torques
        needed_nm, shaft_rpm = torques.drive.safety * np.abs(torques.motor_nm[0]), torques.reached_rpm[0]
        if needed_nm.max() > self.curve.torque_nm[0]:
            return 0.0
        moving = shaft_rpm > 0
        allowed_rpm = self.curve.speed_for(needed_nm[moving]) * shaft_rpm.max() / shaft_rpm[moving]
        return min(float(allowed_rpm.min()), self.top_rpm) / self._rpm_per_m_s

    def best_gear_ratio(self) -> float | None:
        torques, drive = self.torques, self.torques.drive
        ratios = np.array([z for z in GEAR_RATIOS if z * torques.top_speed_rpm[0] <= self.top_rpm * (1 + 1e-12)], float)
        if not ratios.size:
            return None
        motor_nm = torques.motor_nm_with(ratios[:, None])
        _has_nm, margins = torques.margins(self.curve, motor_nm, ratios[:, None] * torques.reached_rpm)
        rms_nm = formulas.rms_torque_nm(torque_nm=motor_nm, share=torques.cycle.share)
        with np.errstate(all="ignore"):
            heat_reserve = drive.continuous_nm(ratios * torques.mean_rpm[0]) / rms_nm
        return float(ratios[np.fmin(margins.min(1) / drive.safety, heat_reserve).argmax()])

    def fastest_move(self, stroke: Stroke) -> Move | None:
        move = self._search(stroke, step_loads(self.torques, 0))
        if stroke.loads_with is None:
            return move
        # A sheet's own hard ramps may hide that a gentle move passes.
        tried = move or _move(stroke, sqrt(stroke.length_mm * 1e-6) / 2, 1e-3)
        with suppress(SheetError):
            for done in range(_MOST_ROUNDS):
                move = self._search(stroke, stroke.loads_with(tried))
                if move is None or isclose(move.accel_m_s2, tried.accel_m_s2, rel_tol=_SETTLED):
                    return move
                # Where the search swings between two moves, the one that holds lies between them.
                between = sqrt(move.speed_m_s * tried.speed_m_s), sqrt(move.accel_m_s2 * tried.accel_m_s2)
                tried = move if done < 2 else _move(stroke, *between)
        return None

    def _search(self, stroke: Stroke, loads: StepLoads) -> Move | None:
        """Find the highest speed for each of many accelerations, and again for those around the best."""
        stages, accel_m_s2, move = _stages(loads, self.torques.cycle), _ACCELERATIONS_M_S2, None
        for _round in range(2):
            speed_m_s = self._highest_speeds(stroke, stages, accel_m_s2)
            if not (speed_m_s > 1e-6).any():
                break
            with np.errstate(divide="ignore"):
                best = int((stroke.length_mm / 1000 / speed_m_s + speed_m_s / accel_m_s2).argmin())
            move = _move(stroke, float(speed_m_s[best]), float(accel_m_s2[best]))
            low, high = accel_m_s2[max(best - 1, 0)], accel_m_s2[min(best + 1, len(accel_m_s2) - 1)]
            accel_m_s2 = low * (high / low) ** _FINER
        return move

    def _highest_speeds(self, stroke: Stroke, stages: _Stages, accel_m_s2: Floats) -> Floats:
        drive, length_m = self.torques.drive, stroke.length_mm / 1000
        peak_nm, (up, steady, down, resting) = self._stage_torques(stages, accel_m_s2)
        allowed_rpm = np.minimum(self.curve.speed_for(_IN_HAND * drive.safety * peak_nm), self.top_rpm)
        top_m_s: Floats = np.minimum(allowed_rpm / self._rpm_per_m_s, np.sqrt(accel_m_s2 * length_m))
        if not drive.has_continuous_torque:
            return top_m_s

        def passing(speed_m_s: Floats) -> Floats:
            """The highest of each column's speeds at which the RMS torque passes, or 0."""
            with np.errstate(all="ignore"):
                ramp_s, steady_s = speed_m_s / accel_m_s2, length_m / speed_m_s - speed_m_s / accel_m_s2
                one_way_s = np.maximum(2 * ramp_s + steady_s, (stroke.cycle_s or 0) / 2)
                heat = (up + down) * ramp_s + steady * steady_s + resting * (one_way_s - 2 * ramp_s - steady_s)
                limit_nm = drive.continuous_nm(length_m / one_way_s * self._rpm_per_m_s)
                found: Floats = np.where(_IN_HAND * np.sqrt(heat / one_way_s) <= limit_nm, speed_m_s, 0).max(0)
            return found

        roughly_m_s = passing(top_m_s * _SLOWER[:, None])
        return passing(np.minimum(roughly_m_s / _SLOWER[1] ** _FINER[:, None], top_m_s))

    def _stage_torques(self, stages: _Stages, accel_m_s2: Floats) -> tuple[Floats, Floats]:
        """For each acceleration: the peak torque, and the mean square torque of each stage."""
        own_m_s2 = accel_m_s2[:, None] * stages.way
        force_n = stages.force_n + self.torques.cycle.moving_mass_kg * own_m_s2
        torque_nm = self.torques.motor_nm_under(force_n, own_m_s2, np.broadcast_to(stages.moves, force_n.shape))
        return np.abs(torque_nm).max(1), np.add.reduceat(torque_nm**2 * stages.share, stages.starts, 1).T


def _move(stroke: Stroke, speed_m_s: float, accel_m_s2: float) -> Move:
    speed_m_s *= 1 - 1e-5  # an axis hands its speed to the screw with six digits
    time_s = stroke.length_mm / 1000 / speed_m_s + speed_m_s / accel_m_s2
    return Move(time_s=time_s, speed_m_s=speed_m_s, accel_m_s2=accel_m_s2)
