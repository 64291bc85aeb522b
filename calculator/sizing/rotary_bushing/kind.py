"""The kind "rotary_bushing": its candidates, its rules and what to order."""

from collections.abc import Iterator
from math import inf, pi

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.selection import Order
from calculator.sizing.kinds import Kind
from calculator.sizing.one_shaft.guide import STEEL, OneShaftGuide, ShaftCrossSection, carriage_of, moments_nm
from calculator.sizing.result import Notice
from calculator.sizing.rotary_bushing import order, rules
from calculator.sizing.rotary_bushing.result import RotaryBushingResult
from calculator.sizing.rotary_bushing.sheet import RotaryBushingSheet
from catalog.models import RotaryBushing
from catalog.snapshot import Snapshot


def _bushing(row: RotaryBushing, catalogue: Snapshot, *, paired: bool) -> Carriage:
    tilt = (row.moment_factor_pair_per_mm if paired else row.moment_factor_single_per_mm) or 0
    mm = row.shaft_diameter_mm
    return carriage_of(
        row,
        paired=paired,
        moments_nm=moments_nm(row.static_rating_n, torque_per_mm=0, tilt_per_mm=tilt),
        moment_factor_per_mm=tilt,
        section=ShaftCrossSection(mm, pi * mm**4 / 64, pi * mm**3 / 32, pi * mm**4 / 32, pi * mm**3 / 16),
        steel=STEEL,
        shaft_kg_m=1000 * STEEL.density_kg_mm3 * pi * mm**2 / 4,
        max_speed_rpm=row.max_speed_rpm or _rpm_of_smaller_sizes(row, catalogue),
    )


def _rpm_of_smaller_sizes(row: RotaryBushing, catalogue: Snapshot) -> float | None:
    """A size without a listed limit is no faster than the smaller ones of its series."""
    series = (each for each in catalogue.all(RotaryBushing) if each.series == row.series)
    smaller = (each.max_speed_rpm for each in series if each.shaft_diameter_mm < row.shaft_diameter_mm)
    return min(filter(None, smaller), default=None)


def _offers(catalogue: Snapshot) -> dict[tuple[str, bool], Carriages]:
    """By kind, and whether two touch."""
    ranked = sorted(
        catalogue.active(RotaryBushing), key=lambda b: (b.shaft_diameter_mm, b.mass_kg or inf, b.designation)
    )
    found = {}
    for paired in (False, True):
        bushings = [_bushing(row, catalogue, paired=paired) for row in ranked]
        found["any", paired] = Carriages(bushings)
        found["flanged", paired] = Carriages(each for each in bushings if each.product.shape == "flanged")
        found["compact", paired] = Carriages(each for each in bushings if each.product.shape != "flanged")
    return found


class RotaryBushings(OneShaftGuide[RotaryBushingSheet]):
    table, result = RotaryBushing, RotaryBushingResult
    block_life, rules = rules.BLOCK_LIFE, rules.RULES

    def offers(self) -> Carriages:
        return self.catalogue.derived(_offers)[self.sheet.requirements.block_kind, self.sheet.layout.paired]

    def carriage(self, row: RotaryBushing) -> Carriage:
        return _bushing(row, self.catalogue, paired=self.sheet.layout.paired)

    def reason_for_best(self, ranking: GuideRanking) -> str:
        """Return what the candidates are sorted by."""
        return gettext("Of all that pass, it has the thinnest shaft, and is the lightest on that shaft.")

    def unmet_choices(self, carriage: Carriage) -> list[StrOrPromise]:
        """Return what the sheet asks for, and this product is not."""
        return self.sheet.requirements.unmet_kind(is_flanged=carriage.product.shape == "flanged")

    def order(self, case: GuideCase) -> Order:
        return order.order_of(self.sheet, case, self.catalogue)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(self.sheet, case)


KIND = Kind(
    label=_("Rotary bushing"),
    title=_("Calculation for Nippon Bearing stroke and rotary bushings"),
    product=_("Bushing"),
    maker="NB",
    catalogue=(RotaryBushing,),
    sheet=RotaryBushingSheet,
    result=RotaryBushingResult,
    **sized_by(RotaryBushings),
)
