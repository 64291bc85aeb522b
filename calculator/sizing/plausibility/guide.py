"""Values of a guide's sheet that are legal but unlikely: mostly a slip of the unit or the sign."""

from collections.abc import Iterator
from math import inf, pi

from django.utils.translation import gettext as _

from calculator.sizing.guide.gravity import AXES, down, mounting
from calculator.sizing.guide.plate import plate_sides_mm
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.paths import SheetData, number_at, value_at
from calculator.sizing.plausibility.base import UnusualValue, check_length, check_motor, row_paths
from calculator.sizing.plausibility.belt import check_tooth_force
from calculator.sizing.result import Result
from common.formats import ceiled, exact

HEAVY_KG = 20  # a steel cube of 14 cm


def check_guide(data: SheetData) -> Iterator[UnusualValue]:
    """Yield the unusual values of a guide's sheet."""
    yield from check_layout(data)
    rows = row_paths(data, "forces", "moments", "masses")
    for row in rows:
        yield from _check_load(data, row)
    yield from check_motion(data)
    yield from check_steps(data, "motion.", rows)
    yield from check_requirements(data)
    yield from check_motor(data)
    yield from check_tooth_force(data)


def check_shaft_guide(data: SheetData) -> Iterator[UnusualValue]:
    """Yield the unusual values of a guide on round shafts."""
    yield from check_guide(data)
    yield from check_length(data, "shaft.span_mm", 10, 10_000)
    if (number_at(data, "shaft.max_deflection_mm") or 0) > 10:
        message = _("That allows a great deal of sag. If you meant micrometres, type “µm” after it.")
        yield UnusualValue("shaft.max_deflection_mm", message)


def check_slide_screw(data: SheetData) -> Iterator[UnusualValue]:
    """Yield the unusual values of a slide screw, whose loads have no position."""
    yield from (found for found in check_guide(data) if not found.path.endswith((".x_mm", ".y_mm", ".z_mm")))
    yield from check_length(data, "mounting.free_length_mm", 10, 10_000)
    if (number_at(data, "mounting.friction") or 0) > 0.3:
        yield UnusualValue("mounting.friction", _("That is more friction than a dry slideway has. Is it right?"))


def _check_plate_text(data: SheetData) -> Iterator[UnusualValue]:
    layout = data.get("layout") or {}
    if layout.get("plate") and not plate_sides_mm(str(layout["plate"])):
        yield UnusualValue(
            "layout.plate", _("This size was not understood. Type it as “1200 × 800 mm” or “1.2 × 0.8 m”.")
        )


def check_plate_overhang(result: Result) -> Iterator[UnusualValue]:
    """Yield each plate that is too small for the chosen blocks at the given spacings."""
    for prefix, part in result.components():
        if not isinstance(part, GuideResult) or part.shown is None or part.sheet.layout.moving == "rails":
            continue
        layout, block = part.sheet.layout, part.shown
        needed_mm = layout.length_mm + (block.length_mm or 0), layout.width_mm + (block.width_mm or 0)
        sides_mm = plate_sides_mm(layout.plate)
        if sides_mm and any(needed > side for needed, side in zip(needed_mm, sides_mm, strict=True)):
            message = _("At these spacings %(name)s takes up %(length)s × %(width)s mm, and stands out of the plate.")
            figures = {"name": block.designation, "length": ceiled(needed_mm[0], 4), "width": ceiled(needed_mm[1], 4)}
            yield UnusualValue(f"{prefix}layout.plate", message % figures)


def _check_share(data: SheetData, path: str) -> Iterator[UnusualValue]:
    share = number_at(data, path)
    if share and share < 1:
        message = _("The share is in per cent, so this is less than a hundredth. Did you mean %(percent)s %%?")
        yield UnusualValue(path, message % {"percent": exact(share * 100)})


def check_layout(data: SheetData) -> Iterator[UnusualValue]:
    """Yield unusual spacings, angles and friction."""
    yield from _check_plate_text(data)
    for path, count in (("layout.l1_mm", "layout.blocks_per_rail"), ("layout.l2_mm", "layout.rails")):
        if number_at(data, count) != 1:
            yield from check_length(data, path, 10, 10_000)
    for path in ("layout.h1_mm", "layout.h2_mm"):
        yield from check_length(data, path, 1, 3000)
    for path in ("layout.alpha_deg", "layout.beta_deg"):
        angle = abs(number_at(data, path) or 0)
        if any(abs(angle - radians) < 0.006 for radians in (pi / 6, pi / 4, pi / 2, pi)):
            yield UnusualValue(path, _("The angle is in degrees. If you meant radians, type “rad” after it."))
    yield from check_length(data, "layout.drive_spacing_mm", 10, 10_000)
    if (number_at(data, "layout.friction_coefficient") or 0) > 0.3:
        yield UnusualValue(
            "layout.friction_coefficient", _("That is more friction than a dry slideway has. Is it right?")
        )


def _check_load(data: SheetData, row: str) -> Iterator[UnusualValue]:
    for axis in AXES:
        yield from check_length(data, f"{row}.{axis}_mm", 1, 5000)
    yield from _check_share(data, f"{row}.q_percent")
    newtons = number_at(data, f"{row}.n") or 0
    if newtons > 0 and value_at(data, f"{row}.axis") == "y" and mounting(data) == "level":
        yield UnusualValue(f"{row}.n", _("This force pulls the level table up. A force that presses down is negative."))
    if value_at(data, f"{row}.axis") == "x" and newtons * down(data)["x"] < 0 and _always_acts(data, row):
        remedy = _("Only on the way down"), "return" if newtons > 0 else "forward"
        yield UnusualValue(f"{row}.stroke", carries_weight_message(), remedy)
    yield from check_amount(data, row)
    kg = number_at(data, f"{row}.kg") or 0
    if kg and value_at(data, f"{row}.stroke") in ("forward", "return") and down(data)["x"] and _has_pauses(data):
        message = _(
            "On one stroke only, this mass is missing from the pauses, where the drive may have to hold it. "
            "Choose both strokes, and tick its steps."
        )
        yield UnusualValue(f"{row}.stroke", message)
    if kg >= HEAVY_KG and not value_at(data, f"{row}.y_mm") and not value_at(data, f"{row}.counterweight"):
        message = _("At y = 0 this mass is level with the guide. How far out is its centre of gravity?")
        yield UnusualValue(f"{row}.y_mm", message)


