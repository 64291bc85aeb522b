"""What a slide must pass, by chapter G of Nippon Bearing's catalogue."""

from dataclasses import replace

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine.arrays import Floats
from calculator.sizing.core.expression import Values
from calculator.sizing.core.rule import MAKERS_LIMIT, OURS, Rule
from calculator.sizing.core.symbols import Input, Symbol, Unless
from calculator.sizing.guide import rules
from calculator.sizing.guide.loads import Loaded, LoadedCarriages
from calculator.sizing.guide.rules import listed
from calculator.sizing.slide.sheet import SlideSheet
from common.formats import floored

_NB = _("Nippon Bearing, chapter G")
_HIGHEST_LIMIT_C = 140
LoadedSlides = LoadedCarriages[SlideSheet]


def _hottest_c(data: Loaded) -> Floats:
    # Without this, the tables that have no listed limit would be the only ones to pass.
    unlisted_c = _HIGHEST_LIMIT_C if data.sheet.requirements.temperature_c > _HIGHEST_LIMIT_C else np.nan
    return np.nan_to_num(data.carriages.column("max_temperature_c"), nan=unlisted_c)


def _lacks_class(data: LoadedSlides) -> Values:
    return data.carriages.column("lacks_class_up") * (data.sheet.requirements.precision == "UP")


_CAGE_SPACING = listed("L2", "distance between the cages", "mm", "cage_spacing_mm")
_FULL_STROKE = listed("S0", "listed stroke", "mm", "product.full_stroke_mm")
_MOST_STROKE = listed("S max", "stroke allowed", "mm", "product.usable_stroke_mm")
LIFE_UNDER_LOAD = rules.LIFE.equals("a1 · (fT·C / Fm)^p · Lr", show=floored)
ROLL = Symbol("M0x", "static moment about x", "N·m").equals("k·C0·L2 / 2000", when="k > 0")
PITCH = Symbol("M0z", "static moment about z", "N·m").equals("k·C0·lc / 6000", when="k > 0")

RULES = (
    replace(
        rules.LIFE_RULE,
        source=_("Nippon Bearing, chapter G; the overhang is beyond its method"),
        inputs=[*rules.LIFE_INPUTS, listed("Lr", "distance that C is rated for", "km", "rating_distance_km")],
        working=[
            rules.MEAN_LOAD.explained_as("(Σ P^p·d / Σ d)^(1/p)"),
            rules.WEAR_LOAD.explained_as("fw·Pm"),
            LIFE_UNDER_LOAD,
            rules.LIFE_IN_HOURS,
        ],
        legend=_(
            "P: equivalent load over the distance d, with C0·|M|/M0 for each moment. Lr: the distance that C is rated "
            "for. n: cycles a minute. Sc: travel in one cycle, in mm."
        ),
    ),
    replace(
        rules.STATIC_SAFETY_RULE,
        source=lambda figures: (
            _("Nippon Bearing, chapter G; the moment ratings are beyond its method") if figures["k"] else _NB
        ),
        inputs=[
            *(rules.STATIC_RATING, rules.PEAK_LOAD, _CAGE_SPACING),
            listed("k", "share of the rollers that carries a moment; 0 for a table", "", "moment_share"),
            listed("lc", "length of the cage", "mm", "cage_length_mm"),
        ],
        working=[ROLL, PITCH, rules.SAFETY.equals("C0 / P max", show=floored)],
    ),
    replace(rules.HALF_RATING_RULE, source=OURS),
    Rule[Loaded](
        "stroke",
        _("Stroke"),
        source=_NB,
        inputs=[
            listed("R", "radius of a gonio way", "mm", "radius_mm"),
            listed("θ", "listed swing", "°", "product.swing_deg"),
            listed("u", "usable share of the listed stroke", "%", "usable_stroke_percent"),
        ],
        working=[
            _FULL_STROKE.explained_as("π·R·θ / 180", when="R > 0"),
            _MOST_STROKE.explained_as("u·S0 / 100", show=floored, when="u < 100"),
        ],
        limits=[rules.STROKE.at_most(_MOST_STROKE)],
        is_fit=True,
    ),
    Rule[Loaded](
        "spacing",
        _("Room between the cages"),
        label=_("Spacing"),
        source=OURS,
        limits=[_CAGE_SPACING.at_least(listed("b", "width of one pair", "mm", "pair_width_mm"))],
        legend=_("b: the width of one pair."),
        is_fit=True,
    ),
    Rule[LoadedSlides](
        "precision",
        _("Size made in class UP"),
        label=_("Precision class"),
        source=_NB,
        limits=[Unless(Input("not made", "whether the slide lacks the class", "", _lacks_class))],
    ),
    replace(
        rules.TEMPERATURE_RULE,
        source=lambda figures: MAKERS_LIMIT if figures["listed"] > 0 else _("The highest limit of any slide"),
        inputs=[listed("listed", "the maker's own limit", "°C", "max_temperature_c")],
        limits=[rules.TEMPERATURE.at_most(Input("T max", "highest temperature allowed", "°C", _hottest_c), span=100)],
    ),
)
