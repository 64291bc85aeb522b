from collections.abc import Iterator
from math import inf, nan

import numpy as np
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculator.kinds import Kind
from calculator.sizing.core.formula import Figures
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.judging import GuideCase, Judgement, Order
from calculator.sizing.guide.kind import sized_by
from calculator.sizing.one_shaft.guide import CODE_LABELS, OneShaftGuide
from calculator.sizing.one_shaft.result import OneShaftSelected
from calculator.sizing.one_shaft.rules import TWIST_DEG_M
from calculator.sizing.result import Notice
from calculator.sizing.spline import nuts, order, rules
from calculator.sizing.spline.result import SplineResult
from calculator.sizing.spline.sheet import SplineSheet
from catalog.models import Spline


class Splines(OneShaftGuide[SplineSheet]):
    table, result, selected = Spline, SplineResult, OneShaftSelected
    block_life, rules = rules.LIFE_UNDER_LOAD, rules.RULES
    candidate_keys = {"bearing_life_h": "LhR", "bearing_static_safety": "asR"}
    _rollers: tuple[object, Figures] = None, {}

    def offers(self, sheet: SplineSheet) -> Carriages:
        """A nut that turns with its shaft is no stand-in for a rotary one that the sheet names."""
        named = self.catalogue.find(Spline, sheet.nut or "")
        kind = "rotary" if named and named.kind == "rotary" else sheet.requirements.block_kind
        return self.catalogue.derived(nuts.offers)[kind, sheet.layout.paired]

    def carriage(self, row: Spline, *, paired: bool) -> Carriage:
        if nut := nuts.nut_of(row, self.catalogue, paired=paired):
            return nut
        message = gettext("The catalogue lacks this nut's moment rating or its shaft's section. Choose another.")
        raise SheetError(FieldError("nut", message))

    def out_of_reach(self, sheet: SplineSheet, found: Carriages) -> Iterator[FieldError]:
        yield from super().out_of_reach(sheet, found)
        for key in ("preload", "precision"):
            if all(getattr(sheet.requirements, key) in _lacks(sheet, nut) for nut in found):
                message = gettext("No nut of this type is made in this class. Choose another class or type.")
                yield FieldError(f"requirements.{key}", message)

    def figures(self, sheet: SplineSheet, judgement: Judgement) -> Figures:
        # A search ranks one solver's loads up to three times, and the rollers' stay the same.
        if self._rollers[0] is not judgement.solver:
            self._rollers = judgement.solver, nuts.roller_loads(judgement)
        return {
            **super().figures(sheet, judgement),
            **self._rollers[1],
            "pR": nuts.ROLLERS,
            "θ max": TWIST_DEG_M if sheet.requirements.precision == "P" else nan,
            "lacks": np.array([inf if _lacks(sheet, nut) else nan for nut in judgement.carriages]),
        }

    def order(self, sheet: SplineSheet, case: GuideCase) -> Order:
        return order.order_of(sheet, case)

    def assumptions(self, sheet: SplineSheet, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(sheet, case)


def _lacks(sheet: SplineSheet, nut: Carriage) -> list[str]:
    row: Spline = nut.product
    return row.lacks(preload=sheet.requirements.preload, precision=sheet.requirements.precision)


KIND = Kind(
    label=_("Ball spline"),
    title=_("Calculation for Nippon Bearing ball splines"),
    product=pgettext_lazy("spline", "Nut"),
    maker="NB",
    catalogue=(Spline,),
    sheet=SplineSheet,
    result=SplineResult,
    **sized_by(Splines),
    code_labels=CODE_LABELS | {"class": _("Class not made")},
)
