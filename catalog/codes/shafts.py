"""Order codes of ball bushings. The tables give none for shafts, which go by designation and length."""

from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _

from catalog.codes.base import LENGTH, Code, after, length_meaning, length_word, series_meaning
from catalog.models import Bushing, Shaft
from catalog.text import fold
from common.formats import exact


@dataclass(frozen=True)
class BushingCode(Code):
    """KB 20, or KB 20 PP with seals."""

    table = Bushing

    series: str
    size: str
    diameter_mm: float
    seal_suffix: str

    @classmethod
    def of(cls, bushing: Bushing, *, sealed: bool = True) -> Self:
        series, _space, size = bushing.order_code.partition(" ")
        return cls(series, size, bushing.shaft_diameter_mm, bushing.seal_suffix if sealed else "")

    def words(self) -> list[str]:
        return list(filter(None, [self.series, self.size, self.seal_suffix]))

    def meanings(self) -> list[str]:
        size = _("for a shaft of %(diameter)s mm") % {"diameter": exact(self.diameter_mm)}
        parts = [(self.series, series_meaning(self.series)), (self.size, size), (self.seal_suffix, _("with seals"))]
        return [meaning for word, meaning in parts if word]

    @classmethod
    def read(cls, folded: str, product: Bushing) -> Self | None:
        if folded == fold(product.order_code):
            return cls.of(product, sealed=False)
        sealed = (fold(stem + product.seal_suffix) for stem in (product.order_code, product.designation))
        return cls.of(product) if folded in sealed else None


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
    def read(cls, folded: str, product: Shaft) -> Self | None:
        m = after([product.designation], f"L{LENGTH}", folded)
        return cls(product.designation, float(m["length"])) if m else None
