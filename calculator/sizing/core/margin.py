"""How much a product that passes has in reserve, and which to take where that is little."""

from math import inf
from typing import Any

from calculator.sizing.core.ranking import Ranking
from calculator.sizing.result import Check, Selected

SLIM = 1.1
# These ask whether things fit. They have no reserve to speak of, and a larger size would not add any.
_FITS = frozenset(
    {
        "spacing",
        "span_short",
        "rail_short",
        "end_distance",
        "stroke",
        "screw_short",
        "nut_size",
        "backlash",
        "temperature",
    }
)


def factor_of(check: Check) -> float:
    """What there is over what is needed: 1 is just enough."""
    have, need = (check.value, check.limit) if check.sense == ">=" else (check.limit, check.value)
    return inf if have is None or not need else have / need


def tightest(selected: Selected) -> Check | None:
    checks = (check for check in selected.checks if check.code not in _FITS and factor_of(check) < inf)
    return min(checks, key=factor_of, default=None)


def is_slim(selected: Selected) -> bool:
    check = tightest(selected)
    return selected.passes and check is not None and factor_of(check) < SLIM


def next_size(ranking: Ranking[Any], selected: Selected | None) -> str | None:
    """Beside a slim margin: the first product after it that still passes with 10 % more of every demand."""
    if selected is None or not is_slim(selected):
        return None
    counted = [rule.code not in _FITS for rule in ranking.rules]
    is_ample = ranking.passes & ~(ranking.usage[counted] > 1 / SLIM).any(0)
    names = [ranking.products[index].designation for index in ranking.order]
    start = names.index(selected.designation) + 1 if selected.designation in names else 0
    return next(
        (name for name, index in zip(names[start:], ranking.order[start:], strict=True) if is_ample[index]), None
    )
