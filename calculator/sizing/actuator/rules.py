"""What an actuator must pass, by chapter H of Nippon Bearing's catalogue."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.guide import rules
from common.formats import floored

_NB = _("Nippon Bearing, chapter H")
GUIDE_LIFE = Formula("Lg = a1 · (fc·C / Fm)³ · 50", "km", show=floored)

RULES = (
    Rule(
        "life",
        _("Nominal life"),
        _NB,
        [
            Formula("Pm = (Σ P³·d / Σ d)^(1/3)", "N"),
            Formula("Fm = fw·Pm", "N"),
            GUIDE_LIFE,
            Formula("Fam = (Σ |Fa|³·d / Σ d)^(1/3)", "N"),
            Formula("Ls = a1 · (Ca / (fw·Fam))³ · Ph", "km", show=floored),
            Formula("Lb = a1 · (Cb / (fw·Fam))³ · Ph", "km", show=floored),
            Formula("L = min(Lg; min(Ls; Lb))", "km", show=floored),
            Formula("Lh = L · 10⁶ / (60·n·Sc)", "h", show=floored),
        ],
        rules.LIFE.limits,
        legend=_(
            "Lg: guide. Ls: screw. Lb: bearing. P: equivalent load on one block, with C0·|M|/M0 for each moment. "
            "Fa: axial load. d: distance. Ph: lead. n: cycles a minute. Sc: travel in one cycle, in mm."
        ),
        always_shown=True,
        exponent="p",
    ),
    replace(
        rules.STATIC_SAFETY,
        source=_("Nippon Bearing, chapter H; screw and bearing are beyond its method"),
        working=[
            Formula("fg = fc·C0 / P max", show=floored),
            Formula("fs = C0a / Fa max", show=floored),
            Formula("fb = C0b / Fa max", show=floored),
            Formula("as = min(fg; min(fs; fb))", show=floored),
        ],
        legend=_("fg: guide. fs: screw. fb: bearing."),
    ),
    replace(rules.HALF_RATING, source=_("Beyond the catalogue's method")),
    Rule(
        "stroke",
        _("Stroke"),
        _("Nippon Bearing, chapter H; the margin is beyond its method"),
        [Formula("S max = S0 − ΔS", "mm")],
        [Limit("S ≤ S max", "mm")],
        legend=_("S0: from damper to damper. ΔS: margin."),
    ),
    Rule("speed", _("Maximum speed"), _NB, [], [Limit("v ≤ v max", "m/s")]),
    rules.TEMPERATURE,
)
