from calculator.sizing.guide.result import GuideSelected


class OneShaftSelected(GuideSelected):
    """Life and static safety are those of the balls. A figure that does not apply to the product is None."""

    shaft_length_mm: float
    shaft_moment_nm: float
    shaft_stress_n_mm2: float
    shaft_shear_n_mm2: float
    shaft_twist_deg_m: float
    shaft_deflection_mm: float
    permitted_speed_rpm: float
    life_mrev: float | None
    dn: float | None
    bearing_life_h: float | None  # of a rotary spline's crossed rollers
    bearing_static_safety: float | None
