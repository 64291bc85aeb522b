"""What a screw must pass: its nut, its shaft and its supports. § numbers are those of NBS's chapter 4."""

from collections.abc import Callable
from math import nan

import numpy as np
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.engine import screw_life, screw_shaft
from calculator.engine.factors import RELIABILITY_BY_PERCENT
from calculator.sizing.core.expression import Values
from calculator.sizing.core.rule import DIMENSIONS, MAKERS_LIMIT, OURS, Rule, RuleSet
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.motor import rules as motor
from calculator.sizing.screw.nuts import COLDEST_C, SNR_HOTTEST_C
from calculator.sizing.screw.screws import Screws
from calculator.sizing.screw.sheet import ScrewRequirements
from common.formats import ceiled, floored

SAG_PER_LENGTH = 1 / 1000
_MILLION = _("million revolutions")
# At this P/Pr the relieved half of a preloaded nut carries nothing: the first root of (1 + x/3)^1.5 = x.
# NBS's P2 turns negative there, and positive again far beyond. From lift-off on, one half carries it all.
_IN_CONTACT, _LIFTED = "fw·Pm < 2.4456224072877·Pr", "fw·Pm ≥ 2.4456224072877·Pr"
ScrewInput = Input[Screws]
ScrewRule = Rule[Screws]


def _asked(
    name: str, meaning: str, unit: StrOrPromise, read: Callable[[ScrewRequirements], float | None]
) -> ScrewInput:
    return Input(name, meaning, unit, lambda s: read(s.conditions.sheet.requirements))


def _of_ends(name: str, meaning: str, read: Callable[[screw_shaft.Ends], float]) -> ScrewInput:
    return Input(name, meaning, "", lambda s: read(screw_shaft.ENDS[s.conditions.sheet.mounting.ends]))


def _mean_speed_rpm(s: Screws) -> Values:
    return screw_life.mean_speed_rpm(speed_rpm=s.speed_rpm, share=s.conditions.cycle.share)


def _stop_safety_asked(s: Screws) -> float | None:
    stops = s.conditions.sheet.stops
    return max(stops.static_safety, 1) if stops else None


def _rigidity_n_um(s: Screws) -> Values | None:
    """Where the nut's is not known, the shaft's alone: what fails with that is sure to fail."""
    if not s.conditions.sheet.requirements.max_deflection_um:
        return None
    each = map(s.rigidity, range(len(s.nuts)))
    return np.array([rigidity.total_n_um or rigidity.screw_n_um for rigidity in each])


def _spare_mm(s: Screws) -> float:
    sheet = s.conditions.sheet
    return (sheet.screw.overrun_mm or 0) + sheet.buffer_stroke_mm


def _asked_km(s: Screws) -> float | None:
    asked, stroke_mm = s.conditions.sheet.requirements, s.conditions.sheet.screw.stroke_mm or 0
    return max(asked.life_km or 0, (asked.life_strokes or 0) * stroke_mm / 1e6) or None


def _asked_turns(s: Screws) -> Values:
    return (s.conditions.sheet.requirements.life_mrev or nan) * s.conditions.turns_for_one(s.lead_mm)


def _is_turning(s: Screws) -> bool:
    return s.conditions.sheet.mounting.rotating == "screw"


def _dn_limit(s: Screws) -> Values:
    by_thread = screw_shaft.DN_ROLLED if s.conditions.precision.rolled else screw_shaft.DN_GROUND
    return np.nan_to_num(s.nut.dn_limit, nan=by_thread)


def _sag_limit_mm(s: Screws) -> Values | None:
    sheet = s.conditions.sheet
    if sheet.mounting.position == "vertical":
        return None
    return sheet.requirements.max_sag_mm or SAG_PER_LENGTH * s.lengths.free_mm


def _coldest_c(s: Screws) -> Values | None:
    """A nut that is given by its ratings has no known range."""
    is_cold = (s.conditions.sheet.requirements.temperature_c or 0) < 0
    return np.where(np.isnan(s.nut.hottest_c), nan, COLDEST_C) if is_cold else None


