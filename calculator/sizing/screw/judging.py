"""Every screw against every rule, each whole: its nut, the supports that suit it best, and its own lengths."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import nan

import numpy as np

from calculator.engine import motor, screw_ends
from calculator.engine import screw_life as life
from calculator.engine import screw_shaft as shaft
from calculator.engine.arrays import Floats
from calculator.engine.factors import RELIABILITY_BY_PERCENT
from calculator.sizing.core.formula import Figures
from calculator.sizing.core.ranking import Choice, Ranking
from calculator.sizing.motor.sheet import EFFICIENCY
from calculator.sizing.motor.torque import Torques
from calculator.sizing.screw import rules, supports
from calculator.sizing.screw.conditions import ScrewConditions
from calculator.sizing.screw.nuts import Nut, columns
from calculator.sizing.screw.sheet import ScrewSheet
from calculator.sizing.screw.supports import SupportSet

# NBS prints no range for its screws, and no factor for heat. This is the range of its bushings.
COLDEST_C, HOTTEST_C = -20, 100
SAG_PER_LENGTH = 1 / 1000


@dataclass(frozen=True)
class Judgement:
    conditions: ScrewConditions
    ranking: Ranking[Nut]
    torques: Torques
    options: Ranking[SupportSet]  # every support set of every nut
    owners: list[int]  # the nut of each option
    taken: list[int]  # the option of each nut


@dataclass(frozen=True)
class ScrewCase(Choice[Nut]):
    """One screw of a judgement."""

    judgement: Judgement

    @classmethod
    def of(cls, judgement: Judgement, index: int) -> "ScrewCase":
        return cls(judgement.ranking, index, judgement)

    @property
    def conditions(self) -> ScrewConditions:
        return self.judgement.conditions

    @property
    def sheet(self) -> ScrewSheet:
        return self.conditions.sheet

    @property
    def nut(self) -> Nut:
        return self.product

    @property
    def supports(self) -> SupportSet:
        return self.judgement.options.products[self.judgement.taken[self.index]]

    def other_supports(self) -> list[SupportSet]:
        """Those that would pass too."""
        options, owners = self.judgement.options, self.judgement.owners
        passing = (options.products[i] for i, nut in enumerate(owners) if nut == self.index and options.passes[i])
        return [each for each in passing if each is not self.supports]

    def contradictions(self) -> list[str]:
        """Where a nut asked for by name is not what the rest of the sheet describes."""
        nut, screw, offer = self.nut, self.sheet.screw, self.conditions.offer
        diameters = (screw.nominal_diameter_mm or nut.nominal_diameter_mm, offer.nominal_diameter_mm)
        found = {
            "hand": nut.lacks_hand(self.sheet),
            "preload_class": nut.lacks_preload(self.sheet),
            "nut_kind": nut.lacks_kind(self.sheet),
            "diameter": nut.nominal_diameter_mm not in diameters,
            "lead": nut.lead_mm not in (screw.lead_mm or nut.lead_mm, offer.lead_mm),
        }
        return [code for code, holds in found.items() if holds]

    @property
    def fails(self) -> list[str]:
        return super().fails + self.contradictions()


def judge(conditions: ScrewConditions, nuts: Sequence[Nut]) -> Judgement:
    listed = columns(nuts)
    speed_rpm = conditions.step_speeds_rpm(listed["Ph"])
    figures = {**listed, **_asked(conditions), **_demands(conditions, listed, speed_rpm)}
    options, owners = _options(conditions, nuts, figures)
    taken = _best_of_each(options, owners, len(nuts))
    figures |= {symbol: np.asarray(options.figures[symbol])[taken] for symbol in (*supports.SYMBOLS, "L", "l", "s")}
    torques = _torques(conditions, figures, speed_rpm)
    figures |= {**_limits(conditions, nuts, figures), **torques.figures(conditions.sheet.requirements.max_speed_rpm)}
    ranking = Ranking(nuts, rules.RULES, figures, tiers=[options.products[index].tier for index in taken])
    return Judgement(conditions, ranking, torques, options, owners.tolist(), taken.tolist())


def _asked(conditions: ScrewConditions) -> Figures:
    sheet, asked, ends = conditions.sheet, conditions.sheet.requirements, shaft.ENDS[conditions.sheet.mounting.ends]
    return {
        "p": 3,
        "a1": RELIABILITY_BY_PERCENT[asked.reliability_percent],
        "fw": asked.load_factor,
        "fH": asked.hardness_factor,
        "fac": conditions.precision.factor,
        "fkn": ends.speed_factor,
        "fkp": ends.buckling_factor,
        "k": ends.sag_factor,
        "F max": conditions.peak_load_n,
        "as req": asked.static_safety,
        "Lh req": asked.life_h or nan,
        "Lkm req": max(asked.life_km or 0, (asked.life_strokes or 0) * (sheet.screw.stroke_mm or 0) / 1e6) or nan,
        "T": nan if asked.temperature_c is None else asked.temperature_c,
        "T max": HOTTEST_C,
        "T min": COLDEST_C if (asked.temperature_c or 0) < 0 else nan,
        "Sa max": nan if asked.max_backlash_mm is None else asked.max_backlash_mm,
        "Dn max": asked.max_nut_diameter_mm or nan,
        "Ln max": asked.max_nut_length_mm or nan,
        "turning": sheet.mounting.rotating == "screw",
    }


def _demands(conditions: ScrewConditions, nuts: dict[str, Floats], speed_rpm: Floats) -> Figures:
    asked, cycle, lead_mm = conditions.sheet.requirements, conditions.cycle, nuts["Ph"]
    axis_rpm = life.screw_speed_rpm(
        speed_m_min=np.array(conditions.sheet.drive.top_speed_m_min or 0.0), lead_mm=lead_mm
    )
    by_class_n = life.PRELOAD_SHARE[asked.preload] * nuts["Ca"]
    bracket_mm = conditions.sheet.mounting.bracket_length_mm or 0
    return {
        "n max": np.maximum(speed_rpm.max(axis=1), axis_rpm),
        "nm": life.mean_speed_rpm(speed_rpm=speed_rpm, share=cycle.share),
        "Pm": life.mean_load_n(load_n=cycle.force_n, speed_rpm=speed_rpm, share=cycle.share),
        "Pr": by_class_n if asked.preload_n is None else np.full_like(lead_mm, asked.preload_n),
        "L10 req": (asked.life_mrev or nan) * conditions.turns_for_one(lead_mm),
        "Ln0": np.fmax(nuts["Ln"], bracket_mm),
        "Ln1": np.fmax(nuts["Ln1"], bracket_mm),
    }


def _options(
    conditions: ScrewConditions, nuts: Sequence[Nut], figures: Figures
) -> tuple[Ranking[SupportSet], np.ndarray]:
    """Each nut with each of its support sets, against the rules that depend on them."""
    each = [supports.options_for(nut, conditions.sheet.mounting, conditions.catalogue) for nut in nuts]
    sets = [one for options in each for one in options.sets]
    owners = np.repeat(np.arange(len(nuts)), [len(options.sets) for options in each])
    table = np.concatenate([np.empty((0, len(supports.SYMBOLS))), *(options.figures for options in each)])
    given = {symbol: value[owners] if isinstance(value, np.ndarray) else value for symbol, value in figures.items()}
    given |= dict(zip(supports.SYMBOLS, table.T, strict=True))
    return Ranking(sets, rules.SUPPORTS, {**given, **_lengths(conditions, sets, given)}), owners


def _lengths(conditions: ScrewConditions, sets: Sequence[SupportSet], figures: Figures) -> Figures:
    """The total length L and the free length l: as given, or else from the stroke."""
    screw, free_mm = conditions.sheet.screw, conditions.sheet.mounting.free_length_mm
    ends_mm, seats_mm, nut_mm = (np.asarray(figures[symbol]) for symbol in ("Le", "le", "Ln0"))
    if screw.total_length_mm:
        # Ends that no table lists are the customer's own, and cannot be held against the customer's length.
        listed = np.array([each.is_listed for each in sets], dtype=bool)
        ends_mm, seats_mm = ends_mm * listed, seats_mm * listed
        total, free = np.full_like(ends_mm, screw.total_length_mm), free_mm or screw.total_length_mm
    elif free_mm:
        total, free = np.ceil((free_mm - seats_mm + ends_mm).round(9)), free_mm
    else:
        thread_mm = screw_ends.thread_for_stroke_mm(
            stroke_mm=screw.stroke_mm or 0, nut_length_mm=np.asarray(figures["Ln1"]), lead_mm=np.asarray(figures["Ph"])
        )
        total, free = thread_mm + ends_mm, thread_mm + seats_mm
    # Without a stroke, the rule speaks only of a nut that does not fit on its thread at all.
    stroke_mm = screw.stroke_mm or np.where(np.minimum(total - ends_mm, free - seats_mm) < nut_mm, 0, nan)
    whole = np.zeros_like(total)
    return {"L": total, "l": whole + free, "Le": ends_mm, "le": seats_mm, "s": whole + stroke_mm}


def _best_of_each(options: Ranking[SupportSet], owners: np.ndarray, count: int) -> np.ndarray:
    """The first set that passes; else the first that only lacks length, which is cheap; else the nearest."""
    bearing_usage = np.fmax.reduce(options.usage[:-1], initial=0)
    overrun = np.where(options.failing[:-1].any(0), bearing_usage, options.failing[-1] * 0.5)
    return np.lexsort((overrun, owners))[np.searchsorted(owners, np.arange(count))]


def _torques(conditions: ScrewConditions, figures: Figures, speed_rpm: Floats) -> Torques:
    d0, lead_mm, preload_n, total_mm, body_mm, nut_mm, top_rpm = (
        np.asarray(figures[symbol]) for symbol in ("d0", "Ph", "Pr", "L", "Db", "Ln", "n max")
    )
    if conditions.sheet.mounting.rotating == "screw":
        turning_kg_m2 = motor.cylinder_inertia_kg_m2(diameter_mm=d0, length_mm=total_mm)
    else:
        nut_mm = np.nan_to_num(nut_mm)
        body_kg_m2 = motor.cylinder_inertia_kg_m2(diameter_mm=np.fmax(body_mm, d0), length_mm=nut_mm)
        turning_kg_m2 = body_kg_m2 - motor.cylinder_inertia_kg_m2(diameter_mm=d0, length_mm=nut_mm)
    drive = conditions.sheet.drive
    return Torques(
        cycle=conditions.cycle,
        drive=drive,
        lead_mm=lead_mm,
        speed_rpm=speed_rpm,
        top_speed_rpm=top_rpm,
        shaft_kg_m2=turning_kg_m2,
        preload_drag_nm=motor.preload_drag_nm(preload_n=preload_n, lead_mm=lead_mm, diameter_mm=d0),
        back_efficiency=motor.screw_back_efficiency(efficiency=drive.efficiency or EFFICIENCY),
    )


def _limits(conditions: ScrewConditions, nuts: Sequence[Nut], figures: Figures) -> Figures:
    mounting, asked, rolled = conditions.sheet.mounting, conditions.sheet.requirements, conditions.precision.rolled
    own_dn = np.asarray(figures["DN max"])
    # NBS lists the play of its own nuts in P0. Every other class has none.
    has_play = asked.preload == "P0" and not asked.preload_n
    play_mm = shaft.axial_play_mm(nominal_diameter_mm=np.asarray(figures["d0"]), rolled=rolled)
    return {
        "ns": figures["n max"] if mounting.rotating == "screw" else nan,
        "listed": np.isfinite(own_dn).astype(float),
        "DN max": np.where(np.isnan(own_dn), shaft.DN_ROLLED if rolled else shaft.DN_GROUND, own_dn),
        "δ max": nan if mounting.position == "vertical" else asked.max_sag_mm or SAG_PER_LENGTH * figures["l"],
        "Sa": np.where([nut.own is not None for nut in nuts], play_mm, nan) if has_play else 0.0,
    }
