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
    motor_speed_rpm: float | None = None  # the highest in this step. A ramp covers all speeds from rest to that


class Move(Output):
    """The whole stroke, with equal and straight ramps."""

    time_s: float
    speed_m_s: float
    accel_m_s2: float

    @property
    def ramp_s(self) -> float:
        """The time of each ramp."""
        return self.speed_m_s / self.accel_m_s2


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
    mean_speed_rpm: float | None = None  # over the cycle, with its pauses
    torque_margin: float | None = None  # the least, over all steps, of what the motor has over what it needs
    torque_safety: float | None = None  # the margin that is asked for
    # These three need the motor's torque, its top speed and its rotor, and judge only the motor.
    max_speed_m_s: float | None = None  # at the sheet's accelerations, whatever the stroke
    fastest_move: Move | None = None
    best_gear_ratio: float | None = None
