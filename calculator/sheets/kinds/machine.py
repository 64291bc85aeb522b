"""The form of a machine: a step for each axis, then the cycle and the loads on the last table."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from calculator import kinds
from calculator.reports.exhibits import Figure
from calculator.reports.kinds.machine import motion_of
from calculator.sheets.kinds import Extra, Form, cycle, guide, motor
from calculator.sheets.kinds.doubting import length_doubts, motion_doubts
from calculator.sheets.kinds.header import COMPANY
from calculator.sheets.kinds.machine_starters import STARTERS
from calculator.sheets.phrases import plate
from calculator.sheets.steps import Data, Doubt, Group, Input, ProductPicker, Rows, Step
from calculator.sheets.views import machine as views
from calculator.sizing.errors import SheetError
from calculator.sizing.machine.kind import KIND
from calculator.sizing.machine.sheet import MAX_AXES, MachineSheet
from calculator.sizing.paths import Changes
from calculator.sizing.validation import validate_section

_MOST_COLUMNS = 8
_FRAME = _(
    "Give all in the machine's own frame, as in the CAD model: z is up, and every axis stands at its position 0."
)


def _of_the_screw(*items: str | Input) -> list[Input]:
    inputs = (Input(item) if isinstance(item, str) else item for item in items)
    return [replace(each, path=f"screw.{each.path}") for each in inputs]


def _renamed(before: Any, after: Any, data: Data) -> Changes:
    """The steps follow an axis's name, also after it was emptied."""
    steps, names = data.get("steps") or [], [axis.get("name") for axis in data.get("axes") or []]
    moved = {name for step in steps for name in step.get("to_mm") or ()}
    if not after or after in moved or names.count(after) > 1 or len(lost := moved - {*names}) != 1:
        return {}
    return {
        f"steps.{index}.to_mm": {after if name in lost else name: mm for name, mm in step["to_mm"].items()}
        for index, step in enumerate(steps)
        if step.get("to_mm")
    }


_AXIS = Step(
    "axis",
    "",
    intro=_FRAME,
    groups=[
        Group(_("Motion"), [item for item in guide.MOTION.groups[0].items if "cycles_per_min" not in item.path]),  # type: ignore[union-attr]
        Group(
            _("Masses"),
            [Rows("masses", _("Mass %(number)s"), _("Add a mass"))],
            intro=_("Those that this axis moves and no later one does, each at its centre of gravity."),
        ),
        Group(
            _("Place in the machine"),
            [
                Input("name", follow=_renamed),
                Input("travel", help=_("The way it goes from its position 0.")),
                "table_side",
                "centre_mm",
            ],
        ),
        guide.layout_step(_("Rails and blocks")).groups[1],
        Group(_("Drive"), [Input("driven_by", blank=_("by what is filled in below"))]),
        Group(
            _("Ball screw"),
            [
                *_of_the_screw("screw.lead_mm", "screw.max_deviation_um", "mounting.ends", "requirements.preload"),
                *_of_the_screw("requirements.max_speed_rpm", *motor.MOTOR, *motor.TRANSMISSION),
                ProductPicker("screw.nut", kinds.get("screw").designations, _("Left empty, one is recommended.")),
            ],
            folded=True,
        ),
        replace(guide.BELT, intro=""),
        Group(
            _("Where the drive pulls"),
            [*guide.DRIVE.items, *guide.TWIN_DRIVES_AND_FRICTION.items],
            intro=_(
                "From the middle of the blocks: y points to the table, and z is the travel × y, by the right hand."
            ),
            folded=True,
        ),
        cycle.S_CURVE,
        Group(_("Life and safety"), guide.LIFE),
        Group(
            _("Block and working conditions"),
            [
                "requirements.block_kind",
                *guide.CONDITIONS,
                "requirements.preload",
                "requirements.precision",
                *guide.FACTORS.items,
                ProductPicker("block", kinds.get("rail").designations, _("Left empty, one is recommended.")),
            ],
            folded=True,
        ),
    ],
)
_LOADS = Step(
    "loads",
    _("Loads"),
    intro=_FRAME,
    groups=[
        Group(
            _("Forces"),
            [Rows("forces", _("Force %(number)s"), _("Add a force"))],
            intro=_(
                "Outside forces on the last axis's table, without weights. A force that presses down is a negative Fz."
            ),
        ),
        Group(_("Moments"), [Rows("moments", _("Moment %(number)s"), _("Add a moment"))], folded=True),
        Group(_("Notes"), ["notes"], folded=True),
    ],
)


