"""A drawing surface that remembers what is on it, so that labels find a free place and never cover each other."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import pairwise
from math import cos, hypot, pi, sin

from django.utils.safestring import SafeString

from common.svg import INK, MUTED, drawing, element

# A point on the page is x + y·j, with y downwards: complex numbers add, scale and turn as vectors do.
Point = complex

WIDTH, HEIGHT = 360, 250
FONT_SIZE = 12
LINE_HEIGHT = 14
_CELL = 2
_NEAR, _FAR = (3, 9, 17, 27), (40, 55, 72, 92, 115, 140, 170, 205)
_LEADER_FROM = 9
# In em, and no less than in any font of `common.svg.FONT`.
_EM_WIDTHS = dict.fromkeys(" .,:;·'iljI", 0.34) | dict.fromkeys("frt()/-°", 0.5) | dict.fromkeys("mwMW%", 1.0)
_EM_WIDTHS |= dict.fromkeys("=+−×≥≤ABCDGHNOQRUVØ", 0.84)


def text_width(text: str, *, bold: bool = False) -> float:
    return FONT_SIZE * sum(_EM_WIDTHS.get(letter, 0.64) for letter in text) * (1.12 if bold else 1)


def unit(vector: Point) -> Point:
    return vector / abs(vector) if abs(vector) > 1e-9 else 1 + 0j


def path_of(points: Iterable[Point], *, closed: bool = False) -> str:
    return "M" + "L".join([f"{point.real:.1f} {point.imag:.1f}" for point in points]) + ("Z" if closed else "")


class Canvas:
    """Two maps of the surface, a bit for each cell: what a label must never cover, and what it had better not."""

    def __init__(self, width: int = WIDTH, height: int = HEIGHT) -> None:
        self.width, self.height = width, height
        self._taken = [0] * (height // _CELL + 1)
        self._busy = [0] * (height // _CELL + 1)
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._field: str | None = None

    def svg(self, description: str) -> SafeString:
        texts = element("g", *self._texts, font_size=FONT_SIZE, fill=INK)
        shapes = element("g", *self._shapes, fill="none", stroke=INK, stroke_linejoin="round")
        return drawing(self.width, self.height, description, shapes, texts)

    @contextmanager
    def field(self, *paths: str) -> Iterator[None]:
        """What is drawn inside lights up while one of these fields has the focus."""
        outer, self._field = self._field, " ".join(paths) or None
        yield
        self._field = outer

    def add(self, tag: str, **attributes: object) -> None:
        self._shapes.append(element(tag, data_field=self._field, **attributes))

    def line(self, *points: Point, **looks: object) -> None:
        self.lines([points], **looks)

    def lines(self, runs: Sequence[Sequence[Point]], *, faint: bool = False, **looks: object) -> None:
        """Labels keep off lines, unless these are `faint`."""
        self.add("path", d="".join(map(path_of, runs)), **looks)
        if not faint:
            for run in runs:
                self.avoid(run)

    def polygons(self, outlines: Sequence[Sequence[Point]], *, faint: bool = False, **looks: object) -> None:
        self.add("path", d="".join(path_of(outline, closed=True) for outline in outlines), **looks)
        if not faint:
            for outline in outlines:
                self.avoid([*outline, outline[0]])

    def circle(self, centre: Point, radius: float, **looks: object) -> None:
        self.add("circle", cx=centre.real, cy=centre.imag, r=float(radius), **looks)
        self.reserve(centre, 2 * radius, 2 * radius)

    def arrow(self, *points: Point, colour: str = INK, width: float = 1.0, both: bool = False) -> None:
        """Along the points, with its head at the last."""
        size = 5 + 2 * width
        heads = [_head(points[-1], points[-2], size), *([_head(points[0], points[1], size)] if both else [])]
        short = min(size / 2, abs(points[-1] - points[-2])) * unit(points[-1] - points[-2])
        self.line(*points[:-1], points[-1] - short, stroke=colour, stroke_width=width)
        self.polygons(heads, faint=True, fill=colour, stroke="none")
        self.reserve(points[-1] - short, size, size)

    def avoid(self, run: Sequence[Point]) -> None:
        busy, last_column = self._busy, self.width // _CELL
        for start, end in pairwise(run):
            top, bottom = (start, end) if start.imag <= end.imag else (end, start)
            first, last = int(top.imag) // _CELL, int(bottom.imag) // _CELL
            x, step = top.real / _CELL, (bottom.real - top.real) / _CELL / (last - first + 1)
            if step < 0:
                x += step
            run_of_cells = (2 << min(int(abs(step)) + 1, last_column)) - 1
            for row in range(max(first, 0), min(last + 1, len(busy))):
                busy[row] |= run_of_cells << max(int(x + step * (row - first)), 0)

    def reserve(self, centre: Point, width: float, height: float) -> None:
        """No label will cover this box."""
        rows, mask = _cells(centre, width, height)
        for row in range(max(rows.start, 0), min(rows.stop, len(self._taken))):
            self._taken[row] |= mask
            self._busy[row] |= mask

    def is_free(self, centre: Point, width: float, height: float, *, of_lines: bool = False) -> bool:
        x, y = centre.real, centre.imag
        if not (width / 2 <= x <= self.width - width / 2 and height / 2 <= y <= self.height - height / 2):
            return False
        rows, mask = _cells(centre, width, height)
        return not any(map(mask.__and__, (self._busy if of_lines else self._taken)[rows.start : rows.stop]))

    def find_place(
        self, anchor: Point, width: float, height: float, *, towards: Point = 1 - 1j, clear: float = 0
    ) -> tuple[Point, float] | None:
        """The centre of a free box near the anchor, at least `clear` from it, and its further distance."""
        heading = unit(towards)
        for gaps, of_lines in ((_NEAR + _FAR[:1], True), (_NEAR, False), (_FAR, False)):
            for gap in gaps:
                for turn in _turns(8 if gap < 9 else 16 if gap < 60 else 32):
                    way = heading * turn
                    edge = complex(_side(way.real) * width / 2, _side(way.imag) * height / 2)
                    centre = anchor + way * (clear + gap) + edge
                    if self.is_free(centre, width, height, of_lines=of_lines):
                        return centre, gap
        return None

    def text(self, centre: Point, text: str, *, colour: str = INK, bold: bool = False) -> None:
        """At a place of the caller's choosing."""
        self.reserve(centre, text_width(text, bold=bold), LINE_HEIGHT - _CELL)
        self._texts.append(
            element(
                "text",
                text,
                x=centre.real,
                y=centre.imag + 0.36 * FONT_SIZE,
                text_anchor="middle",
                fill=None if colour == INK else colour,
                font_weight="bold" if bold else None,
                data_field=self._field,
            )
        )

    def label(
        self,
        anchor: Point,
        text: str,
        *,
        towards: Point = 1 - 1j,
        clear: float = 0,
        colour: str = INK,
        bold: bool = False,
    ) -> bool:
        """Near the anchor, with a leader if it has to stand off. False, and nothing drawn, if there is no room."""
        width = text_width(text, bold=bold)
        place = self.find_place(anchor, width + 2, LINE_HEIGHT, towards=towards, clear=clear)
        if place is None:
            return False
        centre, gap = place
        if not self.is_free(centre, width, LINE_HEIGHT - 4, of_lines=True):
            self._blank(centre, width)
        if gap >= _LEADER_FROM:
            offset = anchor - centre
            end = centre + complex(_within(offset.real, width / 2 - 1), _within(offset.imag, LINE_HEIGHT / 2))
            self.line(anchor + clear * unit(end - anchor), end, stroke=MUTED, stroke_width=0.5)
        self.text(centre, text, colour=colour, bold=bold)
        return True

    def _blank(self, centre: Point, width: float) -> None:
        """Hides the lines behind a label."""
        x, y = centre.real - width / 2, centre.imag - FONT_SIZE / 2
        self._texts.append(element("rect", x=x, y=y, width=width, height=FONT_SIZE, fill="#fff", fill_opacity=0.85))


def _cells(centre: Point, width: float, height: float) -> tuple[range, int]:
    left, right = max(int(centre.real - width / 2) // _CELL, 0), max(int(centre.real + width / 2) // _CELL, 0)
    rows = range(int(centre.imag - height / 2) // _CELL, int(centre.imag + height / 2) // _CELL + 1)
    return rows, ((2 << (right - left)) - 1) << left


def _head(tip: Point, behind: Point, size: float) -> list[Point]:
    back = size * unit(behind - tip)
    return [tip, tip + back * (1 + 0.36j), tip + back * (1 - 0.36j)]


def _within(value: float, limit: float) -> float:
    return max(-limit, min(limit, value))


def _side(share: float) -> float:
    return _within(share * hypot(1, 1), 1)


@cache
def _turns(count: int) -> list[Point]:
    """Directions around a circle, from straight ahead outwards."""
    steps = sorted(range(1 - count // 2, count // 2 + 1), key=abs)
    return [complex(cos(2 * pi * step / count), sin(2 * pi * step / count)) for step in steps]
