"""Every nut against every rule, in one pass. Arrays have one value for each nut."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from calculator.engine import screw_life as life
from calculator.engine import screw_shaft as shaft
from calculator.engine.arrays import Floats
from calculator.engine.factors import RELIABILITY_BY_PERCENT
from calculator.sizing.checks import FULL_USAGE
from calculator.sizing.screw.nuts import Nut, Offer, columns, offer_for
from calculator.sizing.screw.precision import Precision, precision_for
from calculator.sizing.screw.sheet import ScrewSheet
from catalog.snapshot import Snapshot


@dataclass(frozen=True)
class Duty:
    """What a sheet asks, whatever the nut. Arrays have one value for each step."""

    sheet: ScrewSheet
    precision: Precision
    offer: Offer
    peak_load_n: float  # a static load below the cycle's own does not lower it
    load_n: Floats  # unsigned
    share: Floats
    speed_rpm: Floats  # 0 where the step gives m/min
    speed_m_min: Floats  # 0 where the step gives 1/min

    @property
    def rating_factor(self) -> float:
        """fH·fac."""
        return self.sheet.requirements.hardness_factor * self.precision.factor

    @property
    def reliability_factor(self) -> float:
        return RELIABILITY_BY_PERCENT[self.sheet.requirements.reliability_percent]


def duty_of(sheet: ScrewSheet, catalogue: Snapshot) -> Duty:
    steps = [(abs(s.load_n), s.q_percent / 100, s.speed_rpm or 0.0, s.speed_m_min or 0.0) for s in sheet.cycle]
    peak_n = max(sheet.requirements.max_static_load_n or 0.0, *(step[0] for step in steps))
    return Duty(sheet, precision_for(sheet, catalogue), offer_for(sheet, catalogue), peak_n, *np.array(steps).T)


@dataclass(frozen=True)
class Judgement:
    nuts: Sequence[Nut]
    step_speed_rpm: Floats  # nuts × steps
    mean_speed_rpm: Floats
    top_speed_rpm: Floats
    mean_load_n: Floats
    preload_n: Floats
    loaded_n: Floats  # P1
    relieved_n: Floats  # P2
    life_mrev: Floats
    life_h: Floats
    life_km: Floats
    needed_mrev: Floats  # the most that any of the sheet's three lives asks; 0 if none is given
    static_safety: Floats
    permitted_speed_rpm: Floats
    permitted_load_n: Floats
    dn_limit: Floats
    usage: dict[str, Floats]  # for each rule that applies, demand over capacity: above 1 fails

    def fails(self) -> list[list[str]]:
        broken = np.array(list(self.usage.values())).T > FULL_USAGE
        return [list(compress(self.usage, row)) for row in broken.tolist()]

    def worst_usage(self) -> Floats:
        worst: Floats = np.max(list(self.usage.values()), axis=0)
        return worst


def judge(duty: Duty, nuts: Sequence[Nut]) -> Judgement:
    sheet, asked = duty.sheet, duty.sheet.requirements
    diameter_mm, lead_mm, root_mm, rating_n, static_n, own_dn = columns(nuts)
    speed_rpm = _step_speeds_rpm(duty, lead_mm)
    axis_rpm = life.screw_speed_rpm(speed_m_min=np.array(sheet.drive.top_speed_m_min or 0.0), lead_mm=lead_mm)
    top_rpm = np.maximum(speed_rpm.max(axis=1), axis_rpm)
    mean_rpm = life.mean_speed_rpm(speed_rpm=speed_rpm, share=duty.share)
    mean_n = life.mean_load_n(load_n=duty.load_n, speed_rpm=speed_rpm, share=duty.share)

    by_class_n = life.PRELOAD_SHARE[asked.preload] * rating_n
    preload_n = by_class_n if asked.preload_n is None else np.full_like(rating_n, asked.preload_n)
    loaded_n, relieved_n = life.half_loads_n(load_n=asked.load_factor * mean_n, preload_n=preload_n)
    life_mrev = life.life_mrev(
        rating_n=duty.rating_factor * rating_n,
        load_n=life.combined_load_n(loaded_n=loaded_n, relieved_n=relieved_n),
        reliability_factor=duty.reliability_factor,
    )
    for_hours_mrev, for_km_mrev = (asked.life_h or 0) * 60e-6 * mean_rpm, (asked.life_km or 0) / lead_mm
    needed_mrev = np.maximum(np.maximum(for_hours_mrev, for_km_mrev), asked.life_mrev or 0)
    safety = life.static_safety(rating_n=duty.rating_factor * static_n, load_n=duty.peak_load_n)

    length_mm, ends = sheet.free_length_mm, sheet.mounting.ends
    permitted_rpm = shaft.permitted_speed_rpm(root_diameter_mm=root_mm, free_length_mm=length_mm, ends=ends)
    permitted_n = shaft.permitted_load_n(root_diameter_mm=root_mm, free_length_mm=length_mm, ends=ends)
    dn_limit = np.where(own_dn > 0, own_dn, shaft.DN_ROLLED if duty.precision.rolled else shaft.DN_GROUND)

    # Life goes with the cube of the load: its root makes it comparable with the other rules.
    usage = {"life": np.cbrt(needed_mrev / life_mrev), "static_safety": asked.static_safety / safety}
    if sheet.mounting.rotating == "screw":
        usage["critical_speed"] = top_rpm / permitted_rpm
    usage["buckling"] = duty.peak_load_n / permitted_n
    usage["dn"] = diameter_mm * top_rpm / dn_limit
    if asked.max_speed_rpm:
        usage["motor_speed"] = top_rpm * sheet.drive.gear_ratio / asked.max_speed_rpm
    return Judgement(
        nuts=nuts,
        step_speed_rpm=speed_rpm,
        mean_speed_rpm=mean_rpm,
        top_speed_rpm=top_rpm,
        mean_load_n=mean_n,
        preload_n=preload_n,
        loaded_n=loaded_n,
        relieved_n=relieved_n,
        life_mrev=life_mrev,
        life_h=life.life_h(life_mrev=life_mrev, mean_speed_rpm=mean_rpm),
        life_km=life.life_km(life_mrev=life_mrev, lead_mm=lead_mm),
        needed_mrev=needed_mrev,
        static_safety=safety,
        permitted_speed_rpm=permitted_rpm,
        permitted_load_n=permitted_n,
        dn_limit=dn_limit,
        usage=usage,
    )


def _step_speeds_rpm(duty: Duty, lead_mm: Floats) -> Floats:
    """Where another lead stands in for the one asked, the travel speed is kept, and not the turning speed."""
    asked_mm, offered_mm = duty.sheet.screw.lead_mm, duty.offer.lead_mm
    scale = np.where(lead_mm == offered_mm, (asked_mm or 0) / lead_mm, 1.0)
    travelling_rpm = life.screw_speed_rpm(speed_m_min=duty.speed_m_min, lead_mm=lead_mm[:, None])
    return scale[:, None] * duty.speed_rpm + travelling_rpm


@dataclass(frozen=True)
class Case:
    """One nut of a judgement."""

    duty: Duty
    judgement: Judgement
    index: int

    @property
    def sheet(self) -> ScrewSheet:
        return self.duty.sheet

    @property
    def nut(self) -> Nut:
        return self.judgement.nuts[self.index]

    def of(self, figures: Floats) -> float:
        """This nut's value in one of the judgement's arrays."""
        return float(figures[self.index])

    def breaks(self, code: str) -> bool:
        return code in self.judgement.usage and self.of(self.judgement.usage[code]) > FULL_USAGE

    def contradictions(self) -> list[str]:
        """Where a nut asked for by name is not what the rest of the sheet describes."""
        nut, screw, offer = self.nut, self.sheet.screw, self.duty.offer
        diameters = (screw.nominal_diameter_mm or nut.nominal_diameter_mm, offer.nominal_diameter_mm)
        found = {
            "hand": nut.lacks_hand(self.sheet),
            "preload_class": nut.lacks_preload(self.sheet),
            "diameter": nut.nominal_diameter_mm not in diameters,
            "lead": nut.lead_mm not in (screw.lead_mm or nut.lead_mm, offer.lead_mm),
        }
        return [code for code, holds in found.items() if holds]

    def fails(self) -> list[str]:
        return [code for code in self.judgement.usage if self.breaks(code)] + self.contradictions()
