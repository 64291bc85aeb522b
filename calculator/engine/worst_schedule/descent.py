"""Upper bound of the mean damage by subgradient descent, for too many loads or phases for the simplex method."""

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.worst_schedule.sets import LoadSets

STEPS = 150


def least_bound(sets: LoadSets, q: Floats, *, steps: int, stop_after: int) -> Floats:
    """Return the bound of each case. Each step raises the price of the loads that are on for more than their share."""
    on, shares = sets.nested(q)
    damages = sets.mean(sets.damage(sets.load_n(on)))
    starting_mean = (damages * shares).sum(1)
    prices = (np.diff(damages)[:, None] @ np.diff(on, axis=1))[:, 0]
    size_n = np.abs(sets.each_n).max((1, 2))
    bound = np.full(sets.cases, np.inf)
    for step in range(min(steps, stop_after)):
        best = sets.best(prices, q)
        bound = np.minimum(bound, best.bound)
        excess = best.on - q
        # However many the steps, the last is a twentieth of the first.
        length = 1.8 * 0.98 ** (step * STEPS / steps) * (best.bound - starting_mean)
        prices += (length / np.maximum((size_n * excess**2).sum(1), 1e-9))[:, None] * size_n * excess
    return bound
