"""A screw sheet and the catalogue → its result."""

from typing import Any

from django.utils.translation import gettext as _

from calculator.sizing import verdict
from calculator.sizing.checks import finite
from calculator.sizing.core.ranking import Choice
from calculator.sizing.screw import assumptions, notices
from calculator.sizing.screw.duty import Duty, duty_of
from calculator.sizing.screw.judging import Case, Judgement, judge
from calculator.sizing.screw.labels import CODE_LABELS
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.selected import selected_of
from calculator.sizing.screw.sheet import ScrewSheet
from catalog import snapshot
from catalog.models.base import NBS_EDITION


def size(sheet: ScrewSheet) -> ScrewResult:
    duty = duty_of(sheet, snapshot.current())
    judgement = judge(duty, duty.offer.nuts)
    best = judgement.ranking.best()
    case = named_case(duty) or judgement.case(best or judgement.ranking.nearest())
    shown = selected_of(case) if case else None
    selected, nearest = (shown, None) if duty.named or best else (None, shown)
    recommended = best.product.designation if best else None
    warnings = [*notices.sheet_warnings(duty), *verdict.life_warning(shown)]
    if case and shown:
        warnings += notices.screw_warnings(case, shown) if selected else notices.length_warnings(case)
    return ScrewResult(
        verdict=_verdict(selected, nearest, recommended, thinnest=_is_thinnest(judgement, best)),
        selected=selected,
        nearest=nearest,
        recommended=recommended,
        candidates=_candidates(judgement),
        warnings=warnings,
        assumptions=list(assumptions.of(case, shown)) if case and shown else [],
        edition=case.nut.own.edition if case and case.nut.own else NBS_EDITION,
        sheet=sheet,
    )


def named_case(duty: Duty) -> Case | None:
    if duty.named is None:
        return None
    judgement = judge(duty, [duty.named])
    return Case(judgement, Choice(judgement.ranking, 0))


def _is_thinnest(judgement: Judgement, best: Choice[Any] | None) -> bool:
    return best is None or best.index == judgement.ranking.passes.argmax()


def _candidates(found: Judgement) -> list[Any]:
    """As plain data, which pydantic reads faster in bulk."""
    ranking, usage, inertia_kg_m2 = (
        found.ranking,
        found.ranking.worst_usage.tolist(),
        found.torques.inertia_kg_m2.tolist(),
    )
    column = {symbol: ranking.column(symbol) for symbol in ("L10", "Lh", "Lkm", "as", "M", "L")}
    return [
        {
            "designation": nut.designation,
            "passes": not ranking.fails[i],
            "fails": ranking.fails[i],
            "nominal_diameter_mm": nut.nominal_diameter_mm,
            "lead_mm": nut.lead_mm,
            "life_mrev": finite(column["L10"][i]),
            "life_h": finite(column["Lh"][i]),
            "life_km": finite(column["Lkm"][i]),
            "static_safety": finite(column["as"][i]),
            "usage": usage[i],
            "total_length_mm": column["L"][i],
            "support": fixed.designation if fixed else None,
            "peak_torque_nm": column["M"][i],
            "inertia_kg_m2": inertia_kg_m2[i],
        }
        for i in ranking.order
        for nut, fixed in [(ranking.products[i], found.options.products[found.taken[i]].fixed)]
    ]


def _verdict(
    selected: ScrewSelected | None, nearest: ScrewSelected | None, recommended: str | None, *, thinnest: bool
) -> str:
    if selected and {*selected.fails} - {check.code for check in selected.checks}:
        message = _("%(name)s is not the nut that the sheet describes, and does not pass: %(reasons)s.")
        reasons = "; ".join(str(CODE_LABELS[code]).lower() for code in selected.fails)
        return message % {"name": selected.designation, "reasons": reasons}
    return verdict.sentence(selected, nearest, recommended, smallest=thinnest)
