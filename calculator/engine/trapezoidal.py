"""The geometry and the friction of a trapezoidal screw (Bhandari, Design of Machine Elements, chapter 6)."""

from dataclasses import dataclass
from math import atan, cos, degrees, pi, radians, tan

# Ours: the friction of a greased nut that has run in. Self-locking cannot count on more.
RUN_IN_FRICTION = 0.1


@dataclass(frozen=True)
class Thread:
    """A screw in its nut, with a plain thrust washer if it has one.

    >>> tr20x4 = Thread(diameter_mm=20, lead_mm=4, pitch_mm=4, flank_angle_deg=30, friction=0.1)
    >>> tr20x4.flank_mm, tr20x4.root_mm, round(tr20x4.lead_angle_deg, 2), round(tr20x4.efficiency, 2), tr20x4.locks
    (18.0, 15.5, 4.05, 0.4, True)
    """

    diameter_mm: float
    lead_mm: float
    pitch_mm: float
    flank_angle_deg: float
    friction: float
    collar_friction: float = 0.0
    collar_diameter_mm: float = 0.0

    @property
    def flank_mm(self) -> float:
        """The pitch diameter d2."""
        return self.diameter_mm - self.pitch_mm / 2

    @property
    def crest_clearance_mm(self) -> float:
        """The clearance ac of ISO 2904."""
        if self.pitch_mm < 2:
            return 0.15
        if self.pitch_mm <= 5:
            return 0.25
        return 0.5 if self.pitch_mm <= 12 else 1.0

    @property
    def root_mm(self) -> float:
        """The diameter of the core."""
        return self.diameter_mm - self.pitch_mm - 2 * self.crest_clearance_mm

    @property
    def lead_angle_deg(self) -> float:
        """The angle λ at the pitch diameter."""
        return degrees(atan(self.lead_mm / (pi * self.flank_mm)))

    @property
    def friction_angle_deg(self) -> float:
        """The angle ρ."""
        return self._angle_deg(self.friction)

    @property
    def locking_angle_deg(self) -> float:
        """The lead angle below which no load can turn the screw."""
        return self._angle_deg(min(self.friction, RUN_IN_FRICTION))

    @property
    def locks(self) -> bool:
        """Whether it is self-locking."""
        return self.lead_angle_deg < self.locking_angle_deg

    @property
    def efficiency(self) -> float:
        """The thread's efficiency against a load, without the washer."""
        return tan(radians(self.lead_angle_deg)) / tan(radians(self.lead_angle_deg + self.friction_angle_deg))

    def torque_nm_per_n(self, *, lowering: bool) -> float:
        """Return the torque for each newton of a load that resists, or that drives. A negative one is a brake's."""
        angle_deg = self.friction_angle_deg + (-self.lead_angle_deg if lowering else self.lead_angle_deg)
        return (self.flank_mm * tan(radians(angle_deg)) + self.collar_friction * self.collar_diameter_mm) / 2000

    def _angle_deg(self, friction: float) -> float:
        return degrees(atan(friction / cos(radians(self.flank_angle_deg / 2))))
