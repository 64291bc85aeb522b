"""The room and the accuracy that a customer may ask of a rail."""

from collections.abc import Callable, Iterator

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine.arrays import Floats
from calculator.sizing.core.rule import DIMENSIONS, Rule
from calculator.sizing.core.symbols import Input
from calculator.sizing.guide.carriages import Carriage
from calculator.sizing.guide.rules import listed
from calculator.sizing.rail import length
from calculator.sizing.rail.length import LoadedBlocks
from calculator.sizing.rail.sheet import RailRequirements
from catalog.models import Block
from catalog.precision import RAIL_PRECISION, RailPrecision


def _asked(name: str, meaning: str, unit: str, read: Callable[[RailRequirements], float | None]) -> Input[LoadedBlocks]:
    return Input(name, meaning, unit, lambda data: read(data.sheet.requirements))


def _of_class(name: str, meaning: str, read: Callable[[RailPrecision], float]) -> Input[LoadedBlocks]:
    def for_nbs_blocks(data: LoadedBlocks) -> Floats:
        is_nbs = [isinstance(block.product, Block) for block in data.carriages]
        return np.where(is_nbs, read(RAIL_PRECISION[data.sheet.requirements.precision]), np.nan)

    return Input(name, meaning, "µm", for_nbs_blocks)


_HEIGHT = listed("Hb", "height of rail and block", "mm", "height_mm")
_WIDTH = listed("W", "width of a block", "mm", "width_mm")
# By the key in `requirements`.
ROOM = {
    "max_height_mm": _HEIGHT.at_most(_asked("Hb max", "height allowed", "mm", lambda r: r.max_height_mm)),
    "max_block_width_mm": _WIDTH.at_most(_asked("W max", "width allowed", "mm", lambda r: r.max_block_width_mm)),
    "max_block_length_mm": length.BLOCK_WITH_TANK.at_most(
        _asked("b1 max", "length allowed", "mm", lambda r: r.max_block_length_mm)
    ),
}
RAIL_LENGTH = Input("lo", "rail length as ordered", "mm", length.ordered_mm).at_most(
    _asked("lo max", "rail length allowed", "mm", lambda r: r.max_rail_length_mm)
)


def _has_room(asked: RailRequirements) -> bool:
    return bool(asked.max_height_mm or asked.max_block_width_mm or asked.max_block_length_mm)


def _has_accuracy(asked: RailRequirements) -> bool:
    return bool(asked.max_height_tolerance_um or asked.max_height_difference_um)


RULES = (
    Rule[LoadedBlocks](
        "block_size",
        _("Room for the block"),
        label=_("Block too large"),
        source=DIMENSIONS,
        limits=list(ROOM.values()),
        legend=_(
            "Hb: from the rail's foot to the block's top. W, b1: the block's width, and its length with an oil tank."
        ),
        is_fit=True,
        is_asked=lambda data: _has_room(data.sheet.requirements),
    ),
    Rule[LoadedBlocks](
        "rail_long",
        _("Rail length as ordered"),
        label=_("Long rail"),
        source=DIMENSIONS,
        limits=[RAIL_LENGTH],
        is_fit=True,
        is_asked=lambda data: data.sheet.requirements.max_rail_length_mm,
    ),
    Rule[LoadedBlocks](
        "precision",
        _("Accuracy of the precision class"),
        label=_("Class too coarse"),
        source="NBS §6",
        limits=[
            _of_class("tH", "band of the height's tolerance", lambda each: each.band_um).at_most(
                _asked("tH max", "band allowed", "µm", lambda r: r.max_height_tolerance_um)
            ),
            _of_class("ΔH", "height difference of the blocks", lambda each: each.height_difference_um).at_most(
                _asked("ΔH max", "height difference allowed", "µm", lambda r: r.max_height_difference_um)
            ),
        ],
        legend=_("tH: the whole band of the height's tolerance. ΔH: the height difference of the blocks on a rail."),
        is_fit=True,
        is_asked=lambda data: _has_accuracy(data.sheet.requirements),
    ),
)


def unchecked(asked: RailRequirements, block: Carriage, rail_length_mm: float | None) -> Iterator[str]:
    """Yield, in words, the limits that the block has no figure for."""
    pairs = (
        (asked.max_height_mm, block.height_mm),
        (asked.max_block_width_mm, block.width_mm),
        (asked.max_block_length_mm, block.length_mm),
        (asked.max_rail_length_mm, rail_length_mm),
    )
    if any(limit and figure is None for limit, figure in pairs):
        yield gettext("the room, as a dimension is not known")
    if _has_accuracy(asked) and not isinstance(block.product, Block):
        yield gettext("the accuracy, as only NBS's classes are known")
