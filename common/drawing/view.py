"""One view of a part, at its true size: a point is x + y·j in mm, with y upward.

Texts, arrows and the gaps between dimensions keep their size on the page: `dot` is one unit of the page, in mm.
"""

from cmath import rect
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import accumulate, pairwise
from math import radians

from common.drawing.canvas import FONT_SIZE, Point, text_width, unit
from common.drawing.dimension import ARROW, text_centre, text_foot
from common.formats import exact
from common.svg import TINT

_TIER = 21
_FRAME = 15


class Pen(Enum):
    """A kind of line. In a DXF, each is a layer."""

    OUTLINE = auto()
    THIN = auto()  # a thread's root
    CENTRE = auto()
    HIDDEN = auto()
    ADJACENT = auto()  # another part
    NOT_GIVEN = auto()  # there, but of unknown size or place
    NOTES = auto()


@dataclass(frozen=True)
class Path:
    points: tuple[Point, ...]
    pen: Pen
    closed: bool = False
    fill: str = "none"
    bulges: tuple[float, ...] = ()  # from each point to the next: tan(angle / 4) of an anticlockwise arc


@dataclass(frozen=True)
class Circle:
    centre: Point
    diameter: float
    pen: Pen
    fill: str


@dataclass(frozen=True)
class ViewText:
    at: Point  # its centre, or the middle of its left edge
    text: str
    centred: bool = True


@dataclass(frozen=True)
class Dimension:
    origins: tuple[Point, Point]
    start: Point
    end: Point
    pattern: str  # "<>" stands for the measured length, so that a figure cannot disagree with the geometry
    beyond: bool

    @property
    def text(self) -> str:
        return self.pattern.replace("<>", exact(round(abs(self.end - self.start), 4)))

    @property
    def is_upright(self) -> bool:
        return self.start.real == self.end.real


Item = Path | Circle | ViewText | Dimension


