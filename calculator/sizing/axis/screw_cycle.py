"""A guide's drive forces as the working cycle of a screw."""

from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context
from functools import partial
from itertools import groupby
from math import cbrt, ceil, inf, log, sqrt
from typing import Literal, NamedTuple, NotRequired, TypedDict

from django.utils.translation import gettext as _

from calculator.sizing.guide.result import DriveForces, GuideResult, PhaseResult
from calculator.sizing.screw.sheet import MAX_STEPS

# The largest force each way stays as it is, and so does one mean between them each way.
_LEAST_SLICES = 4


class StepData(TypedDict):
    """A `CycleStep` as sheet data."""

    name: str
    load_n: float
    speed_m_min: float
    q_percent: float
    acceleration_m_s2: NotRequired[float]
    load_acts: NotRequired[Literal["drives"]]


class Slice(NamedTuple):
    force_n: float  # along the motion: negative holds the load back
    share: float


def tidy(value: float, rounding: str = ROUND_HALF_UP) -> float:
    """Return the value with six digits, since people edit these figures."""
    return float(Context(prec=6, rounding=rounding).create_decimal(f"{value:.12g}")) + 0.0


def tidy_load_n(force_n: float) -> float:
    """Return a load without its sign and rounded up, to 0.01 N where that is a thousandth or less."""
    load_n = tidy(abs(force_n), ROUND_CEILING)
    return ceil(round(100 * load_n, 6)) / 100 if load_n >= 10 else load_n


