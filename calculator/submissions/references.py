"""The numbers that sheets are known by. None is given twice."""

import re

from django.db import transaction
from django.utils import timezone

from calculator.submissions.models import ReferenceCounter
from common import firm


def take() -> str:
    """Return the next reference. Call it in the transaction that stores the sheet."""
    year = timezone.localdate().year
    counter, _created = ReferenceCounter.objects.select_for_update().get_or_create(year=year)
    counter.last += 1
    counter.save()
    return _formatted(year, counter.last)


def upcoming() -> str:
    """Return the next reference without using it up."""
    year = timezone.localdate().year
    counter = ReferenceCounter.objects.filter(year=year).first()
    return _formatted(year, (counter.last if counter else 0) + 1)


@transaction.atomic
def go_past(year: int, number: int) -> None:
    """Make the year's references go on after this number. The counter never goes back."""
    ReferenceCounter.objects.get_or_create(year=year)
    ReferenceCounter.objects.filter(year=year, last__lt=number).update(last=number)


def read(reference: str) -> tuple[int, int]:
    """Return the year and the number of a reference. Raises ValueError."""
    if not (found := re.fullmatch(r"[A-Z0-9]+-(\d{4})-(\d{1,9})", reference.strip().upper())):
        raise ValueError(reference)
    return int(found[1]), int(found[2])


def _formatted(year: int, number: int) -> str:
    return f"{firm.reference_prefix()}-{year}-{number:05}"
