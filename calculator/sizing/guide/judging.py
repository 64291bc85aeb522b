"""Carriages against a guide's rules. `Guide` is what a kind of guide says of itself."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import nan
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.block_loads import BlockLoads, LoadSolver
from calculator.engine.guide import Loading
from calculator.engine.life import NO_LOAD_N
from calculator.engine.mixed_loads import MixedSolver
from calculator.sizing.core.formula import Figures, Formula
from calculator.sizing.core.ranking import Choice, Ranking
from calculator.sizing.core.rule import Rule
from calculator.sizing.facts import finite
from calculator.sizing.guide import belt, rules
from calculator.sizing.guide.adjustments import Adjustment
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions, conditions_of, loading_of
from calculator.sizing.guide.result import GuideResult, GuideSelected
from calculator.sizing.guide.rules import LIFE_UNDER_LOAD
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.motor import rules as motor
from calculator.sizing.motor.torque import Torques
from calculator.sizing.paths import Changes
from calculator.sizing.result import Fact, FactGroup, Notice, Part
from catalog import snapshot

S = TypeVar("S", bound=GuideSheet)


@dataclass(frozen=True)
class Order:
    """What to order with a carriage, and what to know when fitting it."""

    order_code: str | None = None
    order_words: str = ""
    rail_length_mm: float | None = None
    parts: list[Part] = field(default_factory=list)
    facts: list[FactGroup] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    ratings: list[Fact] = field(default_factory=list)  # in place of C for a distance, C0 and the static moments
    unchecked: list[str] = field(default_factory=list)
    more: Mapping[str, object] = field(default_factory=dict)  # the kind's own keys of `selected`


class Guide(ABC, Generic[S]):
    """One kind of guide, on the catalogue as it is now."""

    result: ClassVar[type[GuideResult]]
    selected: ClassVar[type[GuideSelected]] = GuideSelected
    rules: ClassVar[Sequence[Rule]] = rules.RULES
    block_life: ClassVar[Formula] = LIFE_UNDER_LOAD  # in km, of a block that carries Fm
    candidate_keys: ClassVar[Mapping[str, str]] = {}  # what its candidates add: the symbol of each key
    # The codes of the shared warnings and assumptions that do not hold for this kind.
    unsaid: ClassVar[frozenset[str]] = frozenset()

    def __init__(self) -> None:
        self.catalogue = snapshot.current()

    @abstractmethod
    def candidates(self, sheet: S) -> Carriages: ...

    @abstractmethod
    def named(self, sheet: S) -> Carriage | None:
        """The carriage that the sheet asks to check."""

    @abstractmethod
    def order(self, sheet: S, case: "GuideCase") -> Order: ...

    def loading(self, sheet: S) -> Loading:
        return loading_of(sheet, travel=float(sheet.layout.moving == "rails"))

    def conditions(self, sheet: S) -> Conditions:
        return conditions_of(sheet, self.loading(sheet))

    def conditions_for(self, conditions: Conditions, carriages: Carriages) -> Conditions:
        """With the factors that these carriages' maker sets otherwise."""
        return conditions

    def as_mounted(self, sheet: S, carriages: Carriages) -> Carriages:
        """The same ones, with the ratings that depend on the layout."""
        return carriages

    def torques(self, judgement: "Judgement") -> Torques | None:
        return belt.torques(judgement.conditions, judgement.carriages, judgement.loads)

    def figures(self, sheet: S, judgement: "Judgement") -> Figures:
        """What the kind's own rules work with. The judgement has its loads by now, and no ranking yet."""
        return {}

    def said(self, notices: Iterable[Notice]) -> list[Notice]:
        return [each for each in notices if each.code not in self.unsaid]

    def assumptions(self, sheet: S, case: "GuideCase | None") -> Iterable[Notice]:
        return ()

    def adjustments(self, sheet: S) -> Iterable[Adjustment]:
        """What the tips may change."""
        return ()

    def respaced(self, sheet: S, path: str, spacing_mm: float) -> Changes:
        """The changes that give the same machine another L1 or L2."""
        return {path: spacing_mm}


