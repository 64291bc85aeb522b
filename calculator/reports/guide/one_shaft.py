"""One shaft with its nuts: between supports, or sliding overhung through nuts that stand still."""

from dataclasses import replace
from math import cos, radians, sin

from django.utils.translation import gettext as _

from calculator.reports.guide import solids
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.hardware import CRITICAL_FILL, Hardware, draw_break
from calculator.reports.guide.scene import BlockSize, Scene, Vector, build_scene
from calculator.reports.guide.solids import Span, around
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.one_shaft.sheet import end_mm
from calculator.sizing.paths import SheetData, value_at
from common.drawing.canvas import Canvas, unit
from common.formats import exact
from common.svg import ACCENT, MUTED, RULE, TINT

_GROOVES = [(cos(radians(angle)), sin(radians(angle))) for angle in (25, 115, 205, 295)]


def shaft_hardware(data: SheetData, shown: GuideSelected | None, *, grooved: bool) -> Hardware:
    """Return a shaft with its nuts, from sheet data that may be unfinished."""
    layout = data["layout"] if isinstance(data.get("layout"), dict) else {}
    is_single = layout.get("blocks_per_rail") == 1
    is_pair = layout.get("paired") is True and not is_single
    counts = {"rails": 1, "blocks_per_rail": 1 if is_single or is_pair else 2, "moving": "blocks"}
    scene = build_scene({**data, "layout": layout | counts}, shown, shafts=True)
    row = shown.product.row if shown and shown.product else {}
    length = scene.body.length if row or scene.l1 else scene.stroke.mm / 4
    outer = row.get("outer_diameter_mm") or (1.9 * row["shaft_diameter_mm"] if row else 0.6 * length)
    shaft = row.get("shaft_diameter_mm") or 0.55 * outer
    body = BlockSize(length * (2 if is_pair else 1), outer, outer, shaft, row.get("shape") != "block")
    scene = replace(scene, body=body)
    if value_at(data, "shaft.support") == "overhung":
        scene = replace(scene, support="overhung", rails_move=True)
    rpm = value_at(data, "motion.rotation_rpm")
    rpm = rpm if type(rpm) in (int, float) and 0 < rpm <= 1e6 else 0
    return _Shaft(scene, row.get("flange_diameter_mm"), rpm, is_pair=is_pair, grooved=grooved)