class View:
    """Draw the part first: dimensions stand off from what is there."""

    def __init__(self, title: str, scale: float, *, elided: tuple[float, float] | None = None) -> None:
        """`scale` is page units for each mm. On a page, the part is broken and the `elided` stretch of x left out."""
        self.title, self.dot, self.elided = title, 1 / scale, elided
        self.items: list[Item] = []
        self._part: list[Point] = []

    def outline(self, *points: Point, pen: Pen = Pen.OUTLINE, fill: str = TINT, bulges: tuple[float, ...] = ()) -> None:
        """Draw a closed outline of the part."""
        self.items.append(Path(points, pen, True, fill, bulges))
        self._part += points

    def line(self, *points: Point, pen: Pen = Pen.OUTLINE) -> None:
        """Draw a line through the points."""
        self.items.append(Path(points, pen))

    def box(self, width: float, height: float, *, at: Point = 0, pen: Pen = Pen.OUTLINE, fill: str = TINT) -> None:
        """Draw a rectangle of the part, centred on `at`."""
        corner = complex(width, height) / 2
        self.outline(at - corner, at + corner.conjugate(), at + corner, at - corner.conjugate(), pen=pen, fill=fill)

    def circle(self, diameter: float, *, at: Point = 0, pen: Pen = Pen.OUTLINE, fill: str = TINT) -> None:
        """Draw a circle of the part, centred on `at`."""
        self.items.append(Circle(at, diameter, pen, fill))
        self._part += [at + diameter / 2 * corner for corner in (1 + 1j, -1 - 1j)]

    def round_outline(self, diameter: float, *points: Point, bulges: tuple[float, ...]) -> None:
        """Draw an outline with arcs, which reach to a circle about the origin."""
        self.outline(*points, bulges=bulges)
        self._part += [diameter / 2 * corner for corner in (1 + 1j, -1 - 1j)]

    def text(self, at: Point, text: str, *, centred: bool = True) -> None:
        """Write a text."""
        self.items.append(ViewText(at, text, centred))

    def across(self, first: Point, second: Point, level: float, pattern: str = "<>", *, beyond: bool = False) -> None:
        """Add a horizontal dimension, `level` steps above the part (below if negative). `beyond` is past `second`."""
        edge = (max if level > 0 else min)(point.imag for point in self._part)
        y = edge + (_TIER * level - 5 * (level > 0)) * self.dot
        self.items.append(Dimension((first, second), complex(first.real, y), complex(second.real, y), pattern, beyond))

    def upright(self, first: Point, second: Point, level: float, pattern: str = "<>", *, beyond: bool = False) -> None:
        """Add a vertical dimension, `level` steps right of the part (left if negative). At 0 it is on the part."""
        edge = (max if level > 0 else min)(point.real for point in self._part)
        x = edge + (_TIER * level + 3 * (level > 0)) * self.dot if level else first.real
        self.items.append(Dimension((first, second), complex(x, first.imag), complex(x, second.imag), pattern, beyond))

    def datum(self, at: Point, letter: str) -> None:
        """Draw a datum symbol under a surface (ISO 5459)."""
        dot = self.dot
        self._solid(at - 4 * dot, at + 4 * dot, at - 6j * dot)
        self.line(at, at - 10j * dot, pen=Pen.NOTES)
        self._cells(at - complex(_FRAME / 2, 10 + _FRAME / 2) * dot, [(letter, _FRAME)])

    def runout(self, at: Point, knee: Point, way: int, tolerance_mm: float, datum: str) -> None:
        """Draw a circular run-out (ISO 1101). Its frame lies beside the knee, to the right or to the left (-1)."""
        dot, value = self.dot, exact(tolerance_mm)
        cells = [("", _FRAME), (value, text_width(value) + 4), (datum, _FRAME)]
        edge = knee + way * 5 * dot
        left = edge - (way < 0) * sum(width for _text, width in cells) * dot
        self._arrow(edge, knee, at)
        self._arrow(left + (4 - 5j) * dot, left + (11 + 5.5j) * dot)
        self._cells(left, cells)

    def _cells(self, left: Point, cells: list[tuple[str, float]]) -> None:
        half = 0.5j * _FRAME * self.dot
        edges = accumulate((width * self.dot for _text, width in cells), initial=left)
        for (text, _width), (start, end) in zip(cells, pairwise(edges), strict=True):
            self.items.append(Path((start - half, end - half, end + half, start + half), Pen.NOTES, closed=True))
            if text:
                self.text((start + end) / 2, text)

    def _arrow(self, *points: Point) -> None:
        tip, back = points[-1], ARROW * self.dot * unit(points[-2] - points[-1])
        self.line(*points, pen=Pen.NOTES)
        self._solid(tip, *(tip + back * rect(1, radians(turn_deg)) for turn_deg in (-17, 17)))

    def _solid(self, *corners: Point) -> None:
        self.items.append(Path(corners, Pen.NOTES, closed=True, fill="currentColor"))

    def text_place(self, dimension: Dimension) -> Point:
        """Return the centre of a dimension's text."""
        start, end = (point.conjugate() / self.dot for point in (dimension.start, dimension.end))
        foot = text_foot(start, end, dimension.text, beyond=dimension.beyond)
        return text_centre(foot, upright=dimension.is_upright).conjugate() * self.dot

    def extent(self) -> tuple[Point, Point]:
        """Return the lower left and the upper right corner of all that is drawn."""
        points = [*self._part, *(point for item in self.items for point in self._reach(item))]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    def _reach(self, item: Item) -> Iterator[Point]:
        if isinstance(item, Path):
            yield from item.points
        elif isinstance(item, ViewText):
            half = complex(text_width(item.text), FONT_SIZE) / 2 * self.dot
            centre = item.at if item.centred else item.at + half.real
            yield from (centre - half, centre + half)
        elif isinstance(item, Dimension):
            size = (text_width(item.text), FONT_SIZE)
            half = complex(*(size[::-1] if item.is_upright else size)) / 2 * self.dot
            centre = self.text_place(item)
            yield from (item.start, item.end, centre - half, centre + half)
