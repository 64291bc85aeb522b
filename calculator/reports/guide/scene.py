"""What there is to draw, from sheet data that may be unfinished or wrong. In mm, in the guide's frame."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import pi

from calculator.engine.frame import G_M_S2, block_positions_mm, gravity_m_s2
from calculator.sizing.drive.sheet import HANDWHEEL_KEYS
from calculator.sizing.drive.standards import BELT_PITCH_MM
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.guide.sheet import MAX_ROWS
from calculator.sizing.paths import SheetData
from calculator.sizing.schema import MAX_FORCE_N, MAX_LENGTH_MM, SMALLEST

Vector = tuple[float, float, float]
AXES: dict[str, Vector] = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}
_STAND_IN_MM = 300.0
BALL_ROWS = 0.3  # their height above a profile rail's foot, as a share of the assembly's: about half the rail
# Each list of a sheet: the letter of its rows, the key of their value, and its unit.
_LISTS = {"masses": ("m", "kg", "kg"), "forces": ("F", "n", "N"), "moments": ("M", "nm", "N·m")}


@dataclass(frozen=True)
class Length:
    mm: float  # as drawn
    known: bool  # False: a stand-in, shown by its symbol alone


@dataclass(frozen=True)
class DrawnLoad:
    path: str
    letter: str
    number: int
    value: float | None
    unit: str
    at: Vector
    direction: Vector | None  # with the value's sign; None for a mass, and where axis or value is missing or 0
    is_counterweight: bool = False  # its direction is that of its rope, uphill


@dataclass(frozen=True)
class BlockSize:
    """A block or a bushing, and its rail or shaft."""

    length: float
    width: float
    height: float
    rail_width: float
    is_round: bool


@dataclass(frozen=True)
class DrawnDrive:
    kind: str  # as on the sheet, or "screw" for a ball screw
    diameter_mm: float  # of the pulley, the pinion or the screw
    width_mm: float
    handwheel_mm: float  # 0 without one
    pushes: Vector | None  # where a rack's teeth push the table
    pinion_x_mm: float
    pinion_moves: bool


@dataclass(frozen=True)
class Scene:
    l1: Length | None  # None with one block per rail
    l2: Length | None
    h1: Length
    h2: Length
    drive_spacing: Length | None  # None with one drive
    stroke: Length
    span: Length | None  # between a shaft's end supports
    alpha_deg: float
    beta_deg: float
    down: Vector
    blocks: tuple[tuple[float, float], ...]  # x and z, in the order of their numbers
    critical: int | None
    body: BlockSize
    rail_length: float
    rails_move: bool
    support: str | None  # of a shaft; None for a profile rail
    loads: tuple[DrawnLoad, ...]
    tool_point: Vector | None
    drive: DrawnDrive | None  # None: only its line is known
    zero_y: float | None = None  # where the sheet's y = 0 lies, if the drawing marks it

    @property
    def drive_y(self) -> float:
        """The height of the drive, as it is drawn."""
        return self.h1.mm + (self.zero_y or 0)

    def measured_from(self, zero_y: float) -> "Scene":
        """Return the scene with its y = 0 marked at this height, and with all that is measured from there."""
        loads = tuple(replace(load, at=(load.at[0], load.at[1] + zero_y, load.at[2])) for load in self.loads)
        tool = self.tool_point and (self.tool_point[0], self.tool_point[1] + zero_y, self.tool_point[2])
        return replace(self, zero_y=zero_y, loads=loads, tool_point=tool)

    @property
    def is_to_scale(self) -> bool:
        return all(length.known for length in (self.l1, self.l2) if length)

    @property
    def drives_z(self) -> list[float]:
        spacing = self.drive_spacing
        return [self.h2.mm + side * spacing.mm / 2 for side in (-1, 1)] if spacing else [self.h2.mm]


def build_scene(data: SheetData, shown: GuideSelected | None, *, shafts: bool) -> Scene:
    """Return what there is to draw, with a stand-in for each size that is not known yet."""
    layout = _section(data, "layout")
    rails, per_rail = _count(layout.get("rails"), 4), _count(layout.get("blocks_per_rail"), 5)
    l1_mm = _positive(layout.get("l1_mm")) if per_rail > 1 else None
    l2_mm = _positive(layout.get("l2_mm")) if rails > 1 else None
    size = max(l1_mm or 0, l2_mm or 0) or _STAND_IN_MM
    l1, l2 = _length(l1_mm, size), _length(l2_mm, 0.8 * size)
    is_blank = rails * per_rail > 1 and not (l1.known or l2.known)

    def offset(key: str, stand_in_mm: float) -> Length:
        # On a blank sheet the drive stands off the centre, or nothing would show what h1 and h2 measure.
        value = _number(layout.get(key))
        if is_blank and not value:
            return Length(stand_in_mm, False)
        return Length(value or 0.0, value is not None or layout.get(key) is None)

    x_mm, z_mm = block_positions_mm(rails=rails, blocks_per_rail=per_rail, l1_mm=l1.mm, l2_mm=l2.mm)
    room = min(l1.mm / max(per_rail - 1, 1) * 0.7, l2.mm / max(rails - 1, 1), 0.25 * size)
    body = _body(shown, room, shafts=shafts)
    stroke = _length(_positive(_section(data, "motion").get("stroke_mm")), 0.8 * size)
    least_mm = stroke.mm + (l1.mm if per_rail > 1 else 0) + body.length
    shaft = _section(data, "shaft")
    support = (
        None if not shafts else shaft["support"] if shaft.get("support") in ("continuous", "clamped_ends") else "ends"
    )
    span = None if support in (None, "continuous") else _length(_positive(shaft.get("span_mm")), 1.1 * least_mm)
    alpha, beta = (_number(layout.get(key), 360) or 0.0 for key in ("alpha_deg", "beta_deg"))
    down_x, down_y, down_z = (gravity_m_s2(alpha_deg=alpha, beta_deg=beta) / G_M_S2).tolist()
    spacing_mm = _positive(layout.get("drive_spacing_mm"))
    return Scene(
        l1=l1 if per_rail > 1 else None,
        l2=l2 if rails > 1 else None,
        h1=offset("h1_mm", 0.3 * size),
        h2=offset("h2_mm", 0.18 * size),
        drive_spacing=Length(spacing_mm, True) if spacing_mm else None,
        stroke=stroke,
        span=span,
        alpha_deg=alpha,
        beta_deg=beta,
        down=(down_x, down_y, down_z),
        blocks=tuple(zip(x_mm.tolist(), z_mm.tolist(), strict=True)),
        critical=shown.critical_block if shown and shown.peak_load_n else None,
        body=body,
        rail_length=span.mm if span else (shown and shown.rail_length_mm) or least_mm,
        rails_move=layout.get("moving") == "rails",
        support=support,
        loads=tuple(_loads(data, uphill=scaled(AXES["x"], -1 if down_x > 0 else 1) if down_x else None)),
        tool_point=_place(data["tool_point"]) if isinstance(data.get("tool_point"), dict) else None,
        drive=drawn_drive(data, body.height),
    )


def drawn_drive(data: SheetData, stand_in_mm: float) -> DrawnDrive | None:
    """Return the drive of a sheet or of a machine's axis, with a stand-in for each size that is not given."""
    section = _section(data, "drive")
    kind = data.get("driven_by") or section.get("kind")
    if kind not in ("belt", "rack", "trapezoidal", "screw"):
        return None
    sizes = {key: _positive(value) or 0.0 for key, value in section.items()}.get
    if kind in ("belt", "rack"):
        pitch_mm = next((mm for name, mm in BELT_PITCH_MM.items() if name == section.get("belt_profile")), 0)
        module_mm = sizes("module_mm", 0) or (pitch_mm or sizes("belt_pitch_mm", 0)) / pi
        diameter_mm = sizes("teeth", 0) * module_mm or sizes("pulley_diameter_mm") or 1.6 * stand_in_mm
    else:
        diameter_mm = sizes("nominal_diameter_mm") or 0.7 * stand_in_mm
    side = section.get("separating_towards") if kind == "rack" else None
    has_handwheel = any(key in section for key in HANDWHEEL_KEYS)
    return DrawnDrive(
        kind=kind,
        diameter_mm=diameter_mm,
        width_mm=sizes("belt_width_mm") or 0.45 * diameter_mm,
        handwheel_mm=sizes("handwheel_diameter_mm") or (5 * stand_in_mm if has_handwheel else 0),
        pushes=scaled(AXES[side[1]], -1 if side[0] == "-" else 1) if side in ("+y", "-y", "+z", "-z") else None,
        pinion_x_mm=_number(section.get("pinion_x_mm")) or 0.0,
        pinion_moves=section.get("pinion_fixed_to") != "base",
    )


