"""A product that is bought whole, with its own stroke: to the solver, one block on one rail."""

from collections.abc import Mapping
from typing import Literal

from django.utils.translation import gettext as _

from calculator.sizing.core.notices import assumption
from calculator.sizing.core.rule import FULL_USAGE
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.guide.sheet import Layout, Requirements
from calculator.sizing.paths import value_at, with_changes
from calculator.sizing.result import Notice, Part
from calculator.sizing.sheet import Sheet
from catalog.models import Product
from common.formats import floored


class UnitLayout(Layout):
    rails: Literal[1] = 1
    blocks_per_rail: Literal[1] = 1
    l1_mm: None = None
    moving: Literal["blocks", "rails"] = "blocks"
    drive_spacing_mm: None = None
    friction_coefficient: None = None
    plate: Literal[""] = ""


class BuiltInDriveLayout(UnitLayout):
    l2_mm: None = None
    h1_mm: Literal[0] = 0
    h2_mm: Literal[0] = 0
    moving: Literal["blocks"] = "blocks"


class UnitRequirements(Requirements):
    block_kind: Literal["any"] = "any"
    preload: Literal["P0"] = "P0"
    contact_factor: None = None


class UnitResult(GuideResult):
    @property
    def understood(self) -> Sheet:
        """With the type and class that a named product sets, where the sheet gives none."""
        data = self.sheet.data()
        kept = {path: value for path, value in self.kept_for_another_product().items() if value_at(data, path) is None}
        return type(self.sheet).model_validate(with_changes(data, kept)) if kept else self.sheet


def refuse_stroke(stroke_mm: float, most_mm: Mapping[str, float], hint: str = "") -> None:
    """Raise an error unless one of the products, given by designation, reaches the stroke."""
    if name := _nearest(stroke_mm, most_mm):
        message = _("No product of this type reaches this stroke. The nearest is %(name)s, with %(most)s mm.")
        words = message % {"name": name, "most": floored(most_mm[name], 4)}
        raise SheetError(FieldError("motion.stroke_mm", f"{words} {hint}".strip()))


def refuse_speed(speed_m_s: float, most_m_s: Mapping[str, float], hint: str = "") -> None:
    """Raise an error unless one of the products, given by designation, reaches the speed."""
    if name := _nearest(speed_m_s, most_m_s):
        message = _("No product with this stroke reaches this speed. The nearest is %(name)s, with %(most)s m/s.")
        words = message % {"name": name, "most": floored(most_m_s[name])}
        raise SheetError(FieldError("motion.speed_m_s", f"{words} {hint}".strip()))


def _nearest(asked: float, most: Mapping[str, float]) -> str | None:
    name = max(most, key=most.__getitem__, default=None)
    return name if name and asked > most[name] * FULL_USAGE else None


def unchecked_cold(temperature_c: float) -> list[str]:
    """Return the words for a temperature below 0 °C: Nippon Bearing lists only a highest one."""
    return [_("the cold, for which no limit is listed")] if temperature_c < 0 else []


def no_example() -> Notice:
    """Return the assumption that the method has no worked example."""
    message = _(
        "There was no worked example of Nippon Bearing's to test this method against. The cycle, the mean load, the "
        "factors and the minimum static safety are taken as for rails."
    )
    return assumption("method", message)


def part(description: str, order_code: str, product: Product) -> Part:
    """Return the parts list's line for one product."""
    return Part(
        description=description,
        order_code=order_code,
        quantity=1,
        family=product.family,
        designation=product.designation,
    )
