"""A slide screw on its plain shaft, between the bearings of a ball screw's drawing."""

from django.utils.translation import gettext as _

from calculator.engine.frame import G_M_S2, gravity_m_s2
from calculator.engine.screw_shaft import ENDS
from calculator.reports.draft_values import amount, choice
from calculator.reports.figures_and_tables import Figure
from calculator.reports.screw.drawing import ScrewDrawing
from calculator.sizing.paths import SheetData
from calculator.sizing.slide_screw.result import SlideScrewResult
from calculator.sizing.slide_screw.sheet import SPARE_LENGTH_MM
from common.formats import ceiled, exact
from common.svg import ACCENT, TINT


def slide_screw_figure(data: SheetData, result: SlideScrewResult | None) -> Figure:
    """Return the drawing of a slide screw, from sheet data that may be unfinished."""
    drawing, title = _SlideScrewDrawing(data, result), _("The slide screw on its shaft")
    drawing.draw()
    return Figure("slide-screw", title, drawing.canvas.svg(title), _("Not to scale. The guide is not drawn."))


class _SlideScrewDrawing(ScrewDrawing):
    def __init__(self, data: SheetData, result: SlideScrewResult | None) -> None:
        slope = abs(gravity_m_s2(alpha_deg=0, beta_deg=amount(data, "layout.beta_deg"))[0]) / G_M_S2
        self.stroke_mm, self.nut = amount(data, "motion.stroke_mm"), result.shown if result else None
        mounting = {
            "position": "vertical" if slope > 0.999 else "inclined" if slope else "horizontal",
            "ends": choice(data, "mounting.ends", ENDS) or "fixed-supported",
            "free_length_mm": amount(data, "mounting.free_length_mm")
            or (self.stroke_mm and self.stroke_mm + SPARE_LENGTH_MM),
        }
        super().__init__({"mounting": mounting}, None)

    def _shaft(self) -> None:
        self.canvas.polygons([self.box(0, self.length, 3.5)], fill=TINT)

    def _nut(self) -> None:
        """The housing, and its rollers set askew to the shaft."""
        with self.canvas.field("nut"):
            self.canvas.polygons([self.box(self.middle - 15, self.middle + 15, 17)], fill=ACCENT)
            corners = (-2 - 12j, 5 - 11j, 2 + 12j, -5 + 11j)
            rollers = [[self.at(self.middle + off + c.real, c.imag) for c in corners] for off in (-7, 7)]
            self.canvas.polygons(rollers, fill="#fff", stroke_width=0.7)
            self.canvas.reserve(self.at(self.middle, 0), 36, 36)

    def _dimensions(self) -> None:
        self._dimension("mounting.free_length_mm", "l", self.free_mm, self.near, self.far, self.offsets[1] + 8)
        share = min(max(self.stroke_mm / self.free_mm, 0.3), 0.88) if self.stroke_mm else 0.7
        half = share * (self.far - self.near) / 2
        self._dimension(
            "motion.stroke_mm", "L max", self.stroke_mm, self.middle - half, self.middle + half, self.offsets[0]
        )

    def _name_nut(self) -> None:
        canvas, nut, away = self.canvas, self.nut, self.along * -1j
        with canvas.field("nut"):
            name = nut.designation[:24] if nut else _("Slide screw")
            canvas.label(self.at(self.middle - 10, -25), name, towards=away, bold=True)
        if nut and nut.product:
            thrust, row = f"F = {ceiled(nut.thrust_n)} N", nut.product.row
            canvas.label(self.at(self.middle + 44, -18), thrust, towards=away, colour=ACCENT)
            self._name_size(f"Ø {exact(row['shaft_diameter_mm'])} × {exact(row['lead_mm'])}")
