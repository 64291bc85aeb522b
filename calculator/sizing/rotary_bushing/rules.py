"""What a stroke or rotary bushing adds: a life in turns, and its speed limits."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import one_shaft
from calculator.engine.arrays import Floats
from calculator.sizing.core.rule import MAKERS_LIMIT, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import rules
from calculator.sizing.guide.loads import Loaded
from calculator.sizing.guide.rules import given, listed
from calculator.sizing.one_shaft import rules as shaft
from calculator.sizing.one_shaft.rules import LoadedNuts
from common.formats import floored

MOST_STROKE_RATE_MM_MIN = 50_000.0
_MEAN, _BY_TURNS, _BY_DISTANCE = "(Σ P³·d / Σ d)^(1/3); P = ", "turns > 0", "turns == 0"


def _is_rated_in_turns(data: Loaded) -> Floats:
    return np.array([each.product.rating_basis == "mrev" for each in data.carriages], dtype=float)


def _most_rotation_rpm(data: LoadedNuts) -> Floats:
    """A smaller size's limit can refuse a speed, but cannot vouch for one."""
    limit_rpm, own_rpm = data.carriages.column("max_speed_rpm"), data.carriages.column("product.max_speed_rpm")
    return np.where(np.isnan(own_rpm) & (data.sheet.motion.rotation_rpm <= limit_rpm), np.nan, limit_rpm)


def _tilting_moment_nm(data: LoadedNuts) -> float | None:
    return None if data.sheet.layout.is_spaced else one_shaft.peaks(data.conditions.loading).moment_nmm / 1000 or None


def _most_moment_nm(data: Loaded) -> Floats:
    return np.where(data.carriages.column("moment_factor_per_mm") > 0, np.nan, 0.0)


_ROTATION = Input[LoadedNuts]("N0", "rotation speed, or 0", "rpm", lambda data: data.sheet.motion.rotation_rpm)
_MOMENT = Input("Mn", "tilting moment on a bushing", "N·m", _tilting_moment_nm)
_SPEED = given("v", "top speed that is reached", "m/min", lambda c: 60 * c.loading.cycle.top_speed_m_s)
_MOST_DN = listed("DN max", "DN value allowed", "mm/min", "product.dn_limit")
_MOST_STROKE_RATE = given("Sn max", "stroke times cycles allowed", "mm/min", lambda c: MOST_STROKE_RATE_MM_MIN)
_TURNS = Symbol("Rn", "nominal life", _("million turns"))
_PITCH_CIRCLE = Symbol("dm", "diameter of the balls' pitch circle", "mm")
_EQUIVALENT_SPEED = Symbol("ne", "equivalent rotation speed", "rpm")
_PATH_FACTOR = Symbol("kr", "path on the shaft, with the turns, over the travel")
_DN = Symbol("DN", "DN value", "mm/min")
_STROKE_RATE = Symbol("Sn", "stroke times cycles a minute", "mm/min")
BLOCK_LIFE = Symbol("Lb", "life of one bushing", "km").equals("L · (fw·Pm / Fm)³")

_LIFE = replace(
    shaft.LIFE_RULE,
    source=_("Nippon Bearing, chapter E"),
    inputs=[
        *(*rules.LIFE_INPUTS, rules.STROKE, shaft.SPACED, shaft.ROTATION, _ROTATION),
        Input("turns", "whether C is for a million turns", "", _is_rated_in_turns),
        listed("kd", "pitch circle over the shaft's diameter", "", "product.pitch_factor"),
        listed("ds", "diameter of the shaft", "mm", "size"),
    ],
    working=[
        rules.MEAN_LOAD.explained_as(_MEAN + "|Py| + |Pz|", when="spaced > 0"),
        rules.MEAN_LOAD.explained_as(
            _MEAN + "(|Fy| + |Fz|)/i + E·(|My| + |Mz|)",
            when="spaced == 0",
            beside=[shaft.TOUCHING, shaft.MOMENT_FACTOR],
        ),
        _TURNS.equals("a1 · (fT·fc·C / (fw·Pm))³", show=floored, when=_BY_TURNS),
        _PITCH_CIRCLE.equals("kd·ds"),
        _EQUIVALENT_SPEED.equals("10·S·n / (π·dm)", when="N0 == 0"),
        _EQUIVALENT_SPEED.equals("√((dm·N)² + (10·S·n)²) / dm", when="N0 > 0"),
        rules.HOURS.equals("10⁶·Rn / (60·ne)", show=floored, when=_BY_TURNS),
        rules.LIFE.equals("60·n·Sc·Lh / 10⁶", show=floored, when=_BY_TURNS),
        _PATH_FACTOR.equals("√(1 + (π·ds·N0 / (n·Sc))²)", when=_BY_DISTANCE),
        rules.LIFE.equals("a1 · (fT·fc·C / (fw·Pm))³ · 50 / kr", show=floored, when=_BY_DISTANCE),
        rules.HOURS.equals("L · 10⁶ / (60·n·Sc)", show=floored, when=_BY_DISTANCE),
    ],
    legend=_(
        "P: equivalent load over the distance d, with moments in N·mm. i: the bushings that touch. ds, dm: diameter of "
        "the shaft and of the balls' pitch circle. S: stroke. n: cycles a minute. Sc: travel in one cycle, in mm."
    ),
)
RULES: Sequence[Rule[LoadedNuts]] = (
    _LIFE,
    *shaft.nut_rules(Input("N max", "rotation speed allowed", "rpm", _most_rotation_rpm)),
    Rule[LoadedNuts](
        "moment_rating",
        _("Tilting moment, for which it is not rated"),
        label=_("No moment rating"),
        source=shaft.OUR_RULE,
        limits=[_MOMENT.at_most(Input("Mn max", "tilting moment allowed", "N·m", _most_moment_nm))],
        legend=_("Life and static safety leave this moment out. Two bushings that stand apart carry it as forces."),
    ),
    Rule[LoadedNuts](
        "speed",
        _("Linear speed"),
        source=MAKERS_LIMIT,
        limits=[_SPEED.at_most(listed("v max", "speed allowed", "m/min", "product.max_speed_m_min"))],
    ),
    Rule[LoadedNuts](
        "dn",
        _("DN value"),
        source=_("Nippon Bearing, chapter E; we take its limit for grease"),
        inputs=[rules.STROKE, rules.CYCLE_RATE, _ROTATION],
        earlier=[_PITCH_CIRCLE],
        working=[_DN.equals("dm·N0 + 10·S·n", when="DN max > 0"), _STROKE_RATE.equals("S·n", when="DN max > 0")],
        limits=[_DN.at_most(_MOST_DN), _STROKE_RATE.at_most(_MOST_STROKE_RATE)],
        legend=_("N0: the rotation speed. With oil, DN may be twice as high."),
    ),
    *shaft.SHAFT_RULES,
    # The shaft may be the part that stands still, so its critical speed only warns.
    replace(
        shaft.CRITICAL_SPEED_RULE,
        limits=[shaft.ROTATION.at_most(given("none", "no limit", "rpm", lambda c: None))],
        always_shown=True,
    ),
)
