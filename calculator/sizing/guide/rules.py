"""What every block or bushing must pass. § numbers are those of NBS's chapter 1."""

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from common.formats import floored

CATALOGUE_LIFE = Formula("L0 = a1 · (fH·fT·fc·C / (fw·Pm))^p · 50", "km", show=floored, when="Fpr > 0")
LIFE_UNDER_LOAD = Formula("L = a1 · (fH·fT·fc·C / Fm)^p · 50", "km", show=floored)

LIFE = Rule(
    "life",
    _("Nominal life"),
    lambda figures: (
        _("NBS §3.3; the effect of preload is beyond the catalogue's method") if figures["Fpr"] else "NBS §3.3"
    ),
    [
        Formula("Pm = (Σ P^p·d / Σ d)^(1/p)", "N"),
        Formula("Fpr = kp·C", "N", when="Fpr > 0"),
        CATALOGUE_LIFE,
        Formula("Fm = fw·Pm", "N", when="Fpr == 0"),
        Formula(
            "Fm = (Σ Fe^p·d / Σ d)^(1/p); Fe = Fpr · (1 + fw·P / (√8·Fpr))^(3/2) (fw·P < √8·Fpr); Fe = fw·P",
            "N",
            when="Fpr > 0",
        ),
        LIFE_UNDER_LOAD,
        Formula("Lh = L · 10⁶ / (60·n·Sc)", "h", show=floored),
    ],
    [Limit("L ≥ L req", "km"), Limit("Lh ≥ Lh req", "h")],
    legend=_("P: equivalent load over the distance d. n: cycles a minute. Sc: travel in one cycle, in mm."),
    always_shown=True,
    exponent="p",
)
STATIC_SAFETY = Rule(
    "static_safety",
    _("Static safety factor"),
    "NBS §3",
    [Formula("as = fc·C0 / P max", show=floored)],
    [Limit("as ≥ as req")],
)
HALF_RATING = Rule(
    "half_rating",
    _("Mean load limit"),
    "NBS §3.2",
    [Formula("Pm max = C / 2", "N")],
    [Limit("Pm ≤ Pm max", "N")],
)
SPACING = Rule(
    "spacing",
    _("Block spacing"),
    _("Catalogue dimensions"),
    [Formula("e1 = L1 / (n1 − 1)", "mm"), Formula("e2 = L2 / (n2 − 1)", "mm")],
    [Limit("e1 ≥ b1", "mm"), Limit("e2 ≥ b2", "mm")],
    legend=_("Along (1) and across (2) the travel: n of them, e apart, each taking the room b."),
)
TEMPERATURE = Rule(
    "temperature",
    _("Working temperature"),
    _("The maker's limit"),
    [],
    [Limit("T ≤ T max", "°C", span=100), Limit("T ≥ T min", "°C", span=100)],
)
RULES = (LIFE, STATIC_SAFETY, HALF_RATING, SPACING, TEMPERATURE)
