"""Order codes of Nippon Bearing's ball splines and rotary bushings. Their parts are joined by hyphens."""

from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog.codes.base import Code, after, length_word
from catalog.models import RotaryBushing, Spline
from common.formats import exact

# Folding drops the hyphens, so a length is told from the figure before it by having at least two digits.
_LENGTH = r"(?P<length>[1-9][0-9]{1,6})"


@dataclass(frozen=True)
class SplineCode(Code):
    """SSPF25-2-T1-436-P. The standard preload and the high grade are left out."""

    table = Spline

    designation: str
    nuts: int
    preload: str
    length_mm: float
    precision: str
    machined: bool = False  # to the customer's drawing

    def __str__(self) -> str:
        return "-".join(self.words()).replace("-/", "/")

    def _parts(self) -> list[tuple[str, str]]:
        nuts = ngettext("%(count)s nut", "%(count)s nuts", self.nuts) % {"count": self.nuts}
        parts = [
            (self.designation, _("series and size")),
            (str(self.nuts), nuts),
            (self.preload, _("light preload") if self.preload == "T1" else _("medium preload")),
            (length_word(self.length_mm), _shaft_meaning(self.length_mm)),
            (self.precision, _("precision grade")),
            ("/CU" * self.machined, _("shaft machined to a drawing")),
        ]
        return [part for part in parts if part[0] not in ("standard", "high", "")]

    def words(self) -> list[str]:
        return [word for word, _meaning in self._parts()]

    def meanings(self) -> list[str]:
        return [meaning for _word, meaning in self._parts()]

    @classmethod
    def read(cls, folded: str, product: Spline) -> Self | None:
        pattern = f"(?P<nuts>[1-9])(?P<preload>T[12])?{_LENGTH}(?P<grade>P)?(?P<machined>/CU)?"
        if not (m := after([product.designation], pattern, folded)):
            return None
        preload, precision = m["preload"] or "standard", m["grade"] or "high"
        return cls(product.designation, int(m["nuts"]), preload, float(m["length"]), precision, bool(m["machined"]))

    def objections(self, product: Spline) -> list[str]:
        found = [
            _("%(name)s is not made in the class %(class)s.") % {"name": product.designation, "class": name}
            for name in product.lacks(preload=self.preload, precision=self.precision)
        ]
        if self.length_mm > product.max_shaft_length_mm:
            message = _("The longest shaft listed is %(longest)s mm. Ask the technical office.")
            found.append(message % {"longest": exact(product.max_shaft_length_mm)})
        return found


@dataclass(frozen=True)
class RotaryBushingCode(Code):
    """FRA30-300, for one that comes with its shaft. The others go by their designation."""

    table = RotaryBushing

    designation: str
    length_mm: float | None

    @classmethod
    def of(cls, bushing: RotaryBushing, length_mm: float) -> Self:
        """Return the code of a rotary bushing. The length counts only if it comes with its shaft."""
        return cls(bushing.designation, length_mm if bushing.comes_with_shaft else None)

    def __str__(self) -> str:
        return "-".join(self.words())

    def words(self) -> list[str]:
        return [self.designation, *([length_word(self.length_mm)] if self.length_mm else [])]

    def meanings(self) -> list[str]:
        return [_("series and size"), *([_shaft_meaning(self.length_mm)] if self.length_mm else [])]

    @classmethod
    def read(cls, folded: str, product: RotaryBushing) -> Self | None:
        m = product.comes_with_shaft and after([product.designation], _LENGTH, folded)
        return cls(product.designation, float(m["length"])) if m else None


def _shaft_meaning(length_mm: float) -> str:
    return _("shaft %(length)s mm long") % {"length": exact(length_mm)}
