"""The sections that the rail sheet and the bushing sheet share."""

from collections.abc import Iterator
from typing import Annotated, Literal

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise
from pydantic import Field, ValidationError, model_validator

from calculator.engine.frame import gravity_m_s2
from calculator.sizing.drive.sheet import DriveSection
from calculator.sizing.errors import FieldError
from calculator.sizing.guide.motion import During, FixedTo, unknown_steps
from calculator.sizing.guide.motion import Motion as Motion
from calculator.sizing.schema import (
    MAX_FORCE_N,
    MAX_LENGTH_MM,
    SMALLEST,
    WHOLE,
    AsTyped,
    Label,
    Line,
    Paragraph,
    Rows,
    Section,
    positive,
    signed,
)
from calculator.sizing.sheet import DutySheet, Reliability, Sheet, driven_by_hand_error
from calculator.sizing.stops import STOPS, Stops

MAX_ROWS = 50
# The motion of an axis that is moved by hand, where the sheet leaves it blank.
BY_HAND = {"speed_m_s": 0.5, "accel_time_s": 0.5, "decel_time_s": 0.5}
BUFFER_BY_HAND_MM = 5.0  # people slam doors

Distance = Annotated[float, signed(MAX_LENGTH_MM)]
Spacing = Annotated[float | None, positive(MAX_LENGTH_MM)]
Spread = Annotated[float | None, Field(ge=0, le=MAX_LENGTH_MM)]
RailCount = Annotated[int, Field(ge=1, le=4), WHOLE]
BlockCount = Annotated[int, Field(ge=1, le=5), WHOLE]
Preload = Literal["PN", "P0", "P1", "P2", "P3"]
Precision = Literal["N", "H", "P", "SP", "UP"]
BlockKind = Literal["any", "flanged", "compact"]
BLOCK_KINDS = {"any": _("any kind"), "flanged": _("flanged"), "compact": _("compact")}
Angle = Annotated[float, signed(360)]
# Without a label, as the form does not ask: it sets this on every new sheet.
AvoidWarnings = Annotated[
    bool | None,
    Field(description="Prefer a product that draws no warning of its own. If left out: only with a duty."),
]
X = Annotated[Distance, Label(_("Position along the travel"), "x", "mm")]
Y = Annotated[Distance, Label(_("Position away from the base"), "y", "mm")]
Z = Annotated[Distance, Label(_("Position across the travel"), "z", "mm")]
Axis = Annotated[Literal["x", "y", "z"], Label(pgettext_lazy("coordinate", "Axis"))]
Name = Annotated[Line, Label(_("Name"))]
Share = Annotated[float, Field(ge=0, le=100), Label(_("Share of the travel"), "q", "%")]
Start = Annotated[float | None, Field(ge=0, le=100), Label(_("Starts at"), unit="%")]
Stroke = Annotated[
    Literal["both", "forward", "return"],
    Label(
        _("Acts on"), choices={"both": _("both strokes"), "forward": _("forward stroke"), "return": _("return stroke")}
    ),
]


class BlockPattern(Section):
    """A layout, whichever way it is mounted."""

    rails: Annotated[RailCount, Label(_("Number of rails"))] = 2
    blocks_per_rail: Annotated[BlockCount, Label(_("Blocks per rail"))] = 2
    l1_mm: Annotated[Spread, Label(_("Distance between the outer blocks"), "L1", "mm")] = None
    l2_mm: Annotated[Spread, Label(_("Distance between the outer rails"), "L2", "mm")] = None
    h1_mm: Annotated[Distance, Label(_("Height of the drive (y)"), "h1", "mm")] = 0
    h2_mm: Annotated[Distance, Label(_("Side offset of the drive (z)"), "h2", "mm")] = 0
    moving: Annotated[
        Literal["blocks", "rails"],
        Label(_("What moves"), choices={"blocks": _("the blocks"), "rails": _("the rails")}),
    ] = "blocks"
    drive_spacing_mm: Annotated[Spacing, Label(_("Distance between twin drives"), unit="mm")] = None
    friction_coefficient: Annotated[float | None, Field(ge=0, le=1), Label(_("Friction coefficient"), "μ")] = None
    plate: Annotated[Line, Label(_("Plate, along × across the travel"))] = ""  # the form proposes L1 and L2 from it
    as_typed: AsTyped = {}

    def problems(self) -> Iterator[FieldError]:
        if self.blocks_per_rail > 1 and (self.l1_mm or 0) < SMALLEST:
            yield FieldError("l1_mm", gettext("Give L1, the distance along the travel, above 0 mm."))
        if self.rails > 1 and (self.l2_mm or 0) < SMALLEST:
            yield FieldError("l2_mm", gettext("Give L2, the distance across the travel, above 0 mm."))

    @property
    def length_mm(self) -> float:
        """L1, or 0 with one block per rail."""
        return (self.l1_mm or 0.0) if self.blocks_per_rail > 1 else 0.0

    @property
    def width_mm(self) -> float:
        """L2, or 0 with one rail."""
        return (self.l2_mm or 0.0) if self.rails > 1 else 0.0


