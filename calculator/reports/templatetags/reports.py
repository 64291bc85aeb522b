"""The sections of a result page, for any kind of sheet. Pages that use them link css/report.css."""

import re
from collections.abc import Collection, Mapping, Sequence

from django import template
from django.template.loader import render_to_string
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from calculator.reports.candidates import comparison
from calculator.reports.chart import is_flat
from calculator.reports.dxf import hole_patterns
from calculator.reports.figures_and_tables import Figure
from calculator.reports.formulas import typeset, typeset_figures, typeset_legend, typeset_line
from calculator.reports.guide.deflection import deflection_lines
from calculator.reports.inputs import inputs_of, inputs_used
from calculator.reports.life_chart import life_figure
from calculator.reports.outline import Outline
from calculator.reports.text_size import fits, lines
from calculator.sizing.inputs import Entry, describe
from calculator.sizing.result import Advice, Result, Selected
from calculator.sizing.sheet import Sheet

Context = dict[str, object]
register = template.Library()
register.filter(fits)
register.filter(deflection_lines)
register.filter(lines)
register.filter("typeset", typeset)
register.filter(typeset_figures)
register.filter(typeset_legend)
register.filter(typeset_line)


@register.filter
def has_hole_patterns(result: Result | None) -> bool:
    """Return whether the result has a DXF of hole patterns."""
    return isinstance(result, Result) and bool(hole_patterns(result))


@register.filter
def has_machining(result: Result | None) -> bool:
    """Return whether the result has an end-machining drawing."""
    return isinstance(result, Result) and Outline(result).machining is not None


@register.filter
def written_notes(sheet: Sheet) -> list[Entry]:
    """Return what the customer wrote about the machine in free text, which no rule reads."""
    entries = describe(sheet)
    return [each for each in entries if "notes" in each.path.split(".") or each.path.endswith("enquiry.environment")]


@register.filter
def unbroken(text: str, names: Collection[str]) -> SafeString:
    """Return the text with each designation kept on one line, unless it is a customer's long name."""
    short = sorted((name for name in names if fits(name, 24)), key=len, reverse=True)
    pieces = re.split(f"({'|'.join(map(re.escape, short))})", text) if short else [text]
    marked = (format_html('<span class="unbroken">{}</span>', each) if each in short else each for each in pieces)
    return format_html_join("", "{}", ((each,) for each in marked))


@register.simple_tag(takes_context=True)
def result_summary(
    context: template.Context,
    result: Result,
    compact: bool = False,
    approval: object = None,
    for_office: bool = False,
    choice_labels: Mapping[str, str] | None = None,
    choose_url: str = "",
) -> SafeString:
    """Show the picture, verdict, parts and bars, or only the main figures. `approval` is as an `Approval`."""
    shown = {"compact": compact, "approval": approval, "for_office": for_office, "choose_url": choose_url}
    shown |= {"outline": Outline(result, choice_labels or {}), "result": result}
    name = "reports/summary_compact.html" if compact else "reports/summary.html"
    return render_to_string(name, shown | {"csrf_token": context.get("csrf_token")})


@register.inclusion_tag("reports/unusual_values.html")
def result_unusual_values(result: Result) -> Context:
    """Show the unusual values, on a page that has no form to link them to."""
    return {"lines": Outline(result).unusual_values}


@register.inclusion_tag("reports/details.html")
def result_details(result: Result) -> Context:
    """Show the drawings, loads, checks and technical data."""
    return {"outline": Outline(result), "result": result}


@register.inclusion_tag("reports/inputs.html")
def result_inputs(result: Result) -> Context:
    """Show the inputs that the tables of `result_details` do not give."""
    return {"inputs": Outline(result).inputs}


@register.inclusion_tag("reports/candidates.html")
def result_candidates(
    result: Result,
    action: str = "",
    hidden: Mapping[str, object] | None = None,
    own_form: bool = True,
    folded: bool = False,
) -> Context:
    """Show the candidates. With an action, a button posts `choose=<path>=<designation>`, empty for the recommended."""
    # As text, so that a number is not localised.
    fields = [(name, str(value)) for name, value in (hidden or {}).items()]
    return {"outline": Outline(result), "action": action, "hidden": fields, "own_form": own_form, "folded": folded}


@register.inclusion_tag("reports/inputs.html")
def sheet_inputs(sheet: Sheet, result: Result | None = None) -> Context:
    """Show every input as it was understood: with a result, also what sizing filled in."""
    return {"inputs": inputs_used(result) if result else inputs_of(sheet)}


@register.inclusion_tag("reports/figures.html")
def figures(figures: Sequence[Figure]) -> Context:
    """Show figures with their captions."""
    return {"figures": figures}


@register.inclusion_tag("reports/figures.html")
def life_curves(advice: Advice) -> Context:
    """Show the life curves that are not flat."""
    return {"figures": [life_figure(curve) for curve in advice.curves if not is_flat(km for _mm, km in curve.points)]}


@register.inclusion_tag("reports/table.html")
def side_by_side(products: Sequence[Selected]) -> Context:
    """Show products side by side."""
    return {"table": comparison(products), "is_comparison": True}
