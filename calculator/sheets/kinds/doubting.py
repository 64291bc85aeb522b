"""Values of a guide's sheet that are legal but unlikely: mostly a slip of the unit or the sign."""

from collections.abc import Iterator
from math import inf, pi

from django.utils.translation import gettext as _

from calculator.sheets.kinds.directions import AXES, down, mounting
from calculator.sheets.kinds.motor import motor_doubts
from calculator.sheets.phrases import plate
from calculator.sheets.steps import Data, Doubt, number_at
from calculator.sizing.paths import value_at
from common.formats import exact, figure

HEAVY_KG = 20  # a steel cube of 14 cm


def guide_doubts(data: Data) -> Iterator[Doubt]:
    yield from plate.unread(data)
    yield from layout_doubts(data)
    for row in (rows := rows_in(data, "forces", "moments", "masses")):
        yield from _load(data, row)
    yield from motion_doubts(data)
    yield from step_doubts(data, "motion.", rows)
    yield from requirement_doubts(data)
    yield from motor_doubts(data)


def shaft_doubts(data: Data) -> Iterator[Doubt]:
    """Of a guide on round shafts."""
    yield from guide_doubts(data)
    yield from length_doubts(data, "shaft.span_mm", 10, 10_000)
    if (number_at(data, "shaft.max_deflection_mm") or 0) > 10:
        message = _("That allows a great deal of sag. If you meant micrometres, type “µm” after it.")
        yield Doubt("shaft.max_deflection_mm", message)


def rows_in(data: Data, *lists: str) -> list[str]:
    return [f"{path}.{index}" for path in lists for index in range(len(value_at(data, path) or []))]


def length_doubts(data: Data, path: str, least_mm: float, most_mm: float) -> Iterator[Doubt]:
    value = number_at(data, path)
    if value and abs(value) < least_mm:
        message = _("%(value)s mm is very little. If you meant metres, type “%(value)s m”.")
        yield Doubt(path, message % {"value": exact(value)})
    elif value and abs(value) > most_mm:
        yield Doubt(path, _("That is %(metres)s m. Is it right?") % {"metres": figure(value / 1000)})


def share_doubts(data: Data, path: str) -> Iterator[Doubt]:
    share = number_at(data, path)
    if share and share < 1:
        message = _("The share is in per cent, so this is less than a hundredth. Did you mean %(percent)s %%?")
        yield Doubt(path, message % {"percent": exact(share * 100)})


def layout_doubts(data: Data) -> Iterator[Doubt]:
    for path, count in (("layout.l1_mm", "layout.blocks_per_rail"), ("layout.l2_mm", "layout.rails")):
        if number_at(data, count) != 1:
            yield from length_doubts(data, path, 10, 10_000)
    for path in ("layout.h1_mm", "layout.h2_mm"):
        yield from length_doubts(data, path, 1, 3000)
    for path in ("layout.alpha_deg", "layout.beta_deg"):
        angle = abs(number_at(data, path) or 0)
        if any(abs(angle - radians) < 0.006 for radians in (pi / 6, pi / 4, pi / 2, pi)):
            yield Doubt(path, _("The angle is in degrees. If you meant radians, type “rad” after it."))
    yield from length_doubts(data, "layout.drive_spacing_mm", 10, 10_000)
    if (number_at(data, "layout.friction_coefficient") or 0) > 0.3:
        yield Doubt("layout.friction_coefficient", _("That is more friction than a dry slideway has. Is it right?"))


def _load(data: Data, row: str) -> Iterator[Doubt]:
    for axis in AXES:
        yield from length_doubts(data, f"{row}.{axis}_mm", 1, 5000)
    yield from share_doubts(data, f"{row}.q_percent")
    newtons = number_at(data, f"{row}.n") or 0
    if newtons > 0 and value_at(data, f"{row}.axis") == "y" and mounting(data) == "level":
        yield Doubt(f"{row}.n", _("This force pulls the level table up. A force that presses down is negative."))
    if value_at(data, f"{row}.axis") == "x" and newtons * down(data)["x"] < 0 and _always_acts(data, row):
        remedy = _("Only on the way down"), "return" if newtons > 0 else "forward"
        yield Doubt(f"{row}.stroke", carries_weight(), remedy)
    yield from amount_doubts(data, row)
    kg = number_at(data, f"{row}.kg") or 0
    if kg and value_at(data, f"{row}.stroke") in ("forward", "return") and down(data)["x"] and _has_pauses(data):
        message = _(
            "On one stroke only, this mass is missing from the pauses, where the drive may have to hold it. "
            "Choose both strokes, and tick its steps."
        )
        yield Doubt(f"{row}.stroke", message)
    if kg >= HEAVY_KG and not value_at(data, f"{row}.y_mm") and not value_at(data, f"{row}.counterweight"):
        message = _("At y = 0 this mass is level with the guide. How far out is its centre of gravity?")
        yield Doubt(f"{row}.y_mm", message)


