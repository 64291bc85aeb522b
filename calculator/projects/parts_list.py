"""One parts list for a whole project."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font

from calculator.projects.cards import CountedSheet, counted_sheets
from calculator.projects.models import SEPARATOR, CustomerProject, SentProject
from calculator.reports.parts import OrderRow
from common.bidi import without_bidi_controls
from common.spreadsheet import csv_line

_COLUMN_WIDTHS = {"A": 32, "B": 10, "C": 52, "D": 44, "E": 36, "F": 14}


@dataclass
class ProjectLine:
    """Equal parts of a project, or without a quantity, the word that some parts are missing."""

    order_code: str  # "" for a line of specification
    quantity: int | None  # for all machines
    description: str
    note: str  # what a buyer must know, such as that the part fails a check
    used_in: list[str] = field(default_factory=list)  # the names of the sheets, with the axis in a machine
    is_approved: bool = True  # in every one of them
    has_machined_ends: bool = False
    passes: bool = False  # False also where parts are missing


def project_lines(project: CustomerProject | SentProject) -> list[ProjectLine]:
    """Return the project's parts list, with quantities multiplied out. The lines on missing parts come first."""
    return added_up(counted_sheets(project), project.machines)


def added_up(sheets: Sequence[CountedSheet], machines: int) -> list[ProjectLine]:
    """Return the parts of these sheets for so many machines.

    An order code does not say everything, so parts are equal only if their words, notes and machining are equal too.
    """
    missing: list[ProjectLine] = []
    lines: dict[OrderRow, ProjectLine] = {}
    for sheet in sheets:
        for row in sheet.card.rows:
            place = SEPARATOR.join(filter(None, (sheet.name, row.axis)))
            if row.quantity is None:
                missing.append(ProjectLine("", None, row.description, row.note, [place], sheet.is_approved))
                continue
            new_line = ProjectLine(row.order_code, 0, row.description, row.note, passes=row.passes)
            new_line.has_machined_ends = row.has_machined_ends
            line = lines.setdefault(replace(row, quantity=None, axis=""), new_line)
            line.quantity = (line.quantity or 0) + row.quantity * sheet.quantity * machines
            line.is_approved &= sheet.is_approved
            if place not in line.used_in:
                line.used_in.append(place)
    return [*missing, *lines.values()]


def as_csv(lines: Sequence[ProjectLine]) -> bytes:
    """Return the list as a CSV file. The byte-order mark tells Excel that it is UTF-8."""
    return "".join(map(csv_line, _table(lines))).encode("utf-8-sig")


def as_xlsx(lines: Sequence[ProjectLine]) -> bytes:
    """Return the list as an Excel workbook."""
    workbook = Workbook()
    page = workbook.worksheets[0]
    page.title, page.freeze_panes = _("Parts list"), "A2"
    for row_number, row in enumerate(_table(lines), 1):
        for column_number, value in enumerate(row, 1):
            cell = page.cell(row_number, column_number)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", without_bidi_controls(value))
                cell.data_type = "s"  # a name that starts with "=" is no formula
            else:
                cell.value = value
            cell.alignment, cell.font = Alignment(vertical="top", wrap_text=True), Font(bold=row_number == 1)
    for letter, width in _COLUMN_WIDTHS.items():
        page.column_dimensions[letter].width = width
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _table(lines: Sequence[ProjectLine]) -> list[Sequence[str | int | None]]:
    rows: list[Sequence[str | int | None]] = []
    rows.append((_("Order code"), _("Quantity"), _("Description"), _("Note"), _("Used in"), _("State")))
    for line in lines:
        state = _("approved") if line.is_approved else _("preliminary")
        rows.append((line.order_code, line.quantity, line.description, line.note, "; ".join(line.used_in), state))
    return rows
