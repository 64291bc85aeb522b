"""An actuator: a U-shaped rail with its screw, one or two blocks in it, and the motor's bracket at −x."""

from dataclasses import replace
from itertools import pairwise

from django.utils.translation import gettext as _

from calculator.reports.guide import solids
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.hardware import CRITICAL_FILL, Hardware, draw_break
from calculator.reports.guide.scene import Scene, Vector
from calculator.reports.guide.solids import Outlines, Span, around
from calculator.sizing.actuator.result import ActuatorSelected
from common.drawing.canvas import Canvas
from common.svg import MUTED, RULE, TINT

_STAND_IN = {"size": 33, "blocks": 1, "screw_diameter_mm": 10, "rail_length_mm": 400, "stroke_mm": 310}


class ActuatorHardware(Hardware):
    """Only lengths are listed. The section is drawn in proportion to the size."""

    def __init__(self, scene: Scene, shown: ActuatorSelected | None) -> None:
        self.shown = shown
        self.row = row = shown.product.row if shown and shown.product else _STAND_IN
        size, spare = row["size"], row["rail_length_mm"] - row["stroke_mm"]
        length = row["rail_length_mm"] if shown else scene.stroke.mm + spare
        self.scene = replace(scene, rail_length=length)
        self.half_x, self.half_z = 0.43 * spare, 0.9 * size
        most = max(self.half_x + 4.5 * size, *(abs(load.at[0]) for load in scene.loads), 0)
        self.is_broken = length / 2 > 1.15 * most
        self.end_x = most if self.is_broken else length / 2
        self._centre_the_stroke()
        self.tip_x = self.end_x + 0.35 * size
        self.base_y, self.block_y = -0.5 * size, (-0.3 * size, 0.5 * size)
        self.table_x, self.table_y = around(0, 2 * self.half_x), self.block_y

    @property
    def scale_note(self) -> str:
        return _("In mm. Rail and loads are to scale; the section is schematic.") if self.shown else _("Not to scale.")

    def description(self, view: str) -> str:
        message = _("Drawing of the actuator: %(view)s. Loads: %(loads)s.")
        return message % {"view": view, "loads": len(self.scene.loads)}

    def has(self, field: str) -> bool:
        return field not in ("layout.h1_mm", "layout.h2_mm")

    @property
    def _motor_x(self) -> float:
        return -self.end_x - 1.6 * self.half_z

    def outline(self) -> list[Vector]:
        return solids.corners((self._motor_x, self.tip_x), (self.base_y, self.block_y[1]), around(0, 2 * self.half_z))

    def draw(self, canvas: Canvas, camera: Camera) -> None:
        def paint(faces: Outlines, fill: str) -> None:
            for face in faces:
                canvas.polygons([face], fill=fill, stroke_width=0.8)

        xs, inner_z, rim_y = around(0, 2 * self.end_x), 0.68 * self.half_z, 0.3 * self.block_y[1]
        far_wall, near_wall = (
            solids.box(camera, xs, (self.base_y, rim_y), (side * inner_z, side * self.half_z))
            for side in sorted((-1, 1), key=lambda side: side * camera.towards[2])
        )
        floor = solids.box(camera, xs, (self.base_y, self.block_y[0]), around(0, 2 * inner_z))
        ends = [(self._motor_x, -self.end_x), (self.end_x, self.tip_x)][:: 1 if camera.towards[0] >= 0 else -1]
        far_end, near_end = (
            solids.box(camera, span, (self.base_y, 0.8 * self.block_y[1]), around(0, 1.7 * self.half_z))
            for span in ends
        )
        self._draw_base(canvas, camera)
        with canvas.field("actuator"):
            # From the end, the housings would hide the section.
            is_end_on, from_below = abs(camera.x) < 1e-6, camera.towards[1] < 0
            paint([] if is_end_on else far_end, TINT)
            paint(far_wall + ([] if from_below else floor), RULE)
            for faces, fill in self._inside(camera, around(0, 2 * inner_z)):
                paint(faces, fill)
            paint((floor if from_below else []) + near_wall, RULE)
            paint([] if is_end_on else near_end, TINT)
            canvas.avoid_area([camera.at(corner) for corner in solids.corners(self.table_x, self.block_y, (0, 0))])
        for side in (-1, 1) if self.is_broken and not is_end_on else ():
            reach = camera.scale * self.half_z * max(abs(camera.z), 0.6) + 4
            draw_break(canvas, camera.at((side * 0.85 * self.end_x, 0, 0)), camera.x, reach)
        origin = camera.origin
        canvas.lines([[origin - 4, origin + 4], [origin - 4j, origin + 4j]], stroke_width=0.8)

    def _inside(self, camera: Camera, zs: Span) -> list[tuple[Outlines, str]]:
        """From the far end to the near one."""
        way, screw = 1 if camera.towards[0] >= 0 else -1, around(0, self.row["screw_diameter_mm"])
        cuts = (-self.half_x, 0, self.half_x) if self.row["blocks"] == 2 else (-self.half_x, self.half_x)
        blocks = [(way * start, way * end) for start, end in pairwise(cuts)]
        return [
            (solids.bar(camera, (-way * self.end_x, -way * self.half_x), screw, screw), "#fff"),
            *((solids.box(camera, xs, self.block_y, zs), CRITICAL_FILL) for xs in blocks),
            (solids.bar(camera, (way * self.half_x, way * self.end_x), screw, screw), "#fff"),
        ]

    def number_blocks(self, canvas: Canvas, camera: Camera) -> None:
        if self.shown and abs(camera.x) > 1e-6:
            with canvas.field("actuator"):
                place = camera.at((0.7 * self.end_x, self.base_y, self.half_z))
                canvas.label(place, self.shown.designation[:24], towards=camera.z - camera.y, clear=6, bold=True)

    def label_drive(self, canvas: Canvas, camera: Camera) -> None:
        if abs(camera.x) > 1e-6:
            with canvas.field("requirements.max_speed_rpm"):
                place = camera.at((self._motor_x, self.block_y[1], -self.half_z))
                canvas.label(place, _("motor"), towards=camera.y - camera.z, clear=4, colour=MUTED)
