"""Carriages with the loads on them: the data that a guide's rules read."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Generic, Self, TypeVar

import numpy as np

from calculator.engine.arrays import Floats
from calculator.engine.block_loads import BlockLoads, LoadSolver
from calculator.engine.life import NO_LOAD_N
from calculator.engine.mixed_loads import MixedSolver
from calculator.sizing.core.ranking import Case, Ranking
from calculator.sizing.drive.base import GuideDrive
from calculator.sizing.facts import finite
from calculator.sizing.guide.carriages import Carriage, Carriages
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.handover import drive_cycle
from calculator.sizing.guide.sheet import GuideSheet

S = TypeVar("S", bound=GuideSheet, covariant=True)
T = TypeVar("T")


@dataclass(frozen=True)
class LoadedCarriages(Generic[S]):
    sheet: S
    conditions: Conditions
    carriages: Carriages
    solver: LoadSolver | MixedSolver
    loads: BlockLoads
    drive_type: type[GuideDrive] | None
    is_estimate: bool = False  # made without the search for the worst schedule
    _for_any_loads: dict[object, Any] = field(default_factory=dict)

    @cached_property
    def drive(self) -> GuideDrive:
        """The drive behind each carriage. Only a sheet with a `drive_type` has one."""
        assert self.drive_type
        assert self.sheet.drive
        return self.drive_type(
            drive_cycle(self.conditions, self.carriages, self.loads), self.sheet.drive, self.carriages
        )

    def with_loads(self, loads: BlockLoads) -> Self:
        """Return the same carriages with other loads from the same solver."""
        return replace(self, loads=loads)

    def once(self, work: Callable[[Self], T], *, reads_loads: bool = True) -> T:
        """Return `work(self)`, worked out once for all the inputs that read from it."""
        kept = self._for_these_loads if reads_loads else self._for_any_loads
        if work not in kept:
            kept[work] = work(self)
        found: T = kept[work]
        return found

    @cached_property
    def _for_these_loads(self) -> dict[object, Any]:
        return {}


Loaded = LoadedCarriages[GuideSheet]
GuideRanking = Ranking[Carriage, Loaded]


def solver_for(c: Conditions, carriages: Carriages) -> LoadSolver | MixedSolver:
    """Return the solver of the block loads: one for balls, one for rollers, or both together."""
    sorts, preload = carriages.by_rolling_element, c.sheet.requirements.preload
    solvers = [
        LoadSolver(c.loading, alike.ratings, load_factor=c.load_factor, preload_n=alike.preload_n(preload))
        for alike in sorts.values()
    ]
    if len(solvers) == 1:
        return solvers[0]
    return MixedSolver(solvers, [list(sorts).index(carriage.rolling_element) for carriage in carriages])


def without_noise(load_n: Floats) -> Floats:
    """Return the loads with 0 for those that are only rounding errors."""
    return np.where(load_n > NO_LOAD_N, load_n, 0.0)


class GuideCase(Case[Carriage, Loaded]):
    """One carriage of a ranking."""

    @property
    def loaded(self) -> Loaded:
        """All carriages of its ranking, with their loads."""
        return self.ranking.data

    @property
    def conditions(self) -> Conditions:
        """What the sheet sets for it."""
        return self.loaded.conditions

    @property
    def carriage(self) -> Carriage:
        """The carriage itself."""
        return self.product

    @property
    def peak_phase(self) -> int:
        """The index of the first phase with the peak load."""
        peak_n = self.loaded.loads.phase_peak_n[self.index].max(1)
        return int((peak_n >= peak_n.max() * (1 - 1e-9)).argmax())

    @property
    def catalogue_life_km(self) -> float | None:
        """The life without the effect of preload."""
        return finite(self["L0" if self["Fpr"] else "L"])

    @property
    def travel_room_mm(self) -> float | None:
        """The length that the blocks sweep: stroke + L1 + one block."""
        return self.carriage.length_mm and self["S"] + self["L1"] + self.carriage.length_mm
