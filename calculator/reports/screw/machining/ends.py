"""One end enlarged: lengths from the shoulder below it; diameters and run-out above."""

from math import asin, pi, sqrt, tan

from django.utils.translation import gettext as _

from calculator.reports.screw.machining.overall import ball_thread
from calculator.reports.screw.machining.profile import Profile
from calculator.reports.screw.machining.texts import end_title
from calculator.sizing.screw.machining import Keyway, MachinedEnd, Machining
from common.drawing.view import Pen, View

# In units of the page.
_LONGEST, _SHORTEST, _THICKEST = 225, 85, 110
_STUB = 52  # of the ball thread
_THREAD_DATUM, _JOURNAL_DATUMS = "A", {1: "B", 2: "C"}


def end_view(screw: Machining, end: MachinedEnd, number: int) -> View:
    """Return the enlarged view of an end, as it lies in the whole screw: end 1 to the left."""
    profile = Profile(end, way=-1 if number == 1 else 1)
    scale = min(_LONGEST / profile.length, max(_THICKEST / screw.nominal_diameter_mm, _SHORTEST / profile.length))
    view = View(end_title(number, end), scale)
    ball_thread(view, screw, 0, profile.at(-_STUB / scale).real, broken=True)
    profile.draw(view)
    view.line(profile.at(-(_STUB + 6) / scale), profile.at(profile.length + 6 / scale), pen=Pen.CENTRE)
    _lengths(view, profile, screw.nominal_diameter_mm)
    _diameters(view, profile, screw.nominal_diameter_mm, _JOURNAL_DATUMS[number])
    _runouts(view, profile, screw.nominal_diameter_mm, _JOURNAL_DATUMS[number])
    return view


def keyway_view(diameter: float, keyway: Keyway) -> View:
    """Return the section through the keyway."""
    view = View(_("Section through the keyway"), 70 / diameter)
    half, radius = keyway.width_mm / 2, diameter / 2
    rim, floor = 1j * sqrt(radius**2 - half**2), 1j * (radius - keyway.depth_mm)
    bulge = tan((pi - asin(half / radius)) / 2)
    view.round_outline(diameter, rim - half, rim + half, floor + half, floor - half, bulges=(bulge, 0, 0, 0))
    for way in (1, 1j):
        view.line(-1.1 * radius * way, 1.1 * radius * way, pen=Pen.CENTRE)
    view.across(rim - half, rim + half, 1)
    view.upright(floor + half, 1j * radius, 1, beyond=True)
    view.across(-radius, radius, -1, "(Ø<>)")
    return view


def _lengths(view: View, profile: Profile, screw_diameter: float) -> None:
    end, journal = profile.end, -profile.end.journal_diameter_mm
    has_journal = end.journal_length_mm is not None
    # Each step's end, its diameter, whether its place is known, and its own length if that is known.
    steps: list[tuple[float, float, bool, float | None]] = []
    if end.groove and profile.groove:
        steps.append((profile.groove[1], journal, end.groove.position_mm is not None, None))
        inner, outer = (profile.at(flank, -journal) for flank in profile.groove)
        view.across(inner, outer, 1, beyond=True)
    elif profile.seat < profile.journal:
        steps.append((profile.seat, journal, has_journal and end.thread_length_mm is not None, None))
    steps.append((profile.journal, journal, has_journal, None if end.groove else end.thread_length_mm))
    if profile.has_drive:
        drive_length = end.drive.length_mm if end.drive else None
        steps.append((profile.length, -profile.drive_diameter, profile.is_known, drive_length))
    if end.drive and (keyway := end.drive.keyway):
        middle = profile.at(profile.length - end.drive.length_mm / 2)
        view.across(middle - keyway.length_mm / 2, middle + keyway.length_mm / 2, -1)
    for level, (place, diameter, is_known, own_length) in enumerate(steps, start=2):
        tip = profile.at(place, diameter)
        view.across(profile.at(0, -screw_diameter), tip, -level, "<>" if is_known else "?")
        if own_length:  # in brackets where it follows from the others
            view.across(profile.at(place - own_length, journal), tip, 1 - level, "(<>)" if is_known else "<>")


def _diameters(view: View, profile: Profile, screw_diameter: float, datum: str) -> None:
    def measure(place: float, diameter: float, pattern: str, level: int = 0) -> None:
        view.upright(profile.at(place, -diameter), profile.at(place, diameter), level, pattern.strip(), beyond=True)

    end, on_thread, on_seat = profile.end, -_STUB / 2 * view.dot, 0.55 * profile.seat
    measure(on_thread, screw_diameter, "(Ø<>)")
    view.datum(profile.at(on_thread, -screw_diameter), _THREAD_DATUM)
    measure(on_seat, end.journal_diameter_mm, f"Ø<> {end.journal_fit}")
    view.datum(profile.at(on_seat, -end.journal_diameter_mm), datum)
    if end.groove and profile.groove:
        # With its text below, where the groove's width is not.
        measure(profile.groove[1], -end.groove.diameter_mm, f"Ø<> {end.groove.fit}", profile.way)
    elif profile.seat < profile.journal:
        measure((profile.seat + profile.journal) / 2, end.journal_diameter_mm, end.thread or "M ?")
    if profile.has_drive:
        measure(profile.length, profile.drive_diameter, f"Ø<> {end.drive.fit}" if end.drive else "Ø ?", profile.way)


def _mm(runout_um: float) -> float:
    """In whole µm, and never more than is allowed."""
    return int(round(runout_um, 6)) / 1000


def _runouts(view: View, profile: Profile, screw_diameter: float, datum: str) -> None:
    end, dot, way = profile.end, view.dot, profile.way
    # As a diameter, and clear of the diameters' texts.
    high = max(end.journal_diameter_mm + 2 * 76 * dot, screw_diameter + 2 * 56 * dot)
    place = 0.2 * profile.seat
    surface = profile.at(place, end.journal_diameter_mm)
    view.runout(surface, profile.at(place, high), way, _mm(end.journal_runout_um), _THREAD_DATUM)
    view.line(profile.at(0, screw_diameter), profile.at(0, high + 8 * dot), pen=Pen.NOTES)
    view.runout(profile.at(0, high), profile.at(-8 * dot, high), -way, _mm(end.shoulder_runout_um), datum)
    if end.drive_runout_um and profile.has_drive:
        place = profile.journal + 0.25 * (profile.length - profile.journal)
        surface = profile.at(place, profile.drive_diameter)
        view.runout(surface, profile.at(place, high), way, _mm(end.drive_runout_um), datum)
