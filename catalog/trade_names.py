"""Trade names: those that lead to an NBS product, and those whose dimensions alone are known."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog import measuring
from catalog.columns import cell
from catalog.models import Equivalent, OtherBushing, Product
from catalog.models.equivalents import GENERIC
from catalog.snapshot import Snapshot
from catalog.text import fold
from common.formats import exact

# Many makers' LM bushings have the dimensions of Nippon Bearing's SM; an L is its W.
_LM = re.compile(r"LM(?P<size>[0-9]+S?)(?P<long>L?)U{0,2}(?P<slit>AJ|OP|)(?:UU)?")


@dataclass(frozen=True)
class TradeName:
    equivalent: Equivalent
    product: Product

    @property
    def maker(self) -> str:
        return _("many makers") if self.equivalent.maker == GENERIC else self.equivalent.maker

    @property
    def basis(self) -> str:
        return cell(self.equivalent, "basis").text


@dataclass(frozen=True)
class KnownSize:
    """A trade name that no table has."""

    name: str
    like: OtherBushing  # of the same dimensions; the ratings are not the named part's
    nearest: Product | None

    @property
    def sentence(self) -> str:
        words = {"name": self.name, "size": _size(self.like)}
        if self.nearest is None:
            return _("%(name)s measures %(size)s mm, and has no NBS equal.") % words
        words |= {"nearest": self.nearest.designation, "ours": _size(self.nearest)}
        if words["ours"] == words["size"]:
            return _("%(name)s measures %(size)s mm, like NBS's %(nearest)s. Nothing else was compared.") % words
        return _("%(name)s measures %(size)s mm, and has no NBS equal. %(nearest)s comes nearest: %(ours)s mm.") % words


def by_name(snapshot: Snapshot) -> dict[str, list[TradeName]]:
    """Return the trade names by their folded name, with and without the maker."""
    return snapshot.derived(_by_name)


def replaced_by(product: Product, snapshot: Snapshot) -> list[TradeName]:
    """Return the trade names that lead to an NBS product."""
    return list(
        dict.fromkeys(lead for found in by_name(snapshot).values() for lead in found if lead.product == product)
    )


def _by_name(snapshot: Snapshot) -> dict[str, list[TradeName]]:
    found: dict[str, list[TradeName]] = {}
    for row in snapshot.active(Equivalent):
        if product := snapshot.shipped_as(row.table, row.nbs_designation):
            for name in (row.name, row.maker + row.name):
                found.setdefault(fold(name), []).append(TradeName(row, product))
    return found


def known_size(text: str, snapshot: Snapshot) -> KnownSize | None:
    """Return the dimensions of an LM bushing that no table lists, or None for any other name."""
    if not (m := _LM.fullmatch(fold(text))):
        return None
    like = snapshot.named(f"NB SM{m['size']}{'W' if m['long'] else ''}{m['slit']}", OtherBushing)
    if like is None:
        return None
    nearest = measuring.nearest_to(like, snapshot)
    has_its_bore = nearest and nearest.number("shaft_diameter_mm") == like.shaft_diameter_mm
    return KnownSize(m[0], like, nearest if has_its_bore else None)


def _size(bushing: Product) -> str:
    return " × ".join(map(exact, measuring.measures_of(bushing).values()))
