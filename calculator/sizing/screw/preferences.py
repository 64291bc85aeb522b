"""Which of the screws that pass an engineer would choose. These rules are our judgement, and fail no screw."""

from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine.frame import G_M_S2
from calculator.sizing.core.duty import environment_of
from calculator.sizing.core.expression import Values
from calculator.sizing.core.ranking import Ranking
from calculator.sizing.core.rule import Rule, RuleSet, preference
from calculator.sizing.core.symbols import Input, Symbol, Unless
from calculator.sizing.motor.rules import LEAD, TOP_SPEED
from calculator.sizing.screw.conditions import ScrewConditions
from calculator.sizing.screw.nuts import Nut
from calculator.sizing.screw.rules import DIAMETER, FREE_LENGTH, PEAK_LOAD, ScrewInput
from calculator.sizing.screw.screws import Screws
from calculator.sizing.screw.supports import ON_BEARINGS, ON_UNITS
from catalog.models import Duty
from common.formats import ceiled

# A screw that is thicker than needed by more than this factor comes last.
OVERSIZE = 1.6


def _of_duty(name: str, meaning: str, unit: str, read: Callable[[Duty], float | None]) -> ScrewInput:
    """An empty cell of the table reads as 0."""
    return Input(name, meaning, unit, lambda s: read(s.conditions.duty) or 0 if s.conditions.duty else None)


def _typed_diameter_mm(s: Screws) -> float:
    typed_mm = s.conditions.sheet.requirements.min_diameter_mm
    return -1 if typed_mm is None else typed_mm


def _max_slenderness(s: Screws) -> float | None:
    duty = s.conditions.duty
    return s.conditions.sheet.requirements.max_slenderness or (duty.max_slenderness if duty else None)


def _motor_rpm(s: Screws) -> float | None:
    duty, sheet = s.conditions.duty, s.conditions.sheet
    listed_rpm = sheet.drive.torque_curve[-1].speed_rpm if sheet.drive.torque_curve else None
    return (sheet.requirements.max_speed_rpm or listed_rpm or duty.motor_speed_rpm) if duty else None


def _lead_bound(name: str, meaning: str, read: Callable[[Duty], float | None]) -> ScrewInput:
    """A lead that the sheet gives is never missed."""

    def bound_mm(s: Screws) -> float | None:
        return read(s.conditions.duty) if s.conditions.duty and not s.conditions.sheet.screw.lead_mm else None

    return Input(name, meaning, "mm", bound_mm)


def _is_unsealed(s: Screws) -> Values:
    is_dirty = s.conditions.duty is not None and environment_of(s.conditions.sheet) in ("dust", "chips", "wet")
    return np.array([nut.has_no_seals for nut in s.nuts], dtype=float) if is_dirty else 0.0


def _is_rigidity_unknown(s: Screws) -> Values:
    is_asked = s.conditions.sheet.requirements.max_deflection_um
    return np.array([not nut.stiffness_n_per_um for nut in s.nuts], dtype=float) if is_asked else 0.0


_GEAR = ScrewInput("z", "gear ratio", "", lambda s: s.conditions.sheet.drive.gear_ratio)
_USUAL_SPEED = Input("nM max", "motor speed to stay under", "rpm", _motor_rpm)
_LEAST_DIAMETER = Symbol("d min", "smallest diameter to prefer", "mm")
_SLENDERNESS = Symbol("λ", "free length in diameters")
_MOTOR_SPEED = Symbol("nM", "top speed of the motor", "rpm")
_COARSEST = Symbol("Ph max", "coarsest lead to prefer", "mm")

