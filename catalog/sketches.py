"""Dimensioned sketches. The tables came without their drawings, so only figures of known meaning are drawn."""

import re
from cmath import rect
from itertools import product
from math import radians, tan

from django.utils.translation import gettext as _

from catalog.models import (
    BallNut,
    Block,
    BlockFigures,
    Bushing,
    OtherBushing,
    OtherNut,
    Rail,
    RotaryBushing,
    Slide,
    SlideScrew,
    Spline,
)
from common.drawing.canvas import Point
from common.drawing.view import Pen, View
from common.formats import exact
from common.svg import RULE

HEIGHT = 270  # of every sketch, so that a part's views stand in line
WHITE = "#fff"
_ROOM_X, _ROOM_Y = 220, 150  # for the part; the rest is for its dimensions
_DIAMETER = "Ø<>"


def _scale(width_mm: float, height_mm: float) -> float:
    return min(_ROOM_X / width_mm, _ROOM_Y / height_mm)


def _wide(length: float, y: float = 0) -> tuple[Point, Point]:
    return complex(-length / 2, y), complex(length / 2, y)


def _high(length: float, x: float = 0) -> tuple[Point, Point]:
    return complex(x, -length / 2), complex(x, length / 2)


def block(part: Block) -> list[View]:
    """Return the views of an NBS block."""
    return _block(part, part.block_height_mm, part.rail.rail_width_mm, part.rail.rail_height_mm)


def other_block(part: BlockFigures) -> list[View]:
    """Return the views of another maker's block."""
    return _block(part, None, part.rail_width_mm, part.rail_height_mm)


def _block(part: Block | BlockFigures, own_height: float | None, rail_width: float, rail_height: float) -> list[View]:
    width, height, length = part.width_mm, part.height_mm, part.length_mm or part.body_length_mm
    scale = _scale(max(width, (length or 0) * 1.12), max(width, height))
    end = View(_("End view"), scale)
    # Without the block's own height, only what stands above the rail is certain.
    drawn = own_height or max(height - rail_height, 0)
    end.box(width, drawn, at=1j * (height - drawn / 2), pen=Pen.OUTLINE if own_height else Pen.HIDDEN)
    end.box(rail_width, rail_height, at=0.5j * rail_height, fill=RULE)
    end.across(*_wide(width, height), 1)
    end.across(*_wide(rail_width), -1)
    end.upright(-rail_width / 2, complex(-width / 2, height), -1)
    end.upright(rail_width / 2, complex(rail_width / 2, rail_height), 1)
    if own_height:
        end.upright(complex(width / 2, height - own_height), complex(width / 2, height), 2)
    if length is None:
        return [end]

    top = View(_("Top view"), scale)
    top.box(length * 1.12, rail_width, fill=RULE)
    top.box(length, width, fill=WHITE)
    top.across(*_wide(length, width / 2), 2 if part.body_length_mm and part.length_mm else 1)
    if part.body_length_mm and part.length_mm:
        top.box(part.body_length_mm, width)
        top.across(*_wide(part.body_length_mm, width / 2), 1)
    _holes(top, part, length)
    return [end, top]


def _holes(top: View, part: Block | BlockFigures, length: float) -> None:
    across, along = part.hole_spacing_across_mm, part.hole_spacing_along_mm
    if across and along and (thread := re.match(r"M([0-9]+(\.[0-9]+)?)", part.thread)):
        for x, y in product((along / 2, -along / 2), (across / 2, -across / 2)):
            top.circle(float(thread[1]), at=complex(x, y), fill=WHITE)
    if across:
        for y in (across / 2, -across / 2):
            top.line(*_wide(length, y), pen=Pen.CENTRE)
        top.upright(*_high(across, length / 2), 1)
    if along:
        for x in (along / 2, -along / 2):
            top.line(*_high(part.width_mm, x), pen=Pen.CENTRE)
        top.across(*_wide(along, -part.width_mm / 2), -1)


def rail(part: Rail) -> list[View]:
    """Return the views of a rail."""
    width, height, pitch, edge = part.rail_width_mm, part.rail_height_mm, part.hole_pitch_mm, part.end_distance_mm
    length = pitch + 2 * edge
    scale = _scale(max(length, width), max(width, height))
    end = View(_("End view"), scale)
    end.box(width, height)
    end.box(part.hole_diameter_mm, height, fill="none", pen=Pen.HIDDEN)
    end.across(*_wide(width, height / 2), 1)
    end.upright(*_high(height, -width / 2), -1)
    top = View(_("Top view"), scale)
    top.box(length, width)
    for x in (-pitch / 2, pitch / 2):
        top.circle(part.counterbore_diameter_mm, at=x, fill=RULE)
        top.circle(part.hole_diameter_mm, at=x, fill=WHITE)
    top.across(-length / 2, -pitch / 2, 1)
    top.across(*_wide(pitch), 1)
    top.upright(*_high(part.counterbore_diameter_mm, pitch / 2), 1, _DIAMETER, beyond=True)
    top.upright(*_high(part.hole_diameter_mm, -pitch / 2), -1, _DIAMETER, beyond=True)
    return [end, top]


