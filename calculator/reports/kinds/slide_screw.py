"""How a slide screw sheet is shown."""

from itertools import accumulate, pairwise

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from calculator.reports.chart import Axis, Level, Series, line_chart
from calculator.reports.figures_and_tables import Figure, Table, TableColumn, TableRow
from calculator.reports.kinds import Presentation
from calculator.reports.screw.slide_screw import slide_screw_figure
from calculator.sizing.paths import SheetData
from calculator.sizing.slide_screw.kind import KIND
from calculator.sizing.slide_screw.result import SlideScrewResult
from common.formats import ceiled, figure


class SlideScrewPresentation(Presentation[SlideScrewResult]):
    heading = gettext_lazy("Thrust")

    def live_figures(self, data: SheetData, result: SlideScrewResult | None) -> list[Figure]:
        return [slide_screw_figure(data, result)]

    def charts(self, result: SlideScrewResult) -> list[Figure]:
        phases, title = [phase for phase in result.phases if phase.time_s], _("Thrust through the cycle")
        spans = pairwise(accumulate((phase.time_s for phase in phases), initial=0.0))
        points = [(time_s, phase.thrust_n) for phase, span in zip(phases, spans, strict=True) for time_s in span]
        product = result.shown and result.shown.product
        levels = [Level(product.row["max_thrust_n"], _("Maximum thrust"))] if product else []
        svg = line_chart(title, Axis(_("Time [s]")), Axis("F [N]"), [Series("", points, emphasis=True)], levels=levels)
        return [Figure("thrust", title, svg, _("Each phase's peak, whichever way it acts."))]

    def tables(self, result: SlideScrewResult) -> list[Table]:
        peak_n = max(phase.thrust_n for phase in result.phases)
        rows = [
            TableRow(
                [
                    each.label,
                    *(figure(value, 4) for value in (each.distance_mm, each.time_s, each.friction_n)),
                    ceiled(each.thrust_n, 4),
                ],
                marked=each.thrust_n == peak_n,
            )
            for each in result.phases
            if each.time_s
        ]
        columns = [
            TableColumn(_("Phase"), numeric=False),
            TableColumn(_("Distance"), "mm"),
            TableColumn(_("Time"), "s"),
        ]
        return [
            Table(
                _("Motion and thrust"), [*columns, TableColumn(_("Friction"), "N"), TableColumn(_("Thrust"), "N")], rows
            )
        ]


PRESENTATION = SlideScrewPresentation(KIND)
