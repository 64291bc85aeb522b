"""Line charts. Series differ by dash and carry their own labels, so colour is never needed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import cycle, pairwise
from math import ceil, floor, log10

from django.utils.safestring import SafeString

from common.drawing.canvas import HEIGHT, LINE_HEIGHT, WIDTH, Canvas, Point, text_width
from common.formats import SUPERSCRIPT, figure
from common.svg import ACCENT, FAIL, INK, MUTED, RULE

_DASHES = (None, "6 3", "2 2", "8 3 2 3", "12 3", "4 2 1 2 1 2")
_MOST_DECADES = 8


@dataclass(frozen=True)
class Axis:
    label: str  # with its unit
    log: bool = False
    from_zero: bool = True  # of a linear axis
    bands: Sequence[tuple[float, float, str]] = ()  # from, to and name, in place of numbers along x


@dataclass(frozen=True)
class Series:
    label: str
    points: Sequence[tuple[float, float]]
    emphasis: bool = False
    is_step: bool = False  # of a cycle: a solid line without a label, with a dot at its end


@dataclass(frozen=True)
class Level:
    """A limit or a requirement, drawn across the chart."""

    value: float
    label: str


@dataclass(frozen=True)
class Mark:
    """A working point."""

    x: float
    y: float
    label: str


@dataclass(frozen=True)
class Scale:
    ticks: list[float]  # the first and the last are its ends
    log: bool = False

    def share(self, value: float) -> float:
        """Return a value's place on the scale, from 0 to 1. A value beyond an end lies on that end."""
        low, high = self.ticks[0], self.ticks[-1]
        value = min(max(value, low), high)
        return log10(value / low) / log10(high / low) if self.log else (value - low) / (high - low)

    def text(self, tick: float) -> str:
        """Return the label of a tick."""
        if self.log and self.ticks[-1] > 1e6 and self.ticks[1] > 9 * self.ticks[0]:
            return "10" + str(round(log10(tick))).translate(SUPERSCRIPT)
        return figure(tick, 6)


def linear_scale(values: Sequence[float], *, from_zero: bool = True, steps: int = 5) -> Scale:
    """Return a scale with round ticks that takes in all the values."""
    everything = [*values, 0.0] if from_zero or not values else values
    low, high = min(everything), max(everything)
    if high - low <= 1e-9 * max(abs(high), 1):
        high = low + (abs(low) or 1)
    power = 10.0 ** floor(log10((high - low) / steps))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * steps >= (high - low) * (1 - 1e-9))
    return Scale([step * index for index in range(floor(low / step + 1e-9), ceil(high / step - 1e-9) + 1)])


def log_scale(values: Sequence[float]) -> Scale:
    """Return a logarithmic scale that takes in all the positive values."""
    positive = [value for value in values if value > 1e-100] or [1.0]
    low = floor(log10(min(positive)))
    high = max(ceil(log10(max(positive))), low + 1)
    if high - low <= 3:
        ticks = [factor * 10.0**power for power in range(low, high + 1) for factor in (1, 2, 5)]
        first = max(index for index, tick in enumerate(ticks) if tick <= min(positive) or not index)
        last = min(index for index, tick in enumerate(ticks) if tick >= max(positive) * (1 - 1e-12) and index > first)
        return Scale(ticks[first : last + 1], log=True)
    stride = ceil((high - low) / _MOST_DECADES)
    return Scale([10.0**power for power in range(low, high + stride, stride)], log=True)


def _scale(axis: Axis, values: Sequence[float]) -> Scale:
    if axis.bands:
        return Scale([axis.bands[0][0], *(end for _start, end, _name in axis.bands)])
    return log_scale(values) if axis.log else linear_scale(values, from_zero=axis.from_zero)


