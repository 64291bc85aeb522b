"""Position, speed and acceleration over the time of a cycle."""

from collections.abc import Mapping, Sequence

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine.arrays import Floats
from calculator.engine.motion import Cycle, Phase
from calculator.reports.chart import linear_scale
from calculator.reports.figures_and_tables import Figure
from common.drawing.canvas import Canvas, text_width
from common.formats import figure
from common.svg import ACCENT, INK, MUTED, RULE

_WIDTH, _LEFT, _TOP, _PANEL, _GAP = 420, 44, 20, 46, 24
_LOOKS = ({"stroke": ACCENT}, {"stroke": INK, "stroke_dasharray": "6 3"}, {"stroke": MUTED, "stroke_dasharray": "2 2"})


def motion_figure(axes: Mapping[str, tuple[Cycle, float]], *, cycles_per_min: float | None = None) -> Figure:
    """Return the chart of the axes, each with its cycle and stroke in mm. A rate adds a pause if there is none."""
    curves = {name: _motion_curves(own.named, stroke_mm) for name, (own, stroke_mm) in axes.items()}
    cycle_s = max(60 / (cycles_per_min or np.inf), *(float(curve[0, -1]) for curve in curves.values()))
    canvas, right, foot = Canvas(_WIDTH, _TOP + 3 * (_PANEL + _GAP) + 6), _WIDTH - 18, _TOP + 3 * _PANEL + 2 * _GAP
    times = [tick for tick in linear_scale([cycle_s], steps=8).ticks if tick <= cycle_s * (1 + 1e-9)]
    xs = [_LEFT + (right - _LEFT) * tick / cycle_s for tick in times]
    for x, tick in zip(xs, times, strict=True):
        canvas.text(complex(x, foot + 10), figure(tick), colour=MUTED)
    canvas.text(complex((_LEFT + right) / 2, foot + 23), _("Time [s]"), colour=MUTED)
    for row, label in enumerate((_("Position [mm]"), _("Speed") + " [m/s]", _("Acceleration") + " [m/s²]"), 1):
        values = [float(end(curve[row])) for curve in curves.values() for end in (np.min, np.max)]
        low, high, base = min(0, *values), max(0, *values), _TOP + row * (_PANEL + _GAP) - _GAP
        per_unit = _PANEL / (high - low or 1)
        canvas.text(complex(_LEFT + text_width(label) / 2, base - _PANEL - 10), label, colour=MUTED)
        grid = [[complex(x, base), complex(x, base - _PANEL)] for x in xs]
        for level in dict.fromkeys((high, low, 0)):
            y, text = base - per_unit * (level - low), figure(round(level, 9), 4 if row == 1 else 3)
            grid.append([complex(_LEFT, y), complex(right, y)])
            if canvas.is_free(at := complex(max(_LEFT - 4 - text_width(text) / 2, text_width(text) / 2), y), 8, 10):
                canvas.text(at, text, colour=MUTED)
        canvas.lines(grid, faint=True, stroke=RULE, stroke_width=0.6)
        for curve, looks in zip(curves.values(), _LOOKS, strict=False):
            points = _LEFT + (right - _LEFT) * curve[0] / cycle_s + 1j * (base - per_unit * (curve[row] - low))
            points = points[np.append(True, np.diff(points.round()) != 0)]  # a long cycle has many on one spot
            canvas.line(*points.tolist(), complex(right, points[-1].imag), faint=True, stroke_width=1.5, **looks)
    edge = float(right)
    for name, looks in reversed(list(zip(filter(None, curves), _LOOKS, strict=False))):
        width = text_width(name, bold=True)
        canvas.text(complex(edge - width / 2, _TOP - 10), name, colour=looks["stroke"], bold=True)
        canvas.line(
            complex(edge - width - 26, _TOP - 10),
            complex(edge - width - 4, _TOP - 10),
            faint=True,
            stroke_width=1.5,
            **looks,
        )
        edge -= width + 38
    title = _("One cycle takes %(time)s s") % {"time": figure(cycle_s, 4)}
    return Figure("motion", title, canvas.svg(_("Position, speed and acceleration over time") + ". " + title))


def _motion_curves(phases: Sequence[Phase], stroke_mm: float) -> Floats:
    """Rows: time, position, speed and acceleration."""
    lasting, parts, start_s = [phase for phase in phases if phase.time_s], [], 0.0
    ticks = 13 if len(lasting) < 60 else 3
    for phase in lasting:
        part = np.linspace(0, 1, ticks if phase.acceleration_m_s2 else 2)
        shape = np.ones_like(part) * bool(phase.acceleration_m_s2)
        # The peak over the mean tells how much of the ramp is an S-curve.
        if shape[0] and (edge := 1 - phase.top_speed_m_s / phase.time_s / abs(phase.acceleration_m_s2)) > 1e-6:
            part = np.unique([*part, edge, 1 - edge])
            shape = np.minimum(1, np.minimum(part, 1 - part) / edge)
        speed = phase.direction * phase.top_speed_m_s * (phase.stage != "accel")
        speeds = speed + _integral(shape * phase.acceleration_m_s2, part * phase.time_s)
        gone = _integral(speeds, part)
        at_mm = phase.start_mm + stroke_mm / 2 + phase.direction * phase.distance_mm * gone / (gone[-1] or 1)
        parts.append((start_s + part * phase.time_s, at_mm, speeds, shape * phase.acceleration_m_s2))
        start_s += phase.time_s
    first, last = (parts[end][1][end] for end in (0, -1))
    return np.hstack([np.array([[0], [first], [0], [0]]), *parts, np.array([[start_s], [last], [0], [0]])])


def _integral(values: Floats, along: Floats) -> Floats:
    return np.append(0, np.cumsum((values[1:] + values[:-1]) / 2 * np.diff(along)))
