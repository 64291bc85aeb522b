"""What a ball spline adds: life under torque, the crossed rollers of a rotary one, and the classes."""

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Lack, Limit, Rule
from calculator.sizing.one_shaft import rules
from common.formats import floored

_MEAN = "Pm = (Σ P³·d / Σ d)^(1/3); P = "
LIFE_UNDER_LOAD = Formula("L = a1 · (fT·fc·C / Fm)³ · 50", "km", show=floored)
LIFE = Rule(
    "life",
    _("Nominal life"),
    _("Nippon Bearing, chapter B; k is ours"),
    [
        Formula("k = C / (1000·CT)", "1/mm"),
        Formula(_MEAN + "|Py| + |Pz| + k·|Mx|/2", "N", when="spaced > 0"),
        Formula(
            _MEAN + "(|Fy| + |Fz| + k·|Mx|)/i + E·(|My| + |Mz|)", "N", when="spaced == 0", given={"i": "", "E": "1/mm"}
        ),
        Formula("Fm = fw·Pm", "N"),
        LIFE_UNDER_LOAD,
        rules.HOURS,
    ],
    [Limit("L ≥ L req", "km"), Limit("Lh ≥ Lh req", "h")],
    legend=_(
        "P: equivalent load over the distance d, with moments in N·mm. The peak P max takes k = C0 / (1000·C0T). "
        "i: the nuts that touch. n: cycles a minute. Sc: travel in one cycle, in mm."
    ),
    always_shown=True,
    exponent="p",
)
ROLLERS_LIFE = Rule(
    "bearing_life",
    _("Life of the crossed rollers"),
    rules.OURS,
    [
        Formula("Pb = (Σ P^(10/3)·t / Σ t)^(3/10)", "N"),
        Formula("LhR = a1 · (fT·fc·CR / (fw·Pb))^(10/3) · 10⁶ / (60·N)", "h", show=floored),
        Formula("Lk req = L req · 10⁶ / (60·n·Sc)", "h"),
    ],
    [Limit("LhR ≥ Lh req", "h"), Limit("LhR ≥ Lk req", "h")],
    legend=_("P as for the balls, but without the torque; for a single nut E is 2 / its outer diameter. t: time."),
    always_shown=True,
    exponent="pR",
    fails_as="life",
)
ROLLERS_SAFETY = Rule(
    "bearing_static_safety",
    _("Static safety of the crossed rollers"),
    rules.OURS,
    [Formula("asR = fc·C0R / Pb max", show=floored)],
    [Limit("asR ≥ as req")],
    fails_as="static_safety",
)
CLASS = Rule(
    "class",
    _("Availability in the preload and precision asked for"),
    _("Nippon Bearing, chapter B"),
    [],
    [Lack("lacks")],
)
RULES = (LIFE, *rules.NUT_RULES, ROLLERS_LIFE, ROLLERS_SAFETY, *rules.SHAFT_RULES, rules.WHIRLING, CLASS)
