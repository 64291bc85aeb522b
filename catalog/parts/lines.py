"""What a line of a parts list says."""

from dataclasses import dataclass

from django.db.models import TextChoices
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog.codes import Code
from catalog.models import Product
from common.formats import exact


class PartKind(TextChoices):
    BLOCK = "block", gettext_lazy("Rail block")
    RAIL = "rail", gettext_lazy("Rail")
    RAIL_WITH_BLOCKS = "rail_with_blocks", gettext_lazy("Rail with blocks")
    BALL_NUT = "ball_nut", gettext_lazy("Ball nut")
    BALL_SCREW = "ball_screw", gettext_lazy("Ball screw")
    SCREW_SUPPORT = "screw_support", gettext_lazy("Screw support")
    BUSHING = "bushing", gettext_lazy("Ball bushing")
    FLANGED_BUSHING = "flanged_bushing", gettext_lazy("Flanged bushing")
    HOUSED_BUSHING = "housed_bushing", gettext_lazy("Bushing in a housing")
    SHAFT = "shaft", gettext_lazy("Shaft")
    SHAFT_SUPPORT = "shaft_support", gettext_lazy("Shaft support")
    SUPPORTED_RAIL = "supported_rail", gettext_lazy("Shaft on a support rail")
    TRAPEZOIDAL_SCREW = "trapezoidal_screw", pgettext_lazy("kind of part", "Trapezoidal screw")
    TRAPEZOIDAL_NUT = "trapezoidal_nut", pgettext_lazy("kind of part", "Trapezoidal nut")
    BELT = "belt", pgettext_lazy("kind of part", "Toothed belt")


GUIDES = {PartKind.BLOCK, PartKind.RAIL, PartKind.RAIL_WITH_BLOCKS}
BALL_SCREWS = {PartKind.BALL_NUT, PartKind.BALL_SCREW}
TRAPEZOIDAL = {PartKind.TRAPEZOIDAL_NUT, PartKind.TRAPEZOIDAL_SCREW}
BUSHINGS = {PartKind.BUSHING, PartKind.FLANGED_BUSHING, PartKind.HOUSED_BUSHING}
CUT_TO_LENGTH = {
    PartKind.RAIL,
    PartKind.RAIL_WITH_BLOCKS,
    PartKind.BALL_SCREW,
    PartKind.SHAFT,
    PartKind.SUPPORTED_RAIL,
    PartKind.TRAPEZOIDAL_SCREW,
    PartKind.BELT,
}


@dataclass(frozen=True)
class PartLine:
    """None is what the line does not state, or what was not understood."""

    kind: PartKind | None = None
    size: float | None = None  # a rail's nominal size, a diameter, a bore, or a belt's width
    lead_mm: float | None = None
    length_mm: float | None = None
    quantity: int | None = None  # of rails, where they come with blocks
    blocks_per_rail: int | None = None
    name: str = ""  # the maker's designation, without length and options
    like: str = ""  # the name of a product with the same dimensions
    series: str = ""  # the NBS series of the same form, best first; none where NBS has no such form
    product: Product | None = None  # where the catalogue has the name
    code: Code | None = None  # where the line is an NBS order code
    precision: str = ""
    options: frozenset[str] = frozenset()  # keys of `words.OPTIONS`
    doubts: tuple[str, ...] = ()  # sentences on what was left unread

    @property
    def summary(self) -> str:
        """What was understood, in words."""
        if self.kind is None:
            return ""
        figures = [
            (self.size, _("width %(value)s mm") if self.kind == PartKind.BELT else _("size %(value)s")),
            (self.lead_mm, _("lead %(value)s mm")),
            (self.length_mm, _("length %(value)s mm")),
            (self.blocks_per_rail, _("blocks on each rail: %(value)s")),
        ]
        return ", ".join([str(self.kind.label), *(text % {"value": exact(value)} for value, text in figures if value)])
