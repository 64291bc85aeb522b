"""One view of a part, to scale: shapes go in as millimetres from the view's centre, with y upward."""

import math

from django.utils.safestring import SafeString

from common import svg
from common.formats import exact

WIDTH, HEIGHT = 360, 270
ROOM_X, ROOM_Y = 220, 150  # for the part; the rest is for its dimensions
_CENTRE_LINE = "9 3 2 3"


def scale_for(width_mm: float, height_mm: float) -> float:
    return min(ROOM_X / width_mm, ROOM_Y / height_mm)


class View:
    def __init__(self, title: str, scale: float, width_mm: float, height_mm: float) -> None:
        self.title, self._scale = title, scale
        self._half = (width_mm * scale / 2, height_mm * scale / 2)
        self._shapes: list[str] = []
        self._values: list[str] = []

    def box(self, width: float, height: float, *, y: float = 0, fill: str = svg.TINT, dashed: bool = False) -> None:
        left, top = self._at(-width / 2, y + height / 2)
        size = {"width": width * self._scale, "height": height * self._scale}
        self._add("rect", x=left, y=top, **size, fill=fill, stroke_dasharray="4 3" if dashed else None)

    def circle(self, diameter: float, *, x: float = 0, y: float = 0, fill: str = svg.TINT) -> None:
        cx, cy = self._at(x, y)
        dashes = _CENTRE_LINE if fill == "none" else None
        self._add("circle", cx=cx, cy=cy, r=diameter * self._scale / 2, fill=fill, stroke_dasharray=dashes)

    def ring_with_gap(self, outer: float, inner: float, gap_deg: float) -> None:
        sin, cos = math.sin(math.radians(gap_deg / 2)), math.cos(math.radians(gap_deg / 2))

        def arc(diameter: float, side: int) -> str:
            (x0, y0), (x1, y1) = (self._at(s * sin * diameter / 2, -cos * diameter / 2) for s in (side, -side))
            radius = diameter * self._scale / 2
            return f"{x0:.2f} {y0:.2f} A {radius:.2f} {radius:.2f} 0 1 {int(side < 0)} {x1:.2f} {y1:.2f}"

        self._add("path", d=f"M {arc(outer, -1)} L {arc(inner, 1)} Z", fill=svg.TINT)
        x, y = self._at(0, -outer / 2)
        self._label(f"{exact(gap_deg)}°", x, y + 10)

    def centre_line(self, x0: float, y0: float, x1: float, y1: float) -> None:
        self._line(*self._at(x0, y0), *self._at(x1, y1), stroke_dasharray=_CENTRE_LINE)

    def across(self, length: float, level: int, *, start: float | None = None, y: float = 0, sign: str = "") -> None:
        """A horizontal dimension, `level` steps above the part (below if negative), centred unless it has a start."""
        first = -length / 2 if start is None else start
        (x0, from_y), (x1, _) = self._at(first, y), self._at(first + length, y)
        line_y = HEIGHT / 2 - math.copysign(self._half[1] + 23 * abs(level) - 5 * (level > 0), level)
        for x in (x0, x1):
            self._line(x, from_y, x, line_y - math.copysign(4, level))
        self._arrows(x0, line_y, x1, line_y)
        self._label(sign + exact(length), (x0 + x1) / 2, line_y - 4)

    def upright(self, length: float, level: int, *, start: float | None = None, x: float = 0, sign: str = "") -> None:
        """A vertical dimension, `level` steps to the right of the part (to the left if negative)."""
        first = -length / 2 if start is None else start
        (from_x, y0), (_, y1) = self._at(x, first), self._at(x, first + length)
        line_x = WIDTH / 2 + math.copysign(self._half[0] + 24 * abs(level), level)
        for y in (y0, y1):
            self._line(from_x, y, line_x + math.copysign(4, level), y)
        self._arrows(line_x, y0, line_x, y1)
        self._label(sign + exact(length), line_x - 4, (y0 + y1) / 2, turned=True)

    def picture(self) -> SafeString:
        return svg.drawing(WIDTH, HEIGHT, f"{self.title}: {'; '.join(self._values)}", *self._shapes)

    def _at(self, x: float, y: float) -> tuple[float, float]:
        return WIDTH / 2 + x * self._scale, HEIGHT / 2 - y * self._scale

    def _add(self, tag: str, **attributes: object) -> None:
        self._shapes.append(svg.element(tag, **{"stroke": svg.INK, "stroke_width": 1.2, **attributes}))

    def _line(self, x0: float, y0: float, x1: float, y1: float, **attributes: object) -> None:
        self._add("line", x1=x0, y1=y0, x2=x1, y2=y1, **{"stroke": svg.MUTED, "stroke_width": 0.6, **attributes})

    def _arrows(self, x0: float, y0: float, x1: float, y1: float) -> None:
        self._line(x0, y0, x1, y1, stroke=svg.ACCENT, stroke_width=0.9)
        angle_deg = math.degrees(math.atan2(y1 - y0, x1 - x0))
        for x, y, turn_deg in ((x0, y0, angle_deg), (x1, y1, angle_deg + 180)):
            place = f"translate({x:.2f} {y:.2f}) rotate({turn_deg:.0f})"
            self._add("path", d="M0 0L7 -2V2Z", fill=svg.ACCENT, stroke=None, stroke_width=None, transform=place)

    def _label(self, text: str, x: float, y: float, *, turned: bool = False) -> None:
        self._values.append(text)
        turn = f"rotate(-90 {x:.2f} {y:.2f})" if turned else None
        look = {"font_size": 12, "text_anchor": "middle", "fill": svg.ACCENT}
        self._shapes.append(svg.element("text", text, x=x, y=y, transform=turn, **look))
