"""The four views of an axis. The live panel, the result page and the PDF all come here."""

from collections.abc import Sequence
from functools import lru_cache
from math import copysign

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide import cameras, symbols
from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.dimensions import SceneDimension, Tilt
from calculator.reports.guide.drive import extent
from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.scene import AXES, Scene, Vector, scaled

X, Y, Z = AXES.values()
_MARGIN = 7


def four_views(hardware: Hardware) -> list[Figure]:
    """Return the isometric, plan, side and end view."""
    return list(_recent_views(hardware.scene, get_language())) if type(hardware) is Hardware else _views(hardware)


@lru_cache(maxsize=64)
def _recent_views(scene: Scene, language: str | None) -> list[Figure]:
    """Typing a speed or a life mostly leaves the drawing as it is, and the result page and the PDF show it again."""
    return _views(Hardware(scene))


def _views(hardware: Hardware) -> list[Figure]:
    scene, sizes = hardware.scene, _Dimensions(hardware)
    iso, side = cameras.isometric(scene), cameras.side(scene)
    near_x, near_z = scaled(X, copysign(1, iso.towards[0])), scaled(Z, copysign(1, iso.towards[2]))
    below, left = scaled(Y, -1), scaled(X, -1)
    alpha = Tilt("layout.alpha_deg", "α", scene.alpha_deg, (0, hardware.base_y, hardware.half_z), Z, -1)
    beta = Tilt("layout.beta_deg", "β", scene.beta_deg, (hardware.tip_x, hardware.base_y, 0), X, 1)
    views: list[tuple[str, str, str, Camera, list[SceneDimension | Tilt | None]]] = [
        ("isometric", _("As mounted"), hardware.scale_note, iso, [sizes.l1(near_z), sizes.l2(near_x, hardware.end_x)]),
        (
            "plan",
            _("Plan, from +y"),
            _("A cross points away from you, a dot towards you."),
            cameras.plan(scene),
            [
                sizes.l1(Z),
                sizes.l2(X, hardware.table_x[1]),
                sizes.h2(left, -hardware.table_x[0]),
                sizes.stroke(scaled(Z, -1)),
            ],
        ),
        (
            "side",
            _("Side, from +z") if side.towards[2] > 0 else _("Side, from −z"),
            _("A positive β lowers the end at +x."),
            side,
            [sizes.l1(below), sizes.h1(left, -hardware.start_x), sizes.span(below), beta],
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
        _view(key, title, caption, hardware, camera, [each for each in dimensions if each and hardware.has(each.field)])
        for key, title, caption, camera, dimensions in views
    ]


def _view(
    key: str, title: str, caption: str, hardware: Hardware, camera: Camera, dimensions: Sequence[SceneDimension | Tilt]
) -> Figure:
    scene, canvas = hardware.scene, symbols.canvas_with_legend(camera, hardware.scene)
    room = [(point, 0j) for point in hardware.outline()] + symbols.room_for(scene, camera)
    room += [(point, 0j) for point in extent(hardware.drive_shapes)]
    room += [item for dimension in dimensions for item in dimension.room(camera)]
    # Across the whole width if that leaves the legend's corners free.
    for left in (_MARGIN, symbols.LEGEND_WIDTH):
        low = complex(left, _MARGIN + symbols.moments_height(scene))
        camera = camera.fitted(room, low, complex(canvas.width - _MARGIN, canvas.height - _MARGIN))
        if not any(symbols.is_on_the_legend(camera.at(point) + step, canvas) for point, step in room):
            break
    # Shapes first, then labels by their importance: the first get the best places.
    hardware.draw(canvas, camera)
    for dimension in dimensions:
        dimension.draw(canvas, camera)
    moments = symbols.draw_moments(canvas, camera, scene)
    loads = symbols.draw_loads(canvas, camera, scene)
    if scene.tool_point:
        symbols.draw_tool_point(canvas, camera, scene.tool_point, scene.zero_y or 0)
    all_labelled = symbols.label_loads(canvas, scene, moments)
    for dimension in dimensions:
        dimension.label(canvas, camera)
    hardware.mark_zero(canvas, camera)
    hardware.number_blocks(canvas, camera)
    all_labelled &= symbols.label_loads(canvas, scene, loads)
    hardware.label_drive(canvas, camera)
    if not all_labelled:
        caption += " " + _("Not every load has room for its name.")
    return Figure(key, title, canvas.svg(hardware.description(title)), caption, in_pdf=_tells_more(key, scene))


def _tells_more(key: str, scene: Scene) -> bool:
    """Whether a view adds to the picture of the axis. The plan numbers the blocks, and one view must show heights."""
    off_x, off_z = (any(load.at[axis] for load in scene.loads) for axis in (0, 2))
    end = bool(off_z or scene.h2.mm or scene.drive_spacing or scene.alpha_deg % 180)
    side = bool(off_x or scene.span or scene.beta_deg % 180) or not end
    return {"isometric": False, "plan": True, "side": side, "end": end}[key]


class _Dimensions:
    """The dimensions of a machine, each to stand on the side `out` of it. None where there is nothing to measure."""

    def __init__(self, hardware: Hardware) -> None:
        self.hardware, self.scene = hardware, hardware.scene
        self.drive = (hardware.start_x, hardware.scene.drive_y, hardware.scene.h2.mm)
        self.outer_x, self.outer_z = (max(block[axis] for block in hardware.scene.blocks) for axis in (0, 1))

    def edge(self, out: Vector) -> float:
        hardware, scene = self.hardware, self.scene
        if out[1]:
            return max(hardware.table_y[1], scene.drive_y) if out[1] > 0 else max(-hardware.base_y, -scene.drive_y)
        return max(hardware.half_z, *(z * out[2] for z in scene.drives_z))

    def l1(self, out: Vector) -> SceneDimension | None:
        x, z = self.outer_x, (self.outer_z + self.scene.body.width / 2) * out[2]
        ends = ((-x, 0, z), (x, 0, z))
        return SceneDimension("layout.l1_mm", "L1", self.scene.l1, ends, out, self.edge(out)) if self.scene.l1 else None

    def l2(self, out: Vector, edge_mm: float | None = None) -> SceneDimension | None:
        x, z = (self.outer_x + self.scene.body.length / 2) * out[0], self.outer_z
        ends = ((x, 0, -z), (x, 0, z))
        return (
            SceneDimension("layout.l2_mm", "L2", self.scene.l2, ends, out, edge_mm or self.edge(out))
            if self.scene.l2
            else None
        )

    def h1(self, out: Vector, edge_mm: float) -> SceneDimension:
        ends = ((0, self.scene.zero_y or 0, 0), self.drive)
        return SceneDimension("layout.h1_mm", "h1", self.scene.h1, ends, out, edge_mm)

    def h2(self, out: Vector, edge_mm: float) -> SceneDimension:
        ends = ((0, 0, 0), self.drive)
        return SceneDimension("layout.h2_mm", "h2", self.scene.h2, ends, out, edge_mm)

    def drive_spacing(self, out: Vector) -> SceneDimension | None:
        scene, (x, y, _z) = self.scene, self.drive
        ends = ((x, y, scene.drives_z[0]), (x, y, scene.drives_z[-1]))
        spacing = scene.drive_spacing
        return (
            SceneDimension("layout.drive_spacing_mm", _("drives"), spacing, ends, out, self.edge(out), 1)
            if spacing
            else None
        )

    def stroke(self, out: Vector) -> SceneDimension:
        stroke = self.scene.stroke
        half, middle = min(stroke.mm / 2, self.hardware.span_x[1]), self.hardware.mid_stroke_x
        ends = ((middle - half, 0, 0), (middle + half, 0, 0))
        is_broken = half < stroke.mm / 2
        return SceneDimension("motion.stroke_mm", "L max", stroke, ends, out, self.edge(out), 0, is_broken, False)

    def span(self, out: Vector) -> SceneDimension | None:
        hardware, span = self.hardware, self.scene.span
        ends = ((hardware.span_x[0], 0, 0), (hardware.span_x[1], 0, 0))
        if span is None:
            return None
        name = "l" if self.scene.support == "overhung" else _("span l")
        return SceneDimension("shaft.span_mm", name, span, ends, out, self.edge(out), 1, hardware.is_broken)
