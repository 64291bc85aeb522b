from django.utils.translation import gettext as _

from catalog.models import Block, BlockFigures, Rail
from catalog.replacements.pairs import MOST_DIFFERENCES, FigurePair, Replacement, comparer
from catalog.snapshot import Snapshot


def blocks(theirs: BlockFigures, snapshot: Snapshot) -> list[Replacement]:
    """Return the NBS blocks that can replace another maker's."""
    same_rail = (block for block in snapshot.active(Block) if block.rail.rail_width_mm == theirs.rail_width_mm)
    return [option for block in same_rail if (option := beside(theirs, block)).differences <= MOST_DIFFERENCES]


def beside(theirs: BlockFigures, block: Block) -> Replacement:
    """Return the comparison of two blocks."""
    compare = comparer(theirs)
    return Replacement(
        block,
        dimensions=[
            compare("height_mm", block.height_mm),
            compare("width_mm", block.width_mm),
            compare("hole_spacing_across_mm", block.hole_spacing_across_mm),
            compare("hole_spacing_along_mm", block.hole_spacing_along_mm),
            compare("thread", block.thread.lower().partition("x")[0].upper()),  # NBS adds the depth: M8x12
            compare("rail_width_mm", block.rail.rail_width_mm),
            compare("rail_hole_pitch_mm", block.rail.hole_pitch_mm),
            *_rail_fixing(theirs, block.rail),
        ],
        envelope=[
            compare("length_mm", block.length_mm),
            compare("rail_height_mm", block.rail.rail_height_mm),
            compare("rail_end_distance_mm", block.rail.end_distance_mm),
        ],
        ratings=[
            compare("dynamic_rating_n", block.dynamic_rating_n),
            compare("static_rating_n", block.static_rating_n),
            compare("roll_moment_nm", block.m0x_nm),
            compare("yaw_moment_nm", block.m0y_nm),
            compare("pitch_moment_nm", block.m0z_nm),
        ],
    )


def _rail_fixing(theirs: BlockFigures, rail: Rail) -> list[FigurePair]:
    if theirs.rail_hole_diameter_mm:
        return [FigurePair(_("Rail hole diameter"), "mm", theirs.rail_hole_diameter_mm, rail.hole_diameter_mm)]
    if not theirs.rail_bolts:
        return []
    # Of two kinds of rail, the block's name does not tell which the customer has.
    bolt = None if ";" in theirs.rail_bolts else theirs.rail_bolts
    return [FigurePair(_("Rail bolt"), "", bolt, rail.bolt.lower().partition("x")[0].upper())]
