"""How an axis moves: the paper's out and back, or a work cycle of moves and pauses within the same limits."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.engine import motion
from calculator.engine.motion import Cycle
from calculator.sizing.errors import FieldError
from calculator.sizing.schema import MAX_LENGTH_MM, SMALLEST, AsTyped, Label, Line, Section, positive
from common.formats import exact, floored

MAX_STEPS = 100
# A step that is typed as the axis's own limit, rounded up, is no error.
LEEWAY = 1 + 1e-9

StepName = Annotated[Line, Field(max_length=60)]
During = Annotated[list[StepName], Field(max_length=MAX_STEPS), Label(_("Acts during"))]
Rate = Annotated[float | None, positive(1e6), Label(_("Cycles per minute"), unit="1/min")]
FixedTo = Annotated[
    Literal["table", "base"],
    Label(_("Point of action"), choices={"table": _("moves with the table"), "base": _("stands still")}, rare=True),
]
StepSpeed = Annotated[float | None, positive(1000), Label(_("Speed"), "v", "m/s")]
StepAcceleration = Annotated[float | None, positive(1e6), Label(_("Acceleration"), "a", "m/s²")]
Pause = Annotated[float | None, positive(1e7), Label(_("Pause"), unit="s")]
Target = Annotated[float, Field(ge=0, le=MAX_LENGTH_MM)]


class WorkStep(Section):
    """A move, or a pause."""

    name: Annotated[StepName, Label(_("Name"))] = ""
    to_mm: Annotated[Target | None, Label(_("Move to"), unit="mm")] = None
    speed_m_s: StepSpeed = None
    accel_m_s2: StepAcceleration = None
    pause_s: Pause = None

    def problems(self) -> Iterator[FieldError]:
        yield from move_or_pause(self.to_mm is not None, self.pause_s, self.speed_m_s, self.accel_m_s2)


class Limits(Section):
    """The paper's four figures: what the axis can do."""

    speed_m_s: Annotated[float, positive(1000), Label(_("Maximum speed"), "v", "m/s")]
    accel_time_s: Annotated[float, positive(1e5), Label(_("Acceleration time"), "ta", "s")]
    decel_time_s: Annotated[float, positive(1e5), Label(_("Deceleration time"), "td", "s")]
    stroke_mm: Annotated[float, positive(MAX_LENGTH_MM), Label(_("Stroke (longest travel)"), "L max", "mm")]
    s_curve_percent: Annotated[float | None, Field(ge=0, le=100), Label(_("S-curve"), "s", "%")] = None
    as_typed: AsTyped = {}

    @property
    def accel_m_s2(self) -> float:
        """The mean acceleration."""
        return self.speed_m_s / self.accel_time_s

    @property
    def decel_m_s2(self) -> float:
        """The mean deceleration."""
        return self.speed_m_s / self.decel_time_s

    @property
    def s_curve(self) -> float:
        """The share of a ramp that is rounded, from 0 to 1."""
        return (self.s_curve_percent or 0) / 100

    def out_and_back(self) -> Cycle:
        """Return the plain cycle: one stroke each way."""
        times = {"accel_time_s": self.accel_time_s, "decel_time_s": self.decel_time_s, "s_curve": self.s_curve}
        return motion.out_and_back(stroke_mm=self.stroke_mm, speed_m_s=self.speed_m_s, **times)


