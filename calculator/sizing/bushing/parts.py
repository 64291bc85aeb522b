"""A bushing guide's parts list. Another maker's parts stand in it under their own names."""

from collections.abc import Iterator
from math import ceil

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.bushing import shafts
from calculator.sizing.bushing.shafts import AnySupport
from calculator.sizing.bushing.sheet import BushingOrder, BushingSheet
from calculator.sizing.core.notices import OPTION_NOT_LISTED, WarningType
from calculator.sizing.guide.carriages import Carriage
from calculator.sizing.result import Notice, Part
from catalog.codes import BushingCode, ShaftCode, SupportRailCode
from catalog.codes.shafts import always_sealed, takes_oil_hole
from catalog.makers import full_name
from catalog.models import Bushing, Product, ShaftSupport
from catalog.snapshot import Snapshot
from common.formats import exact

_OIL_HOLE_AS_STANDARD = "SCW"
MOUNTED_SHAFT = WarningType("mounted_shaft", gettext_noop("Mounted shaft"))


def code_of(asked: BushingOrder, bushing: Bushing) -> BushingCode:
    """Return the order code, with the options that the bushing can have."""
    oil_hole = asked.oil_hole and takes_oil_hole(bushing) and bushing.series != _OIL_HOLE_AS_STANDARD
    return BushingCode.of(bushing, sealed=asked.seals or always_sealed(bushing), oil_hole=oil_hole)


def support_of(asked: BushingOrder, carriage: Carriage, catalogue: Snapshot) -> AnySupport | None:
    """Return the support: the rail with its shaft in place of the rail alone, where that is asked for and listed."""
    rail: AnySupport | None = carriage.support
    if asked.shaft_mounted and isinstance(rail, ShaftSupport) and rail.kind == "support rail":
        series = rail.series.partition("-")[0]
        return shafts.support_for(catalogue, shafts.WITH_SHAFT, rail.shaft_diameter_mm, series) or rail
    return rail


def parts(
    sheet: BushingSheet, asked: BushingOrder, carriage: Carriage, support: AnySupport | None, length_mm: float | None
) -> Iterator[Part]:
    """Yield the bushings, shafts and supports to order."""
    bushing, shaft, count = carriage.product, carriage.shaft, sheet.layout.rails
    if bushing:
        is_ours = isinstance(bushing, Bushing)
        code = str(code_of(asked, bushing)) if is_ours else bushing.designation + bushing.order_suffix
        has_hole = is_ours and bushing.series == _OIL_HOLE_AS_STANDARD
        words = _("Ball bushing, with an oil hole as standard") if has_hole else _("Ball bushing")
        yield _part(words, code, count * sheet.layout.blocks_per_rail, bushing)
    with_shaft = support is not None and support.kind == shafts.WITH_SHAFT
    if shaft and length_mm and not with_shaft:
        if shaft.maker == "NBS":
            yield _part(_("Shaft"), str(ShaftCode(shaft.designation, length_mm)), count, shaft)
        else:
            yield _part(_("Shaft, %(length)s mm long") % {"length": exact(length_mm)}, shaft.designation, count, shaft)
    if support and not shafts.is_rail(support):
        yield _part(_("End support"), support.designation, 2 * count, support)
    elif support and length_mm:
        words = (
            _("Shaft on its support rail, %(length)s mm long") if with_shaft else _("Support rail, %(length)s mm long")
        )
        if isinstance(support, ShaftSupport):
            code = str(SupportRailCode.of(support, length_mm))
            yield _part(words % {"length": exact(length_mm)}, code, count, support)
        else:
            piece_mm = piece_length_mm(support) or length_mm
            yield _part(
                words % {"length": exact(piece_mm)}, support.designation, count * ceil(length_mm / piece_mm), support
            )


def piece_length_mm(support: AnySupport) -> float | None:
    """Return the length of one piece of a rail that is laid end to end, as Nippon Bearing's are."""
    is_piece = support.maker == "NB" and support.kind == "support rail"
    return support.max_length_mm if is_piece else None


def _part(description: str, code: str, quantity: int, product: Product) -> Part:
    maker = "" if product.maker == "NBS" else f" ({full_name(product.maker)})"
    return Part(
        description=description + maker,
        order_code=code,
        quantity=quantity,
        family=product.family,
        designation=product.name,
        note=product.note_text,
        note_is_aside=product.note_is_aside(),
    )


def warnings(asked: BushingOrder, carriage: Carriage, support: AnySupport | None) -> Iterator[Notice]:
    """Yield a warning for options that cannot be ordered as asked."""
    bushing, missing = carriage.product, []
    if not isinstance(bushing, Bushing):
        if asked.oil_hole or not asked.seals or asked.clearance == "reduced":
            missing.append(_("Seals, oil hole and clearance are options of NBS's bushings, and were not used."))
    else:
        missing += BushingCode.of(bushing, sealed=asked.seals, oil_hole=asked.oil_hole).objections(bushing)
    if asked.shaft_mounted and not (support and support.kind == shafts.WITH_SHAFT):
        missing.append(_("Only NBS's support rails can be ordered with the shaft mounted."))
    elif isinstance(support, ShaftSupport) and support.kind == shafts.WITH_SHAFT and carriage.shaft:
        message = _("NBS does not print which shaft comes on the rail. Name %(shaft)s in the order, as it was sized.")
        yield MOUNTED_SHAFT(message, shaft=carriage.shaft.designation)
    if missing:
        yield OPTION_NOT_LISTED(" ".join(missing))
