"""Order codes of ball bushings and support rails. The tables give none for shafts."""

import re
from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from catalog.codes.base import LENGTH, Code, after, length_meaning, length_word, series_meaning
from catalog.models import Bushing, Shaft, ShaftSupport
from catalog.text import fold
from common.formats import exact

OIL_HOLE = "AS"


@dataclass(frozen=True)
class BushingCode(Code):
    """KB 20, or KB 20 PP with seals; SC 20 UU AS has an oil hole too."""

    table = Bushing

    series: str
    size: str
    diameter_mm: float
    seal_suffix: str
    oil_hole: bool = False

    @classmethod
    def of(cls, bushing: Bushing, *, sealed: bool = True, oil_hole: bool = False) -> Self:
        """Return the code of a bushing with these options."""
        series, _space, size = bushing.order_code.partition(" ")
        return cls(series, size, bushing.shaft_diameter_mm, bushing.seal_suffix if sealed else "", oil_hole)

    def words(self) -> list[str]:
        return list(filter(None, [self.series, self.size, self.seal_suffix, OIL_HOLE * self.oil_hole]))

    def meanings(self) -> list[str]:
        size = _("for a shaft of %(diameter)s mm") % {"diameter": exact(self.diameter_mm)}
        parts = [(self.series, series_meaning(self.series)), (self.size, size), (self.seal_suffix, _("with seals"))]
        parts.append((OIL_HOLE * self.oil_hole, _("with an oil hole")))
        return [meaning for word, meaning in parts if word]

    @classmethod
    def start(cls, product: Bushing) -> str:
        return str(product.order_code) if product.designation.startswith(product.order_code) else ""

    @classmethod
    def read(cls, folded: str, product: Bushing) -> Self | None:
        stems, seals = (product.order_code, product.designation), fold(product.seal_suffix)
        if not (m := after(stems, f"(?P<seals>{re.escape(seals)})?(?P<oil>{OIL_HOLE})?", folded)):
            return None
        return cls.of(product, sealed=bool(m["seals"]), oil_hole=bool(m["oil"]))

    def objections(self, product: Bushing) -> list[str]:
        found = []
        if self.oil_hole and not takes_oil_hole(product):
            found.append(_("Only housed and supported-rail units are made with an oil hole."))
        if not self.seal_suffix and always_sealed(product):
            found.append(_("This unit is listed only with seals."))
        return found


def takes_oil_hole(bushing: Bushing) -> bool:
    """Return whether the bushing can be ordered with an oil hole."""
    return bushing.kind.endswith("unit")


def always_sealed(bushing: Bushing) -> bool:
    """Return whether the bushing is made only with seals."""
    return bushing.kind == "supported-rail unit"


@dataclass(frozen=True)
class ShaftCode(Code):
    """SGB 20 L1200. The L, as on rails, is ours."""

    table = Shaft

    designation: str
    length_mm: float

    def words(self) -> list[str]:
        return [self.designation, f"L{length_word(self.length_mm)}"]

    def meanings(self) -> list[str]:
        return [_("shaft series and diameter"), length_meaning(self.length_mm)]

    @classmethod
    def start(cls, product: Shaft) -> str:
        return str(product.designation)

    @classmethod
    def read(cls, folded: str, product: Shaft) -> Self | None:
        m = after([product.designation], f"L{LENGTH}", folded)
        return cls(product.designation, float(m["length"])) if m else None


@dataclass(frozen=True)
class SupportRailCode(Code):
    """TBR 16L 1000 is the rail alone, TBR 16S 1000 the rail with its shaft (chapter 3; chapter 2, §4)."""

    table = ShaftSupport

    designation: str
    with_shaft: bool
    length_mm: float

    @classmethod
    def of(cls, support: ShaftSupport, length_mm: float) -> Self:
        """Return the code of a support rail of this length."""
        return cls(support.designation, support.kind == "shaft on support rail", length_mm)

    def words(self) -> list[str]:
        return [self.designation, length_word(self.length_mm)]

    def meanings(self) -> list[str]:
        what = _("shaft on support rail") if self.with_shaft else _("support rail")
        return [what, length_meaning(self.length_mm)]

    @classmethod
    def start(cls, product: ShaftSupport) -> str:
        return str(product.designation)

    @classmethod
    def read(cls, folded: str, product: ShaftSupport) -> Self | None:
        m = product.kind != "end support" and after([product.designation], f"L?{LENGTH}", folded)
        return cls.of(product, float(m["length"])) if m else None

    def objections(self, product: ShaftSupport) -> list[str]:
        if product.max_length_mm and self.length_mm > product.max_length_mm:
            return [_("One piece is at most %(longest)s mm long.") % {"longest": exact(product.max_length_mm)}]
        return []
