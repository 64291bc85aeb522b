"""The ways to put pasted rows into the lists of a page. Each load goes to its own list, wherever it was pasted."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from calculator.sheets.bindings import RowsBinding, Texts
from calculator.sheets.cells import Cell
from calculator.sheets.pasting import curves
from calculator.sheets.pasting.headings import split_headings
from calculator.sheets.pasting.layouts import ListRows, best_layouts
from calculator.sheets.pasting.table import (
    LOAD_LISTS,
    POSITIONS,
    PastedColumn,
    PasteError,
    Row,
    RowTexts,
    field_text,
    fits,
    is_numeric,
    load_mark,
    not_a_table,
    rows_of,
    used_width,
)
from calculator.sheets.pasting.totals import total_rows

MOST_OPTIONS = 6
MOST_CHARACTERS = 100_000
_MOST_TITLES = 3
_SHOWN_FIRST, _SHOWN_LAST = 4, 2


@dataclass(frozen=True)
class PlacedRows:
    """Pasted rows with their place in one list."""

    binding: RowsBinding
    first: int  # the row of the form where they start
    rows: list[RowTexts]

    @property
    def cells(self) -> dict[str, Cell]:
        """The columns that the rows fill, in the form's order."""
        return {key: cell for key, cell in self.binding.columns.items() if any(key in row for row in self.rows)}

    @property
    def preview(self) -> list[tuple[str, list[tuple[str, bool]]]]:
        """Each row's title, and its texts with whether they fit. The middle of a long list is left out."""
        lines, cells = [], self.cells
        for index, row in enumerate(self.rows, self.first):
            texts = [(row.get(key, ""), fits(cell, row.get(key, ""))) for key, cell in cells.items()]
            lines.append((self.binding.row_title(index), texts))
        if len(lines) > _SHOWN_FIRST + 1 + _SHOWN_LAST:
            lines[_SHOWN_FIRST:-_SHOWN_LAST] = [("…", [("", True)] * len(cells))]
        return lines

    @property
    def lacks_axis(self) -> bool:
        """Whether the rows are forces or moments without their axis."""
        return "axis" in self.binding.columns and "axis" not in self.cells

    @property
    def message(self) -> str:
        """What the page says once the rows are pasted."""
        message = ngettext(
            "%(count)s row was pasted into “%(list)s”, read as: %(columns)s.",
            "%(count)s rows were pasted into “%(list)s”, read as: %(columns)s.",
            len(self.rows),
        )
        columns = ", ".join(cell.short_title for cell in self.cells.values())
        return message % {"count": len(self.rows), "list": self.binding.title, "columns": columns}


@dataclass(frozen=True)
class PasteOption:
    """One way to read all the pasted rows."""

    parts: list[PlacedRows]
    is_certain: bool
    left_out: tuple[str, ...] = ()  # the rows that are left out as sums or titles, as they were pasted

    @property
    def texts(self) -> dict[str, str]:
        """The fields to set. An empty cell clears its field."""
        texts: dict[str, str] = {}
        for part in self.parts:
            for index, row in enumerate(part.rows, part.first):
                texts |= {f"{part.binding.path}.{index}.{key}": text for key, text in row.items()}
        return texts

    @property
    def id(self) -> str:
        """A digest of the rows, so that an answer can only pick rows that were shown."""
        return hashlib.sha256(repr([part.rows for part in self.parts]).encode()).hexdigest()[:12]


def paste_options(
    target: RowsBinding, lists: Sequence[RowsBinding], texts: Texts, pasted: str, at: str = ""
) -> list[PasteOption]:
    """Return one or more ways to read text that was pasted into `target`, one of the page's `lists`.

    The rows start at the field named `at`, or else after the last row that is filled in. Raises PasteError.
    """
    ends = {binding: max(binding.filled(texts), default=-1) + 1 for binding in lists}
    starts = ends | ({target: target.indices([at])[0]} if at else {})
    lists = [target, *(each for each in lists if each is not target)]
    rows = [row for row in rows_of(pasted) if at or any(row)]
    if curves.is_curve(target) and len(pasted) < MOST_CHARACTERS:
        rows, lists = curves.as_table(rows), [target]
    while len(rows) > 1 and not any(rows[-1]) and starts[target] + len(rows) > ends[target]:  # nothing there to clear
        rows.pop()
    if not 0 < len(rows) <= 2 * sum(binding.most for binding in lists) or len(pasted) >= MOST_CHARACTERS:
        raise _too_long(target) if any(is_numeric(cell) for row in rows for cell in row) else not_a_table()
    columns, rows = split_headings(lists, rows)
    start_key = at.rpartition(".")[2]
    if columns:
        choices = [[each] for each in _by_headings(lists, columns, rows)]
    else:
        choices = _by_layouts(lists, rows, start_key)
    choices = [[each for layout in layouts for each in curves.readings(layout)] for layouts in choices]
    options: list[PasteOption] = []
    for chosen in islice(product(*choices), MOST_OPTIONS):
        parts = [PlacedRows(each.binding, starts[each.binding], each.rows) for each in chosen]
        # Any lines of text pass for names, so these can only rename rows that are there.
        if _is_mostly_text(parts) and any(part.first + len(part.rows) > ends[part.binding] for part in parts):
            continue
        is_certain = all(each.is_certain for each in chosen) or not any(map(any, rows))
        if start_key in ("", "name") and any(part.lacks_axis for part in parts):
            is_certain = False
        options += _with_and_without_extra_rows(PasteOption(parts, is_certain))
    if not any(option.parts for option in options):
        raise not_a_table()
    with_room = [option for option in options if not _overfull(option)]
    if not with_room:
        raise _too_long(_overfull(options[0])[0])
    return with_room


