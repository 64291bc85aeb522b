"""The numbers of quotations. None is given twice; an issue that fails leaves a gap."""

import re

from django.db import transaction
from django.utils import timezone

from calculator.quotations.models import QuotationCounter
from common import firm


@transaction.atomic
def take() -> str:
    """Use up the next number, and return it."""
    year = timezone.localdate().year
    counter, _created = QuotationCounter.objects.select_for_update().get_or_create(year=year)
    counter.last += 1
    counter.save()
    return f"{firm.reference_prefix()}-Q-{year}-{counter.last:05}"


@transaction.atomic
def go_past(year: int, number: int) -> None:
    """Make the year's numbers go on after this one. The counter never goes back."""
    QuotationCounter.objects.get_or_create(year=year)
    QuotationCounter.objects.filter(year=year, last__lt=number).update(last=number)


def read(number: str) -> tuple[int, int]:
    """Return the year and the count in a quotation's number. Raises ValueError."""
    if not (found := re.fullmatch(r"[A-Z0-9]+-Q-(\d{4})-(\d{1,9})", number.strip().upper())):
        raise ValueError(number)
    return int(found[1]), int(found[2])
