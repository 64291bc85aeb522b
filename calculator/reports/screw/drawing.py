"""The screw on its bearings, turned as it is mounted. The two lengths keep their ratio while it is usual."""

from cmath import rect
from math import cos, pi, radians, sin

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from calculator.engine.screw_shaft import ENDS
from calculator.reports.draft_values import amount, choice, rows
from calculator.reports.figures_and_tables import Figure
from calculator.sizing.paths import SheetData
from calculator.sizing.screw.result import ScrewSelected
from common.drawing.canvas import Canvas, Point
from common.drawing.dimension import draw_dimension
from common.formats import exact, figure
from common.svg import ACCENT, MUTED, RULE, TINT

# For each position: the angle, the screw's length on the page, the page's height, and where l and L stand.
_POSES = {
    "horizontal": (0, 310, 190, (46, 72)),
    "inclined": (14, 285, 250, (50, 88)),
    "vertical": (90, 220, 250, (36, 128)),
}
_RADIUS, _BEARING = 6, 8


def screw_figure(data: SheetData, shown: ScrewSelected | None) -> Figure:
    """Return the drawing of the screw, from sheet data that may be unfinished."""
    drawing = ScrewDrawing(data, shown)
    drawing.draw()
    title = _("The screw on its bearings")
    return Figure("screw", title, drawing.canvas.svg(title), _("Not to scale."))


