"""What a slide screw must pass, by chapter I of Nippon Bearing's catalogue. A separate guide carries the table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.engine.frame import G_M_S2
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.core.rule import MAKERS_LIMIT, OURS, Rule, RuleSet
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import rules
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import without_noise
from calculator.sizing.slide_screw.sheet import SlideScrewSheet
from catalog.models import SlideScrew
from common.formats import ceiled, floored

_NB = _("Nippon Bearing, chapter I")
_LAMBDA = {"fixed-supported": 3.927}  # the one mounting that the catalogue has


class Thrust(NamedTuple):
    """Arrays have one value for each phase."""

    along_n: Floats  # the force along the motion that needs most thrust
    pressing_n: Floats  # what presses on the guide
    thrust_n: Floats


def thrust_of(sheet: SlideScrewSheet, conditions: Conditions) -> Thrust:
    """Return the peak thrust of each phase, and the forces that make it."""
    loading = conditions.loading
    way, pressing_n = loading.cycle.direction, drive.pressing_n(loading)
    along_n = np.where(way, way, 1) * np.array(drive.extremes_n(loading, crash=False))
    thrust_n = np.abs(along_n + sheet.mounting.friction * pressing_n)
    return Thrust(np.where(thrust_n[0] > thrust_n[1], *along_n), pressing_n, without_noise(thrust_n.max(0)))


@dataclass(frozen=True)
class LoadedSlideScrews:
    sheet: SlideScrewSheet
    conditions: Conditions
    thrust: Thrust
    products: Sequence[SlideScrew]

    @cached_property
    def worst(self) -> int:
        """The index of the phase that needs most thrust."""
        return int(self.thrust.thrust_n.argmax())


_Input = Input[LoadedSlideScrews]
_Rule = Rule[LoadedSlideScrews]


def _listed(name: str, meaning: str, unit: str, column: str) -> _Input:
    return Input(name, meaning, unit, lambda data: np.array(list(map(attrgetter(column), data.products)), dtype=float))


def _sag_limit_mm(data: LoadedSlideScrews) -> float | None:
    is_vertical = abs(data.sheet.layout.gravity_along_m_s2) == G_M_S2
    return None if is_vertical else data.sheet.free_length_mm / 500


_LEAD = _listed("Ph", "lead", "mm", "lead_mm")
_DIAMETER = _listed("d", "diameter of the shaft", "mm", "shaft_diameter_mm")
_FREE_LENGTH = _Input("l", "free length", "mm", lambda data: data.sheet.free_length_mm)
_THRUST = _Input("F", "peak thrust", "N", lambda data: data.thrust.thrust_n[data.worst])
_MOTOR_SPEED = _Input("nM max", "speed that the motor can reach", "rpm", lambda d: d.sheet.requirements.max_speed_rpm)
_HOTTEST = _listed("T max", "highest temperature allowed", "°C", "max_temperature_c")
_CRITICAL = Symbol("nc", "critical speed", "rpm")
_PERMITTED_SPEED = Symbol("nk", "permitted speed", "rpm")
_PERMITTED_LOAD = Symbol("Fk", "permitted buckling load", "N")
_SAG = Symbol("δ", "sag under the shaft's own weight", "mm")
_MOST_STROKE = Symbol("S max", "stroke allowed", "mm")
_TOP_SPEED = Symbol("n max", "top speed", "rpm").equals("6 · 10⁴·v / Ph", show=ceiled)

RULES = RuleSet(
    _Rule(
        "life",
        _("Nominal life"),
        label=_("Life"),
        source=_NB,
        inputs=[
            *(rules.RELIABILITY, rules.CYCLE_RATE, rules.CYCLE_TRAVEL, _THRUST, _LEAD),
            _listed("C", "dynamic load rating", "N", "dynamic_rating_n"),
        ],
        working=[
            Symbol("L10", "nominal life", _("million revolutions")).equals("a1 · (C / F)³", show=floored),
            rules.LIFE.equals("L10·Ph", show=floored),
            Symbol("nm", "mean speed", "rpm").equals("n·Sc / Ph"),
            rules.HOURS.equals("L10 · 10⁶ / (60·nm)", show=floored),
        ],
        limits=rules.LIFE_LIMITS,
        legend=_("F: the peak thrust. Ph: lead. n: cycles a minute. Sc: travel in one cycle, in mm."),
        always_shown=True,
        exponent=_Input("p", "life exponent", "", lambda data: 3),
    ),
    _Rule(
        "thrust",
        _("Thrust"),
        source=_NB,
        inputs=[
            _Input("μ", "friction coefficient of the guide", "", lambda data: data.sheet.mounting.friction),
            _Input("W", "what presses on the guide", "N", lambda data: data.thrust.pressing_n[data.worst]),
            _Input("Fx", "force along the motion", "N", lambda data: data.thrust.along_n[data.worst]),
        ],
        working=[Symbol("Ff", "friction", "N").equals("μ·W"), _THRUST.explained_as("|Fx + Ff|", show=ceiled)],
        limits=[_THRUST.at_most(_listed("F max", "thrust allowed", "N", "max_thrust_n"))],
        legend=_(
            "In the phase that needs most. Fx: forces, weight and inertia along the travel. W: the weights, and the "
            "forces across it."
        ),
    ),
    _Rule(
        "critical_speed",
        _("Permitted critical speed"),
        label=_("Critical speed"),
        source=lambda figures: _NB if figures["λ"] else OURS,
        inputs=[
            *(rules.SPEED, _LEAD, _DIAMETER, _FREE_LENGTH),
            _Input("λ", "the maker's factor of the ends, or 0", "", lambda d: _LAMBDA.get(d.sheet.mounting.ends, 0)),
            _Input("fkn", "speed factor of the ends", "", lambda data: ENDS[data.sheet.mounting.ends].speed_factor),
        ],
        working=[
            _CRITICAL.equals("12.2 · 10⁶·λ²·d / l²", show=floored, when="λ > 0"),
            _CRITICAL.equals("10⁷·fkn·d / l²", show=floored, when="λ == 0"),
            _PERMITTED_SPEED.equals("0.8·nc", show=floored),
            _TOP_SPEED,
        ],
        limits=[_PERMITTED_SPEED.at_least(_TOP_SPEED.symbol)],
        legend=_("d: the shaft's diameter. l: its free length. λ, fkn: the factor of its ends."),
    ),
    _Rule(
        "buckling",
        _("Permitted buckling load"),
        label=_("Buckling"),
        source=OURS,
        inputs=[
            *(_DIAMETER, _FREE_LENGTH),
            _Input("fkp", "buckling factor of the ends", "", lambda d: ENDS[d.sheet.mounting.ends].buckling_factor),
        ],
        working=[_PERMITTED_LOAD.equals("0.5 · 10⁴·fkp·d⁴ / l²", show=floored)],
        limits=[_PERMITTED_LOAD.at_least(_THRUST)],
    ),
    _Rule(
        "sag",
        _("Sag under its own weight"),
        label=_("Sag"),
        source=_("Beam theory"),
        inputs=[
            *(_DIAMETER, _FREE_LENGTH),
            _Input("k", "sag factor of the ends", "", lambda data: ENDS[data.sheet.mounting.ends].sag_factor),
        ],
        working=[
            Symbol("w", "weight of the shaft", "N/mm").equals("7850 · 9.80665 · π·d² / (4·10⁹)"),
            Symbol("I", "second moment of area", "mm⁴").equals("π·d⁴ / 64"),
            _SAG.equals("w·l⁴ / (k·206000·I)", show=ceiled),
        ],
        limits=[_SAG.at_most(_Input("δ max", "sag allowed", "mm", _sag_limit_mm))],
        legend=_("w: weight per length. I: second moment of area. k: factor of the ends."),
    ),
    _Rule(
        "stroke",
        _("Stroke"),
        source=OURS,
        inputs=[_FREE_LENGTH, _listed("b", "length of the slide screw", "mm", "length_mm")],
        working=[_MOST_STROKE.equals("max(l − b; 0)")],
        limits=[rules.STROKE.at_most(_MOST_STROKE)],
        legend=_("b: the length of the slide screw."),
        is_fit=True,
    ),
    _Rule(
        "motor_speed",
        _("Motor speed"),
        source=OURS,
        inputs=[rules.SPEED, _LEAD],
        working=[_TOP_SPEED],
        limits=[_TOP_SPEED.symbol.at_most(_MOTOR_SPEED)],
        is_fit=True,
    ),
    _Rule(
        "temperature",
        _("Working temperature"),
        label=_("Temperature"),
        source=MAKERS_LIMIT,
        limits=[rules.TEMPERATURE.at_most(_HOTTEST, span=100)],
        is_fit=True,
    ),
)
