"""The motor's limits. The torque's working is that of the step that needs most."""

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from common.formats import ceiled

RULES = (
    Rule(
        "motor_speed",
        _("Motor speed"),
        "NBS §2.3",
        [Formula("nM = z·n max", "rpm", show=ceiled)],
        [Limit("nM ≤ nM max", "rpm")],
    ),
    Rule(
        "motor_torque",
        _("Peak torque"),
        _("NBS §3; inertia and drag are beyond the catalogue's method"),
        [
            Formula("Ph = π·dp", "mm", when="dp > 0"),
            Formula("Js = π/32 · 7850 · d0⁴·L / 10¹⁵", "kg·m²", when="α·Js·turning != 0"),
            Formula("Mp = 0.05 · √(π·d0 / Ph) · Pr·Ph / (2000·π)", "N·m", when="Mp > 0"),
            Formula("α = 2000·π·a / Ph", "rad/s²", when="α != 0"),
            Formula("Ms = F·Ph / (6280·η) + Md + Mp + Js·α", "N·m", when="F ≥ 0"),
            Formula("Ms = F·Ph·ηb / 6280 + Md + Mp + Js·α", "N·m", when="F < 0"),
            Formula("M = |Ms / (z·ηt) + (Jr + Jc)·z·α|", "N·m", show=ceiled, when="Ms > 0"),
            Formula("M = |Ms / z + (Jr + Jc)·z·α|", "N·m", show=ceiled, when="Ms ≤ 0"),
        ],
        [Limit("M ≤ M max", "N·m")],
        legend=_(
            "In the step that needs most. Ms: torque at the screw or pulley. Js: the screw's inertia. Mp: drag of the "
            "preload. ηb: efficiency when the load drives."
        ),
        always_shown=True,
    ),
    Rule(
        "motor_rms",
        _("RMS torque"),
        _("Beyond the catalogue's method"),
        [Formula("Mrms = √(Σ M²·q)", "N·m", show=ceiled)],
        [Limit("Mrms ≤ Mrms max", "N·m")],
        always_shown=True,
    ),
)
CODE_LABELS = {rule.code: rule.title for rule in RULES} | {
    "inertia_ratio": _("Inertia ratio"),
    "speed_high": _("High speed"),
    "brake": _("Brake needed"),
}
