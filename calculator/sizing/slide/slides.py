"""Slides for the solver. A table, or a whole set of ways, is one carriage."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from math import inf, nan
from typing import NamedTuple

from django.utils.translation import gettext as _

from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.guide.carriages import Carriage, Carriages, unknown_product
from calculator.sizing.slide.rules import PITCH, ROLL
from calculator.sizing.slide.sheet import SlideSheet, needs_l2
from catalog.codes.slides import LARGEST_UP_SIZE
from catalog.models import Slide
from catalog.snapshot import Snapshot
from common.formats import exact

ROOM_TEMPERATURE_C = 40  # up to here a table with no listed limit is taken to do
_STUDDED_SHARE = 0.4


@dataclass(frozen=True, kw_only=True)
class SlideCarriage(Carriage):
    moment_share: float
    cage_spacing_mm: float
    cage_length_mm: float
    usable_stroke_percent: float
    radius_mm: float | None
    pair_width_mm: float | None
    lacks_class_up: bool


class SlideFilter(NamedTuple):
    kind: str
    stainless: bool
    l2_mm: float | None
    radius_mm: float | None
    is_warm: bool


def is_in_pairs(slide: Slide) -> bool:
    """Return whether the slide is two pairs of ways, which the customer sets apart."""
    return slide.kind != "table" and not slide.has_centre_rail


def named(sheet: SlideSheet, catalogue: Snapshot) -> Slide | None:
    """Return the slide that the sheet names, if any."""
    if sheet.slide is None:
        return None
    slide = catalogue.find(Slide, sheet.slide)
    if slide is None:
        raise unknown_product("slide", sheet.slide, catalogue, Slide)
    if not slide.is_rated:
        message = _("The catalogue lacks this product's ratings, so it cannot be checked. Choose another.")
        raise SheetError(FieldError("slide", message))
    if is_in_pairs(slide) and sheet.layout.l2_mm is None:
        raise SheetError(needs_l2())
    return slide


def offers(sheet: SlideSheet, catalogue: Snapshot) -> Carriages:
    """Return the slides of the type asked for, the lightest first."""
    asked, slide = sheet.requirements, named(sheet, catalogue)
    kind, radius_mm = (slide.kind, slide.radius_mm) if slide else (asked.slide_type, sheet.layout.radius_mm)
    wanted = SlideFilter(
        kind,
        asked.stainless,
        sheet.layout.l2_mm if kind != "table" else None,
        radius_mm if kind == "gonio" else None,
        asked.temperature_c > ROOM_TEMPERATURE_C,
    )
    found = catalogue.derived(_cached_offers)(wanted)
    if kind == "gonio" and not (found or slide):
        radii = sorted({each.radius_mm or 0 for each in catalogue.active(Slide) if each.kind == "gonio"})
        if radius_mm in radii:
            raise SheetError(FieldError("requirements.stainless", _("No stainless gonio way has this radius.")))
        message = _("No gonio way has this radius. Give one of: %(radii)s mm.")
        raise SheetError(FieldError("layout.radius_mm", message % {"radii": "; ".join(map(exact, radii))}))
    return found


def _cached_offers(catalogue: Snapshot) -> Callable[[SlideFilter], Carriages]:
    @lru_cache(maxsize=32)
    def matching(wanted: SlideFilter) -> Carriages:
        def rank(slide: Slide) -> tuple[bool, float, str]:
            return wanted.is_warm and slide.max_temperature_c is None, slide.mass_kg or inf, slide.designation

        slides = sorted((slide for slide in catalogue.active(Slide) if _suits(slide, wanted)), key=rank)
        return Carriages(carriage_of(slide, wanted.l2_mm) for slide in slides)

    return matching


def _suits(slide: Slide, wanted: SlideFilter) -> bool:
    # The miniature ball slides are made in stainless steel only.
    is_of_the_steel = slide.stainless == wanted.stainless or (slide.stainless and slide.rolling_element == "ball")
    return (
        slide.kind == wanted.kind
        and slide.is_rated
        and is_of_the_steel
        and is_in_pairs(slide) == (wanted.l2_mm is not None)
        and (slide.kind != "gonio" or slide.radius_mm == wanted.radius_mm)
    )


def carriage_of(slide: Slide, l2_mm: float | None) -> SlideCarriage:
    """Return a slide as a carriage. Ways get our own moment ratings, since none are printed."""
    dynamic_n, static_n = slide.dynamic_rating_n or 0, slide.static_rating_n or 0
    share, spacing_mm, cage_mm = (0.0, nan, nan) if slide.kind == "table" else _cages(slide, l2_mm)
    rated = {"k": share, "L2": spacing_mm, "lc": cage_mm, "C0": static_n}
    roll_nm, pitch_nm = float(ROLL(rated)), float(PITCH(rated))
    printed_nm = slide.roll_moment_nm, slide.yaw_moment_nm, slide.pitch_moment_nm
    return SlideCarriage(
        designation=slide.designation,
        dynamic_n=dynamic_n,
        static_n=static_n,
        moments_nm=(roll_nm, pitch_nm, pitch_nm) if share else printed_nm,
        lateral_ratio=slide.lateral_rating_ratio or 1.0,
        lift_off_ratio=slide.lift_off_rating_ratio or 1.0,
        rolling_element=slide.rolling_element,
        rating_distance_km=slide.rating_distance_km,
        max_temperature_c=slide.max_temperature_c,
        seal_friction_n=0.0,
        # A miniature slide's size is its width, and any other's that of its rollers.
        size=slide.size / (100 if slide.rolling_element == "ball" else 1),
        length_mm=slide.length_mm,
        width_mm=slide.width_mm,
        height_mm=slide.height_mm,
        recirculates=False,
        product=slide,
        moment_share=share,
        cage_spacing_mm=spacing_mm,
        cage_length_mm=cage_mm,
        usable_stroke_percent=slide.usable_stroke_percent or 100,
        radius_mm=slide.radius_mm if slide.kind == "gonio" else None,
        pair_width_mm=slide.width_mm if is_in_pairs(slide) else None,
        lacks_class_up=slide.kind == "way" and slide.size > LARGEST_UP_SIZE,
    )


def _cages(slide: Slide, l2_mm: float | None) -> tuple[float, float, float]:
    """The share of the rollers that carries a moment, and the cages' spacing and length in mm."""
    share, cage_mm = 1.0, ((slide.rollers or 0) - 1) * (slide.roller_pitch_mm or 0)
    if slide.has_studded_rollers:
        share, cage_mm = _STUDDED_SHARE, slide.length_mm - slide.full_stroke_mm / 2
    apart_mm = l2_mm if is_in_pairs(slide) else (slide.width_mm or 0) / 2
    return share, apart_mm or 0, cage_mm
