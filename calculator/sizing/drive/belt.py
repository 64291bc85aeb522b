"""A belt or a rack: to the motor, a screw with a lead of π·d."""

from collections.abc import Iterator
from functools import cached_property
from math import pi

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine.arrays import Floats
from calculator.sizing.core.notices import BRAKE, assumption
from calculator.sizing.core.symbols import Input
from calculator.sizing.drive.base import Driven, GuideDrive
from calculator.sizing.drive.sheet import DriveSection
from calculator.sizing.motor import notices, rules
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.motor.torque import Torques
from calculator.sizing.result import Notice


def _pulley_mm(transmission: Transmission) -> float:
    return transmission.pitch_diameter_mm if isinstance(transmission, DriveSection) else 0


PULLEY = Input[Driven]("dp", "pitch diameter of the pulley", "mm", lambda data: _pulley_mm(data.drive.torques.drive))


class Belt(GuideDrive):
    rules = rules.motor_rules([rules.LEAD.explained_as("π·dp")], inputs=[PULLEY])

    @classmethod
    def is_chosen(cls, transmission: Transmission) -> bool:
        """Return whether the section gives a pulley."""
        return _pulley_mm(transmission) > 0

    @classmethod
    def assumptions(cls, transmission: Transmission) -> Iterator[Notice]:
        """Yield what is not sized, and what the motor's torque leaves out."""
        message = _("A pulley or pinion is taken as a lead of π·d. The belt or the rack itself is not sized.")
        yield assumption("belt", message)
        yield from notices.assumptions(transmission)

    def warnings(self, index: int) -> Iterator[Notice]:
        """Yield the need for a brake, on an axis that is not level."""
        if self.cycle.holding_n is not None:
            yield BRAKE(_("A belt or a rack does not lock itself: without power this axis will drop. Fit a brake."))

    @cached_property
    def lead_mm(self) -> Floats:
        """The pulley's circumference."""
        return np.full(len(self.carriages), pi * _pulley_mm(self.transmission))

    @cached_property
    def torques(self) -> Torques:
        """The motor's duty. A belt gives nearly all of its load back: its losses cannot be counted on to hold it."""
        return self.torques_with(back_efficiency=1.0)
