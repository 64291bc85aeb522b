"""Blocks for the solver: NBS's, another maker's, or one given by its ratings."""

from dataclasses import replace

from django.utils.translation import gettext as _

from calculator.engine.loads import unspaced_axes
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages, from_ratings, unknown_product
from calculator.sizing.rail.sheet import RailSheet
from catalog.models import Block, BlockFigures, MakersBlock, OtherBlock, RailPreload
from catalog.snapshot import Snapshot

OTHER_BLOCKS: tuple[type[BlockFigures], ...] = (OtherBlock, MakersBlock)
# NBS §7. For blocks that have no row in its preload table.
PRELOAD_FRACTIONS = {"P1": 0.02, "P2": 0.05, "P3": 0.07}


def preload_rows(catalogue: Snapshot) -> dict[tuple[int, str], RailPreload]:
    """Return NBS's preload table by size and class."""
    return {(row.size, row.preload_class): row for row in catalogue.all(RailPreload)}


def nbs_blocks(catalogue: Snapshot) -> dict[str, Carriage]:
    """Return NBS's blocks by designation, in the order of preference. Retired ones too."""
    rows = catalogue.derived(preload_rows)
    blocks = sorted(
        catalogue.all(Block), key=lambda b: (b.size, b.dynamic_rating_n, b.special, b.mass_kg, b.designation)
    )
    return {
        block.designation: Carriage(
            designation=block.designation,
            dynamic_n=block.dynamic_rating_n,
            static_n=block.static_rating_n,
            moments_nm=(block.m0x_nm, block.m0y_nm, block.m0z_nm),
            preload_fractions=PRELOAD_FRACTIONS
            | {name: row.preload_fraction_of_c for (size, name), row in rows.items() if size == block.size},
            seal_friction_n=block.rail.seal_friction_n,
            size=block.size,
            length_mm=block.length_mm,
            body_length_mm=block.body_length_mm,
            width_mm=block.width_mm,
            height_mm=block.height_mm,
            rail_width_mm=block.rail.rail_width_mm,
            product=block,
        )
        for block in blocks
    }


def offers(catalogue: Snapshot) -> dict[str, Carriages]:
    """Return the blocks on sale, by kind of block."""
    carriages = [carriage for carriage in catalogue.derived(nbs_blocks).values() if not carriage.product.retired]
    return {
        "any": Carriages(carriages),
        "flanged": Carriages(carriage for carriage in carriages if carriage.product.flanged),
        "compact": Carriages(carriage for carriage in carriages if not carriage.product.flanged),
    }


def named(sheet: RailSheet, catalogue: Snapshot) -> Carriage | None:
    """Return the block that the sheet names or gives by its ratings."""
    if sheet.block is None:
        return None
    if not isinstance(sheet.block, str):
        carriage = replace(from_ratings(sheet.block), preload_fractions=PRELOAD_FRACTIONS)
    elif block := catalogue.named(sheet.block, Block):
        carriage = catalogue.derived(nbs_blocks)[block.designation]
    elif other := catalogue.named(sheet.block, *OTHER_BLOCKS):
        carriage = _other_block(other)
    else:
        raise unknown_product("block", sheet.block, catalogue, Block, *OTHER_BLOCKS)
    axes = unspaced_axes(rails=sheet.layout.rails, blocks_per_rail=sheet.layout.blocks_per_rail)
    if missing := [f"m0{'xyz'[axis]}_nm" for axis in axes if carriage.moments_nm[axis] is None]:
        message = _(
            "In this layout the block carries moments, but it has no %(ratings)s. "
            "Give the block by its ratings with these, or use two rails with two blocks each."
        )
        raise SheetError(FieldError("block", message % {"ratings": ", ".join(missing)}))
    return carriage


def _other_block(block: BlockFigures) -> Carriage:
    return Carriage(
        designation=block.name,
        dynamic_n=block.dynamic_rating_n,
        static_n=block.static_rating_n,
        moments_nm=(block.roll_moment_nm, block.yaw_moment_nm, block.pitch_moment_nm),
        lateral_ratio=block.lateral_rating_ratio or 1.0,
        lift_off_ratio=block.lift_off_rating_ratio or 1.0,
        rolling_element=block.rolling_element,
        preload_fractions=PRELOAD_FRACTIONS,
        max_temperature_c=block.max_temperature_c,
        size=block.size,
        length_mm=block.length_mm,
        body_length_mm=block.body_length_mm,
        width_mm=block.width_mm,
        height_mm=block.height_mm,
        rail_width_mm=block.rail_width_mm,
        product=block,
    )