def nut(part: BallNut) -> list[View]:
    """Return the views of an NBS ball nut."""
    return _nut(part, *((part.dim_a_mm, part.dim_c_mm) if part.flanged else (None, None)))


def other_nut(part: OtherNut) -> list[View]:
    """Return the views of an SNR ball nut."""
    return _nut(part, part.flange_diameter_mm, part.bolt_circle_mm)


def on_one_shaft(part: Spline | RotaryBushing) -> list[View]:
    """Return the views of a spline nut or a rotary bushing."""
    outer, shaft, length = part.outer_diameter_mm, part.shaft_diameter_mm, part.length_mm
    if outer is None:
        title = _("The unit's length on its shaft, without the housing")
        return [_on_shaft(title, _scale(length * 1.3, shaft), length, None, shaft)]
    flange = part.flange_diameter_mm, part.bolt_circle_mm
    return _sleeve(length, outer, shaft, *flange, flanged=part.shape == "flanged")


def _nut(part: BallNut | OtherNut, flange: float | None, bolt_circle: float | None) -> list[View]:
    sizes = part.length_mm, part.body_diameter_mm, part.nominal_diameter_mm
    return _sleeve(*sizes, flange, bolt_circle, flanged=part.flanged)


def _sleeve(
    length: float, body: float, shaft: float, flange: float | None, bolt_circle: float | None, *, flanged: bool
) -> list[View]:
    widest = max(body, flange or 0, bolt_circle or 0)
    scale = _scale(max(length * 1.3, widest), widest)
    end = View(_("End view"), scale)
    if flange:
        end.circle(flange, fill=WHITE)
        end.across(*_wide(flange), 1, _DIAMETER)
    end.circle(body)
    end.circle(shaft, fill=RULE)
    if bolt_circle:
        end.circle(bolt_circle, fill="none", pen=Pen.CENTRE)
        end.across(*_wide(bolt_circle), -1, _DIAMETER)
    end.upright(*_high(body), 1, _DIAMETER)
    title = _("Side view, without the flange") if flanged else _("Side view")
    return [end, _on_shaft(title, scale, length, body, shaft)]


def bushing(part: Bushing | OtherBushing) -> list[View]:
    """Return the views of a ball bushing or a housed unit."""
    outer, shaft = part.outer_diameter_mm, part.shaft_diameter_mm
    widest = outer or shaft
    scale = _scale(max(part.length_mm * 1.3, widest), widest)
    if outer is None:
        return [_on_shaft(_("The unit's length on its shaft, without the housing"), scale, part.length_mm, None, shaft)]
    flanged = part.kind == "flanged bushing"
    end = View(_("End view, without the flange") if flanged else _("End view"), scale)
    if part.opening_angle_deg:
        _ring_with_gap(end, outer, shaft, part.opening_angle_deg)
    else:
        end.circle(outer)
    end.circle(shaft, fill=RULE)
    end.across(*_wide(outer), 1, _DIAMETER)
    end.upright(*_high(shaft), 1, _DIAMETER)
    title = _("Side view, without the flange") if flanged else _("Side view")
    return [end, _on_shaft(title, scale, part.length_mm, outer, shaft)]


def envelope(part: Slide | SlideScrew) -> list[View]:
    """The box that it fills. The table does not say where the rollers or the shaft lie in it."""
    sizes = ((_("Top view"), part.width_mm), (_("Side view"), part.height_mm))
    scale, views = _scale(part.length_mm, max(part.width_mm or 1, part.height_mm or 1)), []
    for title, across in sizes:
        if across:
            views.append(view := View(title, scale))
            view.box(part.length_mm, across)
            view.across(*_wide(part.length_mm, across / 2), 1)
            view.upright(*_high(across, part.length_mm / 2), 1)
    return views


def _ring_with_gap(view: View, outer: float, inner: float, gap_deg: float) -> None:
    right, left = (rect(0.5, radians(side * gap_deg / 2 - 90)) for side in (1, -1))
    bulge = tan(radians(360 - gap_deg) / 4)
    view.round_outline(outer, outer * right, outer * left, inner * left, inner * right, bulges=(bulge, 0, -bulge, 0))
    view.text(-1j * (outer / 2 + 6 * view.dot), f"{exact(gap_deg)}°")


def _on_shaft(title: str, scale: float, length: float, outer: float | None, shaft: float) -> View:
    height = outer or shaft
    side = View(title, scale)
    side.box(length * 1.3, shaft, fill=RULE)
    side.box(length, height, pen=Pen.OUTLINE if outer else Pen.HIDDEN)
    side.line(*_wide(length * 1.36), pen=Pen.CENTRE)
    side.across(*_wide(length, height / 2), 1)
    side.upright(*_high(shaft, -length * 0.65), -1, _DIAMETER)
    if outer:
        side.upright(*_high(outer, length / 2), 1, _DIAMETER)
    return side
