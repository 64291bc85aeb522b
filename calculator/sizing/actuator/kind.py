from collections.abc import Iterator

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.engine import drive
from calculator.engine.motor import screw_back_efficiency
from calculator.kinds import Kind
from calculator.sizing.actuator import actuators, order, rules
from calculator.sizing.actuator.actuators import ActuatorCarriage
from calculator.sizing.actuator.result import ActuatorResult, ActuatorSelected
from calculator.sizing.actuator.sheet import ActuatorSheet
from calculator.sizing.core.formula import Figures
from calculator.sizing.guide import adjustments, belt
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.guide.judging import Guide, GuideCase, Judgement, Order, without_noise
from calculator.sizing.guide.kind import sized_by
from calculator.sizing.guide.labels import CODE_LABELS
from calculator.sizing.guide.unit import refuse_speed, refuse_stroke
from calculator.sizing.motor.sheet import EFFICIENCY
from calculator.sizing.motor.torque import Torques
from calculator.sizing.result import Notice
from catalog.models import Actuator


class Actuators(Guide[ActuatorSheet]):
    result, selected = ActuatorResult, ActuatorSelected
    block_life, rules = rules.GUIDE_LIFE, rules.RULES
    unsaid = frozenset({"friction", "rigid_table"})

    def candidates(self, sheet: ActuatorSheet) -> Carriages:
        asked, named, stroke_mm = sheet.requirements, self.named(sheet), sheet.motion.stroke_mm
        grade, cover = (named.product.grade, named.cover) if named else (asked.precision, asked.cover)
        found = self.catalogue.derived(actuators.shelves)(grade, cover, stroke_mm)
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

    def named(self, sheet: ActuatorSheet) -> ActuatorCarriage | None:
        return actuators.named(sheet, self.catalogue)

    def torques(self, judgement: Judgement) -> Torques:
        c, listed = judgement.conditions, judgement.carriages.column
        assert c.sheet.drive
        return belt.turning(
            c,
            judgement.carriages,
            judgement.loads,
            c.sheet.drive,
            lead_mm=listed("lead_mm"),
            back_efficiency=screw_back_efficiency(efficiency=c.sheet.drive.efficiency or EFFICIENCY),
            shaft_kg_m2=listed("inertia_kg_m2"),
            drag_nm=listed("starting_torque_nm"),
        )

    def figures(self, sheet: ActuatorSheet, judgement: Judgement) -> Figures:
        c, listed = judgement.conditions, judgement.carriages.column
        friction_n, _at_peak_n = belt.friction_n(c, judgement.carriages, judgement.loads)
        mean_n, peak_n = drive.axial_loads_n(c.loading, c.spells, friction_n=friction_n, own_kg=listed("own_mass_kg"))
        return {
            "v max": listed("max_speed_m_s"),
            "Fam": without_noise(mean_n),
            "Fa max": without_noise(peak_n),
            "v": c.loading.cycle.top_speed_m_s,
        }

    def order(self, sheet: ActuatorSheet, case: GuideCase) -> Order:
        return order.order_of(case)

    def assumptions(self, sheet: ActuatorSheet, case: GuideCase | None) -> Iterator[Notice]:
        return order.assumptions(sheet)

    def adjustments(self, sheet: ActuatorSheet) -> Iterator[adjustments.Adjustment]:
        yield adjustments.gentler_ramps(sheet)


KIND = Kind(
    label=_("Actuator"),
    title=_("Calculation for Nippon Bearing actuators"),
    product=_("Actuator"),
    maker="NB",
    catalogue=(Actuator,),
    sheet=ActuatorSheet,
    result=ActuatorResult,
    **sized_by(Actuators),
    code_labels=CODE_LABELS
    | {
        "stroke": _("Stroke"),
        "speed": _("Maximum speed"),
        "speed_not_listed": _("Maximum speed not listed"),
        "doubtful_figure": _("Doubtful figure"),
    },
)
