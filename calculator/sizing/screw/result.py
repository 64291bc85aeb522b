"""The result of a ball screw sheet."""

from typing import Literal

from calculator.sizing.result import Candidate, Output, Result, Selected
from calculator.sizing.screw.machining import Machining
from calculator.sizing.screw.sheet import ScrewSheet


class StepResult(Output):
    """A step of the cycle, with this nut's lead."""

    name: str
    load_n: float  # unsigned
    speed_rpm: float
    speed_m_min: float
    q_percent: float
    wear_percent: float  # its share of Σ F³·n·q
    motor_torque_nm: float  # negative: the motor brakes or holds


class Motor(Output):
    """What the motor must give, at its own shaft."""

    top_speed_rpm: float
    peak_torque_nm: float
    rms_torque_nm: float
    power_kw: float
    inertia_kg_m2: float  # of what turns and, if the sheet gives it, of the moving mass
    needs_brake: bool
    brake_torque_nm: float | None


class Rigidity(Output):
    screw_n_um: float
    nut_n_um: float | None  # None: the maker lists no stiffness
    total_n_um: float | None


class Support(Output):
    designation: str
    side: str  # fixed, supported
    quantity: int  # on one screw
    axial_rating_n: float | None
    life_h: float | None  # None: no rating is listed, or no load
    reaches_life: bool | None  # None: no rating is listed
    alternatives: list[str]  # fixed units rated no lower, or their partners
    note: str


class ScrewCandidate(Candidate):
    nominal_diameter_mm: float
    lead_mm: float
    life_mrev: float | None
    usage: float  # demand over capacity in its worst check: above 1 fails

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
    preload_n: float
    mean_load_n: float
    peak_load_n: float  # with the largest static load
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
