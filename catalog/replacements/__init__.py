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
    """Return the NBS products that can replace another maker's, best first."""
    finder = _FINDERS.get(type(product))
    return sorted(finder(product, snapshot), key=_rank) if finder else []


def nearest(product: models.Product, snapshot: Snapshot) -> list[Replacement]:
    """Return the comparison with the NBS product that is nearest in size, for a part that nothing replaces."""
    ours = measuring.nearest_to(product, snapshot)
    if isinstance(product, models.BlockFigures) and isinstance(ours, models.Block):
        return [blocks.beside(product, ours)]
    if isinstance(product, models.OtherBushing) and isinstance(ours, models.Bushing):
        return [bushings.beside(product, ours, snapshot)]
    if isinstance(product, models.OtherShaft) and isinstance(ours, models.Shaft):
        return [shafts.shaft_beside(product, ours)]
    if isinstance(product, models.OtherShaftSupport) and isinstance(ours, models.ShaftSupport):
        return [shafts.support_beside(product, ours)]
    return []


def _rank(found: Replacement) -> tuple[object, ...]:
    theirs_mm, ours_mm = (found.envelope[0].numbers if found.envelope else None) or (0, 0)
    unknown = sum(not dimension.known for dimension in found.dimensions)
    return (
        found.differences + unknown,
        found.differences,
        len(found.losses),
        abs(ours_mm - theirs_mm),
        sum(rating.lower_by for rating in found.ratings),
        found.product.designation,
    )
