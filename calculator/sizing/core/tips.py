"""A tip is offered only if the changed sheet passes whole."""

from collections.abc import Iterable

from calculator.sizing import service
from calculator.sizing.advising import with_new_warnings
from calculator.sizing.errors import SheetError
from calculator.sizing.result import Result, Tip


def vetted(result: Result, tips: Iterable[Tip]) -> list[Tip]:
    kept = []
    for tip in tips:
        try:
            after = service.size(service.changed(result.sheet, tip.changes))
        except SheetError:
            continue
        if after.passes:
            kept.append(with_new_warnings(tip, before=result, after=after))
    return kept
