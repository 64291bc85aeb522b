"""What changed between two revisions of a sheet, and what that did to life and safety."""

from collections.abc import Iterator
from dataclasses import dataclass

from calculator.sizing import kinds
from calculator.sizing.inputs import describe
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes
from calculator.sizing.result import Result
from calculator.submissions.stored_sheets import OpenedSheet


@dataclass(frozen=True)
class InputChange:
    group: str
    label: str
    symbol: str
    before: str  # "" where there was no value
    after: str


@dataclass(frozen=True)
class ResultChange:
    """One component's result, before and after."""

    title: str
    results: tuple[Result | None, Result | None]
    both_sized: bool  # then a missing result is a part that came or went


@dataclass(frozen=True)
class RevisionDiff:
    changes: list[InputChange]
    effects: list[ResultChange]


def compare(before: OpenedSheet, after: OpenedSheet) -> RevisionDiff:
    """Return the changed inputs, and each component's result before and after."""
    old = dict(before.result.components()) if before.result else {}
    new = dict(after.result.components()) if after.result else {}
    effects = []
    for prefix in old | new:
        result = after.result if prefix in new else before.result
        assert result
        effects.append(
            ResultChange(kinds.part_label(result, prefix), (old.get(prefix), new.get(prefix)), bool(old and new))
        )
    return RevisionDiff(list(_changes(before, after)), effects)


def edits(before: OpenedSheet, after: OpenedSheet) -> Changes:
    """Return the paths that differ, with their new values. Writing out a default is no edit.

    A list counts as one value: its rows have no identity, and mixing two people's rows could make a load that neither
    gave.
    """
    old, new = before.data, after.data
    if before.understood and after.understood:
        old, new = before.understood.model_dump(mode="json"), after.understood.model_dump(mode="json")
    values = {path: value_at(after.data, path) for path in _differing(old, new)}
    # A value that sizing filled in only follows other edits.
    return {path: value for path, value in values.items() if value != value_at(before.data, path)}


def merge(*, base: OpenedSheet, mine: OpenedSheet, theirs: OpenedSheet) -> SheetData:
    """Return their sheet with my edits. Where we both changed a value, mine is kept."""
    my_edits = edits(base, mine)
    # Where they replaced a whole section (ratings by a designation, say), my edit inside it needs my whole section.
    replaced = {path for path in edits(base, theirs) if any(own.startswith(f"{path}.") for own in my_edits)}
    return with_changes(theirs.data, {path: value_at(mine.data, path) for path in replaced} | my_edits)


def _differing(old: SheetData, new: SheetData, prefix: str = "") -> Iterator[str]:
    for name in old | new:
        was, now = old.get(name), new.get(name)
        if isinstance(was, dict) and isinstance(now, dict):
            yield from _differing(was, now, f"{prefix}{name}.")
        elif name == "axes" and was and now and len(was) == len(now):  # they keep their places, unlike rows
            for index, (old_axis, new_axis) in enumerate(zip(was, now, strict=True)):
                yield from _differing(old_axis, new_axis, f"{prefix}axes.{index}.")
        elif was != now:
            yield prefix + name


def _changes(before: OpenedSheet, after: OpenedSheet) -> Iterator[InputChange]:
    if not (before.understood and after.understood):
        yield from _unfinished_changes(before, after)
        return
    old, new = ({entry.path: entry for entry in describe(sheet)} for sheet in (before.understood, after.understood))
    for path, entry in (new | old).items():
        pair = old.get(path), new.get(path)
        if pair[0] and pair[1] and pair[0].value == pair[1].value:
            continue
        # A row that came or went is shown by what was given in it, not by all its defaults.
        if all(pair) or entry.given:
            was, now = (side.text_with_unit if side else "" for side in pair)
            yield InputChange(entry.group, str(entry.label.text), entry.label.symbol, was, now)


def _unfinished_changes(before: OpenedSheet, after: OpenedSheet) -> Iterator[InputChange]:
    """In the form's words, as the schema describes only a valid sheet."""
    old, new = _form_lines(before), _form_lines(after)
    for key in new | old:
        if old.get(key) != new.get(key):
            yield InputChange(*key, "", old.get(key, ""), new.get(key, ""))


def _form_lines(opened: OpenedSheet) -> dict[tuple[str, str], str]:
    """Return the text of each given input, by the titles of its step and its line."""
    texts: dict[tuple[str, str], str] = {}
    for step, lines in opened.summary:
        texts |= {(str(step.title), str(line.title)): str(line.text) for line in lines if not line.inherited}
    return texts