_RULES: tuple[Rule[Screws], ...] = (
    preference(
        "screw_thin",
        _("Diameter for the moved weight"),
        label=_("Thin screw"),
        lacks=_("is thin"),
        inputs=[
            PEAK_LOAD,
            ScrewInput("m", "moving mass", "kg", lambda s: s.conditions.cycle.moving_mass_kg),
            Input("d req", "the sheet's smallest diameter, or −1", "mm", _typed_diameter_mm),
            _of_duty("ks", "size factor", "", lambda duty: duty.screw_size_factor),
            _of_duty("d1", "least diameter for this sort of machine", "mm", lambda duty: duty.min_diameter_mm),
        ],
        working=[
            Symbol("W", "what is moved", "kg").equals(f"max(m; F max / {G_M_S2})", when="d req < 0"),
            _LEAST_DIAMETER.equals("max(d1; min(ks·W^(1/3); 80))", show=ceiled, when="d req < 0"),
            _LEAST_DIAMETER.equals("d req", when="d req ≥ 0"),
        ],
        limits=[DIAMETER.at_least(_LEAST_DIAMETER)],
        legend=_("W: the moving mass, or the largest load as a mass. ks, d1: size factor and least diameter."),
    ),
    preference(
        "slender",
        _("Free length in diameters"),
        label=_("Slender screw"),
        lacks=_("is slender"),
        inputs=[FREE_LENGTH, DIAMETER],
        working=[_SLENDERNESS.equals("l / d0", show=ceiled)],
        limits=[_SLENDERNESS.at_most(Input("λ max", "most diameters to prefer", "", _max_slenderness))],
    ),
    preference(
        "motor_fast",
        _("Usual motor speed"),
        label=_("Fast motor"),
        lacks=_("needs a fast motor"),
        inputs=[_GEAR, TOP_SPEED],
        working=[_MOTOR_SPEED.equals("z·n max", show=ceiled)],
        limits=[_MOTOR_SPEED.at_most(_USUAL_SPEED)],
    ),
    preference(
        "lead_range",
        _("Usual lead"),
        label=_("Unusual lead"),
        lacks=_("has an unusual lead"),
        inputs=[
            *(_GEAR, _USUAL_SPEED),
            ScrewInput("v", "top speed", "mm/min", lambda s: 60_000 * s.top_speed_m_s),
            _lead_bound("Ph1", "coarsest usual lead", lambda duty: duty.max_lead_mm),
        ],
        working=[_COARSEST.equals("max(Ph1; 2·z·v / nM max)")],
        limits=[
            LEAD.at_most(_COARSEST),
            LEAD.at_least(_lead_bound("Ph min", "finest usual lead", lambda duty: duty.min_lead_mm)),
        ],
        legend=_("Ph1: the coarsest usual lead. v: top speed in mm/min. A coarser lead wastes torque and resolution."),
    ),
    preference(
        "unsealed",
        _("Seals as standard"),
        label=_("Nut without seals"),
        lacks=_("has no seals as standard"),
        limits=[Unless(Input("unsealed", "it has no seals, and works in dirt", "", _is_unsealed))],
    ),
    preference(
        "rigidity_unknown",
        _("Listed rigidity"),
        label=_("Rigidity not listed"),
        lacks=_("has no listed rigidity"),
        limits=[Unless(Input("unlisted", "a deflection is asked, and it has no stiffness", "", _is_rigidity_unknown))],
    ),
)
RULES = RuleSet(*_RULES)


def rules_for(conditions: ScrewConditions) -> RuleSet[Screws] | None:
    """Return the preferences, if the sheet has any. Without a duty, only those that it spells out apply."""
    asked = conditions.sheet.requirements
    is_typed = asked.min_diameter_mm or asked.max_slenderness or asked.max_deflection_um
    return RULES if conditions.duty or is_typed else None


def sort_keys(ranking: Ranking[Nut, Screws]) -> list[tuple[float, ...]]:
    """Return the keys that order the screws: not oversized, fewest misses, supports, diameter and finest lead."""
    assert ranking.preferred
    conditions, nut = ranking.data.conditions, ranking.data.nut
    needed_mm = np.fmax(ranking.preferred.figures[_LEAST_DIAMETER.name], nut.diameter_mm[ranking.passes].min())
    is_oversized = nut.diameter_mm > OVERSIZE * needed_mm * (1 + 1e-12)
    tiers = ranking.tiers
    is_heavy = conditions.sheet.duty in ("machining", "pressing")
    if is_heavy and not conditions.sheet.mounting.support_series:
        tiers = [ON_UNITS if tier == ON_BEARINGS else tier for tier in tiers]
    misses = map(len, ranking.misses)
    return list(zip(is_oversized.tolist(), misses, tiers, nut.diameter_mm.tolist(), nut.lead_mm.tolist(), strict=True))
