"""The mass of an axis's own rails, blocks and screws, which the axis below carries."""

from collections.abc import Iterator, Sequence
from math import pi

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.engine.motor import STEEL_KG_M3
from calculator.sizing.core.notices import WarningType, assumption
from calculator.sizing.guide.carriages import Carriages
from calculator.sizing.machine.result import MachineAxisResult
from calculator.sizing.machine.sheet import MachineSheet
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Notice
from calculator.sizing.screw.result import ScrewResult
from catalog.models import Block, BlockFigures
from common.formats import figure

OWN_MASSES = WarningType("own_masses", gettext_noop("Own masses left out"))


def of_axis_kg(rail: RailResult, shown: Carriages, screw: ScrewResult | None) -> float | None:
    """Return the mass of an axis's rails, blocks and screws; None unless the catalogue lists the first two."""
    row, layout = shown[0].product if shown else None, rail.sheet.layout
    block_kg = rail_kg_per_m = None
    if isinstance(row, Block):
        block_kg, rail_kg_per_m = row.mass_kg, row.rail.mass_kg_per_m
    elif isinstance(row, BlockFigures):
        block_kg, rail_kg_per_m = row.block_mass_kg, row.rail_mass_kg_per_m
    if not (block_kg and rail_kg_per_m and rail.shown and rail.shown.rail_length_mm):
        return None
    rail_kg = rail_kg_per_m * rail.shown.rail_length_mm / 1000
    return layout.rails * (rail_kg + layout.blocks_per_rail * block_kg) + _screws_kg(rail, screw)


def _screws_kg(rail: RailResult, screw: ScrewResult | None) -> float:
    """Each is a steel cylinder. Of a trapezoidal screw only the free length is known."""
    if rail.shown and rail.shown.trapezoidal and rail.sheet.drive:
        volume_mm3 = pi / 4 * rail.sheet.drive.thread.diameter_mm**2 * rail.shown.trapezoidal.free_length_mm
        return rail.shown.drive.count * STEEL_KG_M3 * volume_mm3 / 1e9
    if not (screw and screw.shown):
        return 0.0
    volume_mm3 = pi / 4 * screw.shown.nominal_diameter_mm**2 * screw.lengths_mm[0]
    return screw.sheet.screw.quantity * STEEL_KG_M3 * volume_mm3 / 1e9


def warnings(sheet: MachineSheet, axes: Sequence[MachineAxisResult]) -> Iterator[Notice]:
    """Yield a warning where masses are left out and the sheet does not ask for that."""
    if sheet.own_masses is None:
        message = _(
            "The rails, blocks and screw of an axis load the axes below it, and are not added. Have them added, or "
            "include them in the masses."
        )
        yield OWN_MASSES(message)
    if sheet.own_masses and (unknown := [axis.name for axis in axes[1:] if axis.own_mass_kg is None]):
        message = _("No mass is listed for the guide of %(axes)s. Add its rails, blocks and screw to the axis below.")
        yield OWN_MASSES(message, axes=", ".join(unknown))


def assumptions(axes: Sequence[MachineAxisResult]) -> Iterator[Notice]:
    """Yield which masses were added."""
    if added := [f"{axis.name}: {figure(axis.own_mass_kg)} kg" for axis in axes if axis.own_mass_kg]:
        message = _(
            "The rails, blocks and screw of an axis are added as one mass on the axis below (%(masses)s). Motors, "
            "plates, belts and racks are not: include them in the masses."
        )
        yield assumption("own_masses", message, masses="; ".join(added))