def _diagram(data: Data) -> Figure | None:
    with suppress(SheetError):
        return motion_of(validate_section(MachineSheet, data))
    return None


def _cycle(columns: tuple[str, ...]) -> Step:
    steps = Group(
        cycle.STEPS.title,
        [replace(cycle.step_rows("steps"), keys=columns)],
        intro=_(
            "A step moves the axes together in a straight line, or is a pause. An axis without a position stays. "
            "Speed and acceleration are along that line. The cycle starts where its last move ends."
        ),
        folded=True,
        template="sheets/form/tick_loads.html",
    )
    rate = Group(_("Working cycle"), [Input("cycles_per_min", blank=_("no pause"))])
    intro = _("Without steps, all axes go to their far ends together, and back.")
    return Step("cycle", _("Working cycle"), [rate, steps], intro, diagram=_diagram)


def _doubts(data: Data) -> Iterator[Doubt]:
    for index, axis in enumerate(data.get("axes") or []):
        spacings = (each for key in ("l1_mm", "l2_mm") for each in length_doubts(axis, f"layout.{key}", 10, 10_000))
        places = (
            each
            for row in range(len(axis.get("masses") or []))
            for key in "xyz"
            for each in length_doubts(axis, f"masses.{row}.{key}_mm", 1, 20_000)
        )
        of_screw = (each.under("screw.") for each in motor.motor_doubts(axis.get("screw") or {}))
        found = (*plate.unread(axis), *spacings, *places, *motion_doubts(axis), *motor.motor_doubts(axis), *of_screw)
        yield from (each.under(f"axes.{index}.") for each in found)


def _for_data(data: Data) -> Form:
    """A column for each axis, and for any other name that a step still has, so that nothing is dropped unseen."""
    axes, steps = (
        [row for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []
        for rows in (data.get("axes"), data.get("steps"))
    )
    names = [str(axis.get("name") or "") for axis in [*axes, {}, {}][: min(max(len(axes), 2), MAX_AXES)]]
    moved = sorted({name for step in steps if isinstance(step.get("to_mm"), dict) for name in step["to_mm"]})
    return _form(tuple(names), tuple(dict.fromkeys(filter(None, [*names, *moved])))[:_MOST_COLUMNS])


@lru_cache(maxsize=64)
def _form(names: tuple[str, ...], columns: tuple[str, ...]) -> Form:
    title = partial(format_lazy, "{} {}", _("Axis"))
    axes = [
        _AXIS.under(f"axes.{i}.", slug=f"axis-{i + 1}", title=title(name[:20] or i + 1)) for i, name in enumerate(names)
    ]
    return Form(
        KIND,
        summary=_("Two or three stacked axes, entered once: one verdict, one parts list and each axis's motor."),
        picture="img/machine-gantry.svg",
        steps=(COMPANY, *axes, _cycle(columns), _LOADS),
        example=STARTERS[1].data,
        starters=STARTERS,
        doubts=_doubts,
        blank={"axes": [{"name": "X"}, {"name": "Y"}]},
        extras=[
            Extra("sheets/machine/remove_axis.html", ["machine"], ["axis-3"]),
            Extra("sheets/machine/add_axis.html", ["machine"], ["axis-2"]),
        ],
        actions={"add-axis": views.add_axis, "remove-axis": views.remove_axis},
        for_data=_for_data,
    )


FORM = _form(("X", "Y"), ("X", "Y"))
