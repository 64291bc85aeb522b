from collections.abc import Iterator
from typing import Annotated, Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.sizing.errors import FieldError
from calculator.sizing.guide.sheet import GuideSheet, Spacing
from calculator.sizing.guide.unit import UnitLayout, UnitRequirements
from calculator.sizing.schema import Label, Line

SLIDE_TYPES = {"table": _("slide table"), "way": _("slide way"), "gonio": _("gonio way")}


class SlideLayout(UnitLayout):
    l2_mm: Annotated[Spacing, Label(_("Distance between the cages"), "L2", "mm")] = None
    radius_mm: Annotated[Spacing, Label(_("Radius to the centre of rotation"), "R", "mm")] = None
    moving: Literal["rails"] = "rails"

    @property
    def width_mm(self) -> float:
        return self.l2_mm or 0.0


class SlideRequirements(UnitRequirements):
    slide_type: Annotated[Literal["table", "way", "gonio"], Label(_("Type of slide"), choices=SLIDE_TYPES)] = "table"
    stainless: Annotated[bool, Label(_("Stainless"))] = False
    precision: Annotated[Literal["H", "P", "UP"], Label(_("Precision class"))] = "H"


class SlideSheet(GuideSheet):
    product_key = "slide"

    kind: Literal["slide"]
    layout: Annotated[SlideLayout, Label(_("Layout"))] = SlideLayout()
    requirements: Annotated[SlideRequirements, Label(_("Requirements"))] = SlideRequirements()
    drive: None = None
    slide: Annotated[Line | None, Label(_("Slide to check"))] = None

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        if self.requirements.slide_type == "gonio" and self.slide is None:
            if self.layout.l2_mm is None:
                yield needs_l2()
            if self.layout.radius_mm is None:
                yield FieldError("layout.radius_mm", gettext("Give the radius of the gonio way."))


def needs_l2() -> FieldError:
    """Return the error for ways in pairs without their distance."""
    return FieldError("layout.l2_mm", gettext("These ways come as two pairs. Give the distance between their cages."))
