"""Size each axis's rails under the whole stack, and its screw under what they hand over."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.engine.motion import Cycle
from calculator.engine.stack import REACH
from calculator.sizing.axis import screw_cycle, together
from calculator.sizing.axis.handover import Handover, handover_of
from calculator.sizing.axis.screw import size_screw
from calculator.sizing.core import duty, sizer, verdict
from calculator.sizing.core.notices import WarningType
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.handover import stroke_of
from calculator.sizing.guide.variations import shown_carriage
from calculator.sizing.machine import own_masses
from calculator.sizing.machine.rails import AxisRails, StackedAxis
from calculator.sizing.machine.result import MachineAxisResult, MachineResult
from calculator.sizing.machine.sheet import MachineSheet
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Notice, Result
from calculator.sizing.screw.result import ScrewResult
from calculator.sizing.screw.sheet import OpenScrewSheet

# A screw's method needs some travel. An axis that never moves is taken to be jogged for this share of the time.
JOGGED_PERCENT = 0.01
STEP_LIMITED = WarningType("step_limited", gettext_noop("Step too fast"))


def size(sheet: MachineSheet) -> MachineResult:
    """Return the result of every axis, under one verdict."""
    loaded, taken = duty.fill(sheet, [duty.Default("own_masses", True)] if sheet.duty else [])
    cycles = sheet.cycles()
    axes: list[MachineAxisResult] = []
    # From the tool down, as each axis carries the parts that were chosen for those above it.
    for index in reversed(range(len(sheet.axes))):
        axes.insert(0, _axis(loaded, index, cycles))
        loaded = loaded.carrying(index, axes[0].own_mass_kg)
    named = [(axis.name, part) for axis in axes for part in (axis.rail, axis.screw) if part]
    return MachineResult.of(
        [part for _name, part in named],
        verdict=" ".join(_verdict(named, notes=verdict.notes(sheet))),
        warnings=[*_slowed(sheet), *_warnings(named), *own_masses.warnings(loaded, axes)],
        assumptions=[*(each for _name, part in named for each in part.assumptions), *own_masses.assumptions(axes)],
        filled=list(duty.described(sheet, taken)),
        sheet=sheet,
        axes=axes,
    )


def _axis(sheet: MachineSheet, index: int, cycles: list[Cycle]) -> MachineAxisResult:
    axis, stacked = sheet.axes[index], StackedAxis(sheet, index, cycles)
    try:
        rails = AxisRails(stacked, stacked.sheet(np.zeros(len(sheet.axes))))
        rail = sizer.size(rails)
        assert isinstance(rail, RailResult)
        screw = _screw(sheet.for_part(axis.own_screw), rails, rail, cycles[index]) if axis.own_screw else None
    except SheetError as error:
        raise error.under(f"axes.{index}.").naming(lambda _path: axis.name) from None
    block, drive = shown_carriage(rails, rail), screw or rail
    pose_mm = stacked.worst_pose_mm(rails.loading, block)
    return MachineAxisResult(
        name=axis.name,
        rail=rail.model_copy(update={"sheet": stacked.sheet(pose_mm)}),
        screw=screw and together.with_facts(screw, rail),
        own_mass_kg=own_masses.of_axis_kg(rail, block, screw) if index and sheet.own_masses else None,
        riser_mm=together.riser_mm(rail, screw),
        deflection_um=together.deflection_um(rail, screw),
        motor=drive.shown.motor if drive.shown and drive.driven else None,
        pose_mm=pose_mm.tolist(),
        peak_from="reach" if rail.shown and rail.shown.peak_phase.startswith(REACH) else "cycle",
    )


def _handover(rail: Result) -> Handover:
    assert isinstance(rail, RailResult)
    if rail.shown is None:
        message = _("The screw's loads need a block, for its friction. Allow any kind of block, or name one.")
        raise SheetError(FieldError("requirements.block_kind", message))
    return handover_of(rail, rail.shown.drive, working=rail.shown.drive)


def _screw(own: OpenScrewSheet, rails: AxisRails, rail: RailResult, cycle: Cycle) -> ScrewResult:
    handover = _handover(rail)
    stroke = stroke_of(rails.typed, lambda moved: _handover(sizer.size(rails.with_sheet(moved))).step_loads())
    jog_m_min, steps = screw_cycle.tidy(60 * cycle.fastest_m_s), handover.steps
    if not cycle.distance_mm:
        steps = [
            screw_cycle.StepData(**{**step, "q_percent": step["q_percent"] * (1 - JOGGED_PERCENT / 100)})
            for step in steps
        ]
        steps[-1] |= {"speed_m_min": jog_m_min / 2, "q_percent": JOGGED_PERCENT}
    handover = replace(handover, steps=steps, top_speed_m_min=jog_m_min)
    return size_screw(
        _no_lighter(own, handover),
        handover,
        None if own.cycle else stroke,
        blame="driven_by",
        rails_at="",
        shows_motor=True,
    )


def _no_lighter(own: OpenScrewSheet, handover: Handover) -> OpenScrewSheet:
    """A screw section that was copied from another sheet may ask for more than the machine does, but not for less."""
    names = ("top_speed_m_min", "moving_mass_kg", "holding_load_n")
    given = {name: value for name in names if (value := getattr(own.drive, name)) is not None}
    raised = {name: max(value, getattr(handover, name) or 0) for name, value in given.items()}
    return own.model_copy(update={"drive": own.drive.model_copy(update=raised)}) if raised else own


def _slowed(sheet: MachineSheet) -> Iterator[Notice]:
    """Such a figure is mostly in the wrong unit, and then a slow feed is sized as a rapid."""
    if too_fast := list(sheet.steps_too_fast()):
        message = _(
            "These steps ask for more speed or acceleration than their axes have, and are sized at the axes' limits: "
            "%(numbers)s. Check the units, or raise the limits."
        )
        yield STEP_LIMITED(message, numbers=", ".join(f"{number} ({axis})" for number, axis in too_fast))


def _verdict(named: Sequence[tuple[str, Result]], *, notes: list[str]) -> Iterator[str]:
    """A part has its own sentence where it fails, or where its pass leaves something unchecked."""
    if failing := [(name, part) for name, part in named if not part.passes]:
        yield from (f"{name}: {part.verdict}" for name, part in failing)
        return
    products: dict[str, list[str]] = {}
    unchecked: dict[str, list[str]] = {}
    for name, part in named:
        assert part.selected
        products.setdefault(name, []).append(part.selected.designation)
        for what in verdict.unchecked(part.selected):
            unchecked.setdefault(what, []).append(name)
    listed = "; ".join(f"{name}: {' + '.join(designations)}" for name, designations in products.items())
    yield _("Every axis passes. %(products)s.") % {"products": listed}
    if clamped := [name for name, part in named if part.selected and part.selected.needs_shoulders]:
        message = _("This holds if rails and blocks are clamped against shoulders: %(axes)s.")
        yield message % {"axes": ", ".join(clamped)}
    left_out = notes + [f"{what} ({', '.join(dict.fromkeys(names))})" for what, names in unchecked.items()]
    if left_out:
        yield verdict.not_checked(left_out)


def _warnings(named: Sequence[tuple[str, Result]]) -> Iterator[Notice]:
    """Each once, with the axes that it is about."""
    axes: dict[Notice, dict[str, None]] = {}
    for name, part in named:
        for warning in part.warnings:
            axes.setdefault(warning, {})[name] = None
    return (
        Notice(code=warning.code, message=f"{', '.join(names)}: {warning.message}") for warning, names in axes.items()
    )
