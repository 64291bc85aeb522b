"""The home page, and the ways to a new draft."""

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from calculator.sheets import drafts, files
from calculator.sheets.kinds import UNFINISHED, Form, form_of
from calculator.sheets.models import Draft
from calculator.sheets.views.base import offered_form
from calculator.sizing import kinds
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.json_file import MAX_BYTES
from calculator.sizing.paths import SheetData, with_changes
from calculator.sizing.validation import refuse_unoffered
from common import ratelimit

EXAMPLE = "example"
RECENT, EXAMPLES, MOST_RECENT = "recent_drafts", "example_drafts", 30
MOST_ERRORS = 30


@require_safe
@never_cache
def home(request: HttpRequest) -> HttpResponse:
    """Show the home page."""
    return _home(request)


@require_safe
def start(request: HttpRequest) -> HttpResponse:
    """Show every kind of sheet, with its typical machines."""
    return render(request, "sheets/start.html", offered_forms())


@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest, kind: str) -> HttpResponse:
    """Make a draft on POST: empty, or from a starter or the example. GET only shows a button."""
    form = offered_form(kind)
    asked = request.POST.dict() if request.method == "POST" else {}
    asked = request.GET.dict() | asked
    key, product = asked.get("starter", ""), asked.get("product", "")[:200]
    by_ratings = "ratings" in asked  # a part that the catalogue does not have
    data = starting_data(form, key)
    if request.method != "POST":
        # A link must not make a draft: crawlers and previews follow links.
        context = {"kind": form.kind, "form": form, "starter": key, "product": product, "by_ratings": by_ratings}
        return render(request, "sheets/new.html", context)
    for binding in form.products()[:1]:
        if designation := binding.cell.value(product):
            data = with_changes(data, {binding.path: {"name": designation} if by_ratings else designation})
            messages.info(request, _("This sheet checks %(product)s.") % {"product": designation})
    draft = create(request, data, listed_in=EXAMPLES if key == EXAMPLE else RECENT)
    if key == EXAMPLE:
        return redirect("sheets:result", draft.key)
    return redirect("sheets:step", draft.key, form.start.slug)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def open_file(request: HttpRequest) -> HttpResponse:
    """Make a draft from an uploaded sheet, or show why it cannot be opened."""
    if request.method != "POST":
        return redirect("sheets:home")
    try:
        upload = request.FILES.get("sheet")
        if upload is None:
            raise SheetError(FieldError(WHOLE_SHEET, _("Choose the file of a saved sheet.")))
        data = files.opened(upload.read(MAX_BYTES + 1))
        refuse_unoffered(data["kind"])
    except SheetError as error:
        return refuse_file(request, error)
    return redirect("sheets:step", create(request, data).key, UNFINISHED.slug)


def refuse_file(request: HttpRequest, error: SheetError) -> HttpResponse:
    """Return the home page with the reasons why a file was not opened."""
    # A mistyped key may hold half a character, which no page can carry.
    errors = [(found.field[:120].encode(errors="replace").decode(), found.message) for found in error.errors]
    return _home(request, status=422, errors=errors[:MOST_ERRORS], more_errors=max(len(errors) - MOST_ERRORS, 0))


def _home(request: HttpRequest, status: int = 200, **context: object) -> HttpResponse:
    offered = {kind.name: kind for kind in kinds.offered()}
    context |= {"offered": offered, "first": next(iter(offered.values())), "whole_sheet": WHOLE_SHEET}
    return render(request, "sheets/home.html", context, status=status)


def offered_forms() -> dict[str, object]:
    """Return the context of the page that lists the kinds of sheet."""
    forms = [form_of(kind.name) for kind in kinds.offered()]
    return {
        "own_forms": [form for form in forms if form.kind.maker == "NBS"],
        "nb_forms": [form for form in forms if form.kind.maker == "NB"],
    }


def starting_data(form: Form, starter: str) -> SheetData:
    """Return the data of a new sheet: empty, the example or a typical machine. Raises Http404."""
    starts = {EXAMPLE: form.example} | {each.key: each.data for each in form.starters}
    if starter and starter not in starts:
        raise Http404
    return form.sheet(starts[starter]) if starter else form.empty_sheet()


def create(request: HttpRequest, data: SheetData, listed_in: str = RECENT) -> Draft:
    """Return a new draft, and list it among this browser's recent ones."""
    ratelimit.spend(request, "draft")
    draft = drafts.create(data)
    request.session[listed_in] = [draft.key, *request.session.get(listed_in, [])][:MOST_RECENT]
    return draft


def recent_drafts(request: HttpRequest) -> QuerySet[Draft]:
    """Return this browser's unsent drafts, the last changed first. An example is among them once it is changed."""
    own = Q(key__in=request.session.get(RECENT, [])) | Q(key__in=request.session.get(EXAMPLES, []), version__gt=1)
    return Draft.objects.filter(own, sent_at=None).order_by("-updated_at")
