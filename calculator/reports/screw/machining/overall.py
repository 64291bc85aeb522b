"""The whole screw, with its nut."""

from django.utils.translation import gettext as _

from calculator.reports.screw.machining.profile import Profile, is_provisional
from calculator.sizing.screw.machining import Machining
from common.drawing.canvas import Point
from common.drawing.view import Pen, View

_ROOM = 300
_NUT, _FLANGE = 1.6, 2.3  # in screw diameters: the nut is only indicated


def overall_view(screw: Machining) -> View:
    """Return the view of the whole screw. x runs from the tip of end 1."""
    diameter, total = screw.nominal_diameter_mm, screw.total_length_mm
    first = Profile(screw.first, Profile(screw.first).length, -1)
    start, spare = first.length, Profile(screw.second).length if screw.second else 0
    stop = start + (screw.thread_length_mm or max(total - start - spare, diameter))
    second = Profile(screw.second, stop) if screw.second else None
    nut = min(screw.nut_length_mm or 2 * diameter, 0.8 * (stop - start))
    nut_start = start + min(diameter, (stop - start - nut) / 2)
    elided = (nut_start + nut + diameter, stop - 1.5 * diameter)
    left_out = max(elided[1] - elided[0], 0)
    view = View(_("The whole screw"), _ROOM / (stop + spare - left_out), elided=elided if left_out else None)

    ball_thread(view, screw, start, stop)
    for profile in filter(None, (first, second)):
        profile.draw(view)
    _nut(view, screw, nut_start, nut)
    view.line(-6 * view.dot, stop + spare + 6 * view.dot, pen=Pen.CENTRE)

    shoulders = complex(start, -diameter / 2), complex(stop, -diameter / 2)
    tips = _tip(first), _tip(second) if second else shoulders[1]
    view.across(*shoulders, -1, "<>" if screw.thread_length_mm else "?")
    view.across(tips[0], complex(total, tips[1].imag), -2, "<> ?" if is_provisional(screw) else "<>")
    above = 1j * (_FLANGE * diameter / 2 + 10 * view.dot)
    for number, x in ((1, start / 2), (2, stop + spare / 2)):
        view.text(x + above, _("End %(number)s") % {"number": number})
    return view


def ball_thread(view: View, screw: Machining, start: float, stop: float, *, broken: bool = False) -> None:
    """Draw the ball thread, with bold crests and a thin root. A `broken` one goes on past `stop`."""
    crest, root = 0.5j * screw.nominal_diameter_mm, 0.5j * screw.root_diameter_mm
    jag = [stop + step * view.dot for step in (-3j, 2 - 1j, -2 + 1j, 3j)] if broken else []
    view.outline(start + crest, start - crest, stop - crest, *jag, stop + crest)
    for side in (root, -root):
        view.line(start + side, stop + side, pen=Pen.THIN)


def _tip(profile: Profile) -> Point:
    diameter = profile.drive_diameter if profile.has_drive else profile.end.journal_diameter_mm
    return profile.at(profile.length, -diameter)


def _nut(view: View, screw: Machining, start: float, length: float) -> None:
    diameter = screw.nominal_diameter_mm
    view.box(length, _NUT * diameter, at=start + length / 2, pen=Pen.ADJACENT, fill="none")
    if screw.flange_faces:
        width = min(0.4 * diameter, length / 4)
        x = start + (width / 2 if screw.flange_faces == "first" else length - width / 2)
        view.box(width, _FLANGE * diameter, at=x, pen=Pen.ADJACENT, fill="none")
