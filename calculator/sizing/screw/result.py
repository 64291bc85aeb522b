"""The result of a ball screw sheet."""

from typing import Literal

from calculator.sizing.motor.result import Motor, StepResult
from calculator.sizing.paths import Changes
from calculator.sizing.result import Candidate, Output, Result, Selected
from calculator.sizing.screw.machining import Machining
from calculator.sizing.screw.sheet import ScrewSheet


class Rigidity(Output):
    screw_n_um: float
    nut_n_um: float | None  # None: the maker lists no stiffness
    total_n_um: float | None


class Support(Output):
    designation: str
    side: str  # fixed, supported
    quantity: int  # on one screw
    axial_rating_n: float | None
    max_load_n: float | None = None
    lock_nut: str | None = None  # where it is a part of its own
    life_h: float | None  # None: no rating is listed, or no load
    reaches_life: bool | None  # None: no rating is listed
    alternatives: list[str]  # others that pass, each with an end of its own
    note: str


class ScrewCandidate(Candidate):
    nominal_diameter_mm: float
    lead_mm: float
    life_mrev: float | None
    usage: float  # demand over capacity in its worst check: above 1 fails
    total_length_mm: float | None = None
    outer_diameter_mm: float | None = None  # of the nut, with its flange
    length_mm: float | None = None  # of the nut
    support: str | None = None  # at the fixed end
    peak_torque_nm: float | None = None
    inertia_kg_m2: float | None = None

    @property
    def distance(self) -> tuple[float, float]:
        """The longest life may belong to a screw that is far too thick for its speed."""
        return self.usage, 0


class ScrewSelected(Selected):
    nominal_diameter_mm: float
    lead_mm: float
    root_diameter_mm: float
    dynamic_rating_n: float
    static_rating_n: float
    precision_class: str
    total_length_mm: float | None = None
    free_length_mm: float | None = None
    thread_length_mm: float | None = None  # None: the ends are not known
    load_factor: float | None = None  # None only in a result that an earlier release stored
    pre_tension_n: float | None = None  # None unless both ends are fixed
    preload_n: float
    mean_load_n: float
    peak_load_n: float  # with the largest static load
    stop_load_n: float | None = None  # None without a stop
    stop_safety: float | None = None
    mean_speed_rpm: float
    top_speed_rpm: float
    life_mrev: float | None
    permitted_speed_rpm: float
    permitted_load_n: float
    dn_limit: float
    torque_nm: float  # at steady speed; `motor` adds the acceleration of the screw
    power_kw: float
    back_torque_nm: float
    motor: Motor
    rigidity: Rigidity
    axial_deflection_um: float | None = None  # under the peak load. None where the rigidity is not known
    has_seals: bool | None = None  # as standard or by order. None for another maker's nut
    thermal_growth_mm: float | None
    axial_play_mm: float | None
    supports: list[Support]
    steps: list[StepResult]
    # For the drawing. None where the maker gives none.
    length_mm: float | None
    body_diameter_mm: float | None
    flange_diameter_mm: float | None
    machining: Machining | None = None


class ScrewResult(Result):
    kind: Literal["screw"] = "screw"
    selected: ScrewSelected | None
    nearest: ScrewSelected | None
    candidates: list[ScrewCandidate]
    sheet: ScrewSheet

    @property
    def shown(self) -> ScrewSelected | None:
        return self.selected or self.nearest

    @property
    def lengths_mm(self) -> tuple[float, float]:
        """Total and free. A result of the first release has them in its sheet alone."""
        total_mm = (self.shown and self.shown.total_length_mm) or self.sheet.screw.total_length_mm or 0
        return total_mm, (self.shown and self.shown.free_length_mm) or self.sheet.free_length_mm or 0

    def kept_for_another_product(self) -> Changes:
        named = self.sheet.nut and self.selected
        return self.sheet.in_travel(named.lead_mm) if named and not self.sheet.screw.lead_mm else {}