def _body(shown: GuideSelected | None, stand_in_mm: float, *, shafts: bool) -> BlockSize:
    length = (shown and shown.length_mm) or stand_in_mm
    width = (shown and shown.width_mm) or length * (0.55 if shafts else 0.7)
    is_housed = shown is not None and shown.product is not None and shown.product.row.get("kind") != "bushing"
    is_round = shafts and not is_housed
    height = width if is_round else (shown and shown.height_mm) or width * (0.8 if shafts else 0.55)
    rail_width = (shown and shown.rail_width_mm) or min(width, height) * 0.6
    return BlockSize(length, width, height, rail_width, is_round)


def _loads(data: SheetData, uphill: Vector | None) -> Iterator[DrawnLoad]:
    for name, (letter, key, unit) in _LISTS.items():
        rows = data.get(name)
        for index, row in enumerate(rows[:MAX_ROWS] if isinstance(rows, list) else []):
            if not isinstance(row, dict):
                continue
            value = _number(row.get(key), MAX_FORCE_N)
            at = _place(row)
            axis = AXES.get(row["axis"]) if isinstance(row.get("axis"), str) else None
            direction = scaled(axis, 1 if value > 0 else -1) if axis and value else None
            hangs = name == "masses" and row.get("counterweight") is True
            if value is not None or any(at):
                yield DrawnLoad(
                    f"{name}.{index}", letter, index + 1, value, unit, at, uphill if hangs else direction, hangs
                )


def _place(section: SheetData) -> Vector:
    x, y, z = (_number(section.get(f"{axis}_mm")) or 0.0 for axis in AXES)
    return x, y, z


def scaled(vector: Vector, factor: float) -> Vector:
    """Return the vector times the factor."""
    return vector[0] * factor, vector[1] * factor, vector[2] * factor


def dot(a: Vector, b: Vector) -> float:
    """Return the dot product."""
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _section(data: SheetData, name: str) -> SheetData:
    section = data.get(name)
    return section if isinstance(section, dict) else {}


def _number(value: object, most: float = MAX_LENGTH_MM) -> float | None:
    return (
        float(value) if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= most else None
    )


def _positive(value: object) -> float | None:
    number = _number(value)
    return number if number and number >= SMALLEST else None


def _count(value: object, most: int) -> int:
    number = _number(value, most)
    return int(number) if number and number >= 1 else 2


def _length(given_mm: float | None, stand_in_mm: float) -> Length:
    return Length(given_mm or stand_in_mm, given_mm is not None)
