"""Warnings, which never block and say what to do, and the assumptions that are ours and not NBS's."""

from collections.abc import Callable, Iterable, Iterator
from itertools import compress
from math import inf

import numpy as np
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop
from django_stubs_ext import StrOrPromise

from calculator.engine import factors, life
from calculator.engine.frame import G_M_S2
from calculator.engine.motion import REST
from calculator.sizing.core.notices import (
    LOAD_FACTOR_LOW,
    NO_LOAD,
    PRELOAD_HIGH,
    RETIRED,
    SHORT_STROKE,
    SPEED_HIGH,
    STATIC_SAFETY_LOW,
    TEMPERATURE,
    WarningType,
    assumption,
)
from calculator.sizing.guide.carriages import Carriage
from calculator.sizing.guide.conditions import Conditions
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.motor import notices as motor
from calculator.sizing.result import Notice
from common.formats import exact, figure

COLDEST_C, SEALS_C = -20, 80
FAST_M_S, HARD_M_S2 = 5, 50
SPEED_NOT_REACHED = WarningType("speed_not_reached", gettext_noop("Speed not reached"))
ROPE_SLACK = WarningType("rope_slack", gettext_noop("Slack rope"))
OTHER_TYPE = WarningType("other_type", gettext_noop("Not the type asked for"))
LOAD_IDLE = WarningType("load_idle", gettext_noop("Load never acts"))


def sheet_warnings(c: Conditions) -> Iterator[Notice]:
    """Yield the warnings that hold whatever the carriage."""
    cycle, asked = c.loading.cycle, c.sheet.requirements
    if cycle.falls_short:
        message = _(
            "The ramps are longer than the stroke, so the axis reaches only %(speed)s m/s. "
            "To reach the top speed, shorten the ramps or lengthen the stroke."
        )
        yield SPEED_NOT_REACHED(message, speed=figure(cycle.top_speed_m_s))
    least, most = factors.load_factor_band(speed_m_s=cycle.top_speed_m_s)
    if c.load_factor < least:
        message = _(
            "At this speed NBS advises a load factor of %(least)s to %(most)s. Raise fw, or life is overstated."
        )
        yield LOAD_FACTOR_LOW(message, least=exact(least), most=exact(most))
    if (asked.static_safety or 1) < 1:
        yield STATIC_SAFETY_LOW(
            _("A static safety below 1 lets the balls dent the raceways, so the guide is held to 1.")
        )
    if asked.temperature_c > SEALS_C:
        message = _("Above %(limit)s °C, ask the technical office about seals, end caps and lubricant.")
        yield TEMPERATURE(message, limit=SEALS_C)
    hardest_m_s2 = float(np.abs(cycle.acceleration_m_s2).max())
    if cycle.top_speed_m_s > FAST_M_S or hardest_m_s2 > HARD_M_S2 * (1 + 1e-9):
        message = _(
            "The axis reaches %(speed)s m/s and %(acceleration)s m/s². "
            "Above 5 m/s or 50 m/s², have the technical office confirm the choice."
        )
        yield SPEED_HIGH(message, speed=figure(cycle.top_speed_m_s), acceleration=figure(hardest_m_s2))
    if c.loading.rows.counterweight.any() and hardest_m_s2 > G_M_S2:
        message = _(
            "At %(acceleration)s m/s² the table outruns a falling counterweight: the rope goes slack, then jerks, and "
            "these figures do not hold. Lengthen the ramps."
        )
        yield ROPE_SLACK(message, acceleration=figure(hardest_m_s2))
    if np.abs(c.loading.wrench[1:]).max(initial=0) <= 1000 * life.NO_LOAD_N:  # the drive takes Fx; moments are in N·mm
        yield NO_LOAD(_no_load_message(c))


def idle_loads(c: Conditions, load_name: Callable[..., str]) -> Iterator[Notice]:
    """Yield a warning for each load that never acts. `load_name` puts a path into words."""
    cycle = c.loading.cycle
    # A machine's masses are all on in its reach, which is no part of the cycle.
    for path in compress(c.sheet.loads(), [not any(row) for row in c.loading.rows.acts[:, cycle.time_s > 0].tolist()]):
        message = _("%(load)s never acts, so it is not counted. Check its steps and its stroke.")
        name = load_name(path, named=False)  # a stored result outlives its names
        yield LOAD_IDLE(message, load=name)


def _no_load_message(c: Conditions) -> str:
    if not c.loading.wrench.any():
        return _("Nothing loads the guide. Add the moving mass, and the forces that act on it.")
    return _(
        "The loads lie on the line of the drive, so in theory the guide carries nothing. No machine is that exact: "
        "give the true offset (y, z) of each mass and force from the drive."
    )


def case_warnings(case: GuideCase) -> Iterator[Notice]:
    """Yield the warnings about the selected carriage and its drive."""
    carriage = case.carriage
    body_mm = (carriage.body_length_mm or carriage.length_mm) if carriage.recirculates else None
    if body_mm and 0 < case.conditions.loading.cycle.range_mm < 2 * body_mm:
        message = _(
            "The stroke is under twice the body length (%(twice)s mm), so lubricant spreads badly and life may be "
            "shorter. Run a longer stroke now and then, or ask the technical office."
        )
        yield SHORT_STROKE(message, twice=exact(2 * body_mm))
    if case["Fpr"] > case["P max"] / 3:
        yield PRELOAD_HIGH(_high_preload_message(case), preload=figure(case["Fpr"]))
    if carriage.product and carriage.product.retired:
        yield retired()
    if case.loaded.drive_type:
        drive = case.loaded.drive
        if drive.has_motor:
            yield from motor.warnings(drive.torques.motor(case.index), drive.transmission, drive.torques.max_motor_rpm)
        yield from drive.warnings(case.figures)


