"""The parts that go with a product, as far as the tables say."""

from collections.abc import Callable

from catalog.models import (
    BallNut,
    Block,
    Bushing,
    LockNut,
    OtherBushing,
    OtherNut,
    OtherShaft,
    OtherShaftSupport,
    Product,
    Rail,
    ScrewBearing,
    ScrewSupport,
    Seal,
    Shaft,
    ShaftSupport,
    SnrScrewSupport,
)
from catalog.snapshot import Snapshot
from catalog.text import fold, plain

Fit = Callable[..., bool]


def _thread(nut: LockNut) -> str:
    return f"M{plain(nut.thread_diameter_mm)}X{plain(nut.thread_pitch_mm)}"


def _supports(support: ShaftSupport, bushing: Bushing) -> bool:
    """A support rail needs an open bushing; end supports take the closed ones."""
    if support.matching_unit:
        return support.matching_unit == bushing.designation
    if bushing.kind == "supported-rail unit" and not support.series.startswith(bushing.series):
        return False
    return support.shaft_diameter_mm == bushing.shaft_diameter_mm and bushing.open == (support.kind != "end support")


def _carries(support: ShaftSupport, shaft: Shaft) -> bool:
    return support.shaft_diameter_mm == shaft.diameter_mm and support.kind != "shaft on support rail"


def _other_end(one: ScrewSupport, other: ScrewSupport) -> bool:
    same_housing = one.series[0] == other.series[0]  # BK with BF, FK with FF, EK with EF
    return same_housing and one.side != other.side and bool({*one.screw_diameters} & {*other.screw_diameters})


def _snr_other_end(one: SnrScrewSupport, other: SnrScrewSupport) -> bool:
    return one.series[0] == other.series[0] and one.side != other.side and one.screws == other.screws


# Each rule works both ways.
_FITS: dict[tuple[type[Product], type[Product]], Fit] = {
    (Block, Rail): lambda block, rail: block.rail_id == rail.pk,
    (BallNut, ScrewSupport): lambda nut, support: nut.nominal_diameter_mm in support.screw_diameters,
    (ScrewSupport, ScrewSupport): _other_end,
    (OtherNut, SnrScrewSupport): lambda nut, support: support.takes(nut.nominal_diameter_mm, nut.lead_mm),
    (SnrScrewSupport, SnrScrewSupport): _snr_other_end,
    (ScrewSupport, LockNut): lambda support, nut: fold(support.lock_nut_thread) == _thread(nut),
    (ScrewBearing, ScrewBearing): lambda one, other: (
        one.bearing == other.designation or other.bearing == one.designation
    ),
    (ScrewBearing, LockNut): lambda bearing, nut: bearing.bore_mm == nut.thread_diameter_mm,
    (Bushing, Shaft): lambda bushing, shaft: bushing.shaft_diameter_mm == shaft.diameter_mm,
    (ShaftSupport, Bushing): _supports,
    (ShaftSupport, Shaft): _carries,
    (OtherBushing, OtherShaft): lambda bushing, shaft: (
        (bushing.maker, bushing.shaft_diameter_mm) == (shaft.maker, shaft.diameter_mm)
    ),
    (OtherShaftSupport, OtherShaft): lambda support, shaft: (
        (support.maker, support.matching_shaft) == (shaft.maker, shaft.designation)
    ),
    (OtherShaftSupport, OtherBushing): lambda support, unit: (
        support.maker == unit.maker and support.matching_unit in unit.names()
    ),
    (Seal, Shaft): lambda seal, shaft: seal.shaft_diameter_mm == shaft.diameter_mm,
    (Seal, Bushing): lambda seal, bushing: (
        not bushing.open
        and (seal.shaft_diameter_mm, seal.outer_diameter_mm) == (bushing.shaft_diameter_mm, bushing.outer_diameter_mm)
    ),
}


def companions(product: Product, snapshot: Snapshot) -> list[Product]:
    """Return the products on sale that are used together with this one."""
    found: list[Product] = []
    for (first, second), fits in _FITS.items():
        if isinstance(product, first):
            found += [other for other in snapshot.active(second) if fits(product, other)]
        elif isinstance(product, second):
            found += [other for other in snapshot.active(first) if fits(other, product)]
    return found