class _Shaft(Hardware):
    """An overhung shaft is drawn at mid-stroke, and dashed to where its end is when fully out."""

    def __init__(self, scene: Scene, flange_mm: float | None, rpm: float, *, is_pair: bool, grooved: bool) -> None:
        super().__init__(scene)
        self.flange_mm, self.rpm, self.is_pair, self.grooved = flange_mm, rpm, is_pair, grooved
        self.is_overhung, body = scene.support == "overhung", scene.body
        span_mm, front_x = scene.span.mm if scene.span else 0.0, scene.blocks[0][0]
        self.half_z = half = max(body.width, flange_mm or 0) / 2
        self.half_x = front_x + body.length / 2
        self.base_y = self.foot_y = -half - 0.3 * body.height
        self.table_y = (half, half + (0 if self.is_overhung else 0.2 * body.height))
        if self.is_overhung:
            self.is_broken = False
            self.end_x = self.mid_stroke_x = end_mm(l1_mm=2 * front_x, span_mm=span_mm, stroke_mm=scene.stroke.mm)
            self.span_x, self.tip_x = (front_x, front_x + span_mm), front_x + span_mm
            self.start_x = -self.half_x - scene.stroke.mm / 2
            self.table_x = (self.start_x, self.end_x)
        else:
            most_mm = max(2.5 * self.half_x, 14 * half, *(abs(load.at[0]) for load in scene.loads))
            self.is_broken = span_mm / 2 > 1.15 * most_mm
            self.end_x = most_mm if self.is_broken else span_mm / 2
            self.start_x, self.tip_x, self.span_x = -self.end_x, self.end_x + body.length / 2, around(0, 2 * self.end_x)
            self.table_x = around(0, 2 * self.half_x)

    @property
    def scale_note(self) -> str:
        return super().scale_note if self.scene.is_to_scale else _("Not to scale until L1 is given.")

    def description(self, view: str) -> str:
        return _("Drawing of the shaft: %(view)s. Loads: %(loads)s.") % {"view": view, "loads": len(self.scene.loads)}

    def outline(self) -> list[Vector]:
        xs = (self.start_x if self.is_overhung else -self.tip_x, self.tip_x)
        drive = ((x, self.scene.h1.mm, self.scene.h2.mm) for x in (self.start_x, self.end_x))
        # With room above, or a nut would fill the end view.
        return [*solids.corners(xs, (self.base_y, 2 * self.half_z), around(0, 2 * self.half_z)), *drive]

    def has(self, field: str) -> bool:
        offsets = {"layout.h1_mm": self.scene.h1, "layout.h2_mm": self.scene.h2}
        return field not in offsets or bool(offsets[field].mm)

    def number_blocks(self, canvas: Canvas, camera: Camera) -> None:
        if self.scene.l1:
            super().number_blocks(canvas, camera)

    def draw(self, canvas: Canvas, camera: Camera) -> None:
        """From the far end to the near one, so that nearer parts cover the others."""
        near = 1 if camera.towards[0] >= 0 else -1
        far_x, near_x = (self.start_x, self.end_x)[::near]
        is_end_on = abs(camera.x) < 1e-6
        self._draw_base(canvas, camera)
        self._draw_end(canvas, camera, far_x)
        self._draw_shaft(canvas, camera, (far_x, near_x))
        for number, (x, _z) in list(enumerate(self.scene.blocks, 1))[::-near]:
            self._draw_nuts(
                canvas, camera, x, near, is_critical=self.scene.critical in ((1, 2) if is_end_on else (number,))
            )
            if abs(camera.towards[0]) > 1e-6:
                self._draw_shaft(canvas, camera, (x + near * self.scene.body.length / 2, near_x))
        if not is_end_on:
            self._draw_end(canvas, camera, near_x)
        if not self.is_overhung:
            table = solids.box(camera, self.table_x, self.table_y, around(0, 2 * self.half_z))
            canvas.polygons(table, stroke=MUTED, stroke_width=0.7)
        for side in (-1, 1) if self.is_broken and not is_end_on else ():
            place = camera.at((side * (self.end_x + self.half_x * 0.3) / 1.3, 0, 0))
            draw_break(canvas, place, camera.x, self.scene.body.rail_width * camera.scale * 0.7 + 3)
        if self.rpm and not is_end_on:
            self._draw_rotation(canvas, camera)
        self._draw_drive(canvas, camera)

    def _cylinder(
        self, canvas: Canvas, camera: Camera, xs: Span, diameter_mm: float, *, faint: bool = False, **looks: object
    ) -> None:
        if abs(camera.x) < 1e-6:
            canvas.circle(camera.origin, diameter_mm * camera.scale / 2, **looks)
            return
        for face in solids.bar(camera, xs, around(0, diameter_mm), around(0, diameter_mm)):
            canvas.polygons([face], faint=faint, **looks)

    def _draw_shaft(self, canvas: Canvas, camera: Camera, xs: Span) -> None:
        radius = self.scene.body.rail_width / 2
        self._cylinder(canvas, camera, xs, 2 * radius, faint=True, fill=RULE, stroke_width=0.7)
        canvas.avoid([camera.at((x, 0, 0)) for x in xs])
        for y, z in _GROOVES if self.grooved else ():
            first, last = (camera.at((x, radius * y, radius * z)) for x in xs)
            if abs(camera.x) < 1e-6:
                canvas.circle(last, 0.15 * radius * camera.scale, fill="#fff", stroke_width=0.5)
            elif y * camera.towards[1] + z * camera.towards[2] > 0.2:
                canvas.line(first, last, faint=True, stroke=MUTED, stroke_width=0.6)

    def _draw_nuts(self, canvas: Canvas, camera: Camera, x: float, near: int, *, is_critical: bool) -> None:
        """One, or two that touch. A flange is at the outer end; its thickness is not to scale."""
        body, count = self.scene.body, 2 if self.is_pair else 1
        length, fill = body.length / count, CRITICAL_FILL if is_critical else "#fff"
        if self.is_overhung:
            with canvas.field("shaft.support"):
                bracket = around(x, 0.6 * body.length), (self.base_y, 0), around(0, body.width)
                canvas.polygons(solids.box(camera, *bracket), fill=TINT, stroke_width=0.8)
        pieces = []
        for middle in around(x, length) if self.is_pair else (x,):
            out = 1 if middle >= 0 else -1
            neck = middle + out * length * (0.36 if self.flange_mm else 0.5)
            pieces.append(((middle - out * length / 2, neck), body.width))
            pieces += [((neck, middle + out * length / 2), self.flange_mm)] if self.flange_mm else []
        with canvas.field("layout.blocks_per_rail", "layout.paired"):
            for xs, size in sorted(pieces, key=lambda piece: near * sum(piece[0])):
                if body.is_round:
                    self._cylinder(canvas, camera, xs, size, faint=True, fill=fill)
                else:
                    canvas.polygons(solids.box(camera, xs, around(0, size), around(0, size)), faint=True, fill=fill)
            sides = around(0, body.width)
            canvas.avoid_area([camera.at(corner) for corner in solids.corners(around(x, body.length), sides, sides)])

    def _draw_end(self, canvas: Canvas, camera: Camera, x: float) -> None:
        if not self.is_overhung:
            self._draw_support(canvas, camera, x, 0)
        elif x == self.end_x:
            shaft_mm = self.scene.body.rail_width
            with canvas.field("shaft.span_mm", "motion.stroke_mm"):
                self._cylinder(
                    canvas, camera, (x, self.tip_x), shaft_mm, stroke=MUTED, stroke_width=0.6, stroke_dasharray="3 2"
                )
                self._cylinder(canvas, camera, (x - shaft_mm / 3, x), 1.6 * shaft_mm, fill=TINT, stroke_width=0.8)

    def _draw_rotation(self, canvas: Canvas, camera: Camera) -> None:
        centre, along = camera.at(((self.half_x + self.end_x) / 2, 0, 0)), unit(camera.x)
        reach = self.scene.body.rail_width * camera.scale / 2 + 7
        turns = (radians(angle) for angle in range(-130, 131, 20))
        with canvas.field("motion.rotation_rpm"):
            arc = [centre + along * complex(0.4 * cos(turn), sin(turn)) * reach for turn in turns]
            canvas.arrow(*arc, colour=ACCENT, width=1.1)
            canvas.label(centre, f"N = {exact(self.rpm)}", towards=-1j * along, clear=reach + 2, colour=ACCENT)
