"""The steps that ball splines and rotary bushings share. The motion comes before the loads: it places a shaft's end."""

from dataclasses import replace

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.sheets.kinds import directions, guide
from calculator.sheets.steps import Data, Field, FormStep, Group, Item, Rows
from calculator.sizing.kinds import Kind
from calculator.sizing.one_shaft.sheet import end_mm
from calculator.sizing.paths import number_at, value_at
from common.formats import figure


def _l1_mm(data: Data) -> float | None:
    is_one = number_at(data, "layout.blocks_per_rail") == 1 or value_at(data, "layout.paired") is True
    return 0 if is_one else number_at(data, "layout.l1_mm")


def _end_words(data: Data) -> str:
    l1_mm, span_mm, stroke_mm = _l1_mm(data), number_at(data, "shaft.span_mm"), number_at(data, "motion.stroke_mm")
    if value_at(data, "shaft.support") != "overhung" or l1_mm is None or not (span_mm and stroke_mm):
        return ""
    x_mm = figure(end_mm(l1_mm=l1_mm, span_mm=span_mm, stroke_mm=stroke_mm), 5)
    return gettext("At mid-stroke the shaft's end is at x = %(x)s mm.") % {"x": x_mm}


def _reworded(item: Item) -> Item:
    """Return a list whose rows say what a moment does to the shaft, and where the shaft's end is."""
    if not (isinstance(item, Rows) and (words := item.words)):
        return item

    def with_the_end(row: Data, data: Data) -> str:
        return " ".join(filter(None, (_end_words(data), words(row, data))))

    return replace(item, words=_moment_words if item.path == "moments" else with_the_end)


def _moment_words(row: Data, data: Data) -> str:
    if row.get("axis") == "x" and number_at(row, "nm"):
        return gettext("A torque: it twists the shaft.")
    return directions.moment_words(row, data)


SHAFT = Group(
    _("Shaft"),
    [
        Field(
            "shaft.support",
            pictures={
                "overhung": "img/shaft-overhung.svg",
                "ends": "img/shaft-ends.svg",
                "clamped_ends": "img/shaft-clamped-ends.svg",
            },
        ),
        Field(
            "shaft.span_mm",
            help=_(
                "Between the supports. Overhung: from the middle of the front one or the pair to the end, fully out."
            ),
            words=_end_words,
        ),
        Field("shaft.max_deflection_mm", blank=_("not checked")),
    ],
)
ROTATION = Group(
    _("Rotation"),
    [Field("motion.rotation_rpm", help=_("Steady, for the whole cycle. Enter the torque as a moment about x."))],
)
LOADS = replace(
    guide.LOADS,
    intro=_(
        "Measure from the shaft's axis, midway along L1 or in the middle of one or a pair: x along the shaft, y from "
        "the base, z across. Torque is a moment about x. The “table” is all that moves: on an overhung shaft, give "
        "each x at mid-stroke, and add the shaft as a mass."
    ),
    groups=[replace(group, items=[*map(_reworded, group.items)]) for group in guide.LOADS.groups],
)


def steps(kind: Kind, title: StrOrPromise, *choices: Field) -> list[FormStep]:
    """Return the steps. `title` names the nuts, and `choices` are the kind's own requirements."""
    nuts: list[Item] = [
        "layout.blocks_per_rail",
        Field(
            "layout.l1_mm",
            help=_(
                "Centre to centre. Needed for two that stand apart. If they touch, choose yes under “The two touch”."
            ),
        ),
        "layout.paired",
    ]
    friction = replace(guide.TWIN_DRIVES_AND_FRICTION, title=_("Friction"))
    layout = replace(guide.layout_step(), groups=[guide.MOUNTING, SHAFT, Group(title, nuts), guide.DRIVE, friction])
    motion = replace(guide.MOTION, groups=[guide.MOTION.groups[0], ROTATION, *guide.MOTION.groups[1:]])
    found = guide.steps(kind, layout, LOADS, motion, guide.requirements_step(kind, choices=choices))
    loads, moves = (next(i for i, step in enumerate(found) if step.slug == slug) for slug in ("loads", "motion"))
    if loads < moves:
        found.insert(moves, found.pop(loads))
    return found
