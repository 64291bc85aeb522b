"""Slides for the solver. A table, or a whole set of ways, is one carriage."""

from collections.abc import Callable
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


class Wanted(NamedTuple):
    kind: str
    stainless: bool
    l2_mm: float | None
    radius_mm: float | None
    is_warm: bool


def is_in_pairs(slide: Slide) -> bool:
    return slide.kind != "table" and not slide.has_centre_rail


def named(sheet: SlideSheet, catalogue: Snapshot) -> Slide | None:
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
    asked, slide = sheet.requirements, named(sheet, catalogue)
    kind, radius_mm = (slide.kind, slide.radius_mm) if slide else (asked.slide_type, sheet.layout.radius_mm)
    wanted = Wanted(
        kind,
        asked.stainless,
        sheet.layout.l2_mm if kind != "table" else None,
        radius_mm if kind == "gonio" else None,
        asked.temperature_c > ROOM_TEMPERATURE_C,
    )
    found = catalogue.derived(_shelves)(wanted)
    if kind == "gonio" and not (found or slide):
        radii = sorted({each.radius_mm or 0 for each in catalogue.active(Slide) if each.kind == "gonio"})
        if radius_mm in radii:
            raise SheetError(FieldError("requirements.stainless", _("No stainless gonio way has this radius.")))
        message = _("No gonio way has this radius. Give one of: %(radii)s mm.")
        raise SheetError(FieldError("layout.radius_mm", message % {"radii": "; ".join(map(exact, radii))}))
    return found


def _shelves(catalogue: Snapshot) -> Callable[[Wanted], Carriages]:
    @lru_cache(maxsize=32)
    def shelf(wanted: Wanted) -> Carriages:
        def rank(slide: Slide) -> tuple[bool, float, str]:
            return wanted.is_warm and slide.max_temperature_c is None, slide.mass_kg or inf, slide.designation

        slides = sorted((slide for slide in catalogue.active(Slide) if _suits(slide, wanted)), key=rank)
        return Carriages(carriage_of(slide, wanted.l2_mm) for slide in slides)

    return shelf


def _suits(slide: Slide, wanted: Wanted) -> bool:
    # The miniature ball slides are made in stainless steel only.
    is_of_the_steel = slide.stainless == wanted.stainless or (slide.stainless and slide.rolling_element == "ball")
    return (
        slide.kind == wanted.kind
        and slide.is_rated
        and is_of_the_steel
        and is_in_pairs(slide) == (wanted.l2_mm is not None)
        and (slide.kind != "gonio" or slide.radius_mm == wanted.radius_mm)
    )


def carriage_of(slide: Slide, l2_mm: float | None) -> Carriage:
    dynamic_n, static_n = slide.dynamic_rating_n or 0, slide.static_rating_n or 0
    way = _way_figures(slide, l2_mm) if slide.kind != "table" else {"k": 0.0, "L2": nan, "lc": nan}
    rated = way | {"C0": static_n}
    printed_nm = slide.roll_moment_nm, slide.yaw_moment_nm, slide.pitch_moment_nm
    return Carriage(
        designation=slide.designation,
        dynamic_n=dynamic_n,
        static_n=static_n,
        moments_nm=(ROLL(rated), PITCH(rated), PITCH(rated)) if way["k"] else printed_nm,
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
        figures={
            **way,
            "S0": slide.full_stroke_mm,
            "u": slide.usable_stroke_percent or 100,
            "S max": slide.usable_stroke_mm,
            "R": slide.radius_mm if slide.kind == "gonio" else None,
            "θ": slide.swing_deg,
            "b": slide.width_mm if is_in_pairs(slide) else None,
            "no UP": inf if slide.kind == "way" and slide.size > LARGEST_UP_SIZE else None,
        },
    )


def _way_figures(slide: Slide, l2_mm: float | None) -> dict[str, float]:
    """What our moment ratings rest on."""
    share, cage_mm = 1.0, ((slide.rollers or 0) - 1) * (slide.roller_pitch_mm or 0)
    if slide.has_studded_rollers:
        share, cage_mm = _STUDDED_SHARE, slide.length_mm - slide.full_stroke_mm / 2
    apart_mm = l2_mm if is_in_pairs(slide) else (slide.width_mm or 0) / 2
    return {"k": share, "L2": apart_mm or 0, "lc": cage_mm}
