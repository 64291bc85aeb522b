"""A slide at mid-stroke: fixed rails inside, moving rails outside, and a cage between them on either side."""

from dataclasses import replace
from math import cos, sin

from django.utils.translation import gettext as _

from calculator.reports.draft_values import amount, choice
from calculator.reports.guide import solids
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.scene import BlockSize, Length, Scene, Vector
from calculator.reports.guide.solids import Outlines, Span, around
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.paths import SheetData
from common.drawing.canvas import Canvas
from common.formats import exact
from common.svg import MUTED, RULE, TINT

_MOVING_FILL = "#cfe0f2"
_MOST_ROLLERS = 14


class SlideHardware(Hardware):
    def __init__(self, scene: Scene, data: SheetData, shown: GuideSelected | None) -> None:
        self.row = row = shown.product.row if shown and shown.product else {}
        self.kind = row.get("kind") or choice(data, "requirements.slide_type", ("way", "gonio")) or "table"
        l2_mm = min(amount(data, "layout.l2_mm"), 1e6)
        self.in_pairs = self.kind == "gonio" or (self.kind == "way" and bool(l2_mm))
        if row:
            self.in_pairs = self.kind != "table" and not row["series"].startswith("SVW")
        length = row.get("length_mm") or 1.8 * scene.stroke.mm
        # Where no width or height is listed, they are drawn as on the ways that have them.
        roller = row.get("roller_diameter_mm") or length / 35
        width = row.get("width_mm") or (5.5 * roller if self.in_pairs else 0.5 * length)
        height = row.get("height_mm") or width * (0.47 if self.in_pairs else 0.3)
        apart = (l2_mm or max(0.6 * length, 2 * width)) if self.in_pairs else width / 2
        self.radius = 0.0
        if self.kind == "gonio":
            self.radius = row.get("radius_mm") or min(max(amount(data, "layout.radius_mm"), length), 5 * length)
        self.cage = length - min(row.get("stroke_mm") or scene.stroke.mm, length) / 2
        self.scene = replace(
            scene,
            blocks=((0.0, -apart / 2), (0.0, apart / 2)),
            l2=Length(apart, bool(l2_mm)) if self.in_pairs else None,
            body=BlockSize(length, width if self.in_pairs else 0, height, width, is_round=False),
            rails_move=False,
        )
        self.half_x = self.end_x = self.tip_x = length / 2
        self.half_z = (apart + width) / 2 if self.in_pairs else width / 2
        self._centre_the_stroke()
        self.is_broken, self.table_x = False, around(0, length)
        # A table's plates are within its height. Ways stand between the customer's.
        half = height * (0.22 if self.kind == "table" else 0.5)
        self.block_y = around(0, 2 * half)
        self.base_y, top = (-height / 2, height / 2) if self.kind == "table" else (-half, 1.9 * half)
        self.rise = self.radius * (1 - cos(length / 2 / self.radius)) if self.radius else 0.0
        self.table_y = (half + self.rise, top + self.rise)

    @property
    def scale_note(self) -> str:
        return _("In mm. The outline is to scale; the inside is schematic.") if self.row else _("Not to scale.")

    def description(self, view: str) -> str:
        return _("Drawing of the slide: %(view)s. Loads: %(loads)s.") % {"view": view, "loads": len(self.scene.loads)}

    def outline(self) -> list[Vector]:
        reach = self.half_x + (self.half_x / 2 if self.radius else self.scene.stroke.mm / 2)
        return [*super().outline(), (0, 1.06 * self.radius, 0), *((x, self.table_y[1], 0) for x in (-reach, reach))]

    def draw(self, canvas: Canvas, camera: Camera) -> None:
        zs = around(0, 2 * self.half_z)
        table = solids.box(camera, self.table_x, self.table_y, zs)
        self._draw_base(canvas, camera)
        with canvas.field("motion.stroke_mm"):
            for side in (-1, 1) if not self.radius and abs(camera.towards[0]) < 1e-6 else ():
                beyond = (side * self.half_x, side * (self.half_x + self.scene.stroke.mm / 2))
                faces = solids.box(camera, beyond, self.table_y, zs)
                canvas.polygons(faces, faint=True, stroke=MUTED, stroke_width=0.6, stroke_dasharray="4 3")
        with canvas.field("slide", "requirements.slide_type"):
            canvas.polygons(table, faint=True, fill=TINT, stroke="none")
            if self.kind == "table":
                bed = solids.box(camera, self.table_x, (self.base_y, self.block_y[0]), zs)
                canvas.polygons(bed, faint=True, fill=RULE if camera.towards[1] >= 0 else "none", stroke_width=0.7)
            for rail, fill in sorted(self._rails(), key=lambda each: sum(each[0]) * camera.towards[2]):
                for face in self._rail(camera, rail):
                    canvas.polygons([face], fill=fill, stroke_width=0.8)
                    if abs(camera.towards[1]) < 1e-6:
                        canvas.avoid_area(face)
            self._draw_cages(canvas, camera)
            canvas.polygons(table, stroke=MUTED, stroke_width=0.7)
        if self.radius:
            self._draw_radius(canvas, camera)
        self._draw_drive(canvas, camera)

    def _rails(self) -> list[tuple[Span, str]]:
        cage_z, width = self.scene.blocks[1][1], self.scene.body.rail_width
        outer = [((side * cage_z, side * self.half_z), _MOVING_FILL) for side in (-1, 1)]
        inner = [(side * (cage_z - width / 2), side * cage_z) for side in (-1, 1)]
        return outer + [(span, RULE) for span in (inner if self.in_pairs else [(-cage_z, cage_z)])]

    def _rail(self, camera: Camera, zs: Span) -> Outlines:
        if self.radius and abs(camera.x) < 1e-6:
            return solids.box(camera, self.table_x, (self.block_y[0], self.table_y[0]), zs)
        if self.radius:
            return solids.bent(camera, self.table_x, self.block_y, zs, radius=self.radius)
        return solids.box(camera, self.table_x, self.block_y, zs)

    def _draw_cages(self, canvas: Canvas, camera: Camera) -> None:
        """As if seen through the rails."""
        size = min(max(0.45 * self.block_y[1] * camera.scale, 1.2), 4.5)
        count = max(min(int(self.cage * camera.scale * abs(camera.x) / (3 * size)), _MOST_ROLLERS), 1)
        for _x, z in self.scene.blocks[: 2 if abs(camera.z) > 1e-6 else 1]:
            for x in (self.cage * ((index + 0.5) / count - 0.5) for index in range(count)):
                r = self.radius
                at = camera.at((r * sin(x / r), r - r * cos(x / r), z) if r else (x, 0, z))
                canvas.add("circle", cx=at.real, cy=at.imag, r=size, fill="#fff", stroke=MUTED, stroke_width=0.7)

    def _draw_radius(self, canvas: Canvas, camera: Camera) -> None:
        if min(abs(camera.x), abs(camera.y)) < 1e-6:
            return
        r, centre = self.radius, camera.at((0, self.radius, 0))
        foot = camera.at((r * sin(self.half_x / r), self.rise, 0))
        with canvas.field("layout.radius_mm"):
            canvas.arrow(centre, foot, colour=MUTED, width=0.7)
            canvas.circle(centre, 2, fill=MUTED, stroke="none")
            canvas.label(centre, f"R = {exact(r)}" if self.row else "R", towards=1, clear=4)

    def number_blocks(self, canvas: Canvas, camera: Camera) -> None:
        if self.row and min(map(abs, camera.towards)) > 1e-6:
            with canvas.field("slide"):
                corner = camera.at((self.half_x / 2, self.table_y[1], -self.half_z))
                canvas.label(corner, self.row["designation"][:24], towards=corner - camera.origin, bold=True)
