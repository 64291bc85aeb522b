"""Actuators for the solver: each model on one rail, as one carriage of one or two blocks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from django.utils.translation import gettext as _

from calculator.engine.factors import CONTACT_BY_BLOCKS
from calculator.sizing.actuator.sheet import ActuatorSheet
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages, unknown_product
from catalog.codes import ActuatorCode
from catalog.models import Actuator, ActuatorLength
from catalog.snapshot import Snapshot
from catalog.text import fold


@dataclass(frozen=True, kw_only=True)
class ActuatorCarriage(Carriage):
    rail: ActuatorLength
    cover: bool
    lead_mm: float
    max_stroke_mm: float
    stroke_margin_mm: float
    max_speed_m_s: float = 0.0  # 0 where none is listed for this rail or a longer one
    inertia_kg_m2: float
    starting_torque_nm: float


def margin_mm(actuator: Actuator) -> float:
    """Return the part of the listed stroke that is kept free."""
    return 20.0 if actuator.size >= 33 else 10.0


def named(sheet: ActuatorSheet, catalogue: Snapshot) -> ActuatorCarriage | None:
    """Return the actuator that the sheet names. Without a rail length in the name, the stroke picks the rail."""
    if sheet.actuator is None:
        return None
    actuator, code, cover = catalogue.find(Actuator, sheet.actuator), None, sheet.requirements.cover
    if actuator is None:
        folded = fold(sheet.actuator)
        code = next(filter(None, (ActuatorCode.read(folded, each) for each in catalogue.all(Actuator))), None)
        if code is None:
            raise unknown_product("actuator", sheet.actuator, catalogue, Actuator)
        actuator, cover = code.actuator, cover or code.cover
    rails = _rails(actuator, catalogue)
    if not rails:
        raise SheetError(FieldError("actuator", _("The catalogue lists no length for this actuator.")))
    if code is None:
        return _carriage(actuator, _shortest(actuator, rails, sheet.motion.stroke_mm), cover, catalogue)
    rail = next((each for each in rails if each.rail_length_mm == code.rail_length_mm), None)
    if rail is None:
        raise SheetError(FieldError("actuator", code.not_made(rails)))
    return _carriage(actuator, rail, cover, catalogue)


def cached_offers(catalogue: Snapshot) -> Callable[[str, bool, float], Carriages]:
    """Return a cached function that gives the actuators of a class, cover and stroke, smallest first."""

    @lru_cache(maxsize=32)
    def matching(grade: str, cover: bool, stroke_mm: float) -> Carriages:
        found = [
            _carriage(actuator, _shortest(actuator, rails, stroke_mm), cover, catalogue)
            for actuator in catalogue.active(Actuator)
            if actuator.grade == grade and (rails := _rails(actuator, catalogue))
        ]
        return Carriages(sorted(found, key=lambda c: (c.size, c.count, c.rail.mass_kg, c.lead_mm, c.designation)))

    return matching


def _by_model(catalogue: Snapshot) -> dict[str, list[ActuatorLength]]:
    found: dict[str, list[ActuatorLength]] = {}
    for rail in sorted(catalogue.all(ActuatorLength), key=lambda rail: rail.rail_length_mm):
        found.setdefault(rail.model, []).append(rail)
    return found


def _rails(actuator: Actuator, catalogue: Snapshot) -> list[ActuatorLength]:
    return [rail for rail in catalogue.derived(_by_model).get(actuator.model, []) if rail.is_made_for(actuator)]


def _shortest(actuator: Actuator, rails: list[ActuatorLength], stroke_mm: float) -> ActuatorLength:
    return next((rail for rail in rails if stroke_mm <= rail.stroke_mm - margin_mm(actuator)), rails[-1])


def _carriage(actuator: Actuator, rail: ActuatorLength, cover: bool, catalogue: Snapshot) -> ActuatorCarriage:
    a, static_n = actuator, actuator.static_rating_n
    from_here = (each for each in catalogue.derived(_by_model)[a.model] if each.rail_length_mm >= rail.rail_length_mm)
    roll, yaw, pitch = (static_n / 1000 / e for e in (a.roll_factor_per_mm, a.yaw_factor_per_mm, a.pitch_factor_per_mm))
    return ActuatorCarriage(
        designation=ActuatorCode(a, rail.rail_length_mm).designation,
        dynamic_n=a.dynamic_rating_n,
        static_n=static_n,
        moments_nm=(roll, yaw, pitch),
        lateral_ratio=a.lateral_rating_ratio,
        max_temperature_c=a.max_temperature_c,
        seal_friction_n=a.seal_friction_n,
        size=a.size,
        count=a.blocks,
        own_mass_kg=a.blocks * (a.block_mass_with_cover_kg if cover else a.block_mass_kg),
        product=a,
        rail=rail,
        cover=cover,
        lead_mm=a.lead_mm,
        max_stroke_mm=rail.stroke_mm - margin_mm(a),
        max_speed_m_s=next(filter(None, (each.max_speed_m_s for each in from_here)), 0.0),
        inertia_kg_m2=rail.inertia_with_cover_kg_m2 if cover else rail.inertia_kg_m2,
        starting_torque_nm=a.starting_torque_nm,
        stroke_margin_mm=margin_mm(a),
        contact_factor=CONTACT_BY_BLOCKS[a.blocks],
    )
