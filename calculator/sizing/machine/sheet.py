"""A machine's sheet: its axes from the floor to the tool, the loads on the last table, and the steps."""

from collections.abc import Iterator, Sequence
from math import hypot, inf
from typing import Annotated, Literal

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field, ValidationError, model_validator

from calculator.engine import stack
from calculator.engine.motion import Cycle
from calculator.sizing.drive.sheet import DRIVE_KINDS, KEYS_BY_KIND, DriveSection
from calculator.sizing.errors import FieldError
from calculator.sizing.guide import motion
from calculator.sizing.guide.sheet import BY_HAND, MAX_ROWS, AvoidWarnings, Axis, BlockPattern, Distance, Name
from calculator.sizing.paths import SheetData, value_at
from calculator.sizing.rail.sheet import BlockChoice, RailOrder, RailRequirements, SideFixing
from calculator.sizing.schema import MAX_FORCE_N, Label, Line, Paragraph, Section, positive, signed
from calculator.sizing.screw.sheet import OpenScrewSheet
from calculator.sizing.sheet import DutySheet, driven_by_hand_error
from calculator.sizing.stops import STOPS, Stops

MAX_AXES = 3
LONGEST_NAME = 20
_ANY_SCREW = OpenScrewSheet()
Direction = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
_DIRECTIONS = {"+x": "+x", "-x": "−x", "+y": "+y", "-y": "−y", "+z": _("+z (up)"), "-z": _("−z (down)")}
X = Annotated[Distance, Label(_("Position along x"), "x", "mm")]
Y = Annotated[Distance, Label(_("Position along y"), "y", "mm")]
Z = Annotated[Distance, Label(_("Height"), "z", "mm")]


class MachineMass(Section):
    name: Name = ""
    kg: Annotated[float, positive(1e8), Label(_("Mass"), "m", "kg")]
    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0
    counterweight: Annotated[bool, Label(_("Counterweight"), choices={True: _("yes"), False: _("no")})] = False
    during: motion.During = []


class MachineForce(Section):
    name: Name = ""
    axis: Axis
    n: Annotated[float, signed(MAX_FORCE_N), Label(_("Force"), "F", "N")]
    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0
    during: motion.During = []
    fixed_to: motion.FixedTo = "table"


class MachineMoment(Section):
    name: Name = ""
    axis: Axis
    nm: Annotated[float, signed(1e9), Label(_("Moment"), "M", "N·m")]
    during: motion.During = []


MachineLoad = MachineMass | MachineForce | MachineMoment


class MachineTool(Section):
    """The point of the last table whose deflection counts."""

    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0


class Arrangement(BlockPattern):
    """The layout of one axis of a machine."""

    side_fixing: SideFixing = None


