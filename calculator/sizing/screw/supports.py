"""The ways to hold both ends of a nut's screw, in the order of preference."""

from dataclasses import dataclass
from functools import cached_property
from math import nan
from typing import NamedTuple

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.screw.bearings import Bearing, EndLengths, bearing_sets_for, like_end, units_for
from calculator.sizing.screw.nuts import Nut
from calculator.sizing.screw.sheet import OpenMounting
from catalog.snapshot import Snapshot

# Among screws that pass, a lower tier ranks first.
ON_UNITS, ON_BEARINGS, INCOMPLETE = range(3)
THIN_SHOULDER_MM = 1


class SupportColumns(NamedTuple):
    """The figures of several support sets. The ratings are those of the fixed end; NaN where none is listed."""

    dynamic_rating_n: Floats
    max_load_n: Floats
    static_rating_n: Floats
    preload_n: Floats
    max_rpm: Floats
    lock_nut_n: Floats
    ends_mm: Floats  # both machined ends together
    seats_mm: Floats  # half of each bearing seat


@dataclass(frozen=True, eq=False)
class SupportSet:
    """None: that end needs no support, or none is listed for it."""

    fixed: Bearing | None
    supported: Bearing | None
    ends: tuple[EndLengths, ...]  # of each machined end, the driven one first
    tier: int

    @property
    def is_listed(self) -> bool:
        """Whether a support is listed for either end."""
        return bool(self.fixed or self.supported)

    @cached_property
    def figures(self) -> tuple[float, ...]:
        """Its row of `SupportColumns`."""
        unit, lengths = self.fixed, (sum(end.end_mm for end in self.ends), sum(end.seat_mm for end in self.ends) / 2)
        if unit is None:
            return (nan, nan, nan, 0, nan, nan, *lengths)
        lock_nut_n = unit.lock_nut.max_static_axial_load_n if unit.lock_nut else None
        ratings = unit.dynamic_rating_n, unit.max_load_n, unit.static_rating_n, unit.preload_n, unit.max_speed_rpm
        return (*(nan if value is None else value for value in (*ratings, lock_nut_n)), *lengths)


@dataclass(frozen=True)
class Options:
    sets: list[SupportSet]
    figures: Floats  # a row for each set
    unrated: list[Bearing]  # offered only beside a rated unit that passes


def options_for(nut: Nut, mounting: OpenMounting, catalogue: Snapshot) -> Options:
    """Return the support sets that a nut's screw can have."""
    if nut.product is None:
        return _options(nut, mounting, catalogue)
    kept = catalogue.derived(_kept)
    key = nut.product.maker, nut.designation, mounting.ends, mounting.rotating, mounting.support_series
    return kept.get(key) or kept.setdefault(key, _options(nut, mounting, catalogue))


def _kept(catalogue: Snapshot) -> dict[object, Options]:
    return {}


def _options(nut: Nut, mounting: OpenMounting, catalogue: Snapshot) -> Options:
    needs, held = ENDS[mounting.ends], nut.product is not None and mounting.rotating == "screw"
    units = sorted(units_for(nut, catalogue), key=lambda unit: unit.product.pk) if held else []
    fixed = [unit for unit in units if unit.end.side == "fixed" and needs.fixed]
    supported = [unit for unit in units if unit.end.side == "supported" and needs.supported]
    # A unit without a rating must not pass where a rated one fails.
    rated = [unit for unit in fixed if unit.dynamic_rating_n]
    usable = [*(rated or fixed), *(bearing_sets_for(nut, catalogue) if held and nut.own and needs.fixed else ())]
    asked = [unit for unit in usable if unit.product.series == mounting.support_series]

    def support_set(first: Bearing | None) -> SupportSet:
        second = _beside(first, supported, nut.root_diameter_mm)
        bore_mm = 0.75 * nut.root_diameter_mm
        drive_end = first.lengths if first else like_end(catalogue, "fixed", bore_mm)
        plain_end = second.lengths if second else like_end(catalogue, "supported", bore_mm)
        ends = [drive_end, drive_end._replace(end_mm=drive_end.journal_mm)][: needs.fixed]
        missing = (needs.fixed and not first) or (needs.supported and not second)
        standard = asked or ((not first or first.is_unit) and not mounting.support_series)
        tier = INCOMPLETE if missing else ON_UNITS if standard else ON_BEARINGS
        return SupportSet(first, second, (*ends, *[plain_end] * needs.supported), tier)

    # Loose bearings are rated as the cartridge that holds them, and need a housing: they come only when asked for.
    sets = [support_set(unit) for unit in asked or [unit for unit in usable if unit.pieces == 1]] or [support_set(None)]
    sets.sort(key=lambda each: (each.tier, _steps_in_height(each)))
    return Options(sets, np.array([each.figures for each in sets]), [unit for unit in fixed if unit not in usable])


def _partner(fixed: Bearing) -> str:
    """BK 17 goes with BF 17 and PBUF20 with PBUL20, which have the same shape and centre height."""
    return fixed.designation.replace("K", "F").replace("PBUF", "PBUL")


def _beside(fixed: Bearing | None, supported: list[Bearing], root_mm: float) -> Bearing | None:
    """The fixed unit's partner. Failing that, one of its shape: a flange for a flange, with a shoulder."""
    if fixed is None:
        return next(iter(supported), None)
    partner = _partner(fixed)

    def distance(unit: Bearing) -> tuple[bool, bool, bool, float]:
        bore_mm = abs(unit.product.bore_mm - fixed.product.bore_mm)
        thin = root_mm - unit.end.journal_diameter_mm <= THIN_SHOULDER_MM
        return unit.designation != partner, unit.designation[0] != partner[0], thin, bore_mm

    return min(supported, key=distance, default=None)


def _steps_in_height(each: SupportSet) -> bool:
    return bool(each.fixed and each.fixed.is_unit) and not is_level(each)


def is_level(each: SupportSet) -> bool:
    """Return whether the two ends stand at one centre height as they come. A flange is placed by its bore."""
    if not (each.fixed and each.supported):
        return True
    flanges = each.fixed.designation.startswith("F") and each.supported.designation.startswith("F")
    return flanges or each.supported.designation == _partner(each.fixed)
