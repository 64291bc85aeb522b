"""The first of many settings at which something holds, with few of the costly tests."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cache


def first_that_holds(count: int, *, likely: Callable[[int], bool], holds: Callable[[int], bool]) -> int:
    """Return the first index that `holds`, or else `count`. `likely` is quick, and only says where to look.

    The answer was itself tested and so was the one before it, so the test need not change only once.

    >>> [first_that_holds(100, likely=lambda i: i >= guess, holds=lambda i: i >= 37) for guess in (0, 37, 40, 100)]
    [37, 37, 37, 37]
    >>> first_that_holds(5, likely=lambda i: True, holds=lambda i: False)
    5
    """
    test = cache(lambda index: index >= count or (index >= 0 and holds(index)))
    high = bisect_left(range(count), True, key=likely) if count and likely(count - 1) else count
    low, step = high - 1, 1
    while not test(high):
        low, high, step = high, min(high + step, count), 2 * step
    while test(low):
        low, high, step = max(low - step, -1), low, 2 * step
    return bisect_left(range(count), True, low + 1, high, key=test)