class Layout(BlockPattern):
    alpha_deg: Annotated[Angle, Label(_("Rotation about x"), "α", "°")] = 0
    beta_deg: Annotated[Angle, Label(_("Rotation about z"), "β", "°")] = 0

    @property
    def gravity_along_m_s2(self) -> float:
        """Along +x; 0 where the travel is level."""
        return float(gravity_m_s2(alpha_deg=self.alpha_deg, beta_deg=self.beta_deg)[0])


class Mass(Section):
    name: Name = ""
    kg: Annotated[float, positive(1e8), Label(_("Mass"), "m", "kg")]
    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0
    stroke: Stroke = "both"
    counterweight: Annotated[bool, Label(_("Counterweight"), choices={True: _("yes"), False: _("no")})] = False
    during: During = []


class Force(Section):
    name: Name = ""
    axis: Axis
    n: Annotated[float, signed(MAX_FORCE_N), Label(_("Force"), "F", "N")]
    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0
    q_percent: Share = 100
    start_percent: Start = None
    stroke: Stroke = "both"
    during: During = []
    fixed_to: FixedTo = "table"


class Moment(Section):
    name: Name = ""
    axis: Axis
    nm: Annotated[float, signed(1e9), Label(_("Moment"), "M", "N·m")]
    q_percent: Share = 100
    start_percent: Start = None
    stroke: Stroke = "both"
    during: During = []


class Requirements(Section):
    life_km: Annotated[float | None, positive(1e12), Label(_("Required life"), "L", "km")] = None
    life_h: Annotated[float | None, positive(1e12), Label(_("Required life in hours"), "Lh", "h")] = None
    static_safety: Annotated[float, positive(1000), Label(_("Minimum static safety factor"), "as")] = 3
    block_kind: Annotated[BlockKind, Label(_("Block type"), choices=BLOCK_KINDS)] = "any"
    temperature_c: Annotated[float, Field(ge=-273, le=250), Label(_("Maximum working temperature"), "T", "°C")] = 20
    load_factor: Annotated[float | None, Field(ge=1, le=100), Label(_("Load factor"), "fw")] = None
    preload: Annotated[Preload, Label(_("Preload class"))] = "P0"
    precision: Annotated[Precision, Label(_("Precision class"))] = "N"
    reliability_percent: Reliability = 90
    contact_factor: Annotated[float | None, positive(1), Label(_("Contact factor"), "fc")] = None
    as_typed: AsTyped = {}

    def unmet_kind(self, *, is_flanged: bool) -> list[StrOrPromise]:
        """Return the name of the kind asked for, if a product of this shape is not of that kind."""
        return [BLOCK_KINDS[self.block_kind]] if self.block_kind == ("compact" if is_flanged else "flanged") else []


class PushRequirements(Requirements):
    max_push_n: Annotated[
        float | None, positive(MAX_FORCE_N), Label(_("Maximum force to push it by hand"), unit="N", rare=True)
    ] = None


class Notes(Section):
    forces: Annotated[Paragraph, Label(_("Notes on the forces"))] = ""
    masses: Annotated[Paragraph, Label(_("Notes on the masses"))] = ""
    requirements: Annotated[Paragraph, Label(_("Notes on the requirements"))] = ""


class Ratings(Section):
    """A block or bushing that is in no catalogue of ours."""

    name: Name = ""
    dynamic_rating_n: Annotated[float, positive(MAX_FORCE_N), Label(_("Dynamic load rating"), "C", "N")]
    static_rating_n: Annotated[float, positive(MAX_FORCE_N), Label(_("Static load rating"), "C0", "N")]
    m0x_nm: Annotated[float | None, positive(1e9), Label(_("Static moment about x (roll)"), "M0x", "N·m")] = None
    m0y_nm: Annotated[float | None, positive(1e9), Label(_("Static moment about y (yaw)"), "M0y", "N·m")] = None
    m0z_nm: Annotated[float | None, positive(1e9), Label(_("Static moment about z (pitch)"), "M0z", "N·m")] = None
    length_mm: Annotated[Spacing, Label(_("Length"), unit="mm")] = None
    width_mm: Annotated[Spacing, Label(_("Width"), unit="mm")] = None
    lateral_ratio: Annotated[float, Field(ge=0.01, le=100), Label(_("Lateral rating ratio"))] = 1
    lift_off_ratio: Annotated[float, Field(ge=0.01, le=100), Label(_("Lift-off rating ratio"))] = 1
    rolling_element: Annotated[
        Literal["ball", "roller"], Label(_("Rolling element"), choices={"ball": _("balls"), "roller": _("rollers")})
    ] = "ball"
    rating_distance_km: Annotated[Literal[50, 100], WHOLE, Label(_("Distance that C is rated for"), unit="km")] = 50


