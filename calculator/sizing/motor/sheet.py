"""What a sheet may say of the motor and of all that turns with it."""

from collections.abc import Iterator
from typing import Annotated

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from pydantic import Field

from calculator.sizing.errors import FieldError
from calculator.sizing.schema import Label, Section, positive

EFFICIENCY = 0.9
MotorSpeed = Annotated[float | None, positive(1e6), Label(_("Maximum motor speed"), "nM", "rpm")]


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

    def problems(self) -> Iterator[FieldError]:
        if self.motor_peak_torque_nm and (self.motor_rated_torque_nm or 0) > self.motor_peak_torque_nm:
            yield FieldError("motor_rated_torque_nm", gettext("The rated torque cannot be above the peak torque."))
