"""Bushings for the solver, each on its shaft."""

from dataclasses import replace

from django.utils.translation import gettext as _

from calculator.engine.factors import hardness_factor
from calculator.sizing.bushing.sheet import BushingRatings, BushingSheet
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages, from_ratings, unknown_product
from catalog.models import Bushing, Shaft, ShaftSupport
from catalog.snapshot import Snapshot
from common.formats import exact

OPEN_LIFT_OFF_RATIO = 0.44
MIN_TEMPERATURE_C, MAX_TEMPERATURE_C = -20.0, 100.0  # NBS chapter 2, §1.1.9
SEAL_FRICTION_N = 5.0


def shafts(catalogue: Snapshot) -> dict[str, dict[float, Shaft]]:
    """By series and diameter."""
    found: dict[str, dict[float, Shaft]] = {}
    for shaft in catalogue.active(Shaft):
        found.setdefault(shaft.series.upper(), {}).setdefault(shaft.diameter_mm, shaft)
    return found


def support_for(catalogue: Snapshot, kind: str, diameter_mm: float, series: str = "") -> ShaftSupport | None:
    """A unit made for one support rail gets the rail of its own series."""
    fitting = [
        row for row in catalogue.active(ShaftSupport) if (row.kind, row.shaft_diameter_mm) == (kind, diameter_mm)
    ]
    return next((row for row in fitting if row.series.startswith(series)), None)


def rail_for(catalogue: Snapshot, bushing: Bushing) -> ShaftSupport | None:
    series = bushing.series if bushing.kind == "supported-rail unit" else ""
    return support_for(catalogue, "support rail", bushing.shaft_diameter_mm, series)


def offers(catalogue: Snapshot) -> dict[tuple[str, bool, str], Carriages]:
    """By shaft series, continuous support or not, and kind."""
    ranked = sorted(
        (bushing for bushing in catalogue.active(Bushing) if not bushing.open or rail_for(catalogue, bushing)),
        key=lambda b: (b.shaft_diameter_mm, b.dynamic_rating_n, b.mass_kg, b.designation),
    )
    found = {}
    for series, by_diameter in catalogue.derived(shafts).items():
        carriages = [
            _listed(b, by_diameter[b.shaft_diameter_mm], catalogue)
            for b in ranked
            if b.shaft_diameter_mm in by_diameter
        ]
        for continuous in (True, False):
            for kind, flanged in (("any", (True, False)), ("flanged", (True,)), ("compact", (False,))):
                found[series, continuous, kind] = Carriages(
                    carriage
                    for carriage in carriages
                    if carriage.product.open == continuous and (carriage.product.kind == "flanged bushing") in flanged
                )
    return found


def series_of(sheet: BushingSheet, catalogue: Snapshot) -> str:
    series, known = sheet.shaft.series.strip().upper(), catalogue.derived(shafts)
    if series not in known:
        raise SheetError(FieldError("shaft.series", _("Give one of: %(choices)s.") % {"choices": ", ".join(known)}))
    return series


def named(sheet: BushingSheet, catalogue: Snapshot) -> Carriage | None:
    if sheet.bushing is None:
        return None
    by_diameter = catalogue.derived(shafts)[series_of(sheet, catalogue)]
    if not isinstance(sheet.bushing, str):
        carriage = _from_ratings(sheet, sheet.bushing, by_diameter)
        kind = "support rail" if sheet.shaft.support == "continuous" else "end support"
        return _on_support(carriage, support_for(catalogue, kind, carriage.size))
    bushing = catalogue.find(Bushing, sheet.bushing)
    if bushing is None:
        raise unknown_product("bushing", sheet.bushing, catalogue, Bushing)
    if bushing.open != (sheet.shaft.support == "continuous"):
        message = (
            _("This is an open bushing, for a shaft on a support rail. Choose that support, or a closed bushing.")
            if bushing.open
            else _("A closed bushing cannot run over a support rail. Choose end supports, or an open bushing.")
        )
        raise SheetError(FieldError("bushing", message))
    return _listed(bushing, _shaft(by_diameter, bushing.shaft_diameter_mm, "bushing"), catalogue)


def _shaft(by_diameter: dict[float, Shaft], diameter_mm: float, field: str) -> Shaft:
    if diameter_mm not in by_diameter:
        message = _("This shaft series has no diameter of %(diameter)s mm. Choose another series or size.")
        raise SheetError(FieldError(field, message % {"diameter": exact(diameter_mm)}))
    return by_diameter[diameter_mm]


def _from_ratings(sheet: BushingSheet, given: BushingRatings, by_diameter: dict[float, Shaft]) -> Carriage:
    field, continuous, shaft = "bushing.shaft_diameter_mm", sheet.shaft.support == "continuous", None
    if given.shaft_diameter_mm:
        shaft = _shaft(by_diameter, given.shaft_diameter_mm, field)
    elif not continuous:
        raise SheetError(FieldError(field, _("Give the shaft's diameter, so that its deflection can be worked out.")))
    # Only an open bushing runs over a support rail.
    is_open = continuous and "lift_off_ratio" not in given.model_fields_set
    return replace(
        from_ratings(given),
        lift_off_ratio=OPEN_LIFT_OFF_RATIO if is_open else given.lift_off_ratio,
        hardness_factor=hardness_factor(
            hardness_hrc=min(s.hardness_min_hrc for s in ([shaft] if shaft else by_diameter.values()))
        ),
        min_temperature_c=MIN_TEMPERATURE_C,
        max_temperature_c=MAX_TEMPERATURE_C,
        seal_friction_n=SEAL_FRICTION_N,
        size=given.shaft_diameter_mm or 0.0,
        rail_width_mm=given.shaft_diameter_mm,
        shaft=shaft,
    )


def _listed(bushing: Bushing, shaft: Shaft, catalogue: Snapshot) -> Carriage:
    # W is a housing's width and D1 a flange's diameter. On plain bushings both are of a groove, and smaller.
    across = (bushing.outer_diameter_mm, *(bushing.dimensions_mm.get(letter) for letter in ("W", "D1")))
    carriage = Carriage(
        designation=bushing.designation,
        dynamic_n=bushing.dynamic_rating_n,
        static_n=bushing.static_rating_n,
        lift_off_ratio=OPEN_LIFT_OFF_RATIO if bushing.open else 1.0,
        hardness_factor=hardness_factor(hardness_hrc=shaft.hardness_min_hrc),
        min_temperature_c=MIN_TEMPERATURE_C,
        max_temperature_c=MAX_TEMPERATURE_C,
        seal_friction_n=SEAL_FRICTION_N,
        size=bushing.shaft_diameter_mm,
        length_mm=bushing.length_mm,
        width_mm=max((mm for mm in across if isinstance(mm, int | float)), default=None),
        height_mm=bushing.outer_diameter_mm,
        rail_width_mm=bushing.shaft_diameter_mm,
        product=bushing,
        shaft=shaft,
    )
    support = rail_for(catalogue, bushing) if bushing.open else support_for(catalogue, "end support", carriage.size)
    return _on_support(carriage, support)


def _on_support(carriage: Carriage, support: ShaftSupport | None) -> Carriage:
    if support is None:
        return carriage
    sizes_mm = {letter: mm for letter, mm in support.dimensions_mm.items() if isinstance(mm, int | float)}
    # An end support is L thick and W wide. The foot of a support rail is S1 wide.
    width_mm = sizes_mm.get("W" if support.kind == "end support" else "S1")
    return replace(carriage, support=support, support_length_mm=sizes_mm.get("L", 0.0), support_width_mm=width_mm)
