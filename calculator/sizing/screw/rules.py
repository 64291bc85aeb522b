"""What a screw must pass: its nut, its shaft and its supports. § numbers are those of NBS's chapter 4."""

from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.formula import Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.motor import rules as motor
from common.formats import ceiled, floored

_OURS = _("Beyond the catalogue's method")
_MILLION = _("million revolutions")
# At this P/Pr the relieved half of a preloaded nut carries nothing: the first root of (1 + x/3)^1.5 = x.
# NBS's P2 turns negative there, and positive again far beyond. From lift-off on, one half carries it all.
_IN_CONTACT, _LIFTED = "fw·Pm < 2.4456224072877·Pr", "fw·Pm ≥ 2.4456224072877·Pr"
_ROOT = Formula("d2 = d0 − Dw · cos 45°", "mm")
PERMITTED_SPEED = Formula("nk = 0.8 · 10⁷·fkn·d2 / l²", "rpm", show=floored)
PERMITTED_LOAD = Formula("Fk = 0.5 · 10⁴·fkp·d2⁴ / l²", "N", show=floored)

LIFE = Rule(
    "life",
    _("Nominal life"),
    lambda figures: "NBS §2.7.3" if figures["Pr"] else "NBS §2.7.1",
    [
        Formula("nm = Σ n·q", "rpm"),
        Formula("Pm = (Σ |F|³·n·q / nm)^(1/3)", "N"),
        Formula("P1 = Pr · (1 + fw·Pm / (3·Pr))^1.5", "N", when=_IN_CONTACT),
        Formula("P2 = max(P1 − fw·Pm; 0)", "N", when=_IN_CONTACT),
        Formula("P = (P1^(10/3) + P2^(10/3))^(3/10)", "N", when=_IN_CONTACT),
        Formula("P = fw·Pm", "N", when=_LIFTED),
        Formula("L10 = a1 · (fH·fac·Ca / P)³", _MILLION, show=floored),
        Formula("Lh = L10 · 10⁶ / (60·nm)", "h", show=floored),
        Formula("Lkm = L10·Ph", "km", show=floored),
    ],
    [Limit("Lh ≥ Lh req", "h"), Limit("Lkm ≥ Lkm req", "km"), Limit("L10 ≥ L10 req", _MILLION)],
    always_shown=True,
    exponent="p",
)
NUT = (
    LIFE,
    Rule(
        "static_safety",
        _("Static safety factor"),
        "NBS §2.5.1",
        [Formula("as = fH·fac·C0a / F max", show=floored)],
        [Limit("as ≥ as req")],
    ),
    Rule(
        "critical_speed",
        _("Permitted critical speed"),
        "NBS §2.9",
        [_ROOT, PERMITTED_SPEED],
        [Limit("nk ≥ ns", "rpm")],
    ),
    Rule("buckling", _("Permitted buckling load"), "NBS §2.10", [PERMITTED_LOAD], [Limit("Fk ≥ F max", "N")]),
    Rule(
        "dn",
        _("DN value"),
        lambda figures: _("The maker's limit") if figures["listed"] else _OURS,
        [Formula("DN = d0·n max", "mm/min", show=ceiled)],
        [Limit("DN ≤ DN max", "mm/min")],
    ),
    Rule(
        "sag",
        _("Sag under its own weight"),
        _("Beam theory"),
        [
            Formula("w = 7850 · 9.80665 · π·d0² / (4·10⁹)", "N/mm"),
            Formula("I = π·d2⁴ / 64", "mm⁴"),
            Formula("δ = w·l⁴ / (k·206000·I)", "mm", show=ceiled),
        ],
        [Limit("δ ≤ δ max", "mm")],
        legend=_("w: weight per length. I: second moment of area. k: factor of the ends."),
    ),
    Rule(
        "temperature",
        _("Working temperature"),
        _OURS,
        [],
        [Limit("T ≤ T max", "°C", span=100), Limit("T ≥ T min", "°C", span=100)],
    ),
    Rule("backlash", _("Axial play"), "NBS §2.2", [], [Limit("Sa ≤ Sa max", "mm")]),
    Rule(
        "nut_size",
        _("Size of the nut"),
        _("Catalogue dimensions"),
        [],
        [Limit("Dn ≤ Dn max", "mm"), Limit("Ln ≤ Ln max", "mm")],
    ),
)
# These choose a nut's supports. The index b is the bearing at the fixed end, which takes the whole thrust.
SUPPORTS = (
    Rule(
        "support_life",
        _("Life of the fixed support"),
        _OURS,
        [
            Formula("Pb = Fv · (1 + fw·Pm / (2.83·Fv))^1.5", "N", when="fw·Pm < 2.83·Fv"),
            Formula("Pb = fw·Pm", "N", when="fw·Pm ≥ 2.83·Fv"),
            Formula("Lb = a1 · (Cb / Pb)³", _MILLION, show=floored),
            Formula("Lbh = Lb · 10⁶ / (60·nm)", "h", show=floored),
            Formula("Lbkm = Lb·Ph", "km", show=floored),
        ],
        [Limit("Lbh ≥ Lh req", "h"), Limit("Lbkm ≥ Lkm req", "km"), Limit("Lb ≥ L10 req", _MILLION)],
        legend=_("Cb: its dynamic rating. Fv: its preload. Pb: the load that it carries."),
        always_shown=True,
        exponent="p",
    ),
    Rule(
        "support_load",
        _("Load on the fixed support"),
        _OURS,
        [Formula("Fb0 = C0b / as req", "N", show=floored), Formula("Fn0 = C0n / as req", "N", show=floored)],
        [Limit("F max ≤ Fb max", "N"), Limit("F max ≤ Fb0", "N"), Limit("F max ≤ Fn0", "N")],
        legend=_("Fb max: its permissible axial load. C0b, C0n: the static ratings of bearing and lock nut."),
    ),
    Rule(
        "support_speed", _("Speed of the fixed support"), _("The maker's limit"), [], [Limit("n max ≤ nb max", "rpm")]
    ),
    Rule(
        "screw_short",
        _("Usable thread length"),
        _OURS,
        [Formula("Lt = max(min(L − Le; l − le); 0)", "mm", show=floored), Formula("Lt req = s + Ln0", "mm")],
        [Limit("Lt ≥ Lt req", "mm")],
        legend=_("Lt: thread. Le: the machined ends. le: half of each bearing seat. s: stroke. Ln0: nut or bracket."),
    ),
)
RULES = (*NUT, *SUPPORTS, *motor.RULES)
