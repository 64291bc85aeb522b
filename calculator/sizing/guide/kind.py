"""What a `Kind` calls, for any guide."""

from collections.abc import Callable
from typing import Any, TypedDict

from calculator.sizing.guide import advice, findings, sizer
from calculator.sizing.guide.judging import Guide
from calculator.sizing.guide.variations import Variations
from calculator.sizing.result import Advice, Finding, Result


class Sizing(TypedDict):
    size: Callable[[Any], Result]
    findings: Callable[[Any], list[Finding]]
    advise: Callable[[Any], Advice]


def sized_by(guide: Callable[[], Guide[Any]]) -> Sizing:
    return Sizing(
        size=lambda sheet: sizer.size(guide(), sheet),
        findings=lambda result: findings.findings(Variations(guide(), result)),
        advise=lambda result: advice.advise(Variations(guide(), result)),
    )
