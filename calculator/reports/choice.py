"""Why a product is recommended, and what the sort of machine put into the sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from calculator.reports.figures_and_tables import Table, TableColumn, TableRow
from calculator.reports.formulas import typeset_line
from calculator.reports.margins import margin_of
from calculator.sizing import kinds
from calculator.sizing.core.assembly import Assembly
from calculator.sizing.guide.result import GuideSelected
from calculator.sizing.result import Result
from calculator.sizing.screw.result import ScrewSelected
from common.formats import figure


@dataclass(frozen=True)
class Smallest:
    """The smallest product that passes, where another is recommended."""

    designation: str
    lacks: str


def smallest_of(result: Result) -> Smallest | None:
    """Return the smallest product that passes, unless it is the recommended or the selected one."""
    if result.selected and result.recommended and result.smallest != result.selected.designation:
        for candidate in result.candidates:
            if candidate.designation == result.smallest != result.recommended:
                return Smallest(candidate.designation, labels(result, candidate.misses))
    return None


def labels(result: Result, codes: Sequence[str]) -> str:
    """Return the codes of failed checks or missed preferences in words."""
    return ", ".join(kinds.code_label(result.kind, code) for code in codes)


def load_factor_of(result: Result) -> str:
    """Return the load factor that was used, or "" if the result has none."""
    shown = result.shown
    if isinstance(shown, GuideSelected):
        return figure(shown.factors.load)
    return figure(shown.load_factor) if isinstance(shown, ScrewSelected) and shown.load_factor else ""


def preferences_table(result: Result) -> Table | None:
    """Return how the product meets each preference, if there are any."""
    rows = []
    for check in result.shown.preferences if result.shown else ():
        lines = [(typeset_line(line),) for line in check.working]
        margin, working = margin_of(check), format_html_join("; ", "{}", lines)
        outcome = _("met") if check.passes else _("missed")
        rows.append(TableRow([check.title, f"{margin.value} {margin.unit}".strip(), margin.limit, outcome, working]))
    columns = [TableColumn(_("Preference"), numeric=False), TableColumn(_("Value")), TableColumn(_("Preferred"))]
    columns += [TableColumn(_("Result"), numeric=False), TableColumn(_("How it is worked out"), numeric=False)]
    note = _("Preferences are our judgement, beyond the catalogue's method. They order the products that pass.")
    return Table(_("Preferences"), columns, rows, note) if rows else None


def filled_table(result: Result) -> Table | None:
    """Return the values that sizing took for blanks, each with its origin, if there are any."""
    parts = {}
    if isinstance(result, Assembly):
        for prefix, part in result.components():
            owner = str(kinds.get(part.kind).label), kinds.get(result.kind).part_name(result, prefix)
            for each in part.filled:
                parts[result.path_of(prefix, each.path)] = owner
    # The axes of a machine share a row where they have the same value.
    axes_by_row: dict[tuple[str, str, str], list[str]] = {}
    for each in result.filled:
        product, axis = parts.get(each.path, ("", ""))
        label = f"{product} · {each.label}" if product else each.label
        axes_by_row.setdefault((label, each.text, each.origin), []).extend([axis] if axis else [])
    rows = []
    for (label, text, origin), axes in axes_by_row.items():
        rows.append(TableRow([f"{label} ({', '.join(axes)})" if axes else label, text, origin]))
    columns = [TableColumn(label, numeric=False) for label in (_("Left empty"), _("Taken as"), _("Origin"))]
    return Table(_("Values that were filled in"), columns, rows) if rows else None
