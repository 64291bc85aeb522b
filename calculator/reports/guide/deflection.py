"""The deflection at the tool point, as a table and in a line."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.stiffness import LIKELY
from calculator.reports.figures_and_tables import Table, TableColumn, TableRow
from calculator.sizing import kinds
from calculator.sizing.facts import life_unit, reached
from calculator.sizing.guide.result import GuideResult, StiffnessOption
from calculator.sizing.guide.sheet import GuideSheet
from calculator.sizing.result import Result
from common.formats import figure

_LEAST_UM = 0.1


def deflection_tables(result: GuideResult) -> list[Table]:
    """Return the table of deflections, or no table without an estimate."""
    if not (options := result.shown.stiffness_options if result.shown else []):
        return []
    unit, unit_km = life_unit(result.km_per_hour)
    columns = [
        TableColumn(_("Block and preload"), numeric=False),
        *(TableColumn(axis, "µm") for axis in "xyz"),
        TableColumn(_("Life"), unit),
        TableColumn(_("Verdict"), numeric=False),
    ]
    rows = [_row(result, option, options[0], unit_km) for option in options]
    return [Table(_("Deflection at the tool point, estimated"), columns, rows, _note(result.sheet, options[0].preload))]


def deflection_lines(result: Result) -> Iterator[str]:
    """Yield a sentence for each component that has an estimate."""
    for _prefix, part in result.components():
        if isinstance(part, GuideResult) and part.shown and (shift := part.shown.deflection_um):
            sizes = " · ".join(f"{axis}\N{NO-BREAK SPACE}{_estimate(size_um)}" for axis, size_um in shift)
            yield _("Deflection at the tool point in µm, blocks only: %(sizes)s") % {"sizes": sizes}


def _row(result: GuideResult, option: StiffnessOption, own: StiffnessOption, unit_km: float) -> TableRow:
    if option is own:
        name = "%(block)s, %(preload)s"
    elif option.designation == own.designation:
        name = _("Next preload class: %(preload)s")
    else:
        name = _("Next size: %(block)s")
    reasons = ", ".join(kinds.code_label(result.kind, code) for code in option.fails)
    shift = option.deflection_um
    cells = [
        name % {"block": option.designation, "preload": option.preload},
        *map(_estimate, (shift.x, shift.y, shift.z)),
        reached(option.life_km and option.life_km / unit_km),
        ": ".join((_("Fails"), reasons)) if reasons else _("Passes"),
    ]
    return TableRow(cells, marked=option is own)


def _estimate(shift_um: float) -> str:
    if shift_um < _LEAST_UM:
        return f"< {figure(_LEAST_UM)}"
    about, low, high = (figure(shift_um * factor, 2) for factor in (1, *LIKELY))
    return f"≈\N{NO-BREAK SPACE}{about} ({low}–{high})"


def _note(sheet: GuideSheet, preload: str) -> str:
    said = [
        _(
            "The largest shift along each axis over the cycle, under all loads and weights, with its likely range in "
            "brackets. Blocks only: your structure and the drive add to it."
        )
    ]
    if preload == "P0":
        said.append(_("Rough in P0, whose clearance of up to 12 µm adds play."))
    if 1 in (sheet.layout.rails, sheet.layout.blocks_per_rail):
        said.append(_("Rough, because each block carries a moment by itself."))
    return " ".join(said)
