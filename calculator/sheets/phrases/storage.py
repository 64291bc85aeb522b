"""Converts between a sheet's data and the same data with the typed phrases in place of their values."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from calculator.sheets.bindings import FieldBinding
from calculator.sheets.models import Draft
from calculator.sheets.steps import Data, ParsedValue, PendingError
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes
from common.numbers import NumberError


def parsed(binding: FieldBinding, typed: Data) -> ParsedValue | NumberError | None:
    """Return the value that a typed phrase stands for, or why that is not known. None for a plain value."""
    spec, value = binding.cell.spec, value_at(typed, binding.path)
    read = spec.proposal if value is None else spec.phrase if isinstance(value, str) else None
    if read is None or not binding.phrase_path:
        return None
    try:
        return read(value_at(typed, binding.path.rpartition(".")[0]) or {})
    except NumberError as error:
        return error


def as_typed(draft: Draft) -> SheetData:
    """Return the data with phrases in place of their values.

    A phrase counts only while it gives the stored value, which a tip or a program may have changed.
    """
    data = draft.data
    kept = {each: text for each in _phrased(draft) if isinstance(text := value_at(data, each.phrase_path), str)}
    bare = {each.phrase_path.rpartition(".")[0]: None for each in kept}
    while kept:
        typed = with_changes(data, bare | {each.path: text or None for each, text in kept.items()})
        stale = [each for each in kept if _value(parsed(each, typed)) != value_at(data, each.path)]
        if not stale:
            return typed
        kept = {each: text for each, text in kept.items() if each not in stale}
    return with_changes(data, bare)


@contextmanager
def editing(draft: Draft) -> Iterator[None]:
    """Give the draft its data as it was typed for the block, and work its values out again afterwards."""
    draft.data = as_typed(draft)
    yield
    changes: Changes = {}
    for each in _phrased(draft):
        if isinstance(found := parsed(each, draft.data), ParsedValue):
            changes |= {each.path: found.value, each.phrase_path: value_at(draft.data, each.path) or ""}
            changes |= {f"{each.phrase_path.rpartition('.')[0]}.{key}": text for key, text in found.extras.items()}
    if changes:
        draft.data = with_changes(draft.data, changes)


def explained(binding: FieldBinding, typed: Data) -> str:
    """Return the line under a field that says which value its phrase stands for."""
    found = parsed(binding, typed)
    if isinstance(found, PendingError):
        return found.message
    if not isinstance(found, ParsedValue):
        return ""
    return f"= {binding.cell.in_words(found.value)}" + (f" ({found.how})" if found.how else "")


def _phrased(draft: Draft) -> Sequence[FieldBinding]:
    return [binding for binding in draft.form.bindings() if binding.phrase_path]


def _value(found: ParsedValue | NumberError | None) -> float | None:
    return found.value if isinstance(found, ParsedValue) else None
