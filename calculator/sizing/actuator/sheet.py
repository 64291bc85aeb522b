from typing import Annotated, Literal

from django.utils.translation import gettext_lazy as _

from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.guide.unit import BuiltInDriveLayout, UnitRequirements
from calculator.sizing.motor.sheet import MotorSpeed, Transmission
from calculator.sizing.schema import Label, Line


class ActuatorRequirements(UnitRequirements):
    precision: Annotated[Literal["H", "P"], Label(_("Precision class"))] = "H"
    cover: Annotated[bool, Label(_("With cover"))] = False
    max_speed_rpm: MotorSpeed = None


class ActuatorDrive(Transmission):
    drag_torque_nm: Literal[0] = 0  # the listed starting torque stands for it


class ActuatorSheet(GuideSheet):
    product_key = "actuator"

    kind: Literal["actuator"]
    layout: Annotated[BuiltInDriveLayout, Label(_("Layout"))] = BuiltInDriveLayout()
    requirements: Annotated[ActuatorRequirements, Label(_("Requirements"))] = ActuatorRequirements()
    drive: Annotated[ActuatorDrive, Label(_("Motor"))] = ActuatorDrive()  # type: ignore[assignment]
    actuator: Annotated[Line | None, Label(_("Actuator to check"))] = None

    @property
    def max_motor_rpm(self) -> float | None:
        """The motor's top speed, if the sheet gives it."""
        return self.requirements.max_speed_rpm
