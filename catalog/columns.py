"""Columns and their values as people read them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.fields import Count, Measure
from catalog.models import CatalogueRow, NotedRow, Product
from common.formats import exact

MISSING = "–"

# A column's name ends with its unit. Longer endings come first.
_UNITS = {
    "_um_per_500_mm": "µm/500 mm",
    "_n_per_um": "N/µm",
    "_kg_per_m": "kg/m",
    "_mm_per_m": "mm/m",
    "_per_mm": "1/mm",
    "_m_min": "m/min",
    "_mm3": "mm³",
    "_mm4": "mm⁴",
    "_m_per_s": "m/s",
    "_m_s": "m/s",
    "_kg_m2": "kg·m²",
    "_percent": "%",
    "_km": "km",
    "_temperature_c": "°C",
    "_deg_c": "°C",
    "_deg": "°",
    "_nmm": "N·mm",
    "_rpm": "rpm",
    "_hrc": "HRC",
    "_mm": "mm",
    "_um": "µm",
    "_nm": "N·m",
    "_kg": "kg",
    "_cc": "cm³",
    "_n": "N",
    "_g": "g",
    "dn_limit": "mm/min",
}

# Most keys of a lettered column are letters of the printed drawing; these are words.
_WORDS = {
    "eccentricity": gettext_lazy("Eccentricity"),
    "flange_squareness": gettext_lazy("Flange squareness"),
    "radial_clearance": gettext_lazy("Radial clearance"),
    "chrome_thickness_ranges": gettext_lazy("Chrome thickness"),
    "holes": gettext_lazy("Mounting holes"),
    "hardening_depth": gettext_lazy("Hardening depth"),
}
_MATERIALS = {"aluminium alloy": gettext_lazy("aluminium alloy"), "cast iron": gettext_lazy("cast iron")}


@dataclass(frozen=True)
class SpecCell:
    text: str
    numeric: bool = False
    url: str = ""
    unit: str = ""


@dataclass(frozen=True)
class SpecTable:
    """The first cell of each row is its heading."""

    title: str
    heads: Sequence[SpecCell]
    rows: Sequence[Sequence[SpecCell]]
    remark: str = ""


def unit(name: str) -> str:
    """Return the unit that ends a column's name, or ""."""
    return next((symbol for ending, symbol in _UNITS.items() if name.endswith(ending)), "")


def head(table: type[CatalogueRow], name: str) -> SpecCell:
    """Return the heading of a column, with its unit."""
    field = table.field(name)
    return SpecCell(str(field.verbose_name), isinstance(field, Measure | Count), unit=unit(name))


def cell(row: CatalogueRow, name: str) -> SpecCell:
    """Return a row's value in one column, as a page shows it."""
    field = row.field(name)
    value = row.value(name)
    linked = row if name == "designation" else value
    if isinstance(linked, Product):
        return SpecCell(linked.name, url=linked.get_absolute_url())
    if field.choices and value:
        return SpecCell(str(dict(field.flatchoices)[value]))
    if (name, value) == ("lock_nut", "included"):
        return SpecCell(_("comes with the support"))
    if name == "material" and str(value) in _MATERIALS:
        return SpecCell(str(_MATERIALS[str(value)]))
    return SpecCell(shown(value), isinstance(field, Measure | Count))


def doubt_labels(row: NotedRow) -> list[str]:
    """Return the names of the figures that the row's note puts in doubt."""
    labels = []
    for name in row.doubts:
        column, _dot, key = name.partition(".")
        label = row.other_doubts.get(column) or head(type(row), column).text
        labels.append(f"{label} ({letter(key)})" if key else str(label))
    return labels


def table_of(title: str, rows: Sequence[CatalogueRow], names: Iterable[str], remark: str = "") -> SpecTable:
    """Return a table that shows these columns of the rows."""
    names = list(names)
    heads = [head(type(rows[0]), name) for name in names] if rows else []
    return SpecTable(title, heads, [[cell(row, name) for name in names] for row in rows], remark)


def shown(value: object) -> str:
    """Return a value as text in the active language."""
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, int | float):
        return exact(value)
    if isinstance(value, list):
        return ("; " if isinstance(value[0], list) else " / ").join(map(shown, value))
    return re.sub("; *", "; ", str(value or MISSING))  # so that a list can wrap


def letter(key: str) -> str:
    """Return the label of one key of a lettered column: `radial_clearance_h7` gives "Radial clearance h7"."""
    for word, label in _WORDS.items():
        if key.startswith(word):
            key = f"{label}{key.removeprefix(word)}"
    return key.replace("_", " ")
