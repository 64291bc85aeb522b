"""Slide screws against the peak thrust of a cycle. A separate guide carries the table."""

from dataclasses import dataclass
from functools import cached_property
from math import nan

import numpy as np
from django.utils.translation import gettext as _

from calculator import kinds
from calculator.engine import drive
from calculator.engine.arrays import Floats
from calculator.engine.screw_shaft import ENDS
from calculator.sizing.core.answer import answer
from calculator.sizing.core.ranking import Choice, Ranking
from calculator.sizing.guide.carriages import unknown_product
from calculator.sizing.guide.conditions import Conditions, conditions_of, loading_of
from calculator.sizing.guide.judging import without_noise
from calculator.sizing.guide.labels import phase_labels
from calculator.sizing.guide.unit import refuse_speed, refuse_stroke
from calculator.sizing.slide_screw import words
from calculator.sizing.slide_screw.result import SlideScrewResult
from calculator.sizing.slide_screw.rules import RULES
from calculator.sizing.slide_screw.sheet import SlideScrewSheet
from catalog import snapshot
from catalog.models import SlideScrew

_LAMBDA = {"fixed-supported": 3.927}  # the one mounting that the catalogue has
_COLUMNS = {
    "d": "shaft_diameter_mm",
    "Ph": "lead_mm",
    "b": "length_mm",
    "C": "dynamic_rating_n",
    "F max": "max_thrust_n",
    "T max": "max_temperature_c",
}


@dataclass(frozen=True)
class Duty:
    sheet: SlideScrewSheet

    @cached_property
    def conditions(self) -> Conditions:
        return conditions_of(self.sheet, loading_of(self.sheet, travel=0))

    @cached_property
    def forces_n(self) -> tuple[Floats, Floats, Floats]:
        """In each phase: the force along the motion that needs most thrust, what presses on the guide, the thrust."""
        loading = self.conditions.loading
        way, pressing_n = loading.cycle.direction, drive.pressing_n(loading)
        along_n = np.where(way, way, 1) * np.array(drive.extremes_n(loading, crash=False))
        thrust_n = np.abs(along_n + self.sheet.mounting.friction * pressing_n)
        return np.where(thrust_n[0] > thrust_n[1], *along_n), pressing_n, without_noise(thrust_n.max(0))

    def ranking(self, products: list[SlideScrew]) -> Ranking[SlideScrew]:
        mounting, (along_n, pressing_n, thrust_n) = self.sheet.mounting, self.forces_n
        worst, ends = thrust_n.argmax(), ENDS[mounting.ends]
        figures = {
            **self.conditions.figures(),
            **{symbol: np.array([getattr(each, name) for each in products]) for symbol, name in _COLUMNS.items()},
            "as req": nan,
            "p": 3,
            "v": self.conditions.loading.cycle.top_speed_m_s,
            "Fx": along_n[worst],
            "W": pressing_n[worst],
            "F": thrust_n[worst],
            "μ": mounting.friction,
            "l": self.sheet.free_length_mm,
            "λ": _LAMBDA.get(mounting.ends, 0),
            "fkn": ends.speed_factor,
            "fkp": ends.buckling_factor,
            "nM max": self.sheet.requirements.max_speed_rpm or nan,
        }
        return Ranking(products, RULES, figures | {"as": nan})


def _offers(catalogue: snapshot.Snapshot) -> list[SlideScrew]:
    return sorted(catalogue.active(SlideScrew), key=lambda nut: (nut.shaft_diameter_mm, nut.lead_mm, nut.designation))


def size(sheet: SlideScrewSheet) -> SlideScrewResult:
    catalogue, duty = snapshot.current(), Duty(sheet)
    named = catalogue.find(SlideScrew, sheet.nut) if sheet.nut is not None else None
    if sheet.nut is not None and named is None:
        raise unknown_product("nut", sheet.nut, catalogue, SlideScrew)
    ranking = duty.ranking(catalogue.derived(_offers))
    _refuse_what_none_reaches(sheet, ranking)
    choice = Choice(duty.ranking([named]), 0) if named else ranking.shown() if ranking.products else None
    shown, c = words.selected(choice) if choice else None, duty.conditions
    cycle, (_along_n, pressing_n, thrust_n) = c.loading.cycle, duty.forces_n
    by_phase = zip(cycle.named, cycle.named_peak(pressing_n), cycle.named_peak(thrust_n), strict=True)
    symbols = {"life_km": "L", "life_h": "Lh", "static_safety": "as"}
    return SlideScrewResult.model_validate(
        {
            **answer(ranking, shown, is_named=named is not None, symbols=symbols),
            "warnings": list(words.warnings(c, shown)),
            "assumptions": list(words.assumptions(sheet, c)),
            "edition": kinds.get(sheet.kind).edition([choice.product] if choice else []),
            "sheet": sheet,
            "phases": [
                {**phase._asdict(), "name": phase.name, "label": phase_labels([phase])[0]}
                | {"friction_n": sheet.mounting.friction * pressing, "thrust_n": thrust}
                for phase, pressing, thrust in by_phase
            ],
        }
    )


def _refuse_what_none_reaches(sheet: SlideScrewSheet, ranking: Ranking[SlideScrew]) -> None:
    names, stroke_mm = [nut.designation for nut in ranking.products], sheet.motion.stroke_mm
    most_mm = dict(zip(names, ranking.column("S max"), strict=True))
    refuse_stroke(stroke_mm, most_mm, _("Give a longer free length."))
    speeds = zip(ranking.products, ranking.column("nk"), strict=True)
    most_m_s = {nut.designation: rpm * nut.lead_mm / 60_000 for nut, rpm in speeds}
    long_enough = {name: speed for name, speed in most_m_s.items() if most_mm[name] >= stroke_mm}
    refuse_speed(float(ranking.figures["v"]), long_enough, _("A shorter shaft or stiffer ends allow more."))
