"""Every input of a sheet, arranged for reading: a section becomes a list, and its rows become a table."""

import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import groupby

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from calculator.reports.choice import filled_table
from calculator.reports.figures_and_tables import Table, TableColumn, TableRow
from calculator.reports.guide.hardware import number_ranges
from calculator.reports.kinds import presentation_of
from calculator.sizing.inputs import Entry, describe
from calculator.sizing.paths import SheetData, value_at
from calculator.sizing.result import Result
from calculator.sizing.schema import section_at
from calculator.sizing.sheet import Sheet

_LONGEST_TEXT = 60
_ROW_PATH = re.compile(r"(.+)\.(\d+)\.(\w+)")


@dataclass(frozen=True)
class InputGroup:
    title: str
    entries: list[Entry]

    @property
    def given(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.given]


@dataclass(frozen=True)
class Inputs:
    groups: list[InputGroup]
    tables: list[Table]

    @property
    def defaults(self) -> list[InputGroup]:
        groups = (InputGroup(each.title, [entry for entry in each.entries if not entry.given]) for each in self.groups)
        return [group for group in groups if group.entries]


def inputs_of(sheet: Sheet, without: Collection[str] = (), *, cut_names: bool = False) -> Inputs:
    """Return a sheet's inputs, except those at the paths in `without`. `cut_names` shortens long names of loads."""
    single = []
    lists: dict[str, dict[int, dict[str, Entry]]] = {}
    worked_out, data = presentation_of(sheet.kind).worked_out, sheet.data()
    for entry in describe(sheet):
        if any(key in entry.path for key in worked_out):
            entry = _rounded(entry)
        if entry.path.endswith(".during") and len(entry.text) > _LONGEST_TEXT:
            entry = _by_step_numbers(entry, data)
        if entry.path.endswith((".duty", ".environment")) and not entry.path.endswith("enquiry.environment"):
            continue  # a part has those of the whole
        if entry.path in ("duty", "environment"):
            entry = replace(entry, group=_("Your machine"))
        if match := _ROW_PATH.fullmatch(entry.path):
            if cut_names and match[3] == "name":
                entry = replace(entry, value=Truncator(entry.text).chars(_LONGEST_TEXT))
            lists.setdefault(match[1], {}).setdefault(int(match[2]), {})[match[3]] = entry
        elif entry.path not in without:
            single.append(entry)
    return Inputs(
        [InputGroup(title, list(entries)) for title, entries in groupby(single, lambda entry: entry.group)],
        [_table(sheet, path, rows) for path, rows in lists.items() if path not in without],
    )


def inputs_used(result: Result, without: Collection[str] = (), *, cut_names: bool = False) -> Inputs:
    """Return the inputs of a result. Those that sizing filled in have a table of their own, with their origin."""
    inputs = inputs_of(result.understood, [*without, *(each.path for each in result.filled)], cut_names=cut_names)
    filled = filled_table(result)
    return replace(inputs, tables=[filled, *inputs.tables]) if filled else inputs


def _by_step_numbers(entry: Entry, data: SheetData) -> Entry:
    """The steps that a load acts in, by number: a hundred names in each row would fill a hundred pages."""
    steps = value_at(data, "steps") or value_at(data, "motion.steps") or value_at(data, "rail.motion.steps") or []
    names = set(value_at(data, entry.path))
    numbers = [number for number, step in enumerate(steps, start=1) if step.get("name") in names]
    return replace(entry, value=_("Steps") + " " + number_ranges(numbers)) if numbers else entry


def _rounded(entry: Entry) -> Entry:
    is_fraction = isinstance(entry.value, float) and not entry.value.is_integer()
    return replace(entry, value=float(f"{entry.value:.5g}")) if is_fraction else entry


def _table(sheet: Sheet, path: str, rows: dict[int, dict[str, Entry]]) -> Table:
    section = section_at(type(sheet), path)
    assert section is not None
    samples = {name: entry for row in rows.values() for name, entry in row.items()}
    shown = {name: samples[name] for name in section.model_fields if name in samples}
    columns = [
        TableColumn(entry.label.symbol or str(entry.label.text), entry.label.unit, not isinstance(entry.value, str))
        for entry in shown.values()
    ]
    title, _space, _number = next(iter(samples.values())).group.rpartition(" ")
    lines = []
    for index, row in rows.items():
        lines.append(TableRow([str(index + 1), *(row[name].text if name in row else "" for name in shown)]))
    notes = [f"{each.label.symbol}: {each.label.text}" for each in shown.values() if each.label.symbol]
    if any(row["name"].text.endswith("…") for row in rows.values() if "name" in row):
        notes.append(_("Long names are cut short."))
    return Table(title, [TableColumn(_("No."), numeric=False), *columns], lines, note=" · ".join(notes))
