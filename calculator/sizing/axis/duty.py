"""A rail result's drive forces as the working cycle of a screw."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context
from math import cbrt, ceil
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from calculator.engine.motion import PHASES
from calculator.sizing.guide.result import Drive, Phase
from calculator.sizing.rail.result import RailResult
from calculator.sizing.screw.sheet import MAX_STEPS

# Room is left for the pause, and for a peak in each phase.
MOST_SLICES = (MAX_STEPS - 1) // len(PHASES) - 1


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


def cycle_of(rail: RailResult, drive: Drive) -> list[dict[str, Any]]:
    """`drive` is without the loads of q = 0: the motor need not overcome a crash."""
    moving_s = sum(phase.time_s for phase in rail.phases)
    cycle_s = max(60 / rail.cycles_per_min, moving_s)
    steps = [step for phase in rail.phases if phase.time_s for step in _steps(phase, drive, cycle_s)]
    if cycle_s > moving_s * (1 + 1e-9):
        steps.append(
            _step(_("Pause"), -drive.holding_force_n, speed_m_min=0, share=1 - moving_s / cycle_s, acceleration_m_s2=0)
        )
    return steps


def _steps(phase: Phase, drive: Drive, cycle_s: float) -> Iterator[dict[str, Any]]:
    forces, direction = drive.phases[phase.name], 1 if phase.name.startswith("forward") else -1
    # At the phase's mean speed, a slice's share of the distance is its share of the time.
    speed_m_min, acceleration = 0.06 * phase.distance_mm / phase.time_s, direction * phase.acceleration_m_s2
    slices = merged([Slice(direction * part.force_n, part.share) for part in forces.slices if part.share > 0])
    for force_n, share in slices:
        yield _step(phase.label, force_n, speed_m_min, share * phase.time_s / cycle_s, acceleration)
    # The schedule that wears most need not hold the largest force. Its direction is not known: take the worst.
    if forces.peak_force_n > max(abs(part.force_n) for part in slices) * (1 + 1e-9) + 1e-6:
        name = _("%(phase)s: peak") % {"phase": phase.label}
        yield _step(name, forces.peak_force_n, speed_m_min, 0, abs(acceleration))


def _step(name: str, force_n: float, speed_m_min: float, share: float, acceleration_m_s2: float) -> dict[str, Any]:
    step = {
        "name": name,
        "load_n": tidy_load_n(force_n),
        "speed_m_min": tidy(speed_m_min),
        "q_percent": tidy(100 * share, ROUND_FLOOR),
    }
    if acceleration_m_s2:
        step["acceleration_m_s2"] = tidy(acceleration_m_s2)
    return step | ({"load_acts": "drives"} if force_n < 0 else {})


def merged(slices: list[Slice], most: int = MOST_SLICES) -> list[Slice]:
    """Join the closest forces of one direction by their cubic mean. Life and both extremes stay exactly as they are."""
    kept = sorted(slices)
    while len(kept) > most:
        inner = (i for i in range(1, len(kept) - 2) if (kept[i].force_n < 0) == (kept[i + 1].force_n < 0))
        at = min(inner, key=lambda i: kept[i + 1].force_n - kept[i].force_n)
        pair = kept[at : at + 2]
        share = sum(part.share for part in pair)
        kept[at : at + 2] = [Slice(cbrt(sum(part.force_n**3 * part.share for part in pair) / share), share)]
    return kept
