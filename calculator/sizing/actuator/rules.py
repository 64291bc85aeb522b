"""What an actuator must pass, by chapter H of Nippon Bearing's catalogue."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.sizing.core.rule import OURS, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import rules
from calculator.sizing.guide.handover import friction_n
from calculator.sizing.guide.loads import Loaded, without_noise
from calculator.sizing.guide.rules import listed
from calculator.sizing.motor.rules import LEAD
from common.formats import floored

_NB = _("Nippon Bearing, chapter H")


def _axial_loads_n(data: Loaded) -> tuple[Floats, Floats]:
    c, own_kg = data.conditions, data.carriages.column("own_mass_kg")
    mean_friction_n, _at_peak_n = friction_n(c, data.carriages, data.loads)
    mean_n, peak_n = drive.axial_loads_n(c.loading, c.force_intervals, friction_n=mean_friction_n, own_kg=own_kg)
    return without_noise(mean_n), without_noise(peak_n)


_MEAN_AXIAL = Input[Loaded]("Fam", "mean axial load", "N", lambda data: data.once(_axial_loads_n)[0])
_PEAK_AXIAL = Input[Loaded]("Fa max", "peak axial load", "N", lambda data: data.once(_axial_loads_n)[1])
_MOST_STROKE = Symbol("S max", "stroke allowed", "mm")
GUIDE_LIFE = Symbol("Lg", "life of the guide", "km").equals("a1 · (fc·C / Fm)³ · 50", show=floored)

RULES = (
    replace(
        rules.LIFE_RULE,
        source=_NB,
        inputs=[
            *(*rules.LIFE_INPUTS, LEAD),
            listed("Ca", "dynamic rating of the screw", "N", "product.screw_dynamic_rating_n"),
            listed("Cb", "dynamic rating of the bearing", "N", "product.bearing_dynamic_rating_n"),
        ],
        working=[
            rules.MEAN_LOAD.explained_as("(Σ P³·d / Σ d)^(1/3)"),
            rules.WEAR_LOAD.explained_as("fw·Pm"),
            GUIDE_LIFE,
            _MEAN_AXIAL.explained_as("(Σ |Fa|³·d / Σ d)^(1/3)"),
            Symbol("Ls", "life of the screw", "km").equals("a1 · (Ca / (fw·Fam))³ · Ph", show=floored),
            Symbol("Lb", "life of the bearing", "km").equals("a1 · (Cb / (fw·Fam))³ · Ph", show=floored),
            rules.LIFE.equals("min(Lg; min(Ls; Lb))", show=floored),
            rules.LIFE_IN_HOURS,
        ],
        legend=_(
            "Lg: guide. Ls: screw. Lb: bearing. P: equivalent load on one block, with C0·|M|/M0 for each moment. "
            "Fa: axial load. d: distance. Ph: lead. n: cycles a minute. Sc: travel in one cycle, in mm."
        ),
    ),
    replace(
        rules.STATIC_SAFETY_RULE,
        source=_("Nippon Bearing, chapter H; screw and bearing are beyond its method"),
        inputs=[
            *(rules.CONTACT, rules.STATIC_RATING, rules.PEAK_LOAD, _PEAK_AXIAL),
            listed("C0a", "static rating of the screw", "N", "product.screw_static_rating_n"),
            listed("C0b", "static rating of the bearing", "N", "product.bearing_static_rating_n"),
        ],
        working=[
            Symbol("fg", "static safety of the guide").equals("fc·C0 / P max", show=floored),
            Symbol("fs", "static safety of the screw").equals("C0a / Fa max", show=floored),
            Symbol("fb", "static safety of the bearing").equals("C0b / Fa max", show=floored),
            rules.SAFETY.equals("min(fg; min(fs; fb))", show=floored),
        ],
        legend=_("fg: guide. fs: screw. fb: bearing."),
    ),
    replace(rules.HALF_RATING_RULE, source=OURS),
    Rule[Loaded](
        "stroke",
        _("Stroke"),
        source=_("Nippon Bearing, chapter H; the margin is beyond its method"),
        inputs=[
            listed("S0", "stroke from damper to damper", "mm", "rail.stroke_mm"),
            listed("ΔS", "margin of the stroke", "mm", "stroke_margin_mm"),
        ],
        working=[_MOST_STROKE.equals("S0 − ΔS")],
        limits=[rules.STROKE.at_most(_MOST_STROKE)],
        legend=_("S0: from damper to damper. ΔS: margin."),
        is_fit=True,
    ),
    Rule[Loaded](
        "speed",
        _("Maximum speed"),
        source=_NB,
        limits=[rules.SPEED.at_most(listed("v max", "speed allowed", "m/s", "max_speed_m_s"))],
    ),
    rules.TEMPERATURE_RULE,
)
