from typing import Any, TypeVar

from django.utils.translation import gettext_lazy as _

from calculator import kinds
from calculator.sizing.axis import linking, sizing
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.core.tips import vetted
from calculator.sizing.paths import with_changes
from calculator.sizing.rail.sheet import RailSheet
from calculator.sizing.result import Advice, Finding, Result, Tip
from calculator.sizing.validation import validate_section

Said = TypeVar("Said", Finding, Tip)


def findings(result: AxisResult) -> list[Finding]:
    return [
        _finding(prefix, part, finding)
        for prefix, part in _as_asked(result)
        for finding in kinds.get(part.kind).findings(part)
    ]


def advise(result: AxisResult) -> Advice:
    """The advice on both parts, with its paths in the axis sheet. A tip must let the whole axis pass."""
    parts = [(prefix, part, kinds.get(part.kind).advise(part)) for prefix, part in _as_asked(result)]
    tips = [
        _about(part, tip, changes=_followed(result, {prefix + path: value for path, value in tip.changes.items()}))
        for prefix, part, advice in parts
        for tip in advice.tips
    ]
    return Advice(
        findings=[_finding(prefix, part, finding) for prefix, part, advice in parts for finding in advice.findings],
        tips=vetted(result, tips),
        curves=[
            curve.model_copy(update={"field": prefix + curve.field})
            for prefix, _part, advice in parts
            for curve in advice.curves
        ],
        note=" ".join(advice.note for _prefix, _part, advice in parts if advice.note),
    )


def _as_asked(result: AxisResult) -> list[tuple[str, Result]]:
    """The parts, with the screw's lengths open again where the sheet leaves them so."""
    own, screw = result.sheet.screw, result.screw
    sheet = screw.sheet.model_copy(
        update={
            "screw": screw.sheet.screw.model_copy(update={"total_length_mm": own.screw.total_length_mm}),
            "mounting": screw.sheet.mounting.model_copy(update={"free_length_mm": own.mounting.free_length_mm}),
        }
    )
    return [("rail.", result.rail), ("screw.", screw.model_copy(update={"sheet": sheet}))]


def _followed(result: AxisResult, changes: dict[str, Any]) -> dict[str, Any]:
    """A screw that has kept up with the rails follows their change too."""
    if not (result.sheet.link.cycle and any(path.startswith("rail.") for path in changes)):
        return changes
    data = with_changes(result.sheet.data(), changes)
    own = {*linking.differing(data.get("screw"), linking.worked_out(result.rail))}
    groups = linking.worked_out(linking.size_rail(validate_section(RailSheet, data["rail"])))
    return changes | linking.followed(groups, (name for name in linking.outdated(data, groups) if name not in own))


def _finding(prefix: str, part: Result, finding: Finding) -> Finding:
    return _about(part, finding, field=finding.field and prefix + finding.field)


def _about(part: Result, said: Said, **paths: object) -> Said:
    return said.model_copy(update={"message": f"{kinds.get(part.kind).label} · {said.message}", **paths})


KIND = kinds.Kind(
    label=_("Whole axis"),
    title=_("Calculation for an axis: NBS linear rails and ball screw"),
    sheet=AxisSheet,
    result=AxisResult,
    size=sizing.size,
    findings=findings,
    advise=advise,
    code_labels={**kinds.get("screw").code_labels, **kinds.get("rail").code_labels},
)
