"""The rules that a shaft on end supports adds: deflection, slope, and room between the supports."""

from collections.abc import Callable
from math import degrees, nan
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import duty, shaft
from calculator.engine.arrays import Floats
from calculator.engine.frame import gravity_m_s2
from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.core.expression import Values
from calculator.sizing.core.rule import DIMENSIONS, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import rules
from calculator.sizing.guide.carriages import Carriage
from calculator.sizing.guide.loads import Loaded, LoadedCarriages
from calculator.sizing.guide.rules import listed
from common.formats import ceiled

MAX_SLOPE_ARCMIN = 30.0
LoadedBushings = LoadedCarriages[BushingSheet]


class ShaftBending(NamedTuple):
    """For each bushing. On a support rail nothing bends, and no rule applies."""

    deflection_mm: Values = 0
    slope_arcmin: Values = 0
    diameter_mm: Values = nan
    bore_mm: Values = nan
    modulus_n_mm2: Values = nan
    second_moment_mm4: Values = nan
    span_mm: float = nan
    max_deflection_mm: float = nan
    max_slope_arcmin: float = nan
    force_n: float = nan  # of a bushing that is alone on its shaft
    moment_nm: float = nan


def _bent(name: str, meaning: str, unit: str, read: Callable[[ShaftBending], Values]) -> Input[LoadedBushings]:
    return Input(name, meaning, unit, lambda data: read(data.once(_bending)))


def _self_aligning(data: Loaded) -> Floats:
    return np.array([self_aligning(each) for each in data.carriages], dtype=float)


DEFLECTION = _bent("f", "deflection of the shaft", "mm", lambda b: b.deflection_mm)
SLOPE = _bent("φ", "slope of the shaft", "′", lambda b: b.slope_arcmin)
SPAN = _bent("l", "span between the supports' centres", "mm", lambda b: b.span_mm)
_MODULUS = _bent("E", "modulus of elasticity", "N/mm²", lambda b: b.modulus_n_mm2)
_FORCE = _bent("Fs", "peak force on the shaft", "N", lambda b: b.force_n)
_MOMENT = _bent("Mk", "peak tilting moment on the shaft", "N·m", lambda b: b.moment_nm)
_SECOND_MOMENT = _bent("I", "second moment of area", "mm⁴", lambda b: b.second_moment_mm4)
_NEEDED_SPAN = Symbol("l req", "span needed", "mm")

RULES = (
    Rule[LoadedBushings](
        "shaft_deflection",
        _("Shaft deflection"),
        source=_("Beam theory"),
        inputs=[
            rules.BLOCKS,
            _bent("ds", "diameter of the shaft", "mm", lambda b: b.diameter_mm),
            _bent("di", "bore of the shaft", "mm", lambda b: b.bore_mm),
        ],
        working=[
            _SECOND_MOMENT.explained_as("π · (ds⁴ − di⁴) / 64"),
            DEFLECTION.explained_as(
                "Σ f(P max) + f(w)", show=ceiled, beside=[SPAN, _MODULUS, rules.PEAK_LOAD], when="n1 > 1"
            ),
            DEFLECTION.explained_as(
                "Σ f(Fs; Mk) + f(w)", show=ceiled, beside=[SPAN, _MODULUS, _FORCE, _MOMENT], when="n1 == 1"
            ),
        ],
        limits=[DEFLECTION.at_most(_bent("f max", "deflection allowed", "mm", lambda b: b.max_deflection_mm))],
        legend=_("Under the bushings at the worst place of the stroke. w: the shaft's own weight."),
    ),
    Rule[LoadedBushings](
        "shaft_slope",
        _("Shaft slope"),
        source=lambda figures: (
            _("NBS chapter 2") if figures["aligns"] else _("Our limit, from NBS's for self-aligning bushings")
        ),
        inputs=[rules.BLOCKS, Input("aligns", "whether the bushing is self-aligning", "", _self_aligning)],
        working=[
            SLOPE.explained_as("Σ φ(P max) + φ(w)", show=ceiled, when="n1 > 1"),
            SLOPE.explained_as("Σ φ(Fs; Mk) + φ(w)", show=ceiled, when="n1 == 1"),
        ],
        limits=[SLOPE.at_most(_bent("φ max", "slope allowed", "′", lambda b: b.max_slope_arcmin))],
    ),
    Rule[LoadedBushings](
        "span_short",
        _("Span between the supports"),
        label=_("Short span"),
        source=DIMENSIONS,
        inputs=[
            rules.STROKE,
            rules.L1,
            Input[Loaded]("lb", "length of a bushing", "mm", lambda d: np.nan_to_num(d.carriages.column("length_mm"))),
            # The span runs between the supports' centres, so half of each support stands in it.
            listed("ls", "length of a support", "mm", "support_length_mm"),
        ],
        working=[_NEEDED_SPAN.equals("S + L1 + lb + ls")],
        limits=[SPAN.at_least(_NEEDED_SPAN)],
        legend=_("S: stroke. lb, ls: the lengths of a bushing and of a support."),
        is_fit=True,
    ),
)


