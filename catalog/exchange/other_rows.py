"""Rows of a spreadsheet that are no data: totals, units and remarks."""

import re
from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from catalog.columns import unit
from catalog.exchange.grid import heading_key, is_blank

_TOTAL = re.compile(r"\W*(grand? |sub-? ?)?(tot|total(s|e|i|es)?|sum|somma|suma|summe|average|media|promedio)\b", re.I)
_OTHER_UNITS = {"m", "cm", "in", "inch", "kn", "dan", "kgf", "g", "lb", "lbf", "knm"}


def why_no_data(cells: Sequence[object], places: Mapping[str, int], key: str) -> str:
    """Return what a refused, unknown row seems to be, or "" if it seems to be data.

    `places` has the place of each column among the cells, and `key` is the column that names a row.
    """
    filled = [str(cell).strip() for cell in cells if not is_blank(cell)]
    by_column = {name: cells[place] for name, place in places.items() if place < len(cells)}
    measures = {name: heading_key(cell) for name, cell in by_column.items() if unit(name) and heading_key(cell)}
    has_units = any(text == heading_key(unit(name)) or text in _OTHER_UNITS for name, text in measures.items())
    if _TOTAL.match(filled[0]):
        return _("This row is a total (“%(text)s”). Delete it.") % {"text": filled[0][:40]}
    if has_units and not any(text[0].isdecimal() for text in measures.values()):
        return _("This row holds units. Delete it: the figures must be in the unit that ends their column's name.")
    if len(filled) == 1:
        message = _("This row holds only “%(text)s”. If it is a title, a remark or a total, delete it.")
        return message % {"text": filled[0][:40]}
    if is_blank(by_column.get(key, "")):
        return _("This row has nothing in the column %(column)s. If it is a total, delete it.") % {"column": key}
    return ""
