"""The four views of an axis. The live panel, the result page and the PDF all come here."""

from collections.abc import Sequence
from functools import lru_cache
from math import copysign

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculator.reports.exhibits import Figure
from calculator.reports.guide import cameras, symbols
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.dimensions import Dimension, Tilt
from calculator.reports.guide.machine import Machine
from calculator.reports.guide.scene import AXES, Scene, Vector, scaled

X, Y, Z = AXES.values()
_MARGIN = 7


def views_of(scene: Scene, machine: Machine | None = None) -> list[Figure]:
    return _views(machine) if machine else list(_recent_views(scene, get_language()))


@lru_cache(maxsize=64)
def _recent_views(scene: Scene, language: str | None) -> list[Figure]:
    """Typing a speed or a life mostly leaves the drawing as it is, and the result page and the PDF show it again."""
    return _views(Machine(scene))


def _views(machine: Machine) -> list[Figure]:
    scene, sizes = machine.scene, _Sizes(machine)
    iso, side = cameras.isometric(scene), cameras.side(scene)
    near_x, near_z = scaled(X, copysign(1, iso.towards[0])), scaled(Z, copysign(1, iso.towards[2]))
    below, left = scaled(Y, -1), scaled(X, -1)
    alpha = Tilt("layout.alpha_deg", "α", scene.alpha_deg, (0, machine.base_y, machine.half_z), Z, -1)
    beta = Tilt("layout.beta_deg", "β", scene.beta_deg, (machine.tip_x, machine.base_y, 0), X, 1)
    views: list[tuple[str, str, str, Camera, list[Dimension | Tilt | None]]] = [
        ("isometric", _("As mounted"), machine.scale_note, iso, [sizes.l1(near_z), sizes.l2(near_x, machine.end_x)]),
        (
            "plan",
            _("Plan, from +y"),
            _("A cross points away from you, a dot towards you."),
            cameras.plan(scene),
            [
                sizes.l1(Z),
                sizes.l2(X, machine.table_x[1]),
                sizes.h2(left, -machine.table_x[0]),
                sizes.stroke(scaled(Z, -1)),
            ],
        ),
        (
            "side",
            _("Side, from +z") if side.towards[2] > 0 else _("Side, from −z"),
            _("A positive β lowers the end at +x."),
            side,
            [sizes.l1(below), sizes.h1(left, -machine.start_x), sizes.span(below), beta],
        ),
        (
            "end",
            _("End, from −x"),
            _("A positive α lifts the side at +z."),
            cameras.end(scene),
            [
                sizes.l2(below),
                sizes.h1(scaled(Z, -1), sizes.edge(scaled(Z, -1))),
                sizes.h2(Y, sizes.edge(Y)),
                sizes.drive_spacing(below),
                alpha,
            ],
        ),
    ]
    return [
        _view(key, title, caption, machine, camera, [each for each in dimensions if each and machine.has(each.field)])
        for key, title, caption, camera, dimensions in views
    ]


def _view(
    key: str, title: str, caption: str, machine: Machine, camera: Camera, dimensions: Sequence[Dimension | Tilt]
) -> Figure:
    scene, canvas = machine.scene, symbols.canvas_with_legend(camera, machine.scene)
    room = [(point, 0j) for point in machine.outline()] + symbols.room_for(scene, camera)
    room += [item for dimension in dimensions for item in dimension.room(camera)]
    # Across the whole width if that leaves the legend's corners free.
    for left in (_MARGIN, symbols.LEGEND_WIDTH):
        low = complex(left, _MARGIN + symbols.moments_height(scene))
        camera = camera.fitted(room, low, complex(canvas.width - _MARGIN, canvas.height - _MARGIN))
        if not any(symbols.is_on_the_legend(camera.at(point) + step, canvas) for point, step in room):
            break
    # Shapes first, then labels by their importance: the first get the best places.
    machine.draw(canvas, camera)
    for dimension in dimensions:
        dimension.draw(canvas, camera)
    moments = symbols.draw_moments(canvas, camera, scene)
    loads = symbols.draw_loads(canvas, camera, scene)
    if scene.tool_point:
        symbols.draw_tool_point(canvas, camera, scene.tool_point)
    is_whole = symbols.label_loads(canvas, scene, moments)
    for dimension in dimensions:
        dimension.label(canvas, camera)
    machine.number_blocks(canvas, camera)
    is_whole &= symbols.label_loads(canvas, scene, loads)
    machine.label_drive(canvas, camera)
    if not is_whole:
        caption += " " + _("Not every load has room for its name.")
    return Figure(key, title, canvas.svg(machine.description(title)), caption)


