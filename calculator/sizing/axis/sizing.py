"""Size the rails, complete the screw sheet from them, and size the screw."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.axis import screw_link, together
from calculator.sizing.axis.handover import Groups
from calculator.sizing.axis.result import AxisResult
from calculator.sizing.axis.screw import size_screw
from calculator.sizing.axis.sheet import AxisSheet
from calculator.sizing.core.notices import WarningType
from calculator.sizing.guide.handover import stroke_of
from calculator.sizing.paths import SheetData
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import Notice
from calculator.sizing.screw.result import ScrewResult
from calculator.sizing.screw.sheet import POSITION

RAIL_CHANGED = WarningType("rail_changed", gettext_noop("Rail sheet changed"))
CYCLE_LIGHTER = WarningType("cycle_lighter", gettext_noop("Lighter than the axis"))
POSITION_DIFFERS = WarningType("position_differs", gettext_noop("Position differs"))


def size(sheet: AxisSheet) -> AxisResult:
    """Return the result of the rails, and of the screw under their loads."""
    rail = screw_link.size_rail(sheet.for_part(sheet.rail))
    handover = screw_link.handover(rail)
    stroke = None
    if not (sheet.screw.cycle and "cycle" in screw_link.differing(sheet.screw.data(), handover.groups())):
        stroke = stroke_of(rail.sheet, lambda moved: screw_link.handover(screw_link.size_rail(moved)).step_loads())
    screw = size_screw(
        sheet.for_part(sheet.screw),
        handover,
        stroke,
        blame="rail.motion",
        rails_at="rail.",
        life_written_in=bool(sheet.link.life),
    )
    outdated = screw_link.outdated(sheet.data(), handover.groups())
    screw = screw.model_copy(
        update={"warnings": [*_warnings(sheet, screw, handover.groups(), outdated), *screw.warnings]}
    )
    return AxisResult.of(
        [rail, screw],
        verdict=_verdict(rail, screw, outdated),
        sheet=sheet,
        rail=rail,
        screw=together.with_facts(screw, rail),
        riser_mm=together.riser_mm(rail, screw),
        deflection_um=together.deflection_um(rail, screw),
        motor=screw.shown.motor if screw.shown and screw.driven else None,
        outdated=outdated,
    )


def _verdict(rail: RailResult, screw: ScrewResult, outdated: list[str]) -> str:
    said = _("Rails: %(rail)s Screw: %(screw)s") % {"rail": rail.verdict, "screw": screw.verdict}
    return said + " " + _("The screw is sized for an earlier state of the rail sheet.") if outdated else said


def _warnings(sheet: AxisSheet, screw: ScrewResult, groups: Groups, outdated: list[str]) -> Iterator[Notice]:
    if outdated:
        message = _(
            "The rail sheet has changed since the screw took over its %(what)s. Let the screw follow, or confirm "
            "its own values."
        )
        yield RAIL_CHANGED(message, what=screw_link.in_words(outdated))
    if "cycle" not in outdated and _is_lighter(screw, groups):
        message = _(
            "The screw's cycle has less load or speed than the rail sheet works out. Check it, or take the rail "
            "sheet's cycle."
        )
        yield CYCLE_LIGHTER(message)
    position, own = screw.sheet.mounting.position, sheet.screw.mounting
    if "position" in own.model_fields_set and own.position != position and "position" not in outdated:
        message = _("The rails are %(position)s, so the screw is sized as %(position)s too. Correct one of the two.")
        yield POSITION_DIFFERS(message, position=str(POSITION.choices[position]))


def _is_lighter(screw: ScrewResult, groups: Groups) -> bool:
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


def _wear(steps: list[SheetData]) -> float:
    """Grows with the load, and with the cube root of the distance travelled in an hour."""
    return float(sum(step["load_n"] ** 3 * step["speed_m_min"] * step["q_percent"] for step in steps) ** (1 / 3))
