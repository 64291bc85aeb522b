"""What follows from rails and screw together."""

from django.utils.translation import gettext as _

from calculator.sizing.facts import fact
from calculator.sizing.guide.result import Shift
from calculator.sizing.rail.result import RailResult
from calculator.sizing.result import FactGroup
from calculator.sizing.screw.result import ScrewResult
from common.formats import ceiled

NUT_CLEARANCE_MM = 4


def riser_mm(rail: RailResult, screw: ScrewResult | None) -> float | None:
    """Return how far the table must be raised, or the base relieved, for the nut. None if a size is not known."""
    block, nut = rail.selected, screw.selected if screw else None
    if not (block and block.height_mm and nut and nut.body_diameter_mm):
        return None
    return max(0.0, (nut.flange_diameter_mm or nut.body_diameter_mm) + NUT_CLEARANCE_MM - block.height_mm)


def deflection_um(rail: RailResult, screw: ScrewResult | None) -> Shift | None:
    """Return the tool point's deflection, with the screw's added along the travel. None if either is not known."""
    shift, nut = rail.selected.deflection_um if rail.selected else None, screw.selected if screw else None
    if not (shift and nut and nut.axial_deflection_um is not None):
        return None
    return shift.model_copy(update={"x": shift.x + nut.axial_deflection_um})


def with_facts(screw: ScrewResult, rail: RailResult) -> ScrewResult:
    """Return the screw's result with these figures among its facts."""
    facts = []
    if (riser := riser_mm(rail, screw)) is not None:
        facts.append(fact("riser_mm", _("Raise the table or relieve the base for the nut, by"), riser, "mm"))
    if shift := deflection_um(rail, screw):
        facts.append(
            fact("axis_deflection_um", _("Deflection along the travel, rails and screw"), shift.x, "µm", ceiled)
        )
    if not (facts and screw.selected):
        return screw
    groups = [*screw.selected.facts, FactGroup(key="with_rails", title=_("With the rails"), facts=facts)]
    return screw.model_copy(update={"selected": screw.selected.model_copy(update={"facts": groups})})
