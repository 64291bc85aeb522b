"""A guide on one shaft. A pair of touching nuts is one carriage."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import Any, ClassVar, NamedTuple, TypeVar

from django.utils.translation import gettext as _

from calculator.engine import factors
from calculator.engine.guide import Loading
from calculator.sizing.core.rule import FULL_USAGE
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide import adjustments
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages, unknown_product
from calculator.sizing.guide.conditions import Conditions, conditions_of, loading_of
from calculator.sizing.guide.sheet import Force, Mass
from calculator.sizing.one_shaft import rules
from calculator.sizing.one_shaft.result import OneShaftSelected
from calculator.sizing.one_shaft.sheet import OneShaftSheet
from calculator.sizing.paths import Changes
from catalog.models import Product, RotaryBushing, Spline
from common.formats import exact, floored

S = TypeVar("S", bound=OneShaftSheet, covariant=True)
SEAL_FRICTION_N = 5.0
_WORSE_WHEN_LONGER = frozenset({"shaft_deflection", "shaft_strength", "critical_speed"})


class Steel(NamedTuple):
    modulus_n_mm2: float
    shear_modulus_n_mm2: float
    density_kg_mm3: float


STEEL, STAINLESS = Steel(206_000, 79_000, 7.85e-6), Steel(200_000, 76_900, 7.75e-6)


class ShaftCrossSection(NamedTuple):
    root_mm: float
    i_mm4: float
    z_mm3: float
    ip_mm4: float
    zp_mm3: float


@dataclass(frozen=True, kw_only=True)
class ShaftCarriage(Carriage):
    moment_factor_per_mm: float
    section: ShaftCrossSection
    steel: Steel
    shaft_kg_m: float
    max_speed_rpm: float | None


def carriage_of(row: Spline | RotaryBushing, *, paired: bool, **own: Any) -> ShaftCarriage:
    """Return one nut or bushing, or two that touch. `own` has the fields that the two tables give differently."""
    return ShaftCarriage(
        designation=row.designation,
        dynamic_n=row.dynamic_rating_n,
        static_n=row.static_rating_n,
        count=2 if paired else 1,
        max_temperature_c=row.max_temperature_c,
        seal_friction_n=SEAL_FRICTION_N,
        recirculates=row.max_stroke_mm is None,
        size=row.shaft_diameter_mm,
        length_mm=row.length_mm,
        width_mm=row.outer_diameter_mm,
        height_mm=row.outer_diameter_mm,
        rail_width_mm=row.shaft_diameter_mm,
        product=row,
        **own,
    )


def moments_nm(static_n: float, *, torque_per_mm: float, tilt_per_mm: float) -> tuple[float, float, float]:
    """Return the ratings with which the solver turns each N·mm into so many N. A factor of 0 leaves it out.

    >>> moments_nm(8000, torque_per_mm=0, tilt_per_mm=0.2)
    (inf, 40.0, 40.0)
    """
    x, yz = (static_n / (1000 * factor) if factor else inf for factor in (torque_per_mm, tilt_per_mm))
    return x, yz, yz


class OneShaftGuide(Guide[S]):
    table: ClassVar[type[Product]]
    selected = OneShaftSelected
    also = (rules.SHAFT_MASS,)
    left_out = frozenset({"friction", "rigid_table"})

    @abstractmethod
    def offers(self) -> Carriages:
        """Return those of the kind asked for."""

    @abstractmethod
    def carriage(self, row: Any) -> Carriage:
        """Return a row of the table as a carriage."""

    def named(self) -> Carriage | None:
        if (text := self._name) is None:
            return None
        if row := self.catalogue.find(self.table, text):
            return self.carriage(row)
        raise unknown_product(self.sheet.product_key, text, self.catalogue, self.table)

    def candidates(self) -> Carriages:
        found = self.offers()
        if found and self._name is None and (errors := list(self.out_of_reach(found))):
            raise SheetError(*errors)
        return found

    def out_of_reach(self, found: Carriages) -> Iterator[FieldError]:
        """Yield an error for what no candidate can do, whatever the loads."""
        motion = self.sheet.motion
        for path, asked, most, unit in (
            ("motion.stroke_mm", motion.stroke_mm, 0.8 * found.column("product.max_stroke_mm"), "mm"),
            ("motion.rotation_rpm", motion.rotation_rpm, found.column("max_speed_rpm"), "rpm"),
        ):
            if asked > most.max() * FULL_USAGE:  # never with a NaN, which has no limit
                message = _("No product of this type reaches that. The nearest is %(name)s, with %(most)s.")
                words = {"name": found[most.argmax()].designation, "most": f"{floored(most.max(), 4)} {unit}"}
                yield FieldError(path, message % words)

    @cached_property
    def loading(self) -> Loading:
        sheet = self.sheet
        if sheet.layout.paired:
            sheet = sheet.model_copy(update={"layout": sheet.layout.model_copy(update={"blocks_per_rail": 1})})
        return loading_of(sheet, travel=float(sheet.shaft.support == "overhung"))

    @cached_property
    def conditions(self) -> Conditions:
        by_layout = factors.CONTACT_BY_BLOCKS[2 if self.sheet.layout.paired else 1]
        contact_factor = self.sheet.requirements.contact_factor or by_layout
        return replace(conditions_of(self.sheet, self.loading), contact_factor=contact_factor)

    @property
    def _name(self) -> str | None:
        name: str | None = dict(self.sheet)[self.sheet.product_key]
        return name

    def respaced(self, path: str, spacing_mm: float) -> Changes:
        # The origin is between the nuts. An overhang is from the front one, so its loads move with that.
        sheet = self.sheet
        shift_mm = (spacing_mm - sheet.layout.length_mm) / 2 if sheet.end_mm is not None else 0
        changes: Changes = {path: spacing_mm}
        for load_path, load in sheet.loads().items():
            if shift_mm and isinstance(load, Mass | Force):
                changes[f"{load_path}.x_mm"] = round(load.x_mm + shift_mm, 6)
        if shift_mm and sheet.drive and sheet.drive.kind == "rack":
            changes["drive.pinion_x_mm"] = round((sheet.drive.pinion_x_mm or 0) + shift_mm, 6)
        return changes

    def adjustments(self) -> Iterator[Adjustment]:
        sheet = self.sheet
        yield self._set_apart()
        if sheet.layout.blocks_per_rail == 1:
            pair = {"layout.blocks_per_rail": 2, "layout.paired": True, "layout.l1_mm": None}
            yield Adjustment("pair", [pair], lambda _changes: _("Use two that touch"))
        if sheet.end_mm is None:
            yield adjustments.longer_span(sheet.shaft.span_mm, _WORSE_WHEN_LONGER)
        if sheet.shaft.support == "ends":
            yield Adjustment("clamp", [{"shaft.support": "clamped_ends"}], lambda _changes: _("Clamp the shaft's ends"))
        yield adjustments.gentler_ramps(sheet)
        yield adjustments.drive_to_centre(sheet)

    def _set_apart(self) -> Adjustment:
        sheet = self.sheet
        layout, is_overhung = sheet.layout, sheet.end_mm is not None
        two: Changes = {} if layout.is_spaced else {"layout.blocks_per_rail": 2, "layout.paired": None}
        most_mm = inf if is_overhung else sheet.shaft.span_mm - sheet.motion.stroke_mm
        settings = [two | self.respaced("layout.l1_mm", mm) for mm in adjustments.larger_mm(layout.length_mm, most_mm)]

        def wording(changes: Changes) -> str:
            message = (
                _("Set two L1 = %(l1)s mm apart, with the same overhang")
                if is_overhung
                else _("Set two L1 = %(l1)s mm apart")
            )
            return message % {"l1": exact(changes["layout.l1_mm"])}

        worse = {"shaft_deflection", "critical_speed"} if is_overhung else {"span_short"}
        return Adjustment("l1", settings, wording, frozenset(worse))
