"""Life against one input, with the life asked for drawn in."""

from math import log

import numpy as np
from django.utils.translation import gettext as _

from calculator.reports.chart import Axis, Level, Mark, Series, line_chart
from calculator.reports.exhibits import Figure
from calculator.sizing.result import Curve
from common.formats import ceiled, exact


def life_figure(curve: Curve) -> Figure:
    title = _("Life against %(symbol)s") % {"symbol": curve.symbol}
    points = sorted(curve.points)
    levels, marks = [], []
    if curve.required_km:
        levels.append(Level(curve.required_km, _("required: %(life)s km") % {"life": ceiled(curve.required_km, 4)}))
    if points[0][0] <= curve.current <= points[-1][0]:
        # On the line as it is drawn, which is straight between points on the logarithmic scale.
        logs = [log(max(life_km, 1e-100)) for _value, life_km in points]
        life_km = float(np.exp(np.interp(curve.current, [value for value, _life in points], logs)))
        marks.append(
            Mark(curve.current, life_km, _("now: %(value)s") % {"value": f"{exact(curve.current)} {curve.unit}"})
        )
    across, up = Axis(f"{curve.symbol} [{curve.unit}]", from_zero=False), Axis(_("Life") + " [km]", log=True)
    svg = line_chart(title, across, up, [Series("", points, emphasis=True)], levels=levels, marks=marks)
    return Figure(curve.field.replace(".", "-"), title, svg)
