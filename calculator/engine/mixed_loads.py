"""Balls and rollers in one ranking. Their means have different exponents, so each sort is solved apart."""

from collections.abc import Sequence

import numpy as np

from calculator.engine.arrays import Bools, Floats
from calculator.engine.block_loads import BlockLoads, LoadSolver


class MixedSolver:
    """Answers as one `LoadSolver` would. `sorts` says which of the solvers has each candidate, in order."""

    def __init__(self, solvers: Sequence[LoadSolver], sorts: Sequence[int]) -> None:
        self._parts = [(solver, np.equal(sorts, sort)) for sort, solver in enumerate(solvers)]
        self._order = np.argsort(np.argsort(sorts, kind="stable"))
        self.preload_n: Floats = np.concatenate([solver.preload_n for solver in solvers])[self._order]
        self._exponent: Floats = np.array([solver.exponent for solver in solvers])[list(sorts)]

    def work_in_full(self, wanted: Bools) -> int:
        """Return about how many numbers `in_full` sorts for the wanted candidates."""
        return sum(solver.work_in_full(wanted[own]) for solver, own in self._parts)

    def scheduled(self) -> BlockLoads:
        """Return every solver's `LoadSolver.scheduled`, in the candidates' order."""
        return self._joined([solver.scheduled() for solver, _own in self._parts])

    def ranked(self) -> BlockLoads:
        """Return every solver's `LoadSolver.ranked`, in the candidates' order."""
        return self._joined([solver.ranked() for solver, _own in self._parts])

    def in_full(self, loads: BlockLoads, wanted: Bools) -> BlockLoads:
        """Return every solver's `LoadSolver.in_full`, in the candidates' order."""
        parts = []
        for solver, own in self._parts:
            arrays = loads.phase_mean_n[own], loads.phase_peak_n[own], loads.phase_effective_n[own], loads.rough[own]
            parts.append(solver.in_full(BlockLoads(*arrays, loads.phase_shares, solver.exponent), wanted[own]))
        return self._joined(parts)

    def _joined(self, parts: Sequence[BlockLoads]) -> BlockLoads:
        arrays = [(part.phase_mean_n, part.phase_peak_n, part.phase_effective_n, part.rough) for part in parts]
        mean_n, peak_n, effective_n, rough = (np.concatenate(each)[self._order] for each in zip(*arrays, strict=True))
        return BlockLoads(mean_n, peak_n, effective_n, rough, parts[0].phase_shares, self._exponent)
