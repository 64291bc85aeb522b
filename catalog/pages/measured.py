"""The search by measured dimensions: its form, and the products beside what was measured."""

from dataclasses import dataclass

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog import columns, makers, measuring
from catalog.models import Product
from catalog.pages.listing import FigureField
from catalog.snapshot import Snapshot

MOST_NEAREST = 6


@dataclass(frozen=True)
class MeasuredMatch:
    product: Product
    about: str  # its maker and kind
    cells: list[tuple[str, bool]]  # each figure, and whether it differs from the measured one
    fits: bool


class MeasuresForm(forms.Form):
    def __init__(self, measured: measuring.MeasuredFamily, query: QueryDict) -> None:
        super().__init__(query)
        self.measured = measured
        self.heads = [columns.head(measured.theirs[0], name) for name in measured.columns]
        for name, head in zip(measured.columns, self.heads, strict=True):
            self.fields[name] = FigureField(head.unit)
            self.fields[name].label = f"{head.text} [{head.unit}]"

    def clean(self) -> None:
        for name, mm in list(self.cleaned_data.items()):
            if mm is not None and not 0.1 <= mm <= 10_000:
                limits = {"least": columns.shown(0.1), "most": columns.shown(10_000)}
                self.add_error(name, _("Give a number from %(least)s to %(most)s.") % limits)

    def matches(self, snapshot: Snapshot) -> tuple[list[MeasuredMatch], list[MeasuredMatch]]:
        """Return NBS's nearest products, and the other makers' that fit. Both are empty without a valid figure."""
        measures = {name: mm for name, mm in self.cleaned_data.items() if mm} if self.is_valid() else {}
        if not measures:
            return [], []
        ours = measuring.ranked(self.measured, self.measured.ours, measures, snapshot)
        fitting = sum(measuring.fits(product, measures) for product in ours)
        theirs = [
            part for table in self.measured.theirs for part in snapshot.active(table) if measuring.fits(part, measures)
        ]
        return (
            [self._match(product, measures) for product in ours[: max(fitting, MOST_NEAREST)]],
            [self._match(product, measures) for product in theirs],
        )

    def _match(self, product: Product, measures: measuring.Measures) -> MeasuredMatch:
        cells = [
            (
                columns.shown(measuring.figure(product, name)),
                name in measures and not measuring.agrees(product, name, measures[name]),
            )
            for name in self.measured.columns
        ]
        kind = [columns.cell(product, "kind").text] if product.value("kind") else []
        about = ", ".join([makers.full_name(product.maker), *kind])
        return MeasuredMatch(product, about, cells, measuring.fits(product, measures))
