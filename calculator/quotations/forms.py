from collections.abc import Sequence
from decimal import Decimal

from django import forms
from django.core.exceptions import ValidationError
from django.forms.models import model_to_dict
from django.http import QueryDict
from django.utils.formats import number_format
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from calculator.quotations import money
from calculator.quotations.models import QuotationLine
from calculator.quotations.pricing import PriceLookup
from calculator.submissions.forms import QuantityField, TextField

MOST_LINES = 540  # with five fields each, a request can carry them


class AmountField(forms.Field):
    widget = forms.TextInput({"inputmode": "decimal", "autocomplete": "off"})

    def prepare_value(self, value: object) -> object:
        """Return a stored amount with two decimals and the reader's mark."""
        return number_format(value, 2) if isinstance(value, Decimal) else value

    def to_python(self, value: str | None) -> Decimal | None:
        """Return the amount, or None for an empty field."""
        if not value or not value.strip():
            return None
        amount = money.read_amount(value)
        if amount != money.cents(amount):
            raise ValidationError(gettext("Give at most two decimals."))
        return money.cents(amount)


class PercentField(AmountField):
    def to_python(self, value: str | None) -> Decimal | None:
        """Return the percentage, or None for an empty field."""
        message = gettext("Give a percentage from 0 to 100, with at most two decimals.")
        try:
            percent = super().to_python((value or "").strip().removesuffix("%"))
        except ValidationError:
            raise ValidationError(message) from None
        if percent and percent > 100:
            raise ValidationError(message)
        return percent


class TermsForm(forms.Form):
    discount_percent = PercentField(label=_("Discount (%)"), required=False)
    vat_percent = PercentField(label=_("VAT (%)"), required=False)
    valid_until = forms.DateField(label=_("Valid until"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    terms = TextField(
        label=_("Terms"), help_text=_("Such as payment and carriage. The PDF prints them."), rows=3, required=False
    )

    def clean_discount_percent(self) -> Decimal:
        """Return 0 for an empty field."""
        return self.cleaned_data["discount_percent"] or Decimal(0)


class LineForm(forms.Form):
    order_code = TextField(label=_("Order code"), required=False, max_length=100)
    description = TextField(label=_("Description"), rows=2, required=False)
    quantity = QuantityField(label=_("Quantity"), min_value=1, max_value=1_000_000_000)
    unit_price = AmountField(label=_("Unit price"), required=False)
    delivery_days = QuantityField(label=_("Delivery (days)"), max_value=7000, required=False)

    def clean(self) -> None:
        """Refuse a line that names nothing."""
        if not self.errors and not (self.cleaned_data["order_code"] or self.cleaned_data["description"]):
            self.add_error("description", gettext("Give an order code or a description."))

    def line(self, prices: PriceLookup) -> QuotationLine:
        """Return the line, unsaved. A new order code takes the list's price, unless one was typed with it."""
        line = QuotationLine(**{name: self.cleaned_data[name] for name in LineForm.base_fields})
        line.has_machined_ends = self.initial.get("has_machined_ends", False)
        typed_days = line.delivery_days if "delivery_days" in self.changed_data else None
        is_typed = line.unit_price is not None and "unit_price" in self.changed_data
        if "order_code" not in self.changed_data:
            line.remark = self.initial.get("remark", "")
        elif not is_typed:
            prices.fill(line)  # the old price must not stay with another part
            line.delivery_days = line.delivery_days if typed_days is None else typed_days
        return line


def line_forms(lines: Sequence[QuotationLine], posted: QueryDict | None = None) -> "forms.BaseFormSet[LineForm]":
    """Return the forms of the lines, with empty ones for new lines."""
    formset = forms.formset_factory(LineForm, extra=2, can_delete=True, max_num=MOST_LINES, validate_max=True)
    return formset(posted, initial=[model_to_dict(line) | {"amount": line.amount} for line in lines])


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(choices=[("accept", "accept"), ("decline", "decline")])
    order_note = TextField(label=_("Your order number, or a message"), required=False)