class GuideSheet(Sheet):
    layout: Annotated[Layout, Label(_("Layout"))]
    forces: Annotated[Rows[Force], Field(max_length=MAX_ROWS), Label(_("Forces"))] = []
    moments: Annotated[Rows[Moment], Field(max_length=MAX_ROWS), Label(_("Moments"))] = []
    masses: Annotated[Rows[Mass], Field(max_length=MAX_ROWS), Label(_("Masses"))] = []
    motion: Annotated[Motion, Label(_("Kinematics"))]
    requirements: Annotated[Requirements, Label(_("Requirements"))] = Requirements()
    drive: Annotated[DriveSection | None, Label(_("Drive"))] = None
    notes: Annotated[Notes, Label(_("Notes"))] = Notes()
    avoid_warnings: AvoidWarnings = None

    @property
    def avoids_warnings(self) -> bool:
        return bool(vars(self).get("duty")) if self.avoid_warnings is None else self.avoid_warnings

    @property
    def max_motor_rpm(self) -> float | None:
        """The motor's top speed, if the sheet gives it."""
        return self.drive.max_speed_rpm if self.drive else None

    def loads(self) -> dict[str, Mass | Force | Moment]:
        """Return all loads by path, in the order of the solver's rows."""
        loads: dict[str, Mass | Force | Moment] = {f"masses.{i}": row for i, row in enumerate(self.masses)}
        loads |= {f"forces.{i}": row for i, row in enumerate(self.forces)}
        return loads | {f"moments.{i}": row for i, row in enumerate(self.moments)}

    def part_time(self) -> dict[str, Force | Moment]:
        """Return the forces and moments that act for some of the travel but not all of it, by path."""
        rows = self.loads().items()
        return {path: row for path, row in rows if not isinstance(row, Mass) and 0 < row.q_percent < 100}

    def problems(self) -> Iterator[FieldError]:
        for index, mass in enumerate(self.masses):
            if mass.counterweight and not self.layout.gravity_along_m_s2:
                message = gettext(
                    "A counterweight pulls uphill, but this axis is level. Give its slope β, or make this a plain mass."
                )
                yield FieldError(f"masses.{index}.counterweight", message)
        if isinstance(self.drive, DriveSection):
            yield from self.drive.too_short_for(self.motion.stroke_mm)
        during = ((path, row.during) for path, row in self.loads().items())
        yield from unknown_steps(during, (step.name for step in self.motion.steps))
        rows = self.part_time()
        untimed = [path for path, row in rows.items() if row.start_percent is None]
        if len(untimed) < len(rows):
            for path in untimed:
                message = gettext("Another part-time load has a start. Give a start on all of them, or on none.")
                yield FieldError(f"{path}.start_percent", message)


class DutyGuideSheet(GuideSheet, DutySheet):
    """What rails and bushings have beyond the other guides: a duty, stops, and moving by hand."""

    requirements: Annotated[PushRequirements, Label(_("Requirements"))] = PushRequirements()
    stops: Annotated[Stops | None, STOPS] = None

    @model_validator(mode="before")
    @classmethod
    def _with_motion_by_hand(cls, data: object) -> object:
        """These blanks are filled here already, since a motion cannot be checked without them."""
        if not (isinstance(data, dict) and data.get("duty") == "manual"):
            return data
        typed = data.get("motion", {})
        if not isinstance(typed, dict):
            return data
        try:
            motion = Motion.model_validate(BY_HAND | typed)
        except ValidationError:
            return data | {"motion": BY_HAND | typed}  # fails again, under its path in the sheet
        motion.model_fields_set.intersection_update(typed)
        return data | {"motion": motion}

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        if self.duty == "manual" and self.drive and self.drive.is_described:
            yield driven_by_hand_error()
        if self.stops:
            yield from self.stops.buffer_problems(self.motion.speed_m_s, has_buffer=self.duty == "manual")
