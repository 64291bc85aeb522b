"""A guide on one shaft. A pair of touching nuts is one carriage."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import cos, inf, nan, radians
from typing import Any, ClassVar, TypeVar

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.engine import factors, one_shaft
from calculator.engine.frame import G_M_S2
from calculator.engine.guide import Loading
from calculator.sizing.core.formula import Figures
from calculator.sizing.core.rule import FULL_USAGE
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide import adjustments, labels
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.carriages import Carriage, Carriages, unknown_product
from calculator.sizing.guide.conditions import Conditions, loading_of
from calculator.sizing.guide.judging import Guide, Judgement
from calculator.sizing.guide.sheet import Force, Mass
from calculator.sizing.one_shaft import rules
from calculator.sizing.one_shaft.sheet import OneShaftSheet
from calculator.sizing.paths import Changes
from catalog.models import Product, RotaryBushing, Spline
from common.formats import exact, floored

S = TypeVar("S", bound=OneShaftSheet)
SEAL_FRICTION_N = 5.0
# Es and G in N/mm², and ρ in kg/mm³.
STEEL, STAINLESS = {"Es": 206_000.0, "G": 79_000.0, "ρ": 7.85e-6}, {"Es": 200_000.0, "G": 76_900.0, "ρ": 7.75e-6}
_WORSE_WHEN_LONGER = frozenset({"shaft_deflection", "shaft_strength", "critical_speed"})
CODE_LABELS = labels.CODE_LABELS | {
    "span_short": gettext_lazy("Room for the stroke"),
    "stroke": gettext_lazy("Stroke"),
    "rotation_speed": gettext_lazy("Rotation speed"),
    "shaft_strength": gettext_lazy("Shaft stress"),
    "shaft_twist": gettext_lazy("Shaft twist"),
    "critical_speed": gettext_lazy("Critical speed"),
    "carried_mass": gettext_lazy("Critical speed with the load"),
    "nuts_close": gettext_lazy("Close spacing"),
    "load_not_at_end": gettext_lazy("No load at the shaft's end"),
}


def carriage_of(row: Spline | RotaryBushing, *, paired: bool, figures: dict[str, float | None], **own: Any) -> Carriage:
    """`figures` has E in 1/mm, and the shaft's section and its mass per metre."""
    return Carriage(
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
        figures={"S0": row.max_stroke_mm, "N max": row.max_speed_rpm, "i": 2 if paired else 1, **figures},
        **own,
    )


def moments_nm(static_n: float, *, torque_per_mm: float, tilt_per_mm: float) -> tuple[float, float, float]:
    """The ratings with which the solver turns each N·mm into so many N. A factor of 0 leaves the moment out.

    >>> moments_nm(8000, torque_per_mm=0, tilt_per_mm=0.2)
    (inf, 40.0, 40.0)
    """
    x, yz = (static_n / (1000 * factor) if factor else inf for factor in (torque_per_mm, tilt_per_mm))
    return x, yz, yz


