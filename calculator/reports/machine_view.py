"""The whole machine in one view, from data that may be unfinished."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import cos, radians, sin, sqrt

import numpy as np
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from calculator.engine import stack
from calculator.engine.arrays import Floats
from calculator.reports.draft_values import amount, rows
from calculator.reports.guide import picture, solids
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.drive import draw_shapes, drive_shapes
from calculator.reports.guide.scene import Vector, dot, drawn_drive
from calculator.sizing.machine.placement import PlacedAxis
from calculator.sizing.paths import SheetData, number_at, value_at
from common.drawing.canvas import Canvas, Point, unit
from common.formats import exact, figure
from common.svg import ACCENT, FAIL, INK, MUTED, TINT

_ELEVATION, _AZIMUTHS = radians(25), [radians(angle) for angle in (-55, -125, 55, 125)]
_ARROW, _MOST_NAMED = 34, 6
Box = tuple[solids.Span, solids.Span, solids.Span]


def _boxes(axis: PlacedAxis) -> Iterator[tuple[str, Box]]:
    """From the base to the table. Spacings and strokes are to scale, and the parts are not."""
    layout, stroke_mm, d = axis.data.get("layout") or {}, amount(axis.data, "motion.stroke_mm"), _thickness_mm(axis)
    xs, zs = _places(layout, "l1_mm", "blocks_per_rail"), _places(layout, "l2_mm", "rails")
    rails_move, short, wide = layout.get("moving") == "rails", (xs[0] - d, xs[-1] + d), (zs[0] - d, zs[-1] + d)
    behind_mm = stroke_mm - axis.at_mm if rails_move else axis.at_mm
    long = (short[0] - behind_mm, short[1] + stroke_mm - behind_mm)
    rails = [("rail", _box(axis, long, (0, d) if rails_move else (-d, 0), solids.around(z, d / 2))) for z in zs]
    block_y = (-d, 0.3 * d) if rails_move else (-0.3 * d, d)
    blocks = [("block", _box(axis, solids.around(x, 1.6 * d), block_y, solids.around(z, d))) for x in xs for z in zs]
    yield "base", _box(axis, short if rails_move else long, (-1.4 * d, -d), wide)
    yield from (*blocks, *rails) if rails_move else (*rails, *blocks)
    yield "table", _box(axis, long if rails_move else short, (d, 1.4 * d), wide)


def _thickness_mm(axis: PlacedAxis) -> float:
    size_mm = sum(amount(axis.data, path) for path in ("layout.l1_mm", "layout.l2_mm", "motion.stroke_mm"))
    return 0.7 * sqrt(max(size_mm, 600))


def _draw_drive(canvas: Canvas, camera: Camera, axis: PlacedAxis) -> None:
    if (drive := drawn_drive(axis.data, _thickness_mm(axis))) is None:
        return
    stroke_mm, spacing_mm = amount(axis.data, "motion.stroke_mm"), amount(axis.data, "layout.drive_spacing_mm")
    behind_mm = stroke_mm - axis.at_mm if value_at(axis.data, "layout.moving") == "rails" else axis.at_mm
    spare_mm = amount(axis.data, "layout.l1_mm") / 2 + _thickness_mm(axis)
    xs = (-behind_mm - spare_mm, stroke_mm - behind_mm + spare_mm)
    y, z = (number_at(axis.data, f"layout.{key}") or 0.0 for key in ("h1_mm", "h2_mm"))
    # The camera, as seen from the axis's own frame.
    x_step, y_step, z_step = (camera.way(_vector(row)) for row in axis.frame)
    own = replace(camera, x=x_step, y=y_step, z=z_step, origin=camera.at(_vector(axis.blocks_mm)))
    for side in (-0.5, 0.5) if spacing_mm else (0,):
        draw_shapes(canvas, own, drive_shapes(drive, xs, y, z + side * spacing_mm))


def _places(layout: SheetData, spacing_key: str, count_key: str) -> Floats:
    count = min(int(amount(layout, count_key)) or 2, 5)
    return np.linspace(-0.5, 0.5, count) * amount(layout, spacing_key) * (count > 1)


def _box(axis: PlacedAxis, *spans: solids.Span) -> Box:
    (x0, x1), (y0, y1), (z0, z1) = (axis.blocks_mm[:, None] + axis.frame.T @ np.array(spans)).tolist()
    return (x0, x1), (y0, y1), (z0, z1)


def draw_machine(
    data: SheetData,
    axes: Sequence[PlacedAxis],
    marked: int | None,
    description: str,
    products: Sequence[tuple[str, str]] = (),
) -> SafeString:
    """Return the machine as SVG, with the blocks of the `marked` axis highlighted.

    With `products`, the designations of each axis's block and screw, it is a large picture that names them.
    """
    parts = [list(_boxes(axis)) for axis in axes]
    masses = [
        (axis, f"axes.{axis.index}.masses.{row}", mass, _point(mass, axis.shift_mm))
        for axis in axes
        for row, mass in enumerate([] if products else rows(axis.data, "masses"))
    ]
    forces = [
        (f"forces.{row}", force, _point(force, axes[-1].shift_mm * (force.get("fixed_to") != "base")))
        for row, force in enumerate(rows(data, "forces"))
        if force.get("axis") in ("x", "y", "z") and number_at(force, "n")
    ]
    points = [corner for own in parts for _name, box in own for corner in solids.corners(*box)]
    points += [mass[3] for mass in masses] + [force[2] for force in forces]
    canvas = Canvas(picture.WIDTH, picture.HEIGHT) if products else Canvas()
    camera = _camera(axes).fitted(
        [(point, 0j) for point in points], 14 + 18j, complex(canvas.width - 14, canvas.height - 22)
    )
    for axis, own in zip(axes, parts, strict=True):
        if axis.index:
            _draw_bracket(canvas, camera, table=parts[axis.index - 1][-1][1], base=own[0][1])
        _draw_axis(canvas, camera, axis, own, is_marked=bool(products) or axis.index == marked)
    _draw_triad(canvas, camera)
    for axis, path, _mass, point in masses:
        with canvas.field(path):
            canvas.line(
                camera.at(_vector(axis.blocks_mm)), camera.at(point), faint=True, stroke=MUTED, stroke_dasharray="2 2"
            )
            canvas.circle(camera.at(point), 4, fill=INK, stroke="#fff")
    largest = sorted(forces, key=lambda each: -abs(each[1]["n"]))[:_MOST_NAMED]
    for path, force, point in forces:
        way = unit(camera.way(stack.DIRECTIONS[("+" if force["n"] > 0 else "-") + force["axis"]]))
        with canvas.field(path):
            canvas.arrow(camera.at(point) - _ARROW * way, camera.at(point), colour=FAIL, width=1.6)
            if (path, force, point) in largest:
                text = f"{figure(abs(force['n']), 4)} N"
                canvas.label(camera.at(point) - _ARROW * way, text, towards=-way, colour=FAIL)
    names = []
    for axis, own in zip(axes, parts, strict=True):
        name = str(axis.data.get("name") or axis.index + 1)[:20]
        blocks = [_vector(np.mean(box, axis=1)) for part, box in own if part == "block"]
        nearest = camera.at(max(blocks, key=lambda block: dot(block, camera.towards)))
        block, screw = products[axis.index] if products else (f"{name} = {figure(axis.at_mm, 4)}", "")
        names.append((f"{name[:6]}: {block}" if products else block, nearest))
        if screw:
            y, z = (number_at(axis.data, f"layout.{key}") or 0.0 for key in ("h1_mm", "h2_mm"))
            z += amount(axis.data, "layout.drive_spacing_mm") / 2
            names.append((f"{name[:6]}: {screw}", camera.at(_vector(axis.blocks_mm + axis.frame.T @ (0, y, z)))))
    picture.name_parts(canvas, names)
    for _owner, path, mass, point in [each for each in masses if each[0].index == marked][:_MOST_NAMED]:
        with canvas.field(path):
            text = f"{exact(amount(mass, 'kg'))} kg"
            if mass.get("counterweight") is True:
                canvas.arrow(camera.at(point), camera.at(point) - _ARROW * 1j)
                text = _("Counterweight") + " " + text
            canvas.label(camera.at(point), text, towards=-1 - 1j, clear=5)
    return canvas.svg(description)


def _draw_axis(
    canvas: Canvas, camera: Camera, axis: PlacedAxis, parts: list[tuple[str, Box]], *, is_marked: bool
) -> None:
    """Plates are see-through, so that the blocks under them show."""
    prefix, seen_from_the_table = f"axes.{axis.index}.", axis.frame[1] @ camera.towards > 0
    looks: dict[str, dict[str, float | str]] = {
        "base": {"fill": TINT, "fill_opacity": 0.7, "stroke": "#a9b4bf"},
        "rail": {"fill": "#b9c3cd", "stroke": MUTED},
        "block": {"fill": ACCENT if is_marked else "#566371", "stroke": "#fff"},
        "table": {
            "fill": "#cfe0f2" if is_marked else TINT,
            "fill_opacity": 0.55,
            "stroke": ACCENT if is_marked else MUTED,
        },
    }
    fields = {
        "rail": ["motion.stroke_mm", "travel"],
        "block": ["layout.l1_mm", "layout.l2_mm"],
        "table": ["table_side"],
    }
    for index, (name, box) in enumerate(parts if seen_from_the_table else reversed(parts)):
        if index == len(parts) - 1:
            _draw_drive(canvas, camera, axis)
        with canvas.field(*(prefix + path for path in fields.get(name, ["name"]))):
            faces = solids.box(camera, *box)
            canvas.polygons(faces, faint=True, stroke_width=0.6, **looks[name])
        if name != "rail":
            canvas.cover(max(faces, key=_area))


def _area(face: Sequence[Point]) -> float:
    return abs(((face[1] - face[0]).conjugate() * (face[3] - face[0])).imag)


def _draw_bracket(canvas: Canvas, camera: Camera, *, table: Box, base: Box) -> None:
    """Struts from each corner of an axis's base to the nearest point of the table that carries it."""
    low, high = np.sort(table).T
    struts = [[camera.at(corner), camera.at(_vector(np.clip(corner, low, high)))] for corner in solids.corners(*base)]
    canvas.lines(struts, faint=True, stroke="#a9b4bf", stroke_width=0.8)


