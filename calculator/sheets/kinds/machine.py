"""The form of a machine: a step for each axis, then the cycle and the loads on the last table."""

from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain, starmap

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from calculator.reports.figures_and_tables import Figure
from calculator.reports.kinds.machine import motion_of
from calculator.sheets import axis_names
from calculator.sheets.drive_choice import PULLEY, SCREW
from calculator.sheets.kinds import Form, PageExtra, cycle, directions, drive, duty, guide, motor, screw
from calculator.sheets.kinds.header import COMPANY
from calculator.sheets.kinds.machine_starters import STARTERS
from calculator.sheets.steps import Data, Field, FormStep, Group, ProductPicker, Rows
from calculator.sheets.views import machine as views
from calculator.sizing import kinds
from calculator.sizing.drive.sheet import DRIVE_KINDS
from calculator.sizing.errors import SheetError
from calculator.sizing.machine.kind import KIND
from calculator.sizing.machine.sheet import LONGEST_NAME, MachineSheet
from calculator.sizing.validation import validate_section

_MOST_COLUMNS = 8
_FRAME = _(
    "Give all in the machine's own frame, as in the CAD model: z is up, and every axis stands at its position 0."
)


def _of_the_screw(*items: str | Field) -> list[Field]:
    inputs = (Field(item) if isinstance(item, str) else item for item in items)
    return [replace(each, path=f"screw.{each.path}") for each in inputs]


_AXIS = FormStep(
    "axis",
    _("Axis"),
    intro=_FRAME,
    groups=[
        Group(_("Motion"), guide.MOTION_LIMITS),
        Group(
            _("Masses"),
            [Rows("masses", _("Mass %(number)s"), _("Add a mass"), directions.counterweight_words)],
            intro=_("Those that this axis moves and no later one does, each at its centre of gravity."),
        ),
        Group(
            _("Place in the machine"),
            [
                "name",
                Field("travel", help=_("The way it goes from its position 0.")),
                "table_side",
                "centre_mm",
            ],
        ),
        guide.layout_step(_("Rails and blocks")).groups[1],
        cycle.S_CURVE,
        Group(_("Life and safety"), guide.LIFE),
        Group(
            _("Block and working conditions"),
            [
                "requirements.block_kind",
                *guide.CONDITIONS,
                *guide.CLASSES,
                *guide.FACTORS.items,
                ProductPicker("block", kinds.get("rail").designations, _("Left empty, one is recommended.")),
            ],
            folded=True,
        ),
        guide.ROOM,
        replace(guide.ACCURACY, title=_("Accuracy and rigidity"), items=[*guide.ACCURACY.items, guide.MAX_DEFLECTION]),
        duty.STOPS,
        guide.FIXING,
        guide.PUSHING,
    ],
)
_DRIVE = drive.step(
    [SCREW, *DRIVE_KINDS],
    "driven_by",
    more=[
        Group(
            _("Ball screw details"),
            [
                *_of_the_screw("screw.lead_mm", guide.by_duty("screw.max_deviation_um", "screw_deviation_um")),
                *_of_the_screw("mounting.ends", guide.by_duty("requirements.preload", "screw_preload")),
                *_of_the_screw(*screw.SEALS_AND_SIZES),
                ProductPicker("screw.nut", kinds.get("screw").designations, _("Left empty, one is recommended.")),
            ],
            folded=True,
            applies=drive.has(SCREW),
        ),
        Group(
            guide.DRIVE.title,
            [*guide.DRIVE.items, *guide.TWIN_DRIVES_AND_FRICTION.items],
            intro=_(
                "From the middle of the blocks: y points to the table, and z is the travel × y, by the right hand."
            ),
        ),
    ],
)
_MOTOR = motor.step(
    [*drive.MOTOR.groups, *motor.groups("requirements.max_speed_rpm", prefix="screw.", has_motor=drive.has(SCREW))],
    drive.has(SCREW, PULLEY, *DRIVE_KINDS),
)
_LOADS = FormStep(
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
        Group(
            _("Tool point and own masses"),
            [
                *(f"tool_point.{axis}_mm" for axis in "xyz"),
                Field("own_masses", _("Motors and plates are yours to enter."), filled_by="duty"),
            ],
            intro=_("With a tool point, each axis gets an estimate of its deflection."),
            folded=True,
        ),
        Group(_("Notes"), ["notes"], folded=True),
    ],
)


def _diagram(data: Data) -> Figure | None:
    with suppress(SheetError):
        return motion_of(validate_section(MachineSheet, data))
    return None


def _cycle(columns: tuple[str, ...]) -> FormStep:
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
    rate = Group(_("Working cycle"), [Field("cycles_per_min", blank=_("no pause"))])
    intro = _("Without steps, all axes go to their far ends together, and back.")
    return FormStep("cycle", _("Working cycle"), [rate, steps], intro, diagram=_diagram)


def _for_data(data: Data) -> Form:
    return _form(tuple(axis_names.names_of(data)), tuple(axis_names.columns(data)[:_MOST_COLUMNS]))


def _steps_of_axis(index: int, name: str) -> list[FormStep]:
    own_name = Field("name", on_change=partial(axis_names.positions_after_renaming, index))
    groups = []
    for group in _AXIS.groups:
        groups.append(replace(group, items=[own_name if item == "name" else item for item in group.items]))
    steps = []
    for step in (replace(_AXIS, groups=groups), _DRIVE, _MOTOR):
        title = format_lazy("{} {}", step.title, name[:LONGEST_NAME] or index + 1)
        steps.append(replace(step.under(f"axes.{index}."), slug=f"{step.slug}-{index + 1}", title=title))
    return steps if index else [duty.asked_first(steps[0], may_be_by_hand=True), *steps[1:]]


@lru_cache(maxsize=64)
def _form(names: tuple[str, ...], columns: tuple[str, ...]) -> Form:
    return Form(
        KIND,
        summary=_("Two or three stacked axes, entered once: one verdict, one parts list and each axis's motor."),
        picture="img/machine-gantry.svg",
        steps=(COMPANY, *chain(*starmap(_steps_of_axis, enumerate(names))), _cycle(columns), _LOADS),
        example=STARTERS[1].data,
        starters=STARTERS,
        blank={"axes": [{"name": "X"}, {"name": "Y"}]},
        extras=[
            PageExtra("sheets/machine/remove_axis.html", ["machine"], ["axis-3"]),
            PageExtra("sheets/machine/add_axis.html", ["machine"], ["axis-2"]),
        ],
        actions={"add-axis": views.add_axis, "remove-axis": views.remove_axis},
        for_data=_for_data,
    )


FORM = _form(("X", "Y"), ("X", "Y"))
