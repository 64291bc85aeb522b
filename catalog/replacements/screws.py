from django.utils.translation import gettext as _

from catalog.models import BallNut, OtherNut, ScrewSupport, SnrScrewSupport
from catalog.replacements.pairs import FigurePair, Replacement, comparer
from catalog.snapshot import Snapshot


def nuts(theirs: OtherNut, snapshot: Snapshot) -> list[Replacement]:
    """Return the NBS nuts of the same diameter and lead."""
    compare = comparer(theirs)
    flange = {"flange_diameter_mm": "dim_a_mm", "bolt_circle_mm": "dim_c_mm"} if theirs.flanged else {}
    return [
        Replacement(
            nut,
            dimensions=[
                compare("nominal_diameter_mm", nut.nominal_diameter_mm),
                compare("lead_mm", nut.lead_mm),
                compare("body_diameter_mm", nut.body_diameter_mm),
                compare("flanged", nut.flanged),
                *(compare(name, nut.value(ours) if nut.flanged else None) for name, ours in flange.items()),
                # Neither table has it, so no nut is ever a drop-in.
                FigurePair(_("Hole pattern or keyway"), "", None, None),
            ],
            envelope=[compare("length_mm", nut.length_mm), compare("double", nut.double)],
            ratings=[
                compare("dynamic_rating_n", nut.dynamic_rating_n),
                compare("static_rating_n", nut.static_rating_n),
                compare("stiffness_n_per_um", nut.stiffness_n_per_um),
            ],
        )
        for nut in snapshot.active(BallNut)
        if (nut.nominal_diameter_mm, nut.lead_mm) == (theirs.nominal_diameter_mm, theirs.lead_mm)
    ]


def supports(theirs: SnrScrewSupport, snapshot: Snapshot) -> list[Replacement]:
    """Return the NBS screw supports of the same side and bore."""
    compare = comparer(theirs)
    is_fixed = theirs.side == "fixed"
    return [
        Replacement(
            unit,
            dimensions=[
                compare("bore_mm", unit.bore_mm),
                *([compare("lock_nut_thread", unit.lock_nut_thread)] if is_fixed else []),
                # The makers letter their drawings differently, and their ends differ.
                FigurePair(_("Housing and machined screw end"), "", None, None),
            ],
            envelope=[],
            ratings=[compare("axial_dynamic_rating_n", unit.axial_dynamic_rating_n)] if is_fixed else [],
        )
        for unit in snapshot.active(ScrewSupport)
        if (unit.side, unit.bore_mm) == (theirs.side, theirs.bore_mm)
    ]
