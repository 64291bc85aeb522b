"""Other products on the same loads: candidates side by side, and NBS parts in place of another maker's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculator.sizing import kinds, service
from calculator.sizing.errors import SheetError
from calculator.sizing.result import Result, Selected
from catalog import snapshot
from catalog.families import FAMILIES
from catalog.replacements import Replacement
from catalog.replacements import replacements as catalog_replacements

MOST_COMPARED = 4
COMPARED_AT_FIRST = 3
MOST_REPLACEMENTS = 3


@dataclass(frozen=True)
class SideBySide:
    path: str  # of the product in the sheet; also the name in the query string
    designations: list[str]  # that can be picked
    picked: list[str]  # one for each place, empty for a free one
    result: Result
    prefix: str

    @cached_property
    def selected(self) -> list[Selected]:
        """The picked products, sized on the sheet."""
        return [chosen for name in self.picked if name and (chosen := _sized_with(self.result, self.prefix, name))]


@dataclass(frozen=True)
class ReplacementOffer:
    path: str
    theirs: Selected
    url: str  # its page in the catalogue, which compares the dimensions
    options: list[tuple[Selected, Replacement]]  # each NBS part on these loads, and how it differs
    unsized: list[Replacement]  # those that cannot run in this layout

    @property
    def selected(self) -> list[Selected]:
        """The other maker's product, and then ours."""
        return [self.theirs, *(ours for ours, _option in self.options)]


def comparisons(result: Result, asked: Mapping[str, Sequence[str]]) -> list[SideBySide]:
    """Return the side-by-side table of each component, with the designations `asked` for by path."""
    found = []
    for prefix, part in result.components():
        path = prefix + part.sheet.product_key
        shown = [part.shown.designation] if part.shown else []
        known = list(dict.fromkeys([*shown, *(candidate.designation for candidate in part.candidates)]))
        picked = list(dict.fromkeys(name for name in asked.get(path, []) if name in known))[:MOST_COMPARED]
        picked = picked or _unlike(part)[:COMPARED_AT_FIRST]
        picked += [name for name in known if name not in picked][: max(2 - len(picked), 0)]
        if len(known) > 1:
            found.append(SideBySide(path, known, picked + [""] * (MOST_COMPARED - len(picked)), result, prefix))
    return found


def replacements(result: Result) -> list[ReplacementOffer]:
    """Return the NBS parts that could replace each selected product of another maker."""
    found = []
    for prefix, part in result.components():
        theirs = part.selected
        if theirs is None or theirs.product is None or theirs.product.maker == "NBS":
            continue
        catalogue = snapshot.current()
        product = catalogue.named(theirs.designation, *kinds.get(part.kind).catalogue)
        if product and FAMILIES[type(product)].is_for_comparison:
            sized = [
                (_sized_with(result, prefix, option.product.designation), option)
                for option in catalog_replacements(product, catalogue)[:MOST_REPLACEMENTS]
            ]
            options = [(ours, option) for ours, option in sized if ours]
            unsized = [option for ours, option in sized if not ours]
            path = prefix + part.sheet.product_key
            found.append(ReplacementOffer(path, theirs, product.get_absolute_url(), options, unsized))
    return found


def _unlike(result: Result) -> list[str]:
    """Return the first candidate of each life and safety. Many share their ratings, and differ only in shape."""
    first: dict[object, str] = {}
    for candidate in filter(None, (result.shown, *result.candidates)):
        first.setdefault((candidate.life_km, candidate.static_safety), candidate.designation)
    return list(dict.fromkeys(first.values()))


def _sized_with(result: Result, prefix: str, designation: str) -> Selected | None:
    """Return this product sized on the sheet, or None where it cannot be."""
    part = dict(result.components())[prefix]
    if part.shown and part.shown.designation == designation:
        return part.shown
    try:
        other = service.size(
            service.changed(result.sheet, result.choosing(prefix + part.sheet.product_key, designation))
        )
    except SheetError:
        return None
    return dict(other.components())[prefix].selected
