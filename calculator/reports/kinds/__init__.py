"""How each kind of sheet is shown. Each is a module here that declares `PRESENTATION`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from django_stubs_ext import StrOrPromise

from calculator.reports.exhibits import Figure, Table
from calculator.reports.workshop import WorkshopDrawing
from calculator.sizing import kinds as sizing_kinds


def _nothing(result: object) -> list[Any]:
    return []


@dataclass(frozen=True)
class Presentation:
    """A kind made of components shows each of them by its own kind, and then adds its charts, tables and templates."""

    # From unfinished sheet data, and its result if it has one. Never raises.
    live_figures: Callable[[dict[str, Any], Any], list[Figure]]
    product: StrOrPromise = ""  # what is chosen: "Block"
    family: str = ""  # of the candidates, in the catalogue
    # These take a result, in which `shown` may be None. The first drawings go on page 1 of the PDF.
    drawings: Callable[[Any], list[Figure]] = _nothing
    charts: Callable[[Any], list[Figure]] = _nothing
    tables: Callable[[Any], list[Table]] = _nothing
    machining: Callable[[Any], WorkshopDrawing | None] | None = None  # for a product that a workshop machines
    heading: StrOrPromise = ""  # above the charts and tables; "Loads" if empty
    # For what is neither figure nor table. They get `result`, and follow the tables.
    web_template: str = ""
    pdf_template: str = ""


@cache
def get(kind: str) -> Presentation:
    presentation: Presentation = import_module(f"{__name__}.{sizing_kinds.get(kind).name}").PRESENTATION
    return presentation
