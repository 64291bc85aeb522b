"""Life against one input, with the life asked for drawn in."""

from math import log

import numpy as np
from django.utils.translation import gettext as _

from calculator.reports.chart import Axis, Level, Mark, Series, line_chart
from calculator.reports.figures_and_tables import Figure
from calculator.sizing.facts import life_unit
from calculator.sizing.result import Curve
from common.formats import ceiled, exact


def life_figure(curve: Curve) -> Figure:
    """Return the chart of a life curve, with the present value and the required life."""
    title = _("Life against %(symbol)s") % {"symbol": curve.symbol}
    unit, unit_km = life_unit(curve.km_per_hour)
    points = sorted((value, life_km / unit_km) for value, life_km in curve.points)
    levels, marks = [], []
    if curve.required_km:
        required = curve.required_km / unit_km
        levels.append(Level(required, _("required: %(life)s") % {"life": f"{ceiled(required, 4)} {unit}"}))
    if points[0][0] <= curve.current <= points[-1][0]:
        # On the line as it is drawn, which is straight between points on the logarithmic scale.
        logs = [log(max(life, 1e-100)) for _value, life in points]
        life = float(np.exp(np.interp(curve.current, [value for value, _life in points], logs)))
        marks.append(Mark(curve.current, life, _("now: %(value)s") % {"value": f"{exact(curve.current)} {curve.unit}"}))
    across, up = Axis(f"{curve.symbol} [{curve.unit}]", from_zero=False), Axis(_("Life") + f" [{unit}]", log=True)
    svg = line_chart(title, across, up, [Series("", points, emphasis=True)], levels=levels, marks=marks)
    return Figure(curve.field.replace(".", "-"), title, svg)