class OneShaftGuide(Guide[S]):
    table: ClassVar[type[Product]]
    unsaid = frozenset({"friction", "rigid_table"})

    @abstractmethod
    def offers(self, sheet: S) -> Carriages:
        """Those of the kind asked for."""

    @abstractmethod
    def carriage(self, row: Any, *, paired: bool) -> Carriage: ...

    def named(self, sheet: S) -> Carriage | None:
        if (text := getattr(sheet, sheet.product_key)) is None:
            return None
        if row := self.catalogue.find(self.table, text):
            return self.carriage(row, paired=sheet.layout.paired)
        raise unknown_product(sheet.product_key, text, self.catalogue, self.table)

    def candidates(self, sheet: S) -> Carriages:
        found = self.offers(sheet)
        if found and getattr(sheet, sheet.product_key) is None and (errors := list(self.out_of_reach(sheet, found))):
            raise SheetError(*errors)
        return found

    def out_of_reach(self, sheet: S, found: Carriages) -> Iterator[FieldError]:
        """What no candidate can do, whatever the loads."""
        listed, motion = found.figures, sheet.motion
        for path, asked, most, unit in (
            ("motion.stroke_mm", motion.stroke_mm, 0.8 * listed["S0"], "mm"),
            ("motion.rotation_rpm", motion.rotation_rpm, listed["N max"], "rpm"),
        ):
            if asked > most.max() * FULL_USAGE:  # never with a NaN, which has no limit
                message = _("No product of this type reaches that. The nearest is %(name)s, with %(most)s.")
                words = {"name": found[most.argmax()].designation, "most": f"{floored(most.max(), 4)} {unit}"}
                yield FieldError(path, message % words)

    def loading(self, sheet: S) -> Loading:
        if sheet.layout.paired:
            sheet = sheet.model_copy(update={"layout": sheet.layout.model_copy(update={"blocks_per_rail": 1})})
        return loading_of(sheet, travel=float(sheet.shaft.support == "overhung"))

    def conditions(self, sheet: S) -> Conditions:
        by_layout = factors.CONTACT_BY_BLOCKS[2 if sheet.layout.paired else 1]
        return replace(super().conditions(sheet), contact_factor=sheet.requirements.contact_factor or by_layout)

    def figures(self, sheet: S, judgement: Judgement) -> Figures:
        layout, shaft, carriages = sheet.layout, sheet.shaft, judgement.carriages
        force_n, moment_nmm, torque_nmm = one_shaft.peaks(judgement.conditions.loading, end_mm=sheet.end_mm)
        across = round(abs(cos(radians(layout.beta_deg))), 14)
        return {
            "overhung": shaft.support == "overhung",
            "ends": shaft.support == "ends",
            "clamped": shaft.support == "clamped_ends",
            "spaced": layout.is_spaced,
            "e": layout.length_mm if layout.is_spaced else nan,
            "lb": carriages.column("count") * carriages.column("length_mm"),
            "l": shaft.span_mm,
            "N": sheet.motion.rotation_rpm or nan,
            "Fs": force_n,
            "Mk": moment_nmm,
            "Mt": torque_nmm,
            "w": carriages.figures["ms"] * G_M_S2 / 1000 * across,
            "σ max": rules.STRESS_N_MM2,
            "τ max": rules.SHEAR_N_MM2,
            "θ max": nan,
            "f max": shaft.max_deflection_mm or nan,
        }

    def respaced(self, sheet: S, path: str, spacing_mm: float) -> Changes:
        """The origin is between the nuts. An overhang is from the front one, so its loads move with that."""
        shift_mm = (spacing_mm - sheet.layout.length_mm) / 2 if sheet.end_mm is not None else 0
        rows: dict[str, Sequence[Mass | Force]] = {"masses": sheet.masses, "forces": sheet.forces} if shift_mm else {}
        moved = {f"{name}.{i}.x_mm": round(row.x_mm + shift_mm, 6) for name in rows for i, row in enumerate(rows[name])}
        return {path: spacing_mm} | moved

    def adjustments(self, sheet: S) -> Iterator[Adjustment]:
        yield self._set_apart(sheet)
        if sheet.layout.blocks_per_rail == 1:
            pair = {"layout.blocks_per_rail": 2, "layout.paired": True, "layout.l1_mm": None}
            yield Adjustment("pair", [pair], lambda _changes: _("Use two that touch"))
        if sheet.end_mm is None:
            yield adjustments.longer_span(sheet.shaft.span_mm, _WORSE_WHEN_LONGER)
        if sheet.shaft.support == "ends":
            yield Adjustment("clamp", [{"shaft.support": "clamped_ends"}], lambda _changes: _("Clamp the shaft's ends"))
        yield adjustments.gentler_ramps(sheet)
        yield adjustments.drive_to_centre(sheet)

    def _set_apart(self, sheet: S) -> Adjustment:
        layout, is_overhung = sheet.layout, sheet.end_mm is not None
        two: Changes = {} if layout.is_spaced else {"layout.blocks_per_rail": 2, "layout.paired": None}
        most_mm = inf if is_overhung else sheet.shaft.span_mm - sheet.motion.stroke_mm
        settings = [
            two | self.respaced(sheet, "layout.l1_mm", mm) for mm in adjustments.larger_mm(layout.length_mm, most_mm)
        ]

        def wording(changes: Changes) -> str:
            message = (
                _("Set two L1 = %(l1)s mm apart, with the same overhang")
                if is_overhung
                else _("Set two L1 = %(l1)s mm apart")
            )
            return message % {"l1": exact(changes["layout.l1_mm"])}

        worse = {"shaft_deflection", "critical_speed"} if is_overhung else {"span_short"}
        return Adjustment("l1", settings, wording, frozenset(worse))
