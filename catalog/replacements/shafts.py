from django.utils.translation import gettext as _

from catalog.models import OtherShaft, OtherShaftSupport, Shaft, ShaftSupport
from catalog.replacements.pairs import MOST_DIFFERENCES, FigurePair, Replacement, comparer
from catalog.snapshot import Snapshot


def shafts(theirs: OtherShaft, snapshot: Snapshot) -> list[Replacement]:
    """Return the NBS shafts of the same diameter and bore."""
    return [
        shaft_beside(theirs, ours)
        for ours in snapshot.active(Shaft)
        if (ours.diameter_mm, ours.inner_diameter_mm) == (theirs.diameter_mm, theirs.inner_diameter_mm)
    ]


def shaft_beside(theirs: OtherShaft, ours: Shaft) -> Replacement:
    """Return the comparison of two shafts."""
    compare = comparer(theirs)
    return Replacement(
        ours,
        dimensions=[
            compare("diameter_mm", ours.diameter_mm),
            *([compare("inner_diameter_mm", ours.inner_diameter_mm)] if theirs.kind == "tube" else []),
            compare("stainless", ours.stainless),
            FigurePair(_("Tapped holes"), "", bool(theirs.thread or theirs.hole_pitch_mm), False),
        ],
        envelope=[
            compare("chromed", ours.chromed),
            compare("tolerance_class", ours.tolerance_class),
            compare("max_length_mm", ours.max_length_mm),
        ],
        ratings=[compare("hardness_min_hrc", ours.hardness_min_hrc)],
        losses=[_("It is not stainless.")] if theirs.stainless and not ours.stainless else [],
    )


def supports(theirs: OtherShaftSupport, snapshot: Snapshot) -> list[Replacement]:
    """Return the NBS shaft supports that can replace another maker's."""
    found = [
        support_beside(theirs, ours)
        for ours in snapshot.active(ShaftSupport)
        if (ours.kind, ours.shaft_diameter_mm) == (theirs.kind, theirs.shaft_diameter_mm)
    ]
    return [option for option in found if option.differences <= MOST_DIFFERENCES]


def support_beside(theirs: OtherShaftSupport, ours: ShaftSupport) -> Replacement:
    """Return the comparison of two shaft supports."""

    def lettered(label: str, their_letter: str, our_letter: str) -> FigurePair:
        return FigurePair(label, "mm", theirs.dimensions_mm.get(their_letter), ours.dimensions_mm.get(our_letter))

    compare = comparer(theirs)
    dimensions = [
        compare("shaft_diameter_mm", ours.shaft_diameter_mm),
        compare("centre_height_mm", ours.centre_height_mm),
    ]
    if ours.kind == "end support":
        dimensions.append(lettered(_("Hole spacing"), "B", "B"))
        return Replacement(ours, dimensions, [lettered(_("Width"), "W", "W")], [])
    # Where a rail is listed with its units, B and W are the unit's.
    across, width = ("B2", "W3") if theirs.matching_unit else ("B", "W")
    dimensions += [lettered(_("Hole spacing across"), across, "S2"), lettered(_("Rail hole pitch"), "P", "P")]
    return Replacement(ours, dimensions, [lettered(_("Width"), width, "S1")], [])
