"""The error message for a product name on a sheet that the catalogue does not have."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalog import makers
from catalog.models import Product
from catalog.parts import Fit
from catalog.search import search
from catalog.snapshot import Snapshot

MOST_OFFERED = 3
_GIVEN_BY_RATINGS = {"blocks", "bushings", "nuts"}  # the families whose sheets take a part's own ratings


def explain(text: str, tables: Sequence[type[Product]], snapshot: Snapshot) -> tuple[str, tuple[str, ...]]:
    """Return the error message for a name that is in none of these tables, and the names to offer."""
    found, takes_ratings = search(text, snapshot), any(table.family in _GIVEN_BY_RATINGS for table in tables)
    if lead := next((lead for lead in found.leads if type(lead.product) in tables), None):
        message = _("%(name)s is a trade name, without ratings of its own here. NBS's part for it is %(product)s.")
        words = {"name": lead.equivalent.name, "product": lead.product.name}
        basis = _("Basis: %(basis)s.") % {"basis": lead.basis}
        return f"{message % words} {basis} {lead.equivalent.note_text}".strip(), (lead.product.name,)
    if found.known_size and type(found.known_size.like) in tables:
        return found.known_size.sentence, tuple(product.name for product in found.nearest)
    meant = [*found.exact, *(lead.product for lead in found.leads)]
    if meant and not any(type(product) in tables for product in meant):
        message = _("%(name)s is in the catalogue under “%(family)s”, which this sheet does not size.")
        return message % {"name": meant[0].name, "family": meant[0]._meta.verbose_name_plural}, ()
    coded = tuple(p.name for p in found.reading.products if type(p) in tables) if found.reading else ()
    if coded and not takes_ratings:
        message = _("This is an order code. Give %(name)s alone: the rest of the code follows from the sheet.")
        return message % {"name": coded[0]}, coded[:1]
    alike = [p.name for p in found.products or found.nearest if type(p) in tables and not p.retired]
    if found.part and not found.part.read.product and found.part.fit != Fit.EQUIVALENT:
        alike = []  # another maker's part was meant, not ours of its size
    elif not alike and not found.part:  # a slip in the letters leaves the series unknown
        alike = snapshot.nearest(text, *tables, cutoff=0.8)
    if names := tuple(alike)[:MOST_OFFERED]:
        return _("The catalogue has no such product. Did you mean %(names)s?") % {"names": ", ".join(names)}, names
    covered = dict.fromkeys(
        makers.full_name(maker) for table, maker in makers.maker_tables(snapshot) if table in tables
    )
    message = _(
        "The catalogue has no such product. It covers %(makers)s. Give the part by its own ratings, search the "
        "catalogue by measured dimensions, or leave it out to get a recommendation."
    )
    if not takes_ratings:
        message = _("The catalogue has no such product. It covers %(makers)s. Leave it out to get a recommendation.")
    return message % {"makers": ", ".join(covered)}, ()
