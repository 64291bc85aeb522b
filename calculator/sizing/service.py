"""The way in for the form, the command, the API and the office. All raise `SheetError` on a bad sheet."""

from collections.abc import Mapping
from typing import Any

from calculator.sizing import kinds
from calculator.sizing.core import verdict
from calculator.sizing.json_file import read_json
from calculator.sizing.paths import with_changes
from calculator.sizing.result import Advice, Finding, Result
from calculator.sizing.sheet import Sheet
from calculator.sizing.validation import validate


def read(content: bytes) -> Sheet:
    """Return the validated sheet of a saved file."""
    return validate(read_json(content))


def size(sheet: Sheet) -> Result:
    """Return a sheet's result."""
    return kinds.get(sheet.kind).size(sheet)


def size_data(data: object) -> Result:
    """Return the result of a sheet that is given as JSON data."""
    return size(validate(data))


def changed(sheet: Sheet, changes: Mapping[str, Any]) -> Sheet:
    """Return the validated sheet with new values at these paths."""
    return validate(with_changes(sheet.data(), dict(changes)))


def findings(result: Result) -> list[Finding]:
    """Return what uses up the life, and the load in reserve."""
    return kinds.get(result.kind).findings(result)


def advise(result: Result) -> Advice:
    """Return the findings, with tips and curves."""
    return kinds.get(result.kind).advise(result)


def recommending(result: Result, prefix: str, designation: str | None) -> Result:
    """Return the result with another recommendation for one component, or none, and no reason for it."""
    part = dict(result.components())[prefix]
    sentence = part.verdict
    # A verdict on a rule without a figure is the kind's own, and names no other product.
    if part.selected and {*part.selected.fails} <= {check.code for check in part.selected.checks}:
        sentence = verdict.sentence(part.selected, part.nearest, None)
    new = part.model_copy(update={"recommended": designation, "verdict": sentence, "reason": "", "smallest": None})
    return result.with_component(prefix, new).model_copy(
        update={"verdict": result.verdict.replace(part.verdict, sentence)}
    )


def with_notes_read(result: Result) -> Result:
    """Return the result without "not checked: the notes", for an engineer who has read them.

    Call it in the language that the result was sized in.
    """
    for prefix, part in result.components():
        changes: dict[str, object] = {"verdict": verdict.without_notes(part.verdict)}
        if shown := part.shown:
            left_out = [words for words in shown.unchecked if words != verdict.the_notes()]
            changes["selected" if part.selected else "nearest"] = shown.model_copy(update={"unchecked": left_out})
        result = result.with_component(prefix, part.model_copy(update=changes))
    return result.model_copy(update={"verdict": verdict.without_notes(result.verdict)})


def restore(stored: Mapping[str, Any]) -> Result:
    """Return a result from its `model_dump(mode="json")`, without the catalogue or the solver."""
    return kinds.get(stored["kind"]).result.model_validate(stored)
