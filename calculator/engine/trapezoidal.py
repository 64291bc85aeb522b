"""The geometry and the friction of a trapezoidal screw (Bhandari, Design of Machine Elements, chapter 6)."""


def crest_clearance_mm(*, pitch_mm: float) -> float:
    """Return ac of ISO 2904.

    >>> [crest_clearance_mm(pitch_mm=pitch) for pitch in (1.5, 2, 5, 6, 12, 14)]
    [0.15, 0.25, 0.25, 0.5, 0.5, 1.0]
    """
    if pitch_mm < 2:
        return 0.15
    if pitch_mm <= 5:
        return 0.25
    return 0.5 if pitch_mm <= 12 else 1.0


def root_diameter_mm(*, diameter_mm: float, pitch_mm: float) -> float:
    """Return the diameter of the screw's core.

    >>> root_diameter_mm(diameter_mm=20, pitch_mm=4)
    15.5
    """
    return diameter_mm - pitch_mm - 2 * crest_clearance_mm(pitch_mm=pitch_mm)
