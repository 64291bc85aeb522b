"""Critical speed and buckling against the free length, for each end mounting, with the working point."""

from math import sqrt

from django.utils.translation import gettext as _

from calculator.engine.screw_shaft import ENDS
from calculator.reports.chart import Axis, Level, Mark, Series, line_chart, linear_scale
from calculator.reports.figures_and_tables import Figure
from calculator.reports.margins import AMPLE
from calculator.sizing.core.margin import factor_of
from calculator.sizing.core.symbols import Formula
from calculator.sizing.screw import sheet as schema
from calculator.sizing.screw.result import ScrewSelected
from calculator.sizing.screw.rules import PERMITTED_LOAD, PERMITTED_SPEED
from common.formats import figure

_POINTS = 24


def limit_figures(sheet: schema.ScrewSheet, shown: ScrewSelected, length_mm: float) -> list[Figure]:
    """Return the charts of the critical speed and of buckling."""
    across = Axis(_("Free length l [mm]"))
    legend = " · ".join(f"{number}\xa0{schema.ENDS.choices[ends]}" for number, ends in enumerate(ENDS, 1))
    caption = _("The working point must lie below the bold curve. %(legend)s") % {"legend": legend}

    speeds = _curves(sheet, shown, length_mm, PERMITTED_SPEED, shown.top_speed_rpm)
    dn_rpm = shown.dn_limit / shown.nominal_diameter_mm
    in_view = dn_rpm <= max(rpm for each in speeds for _mm, rpm in each.points)
    speed = line_chart(
        _("Critical speed"),
        across,
        Axis("n [rpm]"),
        speeds,
        levels=[Level(dn_rpm, "DN")] if in_view else [],
        marks=[Mark(length_mm, shown.top_speed_rpm, f"{figure(shown.top_speed_rpm, 4)} rpm")],
    )
    load = line_chart(
        _("Buckling"),
        across,
        Axis("F [N]"),
        _curves(sheet, shown, length_mm, PERMITTED_LOAD, shown.peak_load_n),
        marks=[Mark(length_mm, shown.peak_load_n, f"{figure(shown.peak_load_n, 4)} N")],
    )
    near = {check.code for check in shown.checks if factor_of(check) <= AMPLE}
    return [
        Figure("critical-speed", _("Critical speed"), speed, caption, in_pdf="critical_speed" in near),
        Figure("buckling", _("Buckling"), load, caption, in_pdf="buckling" in near),
    ]


def _curves(
    sheet: schema.ScrewSheet, shown: ScrewSelected, length_mm: float, limit: Formula, working: float
) -> list[Series]:
    """The view reaches past the length at which the sheet's own mounting would fail."""
    own = sheet.mounting.ends

    def permitted(ends: str, at_mm: float) -> float:
        factors = {"fkn": ENDS[ends].speed_factor, "fkp": ENDS[ends].buckling_factor}
        return float(limit({"d2": shown.root_diameter_mm, "l": at_mm, **factors}))

    now = permitted(own, length_mm)
    level = max(working, now / 100)
    top = linear_scale([2.2 * level]).ticks[-1]
    end_mm = linear_scale([1.5 * length_mm * max(sqrt(now / level), 1)]).ticks[-1]
    series = []
    for number, ends in enumerate(ENDS, 1):
        # Both limits fall with the square of the length.
        start_mm = length_mm * sqrt(permitted(ends, length_mm) / top)
        if start_mm < end_mm:
            lengths_mm = [start_mm * (end_mm / start_mm) ** (step / _POINTS) for step in range(_POINTS + 1)]
            points = [(mm, permitted(ends, mm)) for mm in lengths_mm]
            series.append(Series(str(number), points, emphasis=ends == own))
    return series
