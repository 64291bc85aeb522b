"""The lead accuracy class that a sheet needs."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from calculator.engine.screw_life import ACCURACY_FACTOR
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.screw.sheet import ScrewSheet
from catalog.codes.screws import ROLLED_CLASSES
from catalog.models import LeadAccuracy
from catalog.snapshot import Snapshot
from common.formats import exact


@dataclass(frozen=True)
class Precision:
    name: str
    e300_um: float
    band: LeadAccuracy | None  # the tolerances for this length; None where the table ends before it
    longest_mm: float | None

    @property
    def rolled(self) -> bool:
        return self.name in ROLLED_CLASSES

    @property
    def factor(self) -> float:
        """fac."""
        return ACCURACY_FACTOR[self.name]


def precision_for(sheet: ScrewSheet, catalogue: Snapshot) -> Precision:
    """The coarsest class that keeps the deviation. The thread's length is not known, so the total stands for it."""
    table = catalogue.all(LeadAccuracy)
    fine_enough = [row for row in table if row.e300_um <= sheet.screw.max_deviation_um]
    if not fine_enough:
        finest = min(table, key=lambda row: row.e300_um)
        message = _("The finest class, %(name)s, deviates by %(finest)s µm in 300 mm. Give that or more.")
        figures = {"name": finest.accuracy_class, "finest": exact(finest.e300_um)}
        raise SheetError(FieldError("screw.max_deviation_um", message % figures))
    coarsest = max(fine_enough, key=lambda row: row.e300_um)
    rows = [row for row in table if row.accuracy_class == coarsest.accuracy_class]
    length_mm = sheet.screw.total_length_mm
    bands = (row for row in rows if (row.travel_over_mm or 0) < length_mm <= (row.travel_up_to_mm or length_mm))
    longest_mm = max(row.travel_up_to_mm or 0 for row in rows)
    return Precision(coarsest.accuracy_class, coarsest.e300_um, next(bands, None), longest_mm or None)
