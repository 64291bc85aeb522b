"""A screw sheet and the catalogue → its result."""

from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from calculator.sizing import verdict
from calculator.sizing.checks import finite
from calculator.sizing.screw import notices
from calculator.sizing.screw.judging import Case, Judgement, duty_of, judge
from calculator.sizing.screw.labels import CODE_LABELS
from calculator.sizing.screw.nuts import named
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.selected import selected_of
from calculator.sizing.screw.sheet import ScrewSheet
from catalog import snapshot
from catalog.models.base import NBS_EDITION


def size(sheet: ScrewSheet) -> ScrewResult:
    catalogue = snapshot.current()
    duty, asked_for = duty_of(sheet, catalogue), named(sheet, catalogue)
    judgement = judge(duty, duty.offer.nuts)
    candidates = _candidates(judgement)
    best = next((index for index, candidate in enumerate(candidates) if candidate["passes"]), None)
    recommended = None if best is None else judgement.nuts[best]

    case = None
    if asked_for:
        case = Case(duty, judge(duty, [asked_for]), 0)
    elif candidates:
        case = Case(duty, judgement, int(np.argmin(judgement.worst_usage())) if best is None else best)
    shown = selected_of(case, catalogue) if case else None
    selected, nearest = (shown, None) if asked_for or recommended else (None, shown)

    warnings = list(notices.sheet_warnings(duty))
    # A named nut settles the lead, unless the result also recommends a nut of another.
    settled = asked_for and (recommended or asked_for).lead_mm == asked_for.lead_mm
    if sheet.screw.lead_mm is None and duty.speed_rpm.any() and not settled:
        warnings.insert(0, notices.lead_open_warning())
    return ScrewResult(
        verdict=_verdict(selected, nearest, recommended.designation if recommended else None),
        selected=selected,
        nearest=nearest,
        recommended=recommended.designation if recommended else None,
        candidates=sorted(candidates, key=lambda candidate: not candidate["passes"]),
        warnings=[*warnings, *(notices.nut_warnings(case, selected) if case and selected else ())],
        assumptions=list(notices.assumptions(case, shown)) if case and shown else [],
        edition=case.nut.own.edition if case and case.nut.own else NBS_EDITION,
        sheet=sheet,
    )


def _candidates(found: Judgement) -> list[Any]:
    """As plain data, which pydantic reads faster in bulk."""
    figures = np.array(
        [found.life_mrev, found.life_h, found.life_km, found.static_safety, found.worst_usage()]
    ).T.tolist()
    return [
        {
            "designation": nut.designation,
            "passes": not fails,
            "fails": fails,
            "nominal_diameter_mm": nut.nominal_diameter_mm,
            "lead_mm": nut.lead_mm,
            "life_mrev": finite(life_mrev),
            "life_h": finite(life_h),
            "life_km": finite(life_km),
            "static_safety": finite(safety),
            "usage": usage,
        }
        for nut, fails, (life_mrev, life_h, life_km, safety, usage) in zip(
            found.nuts, found.fails(), figures, strict=True
        )
    ]


def _verdict(selected: ScrewSelected | None, nearest: ScrewSelected | None, recommended: str | None) -> str:
    if selected and {*selected.fails} - {check.code for check in selected.checks}:
        message = _("%(name)s is not the nut that the sheet describes, and does not pass: %(reasons)s.")
        reasons = "; ".join(str(CODE_LABELS[code]).lower() for code in selected.fails)
        return message % {"name": selected.designation, "reasons": reasons}
    return verdict.sentence(selected, nearest, recommended)
