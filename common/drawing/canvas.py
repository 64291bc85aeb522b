"""A drawing surface that remembers what is on it, so that labels find a free place and never cover each other."""

from cmath import phase
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise
from math import cos, pi, sin, sqrt

from django.utils.safestring import SafeString

from common.svg import INK, MUTED, drawing, element, number

# A point on the page is x + y·j, with y downwards: complex numbers add, scale and turn as vectors do.
Point = complex

WIDTH, HEIGHT = 360, 250
FONT_SIZE = 11
LINE_HEIGHT = 13
_CELL = 2
_NEAR, _FAR = (3, 9, 17, 27), (40, 55, 72, 92, 115, 140, 170, 205)
# Each search gives up something: which gaps to try, whether to keep off lines, whether leaders must miss other texts.
_SEARCHES = (
    (_NEAR + _FAR[:1], True, True),
    (_NEAR[:2], False, True),
    (_NEAR[2:] + _FAR, False, True),
    (_NEAR + _FAR, False, False),
)
_LEADER_FROM = 9
_DIRECTIONS = 32
# In em, and no less than in any font of `common.svg.FONT`.
_EM_WIDTHS = dict.fromkeys(" .,:;·'iljI", 0.34) | dict.fromkeys("frt()/-°", 0.5) | dict.fromkeys("mwMW%", 1.0)
_EM_WIDTHS |= dict.fromkeys("=+−×≥≤ABCDGHNOQRUVØ", 0.84)


@lru_cache(maxsize=1024)
def text_width(text: str, *, bold: bool = False) -> float:
    """Return the most that a text can take up on the page."""
    return FONT_SIZE * sum(_EM_WIDTHS.get(letter, 0.64) for letter in text) * (1.12 if bold else 1)


def unit(vector: Point) -> Point:
    """Return the vector with length 1. A zero vector points to the right."""
    return vector / abs(vector) if abs(vector) > 1e-9 else 1 + 0j


def path_of(points: Iterable[Point], *, closed: bool = False) -> str:
    """Return the SVG path through the points."""
    return "M" + "L".join([f"{point.real:.1f} {point.imag:.1f}" for point in points]) + ("Z" if closed else "")


