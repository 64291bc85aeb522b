"""Where each axis of a machine stands, from sheet data that may be unfinished."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculator.engine import stack
from calculator.engine.arrays import Floats
from calculator.sizing.paths import SheetData, number_at, value_at


@dataclass(frozen=True)
class PlacedAxis:
    """An axis at its position, in the machine's frame."""

    index: int
    data: SheetData
    frame: Floats
    blocks_mm: Floats  # their middle
    shift_mm: Floats  # of its table, from where it is with every axis at 0
    at_mm: float


def place_axes(data: SheetData, pose_mm: Sequence[float] | None) -> list[PlacedAxis]:
    """Return the axes up to the first whose directions are not known. Without a pose, all are at mid-stroke."""
    found: list[PlacedAxis] = []
    shift_mm = np.zeros(3)
    axes = data.get("axes")
    for index, axis in enumerate(axes if isinstance(axes, list) else []):
        travel, side = str(value_at(axis, "travel")), str(value_at(axis, "table_side"))
        if not {travel, side} <= {*stack.DIRECTIONS} or travel[1] == side[1]:
            break
        frame = stack.frame_of(travel=travel, table_side=side)
        at_mm = pose_mm[index] if pose_mm else abs(number_at(axis, "motion.stroke_mm") or 0) / 2
        blocks_mm = shift_mm + [number_at(axis, f"centre_mm.{each}") or 0.0 for each in range(3)]
        shift_mm = shift_mm + at_mm * frame[0]
        if value_at(axis, "layout.moving") != "rails":
            blocks_mm += at_mm * frame[0]
        found.append(PlacedAxis(index, axis, frame, blocks_mm, shift_mm, at_mm))
    return found
