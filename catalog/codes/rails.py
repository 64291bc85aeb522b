"""Order codes of rail systems (NBS general technical catalogue, chapter 1, §14)."""

from dataclasses import dataclass
from typing import Self

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from catalog.codes.base import LENGTH, Code, after, length_meaning, length_word, preload_class, series_meaning
from catalog.models import Block, Rail
from catalog.precision import RAIL_PRECISION

_PRELOAD = "(?P<preload>P[NO0-3])"
_PRECISION = f"(?P<precision>{'|'.join(RAIL_PRECISION)})"


@dataclass(frozen=True)
class RailSystemCode(Code):
    """One rail with its blocks: SNA 25 2 P0 N L1120."""

    table = Block

    series: str
    size: int
    blocks: int
    preload: str
    precision: str
    length_mm: float

    def words(self) -> list[str]:
        length = f"L{length_word(self.length_mm)}"
        return [self.series, str(self.size), str(self.blocks), self.preload, self.precision, length]

    def meanings(self) -> list[str]:
        blocks = ngettext("%(count)d block on the rail", "%(count)d blocks on the rail", self.blocks)
        return [
            series_meaning(self.series),
            _size(self.size),
            blocks % {"count": self.blocks},
            _preload(self.preload),
            _precision(self.precision),
            length_meaning(self.length_mm),
        ]

    @classmethod
    def start(cls, product: Block) -> str:
        return f"{product.series}{product.size}"

    @classmethod
    def read(cls, folded: str, product: Block) -> Self | None:
        pattern = f"(?P<blocks>[1-9][0-9]?){_PRELOAD}{_PRECISION}L?{LENGTH}"
        if not (m := after([f"{product.series}{product.size}"], pattern, folded)):
            return None
        preload = preload_class(m["preload"])
        return cls(product.series, product.size, int(m["blocks"]), preload, m["precision"], float(m["length"]))

    def objections(self, product: Block) -> list[str]:
        if self.blocks * product.length_mm > self.length_mm:
            return [_("The blocks do not fit on a rail of this length.")]
        return _jointed(self.length_mm, product.rail)


@dataclass(frozen=True)
class BlockCode(Code):
    """A block alone: SNA 25 N P0."""

    table = Block

    series: str
    size: int
    precision: str
    preload: str

    def words(self) -> list[str]:
        return [self.series, str(self.size), self.precision, self.preload]

    def meanings(self) -> list[str]:
        return [series_meaning(self.series), _size(self.size), _precision(self.precision), _preload(self.preload)]

    @classmethod
    def start(cls, product: Block) -> str:
        return f"{product.series}{product.size}"

    @classmethod
    def read(cls, folded: str, product: Block) -> Self | None:
        m = after([f"{product.series}{product.size}"], _PRECISION + _PRELOAD, folded)
        return cls(product.series, product.size, m["precision"], preload_class(m["preload"])) if m else None


@dataclass(frozen=True)
class RailCode(Code):
    """A rail alone: R25 L 1120 N."""

    table = Rail

    size: int
    length_mm: float
    precision: str

    def words(self) -> list[str]:
        return [f"R{self.size}", f"L {length_word(self.length_mm)}", self.precision]

    def meanings(self) -> list[str]:
        rail = _("rail of size %(size)d") % {"size": self.size}
        return [rail, length_meaning(self.length_mm), _precision(self.precision)]

    @classmethod
    def start(cls, product: Rail) -> str:
        return f"R{product.size}"

    @classmethod
    def read(cls, folded: str, product: Rail) -> Self | None:
        m = after([f"R{product.size}"], f"L{LENGTH}{_PRECISION}", folded)
        return cls(product.size, float(m["length"]), m["precision"]) if m else None

    def objections(self, product: Rail) -> list[str]:
        return _jointed(self.length_mm, product)


def _jointed(length_mm: float, rail: Rail) -> list[str]:
    return [_("A rail of this length comes in jointed pieces.")] if length_mm > rail.max_length_mm else []


def _size(size: int) -> str:
    return _("size %(size)d") % {"size": size}


def _preload(name: str) -> str:
    return {
        "PN": _("with clearance"),
        "P0": _("no preload"),
        "P1": _("light preload"),
        "P2": _("medium preload"),
        "P3": _("heavy preload"),
    }[name]


def _precision(name: str) -> str:
    return _("precision class %(name)s") % {"name": name}
