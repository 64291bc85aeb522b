"""The motor's torque and speed through the cycle."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from django.utils.translation import gettext as _
from numpy import sign

from calculator.reports.chart import Axis, Level, Series, is_flat, line_chart
from calculator.reports.figures_and_tables import Figure
from calculator.sizing.motor.result import Motor, StepResult


def motor_figures(
    motor: Motor, steps: Sequence[StepResult], *, gear_ratio: float, cycle_s: float | None
) -> list[Figure]:
    """Return the charts of torque and speed that are not flat. Time is in s if the cycle's time is known."""
    across = Axis(_("Time [s]") if cycle_s else _("Time [%]"))
    times = [step.q_percent * (cycle_s or 100) / 100 for step in steps]
    spans = pairwise(accumulate(times, initial=0.0))
    torques = [(time, step.motor_torque_nm) for step, span in zip(steps, spans, strict=True) for time in span]
    speeds = list(_speeds(steps, times, gear_ratio, motor.top_speed_rpm))
    if (rest_percent := 100 - sum(step.q_percent for step in steps)) > 0.01:
        pause = [(sum(times), 0.0), (sum(times) + rest_percent * (cycle_s or 100) / 100, 0.0)]
        torques, speeds = torques + pause, speeds + pause
    torque, speed = _("Motor torque over the cycle"), _("Motor speed over the cycle")
    rms = [Level(motor.rms_torque_nm, _("RMS"))]
    figures = [
        Figure(
            "torque",
            torque,
            line_chart(torque, across, Axis("M [N·m]"), [Series("", torques, emphasis=True)], levels=rms),
            _("Above zero the motor drives; below, it brakes or holds."),
        ),
        Figure("speed", speed, line_chart(speed, across, Axis("n [rpm]"), [Series("", speeds, emphasis=True)])),
    ]
    return [each for each, line in zip(figures, (torques, speeds), strict=True) if not is_flat(y for _x, y in line)]


def _speeds(
    steps: Sequence[StepResult], times: list[float], ratio: float, top_rpm: float
) -> Iterator[tuple[float, float]]:
    """A ramp is given by its mean speed, and may be cut into several steps."""
    start = 0.0
    lasting = (pair for pair in zip(steps, times, strict=True) if pair[1])
    for (rpm, way), run in groupby(lasting, lambda pair: (ratio * pair[0].speed_rpm, sign(pair[0].acceleration_m_s2))):
        end = start + sum(time for _step, time in run)
        rise = min(rpm, top_rpm - rpm) * way
        yield from ((start, rpm - rise), (end, rpm + rise))
        start = end
