"""Size the rails, complete the screw sheet from them, and size the screw."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from calculator.sizing.axis import linking
from calculator.sizing.axis.duty import tidy
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.checks import notice
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.paths import value_at, with_changes
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Notice
from calculator.sizing.screw import sizing as screw_sizing
from calculator.sizing.screw.result import ScrewResult, ScrewSelected
from calculator.sizing.screw.sheet import POSITION, OpenScrewSheet, ScrewSheet
from calculator.sizing.validation import validate_section


def size(sheet: AxisSheet) -> AxisResult:
    rail = linking.size_rail(sheet.rail)
    groups = linking.worked_out(rail)
    screw = _size_screw(sheet.screw, _gaps(sheet, rail, groups))
    outdated = linking.outdated(sheet.data(), groups)
    # The rails' own check of the cycle stands in for this one, and knows what gravity and the forces add.
    own_warnings = (each for each in screw.warnings if each.code != "inertia_left_out")
    screw = screw.model_copy(
        update={
            "warnings": [*_warnings(sheet, screw, groups, outdated), *own_warnings],
            "assumptions": [*_assumptions(sheet), *screw.assumptions],
            "selected": screw.selected and _without_motor_facts(screw.selected),
        }
    )
    return AxisResult(
        verdict=_verdict(rail, screw, outdated),
        selected=None,
        nearest=None,
        recommended=None,
        candidates=[],
        warnings=list({each.message: each for each in rail.warnings + screw.warnings}.values()),
        assumptions=rail.assumptions + screw.assumptions,
        edition=rail.edition,
        sheet=sheet,
        rail=rail,
        screw=screw,
        motor=screw.selected.motor if screw.selected else None,
        outdated=outdated,
    )


def _gaps(sheet: AxisSheet, rail: RailResult, groups: linking.Groups) -> dict[str, Any]:
    """What the screw sheet leaves out, by path."""
    own = sheet.screw
    data, asked = own.data(), own.requirements
    offered = groups["cycle"] | groups["life"] | linking.inherited(rail)
    if not any(step.time_s for step in own.cycle):
        offered["drive.cycle_time_s"] = tidy(60 / rail.cycles_per_min)
    if sheet.link.life:
        # It was written in, so it is missing only because the form leaves out a choice that is the default.
        del offered["requirements.reliability_percent"]
    if asked.life_h or asked.life_km or asked.life_mrev or asked.life_strokes:
        offered |= {"requirements.life_h": None, "requirements.life_km": None}
    gaps = {path: value for path, value in offered.items() if value is not None and value_at(data, path) in (None, [])}
    drives = rail.shown.drive.count if rail.shown else 1
    at_least = {"screw.stroke_mm": max(own.screw.stroke_mm or 0, sheet.rail.motion.stroke_mm)}
    at_least |= {"screw.quantity": drives} if own.screw.quantity < drives else {}
    # The screw lies along the rails, whatever its own sheet says: a lift must never lose its brake.
    return gaps | at_least | groups["position"]


def _size_screw(own: OpenScrewSheet, filled: dict[str, Any]) -> ScrewResult:
    """The result's sheet also shows the lengths of the screw that is shown."""
    data = with_changes(own.data(), filled | {"mounting.ends": own.mounting.ends})
    try:
        result = screw_sizing.size(validate_section(ScrewSheet, data))
        if own.screw.total_length_mm or not result.shown:
            return result
        lengths = dict(zip(("screw.total_length_mm", "mounting.free_length_mm"), result.lengths_mm, strict=True))
        filled = filled | lengths
        return result.model_copy(update={"sheet": validate_section(ScrewSheet, with_changes(data, lengths))})
    except SheetError as error:
        if any(fault.field.startswith(tuple(filled)) for fault in error.errors):
            message = _("These loads or motions are beyond any ball screw. Check the figures and their units.")
            raise SheetError(FieldError("rail.motion", message)) from None
        raise error.under("screw.") from None


def _without_motor_facts(selected: ScrewSelected) -> ScrewSelected:
    """The axis shows them in a section of its own."""
    return selected.model_copy(update={"facts": [group for group in selected.facts if group.key != "motor"]})


def _verdict(rail: RailResult, screw: ScrewResult, outdated: list[str]) -> str:
    said = _("Rails: %(rail)s Screw: %(screw)s") % {"rail": rail.verdict, "screw": screw.verdict}
    return said + " " + _("The screw is sized for an earlier state of the rail sheet.") if outdated else said


def _warnings(sheet: AxisSheet, screw: ScrewResult, groups: linking.Groups, outdated: list[str]) -> Iterator[Notice]:
    if outdated:
        message = _(
            "The rail sheet has changed since the screw took over its %(what)s. Let the screw follow, or confirm "
            "its own values."
        )
        yield notice("rail_changed", message, what=linking.in_words(outdated))
    if "cycle" not in outdated and _is_lighter(screw, groups):
        message = _(
            "The screw's cycle has less load or speed than the rail sheet works out. Check it, or take the rail "
            "sheet's cycle."
        )
        yield notice("cycle_lighter", message)
    position, own = screw.sheet.mounting.position, sheet.screw.mounting
    if "position" in own.model_fields_set and own.position != position and "position" not in outdated:
        message = _("The rails are %(position)s, so the screw is sized as %(position)s too. Correct one of the two.")
        yield notice("position_differs", message, position=str(POSITION.choices[position]))


def _is_lighter(screw: ScrewResult, groups: linking.Groups) -> bool:
    """By more than rounding a figure by hand would make it."""
    if screw.shown is None:
        return False
    shown, rails = screw.shown, groups["cycle"]
    pairs = [
        (shown.peak_load_n, rails["requirements.max_static_load_n"]),
        (shown.top_speed_rpm * shown.lead_mm / 1000, rails["drive.top_speed_m_min"]),
        (_wear([step.model_dump() for step in shown.steps]), _wear(rails["cycle"])),
    ]
    return any(own < 0.99 * worked_out for own, worked_out in pairs)


def _wear(steps: list[dict[str, Any]]) -> float:
    """Grows with the load, and with the cube root of the distance travelled in an hour."""
    return float(sum(step["load_n"] ** 3 * step["speed_m_min"] * step["q_percent"] for step in steps) ** (1 / 3))


def _assumptions(sheet: AxisSheet) -> Iterator[Notice]:
    message = _(
        "The rail sheet gives the screw each phase's drive force, with friction and gravity, at the phase's mean "
        "speed. The motor holds the weight in a pause."
    )
    yield notice("axis_cycle", message)
    own = sheet.screw
    if "load_factor" not in own.requirements.model_fields_set:
        typed = _("The screw takes the load factor that is given for the rails.")
        blank = _("No load factor is given, so the screw has fw = 1, as NBS sizes it. Give one if there are shocks.")
        yield notice("axis_load_factor", typed if sheet.rail.requirements.load_factor else blank)
    if "ends" not in own.mounting.model_fields_set:
        yield notice("axis_mounting", _("The screw is fixed at one end and supported at the other, as none is chosen."))
    if sheet.rail.layout.drive_spacing_mm:
        yield notice("axis_twin", _("Both screws are sized as the worse one. The motor's figures are for each of two."))
