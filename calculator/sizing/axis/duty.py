"""A guide's drive forces as the working cycle of a screw."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context
from math import cbrt, ceil, sqrt
from typing import Literal, NamedTuple, NotRequired, TypedDict

from django.utils.translation import gettext as _

from calculator.sizing.guide.result import Drive, GuideResult, Phase
from calculator.sizing.screw.sheet import MAX_STEPS

# The largest force each way stays as it is, and so does one mean between them each way.
_LEAST_SLICES = 4


class Step(TypedDict):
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
    """Six digits, since people edit these figures. Shares go down, so that they never pass 100 %."""
    return float(Context(prec=6, rounding=rounding).create_decimal(f"{value:.12g}")) + 0.0


def tidy_load_n(force_n: float) -> float:
    """Unsigned and rounded up, to 0.01 N where that is a thousandth or less."""
    load_n = tidy(abs(force_n), ROUND_CEILING)
    return ceil(round(100 * load_n, 6)) / 100 if load_n >= 10 else load_n


def cycle_of(rail: GuideResult, drive: Drive) -> list[Step]:
    """`drive` is without the loads of q = 0: the motor need not overcome a crash."""
    moving_s = sum(phase.time_s for phase in rail.phases)
    cycle_s = max(60 / rail.cycles_per_min, moving_s)
    # Room is left for the pause, and for a peak in each phase.
    most = max((MAX_STEPS - 1) // len(rail.phases) - 1, _LEAST_SLICES)
    steps = [step for phase in rail.phases if phase.time_s for step in _steps(phase, drive, cycle_s, most)]
    if cycle_s > moving_s * (1 + 1e-9):
        steps.append(
            _step(_("Pause"), -drive.holding_force_n, speed_m_min=0, share=1 - moving_s / cycle_s, acceleration_m_s2=0)
        )
    return within_a_sheet(steps)


def _steps(phase: Phase, drive: Drive, cycle_s: float, most: int) -> Iterator[Step]:
    forces, direction = drive.phases[phase.name], phase.direction
    # At the phase's mean speed, a slice's share of the distance is its share of the time.
    speed_m_min, acceleration = 0.06 * phase.distance_mm / phase.time_s, direction * phase.acceleration_m_s2
    # At rest, the drive holds the load whichever way it acts.
    along = [Slice(direction * part.force_n if direction else -abs(part.force_n), part.share) for part in forces.slices]
    slices = merged([part for part in along if part.share > 0], most)
    for force_n, share in slices:
        yield _step(phase.label, force_n, speed_m_min, share * phase.time_s / cycle_s, acceleration)
    # The schedule that wears most need not hold the largest force. Its direction is not known: take the worst.
    if forces.peak_force_n > max(abs(part.force_n) for part in slices) * (1 + 1e-9) + 1e-6:
        name = _("%(phase)s: peak") % {"phase": phase.label}
        yield _step(name, forces.peak_force_n * (1 if direction else -1), speed_m_min, 0, abs(acceleration))


def _step(name: str, force_n: float, speed_m_min: float, share: float, acceleration_m_s2: float) -> Step:
    step: Step = {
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
    """Join the closest forces of one direction by their cubic mean. Life and both extremes stay exactly as they are."""
    kept = sorted(slices)
    while len(kept) > most:
        inner = (i for i in range(1, len(kept) - 2) if (kept[i].force_n < 0) == (kept[i + 1].force_n < 0))
        at = min(inner, key=lambda i: kept[i + 1].force_n - kept[i].force_n)
        pair = kept[at : at + 2]
        share = sum(part.share for part in pair)
        kept[at : at + 2] = [Slice(cbrt(sum(part.force_n**3 * part.share for part in pair) / share), share)]
    return kept


def within_a_sheet(steps: list[Step]) -> list[Step]:
    """Where a cycle has more steps than a sheet holds, join those of one sort whose loads are closest."""
    if len(steps) <= MAX_STEPS:
        return steps

    def sort(step: Step) -> tuple[bool, bool, int]:
        acceleration = step.get("acceleration_m_s2", 0)
        return "load_acts" in step, step["speed_m_min"] > 0, (acceleration > 0) - (acceleration < 0)

    def size(step: Step) -> tuple[float, float, float]:
        return step["load_n"], abs(step.get("acceleration_m_s2", 0)), step["speed_m_min"]

    def apart(index: int) -> float:
        return max(abs(a - b) / (a + b or 1) for a, b in zip(size(kept[index]), size(kept[index + 1]), strict=True))

    kept = sorted(steps, key=lambda step: (sort(step), size(step)))
    while len(kept) > MAX_STEPS:
        # The largest load of each sort stays, and with it the peak torque.
        at = min((i for i in range(len(kept) - 2) if sort(kept[i]) == sort(kept[i + 2])), key=apart)
        kept[at : at + 2] = [_joined(kept[at], kept[at + 1])]
    return kept


def _joined(*pair: Step) -> Step:
    """It travels as far, and neither wears the nut nor heats the motor less."""
    share, travel = sum(s["q_percent"] for s in pair), sum(s["q_percent"] * s["speed_m_min"] for s in pair)
    wearing_n = cbrt(sum(s["load_n"] ** 3 * s["q_percent"] * s["speed_m_min"] for s in pair) / (travel or 1))
    heating_n = sqrt(sum(s["load_n"] ** 2 * s["q_percent"] for s in pair) / (share or 1))
    force_n = max(wearing_n, heating_n) if share else max(s["load_n"] for s in pair)
    hardest = max((s.get("acceleration_m_s2", 0) for s in pair), key=abs)
    speed_m_min = travel / share if share else max(s["speed_m_min"] for s in pair)
    return _step(_("Several steps"), -force_n if "load_acts" in pair[0] else force_n, speed_m_min, share / 100, hardest)
