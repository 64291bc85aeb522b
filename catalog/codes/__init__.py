"""Order codes: `str(code)` writes one, `code.explain()` spells it out, and `read` gets it back from any spelling."""

from dataclasses import dataclass

from catalog.codes.base import Code
from catalog.codes.rails import BlockCode, RailCode, RailSystemCode
from catalog.codes.screws import NutCode, ScrewCode, ScrewSystemCode
from catalog.codes.shafts import BushingCode, ShaftCode, SupportRailCode
from catalog.codes.slides import ActuatorCode, SlideCode
from catalog.codes.splines import RotaryBushingCode, SplineCode
from catalog.models import Product
from catalog.snapshot import Snapshot
from catalog.text import fold

__all__ = [
    "ActuatorCode",
    "BlockCode",
    "BushingCode",
    "Code",
    "NutCode",
    "RailCode",
    "RailSystemCode",
    "Reading",
    "RotaryBushingCode",
    "ScrewCode",
    "ScrewSystemCode",
    "ShaftCode",
    "SlideCode",
    "SplineCode",
    "SupportRailCode",
    "read",
]

_KINDS: tuple[type[Code], ...] = (
    RailSystemCode,
    BlockCode,
    RailCode,
    ScrewSystemCode,
    NutCode,
    ScrewCode,
    BushingCode,
    ShaftCode,
    SplineCode,
    RotaryBushingCode,
    SlideCode,
    ActuatorCode,
    SupportRailCode,
)


@dataclass(frozen=True)
class ParsedCode:
    """A screw alone has several products: the nuts that run on it."""

    code: Code
    products: list[Product]
    objections: list[str]


def read(text: str, snapshot: Snapshot) -> ParsedCode | None:
    """Return the order code that a text is, or None. Spaces are ignored: the catalogue decides where a part ends."""
    folded = fold(text)
    for kind, by_start in snapshot.derived(_by_start):
        likely = (product for start, products in by_start.items() if folded.startswith(start) for product in products)
        found = [(code, product) for product in likely if (code := kind.read(folded, product))]
        if found:
            code = found[0][0]
            products = [product for other, product in found if other == code]
            return ParsedCode(code, products, min((code.objections(product) for product in products), key=len))
    return None


def _by_start(snapshot: Snapshot) -> list[tuple[type[Code], dict[str, list[Product]]]]:
    found = []
    for kind in _KINDS:
        by_start: dict[str, list[Product]] = {}
        for product in snapshot.all(kind.table):
            by_start.setdefault(fold(kind.start(product)), []).append(product)
        found.append((kind, by_start))
    return found
