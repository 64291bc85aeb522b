"""The symbols that guides share, and what every block or bushing must pass. § numbers are of NBS's chapter 1."""

from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.expression import Values
from calculator.sizing.core.rule import DIMENSIONS, MAKERS_LIMIT, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import Loaded, without_noise
from common.formats import floored


class HasConditions(Protocol):
    @property
    def conditions(self) -> Conditions: ...


def given(name: str, meaning: str, unit: str, read: Callable[[Conditions], Values | None]) -> Input[HasConditions]:
    """Return an input that the sheet sets for all candidates."""
    return Input(name, meaning, unit, lambda data: read(data.conditions))


def listed(name: str, meaning: str, unit: str, attribute: str) -> Input[Loaded]:
    """Return an input that each carriage has as an attribute, such as "static_n" or "product.lead_mm"."""
    return Input(name, meaning, unit, lambda data: data.carriages.column(attribute))


def _contact_factor(data: Loaded) -> Values:
    own = data.carriages.column("contact_factor")
    return np.where(np.isnan(own), data.conditions.contact_factor, own)


def _coldest_c(data: Loaded) -> Values | None:
    return data.carriages.column("min_temperature_c") if data.sheet.requirements.temperature_c < 0 else None


RELIABILITY = given("a1", "reliability factor", "", lambda c: c.reliability_factor)
HEAT_FACTOR = given("fT", "temperature factor", "", lambda c: c.temperature_factor)
LOAD_FACTOR = given("fw", "load factor", "", lambda c: c.load_factor)
CYCLE_RATE = given("n", "cycles a minute", "1/min", lambda c: c.cycles_per_min)
CYCLE_TRAVEL = given("Sc", "travel in one cycle", "mm", lambda c: c.loading.cycle.distance_mm)
STROKE = given("S", "stroke", "mm", lambda c: c.sheet.motion.stroke_mm)
SPEED = given("v", "top speed that is reached", "m/s", lambda c: c.loading.cycle.top_speed_m_s)
L1 = given("L1", "distance between the outer blocks", "mm", lambda c: c.sheet.layout.length_mm)
L2 = given("L2", "distance between the outer rails", "mm", lambda c: c.sheet.layout.width_mm)
BLOCKS = given("n1", "blocks on each rail", "", lambda c: c.sheet.layout.blocks_per_rail)
RAILS = given("n2", "number of rails", "", lambda c: c.sheet.layout.rails)
TEMPERATURE = given("T", "working temperature", "°C", lambda c: c.sheet.requirements.temperature_c)
ASKED_LIFE = given("L req", "life asked for", "km", lambda c: c.life_margin * (c.sheet.requirements.life_km or np.nan))
ASKED_HOURS = given("Lh req", "life asked for", "h", lambda c: c.life_margin * (c.sheet.requirements.life_h or np.nan))
ASKED_SAFETY = given("as req", "static safety asked for", "", lambda c: max(c.sheet.requirements.static_safety, 1))

DYNAMIC_RATING = listed("C", "dynamic load rating", "N", "dynamic_n")
STATIC_RATING = listed("C0", "static load rating", "N", "static_n")
HARDNESS = listed("fH", "hardness factor", "", "hardness_factor")
ROOM_ALONG = listed("b1", "room that a block takes along the travel", "mm", "length_mm")
ROOM_ACROSS = listed("b2", "room that a block takes across the travel", "mm", "lane_width_mm")
HOTTEST = listed("T max", "highest temperature allowed", "°C", "max_temperature_c")
COLDEST = Input("T min", "lowest temperature allowed", "°C", _coldest_c)
CONTACT = Input("fc", "contact factor", "", _contact_factor)
EXPONENT = Input[Loaded]("p", "life exponent", "", lambda data: data.loads.exponent)
PRELOAD = Input[Loaded]("Fpr", "preload force", "N", lambda data: data.solver.preload_n)
PRELOAD_SHARE = Input[Loaded](
    "kp", "preload over C", "", lambda d: d.solver.preload_n / d.carriages.column("dynamic_n")
)
# Each of the worst block.
MEAN_LOAD = Input[Loaded]("Pm", "mean load", "N", lambda data: without_noise(data.loads.mean_n.max(1)))
WEAR_LOAD = Input[Loaded](
    "Fm", "mean load with fw and preload", "N", lambda d: without_noise(d.loads.effective_n.max(1))
)
PEAK_LOAD = Input[Loaded]("P max", "peak load", "N", lambda data: without_noise(data.loads.peak_n.max(1)))

