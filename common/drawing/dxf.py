"""Views as one DXF (R2010), in mm at 1:1 and unbroken. ezdxf is slow to import: import this only to write."""

import io
import re
from collections.abc import Sequence

from django.utils.formats import get_format
from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from common.bidi import without_bidi_controls
from common.drawing.canvas import FONT_SIZE, Point, text_width
from common.drawing.dimension import ARROW, OVERSHOOT
from common.drawing.view import Circle, Dimension, Path, Pen, View, ViewText

_STYLE = "unicode"  # LibreCAD takes the font from the style's name, and this one has the most letters
_DIMENSIONS = "DIMENSIONS"
_CAPITALS = 0.68 * FONT_SIZE  # a DXF measures text by its capitals
_TITLE_SIZE = 1.3
# Signs that CAD fonts often lack.
_PLAIN_SIGNS = str.maketrans({"−": "-", "–": "-", "—": "-", "’": "'", "“": '"', "”": '"', "≥": ">=", "≤": "<="})
_GAP = 30  # between views, in units of the page
# Dashes, and gaps as negatives, in units of the page. LibreCAD draws only the names that it knows.
_LINE_TYPES = {"CENTER2": (9, -3, 2, -3), "DASHED2": (4, -3), "DIVIDE2": (9, -2, 2, -2, 2, -2)}
# AutoCAD's colour number, line type, and weight in 0.01 mm.
_LAYERS = {
    Pen.OUTLINE.name: (7, "Continuous", 50),
    Pen.THIN.name: (7, "Continuous", 25),
    Pen.CENTRE.name: (8, "CENTER2", 18),
    Pen.HIDDEN.name: (7, "DASHED2", 25),
    Pen.ADJACENT.name: (8, "DIVIDE2", 25),
    Pen.NOT_GIVEN.name: (1, "DASHED2", 35),
    Pen.NOTES.name: (7, "Continuous", 18),
    _DIMENSIONS: (150, "Continuous", 18),
}


def dxf(rows: Sequence[Sequence[View]]) -> bytes:
    """Return the DXF file of these views: row under row, each view with its title. The first keeps its coordinates."""
    document = new("R2010", units=units.MM)
    document.styles.add(_STYLE, font="arial.ttf")
    for name, dashes in _LINE_TYPES.items():
        document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
    for name, (colour, line_type, weight) in _LAYERS.items():
        document.layers.add(name, color=colour, linetype=line_type, lineweight=weight)
    document.dimstyles.new(_STYLE, dxfattribs=_dimension_style())
    # LibreCAD redraws all dimensions in one size, from the header. That of the finest view fits every view.
    finest = min(view.dot for row in rows for view in row)
    for name, value in (_dimension_style() | {"dimscale": finest}).items():
        document.header[f"${name.upper()}"] = value
    document.header["$DIMSTYLE"] = _STYLE
    space = document.modelspace()
    low, high = rows[0][0].extent()
    left, right, top = low.real, high.real, high.imag
    for row in rows:
        gap = _GAP * max(view.dot for view in row)
        top -= gap * (row is not rows[0])  # room for the titles
        x, bottom = left, top
        for view in row:
            start, end = view.extent()
            _Writer(space, view, complex(x - start.real, top - end.imag)).write()
            width = max((end - start).real, _TITLE_SIZE * text_width(view.title) * view.dot)
            x, bottom = x + width + gap, min(bottom, top - (end - start).imag)
        right, top = max(right, x), bottom - gap
    zoom.window(space, (left, top), (right, high.imag + _GAP * rows[0][0].dot))
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


def _dimension_style() -> dict[str, object]:
    """In units of the page; each dimension scales it to its view."""
    sizes = {"dimtxt": _CAPITALS, "dimasz": ARROW, "dimexe": OVERSHOOT, "dimexo": 0, "dimgap": 2.5}
    figures = {"dimlfac": 1, "dimdec": 4, "dimzin": 8, "dimdsep": ord(get_format("DECIMAL_SEPARATOR"))}
    return {**sizes, **figures, "dimtxsty": _STYLE, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1, "dimtsz": 0}


class _Writer:
    def __init__(self, space: Modelspace, view: View, shift: Point) -> None:
        self.space, self.view, self.shift = space, view, shift

    def write(self) -> None:
        low, high = self.view.extent()
        title = ViewText(complex(low.real, high.imag + 16 * self.view.dot), self.view.title, centred=False)
        self._text(title, _TITLE_SIZE)
        for item in self.view.items:
            match item:
                case Path():
                    self._path(item)
                case Circle():
                    self.space.add_circle(self._at(item.centre), item.diameter / 2, self._pen(item.pen))
                case ViewText():
                    self._text(item)
                case Dimension():
                    self._dimension(item)

    def _at(self, point: Point) -> tuple[float, float]:
        return round((point + self.shift).real, 9), round((point + self.shift).imag, 9)

    def _pen(self, pen: Pen) -> dict[str, object]:
        return {"layer": pen.name, "ltscale": self.view.dot}

    def _path(self, path: Path) -> None:
        points = [self._at(point) for point in path.points]
        if path.fill == "currentColor":
            self.space.add_solid(points, self._pen(path.pen))
        else:
            corners = [(*point, bulge) for point, bulge in zip(points, path.bulges or [0] * len(points), strict=True)]
            self.space.add_lwpolyline(corners, "xyb", close=path.closed, dxfattribs=self._pen(path.pen))

    def _text(self, item: ViewText, size: float = 1) -> None:
        looks = {"layer": Pen.NOTES.name, "style": _STYLE}
        text = self.space.add_text(_literal(item.text), height=size * _CAPITALS * self.view.dot, dxfattribs=looks)
        align = TextEntityAlignment.MIDDLE_CENTER if item.centred else TextEntityAlignment.MIDDLE_LEFT
        text.set_placement(self._at(item.at), align=align)

    def _dimension(self, item: Dimension) -> None:
        # ezdxf turns the arrows round unless the points ascend.
        first, second = sorted(item.origins, key=lambda point: point.imag if item.is_upright else point.real)
        self.space.add_linear_dim(
            self._at(item.start),
            self._at(first),
            self._at(second),
            location=self._at(self.view.text_place(item)) if item.beyond else None,
            text=re.sub(r"[\\{}]", r"\\\g<0>", _literal(item.pattern)),
            angle=90 if item.is_upright else 0,
            dimstyle=_STYLE,
            override={"dimscale": self.view.dot},
            dxfattribs={"layer": _DIMENSIONS if "?" not in item.pattern else Pen.NOT_GIVEN.name},
        ).render()


def _literal(text: str) -> str:
    r"""A space after what would begin one of CAD's codes keeps it plain text.

    >>> _literal("5%%c ^J\n\\U+2300")
    '5% %c ^ J \\ U+2300'
    """
    printable = "".join(
        sign if sign.isprintable() else " " for sign in without_bidi_controls(text).translate(_PLAIN_SIGNS)
    )
    return re.sub(r"%(?=[%<])|\^|\\(?=[UMum]\+)", r"\g<0> ", printable)
