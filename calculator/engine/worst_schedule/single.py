"""Upper bound of the mean damage under a single part-time load that travels. Its price needs no search."""

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.worst_schedule.sets import LoadSets

PLACES = 129


def least_bound(sets: LoadSets, q: float) -> Floats:
    """Return the bound of each case.

    The load is on where it adds most damage. Its price is what it adds at the last place that its share reaches.
    """
    off, on = sets.damage(sets.load_n(np.tile([[0.0], [1.0]], (sets.cases, 1, 1)))).swapaxes(0, 1)
    price = np.sort(on - off)[:, round((1 - q) * (sets.places - 1))]
    bound: Floats = q * price + sets.mean(np.maximum(off, on - price[:, None]))
    return bound
