"""A parts list from a file or pasted text, and its answer as a file."""

import io
import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalog.exchange.delimited import decode
from catalog.exchange.grid import Grid, NoHeaderError, Uncalculated, heading_key
from catalog.exchange.problems import refusal
from catalog.exchange.reading import XLSX_START, read_grid
from catalog.parts.offers import MOST_LINES, ListedPart
from catalog.parts.reading import LONGEST_MM
from catalog.text import as_written, plain
from common import numbers
from common.bidi import without_bidi_controls
from common.spreadsheet import csv_line, from_text

# Headings, as `heading_key` gives them
_PART = (
    "description|part|line|designation|code|partnumber|partno|partname|name|item|itemname|component|product|model|"
    "article|descrizione|codice|articolo|componente|prodotto|modello|denominazione|descripción|descripcion|código|"
    "codigo|artículo|articulo|pieza|producto|modelo|referencia|denominación|nombre|nome"
)
_DETAIL = "type|spec|specification|size|dimensions|diameter|diametermm|tipo|misura|dimensioni|diametro|medida|diámetro"
_QUANTITY = "quantity|qty|qnty|count|pcs|pieces|quantità|quantita|qtà|qta|pezzi|pz|cantidad|cant|uds|unidades|piezas"
_LENGTH = re.compile("(?:length|lunghezza|longitud|largo|l)(?P<unit>mm|cm|m|in|)")
_PIECES = re.compile(r" ?(?:x|pcs?|pz|uds?)\.?$", re.IGNORECASE)
_UNIT = re.compile(" ?(mm|cm|m|in)$", re.IGNORECASE | re.ASCII)
_NUMBER = re.compile(r"[0-9][0-9.,]*")
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")  # a workbook cannot hold them


def read_lines(content: bytes) -> tuple[list[str], list[str]]:
    """Return the lines of a list, and notices on how it was read. Raise ImportRefusedError if it cannot be read."""
    try:
        lines, notices = _table_lines(read_grid(content, [_PART]))
    except NoHeaderError:
        if content.startswith(XLSX_START):
            grid = read_grid(content, [])
            lines, notices = ["\t".join(map(_text, cells)) for _number, cells in [grid.header, *grid.lines]], []
        else:
            text, notices = decode(content)
            lines = [re.sub(r'^"(.*)"$', lambda m: m[1].replace('""', '"'), line) for line in text.splitlines()]
        if any("\0" in line for line in lines):
            raise refusal(_("This is not a CSV or xlsx file.")) from None
        lines = [line for line in lines if heading_key(line) not in _PART.split("|")]
    lines = [line.strip() for line in lines if re.search(r"\w", line)]
    if not lines:
        raise refusal(_("Paste at least one line, or choose a file."))
    if len(lines) > MOST_LINES:
        raise refusal(_("A list may have %(limit)d lines. Split this one.") % {"limit": MOST_LINES})
    return lines, notices


def _text(cell: object) -> str:
    return " ".join(from_text(cell.text if isinstance(cell, Uncalculated) else as_written(cell)).split())