def _play_mm(s: Screws) -> Values:
    """NBS lists the play of its own nuts in P0. Every other class has none."""
    asked = s.conditions.sheet.requirements
    if asked.preload != "P0" or asked.preload_n:
        return 0.0
    play_mm = screw_shaft.axial_play_mm(nominal_diameter_mm=s.nut.diameter_mm, rolled=s.conditions.precision.rolled)
    return np.where([nut.own is not None for nut in s.nuts], play_mm, nan)


RELIABILITY = _asked("a1", "reliability factor", "", lambda r: RELIABILITY_BY_PERCENT[r.reliability_percent])
LOAD_FACTOR = ScrewInput("fw", "load factor", "", lambda s: s.load_factor)
HARDNESS = _asked("fH", "hardness factor", "", lambda r: r.hardness_factor)
ASKED_SAFETY = _asked("as req", "static safety asked for", "", lambda r: max(r.static_safety, 1))
ASKED_HOURS = _asked("Lh req", "life asked for", "h", lambda r: r.life_h)
ASKED_KM = Input("Lkm req", "life asked for", "km", _asked_km)
ASKED_TURNS = Input("L10 req", "life asked for", _MILLION, _asked_turns)
TEMPERATURE = _asked("T", "working temperature", "°C", lambda r: r.temperature_c)
EXPONENT = ScrewInput("p", "life exponent", "", lambda s: 3)
PRECISION_FACTOR = ScrewInput("fac", "factor of the precision class", "", lambda s: s.conditions.precision.factor)
PEAK_LOAD = ScrewInput("F max", "largest axial load", "N", lambda s: s.conditions.peak_load_n)
MEAN_LOAD = ScrewInput("Pm", "mean axial load", "N", lambda s: s.mean_load_n)
STOP_LOAD = ScrewInput("Fst", "axial load in a stop", "N", lambda s: s.stop.load_n)
LARGEST_LOAD = ScrewInput(
    "Fa", "largest axial load, with the stops", "N", lambda s: np.fmax(s.conditions.peak_load_n, s.stop.load_n)
)
STATIC_RATING = ScrewInput("C0a", "static load rating", "N", lambda s: s.nut.static_rating_n)
MEAN_SPEED = Input("nm", "mean speed", "rpm", _mean_speed_rpm)
PRELOAD = ScrewInput("Pr", "preload of the nut", "N", lambda s: s.preload_n)
DIAMETER = ScrewInput("d0", "nominal diameter", "mm", lambda s: s.nut.diameter_mm)
ROOT = ScrewInput("d2", "root diameter", "mm", lambda s: s.nut.root_mm)
TOTAL_LENGTH = ScrewInput("L", "total length", "mm", lambda s: s.lengths.total_mm)
FREE_LENGTH = ScrewInput("l", "free length", "mm", lambda s: s.lengths.free_mm)

_LOAD = Symbol("P", "load on the nut, with fw and preload", "N")
_TURNS = Symbol("L10", "nominal life", _MILLION)
_HOURS = Symbol("Lh", "nominal life", "h")
_KM = Symbol("Lkm", "nominal life", "km")
_SAFETY = Symbol("as", "static safety factor")
_STOP_SAFETY = Symbol("ast", "static safety factor in a stop")
_DEFLECTION = Symbol("δx", "deflection along the travel", "µm")
DEFLECTION_LIMIT = _DEFLECTION.at_most(_asked("δx max", "deflection allowed", "µm", lambda r: r.max_deflection_um))
_DN = Symbol("DN", "DN value", "mm/min")
_SAG = Symbol("δ", "sag under the screw's own weight", "mm")
PERMITTED_SPEED = Symbol("nk", "permitted speed", "rpm").equals("0.8 · 10⁷·fkn·d2 / l²", show=floored)
PERMITTED_LOAD = Symbol("Fk", "permitted buckling load", "N").equals("0.5 · 10⁴·fkp·d2⁴ / l²", show=floored)
_SHAFT_SPEED = ScrewInput("ns", "speed of the shaft", "rpm", lambda s: s.top_speed_rpm if _is_turning(s) else None)
_COLDEST = Input("T min", "lowest temperature allowed", "°C", _coldest_c)

