"""What to order for a slide, and what to know when using it."""

from collections.abc import Iterator
from math import degrees

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from calculator.sizing.core.notices import TEMPERATURE, WarningType, assumption
from calculator.sizing.facts import fact, finite
from calculator.sizing.guide.loads import GuideCase
from calculator.sizing.guide.selection import Order
from calculator.sizing.guide.unit import no_example, part, unchecked_cold
from calculator.sizing.result import FactGroup, Notice
from calculator.sizing.slide.sheet import SlideSheet
from calculator.sizing.slide.slides import ROOM_TEMPERATURE_C, is_in_pairs
from catalog.codes import SlideCode
from catalog.models import Slide
from common.formats import ceiled, exact, figure, floored

ADVISED_STROKE = 0.8
CREEP_M_S = 0.5
STROKE_MARGIN = WarningType("stroke_margin", gettext_noop("Little stroke to spare"))
PERMITTED_LOAD = WarningType("permitted_load", gettext_noop("Above the permitted load"))
CAGE_CREEP = WarningType("cage_creep", gettext_noop("Cage creep"))
ABOVE_CENTRE = WarningType("above_centre", gettext_noop("Load above the centre"))
TILT_MOMENT = WarningType("tilt_moment", gettext_noop("Drive force without the tilt"))
NOT_STAINLESS = WarningType("not_stainless", gettext_noop("Not stainless"))
NOT_USED = WarningType("not_used", gettext_noop("Input not used"))


def order_of(sheet: SlideSheet, case: GuideCase) -> Order:
    """Return what to order, with the slide's figures."""
    slide: Slide = case.carriage.product
    code = SlideCode(slide, sheet.requirements.precision if slide.kind == "way" else "H")
    cycles = finite(case["L"] * 1e6 / case["Sc"])
    swing_deg = degrees(case["S"] / case["R"]) if slide.kind == "gonio" else None
    facts = [
        fact("max_stroke_mm", _("Longest stroke allowed"), case["S max"], "mm", lambda mm: floored(mm, 4)),
        *([fact("swing_deg", _("Swing, end to end"), swing_deg, "°", figure)] if swing_deg else []),
        *([fact("life_cycles", _("Life in cycles"), cycles, show=floored)] if cycles else []),
        fact("permitted_load_n", _("Permitted load"), slide.permitted_load_n, "N"),
        fact("length_mm", _("Length"), slide.length_mm, "mm"),
        fact("room_mm", _("Length that it sweeps"), slide.length_mm + case["S"], "mm", lambda mm: ceiled(mm, 4)),
        fact("width_mm", _("Width of one pair") if is_in_pairs(slide) else _("Width"), slide.width_mm, "mm"),
        fact("height_mm", _("Height"), slide.height_mm, "mm"),
        fact("mass_kg", _("Mass"), slide.mass_kg, "kg"),
    ]
    description = slide.get_kind_display().capitalize()
    return Order(
        order_code=str(code),
        order_words=", ".join(code.meanings()),
        rail_length_mm=slide.length_mm,
        parts=[part(description, str(code), slide)],
        facts=[FactGroup(key="slide", title=description, facts=facts)],
        warnings=list(_warnings(sheet, case, slide)),
        unchecked=[*_unchecked(sheet, slide), *unchecked_cold(case["T"])],
        more={
            "life_cycles": cycles,
            "max_stroke_mm": case["S max"],
            "rating_distance_km": slide.rating_distance_km,
            "swing_deg": swing_deg,
            **dict(zip(("m0x_nm", "m0y_nm", "m0z_nm"), case.carriage.moments_nm, strict=True)),
        },
    )


def _is_too_warm(sheet: SlideSheet, slide: Slide) -> bool:
    return slide.max_temperature_c is None and sheet.requirements.temperature_c > ROOM_TEMPERATURE_C


def _unchecked(sheet: SlideSheet, slide: Slide) -> Iterator[str]:
    if is_in_pairs(slide) and slide.width_mm is None:
        yield _("the room between the cages, as the width is not listed")
    if _is_too_warm(sheet, slide):
        yield _("the temperature, as no limit is listed")


def _warnings(sheet: SlideSheet, case: GuideCase, slide: Slide) -> Iterator[Notice]:
    asked, layout = sheet.requirements, sheet.layout
    if ADVISED_STROKE * slide.full_stroke_mm * (1 + 1e-9) < case["S"] <= case["S max"] * (1 + 1e-9):
        message = _(
            "The stroke is above 80 %% of the listed %(stroke)s mm. The end pieces are not stops: fit your own, or "
            "take a longer slide."
        )
        yield STROKE_MARGIN(message, stroke=floored(slide.full_stroke_mm, 4))
    if slide.permitted_load_n and case["P max"] > slide.permitted_load_n:
        message = _("The peak load is above the permitted load of %(load)s N, so the motion will be less smooth.")
        yield PERMITTED_LOAD(message, load=exact(slide.permitted_load_n))
    if case.conditions.loading.cycle.top_speed_m_s > CREEP_M_S and not slide.anti_creep:
        message = _("Above 0.5 m/s the cage may creep out of place. Go slower, or take NV or NVT, whose cage cannot.")
        yield CAGE_CREEP(message)
    if slide.kind == "gonio" and (case.conditions.loading.rows.position_mm[:, 1] > case["R"]).any():
        message = _(
            "A load acts above the centre of rotation, where these figures understate its moment. Ask the technical "
            "office."
        )
        yield ABOVE_CENTRE(message)
    if slide.kind == "gonio":
        message = _(
            "The drive force leaves out the loads' moment about the centre of rotation, which grows with the tilt and "
            "is often the larger part. Add it when you size the drive."
        )
        yield TILT_MOMENT(message)
    if _is_too_warm(sheet, slide):
        message = _("This table has aluminium parts and no listed limit. Above 40 °C, have Nippon Bearing confirm it.")
        yield TEMPERATURE(message)
    if asked.stainless and not slide.stainless:
        yield NOT_STAINLESS(_("Stainless steel was asked for, but this product is not stainless."))
    unused = (
        (layout.l2_mm and not is_in_pairs(slide), "L2"),
        (layout.radius_mm and layout.radius_mm != slide.radius_mm, "R"),
        (asked.precision != "H" and slide.kind != "way", _("precision class %(name)s") % {"name": asked.precision}),
    )
    if names := [name for applies, name in unused if applies]:
        message = _("This does not apply to the product, and was not used: %(names)s.")
        yield NOT_USED(message, names=", ".join(names))


def assumptions(slide: Slide | None) -> Iterator[Notice]:
    """Yield what the method assumes."""
    message = _(
        "The cage travels half as far as the table, so every load overhangs it by up to a quarter of the stroke. "
        "The slide's own moving half counts only if it is among the masses. The friction is 0.005 of the load."
    )
    yield from (no_example(), assumption("overhang", message))
    if slide and slide.kind != "table":
        message = _(
            "No moment ratings are printed for ways. Ours take the cage's length lc and the distance L2 between the "
            "cages (on SVW half the width), with M0y = M0z. k is 1, and 0.4 for NV."
        )
        yield assumption("moment_ratings", message)
    if slide and slide.kind == "gonio":
        message = _(
            "A gonio way is sized as a straight one whose stroke is the arc at R, and its tilt is left out. Its "
            "rating is read as one for a million turns about the centre. θ is the listed swing."
        )
        yield assumption("gonio", message)
    if slide and slide.usable_stroke_percent:
        message = _("The maker allows u = %(percent)s %% of this type's listed stroke S0.")
        yield assumption("usable_stroke", message, percent=exact(slide.usable_stroke_percent))
