"""The rail as it is cut: its length and holes, and the rules that a length of the customer's own adds."""

from math import nan

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import rail_holes
from calculator.engine.arrays import Floats
from calculator.sizing.core.expression import Values
from calculator.sizing.core.rule import DIMENSIONS, Rule
from calculator.sizing.core.symbols import Input, Symbol
from calculator.sizing.guide import rules
from calculator.sizing.guide.carriages import Carriage
from calculator.sizing.guide.loads import GuideCase, LoadedCarriages
from calculator.sizing.guide.result import RailCut
from calculator.sizing.rail.sheet import RailOrder, RailSheet
from catalog.models import Block

LoadedBlocks = LoadedCarriages[RailSheet]
_OPEN = RailOrder()


def _block_with_tank_mm(data: LoadedBlocks) -> Floats:
    asked, length_mm = data.sheet.order, data.carriages.column("length_mm")
    return length_mm + [tank_mm(asked, block) for block in data.carriages] if asked and asked.oil_tank else length_mm


def _end_distances_mm(data: LoadedBlocks) -> tuple[Values | None, Values | None]:
    """The end distance that the customer's figures leave, and the least one."""
    asked = data.sheet.order
    if not (asked and asked.end_distance_mm):
        return None, None
    pitch_mm, _end_mm, least_mm = np.array([_grid(block) for block in data.carriages]).T
    if asked.rail_length_mm:
        return np.minimum(*_ends_mm(asked, asked.rail_length_mm, pitch_mm, least_mm)), least_mm
    return asked.end_distance_mm, least_mm


BLOCK_WITH_TANK = Input("b1", "length of a block with its oil tank", "mm", _block_with_tank_mm)
_LENGTH = Input[LoadedBlocks]("lr", "customer's rail length", "mm", lambda d: (d.sheet.order or _OPEN).rail_length_mm)
_SPARE = Input[LoadedBlocks]("so", "spare travel and buffer at each end", "mm", lambda d: d.sheet.beyond_stroke_mm)
_NEEDED = Symbol("lr req", "rail length needed", "mm")
_END = Input[LoadedBlocks]("I1", "end distance", "mm", lambda data: data.once(_end_distances_mm)[0])
_LEAST_END = Input[LoadedBlocks]("I1 min", "least end distance", "mm", lambda data: data.once(_end_distances_mm)[1])

RULES = (
    Rule[LoadedBlocks](
        "rail_short",
        _("Rail length"),
        label=_("Short rail"),
        source=DIMENSIONS,
        inputs=[rules.STROKE, rules.L1, BLOCK_WITH_TANK, _SPARE],
        working=[_NEEDED.equals("S + L1 + b1 + 2·so")],
        limits=[_LENGTH.at_least(_NEEDED)],
        legend=_(
            "lr: your rail length. S: stroke. b1: a block's length, "
            "with its oil tank. so: spare travel and buffer at each end."
        ),
        is_fit=True,
        is_asked=lambda data: data.sheet.order and data.sheet.order.rail_length_mm,
    ),
    Rule[LoadedBlocks](
        "end_distance",
        _("End distance"),
        source=_("Our limit: half the counterbore + 3 mm"),
        limits=[_END.at_least(_LEAST_END)],
        legend=_("I1: from the rail's nearer end to the centre of its first hole."),
        is_fit=True,
        is_asked=lambda data: data.sheet.order and data.sheet.order.end_distance_mm,
    ),
)


def tank_mm(asked: RailOrder, block: Carriage) -> float:
    """Return what an oil tank adds to the block's length."""
    is_fitted = asked.oil_tank and isinstance(block.product, Block)
    return (block.product.rail.oil_tank_length_mm or 0.0) if is_fitted else 0.0


def ordered_mm(data: LoadedBlocks) -> Values:
    """Return the length of each block's rail: the customer's own, or the shortest on its grid of holes."""
    sheet = data.sheet
    if sheet.order and sheet.order.rail_length_mm:
        return sheet.order.rail_length_mm
    return np.array([_on_grid_mm(sheet, block) for block in data.carriages])


def swept_mm(sheet: RailSheet, block: Carriage) -> float:
    """Return the length that the blocks sweep: stroke + L1 + one block with its oil tank. NaN if it is not known."""
    return (
        sheet.motion.stroke_mm
        + sheet.layout.length_mm
        + (block.length_mm or nan)
        + tank_mm(sheet.order or _OPEN, block)
    )


def _on_grid_mm(sheet: RailSheet, block: Carriage) -> float:
    pitch_mm, end_mm, _least_mm = _grid(block)
    on_grid_mm = rail_holes.length_on_grid_mm(
        covers_mm=np.array(swept_mm(sheet, block) + 2 * sheet.beyond_stroke_mm),
        pitch_mm=np.array(pitch_mm),
        end_mm=np.array((sheet.order or _OPEN).end_distance_mm or end_mm),
    )
    return round(float(on_grid_mm), 6)


def cut_of(sheet: RailSheet, case: GuideCase) -> RailCut | None:
    """Return the rail as it is cut; None without a catalogue rail, or where no length is known."""
    asked, block, room_mm = sheet.order or _OPEN, case.carriage.product, case.travel_room_mm
    if block is None or not (asked.rail_length_mm or room_mm):
        return None
    pitch_mm, end_mm, least_mm = map(np.array, _grid(case.carriage))
    if length_mm := asked.rail_length_mm:
        first_mm, second_mm = map(float, _ends_mm(asked, length_mm, pitch_mm, least_mm))
    else:
        first_mm = second_mm = asked.end_distance_mm or float(end_mm)
        length_mm = _on_grid_mm(sheet, case.carriage)
    holes = rail_holes.hole_count(length_mm=length_mm, ends_mm=(first_mm, second_mm), pitch_mm=float(pitch_mm))
    is_ours = isinstance(block, Block)
    longest_mm = block.rail.max_length_mm if is_ours else block.rail_max_length_mm
    return RailCut(
        length_mm=length_mm,
        end_distances_mm=(first_mm, second_mm),
        pitch_mm=float(pitch_mm),
        holes=holes,
        pieces_mm=rail_holes.pieces_mm(
            length_mm=length_mm, first_mm=first_mm, pitch_mm=float(pitch_mm), holes=holes, longest_mm=longest_mm
        ),
        bolt=block.rail.bolt if is_ours else None,
    )


def _ends_mm(asked: RailOrder, length_mm: float, pitch_mm: Floats, least_mm: Floats) -> tuple[Floats, Floats]:
    return rail_holes.end_distances_mm(
        length_mm=length_mm, pitch_mm=pitch_mm, least_mm=least_mm, first_mm=asked.end_distance_mm
    )


def _grid(block: Carriage) -> tuple[float, float, float]:
    """The pitch, the catalogue's end distance, and the least one."""
    if isinstance(row := block.product, Block):
        rail = row.rail
        return rail.hole_pitch_mm, rail.end_distance_mm, rail.counterbore_diameter_mm / 2 + rail_holes.WALL_MM
    if row is None:
        return nan, nan, nan
    # Other makers' tables have no counterbore. It is never wider than half of a rail of size 15 or more.
    least_mm = min(row.rail_end_distance_mm, row.rail_width_mm / 4 + rail_holes.WALL_MM)
    return row.rail_hole_pitch_mm, row.rail_end_distance_mm, least_mm
