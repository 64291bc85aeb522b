"""Figures and tables, ready to show. The same ones go on the page and into the PDF."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Self

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculator.reports import text_size

_LONGEST_WORD, _WIDEST_COLUMN = 16, 28
# Text is escaped inside the markup, so a quotation mark here can only be an attribute's.
_FIELDS = re.compile(r'(?<= data-field=")[^"]+')


@dataclass(frozen=True)
class Figure:
    key: str
    title: str
    svg: SafeString
    caption: str = ""
    in_pdf: bool = True  # False: it repeats a table or another view, or pictures a check with ample margin

    @property
    def svg_with_title(self) -> SafeString:
        """The drawing with its description as a `title`, which is where a tagged PDF takes it from."""
        return SafeString(re.sub(r'<svg [^>]*aria-label="([^"]*)"[^>]*>', r"\g<0><title>\1</title>", self.svg, count=1))

    def under(self, prefix: str) -> Self:
        """Return the same figure for a sheet that stands inside another at `prefix`, such as "rail."."""
        svg = _FIELDS.sub(lambda paths: " ".join(prefix + path for path in paths[0].split()), self.svg)
        return replace(self, key=prefix.replace(".", "-") + self.key, svg=SafeString(svg))

    def is_under(self, prefix: str) -> bool:
        """Return whether the figure belongs to the part of the sheet at `prefix`."""
        return self.key.startswith(prefix.replace(".", "-"))


@dataclass(frozen=True)
class TableColumn:
    label: str
    unit: str = ""
    numeric: bool = True


@dataclass(frozen=True)
class CandidateColumn:
    """A column that a kind adds to the list of candidates."""

    label: str
    unit: str  # without one, the cells are text
    texts: dict[str, str]  # by designation, of the candidates that have a value
    numbers: dict[str, float] = field(default_factory=dict)  # to sort by, in place of the texts

    def add(self, designation: str, value: float | None, show: Callable[[float], str]) -> None:
        """Enter a candidate's figure, if it has one."""
        if value is not None:
            self.texts[designation], self.numbers[designation] = show(value), value


@dataclass(frozen=True)
class TableRow:
    cells: Sequence[str]  # the first names the row
    marked: bool = False
    is_minor: bool = False  # it decides nothing, so a long report may leave it out


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[TableColumn]
    rows: Sequence[TableRow]
    note: str = ""
    groups: Sequence[tuple[str, int]] = ()  # a heading above the columns, and how many it spans

    def without_minor_rows(self) -> Self:
        """Return the table with only the rows that decide, and a note that says so."""
        rows = [row for row in self.rows if not row.is_minor]
        if len(rows) == len(self.rows):
            return self
        note = _(
            "Of %(all)s rows, only the %(shown)s with the most wear and the peaks are printed. All were calculated."
        )
        return replace(self, rows=rows, note=f"{note % {'all': len(self.rows), 'shown': len(rows)}} {self.note}")

    @property
    def widths_percent(self) -> list[int]:
        """A fixed width for each column of a long table, which WeasyPrint is slow to work out."""
        widths = []
        for index, column in enumerate(self.columns):
            heading_words = f"{column.label} [{column.unit}]".split()
            longest = max(map(text_size.columns, [*heading_words, *(str(row.cells[index]) for row in self.rows)]))
            widths.append(min(longest, _WIDEST_COLUMN) + 2)
        return [100 * width // sum(widths) for width in widths]

    @property
    def body(self) -> SafeString:
        """The rows as markup: a template is slow over hundreds of cells."""
        return SafeString("\n".join([_row(row, self.columns) for row in self.rows]))


def _row(row: TableRow, columns: Sequence[TableColumn]) -> str:
    cells = "".join(map(_cell, row.cells[1:], columns[1:]))
    start = '<tr class="current">' if row.marked else "<tr>"
    style = "" if text_size.fits(str(row.cells[0]), 40) else ' class="words"'
    return f'{start}<th scope="row"{style}>{escape(str(row.cells[0]))}</th>{cells}</tr>'


def _cell(text: str, column: TableColumn) -> str:
    if isinstance(text, SafeString):  # a typeset formula
        return f"<td>{text}</td>"
    style = "num" if column.numeric else ""
    # Only a long word may break anywhere: WeasyPrint measures such text letter by letter.
    if not column.numeric and not all(text_size.fits(word, _LONGEST_WORD) for word in text.split()):
        style = "words"
    return f'<td class="{style}">{escape(str(text))}</td>'
