"""The office's pages: export, import with a preview, retiring, an upgrade's corrections, and the change log."""

import base64
import codecs

from django import forms
from django.contrib import messages
from django.core.exceptions import BadRequest, ValidationError
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from catalog import changes, makers, snapshot, withheld
from catalog.exchange.exporting import export_csv
from catalog.exchange.grid import MOST_BYTES
from catalog.exchange.importing import apply_import, plan_import
from catalog.exchange.problems import ImportRefusedError, TenfoldChangeError
from catalog.families import title_of
from catalog.models import EVERY_MAKER, TABLES, CatalogueRow, Change, MakersProduct, Product
from catalog.models.makers import MAKER_NAME
from common.access import office_required


class UploadForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("CSV or xlsx file"), widget=forms.FileInput({"accept": ".csv,.tsv,.txt,.xlsx"})
    )
    edition = forms.CharField(
        label=gettext_lazy("Catalogue edition"),
        help_text=gettext_lazy("Optional. It is recorded on the products that the file adds or changes."),
        max_length=60,
        required=False,
    )


class NewMakerForm(forms.Form):
    maker = forms.RegexField(
        rf"\A{MAKER_NAME.pattern}\Z",
        label=gettext_lazy("Maker"),
        strip=True,
        error_messages={"invalid": gettext_lazy("Give the maker's name in 2 to 30 letters and digits.")},
    )
    family = forms.ChoiceField(
        label=gettext_lazy("Table"),
        choices=[(t.family, t._meta.verbose_name_plural) for t in TABLES if issubclass(t, MakersProduct)],
    )


class ApplyForm(forms.Form):
    """The preview carries the file, so two tabs cannot mix theirs up and nothing is left on the server."""

    content = forms.CharField(widget=forms.HiddenInput)
    name = forms.CharField(widget=forms.HiddenInput, required=False)
    edition = forms.CharField(widget=forms.HiddenInput, required=False)
    digest = forms.CharField(widget=forms.HiddenInput)
    confirmed = forms.BooleanField(required=False)

    def clean_content(self) -> bytes:
        try:
            return base64.urlsafe_b64decode(self.cleaned_data["content"])
        except ValueError:
            raise ValidationError(_("The file did not arrive whole. Upload it again.")) from None


@office_required
@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    """Show every table and the change log."""
    catalogue = snapshot.current()
    form = NewMakerForm(request.GET if "maker" in request.GET else None)
    if form.is_valid():
        return redirect("catalog:manage_table", form.cleaned_data["maker"], form.cleaned_data["family"])
    tables, counted = [], set()
    for table, maker in makers.maker_tables(catalogue):
        active, stored = (len(makers.rows_of(rows, maker)) for rows in (catalogue.active(table), catalogue.all(table)))
        differences = 0 if table in counted else len(withheld.differences(table))
        tables.append(_about(table, maker) | {"active": active, "retired": stored - active, "differences": differences})
        counted.add(table)
    context = {"tables": tables, "form": form, "log": _log(request, Change.objects.all())}
    return render(request, "catalog/manage.html", context)


@office_required
@require_http_methods(["GET", "HEAD", "POST"])
def table_page(request: HttpRequest, maker: str, family: str) -> HttpResponse:
    """Show a table's export and import, or the preview of an uploaded file."""
    table, maker = _table(maker, family)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if not form.is_valid():
        return _table_page(request, table, maker, form)
    file = form.cleaned_data["file"]
    return _preview(request, table, maker, file.read(MOST_BYTES + 1), file.name, form.cleaned_data["edition"])


@office_required
def apply(request: HttpRequest, maker: str, family: str) -> HttpResponse:
    """Store the import that was previewed."""
    (table, maker), form = _table(maker, family), ApplyForm(request.POST)
    if request.method != "POST":  # back from signing in, or from a change of language
        return redirect("catalog:manage_table", maker, family)
    if not form.is_valid():
        messages.error(request, _("The file did not arrive whole. Upload it again."))
        return redirect("catalog:manage_table", maker, family)
    data = form.cleaned_data
    content, name, who = data.pop("content"), data.pop("name"), request.user.get_username()
    try:
        plan = apply_import(table, content, who=who, source=name, maker=maker, **data)
    except TenfoldChangeError:
        return _preview(
            request, table, maker, content, name, data["edition"], _("Tick the box to confirm these ratings.")
        )
    except ImportRefusedError as refused:
        return _preview(request, table, maker, content, name, data["edition"], str(refused.problems[0]))
    messages.success(request, plan.summary)
    return redirect("catalog:manage_table", maker, family)


