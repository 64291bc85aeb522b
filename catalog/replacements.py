"""The NBS products that could take the place of another maker's block, nut or screw support."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from catalog.columns import head, shown
from catalog.models import BallNut, Block, OtherBlock, OtherNut, Product, ScrewSupport, SnrScrewSupport
from catalog.snapshot import Snapshot

MOST_BLOCK_DIFFERENCES = 2  # beyond that, the table and the base are a new design


@dataclass(frozen=True)
class FigurePair:
    """One figure of both parts. None is a figure that the catalogue does not give."""

    label: str
    unit: str
    theirs: Any
    ours: Any

    @property
    def texts(self) -> tuple[str, str]:
        return shown(self.theirs), shown(self.ours)

    @property
    def known(self) -> bool:
        return self.theirs is not None and self.ours is not None

    @property
    def equal(self) -> bool:
        return self.known and self.theirs == self.ours

    @property
    def differs(self) -> bool:
        return self.known and self.theirs != self.ours

    @property
    def lower(self) -> bool:
        return self.known and self.ours < self.theirs


@dataclass(frozen=True)
class Replacement:
    product: Block | BallNut | ScrewSupport
    dimensions: list[FigurePair]  # those that decide whether it bolts on
    envelope: list[FigurePair]  # those that only need room
    ratings: list[FigurePair]

    @property
    def drop_in(self) -> bool:
        return all(dimension.equal for dimension in self.dimensions)

    @property
    def differences(self) -> int:
        return sum(dimension.differs for dimension in self.dimensions)

    @property
    def weaker(self) -> bool:
        return any(rating.lower for rating in self.ratings)


def replacements(product: Product, snapshot: Snapshot) -> list[Replacement]:
    """Best first. Empty when nothing fits, and for NBS's own products."""
    finder = _FINDERS.get(type(product))
    return sorted(finder(product, snapshot), key=_rank) if finder else []


def _rank(found: Replacement) -> tuple[object, ...]:
    gap_mm = sum(abs(length.ours - length.theirs) for length in found.envelope[:1] if length.known)
    unknown = sum(not dimension.known for dimension in found.dimensions)
    return found.differences + unknown, found.differences, gap_mm, found.weaker, found.product.designation


def _comparer(theirs: Product) -> Callable[[str, Any], FigurePair]:
    def compare(name: str, ours: Any) -> FigurePair:
        column, value = head(type(theirs), name), getattr(theirs, name)
        return FigurePair(column.text, column.unit, None if value == "" else value, None if ours == "" else ours)

    return compare


def _blocks(theirs: OtherBlock, snapshot: Snapshot) -> list[Replacement]:
    compare = _comparer(theirs)
    found = [
        Replacement(
            block,
            dimensions=[
                compare("height_mm", block.height_mm),
                compare("width_mm", block.width_mm),
                compare("hole_spacing_across_mm", block.hole_spacing_across_mm),
                compare("hole_spacing_along_mm", block.hole_spacing_along_mm),
                compare("thread", block.thread.lower().partition("x")[0].upper()),  # NBS adds the depth: M8x12
                compare("rail_width_mm", block.rail.rail_width_mm),
                compare("rail_hole_pitch_mm", block.rail.hole_pitch_mm),
            ],
            envelope=[
                compare("length_mm", block.length_mm),
                compare("rail_height_mm", block.rail.rail_height_mm),
                compare("rail_end_distance_mm", block.rail.end_distance_mm),
            ],
            ratings=[
                compare("dynamic_rating_n", block.dynamic_rating_n),
                compare("static_rating_n", block.static_rating_n),
                compare("roll_moment_nm", block.m0x_nm),
                compare("yaw_moment_nm", block.m0y_nm),
                compare("pitch_moment_nm", block.m0z_nm),
            ],
        )
        for block in snapshot.active(Block)
        if block.rail.rail_width_mm == theirs.rail_width_mm
    ]
    return [option for option in found if option.differences <= MOST_BLOCK_DIFFERENCES]


def _nuts(theirs: OtherNut, snapshot: Snapshot) -> list[Replacement]:
    compare = _comparer(theirs)
    flange = {"flange_diameter_mm": "dim_a_mm", "bolt_circle_mm": "dim_c_mm"} if theirs.flanged else {}
    return [
        Replacement(
            nut,
            dimensions=[
                compare("nominal_diameter_mm", nut.nominal_diameter_mm),
                compare("lead_mm", nut.lead_mm),
                compare("body_diameter_mm", nut.body_diameter_mm),
                compare("flanged", nut.flanged),
                *(compare(name, getattr(nut, ours) if nut.flanged else None) for name, ours in flange.items()),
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


def _supports(theirs: SnrScrewSupport, snapshot: Snapshot) -> list[Replacement]:
    compare = _comparer(theirs)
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


_FINDERS: dict[type[Product], Callable[[Any, Snapshot], list[Replacement]]] = {
    OtherBlock: _blocks,
    OtherNut: _nuts,
    SnrScrewSupport: _supports,
}
