"""Sizing a guide: judge all candidates, then describe the one asked for or the first that passes."""

from typing import Any

from calculator import kinds
from calculator.sizing.core import verdict
from calculator.sizing.core.answer import answer
from calculator.sizing.core.ranking import Ranking
from calculator.sizing.guide import notices
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.judging import Guide, GuideCase, judge
from calculator.sizing.guide.labels import phase_labels
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.guide.selection import selected_of
from calculator.sizing.guide.sheet import GuideSheet

_CANDIDATE = {"life_km": "L", "life_h": "Lh", "static_safety": "as"}


def size(guide: Guide[Any], sheet: GuideSheet) -> GuideResult:
    named, carriages, conditions = guide.named(sheet), guide.candidates(sheet), guide.conditions(sheet)
    judgement = judge(guide, conditions, carriages) if carriages else None
    case = None
    if judgement and (named is None or named in carriages):
        index = carriages.index(named) if named else judgement.ranking.shown().index
        judgement = judgement.in_full(index)
        case = GuideCase.of(judgement, index)
    elif named:
        case = GuideCase.of(judge(guide, conditions, Carriages([named])), 0)
    symbols = {**_CANDIDATE, **guide.candidate_keys}
    ranking = judgement.ranking if judgement else Ranking((), (), dict.fromkeys(symbols.values(), 0))

    warnings, shown = guide.said(notices.sheet_warnings(conditions)), None
    if case:
        order = guide.order(sheet, case)
        shown = selected_of(case, order)
        warnings += verdict.life_warning(shown)
        if named or shown.passes:
            warnings += [*guide.said(notices.case_warnings(case)), *order.warnings]
    best, cycle = ranking.best(), conditions.loading.cycle
    listed = (each.product for each in (named, *carriages[best.index if best else 0 :]) if each and each.product)
    rough = judgement.loads.rough.tolist() if judgement else []
    return guide.result.model_validate(
        {
            **answer(ranking, shown, is_named=named is not None, symbols=symbols, life_at_least=rough),
            "warnings": warnings,
            "assumptions": [*guide.said(notices.assumptions(conditions, case)), *guide.assumptions(sheet, case)],
            "edition": kinds.get(sheet.kind).edition(listed),
            "sheet": sheet,
            "phases": [
                {**phase._asdict(), "name": phase.name, "label": label}
                for phase, label in zip(cycle.named, phase_labels(cycle.named), strict=True)
            ],
            "top_speed_m_s": cycle.top_speed_m_s,
            "cycles_per_min": conditions.cycles_per_min,
        }
    )
