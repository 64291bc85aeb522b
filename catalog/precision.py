"""Precision classes of rail systems (NBS general technical catalogue, chapter 1, §6)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RailPrecision:
    """`upper_mm` and `lower_mm` bound height and width; the difference is between the blocks of one rail."""

    upper_mm: float
    lower_mm: float
    height_difference_mm: float

    @property
    def band_um(self) -> int:
        """The whole band of the height's tolerance."""
        return round(1000 * (self.upper_mm - self.lower_mm))

    @property
    def height_difference_um(self) -> int:
        """The height difference in µm."""
        return round(1000 * self.height_difference_mm)


RAIL_PRECISION = {
    "N": RailPrecision(0.1, -0.1, 0.03),
    "H": RailPrecision(0.04, -0.04, 0.02),
    "P": RailPrecision(0, -0.04, 0.01),
    "SP": RailPrecision(0, -0.02, 0.005),
    "UP": RailPrecision(0, -0.01, 0.003),
}
