"""A sheet made of parts, each of a kind of its own: one verdict, one parts list, and advice that suits the whole."""

from collections.abc import Iterable, Sequence
from typing import Any, Self, TypeVar

from pydantic import computed_field

from calculator.sizing import kinds
from calculator.sizing.core.tips import sized_with, with_new_warnings
from calculator.sizing.paths import Changes
from calculator.sizing.result import Advice, Finding, Notice, Part, Result, Tip
from calculator.sizing.sheet import Sheet

Said = TypeVar("Said", Finding, Tip)


class Assembly(Result):
    """It selects nothing itself: each of its `components` does."""

    @classmethod
    def of(cls, parts: Sequence[Result], **fields: Any) -> Self:
        notices = {
            "warnings": _once(each for part in parts for each in part.warnings),
            "assumptions": [each for part in parts for each in part.assumptions],
        }
        nothing: dict[str, Any] = {"selected": None, "nearest": None, "recommended": None, "candidates": []}
        whole = cls(**nothing | notices | {"edition": parts[0].edition} | fields)
        filled = [
            each.model_copy(update={"path": whole.path_of(prefix, each.path)})
            for prefix, part in whole.components()
            for each in part.filled
        ]
        return whole.model_copy(update={"filled": [*whole.filled, *filled]})

    @property
    def understood(self) -> Sheet:
        """The sheet as typed: each component has its own filled values."""
        return self.sheet

    @computed_field
    @property
    def passes(self) -> bool:
        """Whether every part passes, under the loads that it now gets."""
        return super().passes and self.is_in_step

    @computed_field
    @property
    def parts(self) -> list[Part]:
        """The parts of all components."""
        return super().parts

    @property
    def is_in_step(self) -> bool:
        """False while a part is sized for loads that the one before it no longer hands over."""
        return True

    def as_asked(self) -> list[tuple[str, Result]]:
        """Return the components, with whatever the sheet leaves open left open in their sheets too."""
        return self.components()

    def followed(self, changes: Changes) -> Changes:
        """Return the changes, with those that keep the other parts in step."""
        return changes

    def findings_on(self, prefix: str, part: Result) -> list[Finding]:
        """Return the findings on one component."""
        return kinds.get(part.kind).findings(part)

    def advice_on(self, prefix: str, part: Result) -> Advice:
        """Return the advice on one component."""
        return kinds.get(part.kind).advise(part)

    def path_of(self, prefix: str, field: str) -> str:
        """Return the path in the whole sheet of a field of a part's own sheet."""
        return prefix + field


def findings(whole: Assembly) -> list[Finding]:
    """Return the findings on each part, with its paths in the whole sheet."""
    parts = whole.as_asked()
    return [_finding(whole, prefix, each) for prefix, part in parts for each in whole.findings_on(prefix, part)]


def advise(whole: Assembly) -> Advice:
    """Return the advice on each part, with its paths in the whole sheet. A tip must help the whole."""
    parts = [(prefix, whole.advice_on(prefix, part)) for prefix, part in whole.as_asked()]
    tips = []
    for prefix, tip in ((prefix, tip) for prefix, advice in parts for tip in advice.tips):
        changes = whole.followed({prefix + path: value for path, value in tip.changes.items()})
        if not whole.is_large and (after := sized_with(whole, changes)) and _is_better(whole, after, prefix):
            tips.append(with_new_warnings(_about(whole, prefix, tip, changes=changes), before=whole, after=after))
    return Advice(
        findings=[_finding(whole, prefix, each) for prefix, advice in parts for each in advice.findings],
        tips=tips,
        curves=[
            curve.model_copy(update={"field": prefix + curve.field})
            for prefix, advice in parts
            for curve in advice.curves
        ],
        note=" ".join(f"{kinds.part_label(whole, prefix)} · {advice.note}" for prefix, advice in parts if advice.note),
    )


def _is_better(before: Assembly, after: Result, prefix: str) -> bool:
    """The whole passes. Or else a failing part is cured and no other harmed, since two may each need a tip."""
    failed, failing = ({at for at, part in each.components() if not part.passes} for each in (before, after))
    is_cure = prefix in failed and failing <= failed - {prefix}
    return after.passes or (is_cure and isinstance(after, Assembly) and after.is_in_step)


def _once(notices: Iterable[Notice]) -> list[Notice]:
    return list({each.message: each for each in notices}.values())


def _finding(whole: Assembly, prefix: str, finding: Finding) -> Finding:
    return _about(whole, prefix, finding, field=finding.field and whole.path_of(prefix, finding.field))


def _about(whole: Assembly, prefix: str, said: Said, **paths: object) -> Said:
    return said.model_copy(update={"message": f"{kinds.part_label(whole, prefix)} · {said.message}", **paths})
