from typing import Annotated, Literal

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from calculator.sizing.guide.sheet import Requirements
from calculator.sizing.one_shaft.sheet import OneShaftSheet
from calculator.sizing.schema import Label, Line

NUT_KINDS = {
    "any": _("any that turns with its shaft"),
    "flanged": pgettext_lazy("shape", "flanged"),
    "compact": _("without a flange"),
    "rotary": _("rotary: it turns in its own bearing"),
}
PRELOADS = {"standard": _("standard"), "T1": _("light (T1)"), "T2": _("medium (T2)")}
PRECISIONS = {"high": _("high grade"), "P": _("precision grade (P)")}


class SplineRequirements(Requirements):
    block_kind: Annotated[
        Literal["any", "flanged", "compact", "rotary"], Label(pgettext_lazy("spline", "Nut type"), choices=NUT_KINDS)
    ] = "any"  # type: ignore[assignment]
    preload: Annotated[Literal["standard", "T1", "T2"], Label(_("Preload class"), choices=PRELOADS)] = "standard"  # type: ignore[assignment]
    precision: Annotated[Literal["high", "P"], Label(_("Precision class"), choices=PRECISIONS)] = "high"  # type: ignore[assignment]


class SplineSheet(OneShaftSheet):
    product_key = "nut"

    kind: Literal["spline"]
    requirements: Annotated[SplineRequirements, Label(_("Requirements"))] = SplineRequirements()
    nut: Annotated[Line | None, Label(pgettext_lazy("spline", "Nut to check"))] = None

    @property
    def most_deflection_mm(self) -> float | None:
        """As given, or else 1/500 of the span between end supports (ours)."""
        return self.shaft.max_deflection_mm or (None if self.shaft.support == "overhung" else self.shaft.span_mm / 500)
