"""Usual sizes and makers' figures. The form offers them; sizing reads only the pitch of a belt's profile."""

from typing import Literal, NamedTuple

BeltProfile = Literal[
    "2GT", "3GT", "5GT", "HTD3M", "HTD5M", "HTD8M", "HTD14M", "T2.5", "T5", "T10", "T20",
    "AT3", "AT5", "AT10", "AT20", "MXL", "XL", "L", "H",
]  # fmt: skip
BELT_PITCH_MM: dict[BeltProfile, float] = {
    "2GT": 2, "3GT": 3, "5GT": 5, "HTD3M": 3, "HTD5M": 5, "HTD8M": 8, "HTD14M": 14,
    "T2.5": 2.5, "T5": 5, "T10": 10, "T20": 20, "AT3": 3, "AT5": 5, "AT10": 10, "AT20": 20,
    "MXL": 2.032, "XL": 5.08, "L": 9.525, "H": 12.7,
}  # fmt: skip
MODULES_MM = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
HELIX_ANGLES_DEG = (0, 19.5283)  # straight, and the usual 19°31′42″
FLANK_ANGLES_DEG = (30, 29, 0)  # trapezoidal, Acme, square
# ISO 2904, as nominal diameter and pitch.
THREADS_MM = (
    (8, 1.5), (8, 2), (10, 2), (12, 3), (14, 3), (16, 4), (18, 4), (20, 4), (24, 5),
    (28, 5), (30, 6), (32, 6), (36, 6), (40, 7), (44, 7), (48, 8), (52, 8), (60, 9),
)  # fmt: skip
TOOTH_FORCE_SPEEDS_RPM = (0, 500, 1000, 2000, 3000)


class ListedBelt(NamedTuple):
    """One maker's belt. Cords differ, so its figures are never assumed for another."""

    name: str
    belt_profile: BeltProfile
    belt_width_mm: float
    tooth_forces_n_cm: tuple[float, ...]  # at `TOOTH_FORCE_SPEEDS_RPM`; empty where they are not known
    max_tension_n: float | None
    belt_stiffness_n: float

    def tooth_force_at(self, speed_rpm: float | None) -> float | None:
        """Return the maker's tooth force for the next higher speed in its table, if it has one."""
        listed = zip(TOOTH_FORCE_SPEEDS_RPM, self.tooth_forces_n_cm, strict=False)
        return next((force for up_to_rpm, force in listed if speed_rpm and up_to_rpm >= speed_rpm), None)


LISTED_BELTS = (
    ListedBelt("Elatech T5, 16 mm", "T5", 16, (24.7, 18.45, 16.32, 14.03, 12.65), 570, 142_500),
    ListedBelt("Elatech AT5, 25 mm", "AT5", 25, (36.4, 29.95, 26.49, 22.42, 19.85), 1750, 437_500),
    ListedBelt("Gates 2GT, 6 mm", "2GT", 6, (), None, 16_900),  # with glass cords; the figure is second-hand
)