LIFE_RULE = ScrewRule(
    "life",
    _("Nominal life"),
    label=_("Life"),
    source=lambda figures: "NBS §2.7.3" if figures["Pr"] else "NBS §2.7.1",
    inputs=[
        *(RELIABILITY, LOAD_FACTOR, HARDNESS, PRECISION_FACTOR, PRELOAD, motor.LEAD),
        ScrewInput("Ca", "dynamic load rating", "N", lambda s: s.nut.dynamic_rating_n),
    ],
    working=[
        MEAN_SPEED.explained_as("Σ n·q"),
        MEAN_LOAD.explained_as("(Σ |F|³·n·q / nm)^(1/3)"),
        Symbol("P1", "load on the loaded half", "N").equals("Pr · (1 + fw·Pm / (3·Pr))^1.5", when=_IN_CONTACT),
        Symbol("P2", "load on the relieved half", "N").equals("max(P1 − fw·Pm; 0)", when=_IN_CONTACT),
        _LOAD.equals("(P1^(10/3) + P2^(10/3))^(3/10)", when=_IN_CONTACT),
        _LOAD.equals("fw·Pm", when=_LIFTED),
        _TURNS.equals("a1 · (fH·fac·Ca / P)³", show=floored),
        _HOURS.equals("L10 · 10⁶ / (60·nm)", show=floored),
        _KM.equals("L10·Ph", show=floored),
    ],
    limits=[_HOURS.at_least(ASKED_HOURS), _KM.at_least(ASKED_KM), _TURNS.at_least(ASKED_TURNS)],
    always_shown=True,
    exponent=EXPONENT,
)
_NUT_AND_SHAFT = (
    LIFE_RULE,
    ScrewRule(
        "static_safety",
        _("Static safety factor"),
        label=_("Static safety"),
        source="NBS §2.5.1",
        inputs=[HARDNESS, PRECISION_FACTOR, PEAK_LOAD, STATIC_RATING],
        working=[_SAFETY.equals("fH·fac·C0a / F max", show=floored)],
        limits=[_SAFETY.at_least(ASKED_SAFETY)],
    ),
    ScrewRule(
        "stop_safety",
        _("Static safety in a stop"),
        source=OURS,
        inputs=[
            *(HARDNESS, PRECISION_FACTOR, STATIC_RATING, motor.LEAD),
            ScrewInput("F1", "largest load without acceleration", "N", lambda s: s.stop.steady_n),
            ScrewInput("m1", "moving mass", "kg", lambda s: s.conditions.cycle.moving_mass_kg),
            ScrewInput("ae", "deceleration in an emergency stop", "m/s²", lambda s: s.stop.emergency_m_s2),
            ScrewInput("ab", "deceleration at the buffer", "m/s²", lambda s: s.stop.buffer_m_s2),
            ScrewInput("J1", "inertia of all that turns, at the screw", "kg·m²", lambda s: s.stop.turning_kg_m2),
        ],
        working=[
            STOP_LOAD.explained_as("F1 + max(m1·ae; J1·(2000·π / Ph)²·ab)", show=ceiled),
            _STOP_SAFETY.equals("fH·fac·C0a / Fst", show=floored),
        ],
        limits=[_STOP_SAFETY.at_least(Input("ast req", "static safety asked for in a stop", "", _stop_safety_asked))],
        legend=_(
            "F1: the largest load without acceleration. m1: moving mass. ae, ab: deceleration in an emergency stop and "
            "at the buffer. J1: inertia of all that turns."
        ),
    ),
    ScrewRule(
        "critical_speed",
        _("Permitted critical speed"),
        label=_("Critical speed"),
        source="NBS §2.9",
        inputs=[
            *(DIAMETER, FREE_LENGTH),
            ScrewInput("Dw", "diameter of the balls", "mm", lambda s: s.nut.ball_mm),
            _of_ends("fkn", "speed factor of the ends", lambda ends: ends.speed_factor),
        ],
        working=[ROOT.explained_as("d0 − Dw · cos 45°"), PERMITTED_SPEED],
        limits=[PERMITTED_SPEED.symbol.at_least(_SHAFT_SPEED)],
    ),
    ScrewRule(
        "buckling",
        _("Permitted buckling load"),
        label=_("Buckling"),
        source="NBS §2.10",
        inputs=[ROOT, FREE_LENGTH, _of_ends("fkp", "buckling factor of the ends", lambda ends: ends.buckling_factor)],
        working=[PERMITTED_LOAD],
        limits=[PERMITTED_LOAD.symbol.at_least(LARGEST_LOAD)],
    ),
    ScrewRule(
        "dn",
        _("DN value"),
        source=lambda figures: MAKERS_LIMIT if figures["listed"] > 0 else OURS,
        inputs=[
            DIAMETER,
            motor.TOP_SPEED,
            ScrewInput("listed", "the maker's limit", "mm/min", lambda s: s.nut.dn_limit),
        ],
        working=[_DN.equals("d0·n max", show=ceiled)],
        limits=[_DN.at_most(Input("DN max", "DN value allowed", "mm/min", _dn_limit))],
    ),
    ScrewRule(
        "sag",
        _("Sag under its own weight"),
        label=_("Sag"),
        source=_("Beam theory"),
        inputs=[DIAMETER, ROOT, FREE_LENGTH, _of_ends("k", "sag factor of the ends", lambda ends: ends.sag_factor)],
        working=[
            Symbol("w", "weight of the screw", "N/mm").equals("7850 · 9.80665 · π·d0² / (4·10⁹)"),
            Symbol("I", "second moment of area", "mm⁴").equals("π·d2⁴ / 64"),
            _SAG.equals("w·l⁴ / (k·206000·I)", show=ceiled),
        ],
        limits=[_SAG.at_most(Input("δ max", "sag allowed", "mm", _sag_limit_mm))],
        legend=_("w: weight per length. I: second moment of area. k: factor of the ends."),
    ),
    ScrewRule(
        "deflection",
        _("Deflection along the travel"),
        label=_("Deflection"),
        source=_("NBS §2.11; the guide's share is beyond the catalogue's method"),
        inputs=[
            PEAK_LOAD,
            Input("K", "axial rigidity", "N/µm", _rigidity_n_um),
            _asked("δg", "the guide's deflection along the travel", "µm", lambda r: r.guide_deflection_um or 0),
        ],
        working=[_DEFLECTION.equals("F max / K + 2·δg", show=ceiled)],
        limits=[DEFLECTION_LIMIT],
        legend=_("K: the screw's total rigidity. δg: the guide's estimate, which counts twice as it is uncertain."),
    ),
    ScrewRule(
        "temperature",
        _("Working temperature"),
        label=_("Temperature"),
        source=lambda figures: MAKERS_LIMIT if figures["T max"] == SNR_HOTTEST_C and figures["T"] >= 0 else OURS,
        limits=[
            TEMPERATURE.at_most(
                ScrewInput("T max", "highest temperature allowed", "°C", lambda s: s.nut.hottest_c), span=100
            ),
            TEMPERATURE.at_least(_COLDEST, span=100),
        ],
        is_fit=True,
    ),
    ScrewRule(
        "screw_long",
        _("Total length"),
        label=_("Long screw"),
        source=MAKERS_LIMIT,
        limits=[TOTAL_LENGTH.at_most(ScrewInput("L max", "longest screw made", "mm", lambda s: s.nut.longest_mm))],
        is_fit=True,
    ),
    ScrewRule(
        "backlash",
        _("Axial play"),
        label=_("Backlash"),
        source="NBS §2.2",
        limits=[
            Input("Sa", "axial play", "mm", _play_mm).at_most(
                _asked("Sa max", "axial play allowed", "mm", lambda r: r.max_backlash_mm)
            )
        ],
        is_fit=True,
    ),
    ScrewRule(
        "nut_size",
        _("Size of the nut"),
        source=DIMENSIONS,
        limits=[
            ScrewInput("Dn", "largest diameter of the nut", "mm", lambda s: s.nut.outside_mm).at_most(
                _asked("Dn max", "diameter allowed", "mm", lambda r: r.max_nut_diameter_mm)
            ),
            ScrewInput("Ln", "length of the nut", "mm", lambda s: s.nut.length_mm).at_most(
                _asked("Ln max", "length allowed", "mm", lambda r: r.max_nut_length_mm)
            ),
        ],
        is_fit=True,
    ),
)

