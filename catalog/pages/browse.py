"""The pages that anyone may see."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from catalog import codes, columns, makers, measuring, snapshot
from catalog.families import FAMILIES, title_of
from catalog.models import Actuator, Equivalent, Product
from catalog.models.equivalents import GENERIC
from catalog.pages import datasheet, listing, measured, search_tables
from catalog.search import LONGEST_QUERY, search

MOST_HITS = 100


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    """Show the catalogue's families, or the results of a search."""
    if query := request.GET.get("q", "").strip():
        return _results(request, query)
    catalogue = snapshot.current()
    shelves = [
        {
            "section": str(FAMILIES[table].section),
            "title": title_of(table, maker),
            "url": FAMILIES[table].url_of(maker),
            "count": len(makers.rows_of(catalogue.active(table), maker)),
        }
        for table in FAMILIES
        for listed, maker in makers.maker_tables(catalogue)
        if listed is table
    ]
    return render(request, "catalog/index.html", {"shelves": shelves})


@require_safe
def family(request: HttpRequest, family: str) -> HttpResponse:
    """Show the list of a family's products, filtered and sorted."""
    catalogue = snapshot.current()
    table, maker = _maker_table(family, request.GET.get("maker", ""), catalogue)
    chosen, on_sale = FAMILIES[table], makers.rows_of(catalogue.active(table), maker)
    filters = listing.Filters(chosen, on_sale, request.GET)
    names = ["designation", *chosen.listed.split()]
    products = listing.sort(filters.apply(on_sale), names, request.GET)
    context = {
        "family": chosen,
        "maker": maker,
        "title": title_of(table, maker),
        "url": chosen.url_of(maker),
        "filters": filters,
        "heads": listing.heads(chosen, names, request.GET),
        "rows": [(product, [columns.cell(product, name) for name in names[1:]]) for product in products],
        "total": len(on_sale),
    }
    return render(request, "catalog/family.html", context)


@require_safe
def product(request: HttpRequest, family: str, designation: str) -> HttpResponse:
    """Show a product's page, or search results if the name is unknown."""
    catalogue = snapshot.current()
    if found := catalogue.named(designation, *(table for table in FAMILIES if table.family == family)):
        return render(request, "catalog/product.html", datasheet.context(found, catalogue))
    # An actuator goes by its model, rail length and class.
    reading = codes.read(designation, catalogue) if family == Actuator.family else None
    if reading and not reading.objections and isinstance(reading.products[0], Actuator):
        return redirect(reading.products[0])
    return _results(request, designation, status=404)


@require_safe
def measure(request: HttpRequest) -> HttpResponse:
    """Show the search by measured dimensions."""
    family = request.GET.get("family", "blocks")
    if family not in measuring.MEASURED_FAMILIES:
        raise Http404
    form = measured.MeasuresForm(measuring.MEASURED_FAMILIES[family], request.GET)
    ours, theirs = form.matches(snapshot.current())
    context = {"gauges": measuring.MEASURED_FAMILIES, "chosen": family, "form": form, "ours": ours, "theirs": theirs}
    return render(request, "catalog/measure.html", context)


def _results(request: HttpRequest, query: str, status: int = 200) -> HttpResponse:
    query = query[:LONGEST_QUERY]
    catalogue = snapshot.current()
    found = search(query, catalogue)
    if status == 200 and found.only_match:
        return redirect(found.only_match)
    shown = (found.products or found.nearest)[:MOST_HITS]
    context = {
        "query": query,
        "found": found,
        "parts": [found.part],
        "tables": search_tables.tables(shown, catalogue),
        "shown": len(shown),
        "gauges": measuring.MEASURED_FAMILIES,
        "covered": None if found.products else catalogue.derived(_known_makers),
        "retired": [hit for hit in shown if hit.retired],
        "example": next((code(hit) for hit in found.nearest[:1] if (code := FAMILIES[type(hit)].example_code)), None),
    }
    return render(request, "catalog/search.html", context, status=status)


def _maker_table(family: str, maker: str, catalogue: snapshot.Snapshot) -> tuple[type[Product], str]:
    """Without a maker, the first of that family: NBS's, where it has one."""
    maker = maker or next((table.filed_under() for table in FAMILIES if table.family == family), "")
    table, name = makers.table_of(family, maker, catalogue) or (None, "")
    if table is None or not issubclass(table, Product):
        raise Http404
    return table, name


def _known_makers(catalogue: snapshot.Snapshot) -> dict[str, str]:
    """The makers whose figures the catalogue has, and those of which it knows only names."""
    with_figures = makers.every(catalogue)
    names = dict.fromkeys(row.maker for row in catalogue.active(Equivalent))
    return {
        "figures": ", ".join(map(makers.full_name, with_figures)),
        "names": ", ".join(maker for maker in names if maker not in (GENERIC, *with_figures)),
    }
