"""The shafts and supports that a sheet asks for. Another maker's tables are read only when it names them."""

from django.utils.translation import gettext as _

from calculator.sizing.bushing.sheet import BushingSheet
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import unknown_product
from catalog.models import Bushing, OtherShaft, OtherShaftSupport, Shaft, ShaftSupport
from catalog.snapshot import Snapshot
from common.formats import exact

AnyShaft = Shaft | OtherShaft
AnySupport = ShaftSupport | OtherShaftSupport
Series = dict[float, AnyShaft]  # by diameter
WITH_SHAFT = "shaft on support rail"


def our_series(catalogue: Snapshot) -> dict[str, Series]:
    """Return NBS's shafts by series."""
    found: dict[str, Series] = {}
    for shaft in catalogue.active(Shaft):
        found.setdefault(shaft.series.upper(), {}).setdefault(shaft.diameter_mm, shaft)
    return found


def every_series(catalogue: Snapshot) -> dict[str, Series]:
    """Return all makers' shafts by series. Where two use one name, the later one has its maker in front."""
    found = dict(catalogue.derived(our_series))
    holders = dict.fromkeys(found, "NBS")
    for shaft in catalogue.active(OtherShaft):
        name = shaft.series.upper()
        if holders.setdefault(name, shaft.maker) != shaft.maker:
            name = f"{shaft.maker.upper()} {name}"
        found.setdefault(name, {}).setdefault(shaft.diameter_mm, shaft)
    return found


def series_of(name: str, catalogue: Snapshot) -> Series:
    """Return the shafts of a series, or raise an error that lists the series."""
    name = name.strip().upper()
    if series := catalogue.derived(our_series).get(name) or catalogue.derived(every_series).get(name):
        return series
    choices = ", ".join(catalogue.derived(every_series))
    raise SheetError(FieldError("shaft.series", _("Give one of: %(choices)s.") % {"choices": choices}))


def shaft_of(series: Series, diameter_mm: float, field: str) -> AnyShaft:
    """Return the shaft of a diameter, or raise an error at `field`."""
    if diameter_mm not in series:
        message = _("This shaft series has no diameter of %(diameter)s mm. Choose another series or size.")
        raise SheetError(FieldError(field, message % {"diameter": exact(diameter_mm)}))
    return series[diameter_mm]


def support_for(catalogue: Snapshot, kind: str, diameter_mm: float, series: str = "") -> ShaftSupport | None:
    """Return NBS's first support of a kind, diameter and series, if there is one."""
    fitting = [
        row for row in catalogue.active(ShaftSupport) if (row.kind, row.shaft_diameter_mm) == (kind, diameter_mm)
    ]
    return next((row for row in fitting if row.series.startswith(series)), None)


def rail_for(catalogue: Snapshot, bushing: Bushing) -> ShaftSupport | None:
    """Return NBS's support rail for an open bushing, if there is one."""
    return support_for(catalogue, "support rail", bushing.shaft_diameter_mm, rail_series(bushing))


def rail_series(bushing: Bushing) -> str:
    """Return the series of rail that a unit is made for; "" if any will do."""
    return str(bushing.series) if bushing.kind == "supported-rail unit" else ""


def is_rail(support: AnySupport) -> bool:
    """Return whether the support runs along the whole shaft."""
    return not support.kind.endswith("end support")


def named_support(sheet: BushingSheet, catalogue: Snapshot) -> AnySupport | None:
    """Return the support that the sheet names, if any."""
    field, text = "shaft.support_part", sheet.shaft.support_part
    if not text:
        return None
    support = catalogue.named(text, ShaftSupport) or catalogue.named(text, OtherShaftSupport)
    if support is None:
        raise unknown_product(field, text, catalogue, ShaftSupport, OtherShaftSupport)
    if is_rail(support) != (sheet.shaft.support == "continuous"):
        message = _("%(name)s is of the kind “%(kind)s”. Choose that kind of support, or another part.")
        raise SheetError(FieldError(field, message % {"name": support.name, "kind": support.get_kind_display()}))
    shaft_of(series_of(sheet.shaft.series, catalogue), support.shaft_diameter_mm, field)
    return support
