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
class Gauge:
    """The first column is the size, and counts most."""

    label: StrOrPromise
    ours: type[models.Product]
    theirs: tuple[type[models.Product], ...]
    columns: tuple[str, ...]
    alike: tuple[str, ...] = ()  # what the nearest product must share with a known part


GAUGES = {
    "blocks": Gauge(
        _("Rail block"),
        models.Block,
        (models.OtherBlock, models.MakersBlock),
        ("rail_width_mm", "height_mm", "width_mm", "hole_spacing_across_mm", "hole_spacing_along_mm", "length_mm"),
    ),
    "bushings": Gauge(
        _("Ball bushing"),
        models.Bushing,
        (models.OtherBushing,),
        ("shaft_diameter_mm", "outer_diameter_mm", "length_mm"),
        ("kind", "open"),
    ),
    "nuts": Gauge(
        _("Ball nut"),
        models.BallNut,
        (models.OtherNut,),
        ("nominal_diameter_mm", "lead_mm", "body_diameter_mm", "length_mm"),
    ),
    "shafts": Gauge(_("Shaft"), models.Shaft, (models.OtherShaft,), ("diameter_mm", "inner_diameter_mm"), ("kind",)),
    "shaft_supports": Gauge(
        _("Shaft support"),
        models.ShaftSupport,
        (models.OtherShaftSupport,),
        ("shaft_diameter_mm", "centre_height_mm"),
        ("kind",),
    ),
}


def figure(product: models.Product, column: str) -> float | None:
    holder = product.rail if isinstance(product, models.Block) and column == "rail_width_mm" else product
    value: float | None = getattr(holder, column)
    return value


def agrees(product: models.Product, column: str, measured_mm: float) -> bool:
    """Within what wear and a caliper explain. A length includes seals, which differ more."""
    value = figure(product, column)
    return value is not None and abs(value - measured_mm) <= (1.0 if column == "length_mm" else 0.25)


def fits(product: models.Product, measures: Measures) -> bool:
    return all(agrees(product, column, mm) for column, mm in measures.items())


def ranked(gauge: Gauge, table: type[models.Product], measures: Measures, snapshot: Snapshot) -> list[models.Product]:
    """Those that fit, then those of the measured size, each nearest first."""
    size = gauge.columns[0]

    def distance(product: models.Product) -> tuple[bool, bool, float]:
        off = sum(
            (abs(log(value / mm)) if (value := figure(product, column)) else _UNKNOWN) * (3 if column == size else 1)
            for column, mm in measures.items()
        )
        return not fits(product, measures), size in measures and not agrees(product, size, measures[size]), off

    return sorted(snapshot.active(table), key=distance)


def measures_of(product: models.Product) -> Measures:
    return {column: mm for column in GAUGES[product.family].columns if (mm := figure(product, column))}


def nearest_to(part: models.Product, snapshot: Snapshot) -> models.Product | None:
    """The NBS product of the same kind that is nearest in size."""
    if (gauge := GAUGES.get(part.family)) is None:
        return None
    found = ranked(gauge, gauge.ours, measures_of(part), snapshot)
    return next((ours for ours in found if all(getattr(ours, n) == getattr(part, n) for n in gauge.alike)), None)
