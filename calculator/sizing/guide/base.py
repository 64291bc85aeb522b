"""What every kind of guide is sized with. A kind gives its candidates, its rules and what to order."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np
from django_stubs_ext import StrOrPromise

from calculator.engine.arrays import Bools
from calculator.engine.guide import Loading
from calculator.engine.worst_schedule.bound import PAPER_PHASES
from calculator.sizing import kinds
from calculator.sizing.core.duty import Default
from calculator.sizing.core.ranking import Ranking
from calculator.sizing.core.rule import Rule, RuleSet
from calculator.sizing.core.sizer import Sizer
from calculator.sizing.core.symbols import Formula, Input
from calculator.sizing.drive.base import GuideDrive
from calculator.sizing.drive.belt import Belt
from calculator.sizing.drive.described import DescribedDrive
from calculator.sizing.drive.pulley import BeltOrRack
from calculator.sizing.drive.rack import Rack
from calculator.sizing.drive.trapezoidal import TrapezoidalScrew
from calculator.sizing.guide import handover, notices, stops
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions, conditions_of, loading_of
from calculator.sizing.guide.labels import load_name, phase_labels
from calculator.sizing.guide.loads import GuideCase, GuideRanking, Loaded, LoadedCarriages, S, solver_for
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.guide.rules import IN_EVERY_RESULT, LIFE_UNDER_LOAD
from calculator.sizing.guide.selection import Order, selected_data
from calculator.sizing.guide.sheet import BUFFER_BY_HAND_MM, BY_HAND, GuideSheet
from calculator.sizing.motor import notices as motor
from calculator.sizing.motor.fastest import StepLoads, step_loads
from calculator.sizing.paths import Changes
from calculator.sizing.result import Notice

# The work, in numbers sorted, of the whole searches for one ranking. With more, only a few candidates get one.
MOST_WORK, MOST_WORK_OUT_AND_BACK, MOST_SEARCHES = 3_000_000, 12_000_000, 3
_OF_THE_SHEET = {"brake", "preload_ignored", "mounted_shaft", "load_not_at_end", "tilt_moment"}
_DRIVES: Sequence[type[DescribedDrive]] = (Belt, Rack, TrapezoidalScrew, BeltOrRack)


class Guide(Sizer[S, Carriage, GuideCase]):
    selected: ClassVar[type[GuideSelected]] = GuideSelected
    candidate_keys = {"life_km": "L", "life_h": "Lh", "static_safety": "as"}
    rules: ClassVar[Sequence[Rule[Any]]]
    also: ClassVar[Sequence[Input[Any]]] = ()  # the inputs that no rule reads, but the result does
    drives: ClassVar[Sequence[type[GuideDrive]]] = (*_DRIVES, *(drive.by_hand() for drive in _DRIVES))
    rule_sets: ClassVar[Mapping[type[GuideDrive] | None, RuleSet[Loaded]]]  # with each drive, and without one
    block_life: ClassVar[Formula] = LIFE_UNDER_LOAD  # in km, of a block that carries Fm
    preferences: ClassVar[RuleSet[Any] | None] = None  # for a sheet with a duty
    left_out: ClassVar[frozenset[str]] = frozenset()  # the codes of the shared assumptions that do not hold here

    def __init_subclass__(cls) -> None:
        """Join the kind's rules with each drive's now, so that a clash stops the import."""
        if hasattr(cls, "rules"):
            also = [*IN_EVERY_RESULT, *cls.also]
            cls.rule_sets = {
                drive: RuleSet(*cls.rules, *(drive.rules if drive else ()), also=also) for drive in (None, *cls.drives)
            }

    @abstractmethod
    def candidates(self) -> Carriages:
        """Return the carriages of the kind asked for, in the order of preference."""

    @abstractmethod
    def order(self, case: GuideCase) -> Order:
        """Return what to order with a carriage, and what to know when fitting it."""

    def defaults(self) -> Iterator[Default]:
        """Yield what a duty gives rails and bushings alike."""
        if self.duty:
            yield Default("requirements.static_safety", self.duty.rail_static_safety)
        if self.duty and self.duty.duty == "manual":
            yield from (Default(f"motion.{name}", value) for name, value in BY_HAND.items())
            yield Default("stops.buffer_stroke_mm", BUFFER_BY_HAND_MM)
            yield Default("requirements.max_push_n", 100.0)

    def defaults_taken(self, case: GuideCase | None) -> Iterator[Default]:
        """Yield the load factor too, which is the larger of the duty's and the one by speed."""
        if self.duty and self.sheet.requirements.load_factor is None:
            factor = (case.conditions if case else self.conditions).load_factor
            yield Default(
                "requirements.load_factor", factor, "duty" if factor == self.duty.rail_load_factor else "speed"
            )
        yield from super().defaults_taken(case)

    def own_assumptions(self, case: GuideCase | None) -> Iterable[Notice]:
        """Return the assumptions that this kind adds to those of every guide."""
        return ()

    def unmet_choices(self, carriage: Carriage) -> Iterable[StrOrPromise]:
        """Return in words what the sheet asks for, such as a flange, and a named catalogue product lacks."""
        return ()

    def adjustments(self) -> Iterable[Adjustment]:
        """Return what the tips may change."""
        return ()

    def respaced(self, path: str, spacing_mm: float) -> Changes:
        """Return the changes that give the same machine another L1 or L2."""
        return {path: spacing_mm}

    def load_name(self, path: str, *, named: bool = True) -> str:
        """Return the load at a path of the sheet in words, as the customer entered it."""
        return load_name(self.sheet.data(), path, named=named)

    def with_sheet(self, sheet: Any) -> Self:
        """Return the same guide for a changed copy of its sheet."""
        return type(self)(sheet, self.catalogue)

    def varied(self, sheet: Any) -> Self:
        """Return the same for a quick trial, which may keep what took long to work out."""
        return self.with_sheet(sheet)

    @cached_property
    def loading(self) -> Loading:
        """The forces and moments on each block, through the cycle."""
        return loading_of(self.sheet, travel=float(self.sheet.layout.moving == "rails"))

    @cached_property
    def conditions(self) -> Conditions:
        """The loading, with the factors."""
        return conditions_of(self.sheet, self.loading, self.duty)

    def as_mounted(self, carriages: Carriages) -> tuple[Carriages, Conditions]:
        """Return the carriages with the ratings that depend on the layout, and the conditions that hold for them."""
        return carriages, self.conditions

    @cached_property
    def drive_type(self) -> type[GuideDrive] | None:
        """The drive that the sheet describes, if any."""
        section = self.sheet.drive
        return next((drive for drive in self.drives if section and drive.is_chosen(section)), None)

    def rank(self, products: Sequence[Carriage]) -> GuideRanking:
        """Return the carriages against the rules.

        Each verdict is that of a whole search for the worst schedule, unless that is too much work for this sheet.
        """
        carriages, conditions = self.as_mounted(products if isinstance(products, Carriages) else Carriages(products))
        solver = solver_for(conditions, carriages)
        loaded = LoadedCarriages(self.sheet, conditions, carriages, solver, solver.ranked(), self.drive_type)
        if not loaded.loads.rough.any():
            return self._ranking(loaded)
        if len(carriages) == 1:
            return self._in_full(loaded, np.ones(1, dtype=bool))
        # The truth lies between the safe bound and one real schedule, so where they agree the verdict stands.
        safe, scheduled = self._ranking(loaded), self._ranking(loaded.with_loads(solver.scheduled()))
        wanted = (safe.failing != scheduled.failing).any(0)
        if safe.best is not None:
            wanted[safe.best] = True
        else:
            wanted |= scheduled.worst_usage <= safe.worst_usage.min()
        most_work = MOST_WORK_OUT_AND_BACK if len(conditions.loading.cycle.phases) <= PAPER_PHASES else MOST_WORK
        if solver.work_in_full(wanted & loaded.loads.rough) <= most_work:
            return self._in_full(loaded, wanted)
        return self._search_likeliest(safe, scheduled)

    def _search_likeliest(self, ranking: GuideRanking, scheduled: GuideRanking) -> GuideRanking:
        """Return the ranking after searching only those that may be recommended. The others keep their safe bound."""
        likely, scheduled_loads = scheduled, scheduled.data.loads
        for _search in range(MOST_SEARCHES):
            hopes = np.flatnonzero((likely.passes & ranking.data.loads.rough)[: ranking.best])
            if not hopes.size:
                break
            ranking = self.case(ranking, index := int(hopes[0])).ranking
            if ranking.passes[index]:
                break
            # The search will add about as much to the next ones' loads as it did here.
            growth = ranking.data.loads.effective_n[index].max() / scheduled_loads.effective_n[index].max()
            likely = self._ranking(ranking.data.with_loads(scheduled_loads.with_means_scaled(0.99 * growth)))
        return ranking

    def estimate(self, carriages: Carriages, *, life_margin: float = 1.0) -> GuideRanking:
        """Return a quick ranking without that search. It finds what to try, and never gives a figure that is shown."""
        return self._ranking(self._scheduled(carriages, life_margin))

    def _scheduled(self, carriages: Carriages, life_margin: float = 1.0) -> Loaded:
        carriages, conditions = self.as_mounted(carriages)
        solver, conditions = solver_for(conditions, carriages), replace(conditions, life_margin=life_margin)
        return LoadedCarriages(self.sheet, conditions, carriages, solver, solver.scheduled(), self.drive_type, True)

    def case(self, ranking: GuideRanking, index: int) -> GuideCase:
        """Return one carriage of a ranking, with its own figures in place of a safe bound."""
        loaded = ranking.data
        if loaded.loads.rough[index]:
            ranking = self._in_full(loaded, np.arange(len(loaded.carriages)) == index)
        return GuideCase(ranking, index)

    def describe(self, case: GuideCase, *, is_selected: bool) -> tuple[GuideSelected, list[Notice]]:
        """Return all that the result says of a carriage, and its warnings if it is selected."""
        order = self.order(case)
        order = replace(order, unchecked=[*order.unchecked, *stops.unchecked(case.conditions)])
        warnings = [*notices.case_warnings(case), *order.warnings] if is_selected else []
        if case.carriage.product and (unmet := list(self.unmet_choices(case.carriage))):
            warnings.insert(0, notices.other_type(case.carriage, unmet))

        def loads_of(sheet: GuideSheet) -> StepLoads:
            return step_loads(self.with_sheet(sheet)._scheduled(Carriages([case.carriage])).drive.torques, 0)

        stroke = handover.stroke_of(self.sheet, loads_of)
        return self.selected.model_validate(selected_data(case, order, self.block_life, stroke)), warnings

    def avoidable_warnings(self, ranking: GuideRanking, index: int) -> set[str]:
        """Return the codes of a carriage's warnings, but for those that every carriage draws."""
        case = GuideCase(ranking, index)
        return {each.code for each in (*notices.case_warnings(case), *self.order(case).warnings)} - _OF_THE_SHEET

    def sheet_warnings(self) -> Iterator[Notice]:
        """Yield the warnings that hold whatever the carriage."""
        yield from notices.sheet_warnings(self.conditions)
        yield from notices.idle_loads(self.conditions, self.load_name)
        yield from motor.sheet_warnings(self.sheet.drive)

    def assumptions(self, case: GuideCase | None) -> Iterator[Notice]:
        """Yield the assumptions of every guide that hold here, then the kind's own."""
        shared = notices.assumptions(self.conditions, case)
        yield from (each for each in shared if each.code not in self.left_out)
        yield from self.own_assumptions(case)

    def candidate_columns(self, ranking: GuideRanking) -> dict[str, Sequence[object]]:
        """Return the carriages' shapes, and which lives are only a safe bound."""
        return {
            "life_at_least": ranking.data.loads.rough.tolist(),
            "height_mm": [each.height_mm for each in ranking.products],
            "width_mm": [each.width_mm for each in ranking.products],
            "flanged": [each.flanged for each in ranking.products],
        }

    def result_keys(self, ranking: GuideRanking | None, case: GuideCase | None) -> dict[str, object]:
        """Return the catalogue's edition and the cycle."""
        cycle = self.loading.cycle
        offered = ranking.products[ranking.best or 0 :] if ranking else ()
        rows = (each.product for each in (*([case.carriage] if case else []), *offered) if each.product)
        labelled = zip(cycle.named, phase_labels(cycle.named), strict=True)
        return {
            "edition": kinds.get(self.sheet.kind).edition(rows),
            "phases": [{**phase._asdict(), "name": phase.name, "label": label} for phase, label in labelled],
            "top_speed_m_s": cycle.top_speed_m_s,
            "cycles_per_min": self.conditions.cycles_per_min,
        }

    def _in_full(self, loaded: Loaded, wanted: Bools) -> GuideRanking:
        return self._ranking(loaded.with_loads(loaded.solver.in_full(loaded.loads, wanted)))

    def _ranking(self, loaded: Loaded) -> GuideRanking:
        return Ranking(
            loaded.carriages,
            self.rule_sets[self.drive_type],
            loaded,
            preferences=self.preferences if self.duty else None,
        )