def _by_layouts(lists: Sequence[RowsBinding], rows: list[Row], start_key: str) -> list[list[ListRows]]:
    """Return the layouts for each list. A row that is marked as a force or a moment goes to that list."""
    target = lists[0]
    # Before the load itself there is room for a number, a name and an axis.
    may_have_marks = target.own_path in LOAD_LISTS.values() and start_key in ("", "name", "axis")
    groups: defaultdict[RowsBinding, list[Row]] = defaultdict(list)
    for row in rows:
        marks = [mark for text in list(filter(None, row))[:3] if may_have_marks and (mark := load_mark(text))]
        binding = _list_for(lists, marks[-1].key) if marks else target
        if binding is not target and used_width(row) == 1:
            raise PasteError(_("Forces and moments go to different lists, so paste them together with their values."))
        groups[binding].append(row)
    beside_forces = any(binding.own_path == "forces" for binding in (target, *groups))
    if len(groups) > 1:  # blank rows cannot keep places in two lists
        groups = defaultdict(list, {key: kept for key, own in groups.items() if (kept := list(filter(any, own)))})
    return [best_layouts(binding, own, start_key, beside_forces) for binding, own in groups.items()]


def _by_headings(lists: Sequence[RowsBinding], columns: list[PastedColumn], rows: list[Row]) -> list[ListRows]:
    """Return the rows of each list. With headings such as Fx, Fy and Mz, one row holds several loads."""
    if (width := max(map(used_width, rows), default=0)) > len(columns):
        message = _("The pasted rows have %(pasted)s columns, but there is room for %(room)s. Nothing was pasted.")
        raise PasteError(message % {"pasted": width, "room": len(columns)})
    loads = [column for column in columns if column.key in LOAD_LISTS]
    groups: defaultdict[RowsBinding, list[RowTexts]] = defaultdict(list)
    for row in rows:
        cells = dict(zip(columns, row + [""] * len(columns), strict=False))
        shared = {column: text for column, text in cells.items() if column.key and column not in loads}
        if not loads:
            groups[lists[0]].append(_row_texts(lists[0], shared))
        axis = next((text for column, text in shared.items() if column.key == "axis"), "")
        for load in loads:
            if len(loads) > 1 and not cells[load].strip("0.,-–"):
                continue
            # The mark in a column "Axis" or "Name" says more than a heading such as "Value".
            name = next((text for column, text in shared.items() if column.key == "name"), "")
            mark = None if load.axis or len(loads) > 1 or load.key == "kg" else load_mark(axis) or load_mark(name)
            key = mark.key if mark else load.key
            binding = _list_for(lists, key)
            texts = _row_texts(binding, shared | {PastedColumn(key, (mark and mark.unit) or load.unit): cells[load]})
            if own_axis := load.axis or (mark and not axis and mark.axis):
                texts["axis"] = own_axis if any(row) else ""
            groups[binding].append(texts)
    return [ListRows(binding, own, _all_fit(binding, own)) for binding, own in groups.items()]


def _row_texts(binding: RowsBinding, cells: dict[PastedColumn, str]) -> RowTexts:
    texts = {}
    for column, text in cells.items():
        if cell := binding.columns.get(column.key):
            texts[column.key] = field_text(cell, text, column.unit)
        elif text and not (column.key in POSITIONS and binding.own_path == "moments"):  # it acts alike anywhere
            message = _("“%(list)s” has no column for the value “%(text)s”. Nothing was pasted.")
            raise PasteError(message % {"list": binding.title, "text": text[:40]})
    return texts


def _all_fit(binding: RowsBinding, rows: list[RowTexts]) -> bool:
    return all(fits(binding.columns[key], text) for row in rows for key, text in row.items())


def _list_for(lists: Sequence[RowsBinding], key: str) -> RowsBinding:
    for binding in lists:
        if binding.own_path == LOAD_LISTS[key]:
            return binding
    if key == "n":
        raise PasteError(_("The pasted rows hold forces, and this page has no list of forces. Nothing was pasted."))
    raise PasteError(_("The pasted rows hold moments, and this page has no list of moments. Nothing was pasted."))


def _has_values(row: RowTexts) -> bool:
    return any(text for key, text in row.items() if key not in ("name", "during"))


def _is_mostly_text(parts: list[PlacedRows]) -> bool:
    rows = [row for part in parts for row in part.rows if any(row.values())]
    with_values = sum(map(_has_values, rows))
    return not with_values or len(rows) - with_values > with_values + _MOST_TITLES


def _with_and_without_extra_rows(option: PasteOption) -> Iterator[PasteOption]:
    parts, left_out = [], []
    for part in option.parts:
        places = total_rows(part.binding, part.rows, is_alone=len(option.parts) == 1)
        if any(_has_values(row) for each in option.parts for row in each.rows):
            titles = [place for place, row in enumerate(part.rows) if row.get("name") and not _has_values(row)]
            places = sorted({*places, *titles})
        left_out += [" · ".join(filter(None, part.rows[place].values()))[:80] for place in places]
        rows = [row for place, row in enumerate(part.rows) if place not in places]
        while places and rows and not any(rows[-1].values()):  # the gap above the sum
            rows.pop()
        parts += [replace(part, rows=rows)] if rows else []
    if left_out:
        yield PasteOption(parts, False, tuple(left_out))
    yield replace(option, is_certain=option.is_certain and not left_out)


def _overfull(option: PasteOption) -> list[RowsBinding]:
    return [part.binding for part in option.parts if part.first + len(part.rows) > part.binding.most]


def _too_long(binding: RowsBinding) -> PasteError:
    message = _("“%(list)s” holds at most %(most)s rows. Nothing was pasted.")
    return PasteError(message % {"list": binding.title, "most": binding.most})