def other_type(carriage: Carriage, unmet: Iterable[StrOrPromise]) -> Notice:
    """Return the warning that a named product is not of the type that the sheet asks for."""
    message = _("%(name)s is not what the sheet asks for: %(asked)s. It is checked as it is. Change one of the two.")
    return OTHER_TYPE(message, name=carriage.designation, asked=", ".join(map(str, unmet)))


def beyond_usual_limits(case: GuideCase, *, most_m_s: float) -> Iterator[Notice]:
    """Yield the warnings for a product that is given by its ratings, where one from the catalogue would fail."""
    if case.carriage.product is None and case["T"] < COLDEST_C:
        yield TEMPERATURE(_("Below −20 °C, have the maker confirm the seals, the plastic parts and the lubricant."))
    if case.carriage.product is None and most_m_s < case["v"] <= FAST_M_S:
        yield SPEED_HIGH(_("Above %(limit)s m/s, have the maker confirm the speed."), limit=exact(most_m_s))


def retired() -> Notice:
    """Return the warning for a product that is no longer sold."""
    return RETIRED(_("This product is no longer in the catalogue. Choose one of the candidates."))


def _high_preload_message(case: GuideCase) -> str:
    """Once fw lifts every load past the point where the preload lets go, it costs no life."""
    if case["L"] < 0.99 * (case.catalogue_life_km or inf):
        return _(
            "The preload of %(preload)s N is above a third of the peak load, and costs life. "
            "Choose a lighter class unless you need the rigidity."
        )
    return _(
        "The preload of %(preload)s N is above a third of the peak load, which is more than NBS advises. "
        "Choose a lighter class unless you need the rigidity."
    )


def assumptions(c: Conditions, case: GuideCase | None) -> Iterator[Notice]:
    """Yield the assumptions that bear on this sheet."""
    asked, timing = c.sheet.requirements, c.loading.timing
    yield assumption(
        "rigid_table", _("The table and the base are rigid, and the drive takes all of the force along x.")
    )
    if timing.known:
        yield assumption(
            "timing", _("Part-time loads act from their given start, for their share of each phase's distance.")
        )
    elif timing.part_time.any():
        message = _(
            "The timing of the part-time loads is not given, so the worst is taken. The peak is their worst "
            "combination, and no schedule that their q allows has a higher mean than the one used."
        )
        yield assumption("part_time", message)
    if (~timing.steady & ~timing.part_time).any():
        yield assumption(
            "crash", _("A load with q = 0 may come at any moment. It counts for static safety, not for life.")
        )
    if c.loading.cycle.falls_short:
        yield assumption(
            "ramps", _("Where the ramps are longer than the stroke, the accelerations hold and the speed falls.")
        )
    if asked.load_factor is None and not (c.duty and c.duty.rail_load_factor == c.load_factor):
        message = _(
            "No load factor was given: fw = %(factor)s is taken. It is 1.5 up to 15 m/min, "
            "and rises evenly to 2 at 60 and to 3.5 at 180 m/min."
        )
        yield assumption("load_factor", message, factor=figure(c.load_factor, 4))
    if asked.static_safety and "static_safety" not in asked.model_fields_set:
        message = _("No minimum static safety factor was given: %(safety)s is taken.")
        yield assumption("static_safety", message, safety=exact(asked.static_safety))
    if c.sheet.motion.cycles_per_min is None and all(phase.move != REST for phase in c.loading.cycle.phases):
        yield assumption(
            "cycle_rate", _("No cycle rate was given: the hours are for one cycle straight after another.")
        )
    if c.sheet.motion.s_curve:
        message = _("An S-curve is followed in five stairs a ramp, with its peak, RMS and cubic mean acceleration.")
        yield assumption("s_curve", message)
    if c.temperature_factor < 1:
        yield assumption(
            "temperature_factor", _("NBS gives fT only as a graph: it is interpolated between our own points.")
        )
    if case and case["Fpr"]:
        message = _(
            "NBS gives no formula for life under preload. The verdict uses the Hertzian one that Rexroth and HIWIN "
            "publish; the catalogue life stands beside it."
        )
        yield assumption("preload", message)
    if case and not case.carriage.product and not (case.carriage.length_mm and case.carriage.width_mm):
        yield assumption("no_dimensions", _("Without a length and a width, the block spacing is not fully checked."))
    if c.loading.rows.counterweight.any():
        message = _(
            "A counterweight hangs free on a rope that pulls uphill at its y and z. It moves as fast as the table; "
            "rope and pulleys have no mass or friction."
        )
        yield assumption("counterweight", message)
    if c.sheet.layout.drive_spacing_mm:
        message = _(
            "Each of the two drives carries Fx/2 ± My/spacing, and the worse is given. The guide is still sized as "
            "for one drive in their middle, so both are on the safe side."
        )
        yield assumption("twin_drives", message)
    if case and case.loaded.drive_type:
        yield from case.loaded.drive.assumptions()
    if c.sheet.layout.friction_coefficient is not None or not c.sheet.layout.gravity_along_m_s2:
        message = _("Friction is taken from the sum of the block loads, where NBS has the vertical force.")
        yield assumption("friction", message)
    if any(warning.code in ("temperature", "speed_high") for warning in sheet_warnings(c)):
        yield assumption("limits", _("The warnings above 80 °C, 5 m/s and 50 m/s² use our own limits."))