class MachineAxis(Section):
    name: Annotated[Line, Field(min_length=1, max_length=LONGEST_NAME), Label(_("Name of the axis"))]
    travel: Annotated[Direction, Label(_("Direction of travel"), choices=_DIRECTIONS)]
    table_side: Annotated[Direction, Label(_("From its base to its table"), choices=_DIRECTIONS)]
    centre_mm: Annotated[list[Distance], Label(_("Middle of the blocks"), unit="mm")]
    masses: Annotated[list[MachineMass], Field(max_length=MAX_ROWS // MAX_AXES), Label(_("Masses"))] = []
    layout: Annotated[Arrangement, Label(_("Layout"))]
    motion: Annotated[motion.Limits, Label(_("Kinematics"))]
    requirements: Annotated[RailRequirements, Label(_("Requirements"))] = RailRequirements()
    stops: Annotated[Stops | None, STOPS] = None
    order: Annotated[RailOrder | None, Label(_("Rail length and accessories"), rare=True)] = None
    block: Annotated[BlockChoice | None, Label(_("Block to check"))] = None
    # With a choice made, the section of the other drive is kept but not used.
    driven_by: Annotated[
        Literal["screw", "belt", "rack", "trapezoidal", "other"] | None,
        Label(
            _("Drive"),
            choices={"screw": _("ball screw"), **DRIVE_KINDS, "other": _("other: only the force is given")},
        ),
    ] = None
    screw: Annotated[OpenScrewSheet | None, Label(_("Ball screw"))] = None
    drive: Annotated[DriveSection | None, Label(_("Drive"))] = None

    @property
    def own_screw(self) -> OpenScrewSheet | None:
        """The screw's section, if a screw drives this axis."""
        if self.driven_by == "screw":
            return self.screw or _ANY_SCREW
        return None if self.driven_by else self.screw

    @property
    def own_drive(self) -> DriveSection | None:
        """The `drive` section, if a belt, a rack or a trapezoidal screw drives this axis."""
        return self.drive if self.driven_by in (*DRIVE_KINDS, None) else None

    def stage(self) -> stack.MovingAxis:
        """Return the axis for the engine."""
        return stack.MovingAxis(
            frame=stack.frame_of(travel=self.travel, table_side=self.table_side),
            centre_mm=np.array(self.centre_mm),
            rails_move=self.layout.moving == "rails",
            stroke_mm=self.motion.stroke_mm,
            speed_m_s=self.motion.speed_m_s,
            accel_m_s2=self.motion.accel_m_s2,
            decel_m_s2=self.motion.decel_m_s2,
            s_curve=self.motion.s_curve,
        )

    @model_validator(mode="before")
    @classmethod
    def _with_every_section(cls, data: object) -> object:
        return {"layout": {}, "motion": {}} | data if isinstance(data, dict) else data

    @model_validator(mode="before")
    @classmethod
    def _with_the_kind_of_drive(cls, data: object) -> object:
        """`driven_by` gives the drive its kind. But "belt" with only a pulley stands for a belt or a rack."""
        if not isinstance(data, dict) or data.get("driven_by") not in tuple(DRIVE_KINDS):
            return data
        kind, drive = data["driven_by"], data.get("drive") or {}
        if not isinstance(drive, dict) or drive.get("kind"):
            return data
        if kind == "belt" and all(drive.get(key) is None for key in {*KEYS_BY_KIND[kind]} - {*KEYS_BY_KIND[None]}):
            return data
        return data | {"drive": drive | {"kind": kind}}

    def problems(self) -> Iterator[FieldError]:
        if len(self.centre_mm) != 3:
            yield FieldError("centre_mm", gettext("Give three numbers: x, y and z."))
        if "." in self.name:
            yield FieldError("name", gettext("Give a name without a full stop."))
        if self.travel[1] == self.table_side[1]:
            message = gettext(
                "An axis cannot travel towards or away from its own table. Choose a side square to the travel."
            )
            yield FieldError("table_side", message)
        for index, mass in enumerate(self.masses):
            if mass.counterweight and self.travel[1] != "z":
                message = gettext("A counterweight pulls up, but this axis is level. Give it to the axis that lifts.")
                yield FieldError(f"masses.{index}.counterweight", message)
        if self.driven_by == "belt" and not (self.drive and self.drive.is_described):
            yield FieldError("drive.pulley_diameter_mm", gettext("This value is needed."))
        if drive := self.own_drive:
            yield from drive.too_short_for(self.motion.stroke_mm)
            if drive.kind and self.driven_by not in (None, drive.kind):
                yield FieldError("drive.kind", gettext("Another drive is chosen for this axis. Leave this out."))
        if self.own_screw and self.own_drive:
            yield FieldError("driven_by", gettext("Two drives are filled in. Choose which drives this axis."))
        if self.screw and self.screw.cycle:
            yield FieldError("screw.cycle", gettext("Leave this out: the machine's steps give the screw its cycle."))


class MachineStep(Section):
    name: Annotated[motion.StepName, Label(_("Name"))] = ""
    to_mm: Annotated[dict[Line, motion.Target], Field(max_length=MAX_ROWS), Label(_("Move to"), unit="mm")] = {}
    speed_m_s: motion.StepSpeed = None
    accel_m_s2: motion.StepAcceleration = None
    pause_s: motion.Pause = None

    def problems(self) -> Iterator[FieldError]:
        yield from motion.move_or_pause(bool(self.to_mm), self.pause_s, self.speed_m_s, self.accel_m_s2)


class MachineSheet(DutySheet):
    kind: Literal["machine"]
    axes: Annotated[list[MachineAxis], Field(max_length=MAX_AXES), Label(_("Axis"))]
    forces: Annotated[list[MachineForce], Field(max_length=MAX_ROWS), Label(_("Forces"))] = []
    moments: Annotated[list[MachineMoment], Field(max_length=MAX_ROWS), Label(_("Moments"))] = []
    steps: Annotated[list[MachineStep], Field(max_length=motion.MAX_STEPS), Label(_("Steps"))] = []
    cycles_per_min: motion.Rate = None
    tool_point: Annotated[MachineTool | None, Label(_("Tool point"), rare=True)] = None
    own_masses: Annotated[
        bool | None,
        Label(_("Add the masses of rails, blocks and screws"), choices={True: _("yes"), False: _("no")}, rare=True),
    ] = None
    notes: Annotated[Paragraph, Label(_("Notes"))] = ""
    avoid_warnings: AvoidWarnings = None

    @model_validator(mode="before")
    @classmethod
    def _with_two_axes_or_three(cls, data: object) -> object:
        """A missing axis is reported as its missing fields."""
        if not (isinstance(data, dict) and isinstance(axes := data.get("axes", []), list)):
            return data
        axes = axes + [{}] * (2 - len(axes))
        return data | {"axes": [_moved_by_hand(axis) for axis in axes] if data.get("duty") == "manual" else axes}

    @property
    def fills_blanks(self) -> bool:
        """Whether a blank may stand for another value than the schema's default."""
        return super().fills_blanks or any(axis.requirements.precision_classes()[0] != "N" for axis in self.axes)

    def carrying(self, index: int, kg: float | None) -> "MachineSheet":
        """Return a copy in which the parts of one axis, of this mass, stand on the axis below."""
        if not (index and kg):
            return self
        upper, axes = self.axes[index], [*self.axes]
        name, (x_mm, y_mm, z_mm) = gettext("Parts of axis %(name)s") % {"name": upper.name}, upper.centre_mm
        parts = MachineMass(name=name, kg=min(kg, 1e8), x_mm=x_mm, y_mm=y_mm, z_mm=z_mm)
        axes[index - 1] = axes[index - 1].model_copy(update={"masses": [*axes[index - 1].masses, parts]})
        return self.model_copy(update={"axes": axes})

    @classmethod
    def part_at(cls, data: SheetData, path: str) -> str:
        """Return the name of the axis that a path leads into, if it has a usable one."""
        keys = path.split(".")
        name = value_at(data, f"axes.{keys[1]}.name") if keys[0] == "axes" and keys[2:] not in ([], ["name"]) else None
        return name.strip() if isinstance(name, str) and name.isprintable() and len(name) <= LONGEST_NAME else ""

    def cycles(self) -> list[Cycle]:
        """Return each axis's motion as phases."""
        steps = [
            stack.PathStep(
                f"step{number}",
                step.name,
                [step.to_mm.get(axis.name) for axis in self.axes],
                step.speed_m_s or inf,
                step.accel_m_s2 or inf,
                step.pause_s or 0.0,
            )
            for number, step in enumerate(self.steps, 1)
        ] or [
            stack.PathStep("forward", "", [axis.motion.stroke_mm for axis in self.axes]),
            stack.PathStep("return", "", [0.0] * len(self.axes)),
        ]
        return stack.cycles([axis.stage() for axis in self.axes], steps, cycles_per_min=self.cycles_per_min)

    def steps_too_fast(self) -> Iterator[tuple[int, str]]:
        """Yield the number of each step that an axis cannot follow, with the name of that axis."""
        at_mm = {name: mm for step in self.steps for name, mm in step.to_mm.items()}
        for number, step in enumerate(self.steps, 1):
            by_mm = {name: abs(mm - at_mm[name]) for name, mm in step.to_mm.items()}
            at_mm |= step.to_mm
            length_mm = hypot(*by_mm.values()) or inf
            for axis in self.axes if step.speed_m_s or step.accel_m_s2 else ():
                own, w = axis.motion, by_mm.get(axis.name, 0) / length_mm / motion.LEEWAY
                most_m_s2 = min(own.accel_m_s2, own.decel_m_s2)
                if w * (step.speed_m_s or 0) > own.speed_m_s or w * (step.accel_m_s2 or 0) > most_m_s2:
                    yield number, axis.name

    def loads_on(self, index: int) -> dict[str, MachineLoad]:
        """Return what an axis carries, by path: its own masses and the later axes', then forces and moments."""
        lists: dict[str, Sequence[MachineLoad]] = {f"axes.{k}.masses": a.masses for k, a in enumerate(self.axes)}
        every = [*[*lists.items()][index:], ("forces", self.forces), ("moments", self.moments)]
        return {f"{name}.{row}": load for name, rows in every for row, load in enumerate(rows)}

    def problems(self) -> Iterator[FieldError]:
        yield from self._of_the_whole()
        during = ((path, row.during) for path, row in self.loads_on(0).items())
        faults = list(self._namesakes()) or list(self._beyond_the_axes())
        yield from (*faults, *motion.unknown_steps(during, (step.name for step in self.steps)))
        if faults:
            return
        targets = ([step.to_mm[axis.name] for step in self.steps if axis.name in step.to_mm] for axis in self.axes)
        if self.steps and not any(map(motion.has_moves, targets)):
            yield motion.never_moves()
        elif self.cycles_per_min:
            yield from motion.too_often(self.cycles_per_min, self.cycles()[0])

    def _of_the_whole(self) -> Iterator[FieldError]:
        if self.duty == "manual" and any(axis.own_screw or axis.own_drive for axis in self.axes):
            yield driven_by_hand_error()
        for index, axis in enumerate(self.axes):
            if axis.requirements.max_deflection_um and not self.tool_point:
                message = gettext("A deflection is that of one point. Give the tool point too.")
                yield FieldError(f"axes.{index}.requirements.max_deflection_um", message)
            own = {"duty": axis.screw.duty, "environment": axis.screw.environment} if axis.screw else {}
            for name, value in own.items():
                if value not in (None, vars(self)[name]):
                    message = gettext("This holds for the whole machine. Give it once, at the top.")
                    yield FieldError(f"axes.{index}.screw.{name}", message)

    def _namesakes(self) -> Iterator[FieldError]:
        names = [axis.name.casefold().strip() for axis in self.axes]
        for index, name in enumerate(names):
            if name in names[:index]:
                yield FieldError(f"axes.{index}.name", gettext("Another axis has this name. Give each its own."))

    def _beyond_the_axes(self) -> Iterator[FieldError]:
        strokes_mm = {axis.name: axis.motion.stroke_mm for axis in self.axes}
        for index, step in enumerate(self.steps):
            for name, to_mm in step.to_mm.items():
                if name in strokes_mm:
                    yield from motion.beyond_the_stroke(f"steps.{index}.to_mm.{name}", to_mm, strokes_mm[name])
                else:
                    message = gettext("No axis is called “%(name)s”. The axes are: %(names)s.")
                    words = {"name": name, "names": ", ".join(strokes_mm)}
                    yield FieldError(f"steps.{index}.to_mm.{name}", message % words)


def _moved_by_hand(axis: object) -> object:
    """The axis's data with the blanks of its motion filled, since its motion cannot be checked without them."""
    if not (isinstance(axis, dict) and isinstance(typed := axis.get("motion", {}), dict)):
        return axis
    try:
        limits = motion.Limits.model_validate(BY_HAND | typed)
    except ValidationError:
        return axis | {"motion": BY_HAND | typed}  # fails again, under its path in the sheet
    limits.model_fields_set.intersection_update(typed)
    return axis | {"motion": limits}
