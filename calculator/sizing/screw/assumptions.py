"""The assumptions that are ours and not NBS's, where they bear on a result."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from calculator.engine.motor import BACK_EFFICIENCY
from calculator.engine.screw_life import PRELOAD_SHARE
from calculator.sizing.core.notices import assumption
from calculator.sizing.motor import notices as motor
from calculator.sizing.result import Notice
from calculator.sizing.screw.ends import machining_of
from calculator.sizing.screw.ranking import ScrewCase
from common.formats import exact, figure


def of(case: ScrewCase) -> Iterator[Notice]:
    """Yield the assumptions that bear on this screw."""
    yield from _of_the_nut(case)
    yield from _of_the_lengths(case)
    yield from _of_the_supports(case)
    yield from _of_the_motor(case)


def _of_the_nut(case: ScrewCase) -> Iterator[Notice]:
    sheet, asked = case.sheet, case.sheet.requirements
    if "static_safety" not in asked.model_fields_set:
        yield assumption("static_safety", _("The minimum static safety factor is 2, as the sheet gives none."))
    duty = case.conditions.duty
    if asked.load_factor is None and not (duty and duty.screw_load_factor == case["fw"]):
        message = _("No load factor is given, so fw = %(factor)s follows from the top speed. Give more for shocks.")
        yield assumption("load_factor", message, factor=figure(case["fw"]))
    if case["Pr"] and asked.preload_n is None:
        message = _("NBS gives no preload force. Class %(name)s is taken as %(share)s %% of Ca, as SNR states.")
        yield assumption("preload", message, name=asked.preload, share=figure(100 * PRELOAD_SHARE[asked.preload]))
    if case["Pr"]:
        yield assumption(
            "lift_off", _("From 2.45 times the preload on, the nut has lifted off and is sized without it.")
        )
    if not case.nut.dn_limit:
        message = _("NBS gives no DN limit. It is taken as %(limit)s mm/min for this kind of thread, as HIWIN states.")
        yield assumption("dn", message, limit=exact(case["DN max"]))
    if sheet.mounting.rotating == "nut":
        yield assumption("rotating_nut", _("With a rotating nut, the critical speed gives a warning and not a fail."))
    yield assumption("buckling", _("The largest load is taken to push on the whole free length."))
    if sheet.mounting.temperature_rise_k or not case.conditions.precision.rolled:
        yield assumption("tolerances", _("Tolerances and thermal growth are for the total length of the screw."))
    is_rigidity_asked = sheet.mounting.bearing_rigidity_n_um or sheet.mounting.housing_rigidity_n_um
    is_rigidity_asked = is_rigidity_asked or asked.max_deflection_um
    if is_rigidity_asked and case.nut.stiffness_n_per_um and not case["Pr"]:
        yield assumption("rigidity", _("The rigidity of the nut is for the mean load, and does not include its play."))
    if asked.max_deflection_um and not (sheet.mounting.bearing_rigidity_n_um and sheet.mounting.housing_rigidity_n_um):
        message = _("The screw's deflection leaves out bearings and housings, unless you give their rigidity.")
        yield assumption("screw_deflection", message)
    if sheet.screw.max_position_error_um and not case.conditions.precision.rolled:
        message = _("The lead error over the stroke is the mean deviation plus half the variation. Heat and play add.")
        yield assumption("position_error", message)
    if asked.nut_kind == "din":
        message = _("NBS's VFU and WFU count as DIN 69051 nuts, by their dimensions. Compare the hole pattern.")
        yield assumption("din", message)


def _of_the_lengths(case: ScrewCase) -> Iterator[Notice]:
    screw, free_mm = case.sheet.screw, case.sheet.mounting.free_length_mm
    if screw.total_length_mm and not free_mm:
        yield assumption("free_length", _("The free length is the total length, as the sheet gives none."))
    if not (screw.total_length_mm or free_mm):
        message = _(
            "The thread is the stroke, the nut or its longer bracket, and %(margin)s mm on each side, for overrun and "
            "housings. A longer braking distance needs more."
        )
        yield assumption("lengths", message, margin=figure((case["Lt"] - case["s"] - case["Ln1"]) / 2))
    if screw.machining in ("drawing", "none") and case.supports.is_listed:
        yield assumption(
            "own_ends", _("Lengths and supports are for ends that are machined to suit the listed supports.")
        )
    if case["Le"] and any(end.assumed for end in case.supports.ends):
        message = _(
            "The length of an end is not printed. It is taken from NBS's BK or BF unit with the next bore up, and made "
            "longer where a cartridge needs it. Have the technical office confirm it before you order."
        )
        yield assumption("end_length", message)


def _of_the_supports(case: ScrewCase) -> Iterator[Notice]:
    if not (fixed := case.supports.fixed):
        return
    unit = {"unit": fixed.designation, "load": exact(fixed.max_load_n or 0)}
    if fixed.dynamic_rating_n:
        yield assumption(
            "support", _("One fixed support unit carries the whole thrust, with the nut's fw and reliability.")
        )
    if fixed.doubted:
        message = _(
            "%(unit)s is taken with %(rating)s N dynamic and %(load)s N permissible: THK's figures for this housing, "
            "which are lower than NBS's."
        )
        yield assumption("support_rating", message, **unit, rating=exact(fixed.dynamic_rating_n or 0))
    elif not fixed.is_unit:
        message = _(
            "NBS rates the single bearing. A pair takes its figures; two pairs take 1.62 times C, and twice the rest."
        )
        yield assumption("support_rating", message)
    elif fixed.max_load_n and not fixed.dynamic_rating_n:
        yield assumption(
            "support_rating", _("%(unit)s has no printed rating. We allow it a peak of %(load)s N."), **unit
        )
    elif fixed.max_load_n:
        message = _("The permissible axial load of %(unit)s is taken as %(load)s N, which agrees with THK's figure.")
        yield assumption("support_load", message, **unit)
    if case.nut.own and machining_of(case, None):
        yield assumption(
            "fits", _("NBS prints no fits, keyway or run-out for the ends. The drawing has SNR's, and ours.")
        )


def _of_the_motor(case: ScrewCase) -> Iterator[Notice]:
    sheet = case.sheet
    yield from motor.assumptions(sheet.drive)
    if (efficiency := case["ηb"]) != BACK_EFFICIENCY:
        message = _("When the load drives the screw, its efficiency is taken as %(formula)s = %(efficiency)s.")
        formula = "2·η − 1" if efficiency > BACK_EFFICIENCY else "2 − 1/η"
        yield assumption("back_efficiency", message, formula=formula, efficiency=figure(efficiency))
    if sheet.drive.moving_mass_kg is None:
        yield assumption("inertia", _("The inertia is without the moving mass, as the sheet gives none."))
    if not case.conditions.cycle.acceleration_m_s2.any():
        yield assumption(
            "ramps", _("No step has an acceleration, so the peak torque leaves out accelerating the screw.")
        )
    if case.conditions.cycle.holding_n is not None:
        message = _("The brake holds %(load)s N at rest, without help from friction.")
        yield assumption("brake", message, load=figure(case.conditions.cycle.holding_n or 0, 4))
