from typing import Annotated, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import Tag

from calculator.sizing.guide.sheet import GuideSheet, Ratings, X, Y, Z
from calculator.sizing.schema import BY_NAME, BY_RATINGS, NAME_OR_RATINGS, Label, Line, Section

BlockChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[Ratings, Tag(BY_RATINGS)], NAME_OR_RATINGS]


class ToolPoint(Section):
    x_mm: X = 0
    y_mm: Y = 0
    z_mm: Z = 0
    fixed_to: Annotated[
        Literal["table", "base"],
        Label(_("The tool"), choices={"table": _("moves with the table"), "base": _("stands still")}),
    ] = "table"


class RailSheet(GuideSheet):
    product_key = "block"

    kind: Literal["rail"]
    block: Annotated[BlockChoice | None, Label(_("Block to check"))] = None
    tool_point: Annotated[ToolPoint | None, Label(_("Tool point"))] = None
