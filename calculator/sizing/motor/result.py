"""What a result says of the motor."""

from calculator.sizing.result import Output


class StepResult(Output):
    """A step of the cycle, at the screw or the pulley."""

    name: str
    load_n: float  # unsigned
    speed_rpm: float
    speed_m_min: float
    q_percent: float
    wear_percent: float  # its share of Σ F³·n·q
    motor_torque_nm: float  # negative: the motor brakes or holds
    acceleration_m_s2: float = 0  # negative: slowing down


class Motor(Output):
    """What the motor must give, at its own shaft."""

    top_speed_rpm: float
    peak_torque_nm: float
    rms_torque_nm: float
    power_kw: float
    inertia_kg_m2: float  # of the load: what turns but for the rotor and, if the sheet gives it, the moving mass
    inertia_ratio: float | None = None  # that over the rotor's. None: no rotor is given, and the torques leave it out
    needs_brake: bool
    brake_torque_nm: float | None