@dataclass(frozen=True)
class Judgement:
    guide: Guide[Any]
    conditions: Conditions
    carriages: Carriages
    solver: LoadSolver | MixedSolver
    loads: BlockLoads
    life_margin: float = 1.0  # a guess asks for this much more life
    is_guess: bool = False

    @cached_property
    def torques(self) -> Torques | None:
        return self.guide.torques(self)

    @cached_property
    def ranking(self) -> Ranking[Carriage]:
        sheet, listed, loads = self.conditions.sheet, self.carriages.column, self.loads
        figures = {
            **self.conditions.figures(),
            "p": loads.exponent,
            "C": listed("dynamic_n"),
            "C0": listed("static_n"),
            "Lr": listed("rating_distance_km"),
            "fH": listed("hardness_factor"),
            "b1": listed("length_mm"),
            "b2": listed("lane_width_mm"),
            "T max": listed("max_temperature_c"),
            "T min": listed("min_temperature_c") if sheet.requirements.temperature_c < 0 else nan,
            "Fpr": self.solver.preload_n,
            "kp": self.solver.preload_n / listed("dynamic_n"),
            "Pm": without_noise(loads.mean_n.max(1)),
            "Fm": without_noise(loads.effective_n.max(1)),
            "P max": without_noise(loads.peak_n.max(1)),
            **self.carriages.figures,
            **self.guide.figures(sheet, self),
        }
        figures |= {symbol: self.life_margin * figures[symbol] for symbol in ("L req", "Lh req")}
        if self.torques:
            figures |= {"turning": 0, **self.torques.figures(sheet.max_motor_rpm)}
        return Ranking(self.carriages, (*self.guide.rules, *(motor.RULES if self.torques else ())), figures)

    def with_loads(self, loads: BlockLoads) -> "Judgement":
        return replace(self, loads=loads)

    def in_full(self, index: int) -> "Judgement":
        """With this carriage's own figures in place of a rough bound."""
        if not self.loads.rough[index]:
            return self
        return self.with_loads(self.solver.in_full(self.loads, np.arange(len(self.carriages)) == index))


def guess(guide: Guide[Any], conditions: Conditions, carriages: Carriages, *, life_margin: float = 1.0) -> Judgement:
    """Without the search for the worst schedule. Quick, for finding what to try; never for a figure that is shown."""
    carriages, conditions = guide.as_mounted(conditions.sheet, carriages), guide.conditions_for(conditions, carriages)
    solver = _solver(conditions, carriages)
    return Judgement(guide, conditions, carriages, solver, solver.scheduled(), life_margin, is_guess=True)


def judge(guide: Guide[Any], conditions: Conditions, carriages: Carriages) -> Judgement:
    """Every verdict is that of a whole search for the worst schedule, and so are the figures of the one to show."""
    carriages, conditions = guide.as_mounted(conditions.sheet, carriages), guide.conditions_for(conditions, carriages)
    solver = _solver(conditions, carriages)
    safe = Judgement(guide, conditions, carriages, solver, solver.ranked())
    if not safe.loads.rough.any():
        return safe
    if len(carriages) == 1:
        return safe.in_full(0)
    # The truth lies between the two, so where they agree the verdict stands.
    hopeful = safe.with_loads(solver.scheduled()).ranking
    wanted = (safe.ranking.failing != hopeful.failing).any(0)
    if best := safe.ranking.best():
        wanted[best.index] = True
    else:
        wanted |= hopeful.worst_usage <= safe.ranking.worst_usage.min()
    return safe.with_loads(solver.in_full(safe.loads, wanted))


def _solver(c: Conditions, carriages: Carriages) -> LoadSolver | MixedSolver:
    sorts, preload = carriages.by_rolling_element, c.sheet.requirements.preload
    solvers = [
        LoadSolver(c.loading, alike.ratings, load_factor=c.load_factor, preload_n=alike.preload_n(preload))
        for alike in sorts.values()
    ]
    if len(solvers) == 1:
        return solvers[0]
    return MixedSolver(solvers, [list(sorts).index(carriage.rolling_element) for carriage in carriages])


def without_noise(load_n: Floats) -> Floats:
    return np.where(load_n > NO_LOAD_N, load_n, 0.0)


@dataclass(frozen=True)
class GuideCase(Choice[Carriage]):
    """One carriage of a judgement."""

    judgement: Judgement

    @classmethod
    def of(cls, judgement: Judgement, index: int) -> "GuideCase":
        return cls(judgement.ranking, index, judgement)

    @property
    def conditions(self) -> Conditions:
        return self.judgement.conditions

    @property
    def carriage(self) -> Carriage:
        return self.product

    @property
    def peak_phase(self) -> int:
        """The first in which the peak load comes."""
        peak_n = self.judgement.loads.phase_peak_n[self.index].max(1)
        return int((peak_n >= peak_n.max() * (1 - 1e-9)).argmax())

    @property
    def catalogue_life_km(self) -> float | None:
        """Without the effect of preload."""
        return finite(self["L0" if self["Fpr"] else "L"])

    @property
    def travel_room_mm(self) -> float | None:
        """What the blocks sweep: stroke + L1 + one block."""
        return self.carriage.length_mm and self["S"] + self["L1"] + self.carriage.length_mm
