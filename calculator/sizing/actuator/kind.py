"""The kind "actuator": its candidates, its rules and what to order."""

from collections.abc import Iterator
from functools import cached_property

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.engine.arrays import Floats
from calculator.engine.motor import screw_back_efficiency
from calculator.sizing.actuator import actuators, order, rules
from calculator.sizing.actuator.actuators import ActuatorCarriage
from calculator.sizing.actuator.result import ActuatorResult, ActuatorSelected
from calculator.sizing.actuator.sheet import ActuatorSheet
from calculator.sizing.drive.base import GuideDrive
from calculator.sizing.guide import adjustments
from calculator.sizing.guide.advice import sized_by
from calculator.sizing.guide.base import Guide
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.loads import GuideCase, GuideRanking
from calculator.sizing.guide.selection import Order
from calculator.sizing.guide.unit import refuse_speed, refuse_stroke
from calculator.sizing.kinds import Kind
from calculator.sizing.motor.rules import LEAD, motor_rules
from calculator.sizing.motor.sheet import EFFICIENCY, Transmission
from calculator.sizing.motor.torque import Torques
from calculator.sizing.result import Notice
from catalog.models import Actuator


class BuiltInScrew(GuideDrive):
    rules = motor_rules(inputs=[LEAD])

    @classmethod
    def is_chosen(cls, transmission: Transmission) -> bool:
        return True

    @property
    def lead_mm(self) -> Floats:
        return self.carriages.column("lead_mm")

    @cached_property
    def torques(self) -> Torques:
        # The listed inertia includes the blocks' own mass.
        return self.torques_with(
            back_efficiency=screw_back_efficiency(efficiency=self.transmission.efficiency or EFFICIENCY),
            shaft_kg_m2=self.carriages.column("inertia_kg_m2"),
            drag_nm=self.carriages.column("starting_torque_nm"),
        )


class Actuators(Guide[ActuatorSheet]):
    result, selected = ActuatorResult, ActuatorSelected
    block_life, rules, drives = rules.GUIDE_LIFE, rules.RULES, (BuiltInScrew,)
    left_out = frozenset({"friction", "rigid_table"})

    def candidates(self) -> Carriages:
        sheet = self.sheet
        asked, named, stroke_mm = sheet.requirements, self.named(), sheet.motion.stroke_mm
        grade, cover = (named.product.grade, named.cover) if named else (asked.precision, asked.cover)
        found = self.catalogue.derived(actuators.cached_offers)(grade, cover, stroke_mm)
        every = [each for each in (*found, named) if isinstance(each, ActuatorCarriage)]
        hint = gettext("Class H has longer rails.") if grade == "P" else ""
        refuse_stroke(stroke_mm, {each.designation: each.max_stroke_mm for each in every}, hint)
        long_enough = [each for each in every if each.max_stroke_mm >= stroke_mm]
        if fastest := max(long_enough, key=lambda each: each.max_speed_m_s, default=None):
            reach = {fastest.designation: fastest.max_speed_m_s}
            doubt = (
                "" if fastest.rail.note_is_aside() else gettext("That figure is doubtful: ask the technical office.")
            )
            refuse_speed(sheet.motion.cycle().top_speed_m_s, reach, doubt)
        return found

    def named(self) -> ActuatorCarriage | None:
        return actuators.named(self.sheet, self.catalogue)

    def reason_for_best(self, ranking: GuideRanking) -> str:
        """Return what the candidates are sorted by."""
        return gettext("Of all that pass, it has the smallest size, and the fewest blocks in that size.")

    def unmet_choices(self, carriage: Carriage) -> Iterator[StrOrPromise]:
        """Yield what the sheet asks for, and this product is not."""
        asked = self.sheet.requirements
        if "precision" in asked.model_fields_set and carriage.product.grade != asked.precision:
            yield gettext("precision class %(name)s") % {"name": asked.precision}
        has_cover = isinstance(carriage, ActuatorCarriage) and carriage.cover
        if "cover" in asked.model_fields_set and has_cover and not asked.cover:
            yield gettext("no cover")

    def order(self, case: GuideCase) -> Order:
        return order.order_of(case)

    def own_assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(self.sheet)

    def adjustments(self) -> Iterator[adjustments.Adjustment]:
        yield adjustments.gentler_ramps(self.sheet)


KIND = Kind(
    label=_("Actuator"),
    title=_("Calculation for Nippon Bearing actuators"),
    product=_("Actuator"),
    maker="NB",
    catalogue=(Actuator,),
    sheet=ActuatorSheet,
    result=ActuatorResult,
    **sized_by(Actuators),
)
