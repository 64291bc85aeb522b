"""What Nippon Bearing's catalogue No. 172S adds. An imported maker's bushings have the same columns."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext, gettext_noop

from calculator.sizing.bushing.shafts import WITH_SHAFT, AnySupport
from calculator.sizing.core.notices import LOAD_FACTOR_LOW, WarningType, assumption
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.result import Notice
from catalog.models import OtherBushing, OtherShaftSupport
from catalog.snapshot import Snapshot
from common.formats import exact, figure

TOPBALL_HRC = 60
TOPBALL_FAST_M_MIN, TOPBALL_FAST_FW = 90, 3.5
# By the start of the series.
_SHAFT_CLASSES = {"SM": "g6", "SW": "g6", "GM": "g6", "TR": "g6", "TW": "g6", "KB": "h6", "TK": "h6"}
_TIGHTER_FIT = ("SM", "SW", "GM")  # their single types also run on h6 and h7

MOMENT_DERIVED = WarningType("moment_derived", gettext_noop("Moment rating derived"))
SHAFT_SOFT = WarningType("shaft_soft", gettext_noop("Soft shaft"))


def with_own_limits(carriage: Carriage, bushing: OtherBushing) -> Carriage:
    """Return the carriage with the moment, speed and temperature limits of its maker."""
    moment_nm = bushing.static_moment_nm
    if moment_nm is None and bushing.moment_factor_per_mm:
        moment_nm = bushing.static_rating_n / (1000 * bushing.moment_factor_per_mm)
    moment_nm = None if bushing.self_aligning else moment_nm
    return replace(
        carriage,
        moments_nm=(None, moment_nm, moment_nm),
        lift_off_ratio=bushing.lift_off_rating_ratio or carriage.lift_off_ratio,
        max_temperature_c=bushing.max_temperature_c,
        max_speed_m_s=bushing.max_speed_m_s or carriage.max_speed_m_s,
    )


def own_rail(bushing: OtherBushing, catalogue: Snapshot) -> OtherShaftSupport | None:
    """Return the rail that a CE or CD unit is sold with."""
    rails = (rail for rail in catalogue.active(OtherShaftSupport) if rail.kind == WITH_SHAFT) if bushing.open else ()
    return next((rail for rail in rails if rail.maker == bushing.maker == "NB" and _is_for(rail, bushing)), None)


def own_shafts(bushing: OtherBushing) -> str:
    """Return the series of Nippon Bearing's shafts for a bushing."""
    return "SNS" if bushing.stainless else "SN"


def _is_for(rail: AnySupport, bushing: OtherBushing) -> bool:
    return rail.matching_unit in bushing.names()


def may_run_on(bushing: OtherBushing, support: AnySupport) -> bool:
    """Return whether the bushing clears this support, as far as the tables say."""
    if bushing.maker == "NB" and bushing.series in ("CE", "CD"):
        return _is_for(support, bushing)
    return not (bushing.topball and bushing.kind.endswith("unit") and (support.maker, support.series) == ("NB", "SA"))


def shaft_classes(bushing: OtherBushing) -> tuple[str, ...]:
    """Return the shaft class that the maker asks for, then those of a tighter fit. Empty where it names none."""
    asked = _SHAFT_CLASSES.get(bushing.series[:2]) if bushing.maker == "NB" else None
    is_tighter = bushing.series.startswith(_TIGHTER_FIT) and bushing.build == "single"
    return (asked, *(("h6", "h7") if is_tighter else ())) if asked else ()


def _is_topball(carriage: Carriage) -> bool:
    return isinstance(carriage.product, OtherBushing) and carriage.product.topball


def conditions_for(conditions: Conditions, carriages: Carriages) -> Conditions:
    """Return the conditions with a TOPBALL's own load factor. It is only ever named, and so ranked alone."""
    speed_m_min = 60 * conditions.loading.cycle.top_speed_m_s
    if not _is_topball(carriages[0]) or conditions.sheet.requirements.load_factor or speed_m_min <= 60:
        return conditions
    factor = np.interp(speed_m_min, (60, TOPBALL_FAST_M_MIN), (2.0, TOPBALL_FAST_FW))
    return replace(conditions, load_factor=float(factor))


def warnings(case: GuideCase) -> Iterator[Notice]:
    """Yield what to look out for with another maker's bushing."""
    carriage, c = case.carriage, case.conditions
    if not isinstance(bushing := carriage.product, OtherBushing):
        return
    if c.sheet.layout.blocks_per_rail == 1 and bushing.static_moment_nm is None:
        message = gettext(
            "The maker prints no moment rating for this bushing, and advises a double or triple type under a moment. "
            "M0 = C0 / (1000·E1) = %(moment)s N·m is taken."
        )
        yield MOMENT_DERIVED(message, moment=figure(carriage.moments_nm[1] or 0))
    if bushing.topball and carriage.shaft.hardness_min_hrc < TOPBALL_HRC:
        message = gettext(
            "A TOPBALL needs a shaft of 60 HRC, and this one may have %(hardness)s. Choose a harder series."
        )
        yield SHAFT_SOFT(message, hardness=exact(carriage.shaft.hardness_min_hrc))
    is_fast = 60 * c.loading.cycle.top_speed_m_s > TOPBALL_FAST_M_MIN
    if bushing.topball and is_fast and c.load_factor < TOPBALL_FAST_FW:
        message = gettext(
            "Above 90 m/min a TOPBALL needs a load factor of at least 3.5. Raise fw, or life is overstated."
        )
        yield LOAD_FACTOR_LOW(message)


def assumptions(case: GuideCase) -> Iterator[Notice]:
    """Yield what is assumed for a TOPBALL."""
    c = case.conditions
    if not _is_topball(case.carriage):
        return
    yield assumption("ball_row", gettext("A TOPBALL is taken with the load on one ball row, which is its worst case."))
    if c.sheet.requirements.load_factor is None and c.loading.cycle.top_speed_m_s > 1:
        message = gettext("For a TOPBALL, fw rises from 2 at 60 to 3.5 at 90 m/min: it is sized with fw = %(factor)s.")
        yield assumption("topball_load_factor", message, factor=figure(c.load_factor, 4))
