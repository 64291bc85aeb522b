"""The rail as it is cut: its length and holes, and the rules that a length of the customer's own adds."""

from math import nan

import numpy as np
from django.utils.translation import gettext_lazy as _

from calculator.engine import rail_holes
from calculator.engine.arrays import Floats
from calculator.sizing.core.formula import Figures, Formula
from calculator.sizing.core.rule import Limit, Rule
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.judging import GuideCase
from calculator.sizing.guide.result import RailCut
from calculator.sizing.rail.sheet import RailOrder
from catalog.models import Block

RULES = (
    Rule(
        "rail_short",
        _("Rail length"),
        _("Catalogue dimensions"),
        [Formula("lr req = S + L1 + b1", "mm")],
        [Limit("lr ≥ lr req", "mm")],
        legend=_("lr: your rail length. S: stroke. b1: a block's length, with its oil tank."),
    ),
    Rule(
        "end_distance",
        _("End distance"),
        _("Our limit: half the counterbore + 3 mm"),
        [],
        [Limit("I1 ≥ I1 min", "mm")],
        legend=_("I1: from the rail's nearer end to the centre of its first hole."),
    ),
)
_NOT_ASKED = dict.fromkeys(("lr", "I1", "I1 min"), nan)


def figures(asked: RailOrder | None, blocks: Carriages) -> Figures:
    if asked is None:
        return _NOT_ASKED
    found: dict[str, Floats | float] = {**_NOT_ASKED, "lr": asked.rail_length_mm or nan}
    if asked.oil_tank:
        found["b1"] = blocks.column("length_mm") + [tank_mm(asked, block) for block in blocks]
    if asked.end_distance_mm or asked.rail_length_mm:
        pitch_mm, _end_mm, least_mm = np.array([_grid(block) for block in blocks]).T
        found |= {"I1": asked.end_distance_mm or nan, "I1 min": least_mm}
        if asked.rail_length_mm and asked.end_distance_mm:
            found["I1"] = np.minimum(*_ends_mm(asked, asked.rail_length_mm, pitch_mm, least_mm))
    return found


def tank_mm(asked: RailOrder, block: Carriage) -> float:
    is_fitted = asked.oil_tank and isinstance(block.product, Block)
    return (block.product.rail.oil_tank_length_mm or 0.0) if is_fitted else 0.0


def cut_of(asked: RailOrder, case: GuideCase) -> RailCut | None:
    """None without a rail from the catalogue, or where neither its length nor the block's is known."""
    block, room_mm = case.carriage.product, case.travel_room_mm
    if block is None or not (asked.rail_length_mm or room_mm):
        return None
    pitch_mm, end_mm, least_mm = map(np.array, _grid(case.carriage))
    if length_mm := asked.rail_length_mm:
        first_mm, second_mm = map(float, _ends_mm(asked, length_mm, pitch_mm, least_mm))
    else:
        first_mm = second_mm = asked.end_distance_mm or float(end_mm)
        covers_mm = np.array((room_mm or 0.0) + tank_mm(asked, case.carriage))
        on_grid_mm = rail_holes.length_on_grid_mm(covers_mm=covers_mm, pitch_mm=pitch_mm, end_mm=np.array(first_mm))
        length_mm = round(float(on_grid_mm), 6)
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