def carries_weight_message() -> str:
    """Return the message for a constant force that acts against gravity."""
    return _(
        "Acting all the time, this force carries weight, as a spring does, and the drive and brake are sized for "
        "less. A tool's force acts only while it works."
    )


def check_amount(data: SheetData, row: str) -> Iterator[UnusualValue]:
    """Yield a very large force, moment or mass."""
    if abs(number_at(data, f"{row}.n") or 0) > 1e6:
        yield UnusualValue(f"{row}.n", _("That is the weight of more than 100 tonnes. Is it right?"))
    if abs(number_at(data, f"{row}.nm") or 0) > 50_000:
        yield UnusualValue(f"{row}.nm", _("That is a very large moment. If you meant N·mm, type “Nmm” after it."))
    if (number_at(data, f"{row}.kg") or 0) > 20_000:
        yield UnusualValue(f"{row}.kg", _("That is more than 20 tonnes. If you meant grams, type “g” after it."))


def check_steps(data: SheetData, prefix: str, loads: list[str]) -> Iterator[UnusualValue]:
    """Yield unusual steps under `prefix`. `loads` are the paths of the loads that can be tied to steps."""
    steps = row_paths(data, f"{prefix}steps")
    for step in steps:
        to_mm = value_at(data, f"{step}.to_mm")
        for path in [f"{step}.to_mm.{name}" for name in to_mm] if isinstance(to_mm, dict) else [f"{step}.to_mm"]:
            yield from check_length(data, path, 1, inf)
        # A long pause cools the motor and stretches the hours.
        if (pause_s := number_at(data, f"{step}.pause_s") or 0) >= 200:
            message = _("%(value)s s is a long pause. If you meant milliseconds, type “%(value)s ms”.")
            yield UnusualValue(f"{step}.pause_s", message % {"value": exact(pause_s)})
    names = [value_at(data, f"{step}.name") for step in steps]
    # With one name there is one tick, and no other way to mean that step alone.
    if len(named := {*filter(None, names)}) > 1 and (not all(names) or number_at(data, f"{prefix}cycles_per_min")):
        message = _(
            "Even with every tick, this load is missing from steps without a name, and from the pause until the next "
            "cycle. If it always acts, tick none."
        )
        ticks = (f"{row}.during" for row in loads)
        yield from (UnusualValue(path, message) for path in ticks if named <= {*(value_at(data, path) or ())})


def _has_pauses(data: SheetData) -> bool:
    steps = row_paths(data, "motion.steps")
    return any(number_at(data, path) for step in steps for path in (f"{step}.pause_s", "motion.cycles_per_min"))


def _always_acts(data: SheetData, row: str) -> bool:
    stroke, share, steps = (value_at(data, f"{row}.{name}") for name in ("stroke", "q_percent", "during"))
    return stroke in (None, "both") and share in (None, 100) and not steps


def check_motion(data: SheetData) -> Iterator[UnusualValue]:
    """Yield an unusual speed, ramp or stroke."""
    speed = number_at(data, "motion.speed_m_s") or 0
    if speed > 5:
        message = _("%(value)s m/s is very fast for a guide. If you meant metres per minute, type “%(value)s m/min”.")
        yield UnusualValue("motion.speed_m_s", message % {"value": exact(speed)})
    for path in ("motion.accel_time_s", "motion.decel_time_s"):
        time_s = number_at(data, path)
        if time_s and time_s > 15:
            message = _("%(value)s s is a very long ramp. If you meant milliseconds, type “%(value)s ms”.")
            yield UnusualValue(path, message % {"value": exact(time_s)})
        elif time_s and speed <= 5 and speed / time_s > 100:
            yield UnusualValue(path, _("That ramp is more than ten times as hard as a free fall. Is it right?"))
    yield from check_length(data, "motion.stroke_mm", 5, 50_000)


def check_requirements(data: SheetData) -> Iterator[UnusualValue]:
    """Yield unusually low requirements and ratings."""
    if (number_at(data, "requirements.life_km") or 50) < 50:
        yield UnusualValue(
            "requirements.life_km", _("That is a very short life. Machines mostly need thousands of km.")
        )
    if (number_at(data, "requirements.life_h") or 100) < 100:
        yield UnusualValue("requirements.life_h", _("That is a very short life. One shift for a year is about 2000 h."))
    if (number_at(data, "requirements.static_safety") or 1) < 1:
        yield UnusualValue("requirements.static_safety", _("Below 1, the peak load may dent the raceways for good."))
    if (number_at(data, "requirements.temperature_c") or 0) < -40:
        yield UnusualValue("requirements.temperature_c", _("That is very cold for the top temperature. Is it right?"))
    for product in data:
        for path in (f"{product}.dynamic_rating_n", f"{product}.static_rating_n"):
            if (number_at(data, path) or 100) < 100:
                yield UnusualValue(path, _("That is a very low rating. If you meant kilonewtons, type “kN” after it."))
