"""The rules that a shaft on end supports adds: deflection, slope, and room between the supports."""

from math import degrees, nan

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import duty, shaft
from calculator.engine.arrays import Floats
from calculator.engine.frame import gravity_m_s2
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.core.formula import Figures, Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.guide.carriages import Carriage
from calculator.sizing.guide.judging import Judgement
from common.formats import ceiled

MAX_SLOPE_ARCMIN = 30.0
_BEAM = {"l": "mm", "E": "N/mm²", "P max": "N"}
_LONE = {"l": "mm", "E": "N/mm²", "F": "N", "M": "N·m"}  # one bushing on each shaft: its force and its moment
RULES = (
    Rule(
        "shaft_deflection",
        _("Shaft deflection"),
        _("Beam theory"),
        [
            Formula("I = π · (ds⁴ − di⁴) / 64", "mm⁴"),
            Formula("f = Σ f(P max) + f(w)", "mm", show=ceiled, given=_BEAM, when="n1 > 1"),
            Formula("f = Σ f(F; M) + f(w)", "mm", show=ceiled, given=_LONE, when="n1 == 1"),
        ],
        [Limit("f ≤ f max", "mm")],
        legend=_("Under the bushings at the worst place of the stroke. w: the shaft's own weight."),
    ),
    Rule(
        "shaft_slope",
        _("Shaft slope"),
        lambda figures: (
            _("NBS chapter 2") if figures["aligns"] else _("Our limit, from NBS's for self-aligning bushings")
        ),
        [
            Formula("φ = Σ φ(P max) + φ(w)", "′", show=ceiled, when="n1 > 1"),
            Formula("φ = Σ φ(F; M) + φ(w)", "′", show=ceiled, when="n1 == 1"),
        ],
        [Limit("φ ≤ φ max", "′")],
    ),
    Rule(
        "span_short",
        _("Span between the supports"),
        _("Catalogue dimensions"),
        [Formula("l req = S + L1 + lb + ls", "mm")],
        [Limit("l ≥ l req", "mm")],
        legend=_("S: stroke. lb, ls: the lengths of a bushing and of a support."),
    ),
)


def self_aligning(bushing: Carriage) -> bool:
    return bool(bushing.product and bushing.product.self_aligning)


def figures(sheet: BushingSheet, judgement: Judgement) -> Figures:
    """On a support rail nothing bends, and no rule applies."""
    layout, bushings, span_mm = sheet.layout, judgement.carriages, sheet.shaft.span_mm or 0.0
    if sheet.shaft.support == "continuous":
        return dict.fromkeys(("ds", "di", "lb", "ls", "l", "f max", "φ max"), nan) | {"f": 0, "φ": 0}
    diameter_mm, bore_mm, modulus = np.array([_section(each) for each in bushings]).T
    load_n = judgement.loads.peak_n.reshape(len(bushings), layout.rails, layout.blocks_per_rail).copy()
    load_n[:, 1::2] = load_n[:, 1::2, ::-1].copy()  # the numbering snakes
    moment_nm = None
    if layout.blocks_per_rail == 1:
        force_n, moment_nm = _force_and_moment(judgement)
        load_n = np.broadcast_to(force_n, load_n.shape)
    across_m_s2 = float(np.hypot(*gravity_m_s2(alpha_deg=layout.alpha_deg, beta_deg=layout.beta_deg)[1:]))
    second_moment_mm4 = shaft.second_moment_mm4(diameter_mm=diameter_mm, bore_mm=bore_mm)
    bent = shaft.bending(
        load_n=load_n,
        x_mm=judgement.conditions.loading.x_mm[: layout.blocks_per_rail],
        stroke_mm=sheet.motion.stroke_mm,
        span_mm=span_mm,
        clamped=sheet.shaft.support == "clamped_ends",
        weight_n_mm=across_m_s2 * shaft.mass_kg_mm(diameter_mm=diameter_mm, bore_mm=bore_mm),
        stiffness_n_mm2=modulus * second_moment_mm4,
        moment_nmm=None if moment_nm is None else 1000 * moment_nm,
    )
    return {
        **({} if moment_nm is None else {"F": float(load_n.max()), "M": float(moment_nm.max())}),
        "ds": diameter_mm,
        "di": bore_mm,
        "E": modulus,
        "I": second_moment_mm4,
        "l": span_mm,
        "lb": np.nan_to_num(bushings.column("length_mm")),
        # The span runs between the supports' centres, so half of each support stands in it.
        "ls": bushings.column("support_length_mm"),
        "f": bent.deflection_mm,
        "f max": sheet.shaft.max_deflection_mm or span_mm / 1000,
        "φ": degrees(60) * bent.slope_rad,
        "φ max": MAX_SLOPE_ARCMIN,
        "aligns": np.array([self_aligning(each) for each in bushings], dtype=float),
    }


def _force_and_moment(judgement: Judgement) -> Floats:
    """The peaks of |Py| + |Pz| in N and of |My| + |Mz| in N·m, each as (shaft, 1)."""
    loading, apart = judgement.conditions.loading, np.array([[1.0, 1, 0, 0], [0, 0, 1, 1]])
    peaks: Floats = duty.peak_n(loading.components, loading.timing, duty.Weights(apart, apart)).max(1)
    return peaks[:, :, None]


def _section(bushing: Carriage) -> tuple[float, float, float]:
    """Diameter and bore in mm, and E in N/mm²."""
    modulus = shaft.STAINLESS_N_MM2 if bushing.shaft.stainless else shaft.STEEL_N_MM2
    return bushing.shaft.diameter_mm, bushing.shaft.inner_diameter_mm or 0.0, modulus
