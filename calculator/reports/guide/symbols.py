"""Masses, forces, moments, gravity and the axes. Their places are to scale; their sizes are not."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import cos, radians, sin

from django.utils.translation import gettext as _

from calculator.reports.guide.cameras import Camera
from calculator.reports.guide.dimensions import Room
from calculator.reports.guide.hardware import number_ranges
from calculator.reports.guide.scene import AXES, DrawnLoad, Scene, Vector, dot, scaled
from common.drawing.canvas import Canvas, Point, unit
from common.formats import exact
from common.svg import ACCENT, INK

MOST_LABELLED = 24  # masses and forces; beyond that the largest of each
LEGEND_WIDTH = 62
_FEW = 5  # so few loads have room for their values
_ARROW, _END_ON = 32, 0.2
_MINOR = "#7fa9d4"
_NAMES_PER_LABEL = 4
_TOOL_FIELDS = [f"tool_point.{axis}_mm" for axis in AXES]


@dataclass(frozen=True)
class LoadLabel:
    """The label of one or more loads. It is written after all symbols are drawn."""

    anchor: Point
    towards: Point
    loads: list[DrawnLoad]
    clear: float


def _placed(scene: Scene) -> list[DrawnLoad]:
    return [load for load in scene.loads if load.letter != "M"]


def is_on_the_legend(point: Point, canvas: Canvas) -> bool:
    """Return whether a point lies in a corner that the legend uses."""
    return point.real < LEGEND_WIDTH + 8 and not 44 < point.imag < canvas.height - 74


def room_for(scene: Scene, camera: Camera) -> Room:
    """Return the points that must fit on the page for the loads and the tool point."""
    room = [(scene.tool_point, corner) for corner in (-9 - 9j, 9 + 9j)] if scene.tool_point else []
    for load in _placed(scene):
        room += [(load.at, -9 - 9j), (load.at, 9 + 9j)]
        if load.direction and abs(way := camera.way(load.direction)) > _END_ON:
            room.append((load.at, unit(way) * (_ARROW + 9 if load.is_counterweight else -_ARROW - 4)))
    return room


def canvas_with_legend(camera: Camera, scene: Scene) -> Canvas:
    """Return a new canvas with the axes and gravity on it, for a camera that is not yet fitted."""
    return _legend(camera, scene.down).copy()


@lru_cache(maxsize=64)
def _legend(camera: Camera, down: Vector) -> Canvas:
    canvas = Canvas()
    centre = complex(LEGEND_WIDTH / 2 + 2, canvas.height - 38)
    ways = {name: camera.way(axis) for name, axis in AXES.items()}
    for name, axis in sorted(AXES.items(), key=lambda item: -abs(ways[item[0]])):
        if abs(ways[name]) > _END_ON:
            canvas.arrow(centre, centre + 21 * unit(ways[name]), width=0.9)
        else:
            _draw_end_on(canvas, centre, dot(axis, camera.towards), INK)
    for name, way in ways.items():
        if abs(way) > _END_ON:
            canvas.label(centre + 21 * unit(way), name, towards=way)
        else:
            canvas.label(centre, name, towards=-sum(ways.values()), clear=5)
    centre, way = complex(20, 22), camera.way(down)
    with canvas.field("layout.alpha_deg", "layout.beta_deg"):
        if abs(way) > _END_ON:
            canvas.arrow(centre - 15 * unit(way), centre + 15 * unit(way), width=1.5)
        else:
            _draw_end_on(canvas, centre, dot(down, camera.towards), INK)
        canvas.label(centre, "g", towards=1, clear=5)
    return canvas


def _draw_end_on(canvas: Canvas, centre: Point, towards_eye: float, colour: str) -> None:
    """An arrow seen from its tip is a dot, and from its tail a cross."""
    canvas.circle(centre, 5, fill="#fff", stroke=colour, stroke_width=1.2)
    if towards_eye > 0:
        canvas.circle(centre, 1.7, fill=colour, stroke="none")
    else:
        canvas.lines(
            [[centre - arm, centre + arm] for arm in (3.4 + 3.4j, 3.4 - 3.4j)], stroke=colour, stroke_width=1.2
        )


def draw_loads(canvas: Canvas, camera: Camera, scene: Scene) -> list[LoadLabel]:
    """Draw the masses and forces, and return their labels for `label_loads`."""
    placed = _placed(scene)
    labelled = {load.path for load in _largest(placed)}
    tags: dict[tuple[str, int, int], LoadLabel] = {}
    for load in sorted(placed, key=lambda load: load.path in labelled):
        with canvas.field(load.path):
            if load.path not in labelled:
                _draw_minor(canvas, camera, load)
                continue
            _draw_position(canvas, camera, load.at, scene.zero_y or 0, in_full=len(placed) <= _FEW)
            draw = _draw_counterweight if load.is_counterweight else _draw_mass if load.letter == "m" else _draw_force
            tag = draw(canvas, camera, load)
        key = (load.letter, round(tag.anchor.real / 4), round(tag.anchor.imag / 4))
        tags.setdefault(key, tag).loads.append(load)
    return list(tags.values())


def draw_tool_point(canvas: Canvas, camera: Camera, at: Vector, zero_y: float) -> None:
    """Draw the tool point as an open diamond, around the tip of any force that acts there."""
    with canvas.field(*_TOOL_FIELDS):
        _draw_position(canvas, camera, at, zero_y, in_full=False)
        canvas.polygons([[camera.at(at) + corner for corner in (8, 8j, -8, -8j)]], stroke=INK, stroke_width=1.2)
        canvas.label(camera.at(at), _("tool"), towards=1 - 1j, clear=8)


def _largest(loads: Sequence[DrawnLoad]) -> Sequence[DrawnLoad]:
    if len(loads) <= MOST_LABELLED:
        return loads
    ranked = sorted(loads, key=lambda load: -abs(load.value or 0))
    return [load for letter in "mF" for load in [each for each in ranked if each.letter == letter][:1]]


def _draw_position(canvas: Canvas, camera: Camera, at: Vector, zero_y: float, *, in_full: bool) -> None:
    """The way to a load from the origin: along x, across, then up."""
    x, _y, z = at
    steps = [(0, zero_y, 0), (x, zero_y, 0), (x, zero_y, z), at] if in_full else [(x, zero_y, z), at]
    canvas.line(*map(camera.at, steps), stroke=ACCENT, stroke_width=0.6, stroke_dasharray="2 2")


def _draw_minor(canvas: Canvas, camera: Camera, load: DrawnLoad) -> None:
    centre = camera.at(load.at)
    if load.direction and abs(way := camera.way(load.direction)) > _END_ON:
        back = -unit(way)
        barbs = [centre + back * (4 + 2j), centre, centre + back * (4 - 2j)]
        canvas.lines([[centre + 14 * back, centre], barbs], faint=True, stroke=_MINOR, stroke_width=0.6)
    else:
        fill = _MINOR if load.letter == "m" else "#fff"
        canvas.add("circle", cx=centre.real, cy=centre.imag, r=1.6, fill=fill, stroke=_MINOR, stroke_width=0.6)


def _draw_mass(canvas: Canvas, camera: Camera, load: DrawnLoad) -> LoadLabel:
    centre = camera.at(load.at)
    canvas.circle(centre, 6, fill="#fff", stroke=ACCENT, stroke_width=1.2)
    quarters = [
        [centre, *(centre + side * rim for rim in (6, 5.5 + 2.3j, 4.2 + 4.2j, 2.3 + 5.5j, 6j))] for side in (1, -1)
    ]
    canvas.polygons(quarters, faint=True, fill=ACCENT, stroke="none")
    return LoadLabel(centre, -1j, [], 6)


def _draw_counterweight(canvas: Canvas, camera: Camera, load: DrawnLoad) -> LoadLabel:
    """The rope, from where it pulls to a square weight."""
    centre = start = camera.at(load.at)
    if load.direction and abs(way := camera.way(load.direction)) > _END_ON:
        centre = start + (_ARROW + 3) * unit(way)
        canvas.arrow(start, centre - 6 * unit(way), colour=ACCENT, width=1.2)
        canvas.circle(start, 2, fill=ACCENT, stroke="none")
    canvas.polygons([[centre + corner for corner in (5 + 5j, -5 + 5j, -5 - 5j, 5 - 5j)]], fill=ACCENT, stroke=ACCENT)
    return LoadLabel(centre, 1, [], 7)


def _draw_force(canvas: Canvas, camera: Camera, load: DrawnLoad) -> LoadLabel:
    """The arrow's tip is where the force acts."""
    tip = camera.at(load.at)
    if load.direction is None:
        canvas.circle(tip, 2.5, fill="#fff", stroke=ACCENT)
    elif abs(way := camera.way(load.direction)) <= _END_ON:
        _draw_end_on(canvas, tip, dot(load.direction, camera.towards), ACCENT)
    else:
        canvas.arrow(tip - _ARROW * unit(way), tip, colour=ACCENT, width=1.8)
        return LoadLabel(tip - _ARROW * unit(way), -way, [], 0)
    return LoadLabel(tip, 1 - 1j, [], 5)


