"""Beside another maker's part in a result: the NBS part that could take its place."""

from django.utils.translation import gettext as _

from calculator.sizing.facts import fact
from calculator.sizing.result import FactGroup
from catalog.models import Product
from catalog.snapshot import Snapshot


def replacement_facts(catalogue: Snapshot, *parts: Product | None) -> list[FactGroup]:
    """Return one group with NBS's replacements, or none where all the parts are NBS's."""
    theirs = [part for part in parts if part and part.maker != "NBS"]
    facts = [
        fact(part.family, _("In place of %(name)s") % {"name": part.name}, _best(part, catalogue)) for part in theirs
    ]
    return [FactGroup(key="replacements", title=_("NBS replacements"), facts=facts)] if facts else []


def _best(part: Product, catalogue: Snapshot) -> str:
    from catalog.replacements import replacements  # most sheets name no such part, and start-up time counts

    best = next(iter(replacements(part, catalogue)), None)
    if best is None:
        return _("Nothing in the NBS catalogue fits in place of this part.")
    fit = (
        _("A drop-in: every mounting dimension is known and equal.")
        if best.drop_in
        else _("Not a drop-in: some mounting dimensions differ or are not known.")
    )
    return " ".join(filter(None, (f"{best.product.designation}.", fit, best.shortfall, *best.losses)))
