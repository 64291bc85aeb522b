"""Order codes: `str(code)` writes one, `code.explain()` spells it out, and `read` gets it back from any spelling."""

from dataclasses import dataclass

from catalog.codes.base import Code
from catalog.codes.rails import BlockCode, RailCode, RailSystemCode
from catalog.codes.screws import NutCode, ScrewCode, ScrewSystemCode
from catalog.codes.shafts import BushingCode, ShaftCode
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
)


@dataclass(frozen=True)
class Reading:
    """A screw alone has several products: the nuts that run on it."""

    code: Code
    products: list[Product]
    objections: list[str]


def read(text: str, snapshot: Snapshot) -> Reading | None:
    """Spaces carry no meaning, so the catalogue decides where one part ends and the next begins."""
    folded = fold(text)
    for kind in _KINDS:
        found = [(code, product) for product in snapshot.all(kind.table) if (code := kind.read(folded, product))]
        if found:
            code = found[0][0]
            products = [product for other, product in found if other == code]
            return Reading(code, products, min((code.objections(product) for product in products), key=len))
    return None