def _moments_by_direction(scene: Scene) -> dict[Vector, list[DrawnLoad]]:
    senses: dict[Vector, list[DrawnLoad]] = {}
    for load in scene.loads:
        if load.letter == "M" and load.direction:
            senses.setdefault(load.direction, []).append(load)
    return senses


def moments_height(scene: Scene) -> float:
    """Return the height that the row of moments needs on the page."""
    count = len(_moments_by_direction(scene))
    return 0 if not count else 28 if count <= 2 else 47


def draw_moments(canvas: Canvas, camera: Camera, scene: Scene) -> list[LoadLabel]:
    """Draw one symbol for each direction of moment, in a row at the top, and return their labels."""
    senses = _moments_by_direction(scene)
    tags = []
    for index, (direction, loads) in enumerate(senses.items()):
        centre = complex(LEGEND_WIDTH + 14 + index * (canvas.width - LEGEND_WIDTH + 4) / len(senses), 19)
        with canvas.field(*(load.path for load in loads)):
            _draw_moment(canvas, camera, centre, direction)
        canvas.reserve(centre, 22, 22)
        tags.append(LoadLabel(centre, 1 if len(senses) <= 2 else 1j, loads, 17))
    return tags


def _draw_moment(canvas: Canvas, camera: Camera, centre: Point, direction: Vector) -> None:
    """A turning arrow, and along the axis a double arrow: the thumb of the right hand."""
    if abs(dot(direction, camera.towards)) > _END_ON:
        # Right-handed: about x it turns y towards z, and so on around; a negative moment the other way.
        x, y, z = direction
        first, second = camera.way((z, x, y)), camera.way(scaled((y, z, x), x + y + z))
        arc = (centre + 12 * (cos(radians(a)) * first + sin(radians(a)) * second) for a in range(0, 301, 20))
        canvas.arrow(*arc, colour=ACCENT, width=1.3)
    if abs(way := camera.way(direction)) > _END_ON:
        step = unit(way)
        canvas.arrow(centre - 15 * step, centre + 17 * step, colour=ACCENT, width=0.9)
        canvas.arrow(centre, centre + 12 * step, colour=ACCENT, width=0.9)


def label_loads(canvas: Canvas, scene: Scene, tags: Sequence[LoadLabel]) -> bool:
    """Write the labels, and return whether every load got one."""
    all_labelled = len(_placed(scene)) <= MOST_LABELLED
    for tag in tags:
        first = tag.loads[0]
        names = number_ranges((load.number for load in tag.loads), first.letter).split(", ")
        if len(scene.loads) <= _FEW and len(tag.loads) == 1 and first.value is not None:
            names = [f"{names[0]} = {exact(first.value)} {first.unit}"]
        if len(names) > 2 and len(scene.loads) > MOST_LABELLED:
            names, all_labelled = [f"{len(tag.loads)} × {first.letter}"], False
        with canvas.field(*(load.path for load in tag.loads)):
            for start in range(0, len(names), _NAMES_PER_LABEL):
                text = ", ".join(names[start : start + _NAMES_PER_LABEL])
                all_labelled &= canvas.label(tag.anchor, text, towards=tag.towards, clear=tag.clear, colour=ACCENT)
    return all_labelled
