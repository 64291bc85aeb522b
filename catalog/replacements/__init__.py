"""The NBS products that could take the place of another maker's."""

from collections.abc import Callable
from typing import Any

from catalog import measuring, models
from catalog.replacements import blocks, bushings, screws, shafts
from catalog.replacements.pairs import FigurePair, Replacement
from catalog.snapshot import Snapshot

__all__ = ["FigurePair", "Replacement", "best_of_same_size", "nearest", "replacements"]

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


def best_of_same_size(product: models.Product, snapshot: Snapshot) -> Replacement | None:
    """Return the best replacement, or else the nearest product for the same rail or shaft, or None."""
    if found := replacements(product, snapshot):
        return found[0]
    if isinstance(product, models.BlockFigures):
        ours = [block for block in snapshot.active(models.Block) if block.rail.rail_width_mm == product.rail_width_mm]
        # A miniature rail may be as wide as a full-size one, but is much lower.
        found = [blocks.beside(product, block) for block in ours if block.height_mm < 1.3 * product.height_mm]
    elif isinstance(product, models.OtherBushing):
        return bushings.nearest_on_same_shaft(product, snapshot)
    return min(found, key=_rank, default=None)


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
