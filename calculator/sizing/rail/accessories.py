"""Caps, cover strip, scrapers and oil tanks (NBS §16). NBS prints no quantities: they are ours."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import OPTION_NOT_LISTED, WarningType, assumption
from calculator.sizing.guide.result import RailCut
from calculator.sizing.rail.sheet import RailOrder, RailSheet
from calculator.sizing.result import Notice, Part
from catalog.models import Rail
from common.formats import exact

LONGEST_STRIP_MM = 50_000
SCRAPER_THICKNESS = WarningType("scraper_thickness", gettext_noop("Scraper thickness"))


def parts(sheet: RailSheet, asked: RailOrder, rail: Rail, cut: RailCut) -> Iterator[Part]:
    """Yield the accessories to order."""

    def part(code: str, quantity: int, description: str) -> Part:
        return Part(
            description=description,
            order_code=code,
            quantity=quantity,
            family=rail.family,
            designation=rail.designation,
        )

    rails = sheet.layout.rails
    blocks = rails * sheet.layout.blocks_per_rail
    if asked.cover_strip and rail.cover_strip:
        yield part(
            rail.cover_strip, rails, _("Steel cover strip, %(length)s mm long") % {"length": exact(cut.length_mm)}
        )
        yield part(f"CFS {rail.size}", rails, _("Side cover set for the strip"))
        if asked.strip_handle:
            yield part(f"HANDLE {rail.size}", 1, _("Handle for the cover strip"))
    elif asked.hole_caps and rail.hole_cap:
        yield part(rail.hole_cap, rails * cut.holes, _("Hole cap, %(count)s for each rail") % {"count": cut.holes})
    if asked.scrapers and rail.metal_scraper:
        yield part(rail.metal_scraper, 2 * blocks, _("Metal scraper, one for each end of a block"))
    if asked.oil_tank and rail.oil_tank:
        yield part(rail.oil_tank, blocks, _("Oil tank, one for each block"))


def warnings(asked: RailOrder, rail: Rail, cut: RailCut) -> Iterator[Notice]:
    """Yield a warning for an accessory that NBS does not list or describe."""
    wanted = [
        (asked.hole_caps, "hole_cap"),
        (asked.cover_strip, "cover_strip"),
        (asked.scrapers, "metal_scraper"),
        (asked.oil_tank, "oil_tank"),
    ]
    columns = rail.columns()
    if missing := [
        str(columns[name].verbose_name) for is_asked, name in wanted if is_asked and not getattr(rail, name)
    ]:
        message = _("NBS lists none for size %(size)s, so the parts list lacks: %(names)s. Ask the technical office.")
        yield OPTION_NOT_LISTED(message, size=rail.size, names=", ".join(missing))
    if asked.cover_strip and rail.cover_strip and cut.length_mm > LONGEST_STRIP_MM:
        yield OPTION_NOT_LISTED(_("A cover strip is at most 50 m long. Ask the technical office."))
    if asked.scrapers and rail.metal_scraper:
        message = _(
            "NBS does not print a scraper's thickness, so the lengths here leave it out. Ask the technical office "
            "for it, which grease nipple suits it, and whether its code is for one or for a pair."
        )
        yield SCRAPER_THICKNESS(message)


def assumptions(asked: RailOrder, rail: Rail) -> Iterator[Notice]:
    """Yield what is assumed for the accessories."""
    if asked.hole_caps and asked.cover_strip and rail.cover_strip:
        yield assumption("no_caps", _("No hole caps go under a cover strip, so none are listed."))
    if asked.oil_tank and rail.oil_tank_length_mm:
        message = _(
            "NBS does not print how much an oil tank lengthens a block. Its whole length, %(length)s mm, is added to "
            "each block, with all tanks facing the same way."
        )
        yield assumption("oil_tank", message, length=exact(rail.oil_tank_length_mm))
