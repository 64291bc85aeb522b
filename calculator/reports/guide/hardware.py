"""The hardware: base, rails or shafts with their supports, blocks, table and drive."""

from collections.abc import Iterable
from functools import cached_property
from itertools import groupby

from django.utils.translation import gettext as _

from calculator.reports.guide import solids
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.drive import Shape, draw_shapes, drive_name, drive_shapes
from calculator.reports.guide.scene import BALL_ROWS, Scene, Vector
from calculator.reports.guide.solids import Outlines, Span, around
from common.drawing.canvas import Canvas, Point, text_width, unit
from common.svg import ACCENT, FAIL, MUTED, RULE, TINT

CRITICAL_FILL = "#9dbfe3"
_MOST_NUMBERED_ASIDE = 10
_PUSH_ARROW = 30


class Hardware:
    """The parts' extents in mm. Rails much longer than the table are drawn broken off, or they would dwarf it."""

    def __init__(self, scene: Scene) -> None:
        self.scene, body = scene, scene.body
        self.half_x = max(x for x, _z in scene.blocks) + body.length * 0.6
        self.half_z = max(z for _x, z in scene.blocks) + body.width * 0.65
        reach = max((abs(load.at[0]) for load in scene.loads), default=0)
        most = max(self.half_x + 0.75 * max(self.half_x, self.half_z), reach)
        self.is_broken = scene.rail_length / 2 > 1.15 * most
        self.end_x = most if self.is_broken else scene.rail_length / 2
        self.tip_x = self.end_x + (body.length / 2 if scene.span else 0)  # with the end supports
        # With moving rails the guide is mirrored in y: the rails hang under the table.
        sign, height = -1 if scene.rails_move else 1, body.height
        if scene.support:
            half, foot, self.rail_y = height / 2, -0.9 * height, around(0, body.rail_width)
        else:
            half, foot = 0.4 * height, -0.6 * height
            self.rail_y = (sign * foot, sign * 0.1 * height)
        self.block_y, self.foot_y = (-half, half), sign * foot
        self.base_y, top = (-half, -foot) if scene.rails_move else (foot, half)
        if scene.zero_y is not None and not scene.support:
            low, high = -BALL_ROWS * height, (1 - BALL_ROWS) * height
            self.rail_y, self.foot_y = around(0, -2 * low), sign * low
            self.block_y = (-high, -low / 2) if scene.rails_move else (low / 2, high)
            self.base_y, top = (-high, -low) if scene.rails_move else (low, high)
        self.table_y = (top, top + 0.3 * height)
        self.table_x = around(0, 2 * (self.end_x if scene.rails_move else self.half_x))
        self._centre_the_stroke()

    def _centre_the_stroke(self) -> None:
        self.start_x, self.mid_stroke_x = -self.end_x, 0.0
        self.span_x: Span = (-self.end_x, self.end_x)

    @property
    def scale_note(self) -> str:
        """The caption that says whether the drawing is to scale."""
        return _("To scale, in mm.") if self.scene.is_to_scale else _("Not to scale until L1 and L2 are given.")

    def description(self, view: str) -> str:
        """Return the text that a screen reader says for a view."""
        counts = {"view": view, "guides": len(self.scene.blocks), "loads": len(self.scene.loads)}
        if self.scene.support:
            return _("Drawing of the axis: %(view)s. Bushings: %(guides)s. Loads: %(loads)s.") % counts
        return _("Drawing of the axis: %(view)s. Blocks: %(guides)s. Loads: %(loads)s.") % counts

    def has(self, field: str) -> bool:
        """Return whether the dimension of this field of the sheet is drawn."""
        return True

    def outline(self) -> list[Vector]:
        """Return the corners that must fit on the page."""
        scene, zs = self.scene, around(0, 2 * self.half_z)
        return [
            *solids.corners(around(0, 2 * self.tip_x), (self.base_y, self.block_y[1]), zs),
            *solids.corners(self.table_x, self.table_y, zs),
            *((x, scene.drive_y, z) for x in (-self.end_x, self.end_x) for z in scene.drives_z),
        ]

    def draw(self, canvas: Canvas, camera: Camera) -> None:
        """Draw the base, the guides, the table and the drive."""
        scene = self.scene
        table = solids.box(camera, self.table_x, self.table_y, around(0, 2 * self.half_z))
        self._draw_base(canvas, camera)
        canvas.polygons(table, faint=True, fill=TINT, stroke="none")
        lanes = sorted({z for _x, z in scene.blocks}, key=lambda z: z * camera.towards[2])
        is_side_on = abs(camera.z) < 1e-6
        for z in lanes[-1:] if is_side_on else lanes:
            self._draw_lane(canvas, camera, z, is_side_on=is_side_on)
        with canvas.field("layout.moving"):
            canvas.polygons(table, stroke=MUTED, stroke_width=0.7)
        self._draw_drive(canvas, camera)

    @cached_property
    def drive_shapes(self) -> list[Shape]:
        """The belts, racks or screws, where the sheet says which it has."""
        scene, xs = self.scene, (self.start_x, self.end_x)
        if scene.drive is None:
            return []
        return [shape for z in scene.drives_z for shape in drive_shapes(scene.drive, xs, scene.drive_y, z)]

    def _draw_drive(self, canvas: Canvas, camera: Camera) -> None:
        scene = self.scene
        draw_shapes(canvas, camera, self.drive_shapes)
        if scene.drive and scene.drive.pushes and abs(way := camera.way(scene.drive.pushes)) > 1e-6:
            with canvas.field("drive.separating_towards"):
                for z in scene.drives_z:
                    mesh = camera.at((scene.drive.pinion_x_mm, scene.drive_y, z))
                    canvas.arrow(mesh, tip := mesh + _PUSH_ARROW * unit(way), colour=FAIL, width=1.6)
                    canvas.label(tip, "Fr", towards=way, clear=2, colour=FAIL)
        with canvas.field("layout.h1_mm", "layout.h2_mm"):
            for z in scene.drives_z:
                ends = [camera.at((x, scene.drive_y, z)) for x in (self.start_x, self.end_x)]
                if abs(camera.x) > 1e-6 and not scene.drive:
                    canvas.line(*ends, stroke_width=1.3, stroke_dasharray="10 3 2 3")
                canvas.circle(ends[0], 1.5 if scene.drive else 4, fill="#fff", stroke_width=1.6)
        origin = camera.at((0, scene.zero_y or 0, 0))
        canvas.lines([[origin - 4, origin + 4], [origin - 4j, origin + 4j]], stroke_width=0.8)

    def _draw_base(self, canvas: Canvas, camera: Camera) -> None:
        """Seen edge on, what is fixed is hatched."""
        if abs(camera.towards[1]) > 1e-6:
            return
        half_x = self.half_x if self.scene.rails_move else self.tip_x
        start, end = (camera.at((side * half_x, self.base_y, side * self.half_z)) for side in (-1, 1))
        along, slant = unit(end - start), -5 * camera.y - 4 * unit(end - start)
        feet = [start + along * step for step in range(4, int(abs(end - start)) + 1, 7)]
        with canvas.field("layout.moving"):
            canvas.lines(
                [[start, end], *([foot, foot + slant] for foot in feet)], faint=True, stroke=MUTED, stroke_width=0.7
            )
        canvas.avoid([start - 4 * camera.y, end - 4 * camera.y])

    def _draw_lane(self, canvas: Canvas, camera: Camera, z: float, *, is_side_on: bool) -> None:
        """From the far end to the near one, so that nearer parts cover the others."""
        scene, body = self.scene, self.scene.body
        near = 1 if camera.towards[0] >= 0 else -1
        rail_shape, block_shape = (
            solids.bar if is_round else solids.box for is_round in (scene.support, body.is_round)
        )
        zs, end_x = around(z, body.rail_width), near * self.end_x

        def rail_from(x: float) -> None:
            with canvas.field("layout.rails", "shaft.series"):
                faces = rail_shape(camera, (x, end_x), self.rail_y, zs)
                canvas.polygons(faces, faint=x != -end_x, fill=RULE, stroke_width=0.7)

        self._draw_support(canvas, camera, -end_x, z)
        rail_from(-end_x)
        critical = scene.blocks[scene.critical - 1] if scene.critical else None
        is_end_on = abs(camera.x) < 1e-6
        places = sorted({x for x, _z in scene.blocks}, key=lambda x: x * near)
        for x in places[-1:] if is_end_on else places:
            is_critical = critical and (is_end_on or critical[0] == x) and (is_side_on or critical[1] == z)
            with canvas.field("layout.blocks_per_rail"):
                faces = block_shape(camera, around(x, body.length), self.block_y, around(z, body.width))
                for part in _in_turn(faces, is_round=body.is_round):
                    canvas.polygons(
                        part,
                        faint=True,
                        fill=CRITICAL_FILL if is_critical else "#fff",
                        stroke_width=2 if is_critical else 1,
                    )
                canvas.avoid_area([point for face in faces for point in face])
            if abs(camera.towards[0]) > 1e-6 and abs(x + near * body.length / 2) < self.end_x:
                rail_from(x + near * body.length / 2)
        if scene.span and not is_end_on:
            self._draw_support(canvas, camera, end_x, z)
        if self.is_broken and not is_end_on:
            for side in (-1, 1):
                place = camera.at((side * (self.end_x + self.half_x * 0.3) / 1.3, sum(self.rail_y) / 2, z))
                draw_break(canvas, place, camera.x, body.rail_width * camera.scale * 0.7 + 3)

    def _draw_support(self, canvas: Canvas, camera: Camera, x: float, z: float) -> None:
        support, body = self.scene.support, self.scene.body
        radius = body.rail_width / 2 * (1 if self.foot_y < 0 else -1)
        ys: Span = (self.foot_y, -radius)
        if support == "continuous":
            faces = solids.box(camera, (-x, x), ys, around(z, body.rail_width * 1.5))
        elif support == "clamped_ends":
            xs = (x, x + body.length / 2 * (1 if x > 0 else -1))
            faces = solids.box(camera, xs, (self.foot_y, 1.8 * radius), around(z, body.rail_width * 2))
        elif support:
            faces = solids.wedge(camera, around(x, body.height * 0.7), ys, around(z, body.rail_width * 2))
        else:
            return
        with canvas.field("shaft.support"):
            canvas.polygons(faces, fill=TINT, stroke_width=0.8)

    def number_blocks(self, canvas: Canvas, camera: Camera) -> None:
        """Write each block's number, and name the critical one."""
        scene, body = self.scene, self.scene.body
        is_edge_on = abs(camera.towards[1]) < 1e-6
        y = 0 if is_edge_on or body.is_round else self.block_y[1 if camera.towards[1] > 0 else 0]
        # Blocks that stand behind each other share a label.
        stacks: dict[tuple[float, float], list[int]] = {}
        for number, (x, z) in enumerate(scene.blocks, start=1):
            stacks.setdefault((x if abs(camera.x) > 1e-6 else 0, z if abs(camera.z) > 1e-6 else 0), []).append(number)
        sizes = zip((camera.x, camera.y, camera.z), (body.length, body.height, body.width), strict=True)
        edges = [step * size * camera.scale for step, size in sizes]
        wide, high = max(abs(edge.real) for edge in edges), max(abs(edge.imag) for edge in edges)
        # Of many small blocks seen at a slant, only the ends of each rail: the plan has them all.
        is_sparing = len(stacks) > _MOST_NUMBERED_ASIDE and abs(camera.towards[1]) < 1
        outer_x = max(x for x, _z in scene.blocks)
        aside = []
        for (x, z), numbers in stacks.items():
            centre, text, is_critical = camera.at((x, y, z)), number_ranges(numbers), scene.critical in numbers
            width = text_width(text, bold=is_critical)
            if width <= wide and high >= 11 and not is_edge_on and canvas.is_free(centre, width, 11):
                canvas.text(centre, text, bold=is_critical)
            elif numbers != [scene.critical] and not (is_sparing and abs(x) < outer_x):
                aside.append((centre, text, False))
            if is_critical:
                aside.append((centre, _("critical: %(number)s") % {"number": scene.critical}, True))
        for centre, text, bold in aside:
            way = camera.y if is_edge_on else centre - camera.origin
            canvas.label(centre, text, towards=way, clear=min(wide, high) * 0.55, bold=bold)

    def mark_zero(self, canvas: Canvas, camera: Camera) -> None:
        """Draw and label the line y = 0, in a view that sees it edge on."""
        zero_y = self.scene.zero_y
        if zero_y is None or abs(camera.towards[1]) > 1e-6:
            return
        start, end = (camera.at((side * self.end_x, zero_y, side * self.half_z)) for side in (-1, 1))
        with canvas.field("layout.heights_from"):
            canvas.line(start, end + 5 * unit(end - start), stroke=ACCENT, stroke_width=0.7, stroke_dasharray="5 2")
            canvas.label(end, "y = 0", towards=end - start, clear=5, colour=ACCENT)

    def label_drive(self, canvas: Canvas, camera: Camera) -> None:
        """Write the drive's label."""
        with canvas.field("layout.h1_mm", "layout.h2_mm"):
            motor = camera.at((self.start_x, self.scene.drive_y, self.scene.drives_z[0]))
            text = _("2 drives") if self.scene.drive_spacing else _("drive")
            if drive := self.scene.drive:
                text = f"2 × {drive_name(drive)}" if self.scene.drive_spacing else drive_name(drive)
            canvas.label(motor, text, towards=-1j - camera.x, clear=4, colour=MUTED)


def _in_turn(faces: Outlines, *, is_round: bool) -> list[Outlines]:
    """A bar's end face lies over its side, where a box's faces only touch."""
    return [[face] for face in faces] if is_round else [faces]


def draw_break(canvas: Canvas, centre: Point, along: Point, reach: float) -> None:
    """Draw the two slanted lines which say that a length is drawn shortened."""
    step = unit(along)
    across = step * (0.35 + 1j) * reach
    first, second = (
        [centre - 2 * step - across, centre - 2 * step + across],
        [centre + 2 * step + across, centre + 2 * step - across],
    )
    canvas.polygons([first + second], faint=True, fill="#fff", stroke="none")
    canvas.lines([first, second], stroke_width=0.7)


def number_ranges(numbers: Iterable[int], letter: str = "") -> str:
    """Return the numbers as text, with three or more in a row as a range.

    >>> number_ranges([1, 2, 3, 5, 6], "F")
    'F1–F3, F5, F6'
    """
    parts = []
    for _offset, pairs in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        names = [f"{letter}{number}" for _index, number in pairs]
        parts += [f"{names[0]}–{names[-1]}"] if len(names) > 2 else names
    return ", ".join(parts)
