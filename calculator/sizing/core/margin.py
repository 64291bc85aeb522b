"""How much a product that passes has in reserve, and which to take where that is little."""

from math import inf
from typing import Any

from calculator.sizing.core.ranking import Ranking
from calculator.sizing.result import Check, Selected

SLIM = 1.1
# These ask whether things fit. They have no reserve to speak of, and a larger size would not add any.
_FITS = frozenset(
    {"spacing", "span_short", "stroke", "rail_short", "end_distance", "screw_short", "nut_size", "backlash"}
    | {"temperature", "motor_speed"}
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
    larger = [index for index in ranking.order[start:] if is_ample[index]]
    if (lead_mm := getattr(selected, "lead_mm", None)) and "Ph" in ranking.figures:
        # Another lead would need another motor.
        leads_mm = ranking.column("Ph")
        larger.sort(key=lambda index: leads_mm[index] != lead_mm)
    return ranking.products[larger[0]].designation if larger else None
