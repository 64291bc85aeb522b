"""A ranking as a result gives it: the product selected or nearest, the one recommended, and the candidates."""

from collections.abc import Mapping, Sequence
from math import isfinite
from typing import Any, TypedDict

from calculator.sizing.core import margin, verdict
from calculator.sizing.core.ranking import Ranking
from calculator.sizing.result import Selected


class Answer(TypedDict):
    verdict: str
    selected: Any
    nearest: Any
    recommended: str | None
    next_size: str | None
    candidates: list[Any]  # as plain data, which pydantic reads faster in bulk


def answer(
    ranking: Ranking[Any],
    shown: Selected | None,
    *,
    is_named: bool,
    symbols: Mapping[str, str],
    **columns: Sequence[Any],
) -> Answer:
    """`shown` is the product named, or else the ranking's. A candidate's keys come by symbol, or as columns."""
    best, products = ranking.best(), ranking.products
    selected, nearest = (shown, None) if is_named or best else (None, shown)
    recommended = best.product.designation if best else None
    table = {
        "designation": [product.designation for product in products],
        "passes": ranking.passes.tolist(),
        "fails": ranking.fails,
        **{key: [x if isfinite(x) else None for x in ranking.column(symbol)] for key, symbol in symbols.items()},
        **columns,
    }
    rows = list(zip(*table.values(), strict=True))
    smallest = best is None or best.index == ranking.passes.argmax()
    return Answer(
        verdict=verdict.sentence(selected, nearest, recommended, smallest=smallest),
        selected=selected,
        nearest=nearest,
        recommended=recommended,
        next_size=margin.next_size(ranking, selected),
        candidates=[dict(zip(table, rows[index], strict=True)) for index in ranking.order],
    )