class Motion(Limits):
    cycles_per_min: Rate = None
    steps: Annotated[list[WorkStep], Field(max_length=MAX_STEPS), Label(_("Steps"))] = []

    def cycle(self) -> Cycle:
        """Return the motion as phases."""
        if not self.steps:
            return self.out_and_back()
        middle_mm, phases, asked_m_s = self.stroke_mm / 2, [], 0.0
        at_mm = [step.to_mm for step in self.steps if step.to_mm is not None][-1] - middle_mm
        for number, step in enumerate(self.steps, 1):
            if step.to_mm is None:
                phases.append(motion.pause(f"step{number}", at_mm=at_mm, time_s=step.pause_s or 0, step=step.name))
            elif abs(step.to_mm - middle_mm - at_mm) >= SMALLEST:
                speed_m_s = step.speed_m_s or self.speed_m_s
                phases += motion.move(
                    f"step{number}",
                    from_mm=at_mm,
                    to_mm=step.to_mm - middle_mm,
                    speed_m_s=speed_m_s,
                    accel_time_s=speed_m_s / (step.accel_m_s2 or self.accel_m_s2),
                    decel_time_s=speed_m_s / (step.accel_m_s2 or self.decel_m_s2),
                    s_curve=self.s_curve,
                    step=step.name,
                )
                at_mm, asked_m_s = step.to_mm - middle_mm, max(asked_m_s, speed_m_s)
        phases += motion.rest(phases, at_mm=at_mm, cycles_per_min=self.cycles_per_min)
        return Cycle(phases, falls_short=all(phase.top_speed_m_s < asked_m_s for phase in phases))

    def problems(self) -> Iterator[FieldError]:
        faults = [
            FieldError(f"steps.{index}.{fault.field}", fault.message)
            for index, step in enumerate(self.steps)
            for fault in (
                *beyond_the_stroke("to_mm", step.to_mm or 0, self.stroke_mm),
                *beyond_the_limits(step.speed_m_s, step.accel_m_s2, self.speed_m_s, self.accel_m_s2, self.decel_m_s2),
            )
        ]
        if self.steps and not has_moves([step.to_mm for step in self.steps if step.to_mm is not None]):
            faults.append(never_moves())
        yield from faults or (too_often(self.cycles_per_min, self.cycle()) if self.cycles_per_min else ())


def move_or_pause(
    moves: bool, pause_s: float | None, speed_m_s: float | None, accel_m_s2: float | None
) -> Iterator[FieldError]:
    """Yield an error unless a step is either a move or a pause."""
    if moves and pause_s:
        yield FieldError("pause_s", gettext("A step is a move or a pause. Give the pause a step of its own."))
    elif not (moves or pause_s):
        yield FieldError("to_mm", gettext("Give the position to move to, or the time of a pause."))
    elif pause_s and (speed_m_s or accel_m_s2):
        message = gettext("A pause has no speed or acceleration. Empty this field.")
        yield FieldError("speed_m_s" if speed_m_s else "accel_m_s2", message)


def beyond_the_stroke(field: str, to_mm: float, stroke_mm: float) -> Iterator[FieldError]:
    """Yield an error for a position outside the stroke."""
    if to_mm > stroke_mm:
        message = gettext("This is outside the stroke. Give a position from 0 to %(stroke)s mm.")
        yield FieldError(field, message % {"stroke": exact(stroke_mm)})


def beyond_the_limits(
    speed_m_s: float | None, accel_m_s2: float | None, top_m_s: float, up_m_s2: float, down_m_s2: float
) -> Iterator[FieldError]:
    """Yield an error for a speed or an acceleration above the axis's."""
    if (speed_m_s or 0) > top_m_s * LEEWAY:
        message = gettext("This is faster than the maximum speed allows. Give %(most)s m/s or less, or raise that.")
        yield FieldError("speed_m_s", message % {"most": floored(top_m_s, 4)})
    if (accel_m_s2 or 0) > (most_m_s2 := min(up_m_s2, down_m_s2)) * LEEWAY:
        message = gettext("This is harder than the ramps allow. Give %(most)s m/s² or less, or shorten the ramps.")
        yield FieldError("accel_m_s2", message % {"most": floored(most_m_s2, 4)})


def has_moves(targets_mm: Sequence[float]) -> bool:
    """Return whether at least one of the moves between these positions is long enough not to be skipped."""
    return bool(targets_mm) and max(targets_mm) - min(targets_mm) >= MAX_STEPS * SMALLEST


def never_moves() -> FieldError:
    """Return the error for a cycle without a move."""
    message = gettext("This cycle never moves. It starts where its last move ends, so give at least two positions.")
    return FieldError("steps", message)


def too_often(cycles_per_min: float | None, cycle: Cycle) -> Iterator[FieldError]:
    """Yield an error for more cycles a minute than the motion allows."""
    if cycles_per_min and cycles_per_min > cycle.most_per_min * LEEWAY:
        message = gettext("At most %(most)s of these cycles fit into a minute. Give that or less.")
        yield FieldError("cycles_per_min", message % {"most": floored(cycle.most_per_min, 4)})


def unknown_steps(rows: Iterable[tuple[str, Sequence[str]]], names: Iterable[str]) -> Iterator[FieldError]:
    """Yield an error for each load that names an unknown step. `rows` has each load's path and steps."""
    known = {*names} - {""}
    for path, during in rows:
        for name in (name for name in during if name not in known):
            message = gettext("No step is called “%(name)s”. Choose the steps in which this load acts again.")
            yield FieldError(f"{path}.during", message % {"name": name})
            break
