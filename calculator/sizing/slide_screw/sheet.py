from typing import Annotated, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.sizing.guide import sheet as guide
from calculator.sizing.guide.unit import BuiltInDriveLayout, UnitRequirements
from calculator.sizing.motor.sheet import MotorSpeed
from calculator.sizing.schema import Label, Line, Rows, Section
from calculator.sizing.screw.sheet import ENDS, EndsName

SPARE_LENGTH_MM = 150


# A separate guide carries the table, so where a load acts does not matter. Without a label it is not asked.
class PlacelessMass(guide.Mass):
    x_mm: guide.Distance = 0
    y_mm: guide.Distance = 0
    z_mm: guide.Distance = 0


class PlacelessForce(guide.Force):
    x_mm: guide.Distance = 0
    y_mm: guide.Distance = 0
    z_mm: guide.Distance = 0
    fixed_to: Literal["table", "base"] = "table"


class SlideScrewMounting(Section):
    ends: Annotated[EndsName, ENDS] = "fixed-supported"
    free_length_mm: Annotated[guide.Spacing, Label(_("Free length"), "l", "mm")] = None
    friction: Annotated[float, Field(ge=0, le=1), Label(_("Friction coefficient of the guide"), "μ")] = 0.01


class SlideScrewRequirements(UnitRequirements):
    static_safety: None = None  # type: ignore[assignment]
    load_factor: None = None
    precision: Literal["N"] = "N"
    max_speed_rpm: MotorSpeed = None


class SlideScrewSheet(guide.GuideSheet):
    product_key = "nut"

    kind: Literal["slide_screw"]
    layout: Annotated[BuiltInDriveLayout, Label(_("Layout"))] = BuiltInDriveLayout()
    forces: Annotated[Rows[PlacelessForce], Field(max_length=guide.MAX_ROWS), Label(_("Forces"))] = []
    moments: Annotated[Rows[guide.Moment], Field(max_length=guide.MAX_ROWS)] = []
    masses: Annotated[Rows[PlacelessMass], Field(max_length=guide.MAX_ROWS), Label(_("Masses"))] = []
    mounting: Annotated[SlideScrewMounting, Label(_("Mounting"))] = SlideScrewMounting()
    requirements: Annotated[SlideScrewRequirements, Label(_("Requirements"))] = SlideScrewRequirements()
    drive: None = None
    nut: Annotated[Line | None, Label(_("Slide screw to check"))] = None

    @property
    def free_length_mm(self) -> float:
        """The free length as given, or else from the stroke."""
        return self.mounting.free_length_mm or self.motion.stroke_mm + SPARE_LENGTH_MM
