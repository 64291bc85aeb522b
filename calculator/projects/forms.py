from django import forms
from django.utils.translation import gettext_lazy as _

from calculator.projects.models import MOST_QUANTITY, NAME_LENGTH, CustomerProject
from calculator.sizing.paths import Changes, value_at
from calculator.submissions.forms import AddressField, DeliveryDateField, DrawingsField, QuantityField, TextField
from calculator.submissions.summary import HEADER

_COMPANY_FIELDS = ("company", "contact", "email")


class ProjectSheetForm(forms.Form):
    name = TextField(label=_("Name"), max_length=NAME_LENGTH)
    quantity = QuantityField(label=_("Quantity in one machine"), min_value=1, max_value=MOST_QUANTITY)


class ProjectForm(forms.Form):
    name = TextField(label=_("Project name"), required=False, max_length=NAME_LENGTH)
    machines = QuantityField(label=_("Number of machines"), min_value=1, max_value=MOST_QUANTITY)
    company = TextField(label=_("Company name"), required=False, autocomplete="organization")
    contact = TextField(label=_("Person in charge"), required=False, autocomplete="name")
    email = AddressField(required=False)

    @staticmethod
    def values_of(project: CustomerProject) -> dict[str, object]:
        """Return what the fields show at first."""
        company = {name: value_at(project.data, HEADER[name]) for name in _COMPANY_FIELDS}
        return {"name": project.name, "machines": project.machines, **company}

    def company_changes(self) -> Changes:
        """Return the company's fields by their paths in a sheet."""
        return {HEADER[name]: self.cleaned_data[name] or None for name in _COMPANY_FIELDS}


class SendProjectForm(ProjectForm):
    company = TextField(label=_("Company name"), autocomplete="organization")
    contact = TextField(label=_("Person in charge"), autocomplete="name")
    email = AddressField()
    wants_quotation = forms.BooleanField(label=_("I want a quotation too"), required=False)
    needed_by = DeliveryDateField()
    message = TextField(label=_("Message to the technical office"), rows=3, required=False)
    drawings = DrawingsField()

    def clean(self) -> None:
        """Refuse a delivery date without a quotation, which alone would carry it."""
        if self.cleaned_data.get("needed_by") and not self.cleaned_data.get("wants_quotation"):
            self.add_error("wants_quotation", _("Ask for a quotation, or leave the delivery date empty."))
