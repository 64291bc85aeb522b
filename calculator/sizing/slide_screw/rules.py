"""What a slide screw must pass, by chapter I of Nippon Bearing's catalogue."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.guide import rules
from common.formats import ceiled, floored

_OURS, _NB = _("Beyond the catalogue's method"), _("Nippon Bearing, chapter I")
_TOP_SPEED = Formula("n max = 6 · 10⁴·v / Ph", "rpm", show=ceiled)

RULES = (
    Rule(
        "life",
        _("Nominal life"),
        _NB,
        [
            Formula("L10 = a1 · (C / F)³", _("million revolutions"), show=floored),
            Formula("L = L10·Ph", "km", show=floored),
            Formula("nm = n·Sc / Ph", "rpm"),
            Formula("Lh = L10 · 10⁶ / (60·nm)", "h", show=floored),
        ],
        rules.LIFE.limits,
        legend=_("F: the peak thrust. Ph: lead. n: cycles a minute. Sc: travel in one cycle, in mm."),
        always_shown=True,
        exponent="p",
    ),
    Rule(
        "thrust",
        _("Thrust"),
        _NB,
        [Formula("Ff = μ·W", "N"), Formula("F = |Fx + Ff|", "N", show=ceiled)],
        [Limit("F ≤ F max", "N")],
        legend=_(
            "In the phase that needs most. Fx: forces, weight and inertia along the travel. W: the weights, and the "
            "forces across it."
        ),
    ),
    Rule(
        "critical_speed",
        _("Permitted critical speed"),
        lambda figures: _NB if figures["λ"] else _OURS,
        [
            Formula("nc = 12.2 · 10⁶·λ²·d / l²", "rpm", show=floored, when="λ > 0"),
            Formula("nc = 10⁷·fkn·d / l²", "rpm", show=floored, when="λ == 0"),
            Formula("nk = 0.8·nc", "rpm", show=floored),
            _TOP_SPEED,
        ],
        [Limit("nk ≥ n max", "rpm")],
        legend=_("d: the shaft's diameter. l: its free length. λ, fkn: the factor of its ends."),
    ),
    Rule(
        "buckling",
        _("Permitted buckling load"),
        _OURS,
        [Formula("Fk = 0.5 · 10⁴·fkp·d⁴ / l²", "N", show=floored)],
        [Limit("Fk ≥ F", "N")],
    ),
    Rule(
        "stroke",
        _("Stroke"),
        _OURS,
        [Formula("S max = max(l − b; 0)", "mm")],
        [Limit("S ≤ S max", "mm")],
        legend=_("b: the length of the slide screw."),
    ),
    Rule("motor_speed", _("Motor speed"), _OURS, [_TOP_SPEED], [Limit("n max ≤ nM max", "rpm")]),
    replace(rules.TEMPERATURE, limits=rules.TEMPERATURE.limits[:1]),
)
