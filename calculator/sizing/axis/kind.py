from django.utils.translation import gettext_lazy as _

from calculator.sizing import kinds
from calculator.sizing.axis import sizing
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.result import Advice, Finding


def findings(result: AxisResult) -> list[Finding]:
    return [
        _under(prefix, finding)
        for prefix, part in result.components()
        for finding in kinds.get(part.kind).findings(part)
    ]


def advise(result: AxisResult) -> Advice:
    """The advice on both parts, with its paths in the axis sheet."""
    parts = [(prefix, kinds.get(part.kind).advise(part)) for prefix, part in result.components()]
    return Advice(
        findings=[_under(prefix, finding) for prefix, advice in parts for finding in advice.findings],
        tips=[
            tip.model_copy(update={"changes": {prefix + path: value for path, value in tip.changes.items()}})
            for prefix, advice in parts
            for tip in advice.tips
        ],
        curves=[
            curve.model_copy(update={"field": prefix + curve.field})
            for prefix, advice in parts
            for curve in advice.curves
        ],
        note=" ".join(advice.note for _prefix, advice in parts if advice.note),
    )


def _under(prefix: str, finding: Finding) -> Finding:
    return finding.model_copy(update={"field": finding.field and prefix + finding.field})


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
