"""The life formula is built on one stroke, so this sheet has no work cycle."""

from typing import Annotated, Any, ClassVar, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.sizing.guide.sheet import BLOCK_KINDS, MAX_ROWS, BlockKind, Force, Mass, Moment, Requirements, Spread
from calculator.sizing.one_shaft.sheet import Count, OneShaftLayout, OneShaftSheet, TurningMotion
from calculator.sizing.schema import Label, Line


class RotaryLayout(OneShaftLayout):
    blocks_per_rail: Annotated[Count, Label(_("Number of bushings"))] = 2
    l1_mm: Annotated[Spread, Label(_("Distance between the bushings"), "L1", "mm")] = None


class OneStroke(TurningMotion):
    steps: ClassVar[list[Any]] = []  # type: ignore[misc]
    s_curve_percent: ClassVar[None] = None  # type: ignore[misc]


class RotaryMass(Mass):
    during: ClassVar[list[str]] = []  # type: ignore[misc]


class RotaryForce(Force):
    during: ClassVar[list[str]] = []  # type: ignore[misc]
    fixed_to: ClassVar[Literal["table"]] = "table"  # type: ignore[misc]


class RotaryMoment(Moment):
    during: ClassVar[list[str]] = []  # type: ignore[misc]


class RotaryRequirements(Requirements):
    block_kind: Annotated[BlockKind, Label(_("Bushing type"), choices=BLOCK_KINDS)] = "any"
    preload: ClassVar[Literal["P0"]] = "P0"  # type: ignore[misc]
    precision: ClassVar[Literal["N"]] = "N"  # type: ignore[misc]


class RotaryBushingSheet(OneShaftSheet):
    product_key = "bushing"

    kind: Literal["rotary_bushing"]
    layout: Annotated[RotaryLayout, Label(_("Layout"))]
    forces: Annotated[list[RotaryForce], Field(max_length=MAX_ROWS), Label(_("Forces"))] = []  # type: ignore[assignment]
    moments: Annotated[list[RotaryMoment], Field(max_length=MAX_ROWS), Label(_("Moments"))] = []  # type: ignore[assignment]
    masses: Annotated[list[RotaryMass], Field(max_length=MAX_ROWS), Label(_("Masses"))] = []  # type: ignore[assignment]
    motion: Annotated[OneStroke, Label(_("Kinematics"))]
    requirements: Annotated[RotaryRequirements, Label(_("Requirements"))] = RotaryRequirements()
    bushing: Annotated[Line | None, Label(_("Bushing to check"))] = None
