"""Nuts in one shape, whoever makes them, and which of NBS's a sheet asks for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import nan
from typing import NamedTuple, Self

import numpy as np
from django.utils.translation import gettext as _

from calculator.engine.arrays import Floats
from calculator.engine.screw_life import DOUBLE_NUT_PRELOADS
from calculator.engine.screw_shaft import root_diameter_mm
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import unknown_product
from calculator.sizing.screw.sheet import NutRatings, ScrewSheet
from catalog.models import BallNut, OtherNut
from catalog.screw_lengths import max_screw_length_mm
from catalog.snapshot import Snapshot
from common.formats import exact

# SNR calls its four so. NBS's two have the same dimensions; their holes are not in the tables.
_DIN_SERIES = ("VFU", "WFU", "SU", "DU", "SC", "DC")
# NBS prints no range for its screws, and no factor for heat. This is the range of its bushings.
COLDEST_C, HOTTEST_C = -20, 100
SNR_HOTTEST_C = 80


class NutColumns(NamedTuple):
    """The figures of several nuts. NaN stands for what the maker does not say."""

    diameter_mm: Floats
    lead_mm: Floats
    root_mm: Floats
    ball_mm: Floats
    dynamic_rating_n: Floats
    static_rating_n: Floats
    dn_limit: Floats
    body_mm: Floats
    outside_mm: Floats  # with the flange
    length_mm: Floats
    room_mm: Floats  # the length to leave room for
    longest_mm: Floats  # of its screw
    hottest_c: Floats


@dataclass(frozen=True)
class Nut:
    """None stands for what the maker does not say."""

    designation: str
    nominal_diameter_mm: float
    lead_mm: float
    root_diameter_mm: float
    ball_diameter_mm: float | None  # only where the root diameter is worked out from it
    dynamic_rating_n: float
    static_rating_n: float
    stiffness_n_per_um: float | None
    dn_limit: float | None
    double: bool | None = None
    left_hand: bool | None = None
    length_mm: float | None = None
    room_mm: float | None = None  # in place of a length that is not known
    body_diameter_mm: float | None = None
    flange_diameter_mm: float | None = None
    longest_mm: float | None = None  # of its screw
    hottest_c: float | None = None
    product: BallNut | OtherNut | None = None

    @classmethod
    def of(cls, source: BallNut | OtherNut | NutRatings, designation: str) -> Self:
        """Return a nut with the figures that the tables and a customer's ratings share."""
        printed_mm, dn_limit = (
            (None, None) if isinstance(source, BallNut) else (source.root_diameter_mm, source.dn_limit)
        )
        ball_mm = None if printed_mm else source.ball_diameter_mm
        worked_out_mm = root_diameter_mm(nominal_diameter_mm=source.nominal_diameter_mm, ball_diameter_mm=ball_mm or 0)
        return cls(
            designation=designation,
            nominal_diameter_mm=source.nominal_diameter_mm,
            lead_mm=source.lead_mm,
            root_diameter_mm=printed_mm or worked_out_mm,
            ball_diameter_mm=ball_mm,
            dynamic_rating_n=source.dynamic_rating_n,
            static_rating_n=source.static_rating_n,
            stiffness_n_per_um=source.stiffness_n_per_um,
            dn_limit=dn_limit,
            length_mm=source.length_mm,
        )

    @classmethod
    def listed(cls, row: BallNut | OtherNut) -> Self:
        """Return the nut of a row of the catalogue."""
        flange_mm = row.dim_a_mm if isinstance(row, BallNut) else row.flange_diameter_mm
        return replace(
            cls.of(row, row.designation),
            double=row.double,
            left_hand=row.left_hand if isinstance(row, BallNut) else None,
            body_diameter_mm=row.body_diameter_mm,
            flange_diameter_mm=flange_mm if row.flanged else None,
            hottest_c=HOTTEST_C if isinstance(row, BallNut) else SNR_HOTTEST_C,
            product=row,
        )

    @cached_property
    def figures(self) -> Floats:
        """Its row of `NutColumns`."""
        screw = self.nominal_diameter_mm, self.lead_mm, self.root_diameter_mm, self.ball_diameter_mm
        ratings = self.dynamic_rating_n, self.static_rating_n, self.dn_limit
        widths = self.body_diameter_mm, self.flange_diameter_mm or self.body_diameter_mm
        lengths = self.length_mm, self.length_mm or self.room_mm, self.longest_mm
        return np.array([value or nan for value in (*screw, *ratings, *widths, *lengths, self.hottest_c)])

    @property
    def own(self) -> BallNut | None:
        """The catalogue's row, if NBS makes this nut."""
        return self.product if isinstance(self.product, BallNut) else None

    @property
    def has_no_seals(self) -> bool:
        """Whether it has seals only if the order asks for them."""
        return self.own is not None and self.own.series in ("VFE", "VFK")

    def lacks_hand(self, sheet: ScrewSheet) -> bool:
        """Return whether it is known not to come in the sheet's hand."""
        return self.left_hand is False and sheet.screw.hand == "left"

    def lacks_preload(self, sheet: ScrewSheet) -> bool:
        """Return whether the sheet's preload class needs a double nut, and this is a single one."""
        return sheet.requirements.preload in DOUBLE_NUT_PRELOADS and self.double is False

    def lacks_kind(self, sheet: ScrewSheet) -> bool:
        """Return whether it is another kind of nut than the sheet asks for."""
        kind, row = sheet.requirements.nut_kind, self.product
        if kind is None or row is None:
            return False
        return row.series not in _DIN_SERIES if kind == "din" else row.flanged != (kind == "flanged")


