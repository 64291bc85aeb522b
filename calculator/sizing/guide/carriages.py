"""A block or a bushing as the solver sees it, wherever its figures come from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine import factors, guide
from calculator.engine.arrays import Floats
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.sheet import Ratings
from catalog.models import Product
from catalog.snapshot import Snapshot


@dataclass(frozen=True)
class Carriage:
    designation: str
    dynamic_n: float  # for the rating distance
    static_n: float
    moments_nm: tuple[float | None, float | None, float | None] = (None, None, None)
    lateral_ratio: float = 1.0
    lift_off_ratio: float = 1.0
    rolling_element: str = "ball"
    preload_fractions: Mapping[str, float] = field(default_factory=dict)  # of C, by class
    hardness_factor: float = 1.0
    min_temperature_c: float | None = None
    max_temperature_c: float | None = None
    max_speed_m_s: float | None = None
    seal_friction_n: float | None = None
    size: float = 0.0
    length_mm: float | None = None
    body_length_mm: float | None = None
    width_mm: float | None = None
    height_mm: float | None = None
    rail_width_mm: float | None = None
    flanged: bool | None = None
    bolt_grip_n: float | None = None  # the side force that its bolts hold by friction
    unlisted_preloads: frozenset[str] = frozenset()  # the classes for which NBS lists no mounting tolerances
    product: Any = None  # its row in the catalogue
    shaft: Any = None  # a bushing's shaft, from the catalogue
    support: Any = None  # and the shaft's support, where one is listed
    support_length_mm: float = 0.0  # of an end support, along the shaft
    support_width_mm: float | None = None
    rating_distance_km: float = 50.0
    count: int = 1  # of blocks that touch. Loads and force ratings are those of one, moment ratings those of all
    own_mass_kg: float = 0.0  # of all of them, where it is counted: for the drive only
    peak_moments_nm: tuple[float, float, float] | None = None  # in place of `moments_nm`, for the static safety
    recirculates: bool = True  # or else its stroke is limited, and a short one does no harm
    contact_factor: float | None = None  # where the product sets it, and not the layout

    @property
    def lane_width_mm(self) -> float | None:
        """The room that it takes across the travel, with its support."""
        return max(filter(None, (self.width_mm, self.support_width_mm)), default=None)


class Carriages(tuple[Carriage, ...]):
    """Ranked in one pass. Their order is the order of preference."""

    @cached_property
    def _columns(self) -> dict[str, Floats]:
        return {}

    def column(self, attribute: str) -> Floats:
        """Return an attribute of every carriage, such as "product.lead_mm"; NaN where it is None."""
        if attribute not in self._columns:
            self._columns[attribute] = np.array(list(map(attrgetter(attribute), self)), dtype=float)
        return self._columns[attribute]

    def preload_n(self, preload_class: str) -> Floats:
        return np.array([carriage.preload_fractions.get(preload_class, 0.0) * carriage.dynamic_n for carriage in self])

    @cached_property
    def by_rolling_element(self) -> "dict[str, Carriages]":
        """The carriages with balls, and those with rollers."""
        sorts = dict.fromkeys(carriage.rolling_element for carriage in self)
        if len(sorts) == 1:
            return dict.fromkeys(sorts, self)
        return {sort: Carriages(each for each in self if each.rolling_element == sort) for sort in sorts}

    @cached_property
    def ratings(self) -> guide.CandidateRatings:
        """The exponent is that of the first."""
        return guide.CandidateRatings(
            static_n=self.column("static_n"),
            moments_nm=self.column("moments_nm"),
            lateral_ratio=self.column("lateral_ratio"),
            lift_off_ratio=self.column("lift_off_ratio"),
            exponent=factors.LIFE_EXPONENT[self[0].rolling_element],
            count=self.column("count"),
            peak_moments_nm=self.column("peak_moments_nm") if self[0].peak_moments_nm else None,
        )


def from_ratings(given: Ratings) -> Carriage:
    """Return the carriage that a customer gives by its ratings."""
    to_50_km = factors.FROM_100_KM[given.rolling_element] if given.rating_distance_km == 100 else 1.0
    return Carriage(
        designation=given.name or _("Given ratings"),
        dynamic_n=given.dynamic_rating_n * to_50_km,
        static_n=given.static_rating_n,
        moments_nm=(given.m0x_nm, given.m0y_nm, given.m0z_nm),
        lateral_ratio=given.lateral_ratio,
        lift_off_ratio=given.lift_off_ratio,
        rolling_element=given.rolling_element,
        length_mm=given.length_mm,
        width_mm=given.width_mm,
    )


def unknown_product(key: str, text: str, catalogue: Snapshot, *tables: type[Product]) -> SheetError:
    """Return the error for a name that is in none of the tables, with the nearest names."""
    from catalog.unknown import explain  # the search reads every table, which only a wrong name needs

    message, names = explain(text, tables, catalogue)
    return SheetError(FieldError(key, message, names))
