"""What a sheet may say of the motor and of all that turns with it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.engine.arrays import Floats
from calculator.engine.torque_curve import TorqueCurve, stepper_estimate
from calculator.sizing.errors import FieldError
from calculator.sizing.schema import WHOLE, Label, Section, positive
from common.formats import exact, floored

EFFICIENCY = 0.9
MotorSpeed = Annotated[float | None, positive(1e6), Label(_("Maximum motor speed"), "nM", "rpm")]

MOTOR_KINDS = {"servo": _("servo motor"), "stepper": _("stepper motor")}
STEPS_PER_REV = 200
# √2, rounded up: a driver may be set by its peak current. Beyond it the estimate would exceed the holding torque.
_PEAK_PER_RATED = 1.43
# Parker's margins for a curve. The estimate's is ours, for its error.
SAFETY = {"servo": 1.1, "stepper": 1.5, "estimate": 2.0}
_NEEDED_TO_ESTIMATE = ("holding_torque_nm", "rated_current_a", "inductance_mh", "supply_voltage_v")
ESTIMATE_KEYS = (*_NEEDED_TO_ESTIMATE, "drive_current_a", "steps_per_rev")
_Rating = Annotated[float | None, Field(ge=1e-4, le=1e5)]


class CurvePoint(Section):
    """A point of a motor's curve: a servo's peak torque, or a stepper's pull-out torque."""

    speed_rpm: Annotated[float, Field(ge=0, le=1e6), Label(_("Speed"), "n", "rpm")]
    torque_nm: Annotated[float, Field(ge=0, le=1e9), Label(_("Torque"), "M", "N·m")]
    continuous_nm: Annotated[float | None, Field(ge=0, le=1e9), Label(_("Continuous torque"), "Mc", "N·m")] = None

    def problems(self) -> Iterator[FieldError]:
        if (self.continuous_nm or 0) > self.torque_nm:
            yield FieldError("continuous_nm", gettext("The rated torque cannot be above the peak torque."))


