"""The rules that a shaft on end supports adds: deflection, slope, and room between the supports."""

from math import radians

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import shaft
from calculator.engine.frame import gravity_m_s2
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.checks import check
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.judging import Judgement
from calculator.sizing.guide.units import Unit
from calculator.sizing.result import Check
from common.formats import ceiled, exact, figure

MAX_SLOPE_ARCMIN = 30.0
ARCMIN_RAD = radians(1 / 60)


def deflection_limit_mm(sheet: BushingSheet) -> float:
    return sheet.shaft.max_deflection_mm or (sheet.shaft.span_mm or 0.0) / 1000


def least_span_mm(sheet: BushingSheet, unit: Unit) -> float:
    """The span runs between the supports' centres, so half of each support stands in it."""
    return sheet.motion.stroke_mm + sheet.layout.length_mm + (unit.length_mm or 0.0) + unit.support_length_mm


def self_aligning(unit: Unit) -> bool:
    return bool(unit.product and unit.product.self_aligning)


def bending_of(sheet: BushingSheet, judgement: Judgement) -> shaft.Bending:
    layout, units = sheet.layout, judgement.lineup.units
    if sheet.shaft.support == "continuous":
        return shaft.Bending(np.zeros(len(units)), np.zeros(len(units)))
    diameter_mm, bore_mm, modulus = np.array([_section(unit) for unit in units]).T
    load_n = judgement.loads.peak_n.reshape(len(units), layout.rails, layout.blocks_per_rail).copy()
    load_n[:, 1::2] = load_n[:, 1::2, ::-1].copy()  # the numbering snakes
    across_m_s2 = float(np.hypot(*gravity_m_s2(alpha_deg=layout.alpha_deg, beta_deg=layout.beta_deg)[1:]))
    return shaft.bending(
        load_n=load_n,
        x_mm=judgement.conditions.table.x_mm[: layout.blocks_per_rail],
        stroke_mm=sheet.motion.stroke_mm,
        span_mm=sheet.shaft.span_mm or 0.0,
        clamped=sheet.shaft.support == "clamped_ends",
        weight_n_mm=across_m_s2 * shaft.mass_kg_mm(diameter_mm=diameter_mm, bore_mm=bore_mm),
        stiffness_n_mm2=modulus * shaft.second_moment_mm4(diameter_mm=diameter_mm, bore_mm=bore_mm),
    )


def with_shaft_rules(sheet: BushingSheet, judgement: Judgement) -> Judgement:
    if sheet.shaft.support == "continuous":
        return judgement
    bending = bending_of(sheet, judgement)
    needed_mm = np.array([least_span_mm(sheet, unit) for unit in judgement.lineup.units])
    return judgement.with_rules(
        shaft_deflection=bending.deflection_mm / deflection_limit_mm(sheet),
        shaft_slope=bending.slope_rad / (MAX_SLOPE_ARCMIN * ARCMIN_RAD),
        span_short=needed_mm / (sheet.shaft.span_mm or 0.0),
    )


def shaft_checks(sheet: BushingSheet, choice: Choice, *, deflection_mm: float, slope_arcmin: float) -> list[Check]:
    if sheet.shaft.support == "continuous":
        return []
    diameter_mm, bore_mm, modulus = _section(choice.unit)
    inertia = figure(float(shaft.second_moment_mm4(diameter_mm=np.array(diameter_mm), bore_mm=np.array(bore_mm))), 4)
    figures = (
        f"l = {exact(sheet.shaft.span_mm or 0)} mm; E = {exact(modulus)} N/mm²; "
        f"P max = {figure(choice.peak_n, 4)} N; f = {ceiled(deflection_mm)} mm"
    )
    working = [
        ("I = π · (d⁴ − di⁴) / 64", f"I = π · ({exact(diameter_mm)}⁴ − {exact(bore_mm)}⁴) / 64 = {inertia} mm⁴"),
        (_("f = Σ f(P max) + f(own weight), under the bushings at the worst place of the stroke"), figures),
    ]
    unit, span_mm, needed_mm = choice.unit, sheet.shaft.span_mm or 0.0, least_span_mm(sheet, choice.unit)
    lengths_mm = sheet.motion.stroke_mm, sheet.layout.length_mm, unit.length_mm or 0, unit.support_length_mm
    room = _("l ≥ L max + L1 + bushing + support"), f"{' + '.join(map(exact, lengths_mm))} = {exact(needed_mm)} mm"
    return [
        check(
            "shaft_deflection",
            _("Shaft deflection"),
            _("Beam theory"),
            working,
            (deflection_mm, "<=", deflection_limit_mm(sheet), "mm"),
            passes=choice.meets("shaft_deflection"),
        ),
        check(
            "shaft_slope",
            _("Shaft slope"),
            _("NBS chapter 2") if self_aligning(unit) else _("Our limit, from NBS's for self-aligning bushings"),
            [("φ = df/dx ≤ 30′", f"φ = {ceiled(slope_arcmin)}′")],
            (slope_arcmin, "<=", MAX_SLOPE_ARCMIN, "′"),
            passes=choice.meets("shaft_slope"),
        ),
        check(
            "span_short",
            _("Span between the supports"),
            _("Catalogue dimensions"),
            [room],
            (span_mm, ">=", needed_mm, "mm"),
            passes=choice.meets("span_short"),
        ),
    ]


def _section(unit: Unit) -> tuple[float, float, float]:
    """Diameter and bore in mm, and E in N/mm²."""
    modulus = shaft.STAINLESS_N_MM2 if unit.shaft.stainless else shaft.STEEL_N_MM2
    return unit.shaft.diameter_mm, unit.shaft.inner_diameter_mm or 0.0, modulus