class _Plot:
    def __init__(self, canvas: Canvas, across: Scale, up: Scale) -> None:
        self.canvas, self.across, self.up = canvas, across, up
        self.left = max(text_width(up.text(tick)) for tick in up.ticks) + 8
        self.right = canvas.width - max(text_width(across.text(across.ticks[-1])) / 2 + 2, 8)
        self.top, self.bottom = 28.0, canvas.height - 38.0

    def at(self, x: float, y: float) -> Point:
        return complex(
            self.left + self.across.share(x) * (self.right - self.left),
            self.bottom + self.up.share(y) * (self.top - self.bottom),
        )

    def draw_axes(self, x: Axis, y: Axis) -> None:
        canvas, xs, ys = self.canvas, self.across.ticks, self.up.ticks
        grid = [[self.at(tick, ys[0]), self.at(tick, ys[-1])] for tick in xs]
        grid += [[self.at(xs[0], tick), self.at(xs[-1], tick)] for tick in ys]
        canvas.lines(grid, faint=True, stroke=RULE, stroke_width=0.6)
        canvas.line(self.at(xs[0], ys[-1]), self.at(xs[0], ys[0]), self.at(xs[-1], ys[0]), stroke=MUTED)
        canvas.text(complex(text_width(y.label) / 2 + 2, 9), y.label, colour=MUTED)
        canvas.text(complex((self.left + self.right) / 2, canvas.height - 9), x.label, colour=MUTED)
        for tick in ys:
            text = self.up.text(tick)
            canvas.text(self.at(xs[0], tick) - 4 - text_width(text) / 2, text, colour=MUTED)
        names = [((start + end) / 2, name) for start, end, name in x.bands]
        for value, text in names or [(tick, self.across.text(tick)) for tick in xs]:
            centre = self.at(value, ys[0]) + 15j
            if canvas.is_free(centre, text_width(text), LINE_HEIGHT - 2):
                canvas.text(centre, text, colour=MUTED)
        # Labels stay inside the frame.
        canvas.reserve(complex(self.left / 2, canvas.height / 2), self.left, canvas.height)
        canvas.reserve(complex(canvas.width / 2, self.bottom + 20), canvas.width, 38)


def is_flat(values: Iterable[float]) -> bool:
    """Return whether the values differ so little that a chart would say no more than one figure.

    >>> is_flat([170, 178, 165]), is_flat([-3, 3])
    (True, False)
    """
    ordered = sorted(values)
    return not ordered or ordered[-1] - ordered[0] <= 0.15 * max(-ordered[0], ordered[-1])


def line_chart(
    description: str,
    x: Axis,
    y: Axis,
    series: Sequence[Series],
    *,
    levels: Sequence[Level] = (),
    marks: Sequence[Mark] = (),
    size: tuple[int, int] = (WIDTH, HEIGHT),
) -> SafeString:
    """Return a chart of finite values as SVG. A series without a label is drawn thin, as background."""
    series = [each for each in series if each.points]
    points = [point for each in series for point in each.points] + [(mark.x, mark.y) for mark in marks]
    across = _scale(x, [point[0] for point in points])
    up = _scale(y, [point[1] for point in points] + [level.value for level in levels])
    canvas = Canvas(*size)
    plot = _Plot(canvas, across, up)
    plot.draw_axes(x, y)

    runs = [[plot.at(*point) for point in each.points] for each in series]
    dashes = cycle(_DASHES[1:] if any(each.emphasis for each in series) else _DASHES)
    for each, run in sorted(zip(series, runs, strict=True), key=lambda pair: pair[0].emphasis):
        if each.emphasis:
            canvas.line(*run, stroke=ACCENT, stroke_width=2.4)
        elif each.is_step:
            canvas.line(*run, stroke=INK, stroke_width=1.2)
            canvas.circle(run[-1], 2.5, fill=INK)
        elif each.label:
            canvas.line(*run, stroke_width=1.2, stroke_dasharray=next(dashes))
        else:
            canvas.line(*run, stroke=MUTED, stroke_width=0.6)
    ends = [[plot.at(across.ticks[0], level.value), plot.at(across.ticks[-1], level.value)] for level in levels]
    for run in ends:
        canvas.line(*run, stroke=FAIL, stroke_width=1.2, stroke_dasharray="10 3 2 3")
    for mark in marks:
        canvas.circle(plot.at(mark.x, mark.y), 4, fill="#fff", stroke_width=2)

    for mark in marks:
        canvas.label(plot.at(mark.x, mark.y), mark.label, towards=-1 - 1j, clear=4, bold=True)
    for level, run in zip(levels, ends, strict=True):
        canvas.label(run[1] - text_width(level.label) / 2 - 4, level.label, towards=1j, colour=FAIL)
    for each, run in zip(series, runs, strict=True):
        if each.label:
            anchor = _clearest_point(run, [other for other in runs + ends if other is not run])
            canvas.label(anchor, each.label, towards=-1j, colour=ACCENT if each.emphasis else INK, bold=each.emphasis)
    return canvas.svg(description)


def _clearest_point(run: Sequence[Point], others: Sequence[Sequence[Point]]) -> Point:
    """Where a line is furthest from the rest, so that its label can mean no other."""
    middles = [(start + end) / 2 for start, end in pairwise(run) if start.real != end.real] or list(run)
    edge = len(middles) // 7
    middles = middles[edge : len(middles) - edge : max(1, len(middles) // 12)]

    def room(point: Point) -> float:
        heights = (
            start.imag + (end.imag - start.imag) * (point.real - start.real) / (end.real - start.real)
            for other in others
            for start, end in pairwise(other)
            if start.real <= point.real < end.real
        )
        return min((abs(height - point.imag) for height in heights), default=0.0)

    return max(middles, key=room)
