"""The table of moves and pauses, for any sheet that has one."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide.motion import motion_figure
from calculator.sheets.steps import Data, Group, Input, Rows
from calculator.sizing.errors import SheetError
from calculator.sizing.guide.motion import Motion
from calculator.sizing.paths import Changes, value_at
from calculator.sizing.validation import validate_section

CUT = pgettext_lazy("step of a cycle", "cut")
RAPID = pgettext_lazy("step of a cycle", "rapid")
LOAD = pgettext_lazy("step of a cycle", "load")


def step_rows(path: str) -> Rows:
    return Rows(path, _("Step %(number)s"), _("Add a step"), _loads_in, least=2, follow=_renamed)


def diagram(data: Data) -> Figure | None:
    given = data.get("motion") or {}
    with suppress(SheetError):
        motion = validate_section(Motion, {key: value for key, value in given.items() if key in Motion.model_fields})
        return motion_figure({"": (motion.cycle(), motion.stroke_mm)}, cycles_per_min=motion.cycles_per_min)
    return None


def _loads(data: Data, prefix: str = "") -> Iterator[tuple[str, str, Data]]:
    """Each load's path, its name, and its row."""
    titles = {
        "masses": gettext("Mass %(number)s"),
        "forces": gettext("Force %(number)s"),
        "moments": gettext("Moment %(number)s"),
    }
    for key, title in titles.items():
        for index, row in enumerate(data.get(key) or []):
            yield f"{prefix}{key}.{index}", row.get("name") or title % {"number": index + 1}, row
    parts = {"rail.": data.get("rail")} | {f"axes.{index}.": axis for index, axis in enumerate(data.get("axes") or [])}
    for inner, part in parts.items():
        yield from _loads(part, inner) if part else ()


def _loads_in(step: Data, data: Data) -> str:
    """So that a step that is renamed or removed shows what it has lost."""
    ticked = [(name, row["during"]) for _path, name, row in _loads(data) if row.get("during")]
    if acting := [name for name, during in ticked if step.get("name") in during]:
        return gettext("Ticked for this step: %(loads)s.") % {"loads": ", ".join(acting)}
    return gettext("Only the loads that act in every step.") if ticked else ""


def _renamed(before: Any, after: Any, data: Data) -> Changes:
    """Loads follow a step that has changed its name, unless that would put them into another step too."""
    before, after, changes = before or [], after or [], dict[str, Any]()
    if len(before) != len(after):
        return changes
    renamed = [(was, step) for was, step in zip(before, after, strict=True) if was.get("name") != step.get("name")]
    for was, step in renamed:
        old, new = was.get("name"), step.get("name")
        stays = any(each.get("name") == old for each in after)
        # Where a namesake keeps the tick, no error would tell that this step has lost its load.
        is_same_step = was | {"name": new} == step or (stays and len(renamed) == 1)
        if not (new and is_same_step) or any(each.get("name") == new for each in before):
            continue
        for path in (f"{path}.during" for path, _name, _row in _loads(data)):
            if old in (during := changes.get(path) or value_at(data, path) or []):
                changes[path] = [*(name for name in during if stays or name != old), new]
    return changes


S_CURVE = Group(
    _("S-curve"),
    [
        Input(
            "motion.s_curve_percent",
            blank=_("none"),
            help=_("The share of each ramp in which the acceleration changes. At 100 % its peak is twice the mean."),
        )
    ],
    folded=True,
)
STEPS = Group(
    _("Describe the cycle step by step"),
    [step_rows("motion.steps")],
    intro=_(
        "Each step moves to a position from 0 to the stroke, or is a pause. The figures above are the axis's limits: "
        "give a speed or an acceleration only where a move has less. The cycle starts where its last move ends."
    ),
    folded=True,
    template="sheets/form/tick_loads.html",
)
