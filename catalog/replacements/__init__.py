"""The NBS products that could take the place of another maker's."""

from collections.abc import Callable
from typing import Any

from catalog import measuring, models
from catalog.replacements import blocks, bushings, screws, shafts
from catalog.replacements.pairs import FigurePair, Replacement
from catalog.snapshot import Snapshot

__all__ = ["FigurePair", "Replacement", "nearest", "replacements"]

_FINDERS: dict[type[models.Product], Callable[[Any, Snapshot], list[Replacement]]] = {
    models.OtherBlock: blocks.blocks,
    models.MakersBlock: blocks.blocks,
    models.OtherBushing: bushings.bushings,
    models.OtherShaft: shafts.shafts,
    models.OtherShaftSupport: shafts.supports,
    models.OtherNut: screws.nuts,
    models.SnrScrewSupport: screws.supports,
}


def replacements(product: models.Product, snapshot: Snapshot) -> list[Replacement]:
    """Best first. Empty when nothing fits, and for NBS's own products."""
    finder = _FINDERS.get(type(product))
    return sorted(finder(product, snapshot), key=_rank) if finder else []


def nearest(product: models.Product, snapshot: Snapshot) -> list[Replacement]:
    """For a part that nothing replaces: the NBS product of its kind that is nearest in size, if there is one."""
    ours: Any = measuring.nearest_to(product, snapshot)
    if ours is None:
        return []
    if isinstance(product, models.BlockFigures):
        return [blocks.beside(product, ours)]
    if isinstance(product, models.OtherBushing):
        return [bushings.beside(product, ours, snapshot)]
    if isinstance(product, models.OtherShaft):
        return [shafts.shaft_beside(product, ours)]
    return [shafts.support_beside(product, ours)] if isinstance(product, models.OtherShaftSupport) else []


def _rank(found: Replacement) -> tuple[object, ...]:
    gap_mm = sum(abs(length.ours - length.theirs) for length in found.envelope[:1] if length.known)
    unknown = sum(not dimension.known for dimension in found.dimensions)
    return (
        found.differences + unknown,
        found.differences,
        len(found.losses),
        gap_mm,
        sum(1 - rating.ours / rating.theirs for rating in found.ratings if rating.lower),
        found.product.designation,
    )