class ScrewDrawing:
    """Places are given along the screw, from 0 at its driven end, and across it, positive on the side of the base."""

    def __init__(self, data: SheetData, shown: ScrewSelected | None) -> None:
        self.data, self.shown = data, shown
        angle, self.length, height, self.offsets = _POSES[choice(data, "mounting.position", _POSES) or "horizontal"]
        self.canvas, self.along = Canvas(height=height), rect(1, -radians(angle))
        self.is_upright = angle == 90
        centre = complex(135, height / 2) if self.is_upright else complex(180, height / 2 - 12 - angle)
        self.origin = centre - self.along * self.length / 2
        self.ends = choice(data, "mounting.ends", ENDS)
        self.total_mm = (shown and shown.total_length_mm) or amount(data, "screw.total_length_mm")
        self.free_mm = (shown and shown.free_length_mm) or amount(data, "mounting.free_length_mm") or self.total_mm
        share = min(max(self.free_mm / self.total_mm, 0.45), 1) if self.total_mm else 0.85
        spare = self.length * (1 - share)
        self.near = spare * (1 if self.ends == "fixed-free" else 0.7)
        self.far = self.near + self.length * share
        self.middle = (self.near + self.far) / 2

    def at(self, along: float, across: float) -> Point:
        """Return the point on the page for a place along and across the screw."""
        return self.origin + self.along * complex(along, across)

    def box(self, start: float, end: float, half: float) -> list[Point]:
        """Return the corners of a rectangle that is centred on the screw."""
        return [self.at(start, -half), self.at(end, -half), self.at(end, half), self.at(start, half)]

    def draw(self) -> None:
        """Draw the screw with its bearings, nut, dimensions and labels."""
        self._shaft()
        sides = self.ends.split("-") if self.ends else ["", ""]
        with self.canvas.field("mounting.ends", "mounting.bearing_rigidity_n_um", "mounting.housing_rigidity_n_um"):
            for place, side in zip((self.near, self.far), sides, strict=True):
                self._bearing(place, side)
        self._nut()
        self._arrows()
        self._dimensions()
        self._name_ends(sides)
        self._name_nut()

    def _dimensions(self) -> None:
        self._dimension("mounting.free_length_mm", "l", round(self.free_mm, 1), self.near, self.far, self.offsets[0])
        self._dimension("screw.total_length_mm", "L", self.total_mm, 0, self.length, self.offsets[1])

    def _shaft(self) -> None:
        canvas = self.canvas
        start, end = self.near + _BEARING + 3, self.far - (0 if self.ends == "fixed-free" else _BEARING + 3)
        with canvas.field("screw.nominal_diameter_mm", "screw.total_length_mm"):
            canvas.polygons([self.box(0, self.length, 3.5), self.box(start, end, _RADIUS)], fill=TINT)
        # Seen from the side, a right-hand thread climbs to the right on an upright screw.
        slant = -2 if choice(self.data, "screw.hand", ["left"]) else 2
        turns = range(int(start) + 4, int(end) - 2, 7)
        with canvas.field("screw.lead_mm", "screw.hand", "screw.max_deviation_um"):
            flanks = [[self.at(turn - slant, -_RADIUS), self.at(turn + slant, _RADIUS)] for turn in turns]
            canvas.lines(flanks, stroke=MUTED, stroke_width=0.8)

    def _bearing(self, place: float, side: str) -> None:
        canvas = self.canvas
        if side == "free":
            return
        if side == "supported":
            for way in (-1, 1):
                corners = [self.at(place, 3.5 * way), *(self.at(place + off, 17 * way) for off in (-7, 7))]
                canvas.polygons([corners], fill="#fff")
        else:
            housing = self.box(place - _BEARING, place + _BEARING, 17)
            # Until the ends are chosen, only their place is shown.
            canvas.polygons([housing], fill=RULE if side else "#fff", stroke_dasharray=None if side else "3 2")
            if side:
                canvas.lines([housing[::2], housing[1::2]], stroke_width=0.7)
        for way in (-1, 1):
            hatch = [[self.at(place + off, 17 * way), self.at(place + off - 4, 22 * way)] for off in range(-9, 14, 5)]
            canvas.lines([[self.at(place - 12, 17 * way), self.at(place + 12, 17 * way)], *hatch], stroke=MUTED)

    def _nut(self) -> None:
        with self.canvas.field("nut", "requirements.preload", "requirements.preload_n", "screw.flange_cut"):
            parts = [self.box(self.middle - 16, self.middle + 16, 12)]
            if self.shown is None or self.shown.flange_diameter_mm:
                parts.append(self.box(self.middle - 22, self.middle - 16, 19))
            self.canvas.polygons(parts, fill=ACCENT)
            self.canvas.reserve(self.at(self.middle, 0), 36, 36)

    def _arrows(self) -> None:
        canvas = self.canvas
        with canvas.field("cycle", "requirements.max_static_load_n"):
            canvas.arrow(self.at(self.middle + 52, -15), self.at(self.middle + 18, -15), colour=ACCENT, width=1.8)
        turns_nut = choice(self.data, "mounting.rotating", ["nut"])
        place, reach = (self.middle, 24) if turns_nut else ((self.near + self.middle) / 2 - 6, 17)
        with canvas.field("mounting.rotating", "requirements.max_speed_rpm", "drive.top_speed_m_min"):
            angles = [pi * (step / 8 - 1.25) * 0.8 for step in range(3, 18)]
            canvas.arrow(*(self.at(place + 6 * cos(angle), reach * sin(angle)) for angle in angles))
        with canvas.field("mounting.position"):
            canvas.arrow(14 + 8j, 14 + 32j, colour=MUTED)
            canvas.text(25 + 18j, "g", colour=MUTED)

    def _dimension(self, path: str, symbol: str, length_mm: float, start: float, end: float, across: float) -> None:
        canvas = self.canvas
        with canvas.field(path):
            origins = self.at(start, 25), self.at(end, 25)
            draw_dimension(canvas, self.at(start, across), self.at(end, across), origins, faint=True)
            text = f"{symbol} = {exact(length_mm)} mm" if length_mm else symbol
            canvas.label(self.at((start + end) / 2, across), text, towards=self.along * 1j)

    def _name_ends(self, sides: list[str]) -> None:
        canvas, away = self.canvas, self.along * -1j
        words = {
            "fixed": pgettext("screw end", "fixed"),
            "supported": pgettext("screw end", "supported"),
            "free": pgettext("screw end", "free"),
        }
        with canvas.field("mounting.ends"):
            for place, side in zip((self.near, self.far), sides, strict=True):
                if side:
                    canvas.label(self.at(place, -9 if side == "free" else -23), words[side], towards=away)

    def _name_nut(self) -> None:
        canvas, shown, away = self.canvas, self.shown, self.along * -1j
        with canvas.field("nut"):
            name = shown.designation[:24] if shown else _("Nut")
            canvas.label(self.at(self.middle - 10, -25), name, towards=away, bold=True)
        loads_n = [amount(step, "load_n") for step in rows(self.data, "cycle")]
        if load_n := max([*loads_n, amount(self.data, "requirements.max_static_load_n")]):
            with canvas.field("cycle", "requirements.max_static_load_n"):
                text = f"F max = {figure(load_n, 4)} N"
                canvas.label(self.at(self.middle + 44, -18), text, towards=away, colour=ACCENT)
        diameter_mm = shown.nominal_diameter_mm if shown else amount(self.data, "screw.nominal_diameter_mm")
        lead_mm = shown.lead_mm if shown else amount(self.data, "screw.lead_mm")
        if diameter_mm or lead_mm:
            with canvas.field("screw.nominal_diameter_mm", "screw.lead_mm"):
                size = f"Ø {exact(diameter_mm) if diameter_mm else 'd0'} × {exact(lead_mm) if lead_mm else 'Ph'}"
                self._name_size(size)

    def _name_size(self, size: str) -> None:
        # Beside an upright screw, the room between it and its dimensions is too narrow for a text.
        spot = self.at(self.near + 28, -20) if self.is_upright else self.at((self.middle + self.far) / 2, 8)
        self.canvas.label(spot, size, towards=self.along * (-1j if self.is_upright else 1j))