class Transmission(Section):
    gear_ratio: Annotated[float, Field(ge=0.001, le=10_000), Label(_("Gear ratio"), "z")] = 1
    gear_efficiency: Annotated[float, Field(ge=0.01, le=1), Label(_("Gear efficiency"), "ηt")] = 1
    rotor_inertia_kg_m2: Annotated[float | None, Field(ge=1e-12, le=1e6), Label(_("Rotor inertia"), "Jr", "kg·m²")] = (
        None
    )
    coupling_inertia_kg_m2: Annotated[
        float | None, Field(ge=0, le=1e6), Label(_("Inertia of coupling, gear and brake"), "Jc", "kg·m²")
    ] = None
    drag_torque_nm: Annotated[
        float | None, Field(ge=0, le=1e6), Label(_("Drag of bearings and seals"), "Md", "N·m")
    ] = None
    efficiency: Annotated[float | None, Field(ge=0.01, le=1), Label(_("Drive efficiency"), "η")] = None
    motor_peak_torque_nm: Annotated[float | None, positive(1e9), Label(_("Peak motor torque"), unit="N·m")] = None
    motor_rated_torque_nm: Annotated[float | None, positive(1e9), Label(_("Rated motor torque"), unit="N·m")] = None
    motor_kind: Annotated[
        Literal["servo", "stepper"] | None,
        Label(_("Type of motor"), choices=MOTOR_KINDS),
    ] = None
    torque_curve: Annotated[list[CurvePoint], Field(max_length=30), Label(_("Torque curve"))] = []
    holding_torque_nm: Annotated[_Rating, Label(_("Holding torque"), unit="N·m")] = None
    rated_current_a: Annotated[_Rating, Label(_("Rated current per phase"), unit="A")] = None
    inductance_mh: Annotated[_Rating, Label(_("Inductance per phase"), unit="mH")] = None
    supply_voltage_v: Annotated[_Rating, Label(_("Supply voltage of the driver"), unit="V")] = None
    drive_current_a: Annotated[_Rating, Label(_("Current set on the driver"), unit="A")] = None
    steps_per_rev: Annotated[int | None, Field(ge=4, le=1000), WHOLE, Label(_("Full steps per revolution"))] = None
    torque_safety: Annotated[float | None, Field(ge=1, le=100), Label(_("Safety factor on the torque"))] = None

    @property
    def is_estimated(self) -> bool:
        """Whether the curve is worked out from a stepper's ratings."""
        return self.holding_torque_nm is not None

    @property
    def curve(self) -> TorqueCurve | None:
        """The motor's curve, as given or estimated."""
        if self.holding_torque_nm and self.rated_current_a and self.inductance_mh and self.supply_voltage_v:
            return stepper_estimate(
                holding_nm=self.holding_torque_nm,
                rated_a=self.rated_current_a,
                drive_a=self.drive_current_a or self.rated_current_a,
                inductance_mh=self.inductance_mh,
                supply_v=self.supply_voltage_v,
                steps_per_rev=self.steps_per_rev or STEPS_PER_REV,
            )
        return self._curve_of([point.torque_nm for point in self.torque_curve]) if self.torque_curve else None

    @property
    def continuous_curve(self) -> TorqueCurve | None:
        """A servo's curve for continuous duty, if it is given."""
        torques_nm = [point.continuous_nm for point in self.torque_curve if point.continuous_nm is not None]
        return self._curve_of(torques_nm) if torques_nm else None

    @property
    def has_peak_torque(self) -> bool:
        """Whether the sheet says, in any of three ways, what torque the motor has."""
        return bool(self.torque_curve or self.is_estimated or self.motor_peak_torque_nm)

    @property
    def has_continuous_torque(self) -> bool:
        """Whether the RMS torque has a limit."""
        return bool(self.motor_rated_torque_nm or self.continuous_curve)

    @property
    def safety(self) -> float:
        """The factor by which the motor's torque must exceed each step's."""
        if self.is_estimated:
            return self.torque_safety or SAFETY["estimate"]
        return self.torque_safety or (SAFETY[self.motor_kind] if self.torque_curve and self.motor_kind else 1.0)

    def continuous_nm(self, speed_rpm: Floats) -> Floats:
        """Return the lower of the rated torque and the continuous curve at these speeds; NaN without either."""
        rated_nm, curve = np.full_like(speed_rpm, self.motor_rated_torque_nm or np.nan), self.continuous_curve
        return np.fmin(rated_nm, curve.at(speed_rpm)) if curve else rated_nm

    def _curve_of(self, torques_nm: list[float]) -> TorqueCurve:
        speeds_rpm = [point.speed_rpm for point in self.torque_curve]
        return TorqueCurve(np.array(speeds_rpm, dtype=float), np.array(torques_nm, dtype=float))

    def problems(self) -> Iterator[FieldError]:
        if self.motor_peak_torque_nm and (self.motor_rated_torque_nm or 0) > self.motor_peak_torque_nm:
            yield FieldError("motor_rated_torque_nm", gettext("The rated torque cannot be above the peak torque."))
        values = vars(self)
        estimate = [key for key in ESTIMATE_KEYS if values[key] is not None]
        sources = [key for key in ("torque_curve", *estimate[:1], "motor_peak_torque_nm") if values[key]]
        if len(sources) > 1:
            message = gettext(
                "Give the motor's torque in one way only: as a curve, as a stepper's ratings, or as a peak torque."
            )
            yield FieldError(sources[-1], message)
        elif (self.torque_curve or estimate) and not self.motor_kind:
            yield FieldError("motor_kind", gettext("Say whether the motor is a servo or a stepper."))
        elif estimate and self.motor_kind != "stepper":
            yield FieldError(estimate[0], gettext("Only a stepper's curve can be estimated. Leave this out."))
        elif estimate:
            message = gettext("The estimate needs this too. Or give the motor's curve in its place.")
            yield from (FieldError(key, message) for key in _NEEDED_TO_ESTIMATE if key not in estimate)
            if self.rated_current_a and (self.drive_current_a or 0) > _PEAK_PER_RATED * self.rated_current_a:
                message = gettext("More than %(most)s A overheats this motor. Give that or less.")
                most = floored(_PEAK_PER_RATED * self.rated_current_a)
                yield FieldError("drive_current_a", message % {"most": most})
        elif self.torque_curve:
            yield from self._curve_problems()
        if self.motor_kind == "stepper" and self.has_continuous_torque:
            rows = [row for row, point in enumerate(self.torque_curve) if point.continuous_nm is not None]
            field = f"torque_curve.{rows[0]}.continuous_nm" if rows else "motor_rated_torque_nm"
            yield FieldError(field, gettext("A stepper has no continuous torque of its own. Leave this out."))

    def _curve_problems(self) -> Iterator[FieldError]:
        points = self.torque_curve
        if len(points) < 2:
            yield FieldError("torque_curve", gettext("A curve needs at least two points."))
        for row, (before, point) in enumerate(pairwise(points), 1):
            if point.speed_rpm <= before.speed_rpm:
                message = gettext("The speeds must rise from point to point. The one before has %(speed)s rpm.")
                yield FieldError(f"torque_curve.{row}.speed_rpm", message % {"speed": exact(before.speed_rpm)})
                break
        if not points[0].torque_nm:
            yield FieldError("torque_curve.0.torque_nm", gettext("A motor cannot start without torque."))
        lacking = [row for row, point in enumerate(points) if point.continuous_nm is None]
        if 0 < len(lacking) < len(points) and self.motor_kind == "servo":
            message = gettext("Give the continuous torque at every point, or at none.")
            yield FieldError(f"torque_curve.{lacking[0]}.continuous_nm", message)
