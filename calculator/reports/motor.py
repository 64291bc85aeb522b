"""The motor's torque and speed through the cycle, and the cycle on the motor's curve."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from django.utils.translation import gettext as _
from numpy import sign

from calculator.engine.torque_curve import TorqueCurve
from calculator.reports.chart import Axis, Level, Mark, Series, is_flat, line_chart
from calculator.reports.figures_and_tables import Figure
from calculator.sizing.motor.result import Motor, StepResult
from calculator.sizing.motor.sheet import Transmission
from common.formats import exact


def motor_figures(
    motor: Motor, steps: Sequence[StepResult], *, drive: Transmission, cycle_s: float | None
) -> list[Figure]:
    """Return the motor's curve, and the charts of torque and speed that are not flat. Time is in s if it is known."""
    across = Axis(_("Time [s]") if cycle_s else _("Time [%]"))
    times = [step.q_percent * (cycle_s or 100) / 100 for step in steps]
    spans = pairwise(accumulate(times, initial=0.0))
    torques = [(time, step.motor_torque_nm) for step, span in zip(steps, spans, strict=True) for time in span]
    speeds = list(_speeds(steps, times, drive.gear_ratio, motor.top_speed_rpm))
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
        Figure(
            "speed",
            speed,
            line_chart(speed, across, Axis("n [rpm]"), [Series("", speeds, emphasis=True)]),
            in_pdf=False,
        ),
    ]
    figures = [each for each, line in zip(figures, (torques, speeds), strict=True) if not is_flat(y for _x, y in line)]
    return [_on_the_curve(motor, steps, drive, curve), *figures] if (curve := drive.curve) else figures


def _on_the_curve(motor: Motor, steps: Sequence[StepResult], drive: Transmission, curve: TorqueCurve) -> Figure:
    def points(line: TorqueCurve, safety: float = 1) -> list[tuple[float, float]]:
        inner = list(zip(line.speed_rpm.tolist(), (line.torque_nm / safety).tolist(), strict=True))
        return [(0.0, inner[0][1]), *inner, (inner[-1][0], 0.0)]

    lines = {}  # steps that are alike are drawn once
    for step in steps:
        rpm, torque_nm = step.motor_speed_rpm or 0, abs(step.motor_torque_nm)
        ends = ((0.0 if step.acceleration_m_s2 else rpm, torque_nm), (rpm, torque_nm))
        lines[f"{ends[0][0]:.3g} {rpm:.3g} {torque_nm:.3g}"] = Series("", ends, is_step=True)
    name = _("estimate") if drive.is_estimated else _("pull-out") if drive.motor_kind == "stepper" else _("peak")
    series = [Series(name, points(curve), emphasis=True), *lines.values()]
    if drive.safety > 1:
        series.append(Series(f"{name} ÷ {exact(drive.safety)}", points(curve, drive.safety)))
    if continuous := drive.continuous_curve:
        series.append(Series(_("continuous"), points(continuous)))
    rated = [Level(drive.motor_rated_torque_nm, _("continuous"))] if drive.motor_rated_torque_nm else []
    title, rms = _("The cycle on the motor's curve"), Mark(motor.mean_speed_rpm or 0, motor.rms_torque_nm, _("RMS"))
    note = _(
        "Each dot is a step, braking too; a ramp is a line from rest. All must lie under the curve divided by the "
        "safety factor. The RMS point is at the mean speed."
    )
    chart = line_chart(title, Axis("n [rpm]"), Axis("M [N·m]"), series, levels=rated, marks=[rms])
    return Figure("motor_curve", title, chart, note)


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
