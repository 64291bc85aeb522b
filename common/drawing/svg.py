"""A view as SVG."""

from cmath import rect
from collections.abc import Iterator
from math import atan, ceil

from django.utils.safestring import SafeString

from common.drawing.canvas import WIDTH, Canvas, Point, text_width, unit
from common.drawing.dimension import draw_dimension, text_centre, text_foot
from common.drawing.view import Circle, Dimension, Path, Pen, View, ViewText
from common.svg import ACCENT, FAIL, INK, MUTED

_MARGIN = 6
_ARC_STEPS = 48
# Colour, width and dashes.
_PENS: dict[Pen, tuple[str, float, str | None]] = {
    Pen.OUTLINE: (INK, 1.2, None),
    Pen.THIN: (INK, 0.5, None),
    Pen.CENTRE: (MUTED, 0.6, "9 3 2 3"),
    Pen.HIDDEN: (INK, 1.0, "4 3"),
    Pen.ADJACENT: (MUTED, 0.8, "9 2 2 2 2 2"),
    Pen.NOT_GIVEN: (FAIL, 1.0, "4 3"),
    Pen.NOTES: (INK, 0.6, None),
}


def view_svg(view: View, least_height: int = 0) -> SafeString:
    """Return the view as SVG, centred in a figure of the usual width, or of a greater one if needed."""
    page = _ViewPainter(view, least_height)
    for item in view.items:
        if isinstance(item, Path | Circle):
            page.shape(item)
    page.break_off()
    for item in view.items:
        if isinstance(item, ViewText):
            page.canvas.text(page.at(item.at) + (not item.centred) * text_width(item.text) / 2, item.text)
        elif isinstance(item, Dimension):
            page.dimension(item)
    figures = [item.text for item in view.items if isinstance(item, Dimension)]
    return page.canvas.svg(f"{view.title}: {'; '.join(figures)}")


class _ViewPainter:
    def __init__(self, view: View, least_height: int) -> None:
        self.view, self.origin = view, 0j
        low, high = map(self.at, view.extent())
        width, height = (ceil(abs(size)) + 2 * _MARGIN for size in ((high - low).real, (high - low).imag))
        self.canvas = Canvas(max(width, WIDTH), max(height, least_height))
        self.origin = complex(self.canvas.width, self.canvas.height) / 2 - (low + high) / 2

    def at(self, point: Point) -> Point:
        start, end = self.view.elided or (0, 0)
        left_out = min(max(point.real - start, 0), end - start)
        return self.origin + (point - left_out).conjugate() / self.view.dot

    def shape(self, item: Path | Circle) -> None:
        colour, width, dashes = _PENS[item.pen]
        fill = colour if item.fill == "currentColor" else item.fill
        looks = {"stroke": colour, "stroke_width": width, "stroke_dasharray": dashes, "fill": fill}
        if isinstance(item, Circle):
            self.canvas.circle(self.at(item.centre), item.diameter / 2 / self.view.dot, **looks)
        else:
            draw = self.canvas.polygons if item.closed else self.canvas.lines
            draw([[self.at(point) for point in _flattened(item)]], faint=True, **looks)

    def break_off(self) -> None:
        if self.view.elided:
            x = self.view.elided[0]
            crossing = [item for item in self.view.items if isinstance(item, Path) and _crosses(item, x)]
            reach = max(abs(point.imag) for item in crossing for point in item.points) / self.view.dot + 4
            zigzag = [-1j * reach, -3j, 2 - 1j, -2 + 1j, 3j, 1j * reach]
            left, right = ([self.at(x) + side + step for step in zigzag] for side in (-2.5, 2.5))
            self.canvas.polygons([left + right[::-1]], faint=True, fill="#fff", stroke="none")
            self.canvas.lines([left, right], faint=True, stroke_width=0.6)

    def dimension(self, item: Dimension) -> None:
        start, end = self.at(item.start), self.at(item.end)
        colour = FAIL if "?" in item.text else ACCENT
        draw_dimension(self.canvas, start, end, [self.at(point) for point in item.origins], colour=colour, faint=True)
        foot = text_foot(start, end, item.text, beyond=item.beyond)
        if item.beyond:
            tail = foot + unit(end - start) * text_width(item.text) / 2
            self.canvas.line(end, tail, faint=True, stroke=colour, stroke_width=0.7)
        self.canvas.text(text_centre(foot, upright=item.is_upright), item.text, colour=colour, turned=item.is_upright)


def _crosses(path: Path, x: float) -> bool:
    return min(point.real for point in path.points) < x < max(point.real for point in path.points)


def _flattened(path: Path) -> Iterator[Point]:
    for place, start in enumerate(path.points):
        yield start
        if bulge := path.bulges and path.bulges[place]:
            chord = path.points[(place + 1) % len(path.points)] - start
            centre = start + chord * complex(0.5, (1 - bulge**2) / (4 * bulge))
            for step in range(1, _ARC_STEPS):
                yield centre + (start - centre) * rect(1, 4 * atan(bulge) * step / _ARC_STEPS)
