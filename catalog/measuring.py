"""Finding a part by what a caliper can measure on it."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import log

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from catalog import models
from catalog.snapshot import Snapshot

Measures = Mapping[str, float]  # by column

_UNKNOWN = 0.1  # a figure that the table lacks counts as a tenth off


@dataclass(frozen=True)
class MeasuredFamily:
    """The first column is the size, and counts most."""

    label: StrOrPromise
    ours: type[models.Product]
    theirs: tuple[type[models.Product], ...]
    columns: tuple[str, ...]
    alike: tuple[str, ...] = ()  # what the nearest product must share with a known part


MEASURED_FAMILIES = {
    "blocks": MeasuredFamily(
        _("Rail block"),
        models.Block,
        (models.OtherBlock, models.MakersBlock),
        ("rail_width_mm", "height_mm", "width_mm", "hole_spacing_across_mm", "hole_spacing_along_mm", "length_mm"),
    ),
    "bushings": MeasuredFamily(
        _("Ball bushing"),
        models.Bushing,
        (models.OtherBushing,),
        ("shaft_diameter_mm", "outer_diameter_mm", "length_mm"),
        ("kind", "open"),
    ),
    "nuts": MeasuredFamily(
        _("Ball nut"),
        models.BallNut,
        (models.OtherNut,),
        ("nominal_diameter_mm", "lead_mm", "body_diameter_mm", "length_mm"),
    ),
    "shafts": MeasuredFamily(
        _("Shaft"), models.Shaft, (models.OtherShaft,), ("diameter_mm", "inner_diameter_mm"), ("kind",)
    ),
    "shaft_supports": MeasuredFamily(
        _("Shaft support"),
        models.ShaftSupport,
        (models.OtherShaftSupport,),
        ("shaft_diameter_mm", "centre_height_mm"),
        ("kind",),
    ),
}


def figure(product: models.Product, column: str) -> float | None:
    """Return a product's dimension in mm, or None if it is not given."""
    holder = product.rail if isinstance(product, models.Block) and column == "rail_width_mm" else product
    return holder.number(column)


def agrees(product: models.Product, column: str, measured_mm: float) -> bool:
    """Return whether a dimension is the measured one, within wear. A length includes seals, so it may differ more."""
    value = figure(product, column)
    return value is not None and abs(value - measured_mm) <= (1.0 if column == "length_mm" else 0.25)


def fits(product: models.Product, measures: Measures) -> bool:
    """Return whether every measured dimension agrees with the product."""
    return all(agrees(product, column, mm) for column, mm in measures.items())


def ranked(
    measured: MeasuredFamily, table: type[models.Product], measures: Measures, snapshot: Snapshot
) -> list[models.Product]:
    """Return the products, nearest first: those that fit, then those of the measured size, then the others."""
    size = measured.columns[0]

    def distance(product: models.Product) -> tuple[bool, bool, float]:
        off = sum(
            (abs(log(value / mm)) if (value := figure(product, column)) else _UNKNOWN) * (3 if column == size else 1)
            for column, mm in measures.items()
        )
        return not fits(product, measures), size in measures and not agrees(product, size, measures[size]), off

    return sorted(snapshot.active(table), key=distance)


def measures_of(product: models.Product) -> Measures:
    """Return the dimensions of a product that can be measured."""
    return {column: mm for column in MEASURED_FAMILIES[product.family].columns if (mm := figure(product, column))}


def nearest_to(part: models.Product, snapshot: Snapshot) -> models.Product | None:
    """Return the NBS product of the same kind that is nearest in size, or None."""
    if (measured := MEASURED_FAMILIES.get(part.family)) is None:
        return None
    found = ranked(measured, measured.ours, measures_of(part), snapshot)
    return next((ours for ours in found if all(ours.value(n) == part.value(n) for n in measured.alike)), None)
