"""How a kind of sheet is shown. A module here, named as the kind, declares a `PRESENTATION` that differs."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Generic, TypeVar

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from calculator.reports.figures_and_tables import CandidateColumn, Figure, Table
from calculator.reports.guide.deflection import deflection_tables
from calculator.reports.guide.drawing import four_views
from calculator.reports.guide.hardware import Hardware
from calculator.reports.guide.holes import HolePatterns
from calculator.reports.guide.loads import guide_charts, guide_tables
from calculator.reports.guide.picture import axis_picture
from calculator.reports.guide.scene import Scene, build_scene
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing import kinds
from calculator.sizing.guide.result import GuideResult
from calculator.sizing.paths import SheetData, value_at
from calculator.sizing.result import Check, Part, Result, Selected
from calculator.sizing.schema import field_at
from common.formats import exact

ResultT = TypeVar("ResultT", bound=Result)


class Presentation(Generic[ResultT]):
    """The figures and tables of a kind, by default those of a guide. A result's `shown` may be None."""

    heading: StrOrPromise = _("Loads")  # above the charts and tables
    shafts = False  # the guides are drawn round, on shafts
    draws_all_axes = False  # its own drawings show all its components, which are those of several axes
    is_machined = False  # a workshop may get a drawing of the product
    inputs_in_tables: tuple[str, ...] = ()  # the sheet's lists that `tables` gives in full, so that the inputs need not
    worked_out: tuple[str, ...] = ()  # inputs with one of these in their path were mostly not typed, and are rounded
    repeated_facts: tuple[str, ...] = ("precision.precision",)  # facts, as "group.key"
    # The codes of assumptions that serve one check alone, each with that check's.
    assumptions_of_checks: Mapping[str, str] = {"static_safety": "static_safety"}

    def __init__(self, kind: kinds.Kind) -> None:
        self.kind = kind

    @property
    def noun(self) -> str:
        """For what carries the load."""
        return str(self.kind.product)

    def live_figures(self, data: SheetData, result: ResultT | None) -> list[Figure]:
        """Return the figures of the live panel, from unfinished sheet data and its result if any. Never raises."""
        return four_views(self.hardware(data, result))

    def hardware(self, data: SheetData, result: ResultT | None) -> Hardware:
        """Return the parts to draw: by default rails or shafts, with their blocks and a table."""
        return Hardware(self.scene(data, result))

    def picture(self, result: ResultT) -> Figure | None:
        """Return the one drawing that opens the result, with the chosen parts named in it."""
        if isinstance(result, GuideResult):
            return axis_picture(self.hardware(result.sheet.data(), result), result.shown)
        return next(iter(self.drawings(result)), None)

    def scene(self, data: SheetData, result: ResultT | None) -> Scene:
        """Return what there is to draw of a guide."""
        fields = {name: field_at(self.kind.sheet, f"layout.{name}") for name in ("rails", "blocks_per_rail")}
        counts = {name: info.default for name, info in fields.items() if info}
        layout = data.get("layout")
        data = {**data, "layout": counts | (layout if isinstance(layout, dict) else {})}
        return build_scene(data, result.shown if isinstance(result, GuideResult) else None, shafts=self.shafts)

    def drawings(self, result: ResultT) -> list[Figure]:
        """Return the drawings of a result. The first ones go on page 1 of the PDF."""
        return self.live_figures(result.sheet.data(), result)

    def charts(self, result: ResultT) -> list[Figure]:
        """Return the charts of a result."""
        return guide_charts(result, self.noun) if isinstance(result, GuideResult) else []

    def tables(self, result: ResultT) -> list[Table]:
        """Return the tables of a result."""
        if not isinstance(result, GuideResult):
            return []
        return [*deflection_tables(result), *guide_tables(result, self.noun)]

    def candidate_columns(self, result: ResultT) -> list[CandidateColumn]:
        """Return the columns that this kind adds to the list of candidates."""
        height, width = CandidateColumn(gettext("Height"), "mm", {}), CandidateColumn(gettext("Width"), "mm", {})
        flange = CandidateColumn(gettext("Flange"), "", {})
        for each in result.candidates:
            height.add(each.designation, each.height_mm, exact)
            width.add(each.designation, each.width_mm, exact)
            if each.flanged is not None:
                flange.texts[each.designation] = gettext("yes") if each.flanged else gettext("no")
        return [height, width, flange]

    def order_lines(self, selected: Selected) -> list[Part]:
        """Return the lines of the parts list for a selected product."""
        return selected.parts

    def in_customer_unit(self, result: ResultT, check: Check) -> Check:
        """Return the check in the unit that the customer asked in, where that differs."""
        return check

    def hole_patterns(self, result: ResultT) -> HolePatterns | None:
        """Return the hole patterns for CAD, if the kind has them."""
        return None

    def machining(self, result: ResultT) -> WorkshopDrawing | None:
        """Return the drawing for the workshop, if the kind has one."""
        return None


class AssemblyPresentation(Presentation[ResultT]):
    """Each component is shown by its own kind. The charts and tables here follow, and are about them together."""

    worked_out = ("screw.",)

    def parts(self, data: SheetData) -> Mapping[str, str]:
        """Return the kind of each component by its prefix, from sheet data that may be unfinished."""
        raise NotImplementedError

    def live_figures(self, data: SheetData, result: ResultT | None) -> list[Figure]:
        results, figures = dict(result.components()) if result else {}, []
        for prefix, name in self.parts(data).items():
            part = value_at(data, prefix)
            drawn = presentation_of(name).live_figures(part if isinstance(part, dict) else {}, results.get(prefix))
            figures += [figure.under(prefix) for figure in drawn]
        return figures

    def drawings(self, result: ResultT) -> list[Figure]:
        return []


@cache
def presentation_of(kind: str) -> Presentation[Result]:
    """Return a kind's presentation: the `PRESENTATION` of the module of its name here, or else the guide's."""
    if not find_spec(module := f"{__name__}.{kind}"):
        return Presentation(kinds.get(kind))
    presentation: Presentation[Result] = import_module(module).PRESENTATION
    return presentation
