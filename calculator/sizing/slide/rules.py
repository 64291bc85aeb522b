"""What a slide must pass, by chapter G of Nippon Bearing's catalogue."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Lack, Limit, Rule
from calculator.sizing.guide import rules
from common.formats import floored

_OURS, _NB = _("Beyond the catalogue's method"), _("Nippon Bearing, chapter G")
LIFE_UNDER_LOAD = Formula("L = a1 · (fT·C / Fm)^p · Lr", "km", show=floored)
ROLL = Formula("M0x = k·C0·L2 / 2000", "N·m", when="k > 0")
PITCH = Formula("M0z = k·C0·lc / 6000", "N·m", when="k > 0")

RULES = (
    Rule(
        "life",
        _("Nominal life"),
        _("Nippon Bearing, chapter G; the overhang is beyond its method"),
        [
            Formula("Pm = (Σ P^p·d / Σ d)^(1/p)", "N"),
            Formula("Fm = fw·Pm", "N"),
            LIFE_UNDER_LOAD,
            Formula("Lh = L · 10⁶ / (60·n·Sc)", "h", show=floored),
        ],
        rules.LIFE.limits,
        legend=_(
            "P: equivalent load over the distance d, with C0·|M|/M0 for each moment. Lr: the distance that C is rated "
            "for. n: cycles a minute. Sc: travel in one cycle, in mm."
        ),
        always_shown=True,
        exponent="p",
    ),
    replace(
        rules.STATIC_SAFETY,
        source=lambda figures: (
            _("Nippon Bearing, chapter G; the moment ratings are beyond its method") if figures["k"] else _NB
        ),
        working=[ROLL, PITCH, Formula("as = C0 / P max", show=floored)],
    ),
    replace(rules.HALF_RATING, source=_OURS),
    Rule(
        "stroke",
        _("Stroke"),
        _NB,
        [
            Formula("S0 = π·R·θ / 180", "mm", when="R > 0"),
            Formula("S max = u·S0 / 100", "mm", show=floored, when="u < 100"),
        ],
        [Limit("S ≤ S max", "mm")],
    ),
    Rule("spacing", _("Room between the cages"), _OURS, [], [Limit("L2 ≥ b", "mm")], _("b: the width of one pair.")),
    Rule("precision", _("Size made in class UP"), _NB, [], [Lack("UP")]),
    replace(
        rules.TEMPERATURE,
        source=lambda figures: _("The maker's limit") if figures["listed"] else _("The highest limit of any slide"),
    ),
)
