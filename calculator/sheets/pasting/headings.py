"""The row of headings above pasted rows, in any of the site's languages."""

import re
from collections.abc import Sequence

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from calculator.sheets.bindings import RowsBinding
from calculator.sheets.pasting.table import PastedColumn, PasteError, Row, is_numeric, load_mark, used_width
from calculator.sheets.phrases.quantities import without_accents

ROW_NUMBER = "#"
# What spreadsheets call a column, besides its own key, symbol and label. In lower case, and without accents.
_SYNONYMS = {
    "name": "part, component, description, load name, step, phase, parte, pezzo, componente, descrizione, "
    "denominazione, passo, fase, pieza, descripcion, denominacion, paso",
    "kg": "weight, peso",
    "axis": "direction, dir, type, direzione, tipo, direccion",
    "n": "load, value, carico, valore, carga, valor",
    "nm": "torque, value, coppia, valore, par, valor",
    "load_n": "force, load, fa, fx, forza, carico, fuerza, carga",
    "to_mm": "position, pos, target, posizione, posicion",
    "q_percent": "share, quota, proporcion",
    ROW_NUMBER: "#, no, nr, n., n°, nº, n.º, num, number, numero, pos, item, item no, id",
}
_HEADING = re.compile(r"(?P<name>.*?)\s*(?:[\[(](?P<unit>.*)[\])]|(?P<percent>%))?", re.DOTALL)
_CENTRE = (
    r"(?:cog|com|c\.?g\.?|cdg|g|cent(?:re|er) of (?:gravity|mass)|baricentro|centro d[ei] (?:gravedad|gravita|mass?as?)"
    r"|pos|position|posizione|posicion)"
)
# "CoG x", "x CoG", and the paper sheet's Xm and XFy.
_POSITION = re.compile(rf"{_CENTRE}[ _-]*([xyz])|([xyz])[ _-]*(?:{_CENTRE}|m|f[xyz]?)")


def split_headings(lists: Sequence[RowsBinding], rows: list[Row]) -> tuple[list[PastedColumn], list[Row]]:
    """Return the columns that a row of headings names, and the rows below it. Without headings: none, and all rows.

    The first of the `lists` was pasted into. Titles above the headings and a row of units below them are taken off.
    """
    keys = _keys_by_heading(lists)
    filled = _without_titles(keys, [row for row in rows if any(row)])
    if len(filled) < 2 or any(map(is_numeric, filled[0])):
        return [], rows
    headings = filled[0][: used_width(filled[0])]
    columns = [_column(keys, heading) for heading in headings]
    if not any(column.key for column in columns):
        return [], rows
    if not any(map(is_numeric, filled[1])) and not any(column.key == "name" for column in columns):
        return [], rows
    units = _units(lists, columns, filled[1]) if filled[2:] else []
    body = rows[rows.index(filled[1 if units else 0]) + 1 :]
    for place, (heading, column) in enumerate(zip(headings, columns, strict=True)):
        is_repeated = (column.key, column.axis) in [(each.key, each.axis) for each in columns[:place]]
        if is_repeated if column.key else heading or any(any(row[place : place + 1]) for row in body):
            message = _("The heading “%(heading)s” is unknown or repeated. Nothing was pasted. Use: %(known)s.")
            known = ", ".join(cell.short_title for cell in lists[0].columns.values())
            raise PasteError(message % {"heading": heading[:40], "known": known})
    number_key = "" if any(column.key == "name" for column in columns) else "name"
    return [
        PastedColumn(number_key if column.key == ROW_NUMBER else column.key, column.unit or unit, column.axis)
        for column, unit in zip(columns, units or [""] * len(columns), strict=True)
    ], body


def _keys_by_heading(lists: Sequence[RowsBinding]) -> dict[str, str]:
    """Return the column that each known heading stands for. The first list's own headings win."""
    keys: dict[str, str] = {}
    for binding in lists:
        # As they are written too: a machine's axis may be called V or A, beside the speed v and the acceleration a.
        own = {cell.label.symbol: key for key, cell in reversed(binding.columns.items())}
        for key, cell in binding.columns.items():
            names = [key, cell.label.symbol, *_SYNONYMS.get(key, "").split(", ")]
            for language, _name in settings.LANGUAGES:
                with translation.override(language):
                    names += [str(cell.label.text), f"{cell.label.text} {cell.label.symbol}".strip()]
            own = {without_accents(name): key for name in names} | own
        keys = own | keys
    keys.pop("", None)
    return dict.fromkeys(_SYNONYMS[ROW_NUMBER].split(", "), ROW_NUMBER) | keys


def _column(keys: dict[str, str], heading: str) -> PastedColumn:
    """Return the column for a heading. Its key is empty if the heading is unknown."""
    parts = _HEADING.fullmatch(" ".join(heading[:100].split()))
    if not parts:
        return PastedColumn("")
    name, unit = without_accents(parts["name"]), parts["unit"] or ""
    if position := _POSITION.fullmatch(name):
        name = position[1] or position[2]
    key = keys.get(parts["name"]) or keys.get(name) or keys.get(name.rstrip(".:"), "")
    if not key and (mark := load_mark(name)):
        return PastedColumn(mark.key, unit, mark.axis)
    return PastedColumn(key, unit)


def _without_titles(keys: dict[str, str], rows: list[Row]) -> list[Row]:
    """Return the rows from the first one that holds only known headings, if just lines of text stand above it."""
    for place, row in enumerate(rows[:-1]):
        headings = list(filter(None, row))
        if len(headings) > 1 and all(_column(keys, heading).key for heading in headings):
            return rows[place:]
        if len(headings) > 1 and any(map(is_numeric, row)):
            break
    return rows


def _units(lists: Sequence[RowsBinding], columns: list[PastedColumn], row: Row) -> list[str]:
    """Return each column's unit if the row holds nothing but units, and none that contradicts its heading."""
    cells = {key: cell for binding in lists for key, cell in binding.columns.items()}
    units = [text.strip("[]() -") for text in row + [""] * len(columns)][: len(columns)]
    for column, unit in zip(columns, units, strict=True):
        cell = cells.get(column.key)
        is_unit = cell and not is_numeric(unit) and isinstance(cell.value(f"1 {unit}"), int | float)
        if unit and not (is_unit and column.unit in ("", unit)):
            return []
    return units
