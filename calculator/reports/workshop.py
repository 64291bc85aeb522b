"""A drawing that a workshop machines from: the same views and words on the page, in the PDF and as DXF."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from django.utils.translation import gettext as _

from calculator.reports.figures_and_tables import Figure
from common.drawing.svg import view_svg
from common.drawing.view import View

# Of the words in a DXF: a line's height and where the values begin in units of the page, and a line's letters.
_LINE, _VALUES = 16, 260
_VALUE_LETTERS, _NOTE_LETTERS = 48, 80


@dataclass(frozen=True)
class Listing:
    title: str
    entries: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class WorkshopDrawing:
    overall: View
    details: Sequence[View]
    sections: Sequence[View]
    listings: Sequence[Listing]
    cautions: Sequence[str]
    notes: Sequence[str]

    @property
    def figure_rows(self) -> list[list[Figure]]:
        rows = [self.overall, *self.sections], self.details
        return [[Figure("machining", view.title, view_svg(view)) for view in row] for row in rows]

    def dxf_rows(self, status: Listing) -> list[list[View]]:
        """Return the views of the DXF, row by row. `status` gives reference and approval, as the file travels alone."""
        dot = max(view.dot for view in self.details)
        words = [listings_view([status, *self.listings], dot), notes_view([*self.cautions, *self.notes], dot)]
        return [[self.overall], [*self.details, *self.sections], words]


def listings_view(listings: Sequence[Listing], dot: float) -> View:
    """Return the listings as a view of text in two columns."""
    lines: list[tuple[str, str]] = []
    for listing in listings:
        lines += [("", ""), (listing.title.upper(), "")] if lines else []
        for label, text in listing.entries:
            lines += zip_longest([label], textwrap.wrap(text, _VALUE_LETTERS), fillvalue="")
    return _written(listings[0].title, lines, dot)


def notes_view(notes: Sequence[str], dot: float) -> View:
    """Return the notes as a view of text."""
    lines = [(line, "") for note in notes for line in (*textwrap.wrap(note, _NOTE_LETTERS), "")]
    return _written(_("Notes"), lines, dot)


def _written(title: str, lines: Sequence[tuple[str, str]], dot: float) -> View:
    view = View(title, 1 / dot)
    for number, line in enumerate(lines):
        for x, text in zip((0, _VALUES), line, strict=True):
            if text:
                view.text(complex(x, -number * _LINE) * dot, text, centred=False)
    return view