# These choose a nut's supports. The index b is the bearing at the fixed end, which takes the whole thrust.
_PRE_TENSION = ScrewInput("Fp", "pre-tension of the screw", "N", lambda s: s.pre_tension_n)
_THRUST = Symbol("Fbm", "mean thrust on the bearing", "N")
_PEAK_THRUST = Symbol("Fb", "largest thrust on the bearing", "N")
_BEARING_LOAD = Symbol("Pb", "load on the bearing, with fw and preload", "N")
_BEARING_TURNS = Symbol("Lb", "life of the bearing", _MILLION)
_BEARING_HOURS = Symbol("Lbh", "life of the bearing", "h")
_BEARING_KM = Symbol("Lbkm", "life of the bearing", "km")
_BEARING_STATIC = Symbol("Fb0", "static load that the bearing allows", "N")
_LOCK_NUT_STATIC = Symbol("Fn0", "static load that the lock nut allows", "N")
_THREAD = Symbol("Lt", "usable thread", "mm")
_NEEDED_THREAD = Symbol("Lt req", "thread needed", "mm")
_SUPPORTS = (
    ScrewRule(
        "support_life",
        _("Life of the fixed support"),
        label=_("Life of the support"),
        source=OURS,
        inputs=[
            *(RELIABILITY, LOAD_FACTOR, MEAN_LOAD, MEAN_SPEED, ROOT, motor.LEAD),
            ScrewInput("ΔT", "temperature rise", "K", lambda s: s.conditions.sheet.mounting.pre_tension_k),
            ScrewInput("Cb", "dynamic rating of the bearing", "N", lambda s: s.support.dynamic_rating_n),
            ScrewInput("Fv", "preload of the bearing", "N", lambda s: s.support.preload_n),
        ],
        working=[
            _PRE_TENSION.explained_as("11.7 · 10⁻⁶ · ΔT · 206000 · π·d2² / 4", when="Fp > 0"),
            _THRUST.equals("fw·Pm", when="Fp == 0"),
            _THRUST.equals("fw·Pm + Fp / 2", when="Fp > 0"),
            _BEARING_LOAD.equals("Fv · (1 + Fbm / (2.83·Fv))^1.5", when="Fbm < 2.83·Fv"),
            _BEARING_LOAD.equals("Fbm", when="Fbm ≥ 2.83·Fv"),
            _BEARING_TURNS.equals("a1 · (Cb / Pb)³", show=floored),
            _BEARING_HOURS.equals("Lb · 10⁶ / (60·nm)", show=floored),
            _BEARING_KM.equals("Lb·Ph", show=floored),
        ],
        limits=[
            _BEARING_HOURS.at_least(ASKED_HOURS),
            _BEARING_KM.at_least(ASKED_KM),
            _BEARING_TURNS.at_least(ASKED_TURNS),
        ],
        legend=_("Cb: its dynamic rating. Fv: its preload. Fp: pre-tension. Fbm: mean thrust. Pb: its whole load."),
        always_shown=True,
        exponent=EXPONENT,
    ),
    ScrewRule(
        "support_load",
        _("Load on the fixed support"),
        label=_("Load on the support"),
        source=OURS,
        inputs=[
            *(ASKED_SAFETY, LARGEST_LOAD, _PRE_TENSION),
            ScrewInput("C0b", "static rating of the bearing", "N", lambda s: s.support.static_rating_n),
            ScrewInput("C0n", "static rating of the lock nut", "N", lambda s: s.support.lock_nut_n),
        ],
        working=[
            _PEAK_THRUST.equals("Fa", when="Fp == 0"),
            _PEAK_THRUST.equals("Fa + Fp", when="Fp > 0"),
            _BEARING_STATIC.equals("C0b / as req", show=floored),
            _LOCK_NUT_STATIC.equals("C0n / as req", show=floored),
        ],
        limits=[
            _PEAK_THRUST.at_most(
                ScrewInput("Fb max", "axial load that the unit allows", "N", lambda s: s.support.max_load_n)
            ),
            _PEAK_THRUST.at_most(_BEARING_STATIC),
            _PEAK_THRUST.at_most(_LOCK_NUT_STATIC),
        ],
        legend=_(
            "Fa: the largest load, with any stop. Fb max: the permissible axial load. C0b, C0n: the static ratings of "
            "bearing and lock nut."
        ),
    ),
    ScrewRule(
        "support_speed",
        _("Speed of the fixed support"),
        label=_("Speed of the support"),
        source=MAKERS_LIMIT,
        limits=[
            motor.TOP_SPEED.at_most(
                ScrewInput("nb max", "speed that the bearing allows", "rpm", lambda s: s.support.max_rpm)
            )
        ],
    ),
    ScrewRule(
        "screw_short",
        _("Usable thread length"),
        label=_("Short screw"),
        source=OURS,
        inputs=[
            *(TOTAL_LENGTH, FREE_LENGTH),
            ScrewInput("Le", "length of the machined ends", "mm", lambda s: s.lengths.ends_mm),
            ScrewInput("le", "half of each bearing seat", "mm", lambda s: s.lengths.seats_mm),
            ScrewInput("s", "stroke", "mm", lambda s: s.lengths.stroke_mm),
            Input("se", "overrun and buffer at each end", "mm", _spare_mm),
            ScrewInput("Ln0", "length of the nut or its bracket", "mm", lambda s: s.with_bracket_mm(s.nut.length_mm)),
        ],
        working=[_THREAD.equals("max(min(L − Le; l − le); 0)", show=floored), _NEEDED_THREAD.equals("s + Ln0 + 2·se")],
        limits=[_THREAD.at_least(_NEEDED_THREAD)],
        legend=_(
            "Lt: thread. Le: the machined ends. le: half of each bearing seat. s: stroke. Ln0: nut or bracket. se: "
            "overrun and buffer."
        ),
        is_fit=True,
    ),
)
_MOTOR = motor.motor_rules(
    [
        motor.SHAFT_INERTIA.explained_as("π/32 · 7850 · d0⁴·L / 10¹⁵", when="α·Js·turning != 0"),
        motor.PRELOAD_DRAG.explained_as("0.05 · √(π·d0 / Ph) · Pr·Ph / (2000·π)", when="Mp > 0"),
    ],
    inputs=[DIAMETER, TOTAL_LENGTH, PRELOAD, Input("turning", "whether the screw turns, not the nut", "", _is_turning)],
)
_ROOM = ScrewInput("Ln1", "length that is left for the nut", "mm", lambda s: s.with_bracket_mm(s.nut.room_mm))
SUPPORT_RULES = RuleSet(*_SUPPORTS)
RULES = RuleSet(*_NUT_AND_SHAFT, *_SUPPORTS, *_MOTOR, also=[_ROOM])
