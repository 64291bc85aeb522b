"""A profile rail's row of holes, and where a long one is cut. Lengths in mm, from the rail's first end."""

from itertools import pairwise
from math import floor

import numpy as np

from calculator.engine.arrays import Floats

WALL_MM = 3.0  # ours: what an end leaves beyond the counterbore


def length_on_grid_mm(*, covers_mm: Floats, pitch_mm: Floats, end_mm: Floats) -> Floats:
    """Return the smallest rail length k · pitch + 2 · end distance that covers a length.

    >>> length_on_grid_mm(covers_mm=np.array(1088.0), pitch_mm=np.array(60.0), end_mm=np.array(20.0)).item()
    1120.0
    """
    return np.maximum(np.ceil(np.round((covers_mm - 2 * end_mm) / pitch_mm, 9)), 0) * pitch_mm + 2 * end_mm


def end_distances_mm(
    *, length_mm: float, pitch_mm: Floats, least_mm: Floats, first_mm: float | None = None
) -> tuple[Floats, Floats]:
    """Return both end distances, with the most holes that leave `least_mm`. They are equal, unless the first is given.

    >>> [end.item() for end in end_distances_mm(length_mm=1800, pitch_mm=np.array(60.0), least_mm=np.array(8.5))]
    [30.0, 30.0]
    """
    room_mm = length_mm - least_mm - (least_mm if first_mm is None else first_mm)
    spare_mm = length_mm - np.maximum(np.floor(np.round(room_mm / pitch_mm, 9)), 0) * pitch_mm
    first = spare_mm / 2 if first_mm is None else np.full_like(spare_mm, first_mm)
    return first.round(6), (spare_mm - first).round(6)


def pieces_mm(*, length_mm: float, first_mm: float, pitch_mm: float, holes: int, longest_mm: float) -> list[float]:
    """Return the lengths of the fewest pieces, as equal as they can be with each joint midway between two holes.

    >>> pieces_mm(length_mm=4060, first_mm=20, pitch_mm=60, holes=68, longest_mm=4000)
    [2030.0, 2030.0]
    """
    joints = first_mm + pitch_mm * (np.arange(holes - 1) + 0.5)
    # From the far end backwards: the earliest place of each joint.
    earliest = [length_mm]
    while earliest[0] > longest_mm:
        possible = joints[(joints >= earliest[0] - longest_mm) & (joints < earliest[0])]
        if not len(possible):  # a piece would be shorter than a pitch or an end
            return [float(length_mm)]
        earliest.insert(0, possible[0])
    cuts = [0.0]
    for number, at_least in enumerate(earliest[:-1], start=1):
        possible = joints[(joints >= at_least) & (joints <= max(cuts[-1] + longest_mm, at_least))]
        cuts.append(possible[np.abs(possible - length_mm * number / len(earliest)).argmin()])
    return [round(float(end - start), 6) for start, end in pairwise([*cuts, length_mm])]


def hole_count(*, length_mm: float, ends_mm: tuple[float, float], pitch_mm: float) -> int:
    """Return the number of holes in a rail with these end distances.

    >>> hole_count(length_mm=1120, ends_mm=(20, 20), pitch_mm=60)
    19
    """
    return floor((length_mm - sum(ends_mm)) / pitch_mm + 0.5) + 1
