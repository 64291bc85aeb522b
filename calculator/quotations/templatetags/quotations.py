from decimal import Decimal

from django import template
from django.utils.formats import number_format

from calculator.quotations.models import Quotation
from calculator.submissions.models import Submission

register = template.Library()


@register.filter
def money(amount: Decimal | None) -> str:
    """Return an amount in the reader's notation, with two decimals, or four if it has more."""
    if not isinstance(amount, Decimal):
        return "–"
    return number_format(amount, 2 if amount == round(amount, 2) else 4, force_grouping=True)


@register.filter
def percent(value: Decimal) -> str:
    """Return a percentage without trailing zeros."""
    return f"{number_format(value.normalize())}\u00a0%"


@register.simple_tag
def issued_quotations(submission: Submission) -> list[Quotation]:
    """Return the quotations that the customer has had, newest first."""
    return list(Quotation.covering(submission).exclude(status=Quotation.Status.DRAFT))
