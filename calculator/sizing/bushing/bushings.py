"""Bushings for the solver, each on its shaft: NBS's, another maker's, or one given by its ratings."""

from collections.abc import Hashable
from dataclasses import replace

from django.utils.translation import gettext as _

from calculator.engine.factors import hardness_factor
from calculator.sizing.bushing import nippon, shafts
from calculator.sizing.bushing.shafts import AnyShaft, AnySupport, Series
from calculator.sizing.bushing.sheet import BushingRatings, BushingSheet, lone_bushing_error
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages, from_ratings, unknown_product
from catalog.codes.shafts import takes_oil_hole
from catalog.models import Bushing, OtherBushing
from catalog.snapshot import Snapshot
from common.formats import exact

OPEN_LIFT_OFF_RATIO = 0.44
MIN_TEMPERATURE_C, MAX_TEMPERATURE_C = -20.0, 100.0  # NBS chapter 2, §1.1.9
MAX_SPEED_M_S = 3.0  # ours: the highest that Nippon Bearing prints
SEAL_FRICTION_N = 5.0


def candidates(sheet: BushingSheet, catalogue: Snapshot) -> Carriages:
    """Return NBS's bushings in the order of preference. None of them can stand alone on a shaft."""
    series, support = shafts.series_of(sheet.shaft.series, catalogue), shafts.named_support(sheet, catalogue)
    if sheet.layout.blocks_per_rail < 2:
        return Carriages()
    is_open, kind = sheet.shaft.support == "continuous", sheet.requirements.block_kind
    oil_hole = bool(sheet.order and sheet.order.oil_hole)
    offers, key = catalogue.derived(_offers), (id(series), is_open, kind, oil_hole, support)
    if key not in offers:
        fitting = [
            bushing
            for bushing in catalogue.active(Bushing)
            if (bushing.open == is_open and bushing.shaft_diameter_mm in series)
            and kind in ("any", "flanged" if bushing.kind == "flanged bushing" else "compact")
            and (takes_oil_hole(bushing) or not oil_hole)
            and (not _misfit(bushing, support) if support else not is_open or shafts.rail_for(catalogue, bushing))
        ]
        fitting.sort(key=lambda b: (b.shaft_diameter_mm, b.dynamic_rating_n, b.mass_kg, b.designation))
        offers[key] = Carriages(_ours(b, series[b.shaft_diameter_mm], support, catalogue) for b in fitting)
    return offers[key]


def _offers(_catalogue: Snapshot) -> dict[Hashable, Carriages]:
    """Filled as sheets ask."""
    return {}


def named(sheet: BushingSheet, catalogue: Snapshot) -> Carriage | None:
    """Return the bushing that the sheet names, on its shaft and support."""
    if sheet.bushing is None:
        return None
    series, support = shafts.series_of(sheet.shaft.series, catalogue), shafts.named_support(sheet, catalogue)
    if isinstance(sheet.bushing, str):
        carriage = _by_name(sheet, sheet.bushing, series, support, catalogue)
    else:
        carriage = _from_ratings(sheet, sheet.bushing, series)
        if support and carriage.size not in (0, support.shaft_diameter_mm):
            raise SheetError(FieldError("shaft.support_part", _other_diameter(support)))
        kind = "support rail" if sheet.shaft.support == "continuous" else "end support"
        carriage = _on_support(carriage, support or shafts.support_for(catalogue, kind, carriage.size))
    if sheet.layout.blocks_per_rail < 2 and None in carriage.moments_nm[1:]:
        raise SheetError(lone_bushing_error())
    return carriage


def _by_name(
    sheet: BushingSheet, name: str, series: Series, support: AnySupport | None, catalogue: Snapshot
) -> Carriage:
    bushing = catalogue.named(name, Bushing) or catalogue.named(name, OtherBushing)
    if bushing is None:
        raise unknown_product("bushing", name, catalogue, Bushing, OtherBushing)
    if bushing.open != (sheet.shaft.support == "continuous"):
        message = (
            _("This is an open bushing, for a shaft on a support rail. Choose that support, or a closed bushing.")
            if bushing.open
            else _("A closed bushing cannot run over a support rail. Choose end supports, or an open bushing.")
        )
        raise SheetError(FieldError("bushing", message))
    if support and (misfit := _misfit(bushing, support)):
        raise SheetError(FieldError("shaft.support_part", misfit))
    if isinstance(bushing, Bushing):
        return _ours(bushing, shafts.shaft_of(series, bushing.shaft_diameter_mm, "bushing"), support, catalogue)
    if own_rail := nippon.own_rail(bushing, catalogue):
        series, support = shafts.series_of(nippon.own_shafts(bushing), catalogue), own_rail
    elif not bushing.open:  # whether an open one clears NBS's rails is not known
        support = support or shafts.support_for(catalogue, "end support", bushing.shaft_diameter_mm)
    carriage = _listed(bushing, shafts.shaft_of(series, bushing.shaft_diameter_mm, "bushing"))
    return _on_support(nippon.with_own_limits(carriage, bushing), support)