@office_required
@require_safe
def export(request: HttpRequest, maker: str, family: str) -> HttpResponse:
    """Return a table as a CSV download."""
    table, maker = _table(maker, family)
    content = codecs.BOM_UTF8 + export_csv(table, extra="all" in request.GET, maker=maker).encode()  # for Excel
    name = table.fixture if maker == table.filed_under() else f"{slugify(maker)}_{family}"
    disposition = f'attachment; filename="{name}.csv"'
    return HttpResponse(content, "text/csv; charset=utf-8", headers={"Content-Disposition": disposition})


@office_required
@require_POST
def retire(request: HttpRequest, maker: str, family: str) -> HttpResponse:
    """Retire a product or put it on sale again."""
    table, maker = _table(maker, family)
    if not issubclass(table, Product):
        raise Http404
    retired = _pressed(request, "retire", "restore") == "retire"
    if product := snapshot.current().find(table, request.POST.get("designation", "")):
        try:
            changes.set_retired(table, product.pk, retired=retired, who=request.user.get_username())
        except ValidationError as error:
            messages.error(request, " ".join(error.messages))
        else:
            done = _("%(designation)s is retired.") if retired else _("%(designation)s is on sale again.")
            messages.success(request, done % {"designation": product.designation})
    else:
        messages.error(request, _("Choose a product from the list."))
    return redirect("catalog:manage_table", maker, family)


@office_required
@require_POST
def settle(request: HttpRequest, maker: str, family: str) -> HttpResponse:
    """Take an upgrade's value or keep the office's."""
    take, who = _pressed(request, "take", "keep") == "take", request.user.get_username()
    try:
        if withheld.settle(
            _table(maker, family)[0], request.POST.get("take" if take else "keep", ""), take=take, who=who
        ):
            messages.success(
                request, _("The upgrade's value is now in use.") if take else _("The office's value stays.")
            )
        else:
            messages.error(request, _("This value has changed since the page was shown. Look at it again."))
    except ValidationError as error:
        messages.error(request, " ".join(f"{name}: {' '.join(texts)}" for name, texts in error.message_dict.items()))
    return redirect("catalog:manage_table", maker, family)


def _pressed(request: HttpRequest, *actions: str) -> str:
    named = [action for action in actions if action in request.POST]
    if len(named) != 1:
        raise BadRequest("The form must name one action.")
    return named[0]


def _preview(
    request: HttpRequest,
    table: type[CatalogueRow],
    maker: str,
    content: bytes,
    name: str,
    edition: str,
    error: str = "",
) -> HttpResponse:
    try:
        plan = plan_import(table, content, edition=edition, maker=maker)
    except ImportRefusedError as refused:
        return _table_page(request, table, maker, UploadForm(initial={"edition": edition}), problems=refused.problems)
    carried = {"content": base64.urlsafe_b64encode(content).decode(), "name": name, "edition": edition}
    form = ApplyForm(initial={**carried, "digest": plan.digest})
    context = {"table": _about(table, maker), "plan": plan, "form": form, "name": name, "error": error}
    return render(request, "catalog/preview.html", context)


def _table_page(
    request: HttpRequest, table: type[CatalogueRow], maker: str, form: UploadForm, **more: object
) -> HttpResponse:
    products = makers.rows_of(snapshot.current().all(table), maker) if issubclass(table, Product) else []
    logged = {product.maker for product in products} if maker == EVERY_MAKER else {maker}
    context = {
        "table": _about(table, maker),
        "form": form,
        "differences": withheld.differences(table),
        "on_sale": [product for product in products if not product.retired],
        "retired": [product for product in products if product.retired],
        "log": _log(request, Change.objects.filter(maker__in=logged, family=table.filed_as())),
    }
    return render(request, "catalog/manage_table.html", context | more)


def _about(table: type[CatalogueRow], maker: str) -> dict[str, object]:
    return {"title": title_of(table, maker), "maker": maker, "family": table.filed_as()}


def _log(request: HttpRequest, entries: QuerySet[Change]) -> "Page[Change]":
    return Paginator(entries, 25).get_page(request.GET.get("page"))


def _table(maker: str, family: str) -> tuple[type[CatalogueRow], str]:
    if found := makers.table_of(family, maker, snapshot.current(), new=True):
        return found
    raise Http404
