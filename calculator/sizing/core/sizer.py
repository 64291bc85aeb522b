"""The flow by which every product is sized: `size`. A `Sizer` says what differs from kind to kind."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from math import isfinite
from typing import Any, ClassVar, Generic, Self, TypeVar

from django.utils.translation import gettext as _

from calculator.sizing.core import choice, duty, margin, verdict
from calculator.sizing.core.ranking import Case, Ranking
from calculator.sizing.core.rule import FULL_USAGE
from calculator.sizing.core.symbols import Limit
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.result import Notice, Result, Selected
from calculator.sizing.sheet import Sheet
from catalog import snapshot
from common.formats import ceiled

S = TypeVar("S", bound=Sheet, covariant=True)
P = TypeVar("P")  # a product
C = TypeVar("C", bound=Case[Any, object])


class Sizer(ABC, Generic[S, P, C]):
    """One sheet, on the catalogue as it is now."""

    result: ClassVar[type[Result]]
    # The keys of a candidate in the result, each with the name of its symbol.
    candidate_keys: ClassVar[Mapping[str, str]]

    def __init__(self, sheet: S, catalogue: snapshot.Snapshot | None = None) -> None:
        self.typed, self.catalogue = sheet, catalogue or snapshot.current()
        self.duty = duty.duty_of(sheet, self.catalogue)
        # From here on, `sheet` has its blanks filled.
        self.sheet, self._taken = duty.fill(sheet, self.defaults())

    def defaults(self) -> Iterable[duty.Default]:
        """Return what `duty` and the environment give the blanks of `typed`. The first for a path counts."""
        return ()

    def defaults_taken(self, case: C | None) -> Iterable[duty.Default]:
        """Return those that filled a blank. A kind adds those that it works out while sizing, such as fw."""
        return self._taken

    def choose(self, products: Sequence[P]) -> Ranking[P, Any]:
        """Return their ranking, in which a new sheet passes over those that draw a warning of their own."""
        ranking = self.rank(products)
        if self.sheet.avoids_warnings:
            ranking.pass_over(choice.warned_before_the_best(ranking, partial(self.avoidable_warnings, ranking)))
        return ranking

    def for_candidates(self) -> Self:
        """Return the sizer that ranks the candidates: this one, unless a named product changes the loads."""
        return self

    def avoidable_warnings(self, ranking: Ranking[P, Any], index: int) -> set[str]:
        """Return the codes of a product's warnings that another product may not draw. A new sheet avoids them."""
        return set()

    def limits_asked(self) -> Mapping[str, Limit]:
        """Return the upper limits that were typed, by their paths. One that no product meets is an error there."""
        return {}

    def reason_for_order(self, ranking: Ranking[P, Any]) -> str:
        """Return what puts the best product before a smaller one that misses no more. It follows the best's name."""
        return _("suits this sort of machine better")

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
    warnings = [*sizer.sheet_warnings(), *duty.warnings(sizer.sheet)]
    chooser = sizer.for_candidates()
    ranking = chooser.choose(candidates) if candidates else None
    if ranking and named is None and ranking.best is None and (errors := list(_out_of_reach(sizer, ranking))):
        raise SheetError(*errors)

    case: C | None = None
    if ranking and chooser is sizer and (named is None or named in candidates):
        case = sizer.case(ranking, ranking.best_or_nearest() if named is None else candidates.index(named))
        case.ranking.pass_over(ranking.warned)
        ranking = case.ranking
    elif named is not None:
        case = sizer.case(sizer.rank([named]), 0)

    selected = nearest = None
    if case:
        is_selected = named is not None or not case.fails
        shown, own_warnings = sizer.describe(case, is_selected=is_selected)
        more = {
            "misses": [] if case.fails else case.ranking.misses[case.index],
            "preferences": case.preferences(),
            "unchecked": [*verdict.notes(sizer.sheet), *shown.unchecked, *duty.unchecked(sizer.sheet)],
        }
        shown = shown.model_copy(update=more)
        warnings += [*verdict.life_warning(shown), *own_warnings]
        selected, nearest = (shown, None) if is_selected else (None, shown)

    rows = _candidate_rows(sizer, ranking) if ranking else []
    if case and chooser is not sizer:
        own = _candidate_rows(sizer, case.ranking)[0]
        rows = [own if row["designation"] == own["designation"] else row for row in rows]
    recommended = str(rows[0]["designation"]) if rows and rows[0]["passes"] else None
    reason = ""
    if ranking and recommended:
        reason = choice.reason(ranking, sizer.reason_for_order(ranking)) or sizer.reason_for_best(ranking)
    return sizer.result.model_validate(
        {
            "verdict": verdict.sentence(selected, nearest, recommended, reason),
            "selected": selected,
            "nearest": nearest,
            "recommended": recommended,
            "smallest": ranking and choice.name_of(ranking, ranking.smallest),
            "reason": reason,
            "next_size": margin.next_size(ranking, rows, selected) if ranking and selected else None,
            "candidates": rows,
            "warnings": warnings,
            "assumptions": list(sizer.assumptions(case)),
            "filled": list(duty.described(sizer.sheet, sizer.defaults_taken(case))),
            "sheet": sizer.typed,
            **sizer.result_keys(ranking, case),
        }
    )


def _out_of_reach(sizer: Sizer[Sheet, P, C], ranking: Ranking[Any, object]) -> Iterator[FieldError]:
    for path, limit in sizer.limits_asked().items():
        values = zip(ranking.column(limit.value.name), ranking.products, strict=True)
        known = [(value, product) for value, product in values if isfinite(value)]
        least, nearest = min(known, key=lambda pair: pair[0], default=(0, None))
        if nearest and least > ranking.column(limit.limit.name)[0] * FULL_USAGE:
            message = _("No product meets this limit. The nearest is %(name)s, with %(value)s.")
            words = {"name": nearest.designation, "value": f"{ceiled(least, 4)} {limit.value.unit}"}
            yield FieldError(path, message % words)


def _candidate_rows(sizer: Sizer[Sheet, P, C], ranking: Ranking[Any, object]) -> list[dict[str, object]]:
    """As plain data, which pydantic reads faster in bulk. Those that pass come first."""
    table: dict[str, Sequence[object]] = {
        "designation": [product.designation for product in ranking.products],
        "passes": ranking.passes.tolist(),
        "fails": ranking.fails,
        **({"misses": ranking.misses} if ranking.preferred or ranking.warned else {}),
        **sizer.candidate_columns(ranking),
    }
    for key, symbol in sizer.candidate_keys.items():
        table[key] = [value if isfinite(value) else None for value in ranking.column(symbol)]
    rows = list(zip(*table.values(), strict=True))
    return [dict(zip(table, rows[index], strict=True)) for index in ranking.order]
