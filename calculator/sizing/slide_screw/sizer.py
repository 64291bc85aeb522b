"""How a slide screw goes through the flow of `core.sizer`."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from django.utils.translation import gettext as _

from calculator.sizing import kinds
from calculator.sizing.core.ranking import Case, Ranking
from calculator.sizing.core.sizer import Sizer
from calculator.sizing.guide.carriages import unknown_product
from calculator.sizing.guide.conditions import Conditions, conditions_of, loading_of
from calculator.sizing.guide.labels import phase_labels
from calculator.sizing.guide.unit import refuse_speed, refuse_stroke
from calculator.sizing.result import Notice
from calculator.sizing.slide_screw import order
from calculator.sizing.slide_screw.order import SlideScrewCase
from calculator.sizing.slide_screw.result import SlideScrewResult, SlideScrewSelected
from calculator.sizing.slide_screw.rules import RULES, LoadedSlideScrews, Thrust, thrust_of
from calculator.sizing.slide_screw.sheet import SlideScrewSheet
from catalog.models import SlideScrew
from catalog.snapshot import Snapshot

SlideScrewRanking = Ranking[SlideScrew, LoadedSlideScrews]


def _offers(catalogue: Snapshot) -> list[SlideScrew]:
    return sorted(catalogue.active(SlideScrew), key=lambda nut: (nut.shaft_diameter_mm, nut.lead_mm, nut.designation))


class SlideScrews(Sizer[SlideScrewSheet, SlideScrew, SlideScrewCase]):
    result = SlideScrewResult
    candidate_keys = {"life_km": "L", "life_h": "Lh"}

    @cached_property
    def conditions(self) -> Conditions:
        """The loads through the cycle, and the factors."""
        return conditions_of(self.sheet, loading_of(self.sheet, travel=0))

    @cached_property
    def thrust(self) -> Thrust:
        """The thrust in each phase."""
        return thrust_of(self.sheet, self.conditions)

    def named(self) -> SlideScrew | None:
        if self.sheet.nut is None:
            return None
        if nut := self.catalogue.find(SlideScrew, self.sheet.nut):
            return nut
        raise unknown_product("nut", self.sheet.nut, self.catalogue, SlideScrew)

    def candidates(self) -> list[SlideScrew]:
        nuts, stroke_mm = self.catalogue.derived(_offers), self.sheet.motion.stroke_mm
        ranking, most_mm, most_m_s = self.rank(nuts), {}, {}
        for nut, reach_mm, rpm in zip(nuts, ranking.column("S max"), ranking.column("nk"), strict=True):
            most_mm[nut.designation] = reach_mm
            if reach_mm >= stroke_mm:
                most_m_s[nut.designation] = rpm * nut.lead_mm / 60_000
        refuse_stroke(stroke_mm, most_mm, _("Give a longer free length."))
        speed_m_s = self.conditions.loading.cycle.top_speed_m_s
        refuse_speed(speed_m_s, most_m_s, _("A shorter shaft or stiffer ends allow more."))
        return nuts

    def rank(self, products: Sequence[SlideScrew]) -> SlideScrewRanking:
        return Ranking(products, RULES, LoadedSlideScrews(self.sheet, self.conditions, self.thrust, products))

    def case(self, ranking: SlideScrewRanking, index: int) -> SlideScrewCase:
        return Case(ranking, index)

    def describe(self, case: SlideScrewCase, *, is_selected: bool) -> tuple[SlideScrewSelected, Iterable[Notice]]:
        shown = order.selected(case)
        return shown, order.warnings(case, shown)

    def avoidable_warnings(self, ranking: SlideScrewRanking, index: int) -> set[str]:
        return {each.code for each in self.describe(Case(ranking, index), is_selected=True)[1]} & {"sag"}

    def sheet_warnings(self) -> Iterable[Notice]:
        return order.sheet_warnings(self.conditions)

    def assumptions(self, case: SlideScrewCase | None) -> Iterable[Notice]:
        return order.assumptions(self.sheet, self.conditions)

    def reason_for_best(self, ranking: SlideScrewRanking) -> str:
        """Return what the candidates are sorted by."""
        return _("Of all that pass, it has the thinnest shaft, and the finest lead on that shaft.")

    def candidate_columns(self, ranking: SlideScrewRanking) -> dict[str, list[None]]:
        return {"static_safety": [None] * len(ranking.products)}

    def result_keys(self, ranking: SlideScrewRanking | None, case: SlideScrewCase | None) -> dict[str, object]:
        cycle, phases = self.conditions.loading.cycle, []
        peaks = cycle.named_peak(self.thrust.pressing_n), cycle.named_peak(self.thrust.thrust_n)
        for phase, label, pressing_n, thrust_n in zip(cycle.named, phase_labels(cycle.named), *peaks, strict=True):
            forces = {"friction_n": self.sheet.mounting.friction * pressing_n, "thrust_n": thrust_n}
            phases.append({**phase._asdict(), "name": phase.name, "label": label, **forces})
        return {"edition": kinds.get(self.sheet.kind).edition([case.product] if case else []), "phases": phases}
