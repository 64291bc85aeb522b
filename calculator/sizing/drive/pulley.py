"""A pulley or a pinion: to the motor, a screw with a lead of π·d."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from math import pi

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine.arrays import Floats
from calculator.sizing.core.notices import BRAKE, assumption
from calculator.sizing.core.symbols import Symbol
from calculator.sizing.drive.base import DriveDescription
from calculator.sizing.drive.described import DescribedDrive, blank, drive_input
from calculator.sizing.motor.rules import LEAD
from calculator.sizing.motor.sheet import EFFICIENCY
from calculator.sizing.motor.torque import Torques
from calculator.sizing.result import Notice

# Ours for a belt, for shocks. A rack's are Apex Dynamics', at second hand.
_BELT_FACTOR, _LEVEL_RACK_FACTOR, _LIFTING_RACK_FACTOR = 1.5, 2, 3


def service_factor(drive: DescribedDrive) -> float:
    """Return the sheet's service factor, or else the usual one for this drive."""
    of_rack = _LEVEL_RACK_FACTOR if drive.cycle.holding_n is None else _LIFTING_RACK_FACTOR
    return drive.section.service_factor or (of_rack if drive.kind == "rack" else _BELT_FACTOR)


DIAMETER = drive_input("dp", "pitch diameter of pulley or pinion", "mm", lambda d: d.section.pitch_diameter_mm)
TEETH = drive_input("zp", "teeth of pulley or pinion", "", lambda d: d.section.teeth)
SERVICE_FACTOR = drive_input("fs", "service factor", "", service_factor)
NEEDED_FORCE = Symbol("Ft req", "force that the teeth must carry", "N").equals("fs·Fd")
LEAD_LINE = LEAD.explained_as("π·dp")


class PulleyDrive(DescribedDrive):
    """What a belt and a rack have in common."""

    @cached_property
    def lead_mm(self) -> Floats:
        """The pulley's circumference."""
        return np.full(len(self.carriages), pi * self.section.pitch_diameter_mm)

    @property
    def shaft_kg_m2(self) -> float:
        """The inertia of all that turns with the pulley."""
        return self.section.shaft_inertia_kg_m2 or 0

    @cached_property
    def torques(self) -> Torques:
        """The motor's duty. A belt gives nearly all of its load back: its losses cannot be counted on to hold it."""
        return self.torques_with(back_efficiency=1.0, shaft_kg_m2=self.shaft_kg_m2)

    def blanks(self) -> Mapping[str, str]:
        """Return what is taken for the service factor, the efficiency and the inertia."""
        taken = {"service_factor": service_factor(self), "efficiency": EFFICIENCY, "shaft_inertia_kg_m2": 0}
        return {key: blank(key, value) for key, value in taken.items()}

    def warnings(self, figures: Mapping[str, float]) -> Iterator[Notice]:
        """Yield the need for a brake, on an axis that is not level."""
        if self.cycle.holding_n is not None:
            yield BRAKE(_("A belt or a rack does not lock itself: without power this axis will drop. Fit a brake."))


class BeltOrRack(PulleyDrive):
    """A sheet that gives a pitch diameter, and does not say what runs on it. Only its motor is sized."""

    kind, torque_lines, torque_inputs = None, (LEAD_LINE,), (DIAMETER,)

    def blanks(self) -> Mapping[str, str]:
        """Return nothing, as nothing of the drive is checked."""
        return {}

    def assumptions(self) -> Iterator[Notice]:
        """Yield what is not sized, and what the motor's torque leaves out."""
        message = _("A pulley or pinion is taken as a lead of π·d. The belt or the rack itself is not sized.")
        yield assumption("belt", message)
        yield from super().assumptions()

    def describe_drive(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return only what is not checked."""
        return DriveDescription(unchecked=[_("the belt or rack, and a rack's forces on the blocks")])
