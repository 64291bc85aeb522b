from collections.abc import Iterator
from math import inf
from typing import Annotated, Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field, Tag

from calculator.sizing.errors import FieldError
from calculator.sizing.guide.sheet import DutyGuideSheet, Layout, PushRequirements, Ratings, Spacing, Spread, X, Y, Z
from calculator.sizing.schema import BY_NAME, BY_RATINGS, NAME_OR_RATINGS, Label, Line, Section, positive
from catalog.precision import RAIL_PRECISION
from common.formats import exact

BlockChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[Ratings, Tag(BY_RATINGS)], NAME_OR_RATINGS]
# The accessories that an environment adds to the order (NBS §16.1; the choice is ours).
PROTECTIONS: dict[str | None, tuple[str, ...]] = {
    "dust": ("hole_caps",),
    "chips": ("cover_strip", "scrapers"),
    "wet": ("cover_strip",),
    "clean_room": ("hole_caps",),
}
USUAL_OVERRUN_MM = 10.0
Microns = Annotated[float | None, positive(1e6)]
SideFixing = Annotated[
    Literal["bolts", "shoulders"] | None,
    Label(_("Held sideways by"), choices={"bolts": _("the bolts alone"), "shoulders": _("shoulders")}, rare=True),
]


class RailLayout(Layout):
    side_fixing: SideFixing = None
    heights_from: Annotated[
        Literal["blocks", "table"],
        Label(
            _("Heights are measured from"),
            choices={"blocks": _("the blocks' ball rows"), "table": _("the table's face")},
            rare=True,
        ),
    ] = "blocks"


class RailRequirements(PushRequirements):
    max_height_mm: Annotated[Spacing, Label(_("Maximum height of rail and block"), unit="mm", rare=True)] = None
    max_block_width_mm: Annotated[Spacing, Label(_("Maximum width of a block"), unit="mm", rare=True)] = None
    max_block_length_mm: Annotated[Spacing, Label(_("Maximum length of a block"), unit="mm", rare=True)] = None
    max_rail_length_mm: Annotated[Spacing, Label(_("Maximum length of a rail"), unit="mm", rare=True)] = None
    max_height_tolerance_um: Annotated[
        Microns, Label(_("Maximum tolerance of the height, whole band"), unit="µm", rare=True)
    ] = None
    max_height_difference_um: Annotated[
        Microns, Label(_("Maximum height difference of the blocks on a rail"), unit="µm", rare=True)
    ] = None
    max_deflection_um: Annotated[Microns, Label(_("Maximum deflection at the tool point"), unit="µm", rare=True)] = None
    min_size: Annotated[float | None, Field(ge=0, le=1000), Label(_("Smallest rail size to prefer"), rare=True)] = None

    def precision_classes(self) -> list[str]:
        """Return the classes that meet both limits of accuracy, the coarsest first."""
        band_um, difference_um = self.max_height_tolerance_um or inf, self.max_height_difference_um or inf
        return [
            name
            for name, each in RAIL_PRECISION.items()
            if each.band_um <= band_um and each.height_difference_um <= difference_um
        ]

    def problems(self) -> Iterator[FieldError]:
        finest = RAIL_PRECISION["UP"]
        limits = {
            "max_height_tolerance_um": (self.max_height_tolerance_um, finest.band_um),
            "max_height_difference_um": (self.max_height_difference_um, finest.height_difference_um),
        }
        for name, (asked_um, least_um) in limits.items():
            if asked_um and asked_um < least_um:
                message = gettext("No precision class is this fine. The nearest is UP, with %(least)s µm.")
                yield FieldError(name, message % {"least": exact(least_um)})


class ToolPoint(Section):
    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0
    fixed_to: Annotated[
        Literal["table", "base"],
        Label(_("The tool"), choices={"table": _("moves with the table"), "base": _("stands still")}),
    ] = "table"


class RailOrder(Section):
    rail_length_mm: Annotated[Spacing, Label(_("Rail length"), unit="mm")] = None
    end_distance_mm: Annotated[float | None, positive(1000), Label(_("End distance at −x"), "I1", "mm")] = None
    overrun_mm: Annotated[Spread, Label(_("Spare travel at each end"), unit="mm", rare=True)] = None
    hole_caps: Annotated[bool, Label(_("Hole caps"))] = False
    cover_strip: Annotated[bool, Label(_("Cover strip"))] = False
    strip_handle: Annotated[bool, Label(_("Handle for the cover strip"))] = False
    scrapers: Annotated[bool, Label(_("Metal scrapers"))] = False
    oil_tank: Annotated[bool, Label(_("Oil tanks"))] = False

    def problems(self) -> Iterator[FieldError]:
        if self.rail_length_mm and (self.end_distance_mm or 0) >= self.rail_length_mm:
            yield FieldError(
                "end_distance_mm", gettext("The first hole must lie on the rail. Give less than its length.")
            )

    @property
    def has_accessories(self) -> bool:
        """Whether any accessory is asked for."""
        return self.hole_caps or self.cover_strip or self.scrapers or self.oil_tank


class RailSheet(DutyGuideSheet):
    product_key = "block"

    kind: Literal["rail"]
    layout: Annotated[RailLayout, Label(_("Layout"))]
    requirements: Annotated[RailRequirements, Label(_("Requirements"))] = RailRequirements()
    block: Annotated[BlockChoice | None, Label(_("Block to check"))] = None
    tool_point: Annotated[ToolPoint | None, Label(_("Tool point"))] = None
    order: Annotated[RailOrder | None, Label(_("Rail length and accessories"))] = None

    @property
    def buffer_mm(self) -> float:
        """The stroke of the buffer at each end."""
        return (self.stops and self.stops.buffer_stroke_mm) or 0.0

    @property
    def beyond_stroke_mm(self) -> float:
        """What the rail must hold at each end: the spare travel and the buffer's stroke."""
        asked = self.order or RailOrder()
        if asked.overrun_mm is None and self.avoids_warnings and not asked.rail_length_mm:
            return USUAL_OVERRUN_MM + self.buffer_mm  # a length that we choose for a new sheet draws no warning
        return (asked.overrun_mm or 0.0) + self.buffer_mm

    @property
    def fills_blanks(self) -> bool:
        asked = self.requirements
        return super().fills_blanks or bool(asked.max_height_tolerance_um or asked.max_height_difference_um)

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        if self.order and self.order.strip_handle and not self.order.cover_strip:
            is_blank = "cover_strip" not in self.order.model_fields_set
            if not (is_blank and "cover_strip" in PROTECTIONS.get(self.environment, ())):
                message = gettext("The handle goes with a cover strip. Choose both, or neither.")
                yield FieldError("order.strip_handle", message)
        if self.layout.heights_from == "table" and isinstance(self.block, Ratings):
            message = gettext(
                "The height of a block that is given by its ratings is not known. Measure from its ball rows."
            )
            yield FieldError("layout.heights_from", message)
        if self.requirements.max_deflection_um and not self.tool_point:
            message = gettext("A deflection is that of one point. Give the tool point too.")
            yield FieldError("requirements.max_deflection_um", message)
