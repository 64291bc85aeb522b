from typing import Annotated, Literal

from django.utils.translation import gettext_lazy as _
from pydantic import Tag

from calculator.sizing.guide.sheet import GuideSheet, Ratings
from calculator.sizing.schema import BY_NAME, BY_RATINGS, NAME_OR_RATINGS, Label, Line

BlockChoice = Annotated[Annotated[Line, Tag(BY_NAME)] | Annotated[Ratings, Tag(BY_RATINGS)], NAME_OR_RATINGS]


class RailSheet(GuideSheet):
    product_key = "block"

    kind: Literal["rail"]
    block: Annotated[BlockChoice | None, Label(_("Block to check"))] = None
