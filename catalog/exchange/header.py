"""Which of a file's columns is which of the table's."""

import difflib

from django.utils.translation import gettext as _

from catalog.exchange.grid import Line, is_blank, squeezed
from catalog.exchange.problems import Problem, RefusedError
from catalog.models import Row
from catalog.models.base import DOUBTS

_NEWER_COLUMNS = {DOUBTS, "rail_bolts", "rail_hole_diameter_mm"}  # an earlier version's export lacks them


def match_header(table: type[Row], header: Line) -> tuple[dict[str, int], dict[int, str]]:
    """The place of each known column, and the headings of the file's own columns by place.

    A foreign column is let through only where it cannot be one of the table's under another name.
    """
    line, headings = header
    known = {squeezed(name): name for name in table.columns(extra=True)}
    complete = {*map(squeezed, table.columns().keys() - _NEWER_COLUMNS)} <= {*map(squeezed, headings)}
    places: dict[str, int] = {}
    foreign: dict[int, str] = {}
    problems = []
    for place, heading in enumerate(headings):
        if is_blank(heading):
            continue
        shown = "".join(filter(str.isprintable, str(heading)))[:60]
        if name := known.get(squeezed(heading)):
            if places.setdefault(name, place) != place:
                problems.append(Problem(_("This column is there twice."), line, shown))
        elif alike := difflib.get_close_matches(squeezed(shown), known, n=1, cutoff=0.7):
            message = _("This table has no such column. Did you mean %(name)s?") % {"name": known[alike[0]]}
            problems.append(Problem(message, line, shown))
        elif complete:
            foreign[place] = shown
        else:
            problems.append(Problem(_("This table has no such column."), line, shown))
    if problems:
        raise RefusedError(*problems)
    return places, foreign
