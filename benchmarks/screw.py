"""The screw sheet that the benchmark sizes."""

from typing import Any


def sheet() -> dict[str, Any]:
    """100 steps, with diameter and lead open so that every nut is ranked."""
    return {
        "format": 1,
        "kind": "screw",
        "screw": {"total_length_mm": 1200},
        "mounting": {"ends": "fixed-supported", "free_length_mm": 1050},
        "cycle": [
            {"load_n": 300 + 37 * (step * 7 % 100), "speed_m_min": 1 + step * 13 % 19, "q_percent": 1}
            for step in range(100)
        ],
        "requirements": {"life_h": 20_000, "max_static_load_n": 6000, "preload": "P2", "max_speed_rpm": 3000},
    }
