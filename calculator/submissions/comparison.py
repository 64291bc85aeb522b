"""What changed between two versions of a sheet, and what that did to life and safety."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calculator import kinds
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
    """One product of the sheet, both times."""

    title: str
    results: tuple[Result | None, Result | None]
    both_sized: bool  # then a missing result is a part that came or went


@dataclass(frozen=True)
class RevisionDiff:
    changes: list[InputChange]
    effects: list[ResultChange]


def compare(before: OpenedSheet, after: OpenedSheet) -> RevisionDiff:
    old, new = (dict(opened.result.components()) if opened.result else {} for opened in (before, after))
    titles = {
        prefix: kinds.part_label(result, prefix)
        for result in filter(None, (before.result, after.result))
        for prefix, _part in result.components()
    }
    effects = [
        ResultChange(title, (old.get(prefix), new.get(prefix)), bool(old and new)) for prefix, title in titles.items()
    ]
    return RevisionDiff(list(_changes(before, after)), effects)


def edits(before: OpenedSheet, after: OpenedSheet) -> Changes:
    """The paths that differ, with their new values. A default that was only spelt out is no edit.

    A list counts as one value: its rows have no identity, and mixing two people's rows could make a load that
    neither gave.
    """
    old, new = before.data, after.data
    if before.understood and after.understood:
        old, new = before.understood.model_dump(mode="json"), after.understood.model_dump(mode="json")
    values = {path: value_at(after.data, path) for path in _differing(old, new)}
    # A value that sizing filled in only follows other edits.
    return {path: value for path, value in values.items() if value != value_at(before.data, path)}


def merge(*, base: OpenedSheet, mine: OpenedSheet, theirs: OpenedSheet) -> SheetData:
    """Their version with my edits. Where we both changed a value, mine stands."""
    my_edits = edits(base, mine)
    # Where they replaced a whole section (ratings by a designation, say), my edit inside it needs my whole section.
    replaced = {path for path in edits(base, theirs) if any(own.startswith(f"{path}.") for own in my_edits)}
    return with_changes(theirs.data, {path: value_at(mine.data, path) for path in replaced} | my_edits)


def _differing(old: dict[str, Any], new: dict[str, Any], prefix: str = "") -> Iterator[str]:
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
    old, new = (
        {
            (str(step.title), str(line.title)): str(line.text)
            for step, lines in opened.summary
            for line in lines
            if not line.inherited
        }
        for opened in (before, after)
    )
    for key in new | old:
        if old.get(key) != new.get(key):
            yield InputChange(*key, "", old.get(key, ""), new.get(key, ""))
