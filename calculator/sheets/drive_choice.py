"""Which drive a draft has, and changing to another.

The sheet holds only the chosen drive. What was typed for the others waits in `Draft.set_aside`, so that it is neither
lost nor sized.
"""

from dataclasses import dataclass

from calculator.sheets.models import Draft
from calculator.sizing.drive.sheet import DRIVE_KINDS, HANDWHEEL_KEYS, MOTOR_KEYS
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes

SCREW, PUSHED, NONE = "screw", "pushed", "none"
PULLEY = "pulley"  # a sheet that does not say whether a belt or a rack runs on its pulley
HAND_FORCE_N = 100
_OF_THE_WHOLE_AXIS = ("format", "company", "project", "duty", "environment")
# A ball screw's sheet has the motor's top speed among its requirements.
_MOTOR_OF_A_SCREW = {key: f"drive.{key}" for key in MOTOR_KEYS} | {"max_speed_rpm": "requirements.max_speed_rpm"}


@dataclass(frozen=True)
class DriveChoice:
    drive: str  # one of `DRIVE_KINDS`, or a constant of this module
    handwheel: bool = False  # in place of the motor

    @property
    def key(self) -> str:
        """The value of its button."""
        return f"{self.drive}-handwheel" if self.handwheel else self.drive

    @property
    def is_by_hand(self) -> bool:
        """Whether a person pushes or turns it."""
        return self.handwheel or self.drive == PUSHED

    @property
    def has_drive_section(self) -> bool:
        """Whether the sheet describes it under `drive`."""
        return self.drive in (*DRIVE_KINDS, PULLEY)


def chosen(data: SheetData) -> DriveChoice:
    """Return the drive of a sheet or of a machine's axis. The data may be unfinished."""
    named, section = data.get("driven_by"), _section(data, "drive")
    if data.get("kind") == "axis" or named == SCREW or (not named and isinstance(data.get("screw"), dict)):
        return DriveChoice(SCREW)
    if named == "other" or not (named or section):
        return DriveChoice(PUSHED if data.get("duty") == "manual" else NONE)
    kinds = [kind for kind in DRIVE_KINDS if kind in (named, section.get("kind"))]
    is_only_a_pulley = named == "belt" and not section.keys() & {"kind", "belt_profile", "belt_pitch_mm"}
    drive = kinds[0] if kinds and not is_only_a_pulley else PULLEY
    return DriveChoice(drive, handwheel=any(key in section for key in HANDWHEEL_KEYS))


def switch(draft: Draft, prefix: str, choice: DriveChoice) -> None:
    """Give a locked draft another drive. `prefix` leads to a machine's axis, and is empty on any other sheet."""
    data, aside = value_at(draft.data, prefix) or {}, draft.set_aside.setdefault(prefix, {})
    old = chosen(data)
    if choice == old:
        return
    data = _without_drive(data, old, aside)
    if choice.drive == PUSHED:
        aside["duty"] = data.get("duty")
        data["duty"] = "manual"
    elif data.get("duty") == "manual":
        data = with_changes(data, {"duty": aside.pop("duty", None)})
    changes = _section_for(choice, old, aside)
    if prefix:
        changes["driven_by"] = "other" if choice.drive == NONE else choice.drive
        draft.data = with_changes(draft.data, {prefix + "name": data.get("name")})  # the axis may not be listed yet
        draft.data = with_changes(draft.data, {prefix.rstrip("."): with_changes(data, changes)})
        return
    if choice.drive == SCREW:
        data, changes = as_axis(data), changes | {"link": aside.pop("link", None)}
    draft.data = with_changes(data, changes)
    draft.kind = draft.data["kind"]


def as_axis(rail: SheetData) -> SheetData:
    """Return a rail sheet as an axis with a ball screw."""
    whole = {key: value for key, value in rail.items() if key in _OF_THE_WHOLE_AXIS}
    return whole | {"kind": "axis", "rail": {key: value for key, value in rail.items() if key not in (*whole, "kind")}}


def as_rail_sheet(axis: SheetData) -> SheetData:
    """Return an axis without its ball screw."""
    whole = {key: value for key, value in axis.items() if key in _OF_THE_WHOLE_AXIS}
    return _section(axis, "rail") | whole | {"kind": "rail"}


def _without_drive(data: SheetData, old: DriveChoice, aside: SheetData) -> SheetData:
    """Return the data without any drive, and put what it had aside."""
    if "screw" in data or old.drive == SCREW:
        aside[SCREW] = _section(data, "screw")
    if data.get("kind") == "axis":
        aside["link"], data = data.get("link"), as_rail_sheet(data)
    if section := _section(data, "drive"):
        name = old.drive if old.has_drive_section else chosen({"drive": section}).drive
        unseen = MOTOR_KEYS if old.handwheel else HANDWHEEL_KEYS
        aside[name] = {key: value for key, value in aside.get(name, {}).items() if key in unseen} | section
    if motor := _motor_of(old.drive, aside.get(old.drive, {})):
        aside["motor"] = motor
    return with_changes(data, {"screw": None, "drive": None})


def _section_for(choice: DriveChoice, old: DriveChoice, aside: SheetData) -> Changes:
    """Return the drive as it was left. One without a motor gets the last that was typed."""
    section: SheetData = aside.get(choice.drive, {})
    if not section and old.drive == PULLEY and choice.drive in ("belt", "rack"):
        section = aside.get(PULLEY, {})
    motor = _motor_of(choice.drive, section) or aside.get("motor", {})
    if choice.drive == SCREW:
        return {"screw": with_changes(section, {_MOTOR_OF_A_SCREW[key]: motor[key] for key in motor}) or None}
    if not choice.has_drive_section:
        return {}
    # The force marks the handwheel as chosen, so that its diameter is asked for.
    section = ({"max_hand_force_n": HAND_FORCE_N} | section | motor) | {"kind": choice.drive}
    unused = MOTOR_KEYS if choice.handwheel else HANDWHEEL_KEYS
    return {"drive": {key: value for key, value in section.items() if key not in unused}}


def _motor_of(drive: str, section: SheetData) -> SheetData:
    values = {key: value_at(section, _MOTOR_OF_A_SCREW[key] if drive == SCREW else key) for key in MOTOR_KEYS}
    return {key: value for key, value in values.items() if value is not None}


def _section(data: SheetData, name: str) -> SheetData:
    section = data.get(name)
    return section if isinstance(section, dict) else {}
