"""The pages that anyone may see."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from catalog import codes, columns, snapshot
from catalog.families import FAMILIES, Family
from catalog.models import Actuator
from catalog.pages import datasheet, listing
from catalog.search import LONGEST_QUERY, search
from catalog.text import fold

MOST_HITS = 100


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    if query := request.GET.get("q", "").strip():
        return _results(request, query)
    catalogue = snapshot.current()
    shelves = [
        {"section": str(family.section), "family": family, "count": len(catalogue.active(table))}
        for table, family in FAMILIES.items()
    ]
    return render(request, "catalog/index.html", {"shelves": shelves})


@require_safe
def family(request: HttpRequest, family: str) -> HttpResponse:
    chosen = _family(family, request.GET.get("maker", ""))
    on_sale = snapshot.current().active(chosen.table)
    filters = listing.Filters(chosen, on_sale, request.GET)
    names = ["designation", *chosen.listed.split()]
    products = listing.sort(filters.apply(on_sale), names, request.GET)
    context = {
        "family": chosen,
        "maker": chosen.table.maker,
        "filters": filters,
        "heads": listing.heads(chosen, names, request.GET),
        "rows": [(product, [columns.cell(product, name) for name in names[1:]]) for product in products],
        "total": len(on_sale),
    }
    return render(request, "catalog/family.html", context)


@require_safe
def product(request: HttpRequest, family: str, designation: str) -> HttpResponse:
    catalogue = snapshot.current()
    for table in FAMILIES:
        if table.family == family and (found := catalogue.find(table, designation)):
            return render(request, "catalog/product.html", datasheet.context(found, catalogue))
    # An actuator goes by its model, rail length and class.
    reading = codes.read(designation, catalogue) if family == Actuator.family else None
    if reading and not reading.objections and isinstance(reading.products[0], Actuator):
        return redirect(reading.products[0])
    return _results(request, designation, status=404)


def _results(request: HttpRequest, query: str, status: int = 200) -> HttpResponse:
    query = query[:LONGEST_QUERY]
    found = search(query, snapshot.current())
    if status == 200 and [fold(hit.designation) for hit in found.products] == [fold(query)]:
        return redirect(found.products[0])
    hits = (found.products or found.nearest)[:MOST_HITS]
    tables = [
        columns.table_of(family.title, members, ["designation", *family.listed.split()])
        for family, members in datasheet.by_family(hits)
    ]
    context = {
        "query": query,
        "found": found,
        "tables": tables,
        "shown": len(hits),
        "retired": [hit for hit in hits if hit.retired],
        "example": next((code(hit) for hit in found.nearest[:1] if (code := FAMILIES[type(hit)].example_code)), None),
    }
    return render(request, "catalog/search.html", context, status=status)


def _family(name: str, maker: str) -> Family:
    """Without a maker, the first of that name: NBS's, where it has one."""
    for table, family in FAMILIES.items():
        if table.family == name and maker.upper() in ("", table.maker):
            return family
    raise Http404
