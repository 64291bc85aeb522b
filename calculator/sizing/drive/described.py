"""What the drives of a sheet's `drive` section share: their inputs, and a handwheel in place of the motor."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ClassVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.sizing.core.expression import Values
from calculator.sizing.core.notices import assumption
from calculator.sizing.core.rule import Rule
from calculator.sizing.core.symbols import Formula, Input, Symbol
from calculator.sizing.drive.base import DriveDescription, Driven, GuideDrive
from calculator.sizing.drive.result import HandwheelResult
from calculator.sizing.drive.sheet import DriveKind, DriveSection
from calculator.sizing.facts import fact
from calculator.sizing.motor import notices as motor_notices
from calculator.sizing.motor import rules as motor
from calculator.sizing.motor.sheet import Transmission
from calculator.sizing.result import FactGroup, Notice, Part
from common.formats import ceiled, exact, figure

HAND_FORCE_N = 100  # Engineering ToolBox gives 90 to 100 N for a lever, and 130 N for a crank


class DescribedDrive(GuideDrive):
    """A drive that we do not sell. It is checked against the figures that the sheet gives."""

    kind: ClassVar[DriveKind | None]
    own_rules: ClassVar[Sequence[Rule[Driven]]] = ()
    # The lines that lead up to the torque, and what they read.
    torque_lines: ClassVar[Sequence[Formula]]
    torque_inputs: ClassVar[Sequence[Input[Driven]]]

    def __init_subclass__(cls) -> None:
        """Follow the drive's own rules with the motor's or the handwheel's."""
        if hasattr(cls, "kind"):
            turning = motor.motor_rules if cls.has_motor else _hand_rules
            cls.rules = (*cls.own_rules, *turning(cls.torque_lines, inputs=cls.torque_inputs))

    @classmethod
    def by_hand(cls) -> type["DescribedDrive"]:
        """Return the same drive with a handwheel."""
        return type(f"{cls.__name__}ByHand", (cls,), {"has_motor": False})

    @classmethod
    def is_chosen(cls, transmission: Transmission) -> bool:
        """Return whether the section describes this kind of drive, turned this way."""
        if not (isinstance(transmission, DriveSection) and transmission.is_described):
            return False
        return transmission.kind == cls.kind and cls.has_motor != bool(transmission.handwheel_diameter_mm)

    @cached_property
    def section(self) -> DriveSection:
        """What the sheet says of it."""
        assert isinstance(self.transmission, DriveSection)
        return self.transmission

    def blanks(self) -> Mapping[str, str]:
        """Return, by key, what is taken where the sheet leaves it blank: its label and value."""
        return {}

    def assumptions(self) -> Iterator[Notice]:
        """Yield the values that were taken for blanks, and what the motor's torque leaves out."""
        given, blanks = dict(self.section), dict(self.blanks())
        if not self.has_motor:
            blanks["max_hand_force_n"] = blank("max_hand_force_n", HAND_FORCE_N)
        if taken := [words for key, words in blanks.items() if given[key] is None]:
            message = gettext("Not given for the drive, and so assumed: %(values)s.")
            yield assumption("drive_defaults", message, values="; ".join(taken))
        if self.has_motor:
            yield from motor_notices.assumptions(self.section)

    @abstractmethod
    def describe_drive(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return what the result says of the drive itself, without a handwheel."""

    def describe(self, figures: Mapping[str, float]) -> DriveDescription:
        """Return what the result says of the drive and its handwheel."""
        own = self.describe_drive(figures)
        if self.cycle.has_stops and self.kind:
            in_a_stop = gettext("the drive in an emergency stop or at the buffer")
            own = replace(own, unchecked=[in_a_stop, *own.unchecked])
        if self.has_motor:
            return own
        turns = self.section.gear_ratio * self.cycle.stroke_mm / float(self.lead_mm[0])
        hand = HandwheelResult(force_n=figures[_HAND_FORCE.name], torque_nm=figures[motor.TORQUE.name], turns=turns)
        facts = [
            fact("force_n", gettext("Force at the handwheel"), hand.force_n, "N", ceiled),
            fact("torque_nm", gettext("Peak torque"), hand.torque_nm, "N·m", ceiled),
            fact("turns", gettext("Turns for the whole stroke"), turns, show=figure),
        ]
        line = gettext("Handwheel, Ø %(diameter)s mm") % {"diameter": exact(figures[_HANDWHEEL.name])}
        return DriveDescription(
            keys={**own.keys, "hand": hand},
            facts=[*own.facts, FactGroup(key="hand", title=gettext("Handwheel"), facts=facts)],
            parts=[*own.parts, self.specified([line])],
            unchecked=[*own.unchecked, gettext("the operator's fatigue, and holding a load that runs back")],
        )

    def specified(self, phrases: Iterable[str]) -> Part:
        """Return a line of the parts list that a buyer can take to a supplier. It has no order code."""
        return Part(description="; ".join(filter(None, phrases)), order_code="", quantity=self.cycle.drives)


def blank(key: str, value: float | str) -> str:
    """Return a field's label with the value that is taken for it."""
    label = DriveSection.label(key)
    text = str(label.choices[value]) if isinstance(value, str) else exact(value)
    return f"{label.text} = {text} {label.unit}".strip().replace(" °", "°")


def drive_input(name: str, meaning: str, unit: str, read: Callable[[DescribedDrive], Values | None]) -> Input[Driven]:
    """Return an input that is read from the drive, its section or its cycle."""

    def of_data(data: Driven) -> Values | None:
        assert isinstance(data.drive, DescribedDrive)
        return read(data.drive)

    return Input(name, meaning, unit, of_data)


PEAK_FORCE = drive_input("Fd", "peak force of one drive", "N", lambda d: d.cycle.peak_force_n)
_HANDWHEEL = drive_input("Dh", "diameter of the handwheel", "mm", lambda d: d.section.handwheel_diameter_mm)
_HAND_FORCE = Symbol("Fhw", "force at the handwheel", "N")
_MAX_HAND_FORCE = drive_input("Fhw max", "force allowed", "N", lambda d: d.section.max_hand_force_n or HAND_FORCE_N)


def _hand_rules(first_lines: Sequence[Formula], *, inputs: Sequence[Input[Driven]]) -> list[Rule[Driven]]:
    rule = Rule[Driven](
        "hand_force",
        _("Force at the handwheel"),
        label=_("Hand force"),
        source=_("Statics"),
        inputs=[*inputs, motor.TORQUE, _HANDWHEEL],
        working=[*first_lines, _HAND_FORCE.equals("2000·M / Dh", show=ceiled)],
        limits=[_HAND_FORCE.at_most(_MAX_HAND_FORCE)],
        legend=_("M: peak torque at the handwheel, with drag and inertia. Dh: its diameter."),
    )
    return [rule]
