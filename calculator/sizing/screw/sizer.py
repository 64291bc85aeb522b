"""How a ball screw goes through the flow of `core.sizer`."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from django.utils.translation import gettext as _

from calculator.sizing import kinds
from calculator.sizing.core.duty import Default, environment_of
from calculator.sizing.core.sizer import Sizer
from calculator.sizing.core.symbols import Limit
from calculator.sizing.motor import notices as motor
from calculator.sizing.motor.fastest import Stroke
from calculator.sizing.result import Notice
from calculator.sizing.screw import assumptions, notices, rules
from calculator.sizing.screw.conditions import ScrewConditions, conditions_of
from calculator.sizing.screw.nuts import Nut, refuse_room
from calculator.sizing.screw.ranking import ScrewCase, ScrewRanking, rank
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.selected import selected_of
from calculator.sizing.screw.sheet import ScrewSheet
from calculator.sizing.screw.supports import ON_UNITS
from catalog.models.base import NBS_EDITION
from catalog.snapshot import Snapshot


class BallScrews(Sizer[ScrewSheet, Nut, ScrewCase]):
    result = ScrewResult
    candidate_keys = {
        "nominal_diameter_mm": "d0",
        "lead_mm": "Ph",
        "life_mrev": "L10",
        "life_h": "Lh",
        "life_km": "Lkm",
        "static_safety": "as",
        "total_length_mm": "L",
        "peak_torque_nm": "M",
        "outer_diameter_mm": "Dn",
        "length_mm": "Ln",
    }

    def __init__(self, sheet: ScrewSheet, catalogue: Snapshot | None = None, *, stroke: Stroke | None = None) -> None:
        """A guide that hands its cycle to the screw gives the `stroke` too."""
        super().__init__(sheet, catalogue)
        own_mm = sheet.screw.stroke_mm
        self.stroke = stroke or (Stroke(own_mm, sheet.cycle_time_s) if own_mm else None)

    @cached_property
    def conditions(self) -> ScrewConditions:
        """What the sheet asks, whatever the nut."""
        return conditions_of(self.sheet, self.catalogue, self.duty)

    def defaults(self) -> Iterator[Default]:
        """Yield what the duty and the environment give a screw."""
        if environment_of(self.typed) != "normal":
            yield Default("screw.seals", True, "environment")
        if self.duty:
            yield Default("requirements.static_safety", self.duty.screw_static_safety)
            yield Default("requirements.preload", self.duty.screw_preload)
            yield Default("screw.max_deviation_um", self.duty.screw_deviation_um)
            yield Default("screw.seals", True)

    def defaults_taken(self, case: ScrewCase | None) -> Iterator[Default]:
        """Yield the load factor too, which is the larger of the duty's and the one by speed."""
        if case and self.duty and self.sheet.requirements.load_factor is None:
            factor = case["fw"]
            yield Default(
                "requirements.load_factor", factor, "duty" if factor == self.duty.screw_load_factor else "speed"
            )
        yield from super().defaults_taken(case)

    def named(self) -> Nut | None:
        return self.conditions.named

    def candidates(self) -> Sequence[Nut]:
        if not self.sheet.nut:
            refuse_room(self.sheet, self.catalogue)
        return self.conditions.offer.nuts

    def rank(self, products: Sequence[Nut]) -> ScrewRanking:
        return rank(self.conditions, products)

    def case(self, ranking: ScrewRanking, index: int) -> ScrewCase:
        return ScrewCase(ranking, index)

    def describe(self, case: ScrewCase, *, is_selected: bool) -> tuple[ScrewSelected, Iterable[Notice]]:
        shown = selected_of(case, self.stroke)
        return shown, notices.screw_warnings(case, shown) if is_selected else notices.length_warnings(case)

    def sheet_warnings(self) -> Iterable[Notice]:
        return [*notices.sheet_warnings(self.conditions), *motor.sheet_warnings(self.sheet.drive)]

    def assumptions(self, case: ScrewCase | None) -> Iterable[Notice]:
        return assumptions.of(case) if case else ()

    def limits_asked(self) -> dict[str, Limit]:
        """Return the limit of deflection, unless a diameter is given: then a tip names a larger one."""
        is_asked = self.sheet.requirements.max_deflection_um and not self.sheet.screw.nominal_diameter_mm
        return {"requirements.max_deflection_um": rules.DEFLECTION_LIMIT} if is_asked else {}

    def reason_for_order(self, ranking: ScrewRanking) -> str:
        """Return what puts the best screw before the smallest, where that misses no more."""
        best, smallest = ranking.products[ranking.best or 0], ranking.products[ranking.smallest or 0]
        if best.nominal_diameter_mm < smallest.nominal_diameter_mm:
            return _("has a thinner screw")
        return _("has a finer lead") if best.lead_mm < smallest.lead_mm else super().reason_for_order(ranking)

    def reason_for_best(self, ranking: ScrewRanking) -> str:
        """Return what the candidates are sorted by."""
        sizes = [(nut.nominal_diameter_mm, nut.lead_mm) for nut in ranking.products]
        suiting = (sizes[index] for index in ranking.order if ranking.passes[index] and not ranking.misses[index])
        if self.duty and sizes[ranking.best or 0] == min(suiting, default=None):
            return _("Of all that pass and suit this sort of machine, it has the thinnest screw and the finest lead.")
        if ranking.best == ranking.passes.argmax():
            return _("Of all that pass, it has the thinnest screw, and the lowest load rating on that diameter.")
        if ranking.tiers[ranking.best or 0] == ON_UNITS and not self.sheet.mounting.support_series:
            return _("Of all that pass on standard supports, it has the thinnest screw.")
        return _("Of all that pass on supports of this kind, it has the thinnest screw.")

    def candidate_columns(self, ranking: ScrewRanking) -> dict[str, Sequence[object]]:
        return {
            "usage": ranking.worst_usage.tolist(),
            "support": [each.fixed.designation if each.fixed else None for each in ranking.data.support_sets],
            "inertia_kg_m2": ranking.data.torques.inertia_kg_m2.tolist(),
        }

    def result_keys(self, ranking: ScrewRanking | None, case: ScrewCase | None) -> dict[str, object]:
        keys: dict[str, object] = {"edition": case.nut.own.edition if case and case.nut.own else NBS_EDITION}
        if case and case.contradictions():
            message = _("%(name)s is not the nut that the sheet describes, and does not pass: %(reasons)s.")
            reasons = "; ".join(kinds.code_label("screw", code).lower() for code in case.fails)
            keys["verdict"] = message % {"name": case.nut.designation, "reasons": reasons}
        return keys
