"""Sizing a screw for what its guide hands over."""

from collections.abc import Iterator
from math import inf

from django.utils.translation import gettext as _

from calculator.sizing.axis.handover import Handover
from calculator.sizing.core import verdict
from calculator.sizing.core.notices import assumption
from calculator.sizing.core.sizer import size
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.motor.fastest import Stroke
from calculator.sizing.paths import Changes, value_at, with_changes
from calculator.sizing.result import Notice
from calculator.sizing.screw.result import ScrewResult
from calculator.sizing.screw.sheet import OpenScrewSheet, ScrewSheet
from calculator.sizing.screw.sizer import BallScrews
from calculator.sizing.validation import validate_section

_DEFLECTION = "requirements.max_deflection_um"


def size_screw(
    own: OpenScrewSheet,
    handover: Handover,
    stroke: Stroke | None,
    *,
    blame: str,
    rails_at: str,
    life_written_in: bool = False,
    shows_motor: bool = False,
) -> ScrewResult:
    """Return the screw's result. Errors stand under "screw.", or at the path `blame` where the guide causes them.

    `rails_at` is the prefix of the rails' paths, for an error at a limit that they hand over.
    """
    filled = _gaps(own, handover, life_written_in=life_written_in)
    data = with_changes(own.data(), filled | {"mounting.ends": own.mounting.ends})
    if handover.has_joined_steps and (own.drive.torque_curve or own.drive.is_estimated):
        # Joined steps have lost their own speeds, so their peaks are held against the curve at the top speed.
        for step in data["cycle"]:
            if step.get("q_percent") == 0 and step.get("speed_m_min"):
                step["speed_m_min"] = handover.top_speed_m_min
    try:
        result = size(BallScrews(validate_section(ScrewSheet, data), stroke=stroke))
        assert isinstance(result, ScrewResult)
        sheet, selected = result.sheet, result.selected
        if result.shown and not own.screw.total_length_mm:
            lengths = dict(zip(("screw.total_length_mm", "mounting.free_length_mm"), result.lengths_mm, strict=True))
            filled |= lengths
            sheet = validate_section(ScrewSheet, with_changes(data, lengths))
    except SheetError as error:
        is_rails_limit = filled.get(_DEFLECTION) not in (None, own.requirements.max_deflection_um)
        if error.errors[0].field == _DEFLECTION:
            raise error.under(rails_at if is_rails_limit else "screw.") from None
        if any(fault.field.startswith(tuple(filled)) for fault in error.errors):
            message = _("These loads or motions are beyond any ball screw. Check the figures and their units.")
            raise SheetError(FieldError(blame, message)) from None
        raise error.under("screw.") from None
    if own.stops and own.stops.is_given and not (handover.stops and handover.stops.is_given):
        result = _with_unchecked(result, _("the rails in this stop (give the stop for them too)"))
        selected = result.selected
    facts = [group for group in selected.facts if shows_motor or group.key != "motor"] if selected else []
    return result.model_copy(
        update={
            "sheet": sheet,
            # The guide's forces hold the inertia, beside what gravity and the other forces add or take away.
            "warnings": [each for each in result.warnings if each.code != "inertia_left_out"],
            "assumptions": [*_assumptions(own, handover), *result.assumptions],
            "selected": selected and selected.model_copy(update={"facts": facts}),
        }
    )


def _with_unchecked(result: ScrewResult, words: str) -> ScrewResult:
    """Return the result with one more thing that its pass does not cover."""
    if not (result.selected and result.selected.passes):
        return result
    selected = result.selected.model_copy(update={"unchecked": [*result.selected.unchecked, words]})
    said = verdict.sentence(selected, None, result.recommended, result.reason)
    return result.model_copy(update={"selected": selected, "verdict": said})


def as_asked(result: ScrewResult, own: OpenScrewSheet) -> ScrewResult:
    """Return the result with the lengths open again where the sheet leaves them so."""
    sheet = result.sheet
    screw = sheet.screw.model_copy(update={"total_length_mm": own.screw.total_length_mm})
    mounting = sheet.mounting.model_copy(update={"free_length_mm": own.mounting.free_length_mm})
    return result.model_copy(update={"sheet": sheet.model_copy(update={"screw": screw, "mounting": mounting})})


def _gaps(own: OpenScrewSheet, handover: Handover, *, life_written_in: bool) -> Changes:
    """What the screw sheet leaves out, by path."""
    data, asked, groups = own.data(), own.requirements, handover.groups()
    offered = (
        groups["cycle"]
        | groups["life"]
        | {
            "requirements.load_factor": handover.load_factor,
            "requirements.temperature_c": handover.temperature_c,
            "requirements.guide_deflection_um": handover.deflection_um,
            "screw.overrun_mm": handover.overrun_mm,
            **_stops(own, handover),
            "drive.holding_load_n": handover.holding_load_n,
            "drive.cycle_time_s": None if any(step.time_s for step in own.cycle) else handover.cycle_time_s,
        }
    )
    if life_written_in:
        # Then it is missing only because the form leaves out a choice that is the default.
        del offered["requirements.reliability_percent"]
    if asked.life_h or asked.life_km or asked.life_mrev or asked.life_strokes:
        offered |= {"requirements.life_h": None, "requirements.life_km": None}
    gaps = {path: value for path, value in offered.items() if value is not None and value_at(data, path) in (None, [])}
    gaps["screw.stroke_mm"] = max(own.screw.stroke_mm or 0, handover.stroke_mm)
    if handover.max_deflection_um:
        gaps[_DEFLECTION] = min(asked.max_deflection_um or inf, handover.max_deflection_um)
    if own.screw.quantity < handover.drives:
        gaps["screw.quantity"] = handover.drives
    # The screw lies along the rails, whatever its own sheet says: a lift must never lose its brake.
    return gaps | groups["position"]


def _stops(own: OpenScrewSheet, handover: Handover) -> Changes:
    """The rails' stops, by path. An emergency stop of the screw's own replaces theirs."""
    stops = handover.stops.model_dump(exclude_unset=True, exclude_none=True) if handover.stops else {}
    if own.stops and own.stops.emergency_m_s2(1):
        stops |= {"emergency_decel_m_s2": None, "emergency_distance_mm": None}
    if "buffer_speed_m_s" in stops:
        # A short stroke may never reach the speed that the sheet allows.
        stops["buffer_speed_m_s"] = min(stops["buffer_speed_m_s"], handover.top_speed_m_min / 60)
    return {f"stops.{key}": value for key, value in stops.items()}


def _assumptions(own: OpenScrewSheet, handover: Handover) -> Iterator[Notice]:
    message = _(
        "The rail sheet gives the screw each phase's drive force, with friction and gravity, at the phase's mean "
        "speed. The motor holds the weight in a pause."
    )
    yield assumption("axis_cycle", message)
    if handover.load_factor and not own.requirements.load_factor:
        yield assumption("axis_load_factor", _("The screw takes the load factor that is given for the rails."))
    if "ends" not in own.mounting.model_fields_set:
        yield assumption(
            "axis_mounting", _("The screw is fixed at one end and supported at the other, as none is chosen.")
        )
    if handover.drives > 1:
        yield assumption(
            "axis_twin", _("Both screws are sized as the worse one. The motor's figures are for each of two.")
        )
