"""A dimension on the page: its lines and arrows, and the place of its text."""

from collections.abc import Sequence

from common.drawing.canvas import FONT_SIZE, Canvas, Point, text_width, unit
from common.svg import MUTED

OVERSHOOT = 3  # of an extension line, past the dimension line
ARROW = 6.4
_ROOM_FOR_ARROWS = 16
_TAIL = 9  # of an arrow that stands outside


def draw_dimension(
    canvas: Canvas, start: Point, end: Point, origins: Sequence[Point] = (), *, colour: str = MUTED, faint: bool = False
) -> None:
    """Draw a dimension line, with an extension line from each origin. Labels may cover `faint` ones."""
    runs = [
        [origin, tip + OVERSHOOT * unit(tip - origin)]
        for origin, tip in zip(origins, (start, end), strict=False)
        if abs(tip - origin) > 0.01
    ]
    if runs:
        canvas.lines(runs, faint=faint, stroke=MUTED, stroke_width=0.5)
    if abs(end - start) > _ROOM_FOR_ARROWS:
        canvas.arrow(start, end, colour=colour, width=0.7, both=True)
    else:
        tail = _TAIL * unit(end - start)
        canvas.line(start, end, stroke=colour, stroke_width=0.7)
        canvas.arrow(start - tail, start, colour=colour, width=0.7)
        canvas.arrow(end + tail, end, colour=colour, width=0.7)


def text_foot(start: Point, end: Point, text: str, *, beyond: bool) -> Point:
    """Return the point of the dimension line that the text stands on: its middle, or past its end."""
    return end + unit(end - start) * (_TAIL + text_width(text) / 2) if beyond else (start + end) / 2


def text_centre(foot: Point, *, upright: bool) -> Point:
    """Return the centre of a text that stands on `foot` and is read from below or from the right."""
    return foot - (FONT_SIZE / 2 + 2) * (1 if upright else 1j)
