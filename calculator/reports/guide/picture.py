"""The large picture of an axis as it is built, with the names of its parts."""

from collections.abc import Sequence
from math import copysign

from django.utils.translation import gettext as _

from calculator.reports.figures_and_tables import Figure
from calculator.reports.guide import cameras, solids, symbols
from calculator.reports.guide.drive import FILL, extent
from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.scene import Vector
from calculator.reports.guide.solids import around
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.screw.result import ScrewSelected
from common.drawing.canvas import Canvas, Point
from common.formats import exact
from common.svg import INK, MUTED

WIDTH, HEIGHT = 420, 330
_LONGEST_NAME = 24
NamedPlace = tuple[str, Vector]


def axis_picture(hardware: Hardware, guide: GuideSelected | None, screw: ScrewSelected | None = None) -> Figure:
    """Return the isometric view without its dimensions, with the loads and the products' designations."""
    scene, canvas = hardware.scene, Canvas(WIDTH, HEIGHT)
    supports = _supports(hardware, screw) if screw else []
    size = 1.4 * scene.drive.diameter_mm if scene.drive else 0
    housings = [(around(x, size), around(y, 1.3 * size), around(z, 2 * size)) for _name, (x, y, z) in supports]
    corners = [corner for housing in housings for corner in solids.corners(*housing)]
    room = [(point, 0j) for point in [*hardware.outline(), *extent(hardware.drive_shapes), *corners]]
    camera = cameras.isometric(scene)
    camera = camera.fitted(room + symbols.room_for(scene, camera), 16 + 12j, complex(WIDTH - 16, HEIGHT - 12))
    hardware.draw(canvas, camera)
    for face in solids.box(camera, hardware.table_x, hardware.table_y, around(0, 2 * hardware.half_z)):
        canvas.cover(face)
    for housing in housings:
        canvas.polygons(solids.box(camera, *housing), fill=FILL, stroke=MUTED, stroke_width=0.6)
    loads = symbols.draw_loads(canvas, camera, scene)
    names = [*(_guide_names(hardware, guide, camera.towards) if guide else []), *supports]
    if screw:
        names.insert(1, (screw.designation, (0, scene.drive_y, scene.drives_z[0])))
    name_parts(canvas, [(name, camera.at(place)) for name, place in names])
    if scene.drive and not screw:
        hardware.label_drive(canvas, camera)
    symbols.label_loads(canvas, scene, loads)
    title = _("As built")
    description = f"{hardware.description(title)} {', '.join(name for name, _place in names)}"
    caption = _("The parts are simplified.")
    if type(hardware) is Hardware and scene.critical and len(scene.blocks) > 1:
        caption += " " + _("The blue one is the critical one.")
    return Figure("picture", title, canvas.svg(description), caption)


def name_parts(canvas: Canvas, names: Sequence[tuple[str, Point]]) -> None:
    """Write each name beside the drawing, with a line to a dot on its part."""
    for _name, point in names:
        canvas.circle(point, 2, fill=INK, stroke="#fff", stroke_width=0.6)
    for name, point in names:
        canvas.callout(point, name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…")


def _guide_names(hardware: Hardware, guide: GuideSelected, towards: Vector) -> list[NamedPlace]:
    """The block and the end of the rail that are nearest to the eye."""
    x, z = max(hardware.scene.blocks, key=lambda block: block[0] * towards[0] + block[1] * towards[2])
    if type(hardware) is not Hardware:  # one unit, or a shaft that comes with its nuts
        return [(guide.designation, (x, 0, z))]
    names: list[NamedPlace] = [(f"{len(hardware.scene.blocks)} × {guide.designation}", (x, 0, z))]
    if guide.rail_length_mm:
        words = _("shaft, %(length)s mm") if hardware.scene.support else _("rail, %(length)s mm")
        end = (copysign(0.95 * hardware.end_x, towards[0]), sum(hardware.rail_y) / 2, z)
        names.append((words % {"length": exact(guide.rail_length_mm)}, end))
    return names


def _supports(hardware: Hardware, screw: ScrewSelected) -> list[NamedPlace]:
    """The fixed one first, at the lower end, as in the drawing of the screw."""
    scene, names = hardware.scene, [each.designation for each in screw.supports for _one in range(each.quantity)]
    ends = sorted((hardware.start_x, hardware.end_x), key=lambda x: round(-x * scene.down[0], 6))
    return [(name, (x, scene.drive_y, z)) for z in scene.drives_z for name, x in zip(names, ends, strict=False)]
