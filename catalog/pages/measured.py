"""The search by measured dimensions: its form, and the products beside what was measured."""

from dataclasses import dataclass

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import columns, makers, measuring
from catalog.models import Product
from catalog.pages.listing import Figure
from catalog.snapshot import Snapshot

MOST_NEAREST = 6


@dataclass(frozen=True)
class Match:
    product: Product
    about: str  # its maker and kind
    cells: list[tuple[str, bool]]  # each figure, and whether it differs from the measured one
    fits: bool


class MeasuresForm(forms.Form):
    def __init__(self, gauge: measuring.Gauge, query: QueryDict) -> None:
        super().__init__(query)
        self.gauge = gauge
        self.heads = [columns.head(gauge.theirs[0], name) for name in gauge.columns]
        for name, head in zip(gauge.columns, self.heads, strict=True):
            self.fields[name] = Figure(head.unit)
            self.fields[name].label = f"{head.text} [{head.unit}]"

    def clean(self) -> None:
        for name, mm in list(self.cleaned_data.items()):
            if mm is not None and not 0.1 <= mm <= 10_000:
                limits = {"least": columns.shown(0.1), "most": columns.shown(10_000)}
                self.add_error(name, _("Give a number from %(least)s to %(most)s.") % limits)

    def matches(self, snapshot: Snapshot) -> tuple[list[Match], list[Match]]:
        """NBS's nearest products, and the other makers' that fit. Nothing until a valid figure is given."""
        measures = {name: mm for name, mm in self.cleaned_data.items() if mm} if self.is_valid() else {}
        if not measures:
            return [], []
        ours = measuring.ranked(self.gauge, self.gauge.ours, measures, snapshot)
        fitting = sum(measuring.fits(product, measures) for product in ours)
        theirs = [
            part for table in self.gauge.theirs for part in snapshot.active(table) if measuring.fits(part, measures)
        ]
        return (
            [self._match(product, measures) for product in ours[: max(fitting, MOST_NEAREST)]],
            [self._match(product, measures) for product in theirs],
        )

    def _match(self, product: Product, measures: measuring.Measures) -> Match:
        cells = [
            (
                columns.shown(measuring.figure(product, name)),
                name in measures and not measuring.agrees(product, name, measures[name]),
            )
            for name in self.gauge.columns
        ]
        kind = [columns.cell(product, "kind").text] if hasattr(product, "kind") else []
        about = ", ".join([makers.full_name(product.maker), *kind])
        return Match(product, about, cells, measuring.fits(product, measures))
