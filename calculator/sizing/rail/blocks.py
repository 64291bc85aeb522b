"""Blocks for the solver: NBS's, another maker's, or one given by its ratings."""

from dataclasses import replace

from django.utils.translation import gettext as _

from calculator.engine.loads import unspaced_axes
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages, from_ratings, unknown_product
from calculator.sizing.guide.notices import COLDEST_C, FAST_M_S
from calculator.sizing.rail.bolts import grip_n
from calculator.sizing.rail.sheet import RailSheet
from catalog.models import PRELOAD_CLASSES, Block, BlockFigures, MakersBlock, OtherBlock, RailPreload
from catalog.snapshot import Snapshot

OTHER_BLOCKS: tuple[type[BlockFigures], ...] = (OtherBlock, MakersBlock)
HOTTEST_C = 100  # ours: NBS's limit for bushings. fT covers the steel, not the plastic and the seals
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
            unlisted_preloads=frozenset(
                name for name in PRELOAD_CLASSES if not _has_tolerances(rows.get((block.size, name)))
            ),
            min_temperature_c=COLDEST_C,
            max_temperature_c=HOTTEST_C,
            max_speed_m_s=FAST_M_S,
            seal_friction_n=block.rail.seal_friction_n,
            bolt_grip_n=grip_n(block.rail),
            flanged=block.flanged,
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
    if carriage.product and carriage.seal_friction_n is None:
        return replace(carriage, seal_friction_n=_seal_friction_n(carriage, catalogue))
    return carriage


def _seal_friction_n(block: Carriage, catalogue: Snapshot) -> float | None:
    """That of NBS's next size at or above the block's own; by C where it has no size."""
    ours = list(catalogue.derived(nbs_blocks).values())
    as_large = (each for each in ours if (each.size >= block.size if block.size else each.dynamic_n >= block.dynamic_n))
    return next(as_large, ours[-1]).seal_friction_n


def _has_tolerances(row: RailPreload | None) -> bool:
    return row is not None and row.parallelism_tolerance_um is not None


def height_offset_mm(block: Carriage, *, rails_move: bool) -> float | None:
    """Return how far the face that the table is bolted to lies from the ball rows. None for a block by its ratings.

    NBS prints no height for the rows, so they are taken at half the rail's height (ours).
    """
    if block.product is None or block.height_mm is None:
        return None
    rows_mm: float = (block.product.rail if isinstance(block.product, Block) else block.product).rail_height_mm / 2
    return rows_mm if rails_move else block.height_mm - rows_mm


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
        min_temperature_c=COLDEST_C,
        max_temperature_c=block.max_temperature_c,
        max_speed_m_s=FAST_M_S,
        flanged=block.flanged,
        size=block.size,
        length_mm=block.length_mm,
        body_length_mm=block.body_length_mm,
        width_mm=block.width_mm,
        height_mm=block.height_mm,
        rail_width_mm=block.rail_width_mm,
        product=block,
    )