@dataclass(frozen=True)
class NutOffer:
    """The nuts to rank, and the diameter and lead that they share. None: left open."""

    nuts: Sequence[Nut]
    nominal_diameter_mm: float | None
    lead_mm: float | None


def on_sale(catalogue: Snapshot) -> list[Nut]:
    """Return NBS's nuts in the order of preference."""
    rows = sorted(
        catalogue.active(BallNut),
        key=lambda row: (row.nominal_diameter_mm, row.dynamic_rating_n, row.double, not row.flanged, row.designation),
    )
    return [Nut.listed(row) for row in rows]


def made_for(sheet: ScrewSheet, catalogue: Snapshot) -> list[Nut]:
    """Return the nuts of every size that come in the sheet's hand, preload class and kind."""
    nuts = catalogue.derived(on_sale)
    return [nut for nut in nuts if not (nut.lacks_hand(sheet) or nut.lacks_preload(sheet) or nut.lacks_kind(sheet))]


def offer_for(sheet: ScrewSheet, catalogue: Snapshot) -> NutOffer:
    """Return the nuts to rank. A size that is not made gets the nearest, keeping diameter or lead if it can."""
    nuts = made_for(sheet, catalogue)
    diameter_mm, lead_mm = sheet.screw.nominal_diameter_mm, sheet.screw.lead_mm
    if not nuts or not (diameter_mm or lead_mm):
        return NutOffer(nuts, diameter_mm, lead_mm)

    def size(nut: Nut) -> tuple[float | None, float | None]:
        return (diameter_mm and nut.nominal_diameter_mm, lead_mm and nut.lead_mm)

    def distance(made: tuple[float | None, float | None]) -> tuple[int, float, list[float]]:
        pairs = [(have, want) for have, want in zip(made, (diameter_mm, lead_mm), strict=True) if have and want]
        off = [abs(have - want) / want for have, want in pairs]
        # Half-way between two sizes, the larger one wins.
        return sum(map(bool, off)), round(sum(off), 12), [-have for have, _want in pairs]

    nearest = min(set(map(size, nuts)), key=distance)
    return NutOffer([nut for nut in nuts if size(nut) == nearest], *nearest)


def refuse_room(sheet: ScrewSheet, catalogue: Snapshot) -> None:
    """Raise an error if no nut of any size is as small as the sheet asks."""
    asked, errors = sheet.requirements, []
    limits = {
        "max_nut_diameter_mm": (asked.max_nut_diameter_mm, "outside_mm"),
        "max_nut_length_mm": (asked.max_nut_length_mm, "length_mm"),
    }
    for key, (most_mm, column) in limits.items():
        if most_mm and (nuts := made_for(sheet, catalogue)):
            sizes_mm = [nut.figures[NutColumns._fields.index(column)] for nut in nuts]
            nearest = int(np.argmin(sizes_mm))
            if sizes_mm[nearest] > most_mm:
                message = _("No nut of this type is this small. The nearest is %(name)s, with %(least)s mm.")
                words = {"name": nuts[nearest].designation, "least": exact(float(sizes_mm[nearest]))}
                errors.append(FieldError(f"requirements.{key}", message % words))
    if errors:
        raise SheetError(*errors)


def named(sheet: ScrewSheet, catalogue: Snapshot) -> Nut | None:
    """Return the nut that the sheet asks to check."""
    if isinstance(sheet.nut, NutRatings):
        room_mm = _longest_like_mm(sheet.nut.nominal_diameter_mm, catalogue)
        return replace(Nut.of(sheet.nut, sheet.nut.name or _("Your own nut")), room_mm=room_mm)
    if not sheet.nut:
        return None
    if row := catalogue.find(BallNut, sheet.nut):
        return Nut.listed(row)
    if other := catalogue.find(OtherNut, sheet.nut):
        return replace(Nut.listed(other), longest_mm=max_screw_length_mm(other, catalogue))
    raise unknown_product("nut", sheet.nut, catalogue, BallNut, OtherNut)


def _longest_like_mm(diameter_mm: float, catalogue: Snapshot) -> float:
    """The longest of NBS's nuts of the next diameter up, or of the largest."""
    sizes = [(row.nominal_diameter_mm, row.length_mm) for row in catalogue.all(BallNut)]
    like_mm = min((mm for mm, _length in sizes if mm >= diameter_mm), default=max(sizes)[0])
    return max(length_mm for mm, length_mm in sizes if mm == like_mm)
