from collections.abc import Iterator
from typing import Annotated, Literal

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import Tag

from calculator.sizing.errors import FieldError
from calculator.sizing.guide.sheet import (
    BLOCK_KINDS,
    BlockCount,
    BlockKind,
    DutyGuideSheet,
    Layout,
    Precision,
    Preload,
    PushRequirements,
    RailCount,
    Ratings,
    Spacing,
    Spread,
)
from calculator.sizing.schema import BY_NAME, BY_RATINGS, NAME_OR_RATINGS, Label, Line, Section
from common.formats import exact

SUPPORTS = {
    "continuous": _("on a support rail, along its whole length"),
    "ends": _("supported at both ends"),
    "clamped_ends": _("clamped at both ends"),
}


class BushingLayout(Layout):
    rails: Annotated[RailCount, Label(_("Number of shafts"))] = 2
    blocks_per_rail: Annotated[BlockCount, Label(_("Bushings per shaft"))] = 2
    l1_mm: Annotated[Spread, Label(_("Distance between the outer bushings"), "L1", "mm")] = None
    l2_mm: Annotated[Spread, Label(_("Distance between the outer shafts"), "L2", "mm")] = None
    moving: Annotated[
        Literal["blocks", "rails"],
        Label(_("What moves"), choices={"blocks": _("the bushings"), "rails": _("the shafts")}),
    ] = "blocks"

    def problems(self) -> Iterator[FieldError]:
        if self.rails < 2:
            yield FieldError(
                "rails",
                gettext("A bushing turns on its shaft, so one shaft cannot hold the table. Give two shafts or more."),
            )
        yield from super().problems()


def lone_bushing_error() -> FieldError:
    """Return the error for one bushing on a shaft that has no moment rating."""
    message = gettext(
        "One bushing on a shaft carries moments. NBS gives no moment ratings for bushings, and a self-aligning one "
        "takes none. Give two or more, or name a bushing that has such a rating, like Nippon Bearing's SM20W."
    )
    return FieldError("layout.blocks_per_rail", message)


class BushingRequirements(PushRequirements):
    block_kind: Annotated[BlockKind, Label(_("Bushing type"), choices=BLOCK_KINDS)] = "any"
    # Accepted, so that a rail sheet can be tried on bushings. Without a label they are neither asked nor listed.
    preload: Preload = "P0"
    precision: Precision = "N"


class ShaftSection(Section):
    series: Annotated[Line, Label(_("Shaft series"))] = "SGB"
    support: Annotated[Literal["continuous", "ends", "clamped_ends"], Label(_("Shaft support"), choices=SUPPORTS)]
    span_mm: Annotated[Spacing, Label(_("Span between the supports"), "l", "mm")] = None
    max_deflection_mm: Annotated[Spacing, Label(_("Maximum deflection"), "f max", "mm")] = None
    support_part: Annotated[Line, Label(_("Support to check"))] = ""

    def problems(self) -> Iterator[FieldError]:
        if self.support != "continuous" and self.span_mm is None:
            yield FieldError("span_mm", gettext("A shaft on end supports bends. Give the span between the supports."))


class BushingOrder(Section):
    seals: Annotated[bool, Label(_("Seals on both sides"))] = True
    oil_hole: Annotated[bool, Label(_("Oil hole"))] = False
    shaft_mounted: Annotated[bool, Label(_("Shaft mounted on its support rail"))] = False
    housing: Annotated[
        Literal["steel", "light_metal"],
        Label(_("Housing material"), choices={"steel": _("steel or cast iron"), "light_metal": _("light metal")}),
    ] = "steel"
    clearance: Annotated[
        Literal["normal", "reduced"],
        Label(
            _("Working clearance"),
            choices={"normal": pgettext_lazy("clearance", "normal"), "reduced": pgettext_lazy("clearance", "reduced")},
        ),
    ] = "normal"


class BushingRatings(Ratings):
    shaft_diameter_mm: Annotated[Spacing, Label(_("Shaft diameter"), "d", "mm")] = None


BushingChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[BushingRatings, Tag(BY_RATINGS)], NAME_OR_RATINGS]


class BushingSheet(DutyGuideSheet):
    product_key = "bushing"

    kind: Literal["bushing"]
    layout: Annotated[BushingLayout, Label(_("Layout"))]
    requirements: Annotated[BushingRequirements, Label(_("Requirements"))] = BushingRequirements()
    shaft: Annotated[ShaftSection, Label(_("Shaft"))]
    bushing: Annotated[BushingChoice | None, Label(_("Bushing to check"))] = None
    order: Annotated[BushingOrder | None, Label(_("Options and fits"))] = None

    @property
    def can_recommend(self) -> bool:
        return self.layout.blocks_per_rail > 1

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        if not (self.can_recommend or self.bushing):
            yield lone_bushing_error()
        if self.order and self.order.oil_hole and self.requirements.block_kind == "flanged" and self.bushing is None:
            message = gettext("Only housed and supported-rail units are made with an oil hole.")
            yield FieldError("order.oil_hole", message)
        least_mm = self.layout.length_mm + self.motion.stroke_mm
        if self.shaft.support != "continuous" and (self.shaft.span_mm or 0) < least_mm:
            message = gettext(
                "The bushings must stay between the supports. Give a span of at least stroke + L1 = %(least)s mm."
            )
            yield FieldError("shaft.span_mm", message % {"least": exact(least_mm)})
