"""Boxes, wedges and round bars, as the outlines that a camera sees."""

from collections.abc import Iterable
from itertools import product
from math import cos, pi, sin

from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.scene import Vector
from common.drawing.canvas import Point

Span = tuple[float, float]
Outlines = list[list[Point]]
_CIRCLE = [(cos(step * pi / 10), sin(step * pi / 10)) for step in range(20)]


def around(centre: float, size: float) -> Span:
    """Return the span of this size about the centre."""
    return centre - size / 2, centre + size / 2


def corners(xs: Span, ys: Span, zs: Span) -> list[Vector]:
    """Return the eight corners of a box."""
    return list(product(xs, ys, zs))


def box(camera: Camera, xs: Span, ys: Span, zs: Span) -> Outlines:
    """Return the faces of a box that look towards the camera."""
    start = camera.at((min(xs), min(ys), min(zs)))
    steps = zip((camera.x, camera.y, camera.z), (xs, ys, zs), strict=True)
    edges = [step * camera.scale * abs(span[1] - span[0]) for step, span in steps]
    faces = []
    for axis, facing in enumerate(camera.towards):
        if abs(facing) > 1e-6:
            corner, a, b = start + (edges[axis] if facing > 0 else 0), edges[axis - 1], edges[axis - 2]
            faces.append([corner, corner + a, corner + a + b, corner + b])
    return faces


def bar(camera: Camera, xs: Span, ys: Span, zs: Span) -> Outlines:
    """Return the faces of the cylinder along x that fills the box."""
    if abs(camera.towards[0]) < 1e-6:
        return box(camera, xs, ys, zs)
    far_x, near_x = sorted(xs, key=lambda x: x * camera.towards[0])
    radius = abs(zs[1] - zs[0]) / 2 * camera.scale
    rim = [radius * (a * camera.y + b * camera.z) for a, b in _CIRCLE]
    far, near = (camera.at((x, sum(ys) / 2, sum(zs) / 2)) for x in (far_x, near_x))
    face = [near + point for point in rim]
    return [hull(face + [far + point for point in rim]), face] if abs(far - near) > 0.1 else [face]


def bent(camera: Camera, xs: Span, ys: Span, zs: Span, *, radius: float) -> Outlines:
    """Return the faces of a box bent about the axis along z at y = radius. Each covers those before it."""
    angles = [(xs[0] + (xs[1] - xs[0]) * step / 12) / radius for step in range(13)]
    far_y, near_y = sorted(ys, key=lambda y: y * camera.towards[1])
    far_z, near_z = sorted(zs, key=lambda z: z * camera.towards[2])

    def edge(y: float, z: float) -> list[Point]:
        return [camera.at(((radius - y) * sin(angle), radius - (radius - y) * cos(angle), z)) for angle in angles]

    edges = [edge(y, z) for y, z in ((far_y, far_z), (near_y, far_z), (near_y, near_z), (far_y, near_z))]
    end = [each[-1 if camera.towards[0] > 0 else 0] for each in edges]
    faces = [edges[1] + edges[2][::-1], edges[2] + edges[3][::-1]]
    return [*faces, end] if abs(camera.towards[0]) > 1e-6 else faces


def wedge(camera: Camera, xs: Span, ys: Span, zs: Span) -> Outlines:
    """Return the outline of a knife edge across the guide, with its edge at the second of `ys`."""
    foot = corners(xs, (ys[0], ys[0]), zs)
    return [hull(map(camera.at, [*foot, *((sum(xs) / 2, ys[1], z) for z in zs)]))]


def hull(points: Iterable[Point]) -> list[Point]:
    """Return the convex outline around the points."""
    ordered = sorted(set(points), key=lambda point: (point.real, point.imag))
    outline: list[Point] = []
    for run in (ordered, ordered[::-1]):
        half: list[Point] = []
        for point in run:
            while len(half) > 1 and ((half[-1] - half[-2]).conjugate() * (point - half[-1])).imag <= 0:
                half.pop()
            half.append(point)
        outline += half[:-1]
    return outline or ordered
