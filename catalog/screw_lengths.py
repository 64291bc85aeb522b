"""How long SNR makes its screws."""

from catalog.models import OtherNut, SnrScrewLength
from catalog.snapshot import Snapshot


def max_screw_length_mm(nut: OtherNut, snapshot: Snapshot) -> float | None:
    """Return the longest screw for an SNR nut, or None if its size is not listed. It is the same in every class.

    SNR has two tables, each for some nut series. A series that is in neither, like SH, takes the shorter screw.
    """
    screws = snapshot.all(SnrScrewLength)
    of_series = [screw for screw in screws if nut.series in screw.nut_series.split(";")]
    size = nut.nominal_diameter_mm, nut.lead_mm
    fitting = [screw for screw in of_series or screws if (screw.nominal_diameter_mm, screw.lead_mm) == size]
    return min((screw.max_length_mm for screw in fitting), default=None)