def _misfit(bushing: Bushing | OtherBushing, support: AnySupport) -> str:
    """Why the bushing cannot run on this support, as far as the tables say."""
    if bushing.shaft_diameter_mm != support.shaft_diameter_mm:
        return _other_diameter(support)
    if isinstance(bushing, Bushing):
        fits = support.maker != "NBS" or support.series.startswith(shafts.rail_series(bushing))
    else:
        fits = nippon.may_run_on(bushing, support)
    message = _("%(bushing)s does not fit the support rail %(support)s. Change one of them.")
    return "" if fits else message % {"bushing": bushing.name, "support": support.name}


def _other_diameter(support: AnySupport) -> str:
    message = _("%(name)s is for a shaft of %(diameter)s mm, and the bushing is not. Change one of them.")
    return message % {"name": support.name, "diameter": exact(support.shaft_diameter_mm)}


def _from_ratings(sheet: BushingSheet, given: BushingRatings, series: Series) -> Carriage:
    field, continuous, shaft = "bushing.shaft_diameter_mm", sheet.shaft.support == "continuous", None
    if given.shaft_diameter_mm:
        shaft = shafts.shaft_of(series, given.shaft_diameter_mm, field)
    elif not continuous:
        raise SheetError(FieldError(field, _("Give the shaft's diameter, so that its deflection can be worked out.")))
    # Only an open bushing runs over a support rail.
    is_open = continuous and "lift_off_ratio" not in given.model_fields_set
    return replace(
        from_ratings(given),
        lift_off_ratio=OPEN_LIFT_OFF_RATIO if is_open else given.lift_off_ratio,
        hardness_factor=hardness_factor(
            hardness_hrc=min(s.hardness_min_hrc for s in ([shaft] if shaft else series.values()))
        ),
        seal_friction_n=SEAL_FRICTION_N,
        size=given.shaft_diameter_mm or 0.0,
        rail_width_mm=given.shaft_diameter_mm,
        shaft=shaft,
    )


def _ours(bushing: Bushing, shaft: AnyShaft, support: AnySupport | None, catalogue: Snapshot) -> Carriage:
    if support is None and bushing.open:
        support = shafts.rail_for(catalogue, bushing)
    elif support is None:
        support = shafts.support_for(catalogue, "end support", bushing.shaft_diameter_mm)
    return _on_support(_listed(bushing, shaft), support)


def _listed(bushing: Bushing | OtherBushing, shaft: AnyShaft) -> Carriage:
    # W or W2 is a housing's width, D1 or Df a flange's diameter. On plain bushings W and D1 are of a groove.
    across = (bushing.outer_diameter_mm, *(bushing.dimensions_mm.get(letter) for letter in ("W", "W2", "D1", "Df")))
    return Carriage(
        designation=bushing.name,
        dynamic_n=bushing.dynamic_rating_n,
        static_n=bushing.static_rating_n,
        lift_off_ratio=OPEN_LIFT_OFF_RATIO if bushing.open else 1.0,
        hardness_factor=hardness_factor(hardness_hrc=shaft.hardness_min_hrc),
        min_temperature_c=MIN_TEMPERATURE_C,
        max_temperature_c=MAX_TEMPERATURE_C,
        seal_friction_n=SEAL_FRICTION_N,
        max_speed_m_s=MAX_SPEED_M_S,
        flanged="flange" in bushing.kind,
        size=bushing.shaft_diameter_mm,
        length_mm=bushing.length_mm,
        width_mm=max((mm for mm in across if isinstance(mm, int | float)), default=None),
        height_mm=bushing.outer_diameter_mm,
        rail_width_mm=bushing.shaft_diameter_mm,
        product=bushing,
        shaft=shaft,
    )


def _on_support(carriage: Carriage, support: AnySupport | None) -> Carriage:
    if support is None:
        return carriage
    sizes_mm = {letter: mm for letter, mm in support.dimensions_mm.items() if isinstance(mm, int | float)}
    # An end support is L thick and W wide. A rail's foot is S1 wide at NBS, and W3 or W at Nippon Bearing.
    is_our_rail = support.maker == "NBS" and shafts.is_rail(support)
    width_mm = sizes_mm.get("S1") if is_our_rail else sizes_mm.get("W3", sizes_mm.get("W"))
    return replace(carriage, support=support, support_length_mm=sizes_mm.get("L", 0.0), support_width_mm=width_mm)
