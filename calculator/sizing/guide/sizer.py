"""Sizing a guide: judge all candidates, then describe the one asked for or the first that passes."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, Generic, TypeVar

from calculator.engine.motion import PHASES
from calculator.sizing import verdict
from calculator.sizing.checks import finite
from calculator.sizing.guide import notices
from calculator.sizing.guide.choice import Choice
from calculator.sizing.guide.judging import Conditions, Judgement, conditions_of, judge
from calculator.sizing.guide.labels import PHASE_LABELS
from calculator.sizing.guide.result import GuideResult, GuideSelected
from calculator.sizing.guide.selection import Supply, selected_data
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.units import Lineup, Unit
from calculator.sizing.result import Notice
from catalog import snapshot
from catalog.models.base import NBS_EDITION

S = TypeVar("S", bound=GuideSheet)


class Range(ABC, Generic[S]):
    """One kind of guide, on the catalogue as it is now."""

    result: type[GuideResult]
    selected: type[GuideSelected]

    def __init__(self) -> None:
        self.catalogue = snapshot.current()

    @abstractmethod
    def candidates(self, sheet: S) -> Lineup: ...

    @abstractmethod
    def named(self, sheet: S) -> Unit | None:
        """The unit that the sheet asks to check."""

    @abstractmethod
    def supply(self, sheet: S, choice: Choice) -> Supply: ...

    def judge(self, sheet: S, conditions: Conditions, lineup: Lineup) -> Judgement:
        return judge(conditions, lineup)

    def assumptions(self, sheet: S, choice: Choice | None) -> Iterator[Notice]:
        yield from ()


def size(products: Range[S], sheet: S) -> GuideResult:
    named, lineup, conditions = products.named(sheet), products.candidates(sheet), conditions_of(sheet)
    judgement = products.judge(sheet, conditions, lineup) if lineup.units else None
    best = judgement.first_passing() if judgement else None
    choice = None
    if named:
        listed = next((index for index, unit in enumerate(lineup.units) if unit == named), None)
        if judgement and listed is not None:
            judgement = judgement.in_full(listed)
            choice = Choice(judgement, listed)
        else:
            choice = Choice(products.judge(sheet, conditions, Lineup([named])), 0)
    elif judgement:
        shown = judgement.nearest() if best is None else best
        judgement = judgement.in_full(shown)
        choice = Choice(judgement, shown)

    warnings = list(notices.sheet_warnings(conditions))
    selected = nearest = None
    if choice:
        supply = products.supply(sheet, choice)
        described = products.selected.model_validate(selected_data(choice, supply))
        warnings += verdict.life_warning(described)
        if named or best is not None:
            selected = described
            warnings += [*notices.choice_warnings(choice), *supply.warnings]
        else:
            nearest = described
    recommended = None if best is None else lineup.units[best].designation
    ours = (unit.product for unit in (named, *lineup.units[best or 0 :]) if unit and unit.product)
    return products.result.model_validate(
        {
            "verdict": verdict.sentence(selected, nearest, recommended),
            "selected": selected,
            "nearest": nearest,
            "recommended": recommended,
            "candidates": _candidates(judgement) if judgement else [],
            "warnings": warnings,
            "assumptions": [*notices.assumptions(conditions, choice), *products.assumptions(sheet, choice)],
            "edition": next((product.edition for product in ours if product.maker == "NBS"), NBS_EDITION),
            "sheet": sheet,
            "phases": _phases(conditions),
            "top_speed_m_s": conditions.table.cycle.top_speed_m_s,
            "cycles_per_min": conditions.cycles_per_min,
        }
    )


def _candidates(judgement: Judgement) -> list[dict[str, Any]]:
    km_per_hour = judgement.conditions.km_per_hour
    columns = judgement.lineup.units, judgement.fails, judgement.life_km.tolist(), judgement.static_safety.tolist()
    rows = [
        {
            "designation": unit.designation,
            "passes": not fails,
            "fails": fails,
            "life_km": finite(life_km),
            "life_h": finite(life_km / km_per_hour),
            "life_at_least": rough,
            "static_safety": finite(safety),
        }
        for unit, fails, life_km, safety, rough in zip(*columns, judgement.loads.rough.tolist(), strict=True)
    ]
    return sorted(rows, key=lambda row: not row["passes"])


def _phases(conditions: Conditions) -> list[dict[str, Any]]:
    cycle = conditions.table.cycle
    columns = PHASES, cycle.distance_mm.tolist(), cycle.time_s.tolist(), cycle.acceleration_m_s2.tolist()
    return [
        {"name": name, "label": str(PHASE_LABELS[name]), "distance_mm": mm, "time_s": s, "acceleration_m_s2": m_s2}
        for name, mm, s, m_s2 in zip(*columns, strict=True)
    ]
