"""What a nut and its shaft must pass, in mm and N·mm. NB is Nippon Bearing's catalogue."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.guide import rules
from common.formats import ceiled, floored

OURS = _("Our rule")
STRESS_N_MM2, SHEAR_N_MM2, TWIST_DEG_M = 98.0, 49.0, 0.25
_OVERHUNG, _ENDS, _CLAMPED = "overhung > 0", "ends > 0", "clamped > 0"

HOURS = Formula("Lh = L · 10⁶ / (60·n·Sc)", "h", show=floored)
STATIC_SAFETY = replace(rules.STATIC_SAFETY, source=_("Nippon Bearing; fc is ours"))
SPACING = Rule(
    "spacing",
    _("Spacing"),
    _("Catalogue dimensions"),
    [],
    [Limit("e ≥ lb", "mm")],
    legend=_("e: L1. lb: the length of one."),
)
SPAN = Rule(
    "span_short",
    _("Room for the stroke"),
    _("Catalogue dimensions"),
    [
        Formula("l req = S + lb / 2", "mm", when=_OVERHUNG),
        Formula("l req = S + L1 + lb", "mm", when="overhung == 0"),
    ],
    [Limit("l ≥ l req", "mm")],
    legend=_("S: stroke. lb: the length of one, or of two that touch."),
)
STROKE = Rule(
    "stroke",
    _("Stroke"),
    "Nippon Bearing",
    [Formula("S max = 0.8 · S0", "mm")],
    [Limit("S ≤ S max", "mm")],
    legend=_("S0: the listed stroke."),
)
ROTATION = Rule("rotation_speed", _("Rotation speed"), _("The maker's limit"), [], [Limit("N ≤ N max", "rpm")])
STRENGTH = Rule(
    "shaft_strength",
    _("Shaft stress"),
    _("Nippon Bearing, table B-9; the sums and Te are ours"),
    [
        Formula("Mb = Fs·l + Mk + w·l²/2", "N·mm", when=_OVERHUNG),
        Formula("Mb = Fs·l/4 + Mk + w·l²/8", "N·mm", when=_ENDS),
        Formula("Mb = 4·Fs·l/27 + Mk + w·l²/12", "N·mm", when=_CLAMPED),
        Formula("Te = √(Mb² + Mt²)", "N·mm"),
        Formula("σ = (Mb + Te) / (2·Z)", "N/mm²", show=ceiled),
        Formula("τ = Te / Zp", "N/mm²", show=ceiled),
    ],
    [Limit("σ ≤ σ max", "N/mm²"), Limit("τ ≤ τ max", "N/mm²")],
    legend=_(
        "Fs, Mk, Mt: the peak force, tilting moment and torque where the loads enter the shaft. w: its weight per mm. "
        "Z, Zp: its section moduli."
    ),
)
DEFLECTION = Rule(
    "shaft_deflection",
    _("Shaft deflection"),
    _("Nippon Bearing, table B-9; the sum is ours"),
    [
        Formula("f = (Fs·l³/3 + Mk·l²/2 + w·l⁴/8 + Mb·l·L1/3) / (Es·I)", "mm", show=ceiled, when=_OVERHUNG),
        Formula("f = (Fs·l³/48 + 0.0642·Mk·l² + 5·w·l⁴/384) / (Es·I)", "mm", show=ceiled, when=_ENDS),
        Formula("f = (Fs·l³/192 + 0.0162·Mk·l² + w·l⁴/384) / (Es·I)", "mm", show=ceiled, when=_CLAMPED),
    ],
    [Limit("f ≤ f max", "mm")],
    always_shown=True,
)
TWIST = Rule(
    "shaft_twist",
    _("Shaft twist"),
    "Nippon Bearing",
    [Formula("θ = 1000·Mt / (G·Ip) · 180/π", "°/m", show=ceiled)],
    [Limit("θ ≤ θ max", "°/m")],
    always_shown=True,
)
WHIRLING = Rule(
    "critical_speed",
    _("Critical speed"),
    lambda figures: _("Nippon Bearing; λ is ours") if figures["overhung"] and figures["L1"] else "Nippon Bearing",
    [
        Formula("λ = 1.875 / (1 + 1.4·L1/l + 0.13·(L1/l)⁴)^0.25", when=_OVERHUNG),
        Formula("λ = 3.142", when=_ENDS),
        Formula("λ = 4.73", when=_CLAMPED),
        Formula("Nc = 60·λ² / (2·π·l²) · d/4 · √(1000·Es/ρ)", "rpm", show=floored),
        Formula("Nc max = 0.8 · Nc", "rpm", show=floored),
    ],
    [Limit("N ≤ Nc max", "rpm")],
    legend=_("Of the bare shaft. d: its root diameter. ρ: its density in kg/mm³."),
)
NUT_RULES = (STATIC_SAFETY, replace(rules.HALF_RATING, source=OURS), SPACING, STROKE, ROTATION, rules.TEMPERATURE)
SHAFT_RULES = (SPAN, STRENGTH, DEFLECTION, TWIST)
