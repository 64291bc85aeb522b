"""How a screw sheet is shown."""

from collections.abc import Mapping
from math import isclose

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.reports.figures_and_tables import CandidateColumn, Figure, Table
from calculator.reports.kinds import Presentation
from calculator.reports.screw.cycle import cycle_figure, cycle_table, motor_charts
from calculator.reports.screw.drawing import screw_figure
from calculator.reports.screw.limits import limit_figures
from calculator.reports.screw.machining import machining_of
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing.paths import SheetData
from calculator.sizing.result import Check, Part, Selected
from calculator.sizing.screw.kind import KIND
from calculator.sizing.screw.result import ScrewResult
from common.formats import ceiled, exact


class ScrewPresentation(Presentation[ScrewResult]):
    heading = _("Limits and cycle")
    is_machined = True
    inputs_in_tables = ("cycle",)
    repeated_facts = (
        *("drive.torque_nm", "drive.power_kw"),
        *("supports.fixed", "supports.supported", "supports.lock_nut", "supports.support_life_h"),
    )
    assumptions_of_checks: Mapping[str, str] = {
        **{code: code for code in ("static_safety", "dn", "buckling", "support_load")},
        "support": "support_life",
    }

    def live_figures(self, data: SheetData, result: ScrewResult | None) -> list[Figure]:
        # In an assembly, the result's sheet also holds what was handed over to it.
        known, shown = (result.sheet.data(), result.shown) if result else (dict(data), None)
        return [screw_figure(known, shown), cycle_figure(known, shown)]

    def charts(self, result: ScrewResult) -> list[Figure]:
        limits = limit_figures(result.sheet, result.shown, result.lengths_mm[1]) if result.shown else []
        return limits + motor_charts(result)

    def tables(self, result: ScrewResult) -> list[Table]:
        return [cycle_table(result.sheet, result.shown)] if result.shown else []

    def candidate_columns(self, result: ScrewResult) -> list[CandidateColumn]:
        diameter = CandidateColumn(gettext("Outer diameter"), "mm", {})
        torque = CandidateColumn(gettext("Peak torque"), "N·m", {})
        inertia = CandidateColumn(gettext("Inertia"), "kg·cm²", {})
        support = CandidateColumn(gettext("Fixed end"), "", {})
        for each in result.candidates:
            diameter.add(each.designation, each.outer_diameter_mm, exact)
            torque.add(each.designation, each.peak_torque_nm, ceiled)
            inertia.add(each.designation, each.inertia_kg_m2 and 1e4 * each.inertia_kg_m2, ceiled)
            if each.support:
                support.texts[each.designation] = each.support
        return [torque, inertia, support, diameter]

    def order_lines(self, selected: Selected) -> list[Part]:
        """Return screw and nut as one line: the result lists them apart, but a buyer orders them assembled."""
        if not selected.order_code:
            return selected.parts
        screw, nut, *rest = selected.parts
        description = "; ".join((screw.description, gettext("with its nut")))
        return [nut.model_copy(update={"order_code": selected.order_code, "description": description}), *rest]

    def in_customer_unit(self, result: ScrewResult, check: Check) -> Check:
        strokes, stroke_km = result.sheet.requirements.life_strokes, (result.sheet.screw.stroke_mm or 0) / 1e6
        if not (strokes and check.unit == "km" and isclose(check.limit or 0, strokes * stroke_km)):
            return check
        value = check.value and check.value / stroke_km
        return check.model_copy(update={"value": value, "limit": strokes, "unit": gettext("strokes")})

    def machining(self, result: ScrewResult) -> WorkshopDrawing | None:
        return machining_of(result)


PRESENTATION = ScrewPresentation(KIND)
