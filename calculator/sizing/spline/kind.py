"""The kind "spline": its candidates, its rules and what to order."""

from collections.abc import Iterator

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.selection import Order
from calculator.sizing.kinds import Kind
from calculator.sizing.one_shaft.guide import OneShaftGuide
from calculator.sizing.result import Notice
from calculator.sizing.spline import nuts, order, rules
from calculator.sizing.spline.result import SplineResult
from calculator.sizing.spline.sheet import NUT_KINDS, SplineSheet
from catalog.models import Spline


class Splines(OneShaftGuide[SplineSheet]):
    table, result = Spline, SplineResult
    block_life, rules = rules.LIFE_UNDER_LOAD, rules.RULES
    candidate_keys = {**OneShaftGuide.candidate_keys, "bearing_life_h": "LhR", "bearing_static_safety": "asR"}

    def offers(self) -> Carriages:
        # A nut that turns with its shaft cannot replace a rotary one that the sheet names.
        named = self.catalogue.find(Spline, self.sheet.nut or "")
        kind = "rotary" if named and named.kind == "rotary" else self.sheet.requirements.block_kind
        return self.catalogue.derived(nuts.offers)[kind, self.sheet.layout.paired]

    def carriage(self, row: Spline) -> Carriage:
        if nut := nuts.nut_of(row, self.catalogue, paired=self.sheet.layout.paired):
            return nut
        message = gettext("The catalogue lacks this nut's moment rating or its shaft's section. Choose another.")
        raise SheetError(FieldError("nut", message))

    def out_of_reach(self, found: Carriages) -> Iterator[FieldError]:
        yield from super().out_of_reach(found)
        asked = self.sheet.requirements
        lacking = [nut.product.lacks(preload=asked.preload, precision=asked.precision) for nut in found]
        for key, name in (("preload", asked.preload), ("precision", asked.precision)):
            if all(name in classes for classes in lacking):
                message = gettext("No nut of this type is made in this class. Choose another class or type.")
                yield FieldError(f"requirements.{key}", message)

    def reason_for_best(self, ranking: GuideRanking) -> str:
        """Return what the candidates are sorted by."""
        if ranking.products[ranking.best or 0].product.stainless:
            return gettext("Of all that pass, it has the thinnest shaft, and is the lightest on that shaft.")
        return gettext("Of all that pass, it has the thinnest shaft, and is the lightest on it in standard steel.")

    def unmet_choices(self, carriage: Carriage) -> list[StrOrPromise]:
        """Return what the sheet asks for, and this product is not."""
        asked, nut = self.sheet.requirements, carriage.product
        if "block_kind" in asked.model_fields_set and (nut.kind == "rotary") != (asked.block_kind == "rotary"):
            return [NUT_KINDS[asked.block_kind]]
        return asked.unmet_kind(is_flanged=nut.shape == "flanged")

    def order(self, case: GuideCase) -> Order:
        return order.order_of(self.sheet, case)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(self.sheet, case)


KIND = Kind(
    label=_("Ball spline"),
    title=_("Calculation for Nippon Bearing ball splines"),
    product=pgettext_lazy("spline", "Nut"),
    maker="NB",
    catalogue=(Spline,),
    sheet=SplineSheet,
    result=SplineResult,
    **sized_by(Splines),
)
