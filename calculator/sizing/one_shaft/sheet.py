"""The sections of a sheet with one shaft. A key that has no meaning there is a constant, and refused if given."""

from collections.abc import Iterator
from typing import Annotated, Literal

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.sizing.errors import FieldError
from calculator.sizing.guide.sheet import GuideSheet, Layout, Motion, Spacing, Spread
from calculator.sizing.schema import MAX_LENGTH_MM, WHOLE, Label, Section, positive, with_constants
from common.formats import exact

Count = Annotated[Literal[1, 2], WHOLE]
Support = Literal["overhung", "ends", "clamped_ends"]
SUPPORTS = {
    "overhung": _("overhung: the shaft slides"),
    "ends": _("supported at both ends"),
    "clamped_ends": _("clamped at both ends"),
}


@with_constants(rails=1, l2_mm=None, moving="blocks", plate="", drive_spacing_mm=None)
class OneShaftLayout(Layout):
    blocks_per_rail: Annotated[Count, Label(pgettext_lazy("spline", "Number of nuts"))] = 2
    paired: Annotated[bool, Label(_("The two touch"))] = False
    l1_mm: Annotated[Spread, Label(_("Distance between the nuts"), "L1", "mm")] = None

    def problems(self) -> Iterator[FieldError]:
        if not self.paired:
            yield from super().problems()
        elif self.blocks_per_rail == 1:
            yield FieldError("paired", gettext("It takes two to touch. Give two, or choose no here."))
        elif self.l1_mm:
            yield FieldError("l1_mm", gettext("Two that touch have no L1. Empty this field, or set them apart."))

    @property
    def is_spaced(self) -> bool:
        """Whether two nuts stand apart."""
        return self.blocks_per_rail == 2 and not self.paired


class TurningMotion(Motion):
    rotation_rpm: Annotated[float, Field(ge=0, le=1e6), Label(_("Rotation speed"), "N", "rpm")] = 0


class OneShaft(Section):
    support: Annotated[Support, Label(_("Shaft support"), choices=SUPPORTS)]
    span_mm: Annotated[float, positive(MAX_LENGTH_MM), Label(_("Span or overhang"), "l", "mm")]
    max_deflection_mm: Annotated[Spacing, Label(_("Maximum deflection"), "f max", "mm")] = None


class OneShaftSheet(GuideSheet):
    layout: Annotated[OneShaftLayout, Label(_("Layout"))]
    motion: Annotated[TurningMotion, Label(_("Kinematics"))]
    shaft: Annotated[OneShaft, Label(_("Shaft"))]

    @property
    def end_mm(self) -> float | None:
        """Return the x of an overhung shaft's loaded end, at mid-stroke."""
        if self.shaft.support != "overhung":
            return None
        return end_mm(l1_mm=self.layout.length_mm, span_mm=self.shaft.span_mm, stroke_mm=self.motion.stroke_mm)

    @property
    def most_deflection_mm(self) -> float | None:
        """The deflection above which the shaft fails, if any."""
        return self.shaft.max_deflection_mm

    def problems(self) -> Iterator[FieldError]:
        yield from super().problems()
        if self.shaft.support == "overhung":
            least_mm = self.motion.stroke_mm
            message = gettext(
                "The overhang is measured with the shaft fully out. Give at least the stroke, %(least)s mm."
            )
        else:
            least_mm = self.motion.stroke_mm + self.layout.length_mm
            message = gettext("The travel must fit between the supports. Give at least stroke + L1 = %(least)s mm.")
        if self.shaft.span_mm < least_mm:
            yield FieldError("shaft.span_mm", message % {"least": exact(least_mm)})


def end_mm(*, l1_mm: float, span_mm: float, stroke_mm: float) -> float:
    """Return the x of an overhung shaft's loaded end, at mid-stroke."""
    return l1_mm / 2 + span_mm - stroke_mm / 2
