"""How a machine sheet is shown."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.reports import machine_view
from calculator.reports.figures_and_tables import Figure, Table, TableColumn, TableRow
from calculator.reports.guide.motion import motion_figure
from calculator.reports.kinds import AssemblyPresentation
from calculator.sizing.machine.kind import KIND
from calculator.sizing.machine.placement import place_axes
from calculator.sizing.machine.result import MachineAxisResult, MachineResult
from calculator.sizing.machine.sheet import MachineSheet
from calculator.sizing.paths import SheetData
from common.formats import ceiled, figure


class MachinePresentation(AssemblyPresentation[MachineResult]):
    heading = gettext_lazy("The whole machine")
    draws_all_axes = True

    def live_figures(self, data: SheetData, result: MachineResult | None) -> list[Figure]:
        """Return the whole machine once for each axis, in the pose that loads that axis most."""
        figures = []
        for index, axis in enumerate(place_axes(data, None)):
            own, name = result.axes[index] if result else None, str(axis.data.get("name") or index + 1)
            title = (_("The pose that loads %(axis)s most") if own else _("%(axis)s at mid-stroke")) % {"axis": name}
            svg = machine_view.draw_machine(data, place_axes(data, own.pose_mm if own else None), index, title)
            figures.append(Figure(f"axes-{index}-pose", title, svg, _when(own) if own else ""))
        return figures

    def picture(self, result: MachineResult) -> Figure:
        data, title, products = result.sheet.data(), _("As built"), []
        for axis in result.axes:
            block, screw = axis.rail.shown, axis.screw and axis.screw.shown
            products.append((block.designation if block else "–", screw.designation if screw else ""))
        svg = machine_view.draw_machine(data, place_axes(data, None), None, title, products)
        return Figure("picture", title, svg, _("The parts are simplified."))

    def drawings(self, result: MachineResult) -> list[Figure]:
        return self.live_figures(result.sheet.data(), result)

    def charts(self, result: MachineResult) -> list[Figure]:
        return [motion_of(result.sheet)]

    def tables(self, result: MachineResult) -> list[Table]:
        columns = [
            TableColumn(_("Axis"), numeric=False),
            TableColumn(_("Peak load"), "N"),
            TableColumn(_("When"), numeric=False),
        ]
        columns += [*(TableColumn(axis.name, "mm") for axis in result.axes), TableColumn(_("Peak drive force"), "N")]
        rows = [
            TableRow(
                [axis.name, ceiled(shown.peak_load_n), _when(axis), *(figure(mm, 4) for mm in axis.pose_mm), drive]
            )
            for axis in result.axes
            if (shown := axis.rail.shown) and (drive := ceiled(shown.drive.peak_force_n))
        ]
        return [Table(_("The peak on each axis's blocks, and its pose"), columns, rows)]


def motion_of(sheet: MachineSheet) -> Figure:
    """Return the chart of every axis's motion."""
    cycles = zip(sheet.axes, sheet.cycles(), strict=True)
    return motion_figure({axis.name: (cycle, axis.motion.stroke_mm) for axis, cycle in cycles})


def _when(axis: MachineAxisResult) -> str:
    peak = axis.rail.shown and axis.rail.shown.peak_phase
    return next((phase.label for phase in axis.rail.phases if phase.name == peak), "")


PRESENTATION = MachinePresentation(KIND)
