"""Products in Django's admin, under the same rules and in the same log as an import."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from catalog import changes, columns, snapshot
from catalog.fields import Lettered
from catalog.models import TABLES, CatalogueRow, Equivalent, MakersProduct, NotedRow, Product
from catalog.models.base import DOUBTS


class RowForm(forms.ModelForm[CatalogueRow]):
    confirm_tenfold = forms.BooleanField(label=_("A rating really moves tenfold"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        row = self.instance
        self.before = row.row(extra=True) if row.pk else {}
        for name, field in self.fields.items():
            field.disabled = name in row.key_columns and not isinstance(row, Product)
            if unit := columns.unit(name):
                field.label = format_lazy("{} [{}]", field.label, unit)

    def clean(self) -> dict[str, object]:
        super().clean()
        if not self.cleaned_data.get("confirm_tenfold"):
            for name in changes.tenfold(self.before, self.cleaned_data):
                self.add_error(name, _("This moves about tenfold or more. If it is right, confirm it below."))
        if designation := self.cleaned_data.get("designation"):
            changes.check_designation(self.instance, designation, snapshot.current())
        self.notices = []
        if DOUBTS in self.cleaned_data and "note" in self.cleaned_data and isinstance(self.instance, NotedRow):
            # A browser sends other line ends than an import stored, which is no edit.
            self.cleaned_data["note"] = self.instance.note = self.cleaned_data["note"].replace("\r\n", "\n")
            self.instance.doubtful_columns = self.cleaned_data[DOUBTS]
            self.notices = changes.drop_outdated_doubts(self.instance, self.before)
            self.cleaned_data[DOUBTS] = self.instance.doubtful_columns
        return self.cleaned_data


class RowAdmin(admin.ModelAdmin[CatalogueRow]):
    form = RowForm
    ordering = ["pk"]
    formfield_overrides = {Lettered: {"form_class": forms.JSONField, "widget": forms.Textarea({"rows": 2})}}

    def get_fields(self, request: HttpRequest, obj: CatalogueRow | None = None) -> tuple[str, ...]:
        return *self.model.columns(extra=True), "confirm_tenfold"

    def has_add_permission(self, request: HttpRequest) -> bool:
        return issubclass(self.model, Product) and super().has_add_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: CatalogueRow | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: CatalogueRow, form: RowForm, change: bool) -> None:
        changes.save(obj, form.before, who=request.user.get_username(), source="admin")
        for caution in [*form.notices, *obj.cautions()]:
            self.message_user(request, caution, "warning")


class ProductAdmin(RowAdmin):
    list_display = ["designation", "edition", "retired"]
    list_filter = ["retired", "edition"]
    search_fields = ["designation"]


class MakersProductAdmin(ProductAdmin):
    list_display = ["designation", "maker", "edition", "retired"]
    list_filter = ["maker", "retired", "edition"]


class EquivalentAdmin(RowAdmin):
    list_display = ["name", "maker", "nbs_designation", "retired"]
    list_filter = ["maker", "retired"]
    search_fields = ["name", "nbs_designation"]


_ADMINS = {
    Equivalent: EquivalentAdmin,
    MakersProduct: MakersProductAdmin,
    Product: ProductAdmin,
    CatalogueRow: RowAdmin,
}
for table in TABLES:
    admin.site.register(table, next(pages for base, pages in _ADMINS.items() if issubclass(table, base)))
