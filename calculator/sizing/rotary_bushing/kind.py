from collections.abc import Iterator
from math import inf, nan, pi

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import one_shaft
from calculator.kinds import Kind
from calculator.sizing.core.formula import Figures
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.judging import GuideCase, Judgement, Order
from calculator.sizing.guide.kind import sized_by
from calculator.sizing.one_shaft.guide import CODE_LABELS, STEEL, OneShaftGuide, carriage_of, moments_nm
from calculator.sizing.one_shaft.result import OneShaftSelected
from calculator.sizing.result import Notice
from calculator.sizing.rotary_bushing import order, rules
from calculator.sizing.rotary_bushing.result import RotaryBushingResult
from calculator.sizing.rotary_bushing.sheet import RotaryBushingSheet
from catalog.models import RotaryBushing
from catalog.snapshot import Snapshot


def _bushing(row: RotaryBushing, catalogue: Snapshot, *, paired: bool) -> Carriage:
    tilt, mm = (
        (row.moment_factor_pair_per_mm if paired else row.moment_factor_single_per_mm) or 0,
        row.shaft_diameter_mm,
    )
    figures = {
        "E": tilt,
        "turns": row.rating_basis == "mrev",
        "kd": row.pitch_factor,
        "v max": row.max_speed_m_min,
        "DN max": row.dn_limit,
        "N max": row.max_speed_rpm or _rpm_of_smaller_sizes(row, catalogue),
        **{"ds": mm, "d": mm, "I": pi * mm**4 / 64, "Z": pi * mm**3 / 32, "Ip": pi * mm**4 / 32, "Zp": pi * mm**3 / 16},
        "ms": 1000 * STEEL["ρ"] * pi * mm**2 / 4,
        **STEEL,
    }
    rated_nm = moments_nm(row.static_rating_n, torque_per_mm=0, tilt_per_mm=tilt)
    return carriage_of(row, paired=paired, figures=figures, moments_nm=rated_nm)


def _rpm_of_smaller_sizes(row: RotaryBushing, catalogue: Snapshot) -> float | None:
    """A size without a listed limit is no faster than the smaller ones of its series."""
    series = (each for each in catalogue.all(RotaryBushing) if each.series == row.series)
    smaller = (each.max_speed_rpm for each in series if each.shaft_diameter_mm < row.shaft_diameter_mm)
    return min(filter(None, smaller), default=None)


def _offers(catalogue: Snapshot) -> dict[tuple[str, bool], Carriages]:
    """By kind, and whether two touch."""
    ranked = sorted(
        catalogue.active(RotaryBushing), key=lambda b: (b.shaft_diameter_mm, b.mass_kg or inf, b.designation)
    )
    bushings = {paired: [_bushing(row, catalogue, paired=paired) for row in ranked] for paired in (False, True)}
    return {
        (kind, paired): Carriages(each for each in bushings[paired] if (each.product.shape == "flanged") in flanged)
        for kind, flanged in (("any", (True, False)), ("flanged", (True,)), ("compact", (False,)))
        for paired in bushings
    }


class RotaryBushings(OneShaftGuide[RotaryBushingSheet]):
    table, result, selected = RotaryBushing, RotaryBushingResult, OneShaftSelected
    block_life, rules = rules.BLOCK_LIFE, rules.RULES

    def offers(self, sheet: RotaryBushingSheet) -> Carriages:
        return self.catalogue.derived(_offers)[sheet.requirements.block_kind, sheet.layout.paired]

    def carriage(self, row: RotaryBushing, *, paired: bool) -> Carriage:
        return _bushing(row, self.catalogue, paired=paired)

    def figures(self, sheet: RotaryBushingSheet, judgement: Judgement) -> Figures:
        loading, listed, rpm = judgement.conditions.loading, judgement.carriages.figures, sheet.motion.rotation_rpm
        moment_nmm = 0 if sheet.layout.is_spaced else one_shaft.peaks(loading).moment_nmm
        # A smaller size's limit can refuse a speed, but cannot vouch for one.
        is_borrowed = np.array([not each.product.max_speed_rpm for each in judgement.carriages])
        return {
            **super().figures(sheet, judgement),
            "N0": rpm,
            "N max": np.where(is_borrowed & (rpm <= listed["N max"]), nan, listed["N max"]),
            "v": 60 * loading.cycle.top_speed_m_s,
            "Sn max": rules.MOST_STROKE_RATE_MM_MIN,
            "Mn": moment_nmm / 1000 or nan,
            "Mn max": np.where(listed["E"] > 0, nan, 0.0),
            "none": nan,
        }

    def order(self, sheet: RotaryBushingSheet, case: GuideCase) -> Order:
        return order.order_of(sheet, case)

    def assumptions(self, sheet: RotaryBushingSheet, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(sheet, case)


KIND = Kind(
    label=_("Rotary bushing"),
    title=_("Calculation for Nippon Bearing stroke and rotary bushings"),
    product=_("Bushing"),
    maker="NB",
    catalogue=(RotaryBushing,),
    sheet=RotaryBushingSheet,
    result=RotaryBushingResult,
    **sized_by(RotaryBushings),
    code_labels=CODE_LABELS
    | {
        "moment_rating": _("No moment rating"),
        "speed": _("Linear speed"),
        "dn": _("DN value"),
        "rotation_not_rated": _("Rotation not rated"),
    },
)
