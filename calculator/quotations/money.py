"""Amounts of money: decimals with two places, rounded half up."""

import re
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from common import firm, numbers

LARGEST = Decimal("9999999.99")
_SYMBOLS = {"EUR": "€|euros?", "GBP": "£", "USD": r"\$", "CHF": r"fr\.", "INR": "₹"}


@dataclass(frozen=True)
class Totals:
    """Each is a whole number of cents, so the printed figures add up."""

    lines: Decimal
    discount: Decimal
    net: Decimal
    vat: Decimal
    total: Decimal


def cents(amount: Decimal) -> Decimal:
    """Return the amount rounded to two places."""
    return amount.quantize(Decimal("0.01"), ROUND_HALF_UP)


def totals(lines: Decimal, discount_percent: Decimal, vat_percent: Decimal) -> Totals:
    """Return the totals for the sum of the lines. VAT is on what is left after the discount."""
    discount = cents(lines * discount_percent / 100)
    net = lines - discount
    vat = cents(net * vat_percent / 100)
    return Totals(lines, discount, net, vat, net + vat)


def without_currency(text: str) -> str:
    """Return the text without the code or the symbol of the firm's currency. Any other stays."""
    names = "|".join(filter(None, (_SYMBOLS.get(firm.currency()), firm.currency())))
    return re.sub(names, "", text, flags=re.IGNORECASE).strip()


def read_amount(text: str, mark: str = "") -> Decimal:
    """Return the amount in a text. Where it has two readings, `mark` is the decimal mark. Raises ValidationError."""
    bare = without_currency(text)
    found = numbers.readings(bare) if re.fullmatch(r"[0-9.,'’\s]+([eE][+-]?[0-9]{1,2})?", bare) else {}
    amounts = {found[mark]} if mark in found else set(found.values())
    if not amounts:
        message = _("“%(text)s” is not an amount in %(currency)s.")
        raise ValidationError(message % {"text": text[:40], "currency": firm.currency()})
    if len(amounts) > 1:
        message = _("“%(text)s” can be read in two ways. Write it without a mark for thousands, and with two decimals.")
        raise ValidationError(message % {"text": text})
    amount = Decimal(str(amounts.pop()))
    if amount > LARGEST:
        raise ValidationError(_("This amount is too large."))
    return amount
