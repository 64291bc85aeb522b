"""What a nut and its shaft must pass, in mm and N·mm."""

from collections.abc import Callable
from dataclasses import replace
from math import cos, radians

from django.utils.translation import gettext_lazy as _

from calculator.engine import one_shaft
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.sizing.core.rule import DIMENSIONS, MAKERS_LIMIT, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import rules
from calculator.sizing.guide.loads import LoadedCarriages
from calculator.sizing.guide.rules import listed
from calculator.sizing.one_shaft.sheet import OneShaftSheet
from common.formats import ceiled, floored

OUR_RULE = _("Our rule")
STRESS_N_MM2, SHEAR_N_MM2, TWIST_DEG_M = 98.0, 49.0, 0.25
_OVERHUNG, _ENDS, _CLAMPED = "overhung > 0", "ends > 0", "clamped > 0"
LoadedNuts = LoadedCarriages[OneShaftSheet]


def _of_sheet(name: str, meaning: str, unit: str, read: Callable[[OneShaftSheet], float | None]) -> Input[LoadedNuts]:
    return Input(name, meaning, unit, lambda data: read(data.sheet))


def _peak(name: str, meaning: str, unit: str, index: int) -> Input[LoadedNuts]:
    return Input(name, meaning, unit, lambda data: data.once(_peaks, reads_loads=False)[index])


def _peaks(data: LoadedNuts) -> tuple[float, float, float]:
    return one_shaft.peaks(data.conditions.loading, end_mm=data.sheet.end_mm)


def _weight_n_mm(data: LoadedNuts) -> Floats:
    across = round(abs(cos(radians(data.sheet.layout.beta_deg))), 14)
    return data.carriages.column("shaft_kg_m") * G_M_S2 / 1000 * across


def _length_mm(data: LoadedNuts) -> Floats:
    return data.carriages.column("count") * data.carriages.column("length_mm")


SUPPORT = (
    _of_sheet("overhung", "whether the shaft is overhung", "", lambda s: s.shaft.support == "overhung"),
    _of_sheet("ends", "whether it rests on two supports", "", lambda s: s.shaft.support == "ends"),
    _of_sheet("clamped", "whether it is clamped at both ends", "", lambda s: s.shaft.support == "clamped_ends"),
)
SPACED = _of_sheet("spaced", "whether two nuts stand apart", "", lambda s: s.layout.is_spaced)
SPAN = _of_sheet("l", "span or overhang", "mm", lambda s: s.shaft.span_mm)
ROTATION = _of_sheet("N", "rotation speed", "rpm", lambda s: s.motion.rotation_rpm or None)
_GAP = _of_sheet("e", "distance between the nuts", "mm", lambda s: s.layout.length_mm if s.layout.is_spaced else None)
_MOST_DEFLECTION = _of_sheet("f max", "deflection allowed", "mm", lambda s: s.most_deflection_mm)
_MOST_STRESS = _of_sheet("σ max", "bending stress allowed", "N/mm²", lambda s: STRESS_N_MM2)
_MOST_SHEAR = _of_sheet("τ max", "shear stress allowed", "N/mm²", lambda s: SHEAR_N_MM2)
_MOST_TWIST = _of_sheet(
    "θ max", "twist allowed", "°/m", lambda s: TWIST_DEG_M if s.requirements.precision == "P" else None
)
_FORCE = _peak("Fs", "peak force on the shaft", "N", 0)
_TILT = _peak("Mk", "peak tilting moment on the shaft", "N·mm", 1)
_TORQUE = _peak("Mt", "peak torque on the shaft", "N·mm", 2)
_WEIGHT = Input("w", "weight of the shaft across the travel", "N/mm", _weight_n_mm)
_LENGTH = Input("lb", "length of one nut, or of two that touch", "mm", _length_mm)
TOUCHING = listed("i", "number of nuts that touch", "", "count")
MOMENT_FACTOR = listed("E", "moment factor", "1/mm", "moment_factor_per_mm")
SHAFT_MASS = listed("ms", "mass of the shaft", "kg/m", "shaft_kg_m")
_MODULUS = listed("Es", "modulus of elasticity", "N/mm²", "steel.modulus_n_mm2")

_NEEDED_SPAN = Symbol("l req", "span or overhang needed", "mm")
_MOST_STROKE = Symbol("S max", "stroke allowed", "mm")
_BENDING = Symbol("Mb", "bending moment", "N·mm")
_COMBINED = Symbol("Te", "equivalent torque", "N·mm")
_STRESS = Symbol("σ", "bending stress", "N/mm²")
_SHEAR = Symbol("τ", "shear stress", "N/mm²")
_DEFLECTION = Symbol("f", "deflection of the shaft", "mm")
_TWIST = Symbol("θ", "twist of the shaft", "°/m")
_END_FACTOR = Symbol("λ", "factor of the shaft's ends")
_CRITICAL = Symbol("Nc", "critical speed", "rpm")
_PERMITTED = Symbol("Nc max", "speed that the shaft allows", "rpm")
LIFE_RULE: Rule[LoadedNuts] = rules.LIFE_RULE  # each kind puts its own working in