class Canvas:
    """Two maps of the surface, a bit for each cell: what a label must never cover, and what it had better not."""

    def __init__(self, width: int = WIDTH, height: int = HEIGHT) -> None:
        self.width, self.height = width, height
        self._taken = [0] * (height // _CELL + 1)
        self._busy = [0] * (height // _CELL + 1)
        self._written: list[tuple[Point, float]] = []  # each text's centre and half its width
        # Both hold markup, in which every text is already escaped.
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._field: str | None = None

    def copy(self) -> "Canvas":
        """Return a canvas with the same content, to draw on separately."""
        twin = Canvas(self.width, self.height)
        twin._taken, twin._busy, twin._written = self._taken[:], self._busy[:], self._written[:]
        twin._shapes, twin._texts = self._shapes[:], self._texts[:]
        return twin

    def svg(self, description: str) -> SafeString:
        """Return all that was drawn as SVG, with a description for screen readers."""
        texts = element("g", SafeString("".join(self._texts)), font_size=FONT_SIZE, fill=INK)
        shapes = element("g", SafeString("".join(self._shapes)), fill="none", stroke=INK, stroke_linejoin="round")
        return drawing(self.width, self.height, description, shapes, texts)

    def field(self, *paths: str) -> "_InField":
        """Return a context: what is drawn inside it lights up while one of these form fields has the focus."""
        return _InField(self, " ".join(paths) or None)

    def add(self, tag: str, **attributes: object) -> None:
        """Draw any SVG element. Labels do not keep off it."""
        self._shapes.append(element(tag, data_field=self._field, **attributes))

    def _path(self, outline: str, looks: dict[str, object]) -> None:
        self._shapes.append(f'<path d="{outline}"{_rest_of("path", self._field, *looks.items())}')

    def line(self, *points: Point, faint: bool = False, **looks: object) -> None:
        """Draw a line through the points. Labels keep off it, unless it is `faint`."""
        self._path(path_of(points), looks)
        if not faint:
            self.avoid(points)

    def lines(self, runs: Sequence[Sequence[Point]], *, faint: bool = False, **looks: object) -> None:
        """Draw several lines. Labels keep off them, unless they are `faint`."""
        self._path("".join(map(path_of, runs)), looks)
        if not faint:
            for run in runs:
                self.avoid(run)

    def polygons(self, outlines: Sequence[Sequence[Point]], *, faint: bool = False, **looks: object) -> None:
        """Draw closed outlines. Labels keep off them, unless they are `faint`."""
        self._path("".join([path_of(outline, closed=True) for outline in outlines]), looks)
        if not faint:
            for outline in outlines:
                self.avoid([*outline, outline[0]])

    def circle(self, centre: Point, radius: float, **looks: object) -> None:
        """Draw a circle that no label will cover."""
        rest = _rest_of("circle", self._field, ("r", float(radius)), *looks.items())
        self._shapes.append(f'<circle cx="{number(centre.real)}" cy="{number(centre.imag)}"{rest}')
        self.reserve(centre, 2 * radius, 2 * radius)

    def arrow(self, *points: Point, colour: str = INK, width: float = 1.0, both: bool = False) -> None:
        """Draw an arrow along the points, with its head at the last."""
        size = 5 + 2 * width
        heads = [_head(points[-1], points[-2], size), *([_head(points[0], points[1], size)] if both else [])]
        short = min(size / 2, abs(points[-1] - points[-2])) * unit(points[-1] - points[-2])
        self.line(*points[:-1], points[-1] - short, stroke=colour, stroke_width=width)
        self.polygons(heads, faint=True, fill=colour, stroke="none")
        self.reserve(points[-1] - short, size, size)

    def avoid(self, run: Sequence[Point]) -> None:
        """Keep labels off this line where possible."""
        busy, columns, rows = self._busy, self.width // _CELL, len(self._busy)
        for top, bottom in pairwise(run):
            if top.imag > bottom.imag:
                top, bottom = bottom, top
            first, last = int(top.imag) // _CELL, int(bottom.imag) // _CELL
            x, step = top.real / _CELL, (bottom.real - top.real) / _CELL / (last - first + 1)
            if step < 0:
                x += step
            wide = int(abs(step) + 0.5)
            cells = (2 << (wide if wide < columns else columns)) - 1
            for row in range(first, last + 1):
                if 0 <= row < rows and 0 <= x <= columns:
                    busy[row] |= cells << int(x)
                x += step

    def avoid_area(self, points: Sequence[Point]) -> None:
        """Keep labels out of the box around these points where possible."""
        xs, ys = [point.real for point in points], [point.imag for point in points]
        low, high = complex(min(xs), min(ys)), complex(max(xs), max(ys))
        rows, mask = self._cells((low + high) / 2, (high - low).real, (high - low).imag)
        busy = self._busy
        for row in rows:
            busy[row] |= mask

    def reserve(self, centre: Point, width: float, height: float) -> None:
        """Keep every label out of this box."""
        rows, mask = self._cells(centre, width, height)
        taken, busy = self._taken, self._busy
        for row in rows:
            taken[row] |= mask
            busy[row] |= mask

    def _cells(self, centre: Point, width: float, height: float) -> tuple[range, int]:
        """The rows that a box touches, and its bits in each."""
        left, right = int(centre.real - width / 2) // _CELL, int(centre.real + width / 2) // _CELL
        top, bottom = int(centre.imag - height / 2) // _CELL, int(centre.imag + height / 2) // _CELL
        if left < 0 or top < 0 or bottom >= len(self._busy):
            left, right, top, bottom = max(left, 0), max(right, 0), max(top, 0), min(bottom, len(self._busy) - 1)
        return range(top, bottom + 1), (2 << right) - (1 << left)

    def is_free(self, centre: Point, width: float, height: float, *, of_lines: bool = False) -> bool:
        """Return whether a box is on the canvas and clear of texts, and with `of_lines` also of lines."""
        left, top = centre.real - width / 2, centre.imag - height / 2
        if left < 0 or top < 0 or left + width > self.width or top + height > self.height:
            return False
        mask = (2 << int(left + width) // _CELL) - (1 << int(left) // _CELL)
        rows = (self._busy if of_lines else self._taken)[int(top) // _CELL : int(top + height) // _CELL + 1]
        return not any(map(mask.__and__, rows))

    def _find_place(self, anchor: Point, width: float, towards: Point, clear: float) -> tuple[Point, float] | None:
        """The centre of a free box at least `clear` from the anchor, and how much further off it is."""
        rings = _ways(round(phase(towards) / (2 * pi) * _DIRECTIONS), width)
        least_bits = (2 << int(width) // _CELL) - 1
        for gaps, of_lines, is_tidy in _SEARCHES:
            cells = self._busy if of_lines else self._taken
            for gap in gaps:
                reach = clear + gap
                for way, edge in rings[0 if gap < _LEADER_FROM else 1 if gap < 60 else 2]:
                    centre = anchor + way * reach + edge
                    # Most places that are tried are taken, and their middle row mostly shows it.
                    left, row = int(centre.real - width / 2) // _CELL, int(centre.imag) // _CELL
                    if left < 0 or not 0 <= row < len(cells) or cells[row] >> left & least_bits:
                        continue
                    if self.is_free(centre, width, LINE_HEIGHT, of_lines=of_lines) and not (
                        is_tidy and gap >= _LEADER_FROM and self._strikes_a_text(anchor + way * clear, way, gap)
                    ):
                        return centre, gap
        return None

    def _strikes_a_text(self, start: Point, way: Point, length: float) -> bool:
        middle = start + way * (length / 2)
        for centre, half in self._written:
            apart = centre - middle
            if abs(apart.imag) < (length + FONT_SIZE) / 2 and abs(apart.real) < length / 2 + half:
                for step in range(2, int(length), 4):
                    apart = start + way * step - centre
                    if abs(apart.imag) < FONT_SIZE / 2 and abs(apart.real) < half:
                        return True
        return False

    def text(self, centre: Point, text: str, *, colour: str = INK, bold: bool = False, turned: bool = False) -> None:
        """Write a text at this place. A `turned` text is read from the right."""
        width = text_width(text, bold=bold)
        self.reserve(centre, *((FONT_SIZE, width) if turned else (width, FONT_SIZE)))
        self._written.append((centre, width / 2))
        place = f'x="{number(centre.real)}" y="{number(centre.imag + 0.36 * FONT_SIZE)}"'
        turn = f"rotate(-90 {centre.real:.2f} {centre.imag:.2f})" if turned else None
        self._texts.append(f"<text {place}{_rest_of_text(text, turn, colour, bold, self._field)}")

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
        """Write a text near the anchor, with a leader line if needed. Return False if there is no room for it."""
        width = text_width(text, bold=bold)
        place = self._find_place(anchor, width + 1, towards, clear)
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

    def callout(self, anchor: Point, text: str) -> None:
        """Write a name in bold outside of all that is drawn, as near as there is room, with a line to the anchor."""
        width, outwards = text_width(text, bold=True), anchor - complex(self.width, self.height) / 2
        ways = _ways(round(phase(outwards) / (2 * pi) * _DIRECTIONS), width)[2]
        for gap in range(14, self.width // 2, 8):
            for way, edge in ways:
                centre = anchor + way * gap + edge
                is_free = self.is_free(centre, width + 6, LINE_HEIGHT + 6, of_lines=True)
                if is_free and not self._strikes_a_text(anchor, way, gap):
                    self.line(anchor, anchor + way * gap, stroke=INK, stroke_width=0.6)
                    self.text(centre, text, bold=True)
                    return
        self.label(anchor, text, towards=outwards, bold=True)

    def cover(self, outline: Sequence[Point]) -> None:
        """Keep labels out of the inside of a four-sided outline where possible."""
        a, b, c, d = outline
        steps = int(max(abs(b - a), abs(c - d)) // 8) + 1
        for step in range(steps + 1):
            self.avoid([a + (b - a) * step / steps, d + (c - d) * step / steps])

    def _blank(self, centre: Point, width: float) -> None:
        """Hides the lines behind a label."""
        x, y = centre.real - width / 2, centre.imag - FONT_SIZE / 2
        self._texts.append(element("rect", x=x, y=y, width=width, height=FONT_SIZE, fill="#fff", fill_opacity=0.85))


class _InField:
    """Not a generator's context manager, which takes three times as long."""

    def __init__(self, canvas: Canvas, paths: str | None) -> None:
        self.canvas, self.paths = canvas, paths

    def __enter__(self) -> None:
        self.outer, self.canvas._field = self.canvas._field, self.paths

    def __exit__(self, *_exception: object) -> None:
        self.canvas._field = self.outer


@lru_cache(maxsize=1024)
def _rest_of(tag: str, field: str | None, *looks: tuple[str, object]) -> str:
    """Most shapes differ only in their place, and the live panel draws hundreds at each keystroke."""
    return element(tag, data_field=field, **dict(looks)).removeprefix(f"<{tag}")


@lru_cache(maxsize=1024)
def _rest_of_text(text: str, turn: str | None, colour: str, bold: bool, field: str | None) -> str:
    looks = {"fill": None if colour == INK else colour, "font_weight": "bold" if bold else None}
    return element("text", text, text_anchor="middle", transform=turn, **looks, data_field=field).removeprefix("<text")


def _head(tip: Point, behind: Point, size: float) -> list[Point]:
    back = size * unit(behind - tip)
    return [tip, tip + back * (1 + 0.36j), tip + back * (1 - 0.36j)]


def _within(value: float, limit: float) -> float:
    return max(-limit, min(limit, value))


@lru_cache(maxsize=512)
def _ways(heading: int, width: float) -> list[list[tuple[Point, Point]]]:
    """Each with the shift that sets a label of this width beyond a point."""
    return [
        [(way, complex(edge.real * width, edge.imag * LINE_HEIGHT)) for way, edge in ring] for ring in _rings(heading)
    ]


@cache
def _rings(heading: int) -> list[list[tuple[Point, Point]]]:
    """8, 16 and 32 directions, from the heading outwards; each with the shift that sets a unit box beyond a point."""
    rings = []
    for stride in (4, 2, 1):
        steps = sorted(range(stride - _DIRECTIONS // 2, _DIRECTIONS // 2 + 1, stride), key=abs)
        angles = [2 * pi * (heading + step) / _DIRECTIONS for step in steps]
        ways = [complex(cos(angle), sin(angle)) for angle in angles]
        rings.append(
            [(way, complex(_within(way.real / sqrt(2), 0.5), _within(way.imag / sqrt(2), 0.5))) for way in ways]
        )
    return rings