def _table_lines(grid: Grid) -> tuple[list[str], list[str]]:
    """Each row as the line that someone would write for it."""
    headings = [_text(cell) for cell in grid.header[1]]
    keys = [heading_key(heading) for heading in headings]
    counts = [key for key in keys if key in _QUANTITY.split("|")]
    known = {*_PART.split("|"), *_DETAIL.split("|"), *(counts if len(counts) == 1 else [])}
    unread = [
        text
        for text, key in zip(headings, keys, strict=True)
        if key and key not in known and not _LENGTH.fullmatch(key)
    ]
    notices = [
        *grid.notices,
        *([_("These columns were not read: %(names)s.") % {"names": ", ".join(unread)}] if unread else []),
    ]
    if grid.header[0] > 1:
        notices.append(
            _("Line %(line)d was taken as the header. What stands above it was not read.") % {"line": grid.header[0]}
        )
    lines = []
    for number, cells in grid.lines:
        if any(map(_text, cells[len(keys) :])):
            raise refusal(
                _("This row has more cells than the header. Put text with a comma in quotation marks."), number
            )
        quantity, words, lengths = "", [], []
        for key, text in zip(keys, map(_text, cells), strict=False):
            length = _LENGTH.fullmatch(key)
            if not text or not (length or key in known) or (key in ("item", "line") and text.isdigit()):
                continue
            if length and (length_mm := _length_mm(text, length["unit"])):
                lengths.append(f"L={plain(length_mm)} mm")
            elif key in counts and (count := _count(text)) is not None:
                quantity = f"{count} × "
            elif length or key in counts:
                message = _("Line %(line)d: “%(text)s” is not a clear number, and was left out.")
                notices.append(message % {"line": number, "text": text})
            else:
                words.append(f"Ø{text}" if _NUMBER.fullmatch(text) and key in _DETAIL.split("|") else text)
        if words or quantity or lengths:
            lines.append(quantity + " ".join([*words, *lengths]))
    return lines, notices


def _count(text: str) -> int | None:
    """Pieces are whole, so 1,200 has one reading. 1.000 has two."""
    counts = {int(n) for n in numbers.readings(_PIECES.sub("", text)).values() if n % 1 == 0 and 0 <= n < 10_000}
    return counts.pop() if len(counts) == 1 else None


def _length_mm(text: str, column_unit: str) -> float | None:
    """Of the readings of 1.500, the one that can be a part's length."""
    number, unit = _UNIT.sub("", text), typed[1].lower() if (typed := _UNIT.search(text)) else column_unit
    factor = {"": 1, "mm": 1, "cm": 10, "m": 1000, "in": 25.4}[unit]
    lengths_mm = {round(n * factor, 2) for n in numbers.readings(number).values() if 50 <= n * factor <= LONGEST_MM}
    return lengths_mm.pop() if len(lengths_mm) == 1 else None


def _rows(parts: Sequence[ListedPart]) -> list[list[object]]:
    headings = [_("Your line"), _("Understood as"), _("Quantity"), _("Length") + " [mm]", _("NBS product")]
    rows: list[list[object]] = [[*headings, _("Order code"), _("Result"), _("What differs")]]
    for part in parts:
        line, offer = part.read, part.offer
        length_mm = int(line.length_mm) if line.length_mm and line.length_mm % 1 == 0 else line.length_mm
        ours = [offer.product.designation, offer.order_code] if offer else [None, None]
        rows.append(
            [part.text, line.summary, line.quantity, length_mm, *ours, str(part.fit.label), " ".join(part.notes)]
        )
    return rows


def as_csv(parts: Sequence[ListedPart]) -> bytes:
    """Return the answer as CSV, with the mark by which Excel knows UTF-8."""
    return "".join(map(csv_line, _rows(parts))).encode("utf-8-sig")


def as_xlsx(parts: Sequence[ListedPart]) -> bytes:
    """Return the answer as a workbook in which no text is a formula."""
    import openpyxl  # slow to import
    from openpyxl.styles import Alignment, Font

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for number, row in enumerate(_rows(parts), 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column)
            if isinstance(value, str):
                cell.value = _CONTROLS.sub(" ", without_bidi_controls(value))
                cell.data_type, cell.quotePrefix = "s", True
            elif isinstance(value, int | float):
                cell.value = value
            cell.alignment = Alignment(wrap_text=True, vertical="top")
            cell.font = Font(name="Calibri", size=11, bold=number == 1)
    for letter, width in zip("ABCDEFGH", (40, 36, 10, 14, 14, 30, 18, 80), strict=True):
        sheet.column_dimensions[letter].width = width
    sheet.freeze_panes = "A2"
    book.save(file := io.BytesIO())
    return file.getvalue()
