"""What a result says of a belt, a rack, a trapezoidal screw and a handwheel. Forces are those of one drive."""

from calculator.sizing.result import Output


class BeltResult(Output):
    pitch_diameter_mm: float
    length_mm: float
    tooth_capacity_n: float | None  # None: the sheet lacks the tooth force or the width
    pretension_n: float
    tension_n: float
    shaft_load_n: float
    stretch_mm: float | None  # None: the sheet lacks the stiffness
    frequency_hz: float | None  # None: the same, or no mass moves


class RackResult(Output):
    pitch_diameter_mm: float
    separating_force_n: float  # both at the peak drive force
    helix_force_n: float


class TrapezoidalResult(Output):
    lead_angle_deg: float
    efficiency: float  # without the thrust washer
    torque_nm: float  # under the largest load that resists the motion
    lowering_torque_nm: float | None  # under the largest that drives it, if any does. Positive: it must be driven down
    self_locking: bool
    pressure_n_mm2: float | None  # None: the sheet lacks the nut's length
    pv_n_mm2_m_min: float | None
    permitted_speed_rpm: float
    permitted_load_n: float
    free_length_mm: float


class HandwheelResult(Output):
    force_n: float  # at the rim
    torque_nm: float
    turns: float  # for the whole stroke