class _Sizes:
    """The dimensions of a machine, each to stand on the side `out` of it. None where there is nothing to measure."""

    def __init__(self, machine: Machine) -> None:
        self.machine, self.scene = machine, machine.scene
        self.drive = (machine.start_x, machine.scene.h1.mm, machine.scene.h2.mm)
        self.outer_x, self.outer_z = (max(block[axis] for block in machine.scene.blocks) for axis in (0, 1))

    def edge(self, out: Vector) -> float:
        machine, scene = self.machine, self.scene
        if out[1]:
            return max(machine.table_y[1], scene.h1.mm) if out[1] > 0 else max(-machine.base_y, -scene.h1.mm)
        return max(machine.half_z, *(z * out[2] for z in scene.drives_z))

    def l1(self, out: Vector) -> Dimension | None:
        x, z = self.outer_x, (self.outer_z + self.scene.body.width / 2) * out[2]
        ends = ((-x, 0, z), (x, 0, z))
        return Dimension("layout.l1_mm", "L1", self.scene.l1, ends, out, self.edge(out)) if self.scene.l1 else None

    def l2(self, out: Vector, edge_mm: float | None = None) -> Dimension | None:
        x, z = (self.outer_x + self.scene.body.length / 2) * out[0], self.outer_z
        ends = ((x, 0, -z), (x, 0, z))
        return (
            Dimension("layout.l2_mm", "L2", self.scene.l2, ends, out, edge_mm or self.edge(out))
            if self.scene.l2
            else None
        )

    def h1(self, out: Vector, edge_mm: float) -> Dimension:
        ends = ((0, 0, 0), self.drive)
        return Dimension("layout.h1_mm", "h1", self.scene.h1, ends, out, edge_mm)

    def h2(self, out: Vector, edge_mm: float) -> Dimension:
        ends = ((0, 0, 0), self.drive)
        return Dimension("layout.h2_mm", "h2", self.scene.h2, ends, out, edge_mm)

    def drive_spacing(self, out: Vector) -> Dimension | None:
        scene, (x, y, _z) = self.scene, self.drive
        ends = ((x, y, scene.drives_z[0]), (x, y, scene.drives_z[-1]))
        spacing = scene.drive_spacing
        return (
            Dimension("layout.drive_spacing_mm", _("drives"), spacing, ends, out, self.edge(out), 1)
            if spacing
            else None
        )

    def stroke(self, out: Vector) -> Dimension:
        stroke = self.scene.stroke
        half, middle = min(stroke.mm / 2, self.machine.span_x[1]), self.machine.mid_stroke_x
        ends = ((middle - half, 0, 0), (middle + half, 0, 0))
        is_broken = half < stroke.mm / 2
        return Dimension("motion.stroke_mm", "L max", stroke, ends, out, self.edge(out), 0, is_broken, False)

    def span(self, out: Vector) -> Dimension | None:
        machine, span = self.machine, self.scene.span
        ends = ((machine.span_x[0], 0, 0), (machine.span_x[1], 0, 0))
        name = "l" if self.scene.support == "overhung" else _("span l")
        return Dimension("shaft.span_mm", name, span, ends, out, self.edge(out), 1, machine.is_broken) if span else None
