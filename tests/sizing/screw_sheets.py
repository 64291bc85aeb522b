"""Sheets for the tests of screws and axes."""

from calculator.sizing import service
from calculator.sizing.paths import with_changes

SCREW = {
    "format": 1,
    "kind": "screw",
    "screw": {"lead_mm": 10, "total_length_mm": 1200, "max_deviation_um": 50},
    "mounting": {"ends": "fixed-supported", "free_length_mm": 1050},
    "cycle": [
        {"load_n": 3000, "speed_rpm": 200, "q_percent": 30},
        {"load_n": 600, "speed_rpm": 1500, "q_percent": 70},
    ],
    "requirements": {"life_h": 20000, "max_static_load_n": 6000, "load_factor": 1},
}
OWN_ENDS = {"screw.machining": "drawing"}  # then the free length is taken as it is given
LIFT = {
    "format": 1,
    "kind": "rail",
    "layout": {"l1_mm": 300, "l2_mm": 250, "beta_deg": -90, "h1_mm": 30},
    "masses": [{"kg": 80, "y_mm": 150}],
    "motion": {"speed_m_s": 0.5, "accel_time_s": 0.2, "decel_time_s": 0.1, "stroke_mm": 600, "cycles_per_min": 10},
    "requirements": {"life_km": 10000, "load_factor": 1.5},
}


def screw_sheet(changes=None):
    """The screw sheet of the first release, with values changed by path."""
    return with_changes(SCREW, changes or {})


def axis_sheet(changes=None):
    """A lift, with the screw left to be worked out."""
    return with_changes({"format": 1, "kind": "axis", "rail": LIFT}, changes or {})


def size_screw(changes=None):
    return service.size_data(screw_sheet(changes))


def size_axis(changes=None):
    return service.size_data(axis_sheet(changes))


def codes(notices):
    return [notice.code for notice in notices]