def cycle_of(rail: GuideResult, drive: DriveForces) -> list[StepData]:
    """Return the screw's steps. `drive` is without the loads of q = 0: the motor need not overcome a crash."""
    moving_s = sum(phase.time_s for phase in rail.phases)
    cycle_s = max(60 / rail.cycles_per_min, moving_s)
    # Room is left for the pause, and for a peak in each phase.
    most = max((MAX_STEPS - 1) // len(rail.phases) - 1, _LEAST_SLICES)
    steps = [step for phase in rail.phases for step in _steps(phase, drive, cycle_s, most)]
    if cycle_s > moving_s * (1 + 1e-9):
        steps.append(
            _step(_("Pause"), -drive.holding_force_n, speed_m_min=0, share=1 - moving_s / cycle_s, acceleration_m_s2=0)
        )
    return steps


def _steps(phase: PhaseResult, drive: DriveForces, cycle_s: float, most: int) -> Iterator[StepData]:
    forces, direction = drive.phases[phase.name], phase.direction
    if not phase.time_s:
        if phase.stage != "constant":  # a ramp outside the cycle, which the drive must still manage
            yield _step(phase.label, forces.peak_force_n, 0, 0, abs(phase.acceleration_m_s2))
        return
    # At the phase's mean speed, a slice's share of the distance is its share of the time.
    speed_m_min, acceleration = 0.06 * phase.distance_mm / phase.time_s, direction * phase.acceleration_m_s2
    for stair_m_s2, run in groupby(forces.slices, lambda part: part.acceleration_m_s2):
        # At rest, the drive holds the load whichever way it acts.
        along = [Slice(direction * part.force_n if direction else -abs(part.force_n), part.share) for part in run]
        own_m_s2 = acceleration if stair_m_s2 is None else direction * stair_m_s2
        for force_n, share in merged([part for part in along if part.share > 0], most):
            yield _step(phase.label, force_n, speed_m_min, share * phase.time_s / cycle_s, own_m_s2)
    # The schedule that wears most need not hold the largest force. Its direction is not known: take the worst.
    if forces.peak_force_n > max(abs(part.force_n) for part in forces.slices) * (1 + 1e-9) + 1e-6:
        name = _("%(phase)s: peak") % {"phase": phase.label}
        yield _step(name, forces.peak_force_n * (1 if direction else -1), speed_m_min, 0, abs(acceleration))


def _step(name: str, force_n: float, speed_m_min: float, share: float, acceleration_m_s2: float) -> StepData:
    step: StepData = {
        "name": name,
        "load_n": tidy_load_n(force_n),
        "speed_m_min": tidy(speed_m_min),
        "q_percent": tidy(100 * share, ROUND_FLOOR),
    }
    if acceleration_m_s2:
        step["acceleration_m_s2"] = tidy(acceleration_m_s2)
    if force_n < 0:
        step["load_acts"] = "drives"
    return step


def merged(slices: list[Slice], most: int) -> list[Slice]:
    """Return at most `most` slices, joining close forces by their cubic mean. Life and both extremes stay exact."""
    kept = sorted(slices)
    while len(kept) > most:
        inner = (i for i in range(1, len(kept) - 2) if (kept[i].force_n < 0) == (kept[i + 1].force_n < 0))
        at = min(inner, key=lambda i: kept[i + 1].force_n - kept[i].force_n)
        pair = kept[at : at + 2]
        share = sum(part.share for part in pair)
        kept[at : at + 2] = [Slice(cbrt(sum(part.force_n**3 * part.share for part in pair) / share), share)]
    return kept


def within_a_sheet(steps: list[StepData]) -> list[StepData]:
    """Return no more steps than a sheet holds: join those that are alike, and keep the peaks beside them."""
    if len(steps) <= MAX_STEPS:
        return steps
    peaks = [peak for sort in _grouped(steps, _sort) for peak in _peaks(sort)]
    for closeness in (1e-6, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, inf):
        alike = _grouped([step for step in steps if step["q_percent"]], partial(_band, closeness=closeness))
        if len(alike) + len(peaks) <= MAX_STEPS:
            break
    return [_joined(*group) if len(group) > 1 else group[0] for group in alike] + peaks


def _grouped(steps: list[StepData], key: Callable[[StepData], object]) -> list[list[StepData]]:
    groups: dict[object, list[StepData]] = {}
    for step in steps:
        groups.setdefault(key(step), []).append(step)
    return list(groups.values())


def _sort(step: StepData) -> tuple[bool, bool, int]:
    acceleration = step.get("acceleration_m_s2", 0)
    return "load_acts" in step, step["speed_m_min"] > 0, (acceleration > 0) - (acceleration < 0)


def _band(step: StepData, closeness: float) -> object:
    """Life and RMS torque do not mind steps of unlike speed being joined."""
    sizes = step["load_n"], abs(step.get("acceleration_m_s2", 0))
    return _sort(step), *(round(log(size + 1e-3) / closeness) for size in sizes)


def _peaks(steps: list[StepData]) -> list[StepData]:
    """Of one sort, without a share. Torque is linear in load and acceleration, so no step needs more than these."""
    way, loads_n = -1 if "load_acts" in steps[0] else 1, [step["load_n"] for step in steps]
    ramps = [step.get("acceleration_m_s2", 0) for step in steps]
    soft, hard = min(ramps, key=abs), max(ramps, key=abs)
    busiest = max(steps, key=lambda step: step["load_n"] * step["speed_m_min"])
    corners = [(max(loads_n), hard)] if way * hard >= 0 else [(max(loads_n), soft), (min(loads_n), hard)]
    name, speed_m_min = _("%(phase)s: peak") % {"phase": _("Several steps")}, busiest["speed_m_min"]
    return [_step(name, way * load_n, speed_m_min, 0, ramp) for load_n, ramp in corners]


def _joined(*steps: StepData) -> StepData:
    """It travels as far, and neither wears the nut nor heats the motor less."""
    share, travel = sum(s["q_percent"] for s in steps), sum(s["q_percent"] * s["speed_m_min"] for s in steps)
    wearing_n = cbrt(sum(s["load_n"] ** 3 * s["q_percent"] * s["speed_m_min"] for s in steps) / (travel or 1))
    heating_n = sqrt(sum(s["load_n"] ** 2 * s["q_percent"] for s in steps) / share)
    rms_m_s2 = sqrt(sum(s.get("acceleration_m_s2", 0) ** 2 * s["q_percent"] for s in steps) / share)
    drives, _moves, way = _sort(steps[0])
    force_n = max(wearing_n, heating_n) * (-1 if drives else 1)
    return _step(_("Several steps"), force_n, travel / share, share / 100, way * rms_m_s2)
