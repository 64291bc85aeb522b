"""Dimensioned sketches. The tables came without their drawings, so only figures of known meaning are drawn."""

import re
from itertools import product

from django.utils.translation import gettext as _

from catalog.drafting import View, scale_for
from catalog.models import BallNut, Block, Bushing, OtherBlock, OtherNut, Rail
from common.svg import RULE

WHITE = "#fff"


def block(part: Block) -> list[View]:
    return _block(part, part.block_height_mm, part.rail.rail_width_mm, part.rail.rail_height_mm)


def other_block(part: OtherBlock) -> list[View]:
    return _block(part, None, part.rail_width_mm, part.rail_height_mm)


def _block(part: Block | OtherBlock, own_height: float | None, rail_width: float, rail_height: float) -> list[View]:
    width, height, length = part.width_mm, part.height_mm, part.length_mm or part.body_length_mm
    scale = scale_for(max(width, (length or 0) * 1.12), max(width, height))
    end = View(_("End view"), scale, width, height)
    # Without the block's own height, only what stands above the rail is certain.
    drawn = own_height or max(height - rail_height, 0)
    end.box(width, drawn, y=(height - drawn) / 2, dashed=own_height is None)
    end.box(rail_width, rail_height, y=(rail_height - height) / 2, fill=RULE)
    end.across(width, 1, y=height / 2)
    end.across(rail_width, -1, y=-height / 2)
    end.upright(height, -1)
    end.upright(rail_height, 1, start=-height / 2, x=rail_width / 2)
    if own_height:
        end.upright(own_height, 2, start=height / 2 - own_height, x=width / 2)
    if length is None:
        return [end]

    top = View(_("Top view"), scale, length * 1.12, width)
    top.box(length * 1.12, rail_width, fill=RULE)
    top.box(length, width, fill=WHITE)
    top.across(length, 2 if part.body_length_mm and part.length_mm else 1, y=width / 2)
    if part.body_length_mm and part.length_mm:
        top.box(part.body_length_mm, width)
        top.across(part.body_length_mm, 1, y=width / 2)
    _holes(top, part, length)
    return [end, top]


def _holes(top: View, part: Block | OtherBlock, length: float) -> None:
    across, along = part.hole_spacing_across_mm, part.hole_spacing_along_mm
    if across and along and (thread := re.match(r"M([0-9]+(\.[0-9]+)?)", part.thread)):
        for x, y in product((along / 2, -along / 2), (across / 2, -across / 2)):
            top.circle(float(thread[1]), x=x, y=y, fill=WHITE)
    if across:
        for y in (across / 2, -across / 2):
            top.centre_line(-length / 2, y, length / 2, y)
        top.upright(across, 1, x=length / 2)
    if along:
        for x in (along / 2, -along / 2):
            top.centre_line(x, -part.width_mm / 2, x, part.width_mm / 2)
        top.across(along, -1, y=-part.width_mm / 2)


def rail(part: Rail) -> list[View]:
    width, height, pitch, edge = part.rail_width_mm, part.rail_height_mm, part.hole_pitch_mm, part.end_distance_mm
    length = pitch + 2 * edge
    scale = scale_for(max(length, width), max(width, height))
    end = View(_("End view"), scale, width, height)
    end.box(width, height)
    end.box(part.hole_diameter_mm, height, fill="none", dashed=True)
    end.across(width, 1, y=height / 2)
    end.upright(height, -1, x=-width / 2)
    top = View(_("Top view"), scale, length, width)
    top.box(length, width)
    for x in (-pitch / 2, pitch / 2):
        top.circle(part.counterbore_diameter_mm, x=x, fill=RULE)
        top.circle(part.hole_diameter_mm, x=x, fill=WHITE)
    top.across(edge, 1, start=-length / 2)
    top.across(pitch, 1)
    top.upright(part.counterbore_diameter_mm, 1, x=pitch / 2, sign="Ø")
    top.upright(part.hole_diameter_mm, -1, x=-pitch / 2, sign="Ø")
    return [end, top]


def nut(part: BallNut) -> list[View]:
    return _nut(part, *((part.dim_a_mm, part.dim_c_mm) if part.flanged else (None, None)))


def other_nut(part: OtherNut) -> list[View]:
    return _nut(part, part.flange_diameter_mm, part.bolt_circle_mm)


def _nut(part: BallNut | OtherNut, flange: float | None, bolt_circle: float | None) -> list[View]:
    body, screw = part.body_diameter_mm, part.nominal_diameter_mm
    widest = max(body, flange or 0, bolt_circle or 0)
    scale = scale_for(max(part.length_mm * 1.3, widest), widest)
    end = View(_("End view"), scale, widest, widest)
    if flange:
        end.circle(flange, fill=WHITE)
        end.across(flange, 1, sign="Ø")
    end.circle(body)
    end.circle(screw, fill=RULE)
    if bolt_circle:
        end.circle(bolt_circle, fill="none")
        end.across(bolt_circle, -1, sign="Ø")
    end.upright(body, 1, sign="Ø")
    title = _("Side view, without the flange") if part.flanged else _("Side view")
    return [end, _on_shaft(title, scale, part.length_mm, body, screw)]


def bushing(part: Bushing) -> list[View]:
    outer, shaft = part.outer_diameter_mm, part.shaft_diameter_mm
    widest = outer or shaft
    scale = scale_for(max(part.length_mm * 1.3, widest), widest)
    if outer is None:
        return [_on_shaft(_("The unit's length on its shaft, without the housing"), scale, part.length_mm, None, shaft)]
    flanged = part.kind == "flanged bushing"
    end = View(_("End view, without the flange") if flanged else _("End view"), scale, outer, outer)
    if part.opening_angle_deg:
        end.ring_with_gap(outer, shaft, part.opening_angle_deg)
    else:
        end.circle(outer)
    end.circle(shaft, fill=RULE)
    end.across(outer, 1, sign="Ø")
    end.upright(shaft, 1, sign="Ø")
    title = _("Side view, without the flange") if flanged else _("Side view")
    return [end, _on_shaft(title, scale, part.length_mm, outer, shaft)]


def _on_shaft(title: str, scale: float, length: float, outer: float | None, shaft: float) -> View:
    height = outer or shaft
    side = View(title, scale, length * 1.3, height)
    side.box(length * 1.3, shaft, fill=RULE)
    side.box(length, outer or shaft, dashed=outer is None)
    side.centre_line(-length * 0.68, 0, length * 0.68, 0)
    side.across(length, 1, y=height / 2)
    side.upright(shaft, -1, x=-length * 0.65, sign="Ø")
    if outer:
        side.upright(outer, 1, x=length / 2, sign="Ø")
    return side
