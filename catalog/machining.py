"""The machined screw ends, laid out for the page of the support that they fit."""

from django.utils.translation import gettext as _

from catalog.columns import MISSING, SpecCell, SpecTable, cell, head
from catalog.fields import Lettered
from catalog.models import Product, ScrewEnd
from catalog.snapshot import Snapshot

_ON_THE_PAGE = {"maker", "support", "side", "bearing", "screw_diameter_mm", "note", "doubtful_columns"}


def ends_of(support: Product, snapshot: Snapshot) -> list[SpecTable]:
    """Return the table of a support's machined ends, with a column for each screw diameter."""
    names = {support.designation, support.origin}
    ends = [end for end in snapshot.all(ScrewEnd) if end.maker == support.maker and end.support in names]
    if not ends:
        return []
    heads = [
        SpecCell(f"Ø {cell(end, 'screw_diameter_mm').text}" if end.screw_diameter_mm else "", True) for end in ends
    ]
    rows = []
    for name, field in ScrewEnd.columns().items():
        texts = [cell(end, name).text for end in ends]
        if name not in _ON_THE_PAGE and not isinstance(field, Lettered) and {*texts} != {MISSING}:
            label = head(ScrewEnd, name)
            figures = [SpecCell(text, len(text) < 12) for text in texts]
            rows.append([SpecCell(f"{label.text} [{label.unit}]" if label.unit else label.text), *figures])
    notes = dict.fromkeys(end.note_text for end in ends if end.note)
    return [
        SpecTable(_("Machined screw end"), [SpecCell(_("Screw diameter"), unit="mm"), *heads], rows, " ".join(notes))
    ]