def nut_rules(most_rotation: Input[LoadedNuts]) -> tuple[Rule[LoadedNuts], ...]:
    """Return the rules of a nut besides its life. `most_rotation` is the highest rotation speed allowed."""
    spacing = Rule[LoadedNuts](
        "spacing",
        _("Spacing"),
        source=DIMENSIONS,
        limits=[_GAP.at_least(_LENGTH)],
        legend=_("e: L1. lb: the length of one."),
        is_fit=True,
    )
    stroke = Rule[LoadedNuts](
        "stroke",
        _("Stroke"),
        source="Nippon Bearing",
        inputs=[listed("S0", "listed stroke", "mm", "product.max_stroke_mm")],
        working=[_MOST_STROKE.equals("0.8 · S0")],
        limits=[rules.STROKE.at_most(_MOST_STROKE)],
        legend=_("S0: the listed stroke."),
        is_fit=True,
    )
    return (
        replace(rules.STATIC_SAFETY_RULE, source=_("Nippon Bearing; fc is ours")),
        replace(rules.HALF_RATING_RULE, source=OUR_RULE),
        spacing,
        stroke,
        Rule("rotation_speed", _("Rotation speed"), source=MAKERS_LIMIT, limits=[ROTATION.at_most(most_rotation)]),
        rules.TEMPERATURE_RULE,
    )


SHAFT_RULES = (
    Rule[LoadedNuts](
        "span_short",
        _("Room for the stroke"),
        source=DIMENSIONS,
        inputs=[*SUPPORT, rules.STROKE, rules.L1, _LENGTH],
        working=[
            _NEEDED_SPAN.equals("S + lb / 2", when=_OVERHUNG),
            _NEEDED_SPAN.equals("S + L1 + lb", when="overhung == 0"),
        ],
        limits=[SPAN.at_least(_NEEDED_SPAN)],
        legend=_("S: stroke. lb: the length of one, or of two that touch."),
        is_fit=True,
    ),
    Rule[LoadedNuts](
        "shaft_strength",
        _("Shaft stress"),
        source=_("Nippon Bearing, table B-9; the sums and Te are ours"),
        inputs=[
            *(*SUPPORT, SPAN, _FORCE, _TILT, _TORQUE, _WEIGHT),
            listed("Z", "section modulus", "mm³", "section.z_mm3"),
            listed("Zp", "polar section modulus", "mm³", "section.zp_mm3"),
        ],
        working=[
            _BENDING.equals("Fs·l + Mk + w·l²/2", when=_OVERHUNG),
            _BENDING.equals("Fs·l/4 + Mk + w·l²/8", when=_ENDS),
            _BENDING.equals("4·Fs·l/27 + Mk + w·l²/12", when=_CLAMPED),
            _COMBINED.equals("√(Mb² + Mt²)"),
            _STRESS.equals("(Mb + Te) / (2·Z)", show=ceiled),
            _SHEAR.equals("Te / Zp", show=ceiled),
        ],
        limits=[_STRESS.at_most(_MOST_STRESS), _SHEAR.at_most(_MOST_SHEAR)],
        legend=_(
            "Fs, Mk, Mt: the peak force, tilting moment and torque where the loads enter the shaft. w: its weight per "
            "mm. Z, Zp: its section moduli."
        ),
    ),
    Rule[LoadedNuts](
        "shaft_deflection",
        _("Shaft deflection"),
        source=_("Nippon Bearing, table B-9; the sum is ours"),
        inputs=[
            *(*SUPPORT, SPAN, rules.L1, _FORCE, _TILT, _WEIGHT, _MODULUS),
            listed("I", "second moment of area", "mm⁴", "section.i_mm4"),
        ],
        earlier=[_BENDING],
        working=[
            _DEFLECTION.equals("(Fs·l³/3 + Mk·l²/2 + w·l⁴/8 + Mb·l·L1/3) / (Es·I)", show=ceiled, when=_OVERHUNG),
            _DEFLECTION.equals("(Fs·l³/48 + 0.0642·Mk·l² + 5·w·l⁴/384) / (Es·I)", show=ceiled, when=_ENDS),
            _DEFLECTION.equals("(Fs·l³/192 + 0.0162·Mk·l² + w·l⁴/384) / (Es·I)", show=ceiled, when=_CLAMPED),
        ],
        limits=[_DEFLECTION.at_most(_MOST_DEFLECTION)],
        always_shown=True,
    ),
    Rule[LoadedNuts](
        "shaft_twist",
        _("Shaft twist"),
        source="Nippon Bearing",
        inputs=[
            _TORQUE,
            listed("G", "shear modulus", "N/mm²", "steel.shear_modulus_n_mm2"),
            listed("Ip", "polar second moment of area", "mm⁴", "section.ip_mm4"),
        ],
        working=[_TWIST.equals("1000·Mt / (G·Ip) · 180/π", show=ceiled)],
        limits=[_TWIST.at_most(_MOST_TWIST)],
        always_shown=True,
    ),
)
CRITICAL_SPEED_RULE = Rule[LoadedNuts](
    "critical_speed",
    _("Critical speed"),
    source=lambda figures: (
        _("Nippon Bearing; λ is ours") if figures["overhung"] and figures["L1"] else "Nippon Bearing"
    ),
    inputs=[
        *(*SUPPORT, SPAN, rules.L1, _MODULUS),
        listed("d", "root diameter of the shaft", "mm", "section.root_mm"),
        listed("ρ", "density", "kg/mm³", "steel.density_kg_mm3"),
    ],
    working=[
        _END_FACTOR.equals("1.875 / (1 + 1.4·L1/l + 0.13·(L1/l)⁴)^0.25", when=_OVERHUNG),
        _END_FACTOR.equals("3.142", when=_ENDS),
        _END_FACTOR.equals("4.73", when=_CLAMPED),
        _CRITICAL.equals("60·λ² / (2·π·l²) · d/4 · √(1000·Es/ρ)", show=floored),
        _PERMITTED.equals("0.8 · Nc", show=floored),
    ],
    limits=[ROTATION.at_most(_PERMITTED)],
    legend=_("Of the bare shaft. d: its root diameter. ρ: its density in kg/mm³."),
)
