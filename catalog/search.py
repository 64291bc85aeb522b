"""One search for designations, trade names and order codes, however they are typed."""

import re
from dataclasses import dataclass, field

from catalog import codes, makers, trade_names
from catalog.families import FAMILIES
from catalog.models import MakersProduct, Product
from catalog.parts import Fit, ListedPart, offers_for
from catalog.snapshot import Snapshot
from catalog.text import fold

LONGEST_QUERY = 200
MOST_NEAREST = 5
_HEAD = re.compile(r"(?P<series>[A-Z]*)(?P<size>[0-9]*)")


@dataclass(frozen=True)
class SearchResult:
    products: list[Product] = field(default_factory=list)  # exact matches first, retired products last
    reading: codes.ParsedCode | None = None
    nearest: list[Product] = field(default_factory=list)  # of the series that was typed
    exact: list[Product] = field(default_factory=list)  # called just so; in the version that was typed
    leads: list[trade_names.TradeName] = field(default_factory=list)
    known_size: trade_names.KnownSize | None = None
    part: ListedPart | None = None  # the text read as a line of a parts list

    @property
    def only_match(self) -> Product | None:
        """The one product that the text names, or None. An NBS designation may also be the start of another."""
        if len(self.exact) != 1 or self.reading:
            return None
        (product,) = self.exact
        ours = [other for other in self.products if other.maker == "NBS"]
        return product if product.maker != "NBS" or ours == [product] else None


def search(text: str, snapshot: Snapshot) -> SearchResult:
    """Return the products, trade names and order code that match a text, or else the nearest products."""
    folded = fold(text[:LONGEST_QUERY])
    if not folded:
        return SearchResult()
    index = snapshot.derived(_Index)
    folded = index.with_short_maker(folded)
    exact = _exact(folded, snapshot)
    reading = None if exact else codes.read(folded.removeprefix("NBS"), snapshot)
    leads = trade_names.by_name(snapshot).get(folded, [])
    hits = [(product, names) for product, names in index.names if folded in names]
    hits.sort(key=lambda hit: (hit[0].retired, hit[0].maker != "NBS", not hit[1].startswith(folded)))
    first = [*(reading.products if reading else []), *exact, *(lead.product for lead in leads)]
    products = [*first, *(product for product, _names in hits), *index.by_maker.get(folded, [])]
    if not first and (known := trade_names.known_size(index.without_maker(folded), snapshot)):
        return SearchResult(nearest=[known.nearest] if known.nearest else [], known_size=known)
    if products:
        return SearchResult(list(dict.fromkeys(products)), reading, exact=exact, leads=leads)
    (part,) = offers_for([text[:LONGEST_QUERY]], snapshot)
    nearest = index.nearest(index.without_maker(folded))
    is_slip = part.fit == Fit.OWN and nearest[:1] == [part.read.product]  # in one of our own order codes
    if part.read.size and not is_slip:
        of_its_size = filter(None, [part.read.product, part.offer.product if part.offer else None])
        return SearchResult(nearest=list(dict.fromkeys(of_its_size)), part=part)
    return SearchResult(nearest=nearest)


def _exact(folded: str, snapshot: Snapshot) -> list[Product]:
    found: list[Product] = []
    for table in FAMILIES:
        if issubclass(table, MakersProduct):
            product = snapshot.named(folded, table)
            is_taken = product and product.needs_maker and not folded.startswith(fold(product.maker))
            found += [product] if product and not is_taken else []
        elif own := snapshot.find(table, folded) or snapshot.find(table, folded.removeprefix(table.maker)):
            found.append(own)
    return found


class _Index:
    def __init__(self, snapshot: Snapshot) -> None:
        self.names: list[tuple[Product, str]] = []  # each product's in one text, for speed
        self.by_maker: dict[str, list[Product]] = {}
        self.by_series: dict[str, list[tuple[str, Product]]] = {}
        for table, family in FAMILIES.items():
            for product in snapshot.all(table):
                names = product.names() if isinstance(product, MakersProduct) else [product.designation]
                aliases = [str(product.value(name)) for name in family.aliases.split()]
                self.names.append((product, " ".join(map(fold, [*names, *aliases]))))
                self.by_maker.setdefault(fold(product.maker), []).append(product)
                for name in names:
                    self._file(fold(name), product)
        trade_makers = {fold(leads[0].equivalent.maker) for leads in trade_names.by_name(snapshot).values()}
        self.makers = sorted({*self.by_maker, *trade_makers}, key=len, reverse=True)

    def _file(self, name: str, product: Product) -> None:
        if not product.retired:
            self.by_series.setdefault(_head(name)[0], []).append((name, product))

    def with_short_maker(self, folded: str) -> str:
        for short, name in makers.FULL_NAMES.items():
            if folded.startswith(fold(name)):
                return short + folded.removeprefix(fold(name))
        return folded

    def without_maker(self, folded: str) -> str:
        if _head(folded)[0] in self.by_series:
            return folded
        return next((folded.removeprefix(maker) for maker in self.makers if folded.startswith(maker)), folded)

    def nearest(self, folded: str) -> list[Product]:
        """Only from the series that was typed: a look-alike from another one would mislead."""
        folded = re.sub(r"^([A-Z]{3})[RL](?=[0-9]{3}.*[FG]C)", r"\1", folded)  # a screw's hand
        series, size = _head(folded)

        def distance(entry: tuple[str, Product]) -> tuple[int, float]:
            name, its_size = entry[0], _head(entry[0])[1]
            # In an order code, more digits follow the size.
            gap = abs(int(its_size or 0) - int((size[: len(its_size)] if len(folded) > 12 else size[:9]) or 0))
            return -len(name) * (folded.startswith(name) and not gap), gap

        listed = self.by_series.get(series, []) if len(series) > 1 else []
        # Two letters say little: THK's block SR20W is no SR bushing. So the letters after the size must be known too.
        if len(series) == 2 and _ending(folded) not in {_ending(name) for name, _product in listed}:
            return []
        ranked = sorted(listed, key=distance)
        family = ranked[0][1].family if ranked else ""
        return list(dict.fromkeys(product for _name, product in ranked if product.family == family))[:MOST_NEAREST]


def _head(folded: str) -> tuple[str, str]:
    """The letters that a name starts with, and the digits after them."""
    head = _HEAD.match(folded)
    return (head["series"], head["size"]) if head else ("", "")


def _ending(folded: str) -> str:
    return re.sub(r"^[A-Z]*[0-9./]*", "", folded)
