"""The candidates of a result as rows, and a few products side by side."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter

from django.urls import NoReverseMatch, reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.reports.figures_and_tables import CandidateColumn, Table, TableColumn, TableRow
from calculator.reports.kinds import presentation_of
from calculator.reports.margins import Margin, margin_of
from calculator.sizing import kinds
from calculator.sizing.facts import reached
from calculator.sizing.kinds import code_label
from calculator.sizing.result import Candidate, Result, Selected
from common.formats import exact

_BEST = 6
_UNLIMITED = 1e300
# Compared where the products' catalogue rows have them.
_COMPARED = {
    "dynamic_rating_n": (gettext_lazy("Dynamic load rating"), "N"),
    "static_rating_n": (gettext_lazy("Static load rating"), "N"),
    "nominal_diameter_mm": (gettext_lazy("Nominal diameter"), "mm"),
    "lead_mm": (gettext_lazy("Lead"), "mm"),
    "shaft_diameter_mm": (gettext_lazy("Shaft diameter"), "mm"),
    "height_mm": (gettext_lazy("Height"), "mm"),
    "width_mm": (gettext_lazy("Width"), "mm"),
    "length_mm": (gettext_lazy("Length"), "mm"),
    "mass_kg": (gettext_lazy("Mass"), "kg"),
}


@dataclass(frozen=True)
class CandidateRow:
    designation: str
    url: str
    passes: bool
    reasons: str  # the checks that it fails, or else the preferences that it misses
    life: str  # in the unit asked for
    static_safety: str
    selected: bool
    recommended: bool
    added: list[tuple[CandidateColumn, str]]
    sort_keys: str  # a JSON list, with a key for each column


@lru_cache(maxsize=2048)
def product_url(family: str, designation: str) -> str:
    """Return the address of a product's page in the catalogue, or "" if it has none."""
    try:
        return reverse("catalog:product", args=[family, designation]) if family and designation else ""
    except NoReverseMatch:
        return ""


def shortlist(result: Result, best: int = _BEST) -> list[Candidate]:
    """Return the first candidates that pass, the nearest misses and the one shown, in the result's order."""
    passing = [candidate for candidate in result.candidates if candidate.passes][:best]
    failing = sorted((candidate for candidate in result.candidates if not candidate.passes), key=attrgetter("distance"))
    if passing and passing[0].life_km is not None:
        # One that far outlasts the first to pass is too large to fit, and no saving.
        failing = [each for each in failing if each.life_km is not None and each.life_km <= 2 * passing[0].life_km]
    names = {candidate.designation for candidate in passing + failing[: best // 2 if passing else best]}
    if result.shown:
        names |= {result.shown.designation, result.next_size or "", result.smallest or ""}
    return [candidate for candidate in result.candidates if candidate.designation in names]


def added_columns(result: Result) -> list[CandidateColumn]:
    """Return the kind's own columns that have a value: an earlier release did not store them."""
    return [column for column in presentation_of(result.kind).candidate_columns(result) if column.texts]


def candidate_rows(result: Result, candidates: Sequence[Candidate]) -> list[CandidateRow]:
    """Return these candidates of the result as rows of text."""
    families = kinds.get(result.kind).families([each.designation for each in candidates])
    added, hours = added_columns(result), result.is_life_in_hours
    codes = {code for each in candidates for code in (*each.fails, *each.misses)}
    labels = {code: code_label(result.kind, code) for code in codes}
    return [
        CandidateRow(
            designation=candidate.designation,
            url=product_url(family, candidate.designation),
            passes=candidate.passes,
            reasons=", ".join(labels[code] for code in candidate.fails or candidate.misses),
            life=_life(candidate, candidate.life_h if hours else candidate.life_km),
            static_safety=reached(candidate.static_safety) if result.has_static_safety else "–",
            selected=result.selected is not None and candidate.designation == result.selected.designation,
            recommended=candidate.designation == result.recommended,
            added=[(column, column.texts.get(candidate.designation, "")) for column in added],
            sort_keys=_sort_keys(candidate, added),
        )
        for candidate, family in zip(candidates, families, strict=True)
    ]


def _sort_keys(candidate: Candidate, added: Sequence[CandidateColumn]) -> str:
    name = candidate.designation
    verdict = len(candidate.misses) if candidate.passes else 100 + len(candidate.fails)
    # No figure means an unlimited one here, and an unknown one in the added columns.
    figures = [_UNLIMITED if each is None else each for each in (candidate.life_km, candidate.static_safety)]
    others = [column.numbers.get(name, column.texts.get(name)) for column in added]
    return json.dumps([name, verdict, *figures, *others], separators=(",", ":"))


def _life(candidate: Candidate, life: float | None) -> str:
    is_bound = candidate.life_at_least and life is not None
    return _("at least %(life)s") % {"life": reached(life)} if is_bound else reached(life)


def comparison(products: Sequence[Selected]) -> Table:
    """Return a table of the products side by side."""
    columns = [TableColumn(_("Product"), numeric=False), *(TableColumn(product.designation) for product in products)]
    return Table(_("Side by side"), columns, [TableRow(cells) for cells in _compared(products)])


def _compared(products: Sequence[Selected]) -> Iterator[list[str]]:
    yield [_("Verdict"), *("✓ " + _("Passes") if product.passes else "✗ " + _("Fails") for product in products)]
    margins = [{(check.title, check.unit): margin_of(check) for check in product.checks} for product in products]
    for key in dict.fromkeys(key for each in margins for key in each):
        yield [key[0], *(_margin_cell(each.get(key)) for each in margins)]
    for name, (label, unit) in _COMPARED.items():
        values = [product.product.row.get(name) if product.product else None for product in products]
        if any(value is not None for value in values):
            yield [str(label), *("–" if value is None else f"{exact(value)} {unit}" for value in values)]


def _margin_cell(margin: Margin | None) -> str:
    if margin is None:
        return "–"
    return f"{'' if margin.check.passes else '✗ '}{margin.value} {margin.unit}".strip()
