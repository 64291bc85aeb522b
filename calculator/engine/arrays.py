"""The types of the engine's arrays, and how large ones are cut into pieces."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Arrays of this many numbers stay in the processor's cache, and bound the memory that a large sheet takes.
PIECE = 240_000


def pieces(count: int, numbers_each: int) -> list[slice]:
    """Return slices that cover `count` items, each with about `PIECE` numbers but at least one item.

    >>> pieces(5, numbers_each=PIECE // 3)
    [slice(0, 3, None), slice(3, 6, None)]
    """
    step = max(1, PIECE // max(1, numbers_each))
    return [slice(first, first + step) for first in range(0, max(1, count), step)]
