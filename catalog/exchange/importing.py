"""Previews an import, and stores it: all of it or nothing."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from catalog import changes, snapshot
from catalog.exchange.cells import ColumnReader, decimal_mark
from catalog.exchange.grid import Grid, is_blank
from catalog.exchange.header import match_header
from catalog.exchange.other_rows import why_no_data
from catalog.exchange.problems import ImportProblem, ImportRefusedError, TenfoldChangeError, refusal
from catalog.exchange.reading import read_grid
from catalog.fields import Count, Measure
from catalog.models import EVERY_MAKER, CatalogueRow, Change, MakersProduct, Product, Version
from catalog.text import fold

MOST_EMPTY_CELLS = 3  # a new row with more gets one message, not one for each cell


@dataclass(frozen=True)
class RowEdit:
    line: int
    row: CatalogueRow
    before: changes.Values
    entry: Change


@dataclass
class ImportPlan:
    edits: list[RowEdit] = field(default_factory=list)
    unchanged: int = 0
    tenfold: list[ImportProblem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    @property
    def digest(self) -> str:
        entries = [(edit.entry.designation, edit.entry.cells) for edit in self.edits]
        return hashlib.sha256(repr(entries).encode()).hexdigest()

    @property
    def summary(self) -> str:
        added = sum(not edit.before for edit in self.edits)
        counts = {"added": added, "changed": len(self.edits) - added, "unchanged": self.unchanged}
        return _("Added: %(added)d. Changed: %(changed)d. Unchanged: %(unchanged)d.") % counts


def plan_import(table: type[CatalogueRow], content: bytes, *, edition: str = "", maker: str = "") -> ImportPlan:
    """Return what a file would change, or raise ImportRefusedError with every problem.

    Added and changed products get `edition`, if given. Rows that name no maker are `maker`'s.
    """
    maker = (maker or table.filed_under()) if issubclass(table, MakersProduct) else EVERY_MAKER
    keys = [name for name in table.key_columns if name != "maker" or maker == EVERY_MAKER]
    return _Planner(table, read_grid(content, keys), " ".join(edition.split()), maker).plan()


@transaction.atomic
def apply_import(
    table: type[CatalogueRow],
    content: bytes,
    *,
    who: str,
    source: str,
    edition: str = "",
    maker: str = "",
    confirmed: bool = False,
    digest: str = "",
) -> ImportPlan:
    """Store a file's changes and return them. With a preview's `digest`, refuse any that it did not show."""
    Version.renew()  # wait for other writers, so that the plan still holds when it is stored
    plan = plan_import(table, content, edition=edition, maker=maker)
    if digest and digest != plan.digest:
        raise refusal(_("The catalogue has changed since the preview. Check the changes again."))
    if plan.tenfold and not confirmed:
        raise TenfoldChangeError(*plan.tenfold)
    for edit in plan.edits:
        changes.save(edit.row, edit.before, who=who, source=source)
    if not plan.edits:
        transaction.set_rollback(True)
    return plan


class _Planner:
    def __init__(self, table: type[CatalogueRow], grid: Grid, edition: str, maker: str) -> None:
        self.table, self.grid, self.edition = table, grid, edition
        self.maker = "" if maker == EVERY_MAKER else maker
        self.problems: list[ImportProblem] = []
        self.result = ImportPlan(notices=grid.notices)
        self.catalogue = snapshot.current()
        self.places, self.ignored = match_header(table, grid.header)
        fields = table.columns(extra=True)
        numeric = {place for name, place in self.places.items() if isinstance(fields[name], Measure | Count)}
        figures = (cell for _line, cells in grid.lines for place, cell in enumerate(cells) if place in numeric)
        mark = decimal_mark(figures, grid.delimiter)
        stored = list(table.objects.select_related())
        self.columns = {name: ColumnReader(fields[name], stored, mark) for name in self.places}
        self.stored = {row.key: row for row in stored}
        self.spellings = {fold(row.maker): row.maker for row in stored if isinstance(row, MakersProduct)}
        self.seen: dict[tuple[object, ...], int] = {}
        self.known_lines: set[int] = set()  # those of stored rows
        self.even = len({len(cells) for _line, cells in grid.lines}) == 1

    def plan(self) -> ImportPlan:
        for line, cells in self.grid.lines:
            errors = self._stray_cells(cells) or self._row(line, cells)
            is_unknown = errors and line not in self.known_lines
            if is_unknown and (cause := why_no_data(cells, self.places, self.table.key_columns[0])):
                errors = {"": cause}
            self.problems += [ImportProblem(message, line, column) for column, message in errors.items()]
        if self.problems:
            raise ImportRefusedError(*self.problems)
        if absent := [name for name in self.table.columns() if name not in {*self.places, "maker"}]:
            message = _("These columns are not in the file and stay as they are: %(names)s.")
            self.result.notices.append(message % {"names": ", ".join(absent)})
        known = {row.maker for row in self.stored.values() if isinstance(row, MakersProduct)}
        edited = (edit.row for edit in self.result.edits if isinstance(edit.row, MakersProduct))
        if new := sorted({row.maker for row in edited} - known):
            self.result.notices.append(_("These makers are new to the table: %(names)s.") % {"names": ", ".join(new)})
        if self.ignored:
            message = _("These columns are not part of the table and were not read: %(names)s.")
            self.result.notices.append(message % {"names": ", ".join(self.ignored.values())})
        return self.result

    def _stray_cells(self, cells: Sequence[object]) -> dict[str, str]:
        headed = {*self.places.values(), *self.ignored}
        stray = [n for n, cell in enumerate(cells) if n not in headed and not is_blank(cell)]
        width = len(self.grid.header[1])
        # A split cell pushes the others to the right, even if only an empty one falls off the end.
        if self.grid.delimiter == "," and len(cells) > width and (stray or not self.even):
            return {str(width + 1): _("This row has more cells than the header. Put quotes round cells with commas.")}
        return {str(place + 1): _("This cell has no heading.") for place in stray}

    def _row(self, line: int, cells: Sequence[object]) -> dict[str, str]:
        row = self.table()
        if errors := self._fill(row, cells, [name for name in self.table.key_columns if name in self.places]):
            return errors
        if isinstance(row, MakersProduct):
            maker = ("maker" in self.places and row.maker) or self.maker
            row.maker = self.spellings.setdefault(fold(maker), maker)  # type: ignore[misc]
        key = row.key
        if key[0] and self.seen.setdefault(key, line) != line:
            return {self.table.key_columns[0]: _("Line %(line)d already has this row.") % {"line": self.seen[key]}}
        row = self.stored.get(key, row)
        before = row.row(extra=True) if row.pk else {}
        if before:
            self.known_lines.add(line)
        errors = self._fill(row, cells, [name for name in self.places if name not in row.key_columns])
        self.result.notices += changes.drop_outdated_doubts(row, before)
        if before and not errors and not changes.entry(row, before):
            self.result.unchanged += 1
            return {}
        if isinstance(row, Product) and ("edition" not in self.places or not row.edition):
            row.edition = self.edition or row.edition or row.default_edition()
        errors = self._validate(row, errors)
        if not errors and (entry := changes.entry(row, before)):
            self._record(RowEdit(line, row, before, entry))
        return errors

    def _fill(self, row: CatalogueRow, cells: Sequence[object], names: Sequence[str]) -> dict[str, str]:
        errors = {}
        for name in names:
            old = row.value(name) if row.pk else None
            place = self.places[name]
            try:
                value = self.columns[name].read(cells[place] if place < len(cells) else "", old)
                if place >= len(cells) and self.grid.delimiter and old and not value:
                    errors[name] = _("The row ends before this column. The file may be cut short.")
                setattr(row, name, value)
            except ValidationError as error:
                errors[name] = " ".join(error.messages)
        return errors

    def _validate(self, row: CatalogueRow, errors: dict[str, str]) -> dict[str, str]:
        needed = {name: column for name, column in row.columns(extra=True).items() if not column.blank}
        empty = [
            name for name, column in needed.items() if name not in errors and row.value(column.attname) in (None, "")
        ]
        if not row.pk and (len(empty) > MOST_EMPTY_CELLS or not set(empty) <= set(self.places)):
            message = _(
                "This is no known row, and as a new one it lacks %(names)s. If it is a total or a remark, delete it."
            )
            return errors | {row.key_columns[0]: message % {"names": ", ".join(empty)}}
        if row.pk:
            errors |= dict.fromkeys(empty, _("A value is needed here."))
        else:
            errors |= dict.fromkeys(empty, _("A new row needs a value here. If it is a total or a remark, delete it."))
        try:
            row.clean_fields(exclude=errors)
            if not errors:
                row.clean()
                changes.check_designation(row, str(row), self.catalogue)
        except ValidationError as error:
            errors |= {name: " ".join(messages) for name, messages in error.message_dict.items()}
        return errors

    def _record(self, edit: RowEdit) -> None:
        self.result.edits.append(edit)
        self.result.notices += edit.row.cautions()
        suspect = changes.tenfold(edit.before, edit.row.row())
        message = _("The rating of %(designation)s moves about tenfold or more, from %(old)s to %(new)s. Confirm it.")
        self.result.tenfold += [
            ImportProblem(message % {"designation": edit.row, "old": old, "new": new}, edit.line, name)
            for name, old, new in edit.entry.cells
            if name in suspect
        ]
