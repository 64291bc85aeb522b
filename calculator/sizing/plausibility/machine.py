"""Values of a machine that are legal but unlikely: mostly a part that is not where the designer thinks it is."""

from collections.abc import Iterator

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine.arrays import Floats
from calculator.sizing.drive.sheet import DRIVE_KINDS
from calculator.sizing.machine.placement import PlacedAxis, place_axes
from calculator.sizing.paths import SheetData, number_at, value_at
from calculator.sizing.plausibility.base import UnusualValue, check_length, check_motor, row_paths
from calculator.sizing.plausibility.belt import check_tooth_force
from calculator.sizing.plausibility.guide import (
    HEAVY_KG,
    carries_weight_message,
    check_amount,
    check_layout,
    check_motion,
    check_requirements,
    check_steps,
)
from common.formats import figure

_LONGEST_MM = 20_000
_OFF_CENTRE = 0.1  # of the stroke
_LIMITS = ("drive.motor_peak_torque_nm", "drive.motor_rated_torque_nm", "drive.torque_curve", "drive.holding_torque_nm")
# What a customer asks to have checked, in the section of each drive.
_ASKED = {tuple(DRIVE_KINDS): _LIMITS, ("screw",): ("screw.nut", *(f"screw.{path}" for path in _LIMITS))}


def check_machine(data: SheetData) -> Iterator[UnusualValue]:
    """Yield the unusual values of a machine and its axes."""
    rows = row_paths(data, "forces", "moments")
    for index, axis in enumerate(data.get("axes") or []):
        yield from (each.under(f"axes.{index}.") for each in _check_axis(axis))
        rows += row_paths(data, f"axes.{index}.masses")
    for row in rows:
        yield from check_amount(data, row)
        for key in "xyz":
            yield from check_length(data, f"{row}.{key}_mm", 1, _LONGEST_MM)
    yield from check_steps(data, "", rows)
    axes = place_axes(data, [0.0] * len(data.get("axes") or []))
    for below, axis in zip([None, *axes], axes, strict=False):
        yield from _check_masses(data, axis)
        yield from _check_overhang(below, axis) if below else ()
    yield from _check_forces(data, axes) if axes else ()


def _check_axis(axis: SheetData) -> Iterator[UnusualValue]:
    yield from check_layout(axis)
    for place in range(3):
        yield from check_length(axis, f"centre_mm.{place}", 1, _LONGEST_MM)
    yield from check_motion(axis)
    yield from check_requirements(axis)
    yield from check_motor(axis)
    yield from check_tooth_force(axis)
    yield from (each.under("screw.") for each in check_motor(axis.get("screw") or {}))
    unused = (path for kinds, paths in _ASKED.items() if axis.get("driven_by") not in (None, *kinds) for path in paths)
    for path in unused:
        if value_at(axis, path):
            yield UnusualValue(path, _("This is not checked, because another drive is chosen for this axis."))


def _point(data: SheetData, row: str) -> Floats:
    return np.array([number_at(data, f"{row}.{key}_mm") or 0.0 for key in "xyz"])


def _check_at_the_origin(data: SheetData, row: str, axis: PlacedAxis) -> Iterator[UnusualValue]:
    """On a rail sheet the origin is the middle of the blocks. Here it may be far from them."""
    if axis.blocks_mm.any() and not _point(data, row).any():
        message = _("This is at the machine's origin, %(distance)s mm from the middle of the blocks. Where is it?")
        yield UnusualValue(f"{row}.x_mm", message % {"distance": figure(float(np.linalg.norm(axis.blocks_mm)), 4)})


def _check_masses(data: SheetData, axis: PlacedAxis) -> Iterator[UnusualValue]:
    for row in row_paths(data, f"axes.{axis.index}.masses"):
        kg, out_mm = number_at(data, f"{row}.kg") or 0, (_point(data, row) - axis.blocks_mm) @ axis.frame[1]
        if lost := list(_check_at_the_origin(data, row, axis)):
            yield from lost
        elif kg >= HEAVY_KG and not out_mm:
            message = _("This mass is level with the blocks. How far out is its centre of gravity?")
            yield UnusualValue(f"{row}.{axis.data['table_side'][1]}_mm", message)


def _check_forces(data: SheetData, axes: list[PlacedAxis]) -> Iterator[UnusualValue]:
    lifts = any(axis.frame[0, 2] for axis in axes)
    for row in row_paths(data, "forces"):
        if value_at(data, f"{row}.fixed_to") != "base":  # a cutter's tip is a likely origin
            yield from _check_at_the_origin(data, row, axes[-1])
        is_up = value_at(data, f"{row}.axis") == "z" and (number_at(data, f"{row}.n") or 0) > 0
        if lifts and is_up and not value_at(data, f"{row}.during"):
            yield UnusualValue(f"{row}.n", carries_weight_message())


def _check_overhang(below: PlacedAxis, axis: PlacedAxis) -> Iterator[UnusualValue]:
    """A longer stroke grows at one end only, and the axis below stays as narrow as it was."""
    way, width_mm = float(axis.frame[0] @ below.frame[2]), number_at(below.data, "layout.l2_mm")
    stroke_mm = number_at(axis.data, "motion.stroke_mm")
    is_bridge = value_at(axis.data, "layout.moving") != "rails" and number_at(below.data, "layout.rails") != 1
    if not (way and width_mm and stroke_mm and is_bridge):
        return
    middle_mm = abs(float((axis.blocks_mm - below.blocks_mm) @ below.frame[2]) + way * stroke_mm / 2)
    beyond_mm = middle_mm + (stroke_mm - width_mm) / 2
    if beyond_mm > 0 and middle_mm > _OFF_CENTRE * stroke_mm:
        message = _(
            "This stroke is %(offset)s mm off the middle of the axis below, and ends %(beyond)s mm outside its rails. "
            "If that is not meant, correct that axis's L2, or this one's place and masses."
        )
        words = {"offset": figure(middle_mm, 4), "beyond": figure(beyond_mm, 4)}
        yield UnusualValue(f"axes.{axis.index}.motion.stroke_mm", message % words)
