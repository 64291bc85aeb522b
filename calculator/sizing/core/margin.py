"""How much a product that passes has in reserve, and which to take where that is little."""

from collections.abc import Mapping, Sequence
from math import inf

from calculator.sizing.core.ranking import Ranking
from calculator.sizing.result import Check, Selected

SLIM = 1.1
# What a tip leaves in every check: the first of these that it can reach.
RESERVES = (SLIM, 1.05, 1.01)


def factor_of(check: Check) -> float:
    """Return what there is over what is needed: 1 is just enough."""
    have, need = (check.value, check.limit) if check.sense == ">=" else (check.limit, check.value)
    return inf if have is None or not need else have / need


def tightest(selected: Selected) -> Check | None:
    """Return the check with the least margin, if any has a margin."""
    checks = (check for check in selected.checks if not check.is_fit and factor_of(check) < inf)
    return min(checks, key=factor_of, default=None)


def is_slim(selected: Selected) -> bool:
    """Return whether the product passes by less than 10 %."""
    check = tightest(selected)
    return selected.passes and check is not None and factor_of(check) < SLIM


def reserve_kept(selected: Selected) -> float:
    """Return the largest of `RESERVES` that every check has, or 0."""
    check = tightest(selected)
    return next((factor for factor in RESERVES if check is None or factor_of(check) >= factor), 0.0)


def next_size(ranking: Ranking[object, object], rows: Sequence[Mapping[str, object]], selected: Selected) -> str | None:
    """Return, beside a slim margin, the first later candidate that still passes with 10 % more of every demand."""
    if not is_slim(selected):
        return None
    counted = [not rule.is_fit for rule in ranking.rules]
    is_ample = (ranking.passes & ~(ranking.usage[counted] > 1 / SLIM).any(0))[ranking.order]
    names = [row["designation"] for row in rows]
    start = names.index(selected.designation) + 1 if selected.designation in names else 0
    is_ample &= [len(ranking.misses[index]) <= len(selected.misses) for index in ranking.order]
    larger = [rows[place] for place in range(start, len(rows)) if is_ample[place]]
    # Another lead would need another motor.
    lead_mm = dict(selected).get("lead_mm")
    larger.sort(key=lambda row: row.get("lead_mm") != lead_mm)
    return str(larger[0]["designation"]) if larger else None
