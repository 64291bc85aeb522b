"""Values that are valid but unlikely, for the form, the office and every report. The data may be unfinished."""

from collections.abc import Iterator
from dataclasses import replace

from calculator.sizing.paths import SheetData, value_at
from calculator.sizing.plausibility import guide, machine, screw
from calculator.sizing.plausibility.base import UnusualValue
from calculator.sizing.result import Result


def _check_axis(data: SheetData) -> Iterator[UnusualValue]:
    for part, check in (("rail", guide.check_guide), ("screw", screw.check_screw)):
        for found in check(data.get(part) or {}):
            yield found.under(f"{part}.")


# Any other kind is checked as a guide.
_CHECKS = {
    "bushing": guide.check_shaft_guide,
    "spline": guide.check_shaft_guide,
    "rotary_bushing": guide.check_shaft_guide,
    "slide_screw": guide.check_slide_screw,
    "screw": screw.check_screw,
    "axis": _check_axis,
    "machine": machine.check_machine,
}


def unusual_values(data: SheetData, result: Result | None = None) -> list[UnusualValue]:
    """Return the unusual values of a sheet. With its result, also blocks that stand out of the plate."""
    found = list(_CHECKS.get(data["kind"], guide.check_guide)(data))
    if result:
        found += guide.check_plate_overhang(result)
    return [replace(each, axis=_axis_name(data, each.path)) for each in found]


def _axis_name(data: SheetData, path: str) -> str:
    section, _dot, rest = path.partition(".")
    return str(value_at(data, f"axes.{rest.partition('.')[0]}.name") or "") if section == "axes" else ""
