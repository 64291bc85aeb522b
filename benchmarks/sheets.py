"""The rail sheets that the benchmarks size."""

import random
from typing import Any

SheetData = dict[str, Any]  # a sheet, or a part of one, as JSON


def loaded(*, forces: int, moments: int, masses: int, **layout: object) -> SheetData:
    """Return a rail sheet in which every force and moment is part-time, each with a q of its own."""
    r = random.Random(1)

    def place() -> dict[str, int]:
        return {key: r.randint(-200, 200) for key in ("x_mm", "y_mm", "z_mm")}

    def rows(count: int, key: str, most: float) -> list[SheetData]:
        return [
            {"axis": "xyz"[row % 3], key: round(r.uniform(-most, most), 1), "q_percent": round(r.uniform(5, 95), 2)}
            for row in range(count)
        ]

    return {
        "format": 1,
        "kind": "rail",
        "layout": {"l1_mm": 400, "l2_mm": 300, "h1_mm": -20, "h2_mm": 15, "alpha_deg": 10, "beta_deg": 5} | layout,
        "masses": [{"kg": r.randint(10, 60), **place()} for _ in range(masses)],
        "forces": [row | place() for row in rows(forces, "n", 900)],
        "moments": rows(moments, "nm", 80),
        "motion": {"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.25, "stroke_mm": 900},
        "requirements": {"life_km": 20_000, "load_factor": 1.5, "preload": "P1"},
    }


def two_loads() -> SheetData:
    """Return a sheet with a mass and a part-time force."""
    return loaded(forces=1, moments=0, masses=1)


def paper() -> SheetData:
    """Return a sheet with every row of the paper sheet filled in."""
    return loaded(forces=9, moments=6, masses=3)


def many_rows(**layout: object) -> SheetData:
    """Return a sheet with the most loads that the format allows."""
    return loaded(forces=50, moments=50, masses=50, **layout)


def largest() -> SheetData:
    """Return the sheet with the most loads, on 20 blocks with moving rails."""
    return many_rows(rails=4, blocks_per_rail=5, l1_mm=1200, l2_mm=900, moving="rails")


def with_a_curve() -> SheetData:
    """Return a belt axis whose stepper has a curve of nine points."""
    points = zip(
        (90, 300, 390, 510, 600, 810, 990, 1200, 1500),
        (1.84, 1.76, 1.56, 1.28, 1.12, 0.88, 0.6, 0.4, 0.18),
        strict=True,
    )
    curve = [{"speed_rpm": rpm, "torque_nm": nm} for rpm, nm in points]
    motor = {"motor_kind": "stepper", "torque_curve": curve, "rotor_inertia_kg_m2": 4.8e-5, "gear_ratio": 3}
    sheet = loaded(forces=0, moments=0, masses=1)
    return sheet | {
        "masses": [{"kg": 15, "y_mm": 60}],
        "drive": {"kind": "belt", "belt_profile": "AT5", "teeth": 36} | motor,
    }
