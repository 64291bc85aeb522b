"""Prices by steps down the bound's slope, for so many loads that the simplex method would take too long."""

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.worst.sets import Damage, Sets

STEPS = 150


def least_bound(sets: Sets, q: Floats, damage: Damage, *, steps: int, stop_after: int) -> Floats:
    """The bound of each case. A load that the dearest set uses for more than its share gets dearer."""
    on, shares = sets.nested(q, damage)
    damages = sets.mean(damage(sets.load_n(on)))
    starting_mean = (damages * shares).sum(1)
    prices = (np.diff(damages)[:, None] @ np.diff(on, axis=1))[:, 0]
    size_n = np.abs(sets.each_n).max((1, 2))
    bound = np.full(sets.cases, np.inf)
    for step in range(min(steps, stop_after)):
        dearest = sets.dearest(prices, q, damage)
        bound = np.minimum(bound, dearest.bound)
        excess = dearest.on - q
        # However many the steps, the last is a twentieth of the first.
        length = 1.8 * 0.98 ** (step * STEPS / steps) * (dearest.bound - starting_mean)
        prices += (length / np.maximum((size_n * excess**2).sum(1), 1e-9))[:, None] * size_n * excess
    return bound
