"""Which of a file's columns is which of the table's."""

import difflib

from django.utils.translation import gettext as _

from catalog.exchange.grid import Line, heading_key, is_blank
from catalog.exchange.problems import ImportProblem, ImportRefusedError
from catalog.models import CatalogueRow
from catalog.models.base import DOUBTS

_NEWER_COLUMNS = {DOUBTS, "rail_bolts", "rail_hole_diameter_mm"}  # an earlier version's export lacks them


def match_header(table: type[CatalogueRow], header: Line) -> tuple[dict[str, int], dict[int, str]]:
    """Return the place of each known column, and the headings of the other columns by place.

    An unknown column is accepted only where it cannot be one of the table's under another name.
    """
    line, headings = header
    known = {heading_key(name): name for name in table.columns(extra=True)}
    complete = {*map(heading_key, table.columns().keys() - _NEWER_COLUMNS)} <= {*map(heading_key, headings)}
    places: dict[str, int] = {}
    foreign: dict[int, str] = {}
    problems = []
    for place, heading in enumerate(headings):
        if is_blank(heading):
            continue
        shown = "".join(filter(str.isprintable, str(heading)))[:60]
        if name := known.get(heading_key(heading)):
            if places.setdefault(name, place) != place:
                problems.append(ImportProblem(_("This column is there twice."), line, shown))
        elif alike := difflib.get_close_matches(heading_key(shown), known, n=1, cutoff=0.7):
            message = _("This table has no such column. Did you mean %(name)s?") % {"name": known[alike[0]]}
            problems.append(ImportProblem(message, line, shown))
        elif complete:
            foreign[place] = shown
        else:
            problems.append(ImportProblem(_("This table has no such column."), line, shown))
    if problems:
        raise ImportRefusedError(*problems)
    return places, foreign
