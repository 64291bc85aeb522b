"""What changed between two revisions of a sheet, and what that did to life and safety."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculator.sizing import kinds
from calculator.sizing.inputs import Entry, describe
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes
from calculator.sizing.result import Result
from calculator.submissions.stored_sheets import OpenedSheet


@dataclass(frozen=True)
class InputChange:
    group: str
    label: str
    symbol: str
    texts: tuple[str, ...]  # one for each sheet; "" where it has no value
    path: str = ""  # without "rail." before it. Unknown in an unfinished sheet

    @property
    def before(self) -> str:
        """The text of the first sheet."""
        return self.texts[0]

    @property
    def after(self) -> str:
        """The text of the last sheet."""
        return self.texts[-1]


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
    return RevisionDiff(list(differences([before, after])), effects)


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


def differences(sheets: Sequence[OpenedSheet]) -> Iterator[InputChange]:
    """Yield the inputs that are not the same in all the sheets."""
    understood = [each.understood for each in sheets if each.understood]
    if len(understood) < len(sheets):
        yield from _unfinished_differences(sheets)
        return
    # A rail sheet that has become an axis has the same inputs, under "rail.".
    columns = [{entry.path.removeprefix("rail."): entry for entry in describe(sheet)} for sheet in understood]
    every: dict[str, Entry] = {}
    for column in reversed(columns):
        every |= column
    for path, entry in every.items():
        present = [column[path] for column in columns if path in column]
        if len(present) == len(columns):
            differs = any(each.value != entry.value for each in present)
        else:  # a row that came or went is shown by what was given in it, not by all its defaults
            differs = any(each.given for each in present)
        if differs:
            texts = tuple(column[path].text_with_unit if path in column else "" for column in columns)
            yield InputChange(entry.group, str(entry.label.text), entry.label.symbol, texts, path)


def _unfinished_differences(sheets: Sequence[OpenedSheet]) -> Iterator[InputChange]:
    """In the form's words, as the schema describes only a valid sheet."""
    columns = [_form_lines(sheet) for sheet in sheets]
    for key in dict.fromkeys(key for column in reversed(columns) for key in column):
        if len({column.get(key) for column in columns}) > 1:
            yield InputChange(*key, "", tuple(column.get(key, "") for column in columns))


def _form_lines(opened: OpenedSheet) -> dict[tuple[str, str], str]:
    """Return the text of each given input, by the titles of its step and its line."""
    texts: dict[tuple[str, str], str] = {}
    for step, lines in opened.summary:
        texts |= {(str(step.title), str(line.title)): str(line.text) for line in lines if not line.inherited}
    return texts
