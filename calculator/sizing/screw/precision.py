"""The lead accuracy class that a sheet needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from django.utils.translation import gettext as _

from calculator.engine.screw_life import ACCURACY_FACTOR
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.screw.sheet import ScrewSheet
from catalog.codes.screws import ROLLED_CLASSES
from catalog.models import LeadAccuracy
from catalog.snapshot import Snapshot
from common.formats import ceiled, exact


@dataclass(frozen=True)
class LeadClass:
    name: str
    e300_um: float
    bands: Sequence[LeadAccuracy]

    @property
    def rolled(self) -> bool:
        """Whether the thread is rolled, not ground."""
        return self.name in ROLLED_CLASSES

    @property
    def factor(self) -> float:
        """fac."""
        return ACCURACY_FACTOR[self.name]

    @property
    def longest_mm(self) -> float:
        """The greatest length that the class is listed for."""
        return max(band.travel_up_to_mm or inf for band in self.bands)

    def band(self, length_mm: float) -> LeadAccuracy | None:
        """Return the tolerances for a length. None where the table ends before it."""
        return next((b for b in self.bands if (b.travel_over_mm or 0) < length_mm <= (b.travel_up_to_mm or inf)), None)

    def travel_error_um(self, length_mm: float) -> float:
        """Return the ± error over a length: the mean deviation and half the variation. Infinite if not listed."""
        band = self.band(length_mm)
        if band and band.travel_error_per_300mm_um:
            return band.travel_error_per_300mm_um * max(length_mm / 300, 1)
        return (band.mean_travel_deviation_um or inf) + (band.travel_variation_um or inf) / 2 if band else inf


def classes(catalogue: Snapshot) -> list[LeadClass]:
    """Return the precision classes, the coarsest first."""
    bands: dict[str, list[LeadAccuracy]] = {}
    for row in sorted(catalogue.all(LeadAccuracy), key=lambda row: -row.e300_um):
        bands.setdefault(row.accuracy_class, []).append(row)
    return [LeadClass(name, rows[0].e300_um, rows) for name, rows in bands.items()]


def class_for(sheet: ScrewSheet, catalogue: Snapshot) -> LeadClass:
    """Return the coarsest class that keeps the deviation in 300 mm, and the positioning accuracy over the stroke."""
    every = catalogue.derived(classes)
    fine = [each for each in every if each.e300_um <= sheet.screw.max_deviation_um]
    if not fine:
        message = _("The finest class, %(name)s, deviates by %(finest)s µm in 300 mm. Give that or more.")
        figures = {"name": every[-1].name, "finest": exact(every[-1].e300_um)}
        raise SheetError(FieldError("screw.max_deviation_um", message % figures))
    allowed_um, travel_mm = sheet.screw.max_position_error_um, sheet.travel_mm
    if allowed_um is None:
        return fine[0]
    if accurate := next((each for each in fine if each.travel_error_um(travel_mm) <= allowed_um), None):
        return accurate
    best = min(fine, key=lambda each: each.travel_error_um(travel_mm))
    if best.travel_error_um(travel_mm) == inf:
        message = _("NBS lists no tolerances for so long a travel. Leave this empty, and ask the technical office.")
    else:
        message = _("Over %(travel)s mm the best class, %(name)s, keeps ± %(error)s µm. Give that or more.") % {
            "travel": exact(travel_mm),
            "name": best.name,
            "error": ceiled(best.travel_error_um(travel_mm)),
        }
    raise SheetError(FieldError("screw.max_position_error_um", message))