def self_aligning(bushing: Carriage) -> bool:
    """Return whether the bushing follows the shaft's slope."""
    return bool(bushing.product and bushing.product.self_aligning)


def _bending(data: LoadedBushings) -> ShaftBending:
    sheet, bushings = data.sheet, data.carriages
    layout, span_mm = sheet.layout, sheet.shaft.span_mm or 0.0
    if sheet.shaft.support == "continuous":
        return ShaftBending()
    diameter_mm, bore_mm, modulus = np.array([_section(each) for each in bushings]).T
    load_n = data.loads.peak_n.reshape(len(bushings), layout.rails, layout.blocks_per_rail).copy()
    load_n[:, 1::2] = load_n[:, 1::2, ::-1].copy()  # every second shaft is numbered backwards
    moment_nm = None
    if layout.blocks_per_rail == 1:
        force_n, moment_nm = _force_and_moment(data)
        load_n = np.broadcast_to(force_n, load_n.shape)
    across_m_s2 = float(np.hypot(*gravity_m_s2(alpha_deg=layout.alpha_deg, beta_deg=layout.beta_deg)[1:]))
    second_moment_mm4 = shaft.second_moment_mm4(diameter_mm=diameter_mm, bore_mm=bore_mm)
    bent = shaft.bending(
        load_n=load_n,
        x_mm=data.conditions.loading.x_mm[: layout.blocks_per_rail],
        stroke_mm=sheet.motion.stroke_mm,
        span_mm=span_mm,
        clamped=sheet.shaft.support == "clamped_ends",
        weight_n_mm=across_m_s2 * shaft.mass_kg_mm(diameter_mm=diameter_mm, bore_mm=bore_mm),
        stiffness_n_mm2=modulus * second_moment_mm4,
        moment_nmm=None if moment_nm is None else 1000 * moment_nm,
    )
    return ShaftBending(
        deflection_mm=bent.deflection_mm,
        slope_arcmin=degrees(60) * bent.slope_rad,
        diameter_mm=diameter_mm,
        bore_mm=bore_mm,
        modulus_n_mm2=modulus,
        second_moment_mm4=second_moment_mm4,
        span_mm=span_mm,
        max_deflection_mm=sheet.shaft.max_deflection_mm or span_mm / 1000,
        max_slope_arcmin=MAX_SLOPE_ARCMIN,
        force_n=float(load_n.max()),
        moment_nm=nan if moment_nm is None else float(moment_nm.max()),
    )


def _force_and_moment(data: Loaded) -> Floats:
    """The peaks of |Py| + |Pz| in N and of |My| + |Mz| in N·m, each as (shaft, 1)."""
    loading, apart = data.conditions.loading, np.array([[1.0, 1, 0, 0], [0, 0, 1, 1]])
    by_phase = [
        duty.peak_n(each, loading.block_timing, duty.Weights(apart, apart)) for each in loading.every_components
    ]
    peaks: Floats = np.max(by_phase, (0, 2))
    return peaks[:, :, None]


def _section(bushing: Carriage) -> tuple[float, float, float]:
    """Diameter and bore in mm, and E in N/mm²."""
    modulus = shaft.STAINLESS_N_MM2 if bushing.shaft.stainless else shaft.STEEL_N_MM2
    return bushing.shaft.diameter_mm, bushing.shaft.inner_diameter_mm or 0.0, modulus
