"""The life formula is built on one stroke, so this sheet has no work cycle."""

from typing import Annotated, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.sizing.guide.sheet import BLOCK_KINDS, MAX_ROWS, BlockKind, Force, Mass, Moment, Requirements, Spread
from calculator.sizing.one_shaft.sheet import Count, OneShaftLayout, OneShaftSheet, TurningMotion
from calculator.sizing.schema import Label, Line, Rows, with_constants


class RotaryLayout(OneShaftLayout):
    blocks_per_rail: Annotated[Count, Label(_("Number of bushings"))] = 2
    l1_mm: Annotated[Spread, Label(_("Distance between the bushings"), "L1", "mm")] = None


@with_constants(steps=[], s_curve_percent=None)
class OneStroke(TurningMotion):
    pass


@with_constants(during=[])
class RotaryMass(Mass):
    pass


@with_constants(during=[], fixed_to="table")
class RotaryForce(Force):
    pass


@with_constants(during=[])
class RotaryMoment(Moment):
    pass


@with_constants(preload="P0", precision="N")
class RotaryRequirements(Requirements):
    block_kind: Annotated[BlockKind, Label(_("Bushing type"), choices=BLOCK_KINDS)] = "any"


class RotaryBushingSheet(OneShaftSheet):
    product_key = "bushing"

    kind: Literal["rotary_bushing"]
    layout: Annotated[RotaryLayout, Label(_("Layout"))]
    forces: Annotated[Rows[RotaryForce], Field(max_length=MAX_ROWS), Label(_("Forces"))] = []
    moments: Annotated[Rows[RotaryMoment], Field(max_length=MAX_ROWS), Label(_("Moments"))] = []
    masses: Annotated[Rows[RotaryMass], Field(max_length=MAX_ROWS), Label(_("Masses"))] = []
    motion: Annotated[OneStroke, Label(_("Kinematics"))]
    requirements: Annotated[RotaryRequirements, Label(_("Requirements"))] = RotaryRequirements()
    bushing: Annotated[Line | None, Label(_("Bushing to check"))] = None