LIFE = Symbol("L", "nominal life", "km")
HOURS = Symbol("Lh", "nominal life", "h")
SAFETY = Symbol("as", "static safety factor")
_CATALOGUE_LIFE = Symbol("L0", "life without the effect of preload", "km")
_MOST_MEAN_LOAD = Symbol("Pm max", "highest mean load allowed", "N")
GAP_ALONG = Symbol("e1", "distance between neighbouring blocks", "mm")
GAP_ACROSS = Symbol("e2", "distance between neighbouring rails", "mm")

LIFE_INPUTS = (RELIABILITY, HEAT_FACTOR, CONTACT, LOAD_FACTOR, DYNAMIC_RATING, CYCLE_RATE, CYCLE_TRAVEL)
IN_EVERY_RESULT: Sequence[Input[Loaded]] = (CONTACT, PRELOAD, WEAR_LOAD, STROKE, L1, TEMPERATURE)
LIFE_UNDER_LOAD = LIFE.equals("a1 · (fH·fT·fc·C / Fm)^p · 50", show=floored)
LIFE_IN_HOURS = HOURS.equals("L · 10⁶ / (60·n·Sc)", show=floored)
LIFE_LIMITS = (LIFE.at_least(ASKED_LIFE), HOURS.at_least(ASKED_HOURS))

LIFE_RULE = Rule[Loaded](
    "life",
    _("Nominal life"),
    label=_("Life"),
    source=lambda figures: (
        _("NBS §3.3; the effect of preload is beyond the catalogue's method") if figures["Fpr"] else "NBS §3.3"
    ),
    inputs=[*LIFE_INPUTS, HARDNESS, PRELOAD_SHARE],
    working=[
        MEAN_LOAD.explained_as("(Σ P^p·d / Σ d)^(1/p)"),
        PRELOAD.explained_as("kp·C", when="Fpr > 0"),
        _CATALOGUE_LIFE.equals("a1 · (fH·fT·fc·C / (fw·Pm))^p · 50", show=floored, when="Fpr > 0"),
        WEAR_LOAD.explained_as("fw·Pm", when="Fpr == 0"),
        WEAR_LOAD.explained_as(
            "(Σ Fe^p·d / Σ d)^(1/p); Fe = Fpr · (1 + fw·P / (√8·Fpr))^(3/2) (fw·P < √8·Fpr); Fe = fw·P", when="Fpr > 0"
        ),
        LIFE_UNDER_LOAD,
        LIFE_IN_HOURS,
    ],
    limits=LIFE_LIMITS,
    legend=_("P: equivalent load over the distance d. n: cycles a minute. Sc: travel in one cycle, in mm."),
    always_shown=True,
    exponent=EXPONENT,
)
STATIC_SAFETY_RULE = Rule[Loaded](
    "static_safety",
    _("Static safety factor"),
    label=_("Static safety"),
    source="NBS §3",
    inputs=[CONTACT, STATIC_RATING, PEAK_LOAD],
    working=[SAFETY.equals("fc·C0 / P max", show=floored)],
    limits=[SAFETY.at_least(ASKED_SAFETY)],
)
HALF_RATING_RULE = Rule[Loaded](
    "half_rating",
    _("Mean load limit"),
    label=_("Mean load over C/2"),
    source="NBS §3.2",
    inputs=[DYNAMIC_RATING],
    working=[_MOST_MEAN_LOAD.equals("C / 2")],
    limits=[MEAN_LOAD.at_most(_MOST_MEAN_LOAD)],
)
SPACING_RULE = Rule[Loaded](
    "spacing",
    _("Block spacing"),
    label=_("Spacing"),
    source=DIMENSIONS,
    inputs=[L1, L2, BLOCKS, RAILS],
    working=[GAP_ALONG.equals("L1 / (n1 − 1)"), GAP_ACROSS.equals("L2 / (n2 − 1)")],
    limits=[GAP_ALONG.at_least(ROOM_ALONG), GAP_ACROSS.at_least(ROOM_ACROSS)],
    legend=_("Along (1) and across (2) the travel: n of them, e apart, each taking the room b."),
    is_fit=True,
)
TEMPERATURE_RULE = Rule[Loaded](
    "temperature",
    _("Working temperature"),
    label=_("Temperature"),
    source=MAKERS_LIMIT,
    limits=[TEMPERATURE.at_most(HOTTEST, span=100), TEMPERATURE.at_least(COLDEST, span=100)],
    is_fit=True,
)
SPEED_RULE = Rule[Loaded](
    "speed",
    _("Top speed"),
    source=_("The maker's limit, or else ours: the highest that the makers print"),
    limits=[SPEED.at_most(listed("v max", "speed allowed", "m/s", "max_speed_m_s"))],
    is_fit=True,
)