def _draw_triad(canvas: Canvas, camera: Camera) -> None:
    origin = complex(30, canvas.height - 26)
    for name, way in zip("xyz", (camera.x, camera.y, camera.z), strict=True):
        canvas.arrow(origin, origin + 20 * way, colour=MUTED)
        canvas.text(origin + 20 * way + 6 * unit(way), name, colour=MUTED)


def _camera(axes: Sequence[PlacedAxis]) -> Camera:
    """From above, from the corner that faces most tables."""

    def towards(azimuth: float) -> Vector:
        return cos(azimuth) * cos(_ELEVATION), sin(azimuth) * cos(_ELEVATION), sin(_ELEVATION)

    azimuth = max(_AZIMUTHS, key=lambda each: sum(axis.frame[1] @ towards(each) > 0 for axis in axes))
    x, y = (
        complex(right, sin(_ELEVATION) * near)
        for right, near in ((-sin(azimuth), cos(azimuth)), (cos(azimuth), sin(azimuth)))
    )
    return Camera(x, y, -1j * cos(_ELEVATION), towards(azimuth))


def _point(row: SheetData, shift_mm: Floats) -> Vector:
    return _vector(shift_mm + [number_at(row, f"{axis}_mm") or 0.0 for axis in "xyz"])


def _vector(values: Floats) -> Vector:
    x, y, z = values.tolist()
    return x, y, z
