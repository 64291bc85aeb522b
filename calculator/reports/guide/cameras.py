"""Where each view is seen from. All are parallel projections, turned so that the axis lies as it is mounted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import cos, radians, sin
from typing import Self

import numpy as np

from calculator.reports.guide.scene import Scene, Vector
from common.drawing.canvas import Point, unit

_ELEVATION = radians(28)
_AZIMUTHS = [radians(angle) for angle in (35, -35, 145, -145, 60, -60, 120, -120)]


@dataclass(frozen=True)
class Camera:
    # Where a unit step along each axis of the guide goes on the page.
    x: Point
    y: Point
    z: Point
    towards: Vector  # from the guide to the eye
    scale: float = 1.0
    origin: Point = 0j

    def way(self, vector: Vector) -> Point:
        """Return where a direction of the guide points on the page."""
        return vector[0] * self.x + vector[1] * self.y + vector[2] * self.z

    def at(self, point: Vector) -> Point:
        """Return where a point of the guide lies on the page."""
        return self.origin + self.scale * (point[0] * self.x + point[1] * self.y + point[2] * self.z)

    def turned(self, turn: Point) -> Self:
        """Return the camera with its picture turned by a factor from `turn_of`."""
        return replace(self, x=self.x * turn, y=self.y * turn, z=self.z * turn)

    def fitted(self, items: Sequence[tuple[Vector, Point]], low: Point, high: Point) -> Self:
        """Return the camera zoomed to fit two corners. An item is a point of the guide and a step on the page."""
        x, y, z = self.x, self.y, self.z
        places, steps = np.array(list({(at[0] * x + at[1] * y + at[2] * z, step) for at, step in items})).T
        scale = 1e9
        for place, step, room in (
            (places.real, steps.real, (high - low).real),
            (places.imag, steps.imag, (high - low).imag),
        ):
            apart, left = place[:, None] - place, np.maximum(room - (step[:, None] - step), room / 4)
            scale = min(scale, float((left / np.maximum(apart, 1e-12)).min()))
        ends = places * scale + steps
        middle = complex(ends.real.min() + ends.real.max(), ends.imag.min() + ends.imag.max()) / 2
        return replace(self, scale=scale, origin=(low + high) / 2 - middle)


def plan(scene: Scene) -> Camera:
    """Return the view from +y, as on the data sheet. On a wall or upright, it is turned so that down is down."""
    camera = Camera(1, 0, 1j, (0, 1, 0))
    return camera.turned(1j / unit(camera.way(scene.down))) if abs(scene.down[1]) < 0.5 else camera


def side(scene: Scene) -> Camera:
    """Return the view from +z, tilted by β, or from −z once α has turned the guide over."""
    sign = 1 if cos(radians(scene.alpha_deg)) > -1e-9 else -1
    return Camera(1, -1j * sign, 0, (0, 0, sign)).turned(turn_of(scene.beta_deg))


def end(scene: Scene) -> Camera:
    """Return the view from −x, tilted by α."""
    sign = 1 if cos(radians(scene.beta_deg)) > -1e-9 else -1
    return Camera(0, -1j, 1, (-1, 0, 0)).turned(sign * turn_of(-scene.alpha_deg))


def isometric(scene: Scene) -> Camera:
    """Return the view from a corner above that shows all three axes, and the table's side if possible."""
    return _isometric(radians(scene.alpha_deg), radians(scene.beta_deg))


@lru_cache(maxsize=64)
def _isometric(alpha: float, beta: float) -> Camera:
    # The guide's axes in the room, whose y is up: turned by −α about x, then by −β about z.
    axes = np.array(
        [
            (cos(beta), -sin(beta), 0),
            (cos(alpha) * sin(beta), cos(alpha) * cos(beta), -sin(alpha)),
            (sin(alpha) * sin(beta), sin(alpha) * cos(beta), cos(alpha)),
        ]
    )

    def camera_at(azimuth: float) -> Camera:
        right = np.array([cos(azimuth), 0, -sin(azimuth)])
        up = np.array([-sin(azimuth) * sin(_ELEVATION), cos(_ELEVATION), -cos(azimuth) * sin(_ELEVATION)])
        eye = np.array([sin(azimuth) * cos(_ELEVATION), sin(_ELEVATION), cos(azimuth) * cos(_ELEVATION)])
        x, y, z = (axes @ (right - 1j * up)).tolist()
        return Camera(x, y, z, tuple((axes @ eye).tolist()))

    def merit(camera: Camera) -> float:
        return min(0.3, *map(abs, camera.towards)) + (0.2 if camera.towards[1] > 0.3 else 0)

    return max(map(camera_at, _AZIMUTHS), key=merit)


def turn_of(angle_deg: float) -> Point:
    """Return the factor that turns a point clockwise on the page by this angle."""
    return complex(cos(radians(angle_deg)), sin(radians(angle_deg)))
