"""One unit of a judgement, seen alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculator.engine import life
from calculator.sizing.checks import finite
from calculator.sizing.guide.judging import Conditions, Judgement
from calculator.sizing.guide.units import Unit


@dataclass(frozen=True)
class Choice:
    judgement: Judgement
    index: int

    @property
    def conditions(self) -> Conditions:
        return self.judgement.conditions

    @property
    def unit(self) -> Unit:
        return self.judgement.lineup.units[self.index]

    @property
    def fails(self) -> list[str]:
        return self.judgement.fails[self.index]

    def meets(self, code: str) -> bool:
        return code not in self.fails

    @cached_property
    def mean_n(self) -> float:
        return float(self.judgement.loads.mean_n[self.index].max())

    @cached_property
    def peak_n(self) -> float:
        return float(self.judgement.loads.peak_n[self.index].max())

    @property
    def preload_n(self) -> float:
        return float(self.judgement.solver.preload_n[self.index])

    @property
    def life_km(self) -> float | None:
        return finite(self.judgement.life_km[self.index])

    @property
    def life_h(self) -> float | None:
        return finite(self.judgement.life_km[self.index] / self.conditions.km_per_hour)

    @cached_property
    def catalogue_life_km(self) -> float | None:
        if not self.preload_n:
            return self.life_km
        c = self.conditions
        life_km = life.nominal_life_km(
            rating_n=self.judgement.rating_n[self.index],
            load_n=np.array(c.load_factor * self.mean_n),
            exponent=self.judgement.lineup.ratings.exponent,
        )
        return finite(c.reliability_factor * float(life_km))

    @property
    def critical_block(self) -> int:
        """The first of those with the shortest life, or with the highest peak where no block wears."""
        loads = self.judgement.loads
        load_n = (loads.effective_n if self.mean_n > life.NO_LOAD_N else loads.peak_n)[self.index]
        return int((load_n >= load_n.max() * (1 - 1e-9)).argmax()) + 1

    @property
    def travel_room_mm(self) -> float | None:
        """What the blocks sweep: stroke + L1 + one block."""
        sheet, length_mm = self.conditions.sheet, self.unit.length_mm
        return length_mm and sheet.motion.stroke_mm + sheet.layout.length_mm + length_mm
