"""The makers letter their drawings differently. The letters were paired by their equal figures."""

from django.utils.translation import gettext as _

from catalog.columns import cell
from catalog.models import Bushing, OtherBushing
from catalog.replacements.pairs import MOST_DIFFERENCES, FigurePair, Replacement, comparer
from catalog.snapshot import Snapshot

_FLANGES = {"KBF": "round", "KBK": "square", "KBH": "two flats"}  # by the start of NBS's series
_ADJUSTABLE = "KBS"
_MOUNTED_OTHERWISE = ("AK", "SMP")  # Nippon Bearing's series
_SAME_HOUSING = {"CE": "SME", "CD": "SMD"}  # these are lettered with their rail


def bushings(theirs: OtherBushing, snapshot: Snapshot) -> list[Replacement]:
    """Return the NBS bushings that can replace another maker's."""
    found = [beside(theirs, ours, snapshot) for ours in snapshot.active(Bushing) if _comparable(theirs, ours)]
    if theirs.kind == "bushing":  # only its length and its grooves can differ
        return found
    return [option for option in found if option.differences <= MOST_DIFFERENCES]


def nearest_on_same_shaft(theirs: OtherBushing, snapshot: Snapshot) -> Replacement | None:
    """Return the comparison with the NBS bushing of the same bore and form that is nearest in size, or None."""
    alike = [ours for ours in snapshot.active(Bushing) if _has_same_form(theirs, ours)]

    def gap_mm(ours: Bushing) -> float:
        outer_mm = (ours.outer_diameter_mm or 0) - (theirs.outer_diameter_mm or 0)
        return abs(ours.length_mm - theirs.length_mm) + 3 * abs(outer_mm)

    return beside(theirs, min(alike, key=gap_mm), snapshot) if alike else None


def _has_same_form(theirs: OtherBushing, ours: Bushing) -> bool:
    is_alike = (theirs.shaft_diameter_mm, theirs.kind, theirs.open) == (ours.shaft_diameter_mm, ours.kind, ours.open)
    return is_alike and theirs.flange_shape in ("", _FLANGES.get(ours.series[:3]))


def _comparable(theirs: OtherBushing, ours: Bushing) -> bool:
    return (
        _has_same_form(theirs, ours)
        and theirs.outer_diameter_mm == ours.outer_diameter_mm
        and not _mounts_otherwise(theirs)
        # A double bushing may share a single one's bore and grooves, but never its housing.
        and (theirs.kind != "bushing" or 1 / 1.5 < ours.length_mm / theirs.length_mm < 1.5)
    )


def _mounts_otherwise(theirs: OtherBushing) -> bool:
    return theirs.maker == "NB" and theirs.series.startswith(_MOUNTED_OTHERWISE)


def beside(theirs: OtherBushing, ours: Bushing, snapshot: Snapshot) -> Replacement:
    """Return the comparison of two bushings."""
    compare, letters = comparer(theirs), _letters(theirs, snapshot)

    def lettered(label: str, their_letter: str, our_letter: str, unit: str = "mm") -> FigurePair:
        return FigurePair(label, unit, letters.get(their_letter), ours.dimensions_mm.get(our_letter))

    dimensions = [compare("shaft_diameter_mm", ours.shaft_diameter_mm)]
    envelope = [compare("length_mm", ours.length_mm)]
    if theirs.kind == "bushing":
        dimensions += [
            compare("outer_diameter_mm", ours.outer_diameter_mm),
            envelope.pop(),
            lettered(_("Distance of the ring grooves"), "B", "L1"),
            lettered(_("Groove width"), "W", "W"),
            lettered(_("Groove diameter"), "D1", "D1"),
        ]
    elif theirs.kind == "flanged bushing":
        dimensions += [compare("outer_diameter_mm", ours.outer_diameter_mm), *_flange(theirs, ours)]
        if theirs.flange_shape == "two flats":
            dimensions.append(lettered(_("Hole spacing"), "A", "A"))
            if "F" in letters or "F" in ours.dimensions_mm:
                dimensions.append(lettered(_("Second hole spacing"), "F", "F"))
        else:
            dimensions.append(lettered(_("Bolt circle"), "PCD", "A"))
        widths = {"square": ("K", "G"), "two flats": ("W", "W")}.get(theirs.flange_shape)
        envelope += [
            lettered(_("Flange diameter"), "Df", "D1"),
            *([lettered(_("Flange width"), *widths)] if widths else []),
            lettered(_("Flange thickness"), "t", "H"),
            lettered(_("Hole diameter"), "X", "d1"),
        ]
    else:
        is_tk = theirs.series.startswith("TK")
        across, along, thread, height = ("J", "B2", "D1", "H") if theirs.open else ("B", "C", "S1", "F")
        dimensions += [
            lettered(_("Centre height"), "H" if is_tk else "h", "h"),
            lettered(_("Hole spacing across"), "B", across),
            lettered(_("Hole spacing along"), "C", along),
            lettered(_("Thread"), "M" if is_tk else "S" if theirs.open else "S1", thread, ""),
        ]
        envelope += [lettered(_("Width"), "W", "W"), lettered(_("Height"), "F", height)]
    ratings = [compare("dynamic_rating_n", ours.dynamic_rating_n), compare("static_rating_n", ours.static_rating_n)]
    return Replacement(ours, dimensions, envelope, ratings, _losses(theirs, ours))


def _letters(theirs: OtherBushing, snapshot: Snapshot) -> dict[str, object]:
    if theirs.maker == "NB" and theirs.series in _SAME_HOUSING:
        like = snapshot.named(f"NB {_SAME_HOUSING[theirs.series]}{theirs.shaft_diameter_mm:g}", OtherBushing)
        return like.dimensions_mm if like else {}
    if _mounts_otherwise(theirs):  # their B, C and S1 are other dimensions
        return {letter: theirs.dimensions_mm.get(letter) for letter in ("h", "W", "F")}
    return theirs.dimensions_mm


def _flange(theirs: OtherBushing, ours: Bushing) -> list[FigurePair]:
    like = OtherBushing(flange_shape=_FLANGES.get(ours.series[:3], ""), flange_position="end")
    return [
        FigurePair(label, "", *(cell(part, name).text if part.value(name) else None for part in (theirs, like)))
        for name, label in (("flange_shape", _("Flange shape")), ("flange_position", _("Flange position")))
    ]


def _losses(theirs: OtherBushing, ours: Bushing) -> list[str]:
    takes_moments = (theirs.static_moment_nm or theirs.moment_factor_per_mm) and not theirs.self_aligning
    lost = [
        (takes_moments, _("It has no moment rating, so each shaft needs two bushings.")),
        (theirs.self_aligning and not ours.self_aligning, _("It is not self-aligning.")),
        (theirs.adjustable and ours.series != _ADJUSTABLE, _("Its clearance cannot be adjusted.")),
        (theirs.stainless, _("It is not stainless.")),
    ]
    return [text for is_lost, text in lost if is_lost]
