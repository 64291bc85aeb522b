"""Dimension lines and angles. They keep their distance on the page at any scale."""

from dataclasses import dataclass

from calculator.reports.guide.cameras import Camera, turn_of
from calculator.reports.guide.hardware import draw_break
from calculator.reports.guide.scene import Length, Vector, dot
from common.drawing.canvas import LINE_HEIGHT, Canvas, Point, text_width, unit
from common.drawing.dimension import draw_dimension
from common.formats import exact
from common.svg import MUTED

_GAP, _TIER = 13, 22
_ARM = 30

Room = list[tuple[Vector, Point]]


def _room_for_text(point: Vector, step: Point, way: Point, text: str) -> Room:
    half = complex(text_width(text) / 2, LINE_HEIGHT / 2)
    centre = step + 4 * way + complex(way.real * half.real, way.imag * half.imag)
    return [(point, centre - half), (point, centre + half)]


@dataclass(frozen=True)
class SceneDimension:
    field: str
    symbol: str
    length: Length
    ends: tuple[Vector, Vector]
    out: Vector  # along an axis: the side of the machine that it stands on
    edge_mm: float  # how far the machine reaches that way
    tier: int = 0
    is_broken: bool = False
    has_extensions: bool = True

    @property
    def text(self) -> str:
        return f"{self.symbol} = {exact(self.length.mm)}" if self.length.known else self.symbol

    def _feet(self) -> list[Vector]:
        (x, y, z), edge = self.out, self.edge_mm
        steps = [(point, edge - dot(point, self.out)) for point in self.ends]
        return [(point[0] + x * step, point[1] + y * step, point[2] + z * step) for point, step in steps]

    def _offset(self, camera: Camera) -> Point:
        return unit(camera.way(self.out)) * (_GAP + _TIER * self.tier)

    def room(self, camera: Camera) -> Room:
        """Return the points that must fit on the page for it."""
        if not self.length.mm:
            return []
        (a, b), offset = self._feet(), self._offset(camera)
        middle = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2)
        return [(a, offset), (b, offset), *_room_for_text(middle, offset, unit(offset), self.text)]

    def draw(self, canvas: Canvas, camera: Camera) -> None:
        """Draw its lines and arrows."""
        if not self.length.mm:
            return
        offset = self._offset(camera)
        start, end = (camera.at(foot) + offset for foot in self._feet())
        with canvas.field(self.field):
            draw_dimension(canvas, start, end, [camera.at(point) for point in self.ends if self.has_extensions])
            if self.is_broken:
                draw_break(canvas, start + (end - start) * 0.12, end - start, 4)

    def label(self, canvas: Canvas, camera: Camera) -> None:
        """Write its text in a free place."""
        offset = self._offset(camera)
        with canvas.field(self.field):
            if self.length.mm:
                canvas.label(sum(map(camera.at, self._feet())) / 2 + offset, self.text, towards=offset)
            else:
                canvas.label(camera.at(self.ends[1]), self.text, towards=1j - camera.x, clear=4)


@dataclass(frozen=True)
class Tilt:
    """An angle from the level to an axis of the guide, at that axis's end."""

    field: str
    symbol: str
    angle_deg: float
    pivot: Vector
    axis: Vector
    sense: int  # 1 where a positive angle turns the guide clockwise on the page

    @property
    def text(self) -> str:
        return f"{self.symbol} = {exact(self.angle_deg)}°"

    def _shape(self, camera: Camera) -> tuple[Point, list[Point]]:
        """From the pivot: the arc's centre, and the arc from the level to the axis."""
        along = camera.way(self.axis)
        centre = along * (4 if abs(self.angle_deg) <= 90 else _ARM + 4)
        # With no tilt, the arrow shows which way is positive.
        start, sweep = (-self.angle_deg, self.angle_deg) if self.angle_deg else (0.0, 35.0)
        count = int(abs(sweep) // 12) + 1
        turns = (turn_of(self.sense * (start + sweep * step / count)) for step in range(count + 1))
        return centre, [centre + along * (_ARM - 5) * turn for turn in turns]

    def room(self, camera: Camera) -> Room:
        """Return the points that must fit on the page for it."""
        centre, arc = self._shape(camera)
        return [(self.pivot, centre + (point - centre) * 1.3) for point in arc]

    def draw(self, canvas: Canvas, camera: Camera) -> None:
        """Draw its lines and arrows."""
        centre, arc = self._shape(camera)
        pivot = camera.at(self.pivot)
        level = pivot + centre + (arc[0] - centre) * 1.25
        with canvas.field(self.field):
            canvas.line(pivot + centre, level, stroke=MUTED, stroke_width=0.7, stroke_dasharray="3 2")
            if self.angle_deg:
                canvas.line(pivot, pivot + centre + camera.way(self.axis) * (_ARM + 1), stroke=MUTED, stroke_width=0.5)
            canvas.arrow(*(pivot + point for point in arc), colour=MUTED, width=0.7)

    def label(self, canvas: Canvas, camera: Camera) -> None:
        """Write its text in a free place."""
        centre, arc = self._shape(camera)
        middle = arc[len(arc) // 2]
        with canvas.field(self.field):
            canvas.label(camera.at(self.pivot) + middle, self.text, towards=middle - centre)
