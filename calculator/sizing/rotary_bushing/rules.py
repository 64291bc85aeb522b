"""What a stroke or rotary bushing adds: a life in turns, and its speed limits."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.one_shaft import rules
from common.formats import floored

MOST_STROKE_RATE_MM_MIN = 50_000.0
_CHAPTER = _("Nippon Bearing, chapter E")
_MEAN, _BY_TURNS, _BY_DISTANCE = "Pm = (Σ P³·d / Σ d)^(1/3); P = ", "turns > 0", "turns == 0"
BLOCK_LIFE = Formula("Lb = L · (fw·Pm / Fm)³", "km")
LIFE = Rule(
    "life",
    _("Nominal life"),
    _CHAPTER,
    [
        Formula(_MEAN + "|Py| + |Pz|", "N", when="spaced > 0"),
        Formula(_MEAN + "(|Fy| + |Fz|)/i + E·(|My| + |Mz|)", "N", when="spaced == 0", given={"i": "", "E": "1/mm"}),
        Formula("Rn = a1 · (fT·fc·C / (fw·Pm))³", _("million turns"), show=floored, when=_BY_TURNS),
        Formula("dm = kd·ds", "mm"),
        Formula("ne = 10·S·n / (π·dm)", "rpm", when="N0 == 0"),
        Formula("ne = √((dm·N)² + (10·S·n)²) / dm", "rpm", when="N0 > 0"),
        Formula("Lh = 10⁶·Rn / (60·ne)", "h", show=floored, when=_BY_TURNS),
        Formula("L = 60·n·Sc·Lh / 10⁶", "km", show=floored, when=_BY_TURNS),
        Formula("L = a1 · (fT·fc·C / (fw·Pm))³ · 50", "km", show=floored, when=_BY_DISTANCE),
        Formula(rules.HOURS.text, "h", show=floored, when=_BY_DISTANCE),
    ],
    [Limit("L ≥ L req", "km"), Limit("Lh ≥ Lh req", "h")],
    legend=_(
        "P: equivalent load over the distance d, with moments in N·mm. i: the bushings that touch. ds, dm: diameter of "
        "the shaft and of the balls' pitch circle. S: stroke. n: cycles a minute. Sc: travel in one cycle, in mm."
    ),
    always_shown=True,
    exponent="p",
)
MOMENT = Rule(
    "moment_rating",
    _("Tilting moment, for which it is not rated"),
    rules.OURS,
    [],
    [Limit("Mn ≤ Mn max", "N·m")],
    legend=_("Life and static safety leave this moment out. Two bushings that stand apart carry it as forces."),
)
SPEED = Rule("speed", _("Linear speed"), _("The maker's limit"), [], [Limit("v ≤ v max", "m/min")])
DN = Rule(
    "dn",
    _("DN value"),
    _("Nippon Bearing, chapter E; we take its limit for grease"),
    [Formula("DN = dm·N0 + 10·S·n", "mm/min", when="DN max > 0"), Formula("Sn = S·n", "mm/min", when="DN max > 0")],
    [Limit("DN ≤ DN max", "mm/min"), Limit("Sn ≤ Sn max", "mm/min")],
    legend=_("N0: the rotation speed. With oil, DN may be twice as high."),
)
# The shaft may be the part that stands still, so whirling only warns.
WHIRLING = replace(rules.WHIRLING, limits=[Limit("N ≤ none", "rpm")], always_shown=True)
RULES = (LIFE, *rules.NUT_RULES, MOMENT, SPEED, DN, *rules.SHAFT_RULES, WHIRLING)
