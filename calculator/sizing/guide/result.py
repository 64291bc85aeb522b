"""The result of a rail or bushing sheet."""

from pydantic import model_validator

from calculator.engine.motion import Stage
from calculator.sizing.drive.result import BeltResult, HandwheelResult, RackResult, TrapezoidalResult
from calculator.sizing.guide.labels import move_label
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.motor.result import Motor, StepResult
from calculator.sizing.result import Output, Result, Selected


class PhaseLoad(Output):
    # In the middle of the phase, with all of that stroke's loads on.
    py_n: float
    pz_n: float
    p_n: float
    # The phase's own, with each load for its q. None in a result stored before they were worked out.
    mean_load_n: float | None = None
    peak_load_n: float | None = None


class BlockResult(Output):
    number: int
    x_mm: float
    z_mm: float
    mean_load_n: float
    peak_load_n: float
    life_km: float | None
    phases: dict[str, PhaseLoad]


class PhaseResult(Output):
    name: str  # forward_accel, …
    label: str
    distance_mm: float
    time_s: float
    acceleration_m_s2: float  # along +x; the peak of an S-curve
    move: str = ""  # the name of the move or the pause that it is part of
    stage: Stage = "constant"
    direction: float = 1  # +1 along +x, −1 back, 0 at rest
    start_mm: float | None = None  # from mid-stroke
    step: str = ""  # what the sheet calls the move or the pause

    @property
    def move_label(self) -> str:
        """The name of its move, for people."""
        return move_label(self.move, self.step)

    @model_validator(mode="before")
    @classmethod
    def _as_first_released(cls, data: object) -> object:
        """A result of the first release says these only in the name."""
        if not isinstance(data, dict) or "move" in data:
            return data
        move, _sign, stage = str(data.get("name")).partition("_")
        return {"move": move, "stage": stage, "direction": 1 if move == "forward" else -1} | data


class DriveSlice(Output):
    force_n: float  # what the drive exerts, along +x
    share: float  # of the phase's distance; a phase's shares sum to 1
    acceleration_m_s2: float | None = None  # along +x, where it is not the phase's: in an S-curve


class DrivePhase(Output):
    friction_n: float  # this drive's share
    mean_force_n: float  # cubic mean
    peak_force_n: float  # unsigned, with the loads of q = 0
    slices: list[DriveSlice]


class DriveForces(Output):
    """What one drive must give: of twin drives, the worse."""

    mean_force_n: float
    peak_force_n: float
    phases: dict[str, DrivePhase]
    count: int = 1
    moving_mass_kg: float = 0  # of the heaviest stroke, with counterweights
    holding_force_n: float = 0  # unsigned, at rest: the net weight along the travel, and the loads that always act


class Factors(Output):
    reliability: float  # a1
    hardness: float  # fH
    temperature: float  # fT
    contact: float  # fc
    load: float  # fw


class Shift(Output):
    """The largest size of each over the cycle."""

    x: float
    y: float
    z: float


class StiffnessOption(Output):
    designation: str
    preload: str
    deflection_um: Shift
    rough: bool  # without preload, or where a block carries a moment by itself
    life_km: float | None
    fails: list[str]


class RailCut(Output):
    """One profile rail as it is ordered. Its first end is the one at −x."""

    length_mm: float
    end_distances_mm: tuple[float, float]
    pitch_mm: float
    holes: int
    pieces_mm: list[float]  # in their order; one, unless the rail is jointed
    bolt: str | None  # None for another maker's


class GuideSelected(Selected):
    rail_length_mm: float | None  # of the rail, or the shaft
    rail: RailCut | None = None  # of a profile rail from the catalogue
    catalogue_life_km: float | None
    mean_load_n: float
    peak_load_n: float
    critical_block: int
    exponent: float = 3  # p of the life formula
    wear_percent: dict[str, float] = {}  # by phase: its share in using up the critical block's life
    peak_phase: str = ""  # the name of the phase with the peak load
    preload_n: float
    dynamic_rating_n: float  # for 50 km
    static_rating_n: float
    factors: Factors
    blocks: list[BlockResult]
    # By axis and phase, in the middle of it: what each block carries as a moment, where no spacing takes it.
    block_moments_nm: dict[str, dict[str, float]] = {}
    drive: DriveForces
    belt: BeltResult | None = None
    rack: RackResult | None = None
    trapezoidal: TrapezoidalResult | None = None
    hand: HandwheelResult | None = None  # in place of the motor
    motor: Motor | None = None  # of the sheet's `drive`
    motor_steps: list[StepResult] = []
    deflection_um: Shift | None = None  # of a rail sheet's tool point
    stiffness_options: list[StiffnessOption] = []  # this block, the next preload class and the next size
    precision_class: str | None = None  # of an NBS block
    side_load_n: float | None = None  # of a profile rail: on the bolts of the worst block
    bolt_grip_n: float | None = None
    stop_load_n: float | None = None  # None without a stop
    stop_safety: float | None = None  # None without a stop, or unlimited
    push_force_n: float | None = None  # of an axis that is moved by hand
    # For the drawing. None where the maker gives none.
    length_mm: float | None
    width_mm: float | None
    height_mm: float | None
    rail_width_mm: float | None


class GuideResult(Result):
    selected: GuideSelected | None
    nearest: GuideSelected | None
    phases: list[PhaseResult]
    top_speed_m_s: float  # the one reached
    cycles_per_min: float
    height_offset_mm: float = 0  # added to every y and to h1, where the sheet measures them from the table's face
    sheet: GuideSheet

    @property
    def is_large(self) -> bool:
        """Whether it has many phases with many loads or blocks. Any sheet beyond the limit on work has."""
        blocks = self.sheet.layout.rails * self.sheet.layout.blocks_per_rail
        return len(self.phases) * (len(self.sheet.loads()) + 2 * blocks) > 3000

    @property
    def has_steps(self) -> bool:
        """Whether the cycle is more than one stroke each way."""
        return any(phase.move not in ("forward", "return") for phase in self.phases)

    @property
    def shown(self) -> GuideSelected | None:
        return self.selected or self.nearest
