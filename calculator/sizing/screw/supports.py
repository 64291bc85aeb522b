"""The support units for the ends of a screw."""

import numpy as np

from calculator.engine.screw_life import life_h, life_mrev
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.checks import finite
from calculator.sizing.screw.judging import Case
from calculator.sizing.screw.result import Support
from catalog.models import ScrewSupport
from catalog.snapshot import Snapshot


def supports_for(case: Case, catalogue: Snapshot) -> list[Support]:
    """Empty where the tables list none, and for a screw that stands still."""
    if case.sheet.mounting.rotating == "nut":
        return []
    ends = ENDS[case.sheet.mounting.ends]
    listed = catalogue.derived(_by_diameter).get(case.nut.nominal_diameter_mm, [])
    fixed = [unit for unit in listed if unit.side == "fixed" and ends.fixed]
    supported = [unit for unit in listed if unit.side == "supported" and ends.supported]
    chosen: list[tuple[ScrewSupport, list[ScrewSupport], int]] = []
    if fixed:
        on_offer = {unit.designation for unit in supported}
        fixed.sort(key=lambda unit: _partner(unit) not in on_offer)
        lasting = (unit for unit in fixed if _reaches_life(case, unit) and _rating_n(unit) >= case.duty.peak_load_n)
        best = next(lasting, max(fixed, key=_rating_n))
        fixed = [unit for unit in fixed if _rating_n(unit) >= _rating_n(best)]
        chosen.append((best, fixed, ends.fixed))
    if supported:
        partner = _partner(chosen[0][0]) if chosen else ""
        partners = (unit for unit in supported if unit.designation == partner)
        matching = [unit for unit in supported if not fixed or unit.designation in map(_partner, fixed)]
        chosen.append((next(partners, supported[0]), matching, ends.supported))
    return [_support(case, *choice) for choice in chosen]


def _by_diameter(catalogue: Snapshot) -> dict[float, list[ScrewSupport]]:
    units: dict[float, list[ScrewSupport]] = {}
    for unit in catalogue.active(ScrewSupport):
        for diameter_mm in unit.screw_diameters:
            units.setdefault(diameter_mm, []).append(unit)
    return units


def _partner(fixed: ScrewSupport) -> str:
    """BK 17 goes with BF 17, which has the same shape and centre height."""
    return fixed.designation.replace("K", "F")


def _rating_n(unit: ScrewSupport) -> float:
    return (unit.side == "fixed" and unit.axial_dynamic_rating_n) or 0.0


def _life_mrev(case: Case, unit: ScrewSupport) -> float:
    """One unit is taken to carry the whole thrust, also between two fixed ends."""
    load_n = case.sheet.requirements.load_factor * case.of(case.judgement.mean_load_n)
    factor = case.duty.reliability_factor
    return float(life_mrev(rating_n=np.array(_rating_n(unit)), load_n=np.array(load_n), reliability_factor=factor))


def _reaches_life(case: Case, unit: ScrewSupport) -> bool | None:
    return _life_mrev(case, unit) >= case.of(case.judgement.needed_mrev) if _rating_n(unit) else None


def _support(case: Case, unit: ScrewSupport, among: list[ScrewSupport], quantity: int) -> Support:
    speed_rpm = case.of(case.judgement.mean_speed_rpm)
    rated = bool(_rating_n(unit))
    return Support(
        designation=unit.designation,
        side=unit.side,
        quantity=quantity,
        axial_rating_n=_rating_n(unit) or None,
        life_h=finite(life_h(life_mrev=_life_mrev(case, unit), mean_speed_rpm=speed_rpm)) if rated else None,
        reaches_life=_reaches_life(case, unit),
        alternatives=[other.designation for other in among if other is not unit],
        note=unit.note_text,
    )