def carries_weight() -> str:
    return _(
        "Acting all the time, this force carries weight, as a spring does, and the drive and brake are sized for "
        "less. A tool's force acts only while it works."
    )


def amount_doubts(data: Data, row: str) -> Iterator[Doubt]:
    if abs(number_at(data, f"{row}.n") or 0) > 1e6:
        yield Doubt(f"{row}.n", _("That is the weight of more than 100 tonnes. Is it right?"))
    if abs(number_at(data, f"{row}.nm") or 0) > 50_000:
        yield Doubt(f"{row}.nm", _("That is a very large moment. If you meant N·mm, type “Nmm” after it."))
    if (number_at(data, f"{row}.kg") or 0) > 20_000:
        yield Doubt(f"{row}.kg", _("That is more than 20 tonnes. If you meant grams, type “g” after it."))


def step_doubts(data: Data, prefix: str, loads: list[str]) -> Iterator[Doubt]:
    """The steps and the rate stand under `prefix`. `loads` are the paths of the rows that can be ticked."""
    steps = rows_in(data, f"{prefix}steps")
    for step in steps:
        to_mm = value_at(data, f"{step}.to_mm")
        for path in [f"{step}.to_mm.{name}" for name in to_mm] if isinstance(to_mm, dict) else [f"{step}.to_mm"]:
            yield from length_doubts(data, path, 1, inf)
        # A long pause cools the motor and stretches the hours.
        if (pause_s := number_at(data, f"{step}.pause_s") or 0) >= 200:
            message = _("%(value)s s is a long pause. If you meant milliseconds, type “%(value)s ms”.")
            yield Doubt(f"{step}.pause_s", message % {"value": exact(pause_s)})
    names = [value_at(data, f"{step}.name") for step in steps]
    # With one name there is one tick, and no other way to mean that step alone.
    if len(named := {*filter(None, names)}) > 1 and (not all(names) or number_at(data, f"{prefix}cycles_per_min")):
        message = _(
            "Even with every tick, this load is missing from steps without a name, and from the pause until the next "
            "cycle. If it always acts, tick none."
        )
        ticks = (f"{row}.during" for row in loads)
        yield from (Doubt(path, message) for path in ticks if named <= {*(value_at(data, path) or ())})


def _has_pauses(data: Data) -> bool:
    steps = rows_in(data, "motion.steps")
    return any(number_at(data, path) for step in steps for path in (f"{step}.pause_s", "motion.cycles_per_min"))


def _always_acts(data: Data, row: str) -> bool:
    stroke, share, steps = (value_at(data, f"{row}.{name}") for name in ("stroke", "q_percent", "during"))
    return stroke in (None, "both") and share in (None, 100) and not steps


def motion_doubts(data: Data) -> Iterator[Doubt]:
    speed = number_at(data, "motion.speed_m_s") or 0
    if speed > 5:
        message = _("%(value)s m/s is very fast for a guide. If you meant metres per minute, type “%(value)s m/min”.")
        yield Doubt("motion.speed_m_s", message % {"value": exact(speed)})
    for path in ("motion.accel_time_s", "motion.decel_time_s"):
        time_s = number_at(data, path)
        if time_s and time_s > 15:
            message = _("%(value)s s is a very long ramp. If you meant milliseconds, type “%(value)s ms”.")
            yield Doubt(path, message % {"value": exact(time_s)})
        elif time_s and speed <= 5 and speed / time_s > 100:
            yield Doubt(path, _("That ramp is more than ten times as hard as a free fall. Is it right?"))
    yield from length_doubts(data, "motion.stroke_mm", 5, 50_000)


def requirement_doubts(data: Data) -> Iterator[Doubt]:
    if (number_at(data, "requirements.life_km") or 50) < 50:
        yield Doubt("requirements.life_km", _("That is a very short life. Machines mostly need thousands of km."))
    if (number_at(data, "requirements.life_h") or 100) < 100:
        yield Doubt("requirements.life_h", _("That is a very short life. One shift for a year is about 2000 h."))
    if (number_at(data, "requirements.static_safety") or 1) < 1:
        yield Doubt("requirements.static_safety", _("Below 1, the peak load may dent the raceways for good."))
    if (number_at(data, "requirements.temperature_c") or 0) < -40:
        yield Doubt("requirements.temperature_c", _("That is very cold for the top temperature. Is it right?"))
    for product in data:
        for path in (f"{product}.dynamic_rating_n", f"{product}.static_rating_n"):
            if (number_at(data, path) or 100) < 100:
                yield Doubt(path, _("That is a very low rating. If you meant kilonewtons, type “kN” after it."))
