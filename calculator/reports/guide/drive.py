"""A belt, a rack, a screw and a handwheel as shapes in the guide's frame, from data that may be unfinished."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import cos, pi, sin

from django.utils.translation import gettext as _

from calculator.reports.guide import solids
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.scene import AXES, DrawnDrive, Vector, scaled
from common.drawing.canvas import Canvas

X, Y, Z = AXES.values()
FILL, _LINE = "#e6d9b8", "#7a5410"  # a colour of its own, or a narrow belt would look like a rail
_MOST_TEETH = 36  # of a rack or a thread. True ones would run together


@dataclass(frozen=True)
class Shape:
    points: list[Vector]
    is_solid: bool = False  # it is drawn as the filled outline around its points, and not as a line through them
    line_width: float = 0.7


def drive_shapes(drive: DrawnDrive, xs: solids.Span, y: float, z: float) -> list[Shape]:
    """Return one drive that acts on the line along x at this y and z, and reaches over `xs`."""
    return list({"belt": _belt, "rack": _rack}.get(drive.kind, _screw)(drive, xs, y, z))


def draw_shapes(canvas: Canvas, camera: Camera, shapes: Iterable[Shape]) -> None:
    """Draw the shapes see-through, so that they hide no block."""
    for shape in shapes:
        points = [camera.at(point) for point in shape.points]
        if shape.is_solid:
            canvas.polygons([solids.hull(points)], fill=FILL, fill_opacity=0.55, stroke=_LINE, stroke_width=0.6)
        else:
            canvas.line(*points, faint=shape.line_width < 1, stroke=_LINE, stroke_width=shape.line_width)


def extent(shapes: Iterable[Shape]) -> list[Vector]:
    """Return the corners of the box around the shapes."""
    points = [point for shape in shapes for point in shape.points]
    spans = [(min(each), max(each)) for each in zip(*points, strict=True)]
    return solids.corners(*spans) if spans else []


def drive_name(drive: DrawnDrive) -> str:
    """Return the drive's label in a drawing."""
    names = {"belt": _("belt"), "rack": _("rack"), "trapezoidal": _("trapezoidal screw"), "screw": _("ball screw")}
    return names[drive.kind]


def _belt(drive: DrawnDrive, xs: solids.Span, y: float, z: float) -> Iterator[Shape]:
    """The table is clamped to the upper span."""
    radius, edges = drive.diameter_mm / 2, solids.around(z, drive.width_mm)
    for x in xs:
        yield from _wheel((x, y - radius, z), X, Y, radius, scaled(Z, drive.width_mm))
    for edge in edges:
        first, second = (_circle((x, y - radius, edge), X, Y, radius) for x in xs)
        yield Shape([*first[6:19], *second[18:], *second[:7], first[6]], line_width=1.1)
    clamp = solids.corners(solids.around(0, 2 * drive.width_mm), solids.around(y, drive.width_mm / 3), edges)
    yield Shape(clamp, is_solid=True)
    yield from _handwheel(drive, (xs[0], y - radius, z), Z, X, Y)


def _rack(drive: DrawnDrive, xs: solids.Span, y: float, z: float) -> Iterator[Shape]:
    """The teeth push the table away from the part that stands still."""
    up = scaled(drive.pushes or Y, 1 if drive.pinion_moves else -1)  # from the rack to the pinion
    across, radius = (Z if up[1] else Y), drive.diameter_mm / 2
    step = (xs[1] - xs[0]) / _MOST_TEETH
    tooth = min(step, radius / 2) / 4
    sides = [_moved((0, y, z), across, side * drive.width_mm / 2) for side in (-1, 1)]
    back = [_moved(_moved(side, X, x), up, -depth) for side in sides for x in xs for depth in (tooth, drive.width_mm)]
    yield Shape(back, is_solid=True)
    for side in sides:
        profile = []
        for index in range(_MOST_TEETH):
            for share, height in ((0, -1), (0.15, 1), (0.5, 1), (0.65, -1)):
                profile.append(_moved(_moved(side, X, xs[0] + (index + share) * step), up, height * tooth))
        yield Shape(profile, line_width=0.5)
    centre = _moved((drive.pinion_x_mm, y, z), up, radius)
    yield from _wheel(centre, X, up, radius, scaled(across, drive.width_mm), tooth)
    yield from _handwheel(drive, centre, across, X, up)


def _screw(drive: DrawnDrive, xs: solids.Span, y: float, z: float) -> Iterator[Shape]:
    radius = drive.diameter_mm / 2
    yield Shape([point for x in xs for point in _circle((x, y, z), Y, Z, radius)], is_solid=True)
    turns, thread = min(int((xs[1] - xs[0]) / radius) + 1, _MOST_TEETH), []
    for index in range(8 * turns + 1):
        x, angle = xs[0] + (xs[1] - xs[0]) * index / (8 * turns), index * pi / 4
        thread.append((x, y + radius * cos(angle), z + radius * sin(angle)))
    yield Shape(thread, line_width=0.35)
    yield from _wheel((0, y, z), Y, Z, 1.8 * radius, scaled(X, 4 * radius))
    yield from _handwheel(drive, (xs[1], y, z), X, Y, Z)


def _handwheel(drive: DrawnDrive, shaft: Vector, axis: Vector, first: Vector, second: Vector) -> Iterator[Shape]:
    if not drive.handwheel_mm:
        return
    hub = _moved(shaft, axis, drive.width_mm + drive.handwheel_mm / 6)
    rim = _circle(hub, first, second, drive.handwheel_mm / 2)
    yield Shape([shaft, hub, rim[1], hub, rim[9], hub, rim[17]], line_width=1.1)
    yield Shape([*rim, rim[0]], line_width=2.2)
    yield Shape([rim[1], _moved(rim[1], axis, drive.handwheel_mm / 4)], line_width=3)


def _wheel(
    centre: Vector, first: Vector, second: Vector, radius: float, width: Vector, tooth: float = 0
) -> Iterator[Shape]:
    faces = [_circle(_moved(centre, width, side), first, second, radius, tooth) for side in (-0.5, 0.5)]
    yield Shape([*faces[0], *faces[1]], is_solid=True)
    yield from (Shape([*face, face[0]], line_width=0.5) for face in faces)


def _circle(centre: Vector, first: Vector, second: Vector, radius: float, tooth: float = 0) -> list[Vector]:
    """24 points in the plane of two directions, from `first` towards `second`; or twice as many, with teeth."""
    count, points = 48 if tooth else 24, []
    for index in range(count):
        reach, angle = radius + (tooth if index % 4 < 2 else -tooth), 2 * pi * index / count
        points.append(_moved(_moved(centre, first, reach * cos(angle)), second, reach * sin(angle)))
    return points


def _moved(point: Vector, way: Vector, by: float) -> Vector:
    return point[0] + by * way[0], point[1] + by * way[1], point[2] + by * way[2]
