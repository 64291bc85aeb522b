"""The flow by which every product is sized: `size`. A `Sizer` says what differs from kind to kind."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from math import isfinite
from typing import Any, ClassVar, Generic, TypeVar

from calculator.sizing.core import margin, verdict
from calculator.sizing.core.ranking import Case, Ranking
from calculator.sizing.result import Notice, Result, Selected
from calculator.sizing.sheet import Sheet
from catalog import snapshot

S = TypeVar("S", bound=Sheet, covariant=True)
P = TypeVar("P")  # a product
C = TypeVar("C", bound=Case[Any, object])


class Sizer(ABC, Generic[S, P, C]):
    """One sheet, on the catalogue as it is now."""

    result: ClassVar[type[Result]]
    # The keys of a candidate in the result, each with the name of its symbol.
    candidate_keys: ClassVar[Mapping[str, str]]

    def __init__(self, sheet: S, catalogue: snapshot.Snapshot | None = None) -> None:
        self.sheet, self.catalogue = sheet, catalogue or snapshot.current()

    @abstractmethod
    def named(self) -> P | None:
        """Return the product that the sheet asks to check, if any."""

    @abstractmethod
    def candidates(self) -> Sequence[P]:
        """Return the products of the kind asked for, in the order of preference."""

    @abstractmethod
    def rank(self, products: Sequence[P]) -> Ranking[P, Any]:
        """Return the products against the kind's rules. There is at least one."""

    @abstractmethod
    def case(self, ranking: Ranking[P, Any], index: int) -> C:
        """Return one product of a ranking, with exact figures."""

    @abstractmethod
    def describe(self, case: C, *, is_selected: bool) -> tuple[Selected, Iterable[Notice]]:
        """Return all that the result says of a product, and its warnings. It is selected, or only the nearest."""

    @abstractmethod
    def sheet_warnings(self) -> Iterable[Notice]:
        """Return the warnings that hold whatever the product."""

    @abstractmethod
    def assumptions(self, case: C | None) -> Iterable[Notice]:
        """Return the assumptions that bear on this sheet and product."""

    @abstractmethod
    def result_keys(self, ranking: Ranking[P, Any] | None, case: C | None) -> Mapping[str, object]:
        """Return the catalogue's `edition`, and the kind's own keys of the result."""

    def reason_for_best(self, ranking: Ranking[P, Any]) -> str:
        """Return a sentence that says what puts the best product first. It must be true of `candidates`' order."""
        return ""

    def candidate_columns(self, ranking: Ranking[P, Any]) -> Mapping[str, Sequence[object]]:
        """Return the candidates' keys that are no symbol, each with a value for every product."""
        return {}


def size(sizer: Sizer[Sheet, P, C]) -> Result:
    """Return a sheet's result: rank all candidates, then describe the product named, the best or the nearest."""
    named, candidates = sizer.named(), sizer.candidates()
    warnings = list(sizer.sheet_warnings())
    ranking = sizer.rank(candidates) if candidates else None

    case: C | None = None
    if ranking and (named is None or named in candidates):
        case = sizer.case(ranking, ranking.best_or_nearest() if named is None else candidates.index(named))
        ranking = case.ranking
    elif named is not None:
        case = sizer.case(sizer.rank([named]), 0)

    selected = nearest = None
    if case:
        is_selected = named is not None or not case.fails
        shown, own_warnings = sizer.describe(case, is_selected=is_selected)
        warnings += [*verdict.life_warning(shown), *own_warnings]
        selected, nearest = (shown, None) if is_selected else (None, shown)

    rows = _candidate_rows(sizer, ranking) if ranking else []
    recommended = str(rows[0]["designation"]) if rows and rows[0]["passes"] else None
    reason = sizer.reason_for_best(ranking) if ranking and recommended else ""
    return sizer.result.model_validate(
        {
            "verdict": verdict.sentence(selected, nearest, recommended, reason),
            "selected": selected,
            "nearest": nearest,
            "recommended": recommended,
            "next_size": margin.next_size(ranking, rows, selected) if ranking and selected else None,
            "candidates": rows,
            "warnings": warnings,
            "assumptions": list(sizer.assumptions(case)),
            "sheet": sizer.sheet,
            **sizer.result_keys(ranking, case),
        }
    )


def _candidate_rows(sizer: Sizer[Sheet, P, C], ranking: Ranking[Any, object]) -> list[dict[str, object]]:
    """As plain data, which pydantic reads faster in bulk. Those that pass come first."""
    table: dict[str, Sequence[object]] = {
        "designation": [product.designation for product in ranking.products],
        "passes": ranking.passes.tolist(),
        "fails": ranking.fails,
        **sizer.candidate_columns(ranking),
    }
    for key, symbol in sizer.candidate_keys.items():
        table[key] = [value if isfinite(value) else None for value in ranking.column(symbol)]
    rows = list(zip(*table.values(), strict=True))
    return [dict(zip(table, rows[index], strict=True)) for index in ranking.order]
