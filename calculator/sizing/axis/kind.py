from typing import TypeVar

from django.utils.translation import gettext_lazy as _

from calculator.sizing import kinds
from calculator.sizing.axis import sizing
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.result import Advice, Finding, Result, Tip

Said = TypeVar("Said", Finding, Tip)


def findings(result: AxisResult) -> list[Finding]:
    return [
        _finding(prefix, part, finding)
        for prefix, part in result.components()
        for finding in kinds.get(part.kind).findings(part)
    ]


def advise(result: AxisResult) -> Advice:
    """The advice on both parts, with its paths in the axis sheet."""
    parts = [(prefix, part, kinds.get(part.kind).advise(part)) for prefix, part in result.components()]
    return Advice(
        findings=[_finding(prefix, part, finding) for prefix, part, advice in parts for finding in advice.findings],
        tips=[
            _about(part, tip, changes={prefix + path: value for path, value in tip.changes.items()})
            for prefix, part, advice in parts
            for tip in advice.tips
        ],
        curves=[
            curve.model_copy(update={"field": prefix + curve.field})
            for prefix, _part, advice in parts
            for curve in advice.curves
        ],
        note=" ".join(advice.note for _prefix, _part, advice in parts if advice.note),
    )


def _finding(prefix: str, part: Result, finding: Finding) -> Finding:
    return _about(part, finding, field=finding.field and prefix + finding.field)


def _about(part: Result, said: Said, **paths: object) -> Said:
    return said.model_copy(update={"message": f"{kinds.get(part.kind).label} · {said.message}", **paths})


KIND = kinds.Kind(
    name="axis",
    label=_("Whole axis"),
    title=_("Calculation for an axis: NBS linear rails and ball screw"),
    sheet=AxisSheet,
    result=AxisResult,
    size=sizing.size,
    findings=findings,
    advise=advise,
    code_labels={**kinds.get("screw").code_labels, **kinds.get("rail").code_labels},
)
