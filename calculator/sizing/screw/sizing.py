"""A screw sheet and the catalogue → its result."""

from django.utils.translation import gettext as _

from calculator.sizing.core import verdict
from calculator.sizing.core.answer import answer
from calculator.sizing.screw import assumptions, notices
from calculator.sizing.screw.conditions import conditions_of
from calculator.sizing.screw.judging import ScrewCase, judge
from calculator.sizing.screw.labels import CODE_LABELS
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.selected import selected_of
from calculator.sizing.screw.sheet import ScrewSheet
from catalog import snapshot
from catalog.models.base import NBS_EDITION

_CANDIDATE = {
    "nominal_diameter_mm": "d0",
    "lead_mm": "Ph",
    "life_mrev": "L10",
    "life_h": "Lh",
    "life_km": "Lkm",
    "static_safety": "as",
    "total_length_mm": "L",
    "peak_torque_nm": "M",
}


def size(sheet: ScrewSheet) -> ScrewResult:
    conditions = conditions_of(sheet, snapshot.current())
    judgement = judge(conditions, conditions.offer.nuts)
    ranking, case, shown = judgement.ranking, None, None
    warnings = list(notices.sheet_warnings(conditions))
    if conditions.named or ranking.products:
        case = (
            ScrewCase.of(judge(conditions, [conditions.named]), 0)
            if conditions.named
            else ScrewCase.of(judgement, ranking.shown().index)
        )
        shown = selected_of(case)
        warnings += verdict.life_warning(shown)
        warnings += (
            notices.screw_warnings(case, shown) if conditions.named or shown.passes else notices.length_warnings(case)
        )
    fixed = (judgement.options.products[index].fixed for index in judgement.taken)
    said = answer(
        ranking,
        shown,
        is_named=conditions.named is not None,
        symbols=_CANDIDATE,
        usage=ranking.worst_usage.tolist(),
        support=[unit.designation if unit else None for unit in fixed],
        inertia_kg_m2=judgement.torques.inertia_kg_m2.tolist(),
    )
    if case and shown and case.contradictions():
        said["verdict"] = _contradicted(shown)
    return ScrewResult(
        **said,
        warnings=warnings,
        assumptions=list(assumptions.of(case, shown)) if case and shown else [],
        edition=case.nut.own.edition if case and case.nut.own else NBS_EDITION,
        sheet=sheet,
    )


def _contradicted(selected: ScrewSelected) -> str:
    message = _("%(name)s is not the nut that the sheet describes, and does not pass: %(reasons)s.")
    reasons = "; ".join(str(CODE_LABELS[code]).lower() for code in selected.fails)
    return message % {"name": selected.designation, "reasons": reasons}
