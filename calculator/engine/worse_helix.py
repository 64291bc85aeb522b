"""A helical rack whose hand is not known: the worse way counts."""

from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np

from calculator.engine.block_loads import LoadSolver
from calculator.engine.guide import CandidateRatings, Geometry, Loading

# Blocks weigh lift-off, side loads and moments (C0/M0, in 1/m) differently. These span the range.
_RATIOS, _PER_NM = (1.0, 0.5), (20.0, 400.0)


def loading_of(geometry: Geometry, load: Callable[[Geometry], Loading]) -> Loading:
    """Return `load(geometry)`, with only that way of the helix wearing the blocks which is worse for any block.

    Where that depends on the block, the worse way counts at each moment, which is safe. Peaks are always of both.
    """
    both, mesh = load(geometry), geometry.mesh
    if not mesh or len(mesh.helix) == 1:
        return both
    lateral, lift_off, per_nm = np.array(list(product(_RATIOS, _RATIOS, _PER_NM))).T
    ratings = CandidateRatings(per_nm, np.ones((len(per_nm), 3)), lateral, lift_off, exponent=3)
    ways = [load(replace(geometry, mesh=replace(mesh, helix=(way,)))) for way in mesh.helix]
    means_n = [LoadSolver(way, ratings, load_factor=1, preload_n=0 * per_nm).scheduled().mean_n.max(1) for way in ways]
    for own, other in ((0, 1), (1, 0)):
        if (means_n[own] >= means_n[other] * (1 - 1e-9)).all():
            at_peaks = (*ways[own].peak_wrenches, *ways[other].wrenches)
            return replace(ways[own], geometry=geometry, peak_wrenches=at_peaks, standing=both.standing)
    return both
