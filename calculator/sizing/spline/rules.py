"""What a ball spline adds: life under torque, the crossed rollers of a rotary one, and the classes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine.arrays import Floats
from calculator.sizing.core.rule import Rule
from calculator.sizing.core.symbols import Input, Symbol, Unless
from calculator.sizing.guide import rules
from calculator.sizing.guide.loads import Loaded, LoadedCarriages
from calculator.sizing.guide.rules import listed
from calculator.sizing.one_shaft import rules as shaft
from calculator.sizing.one_shaft.rules import LoadedNuts
from calculator.sizing.spline.nuts import ROLLERS, roller_loads_n
from calculator.sizing.spline.sheet import SplineSheet
from common.formats import floored


def _roller_load(name: str, meaning: str, index: int) -> Input[Loaded]:
    return Input(name, meaning, "N", lambda data: data.once(roller_loads_n, reads_loads=False)[index])


def _is_not_made(data: LoadedCarriages[SplineSheet]) -> Floats:
    asked = data.sheet.requirements
    lacking = [nut.product.lacks(preload=asked.preload, precision=asked.precision) for nut in data.carriages]
    return np.array([bool(classes) for classes in lacking], dtype=float)


_MEAN = "(Σ P³·d / Σ d)^(1/3); P = "
_TORQUE_FACTOR = Symbol("k", "load for each N·mm of torque", "1/mm")
_ROLLERS_HOURS = Symbol("LhR", "life of the crossed rollers", "h")
_KM_AS_HOURS = Symbol("Lk req", "life asked for in km, as hours", "h")
_ROLLERS_SAFETY = Symbol("asR", "static safety factor of the crossed rollers")
LIFE_UNDER_LOAD = rules.LIFE.equals("a1 · (fT·fc·C / Fm)³ · 50", show=floored)

_LIFE = replace(
    shaft.LIFE_RULE,
    source=_("Nippon Bearing, chapter B; k is ours"),
    inputs=[
        *rules.LIFE_INPUTS,
        shaft.SPACED,
        listed("CT", "dynamic torque rating", "N·m", "product.dynamic_torque_nm"),
    ],
    working=[
        _TORQUE_FACTOR.equals("C / (1000·CT)"),
        rules.MEAN_LOAD.explained_as(_MEAN + "|Py| + |Pz| + k·|Mx|/2", when="spaced > 0"),
        rules.MEAN_LOAD.explained_as(
            _MEAN + "(|Fy| + |Fz| + k·|Mx|)/i + E·(|My| + |Mz|)",
            when="spaced == 0",
            beside=[shaft.TOUCHING, shaft.MOMENT_FACTOR],
        ),
        rules.WEAR_LOAD.explained_as("fw·Pm"),
        LIFE_UNDER_LOAD,
        rules.LIFE_IN_HOURS,
    ],
    legend=_(
        "P: equivalent load over the distance d, with moments in N·mm. The peak P max takes k = C0 / (1000·C0T). "
        "i: the nuts that touch. n: cycles a minute. Sc: travel in one cycle, in mm."
    ),
)
_ROLLERS = (
    Rule[LoadedNuts](
        "bearing_life",
        _("Life of the crossed rollers"),
        source=shaft.OUR_RULE,
        inputs=[
            *(*rules.LIFE_INPUTS, rules.ASKED_LIFE, shaft.ROTATION),
            listed("CR", "dynamic rating of the crossed rollers", "N", "product.bearing_dynamic_rating_n"),
        ],
        working=[
            _roller_load("Pb", "mean load on the crossed rollers", 0).explained_as("(Σ P^(10/3)·t / Σ t)^(3/10)"),
            _ROLLERS_HOURS.equals("a1 · (fT·fc·CR / (fw·Pb))^(10/3) · 10⁶ / (60·N)", show=floored),
            _KM_AS_HOURS.equals("L req · 10⁶ / (60·n·Sc)"),
        ],
        limits=[_ROLLERS_HOURS.at_least(rules.ASKED_HOURS), _ROLLERS_HOURS.at_least(_KM_AS_HOURS)],
        legend=_("P as for the balls, but without the torque; for a single nut E is 2 / its outer diameter. t: time."),
        always_shown=True,
        exponent=Input("pR", "life exponent of rollers", "", lambda data: ROLLERS),
        fails_as="life",
    ),
    Rule[LoadedNuts](
        "bearing_static_safety",
        _("Static safety of the crossed rollers"),
        source=shaft.OUR_RULE,
        inputs=[
            rules.CONTACT,
            listed("C0R", "static rating of the crossed rollers", "N", "product.bearing_static_rating_n"),
            _roller_load("Pb max", "peak load on the crossed rollers", 1),
        ],
        working=[_ROLLERS_SAFETY.equals("fc·C0R / Pb max", show=floored)],
        limits=[_ROLLERS_SAFETY.at_least(rules.ASKED_SAFETY)],
        fails_as="static_safety",
    ),
)
_CLASS = Rule[LoadedCarriages[SplineSheet]](
    "class",
    _("Availability in the preload and precision asked for"),
    label=_("Class not made"),
    source=_("Nippon Bearing, chapter B"),
    limits=[Unless(Input("not made", "whether the nut lacks the class", "", _is_not_made))],
)
RULES: Sequence[Rule[LoadedCarriages[SplineSheet]]] = (
    _LIFE,
    *shaft.nut_rules(listed("N max", "rotation speed allowed", "rpm", "max_speed_rpm")),
    *_ROLLERS,
    *shaft.SHAFT_RULES,
    shaft.CRITICAL_SPEED_RULE,
    _CLASS,
)
