"""How an actuator sheet is shown."""

from django.utils.translation import gettext as _

from calculator.reports.figures_and_tables import Table, TableColumn, TableRow
from calculator.reports.guide.actuator import ActuatorHardware
from calculator.reports.guide.hardware import Hardware
from calculator.reports.kinds import Presentation
from calculator.sizing.actuator.kind import KIND
from calculator.sizing.actuator.result import ActuatorResult
from calculator.sizing.facts import life_unit, reached
from calculator.sizing.paths import SheetData
from common.formats import figure


class ActuatorPresentation(Presentation[ActuatorResult]):
    @property
    def noun(self) -> str:
        return _("Block")

    def hardware(self, data: SheetData, result: ActuatorResult | None) -> Hardware:
        return ActuatorHardware(self.scene(data, result), result.shown if result else None)

    def tables(self, result: ActuatorResult) -> list[Table]:
        if not (shown := result.shown):
            return []
        parts = {_("Guide, one block"): shown.guide, _("Ball screw"): shown.screw, _("Bearing"): shown.bearing}
        unit, unit_km = life_unit(result.km_per_hour)
        rows = [
            TableRow(
                [name, reached(part.life_km and part.life_km / unit_km), reached(part.static_safety)]
                + [figure(load_n, 4) for load_n in (part.mean_load_n, part.peak_load_n)],
                marked=part.life_km == shown.life_km,
            )
            for name, part in parts.items()
        ]
        columns = [TableColumn(_("Part"), numeric=False), TableColumn(_("Life"), unit), TableColumn(_("Static safety"))]
        columns += [TableColumn(_("Mean"), "N"), TableColumn(_("Peak"), "N")]
        note = _("The actuator lasts as long as its weakest part.")
        return [Table(_("Guide, screw and bearing"), columns, rows, note), *super().tables(result)]


PRESENTATION = ActuatorPresentation(KIND)
