from collections.abc import Iterator
from typing import Annotated, Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Tag

from calculator.sizing.errors import FieldError
from calculator.sizing.guide.sheet import GuideSheet, Ratings, Spacing, X, Y, Z
from calculator.sizing.schema import BY_NAME, BY_RATINGS, NAME_OR_RATINGS, Label, Line, Section, positive

BlockChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[Ratings, Tag(BY_RATINGS)], NAME_OR_RATINGS]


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
        if self.strip_handle and not self.cover_strip:
            yield FieldError("strip_handle", gettext("The handle goes with a cover strip. Choose both, or neither."))

    @property
    def has_accessories(self) -> bool:
        """Whether any accessory is asked for."""
        return self.hole_caps or self.cover_strip or self.scrapers or self.oil_tank


class RailSheet(GuideSheet):
    product_key = "block"

    kind: Literal["rail"]
    block: Annotated[BlockChoice | None, Label(_("Block to check"))] = None
    tool_point: Annotated[ToolPoint | None, Label(_("Tool point"))] = None
    order: Annotated[RailOrder | None, Label(_("Rail length and accessories"))] = None
