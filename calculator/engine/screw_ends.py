"""The lengths of a screw, and the bearings that take its thrust. All ours, but for the run-out. Lengths are in mm."""

import numpy as np

from calculator.engine.arrays import Floats

# SNR's run-out in µm after ISO 3408-3, for classes 1, 3, 5, 7 and 10, by the largest screw diameter of each row.
_CLASS_COLUMN = {"C0": 0, "C1": 0, "C2": 0, "C3": 1, "C5": 2, "C7": 3, "C10": 4}
_RUNOUT = (
    # Up to Ø, reference length, journal to thread, drive end to journal, shoulder face.
    (20, 80, (10, 12, 20, 40, 63), (5, 6, 8, 12, 16), (3, 4, 5, 6, 10)),
    (50, 125, (12, 16, 25, 50, 80), (6, 8, 10, 16, 20), (3, 4, 5, 6, 10)),
    (63, 200, (16, 20, 32, 63, 100), (8, 10, 12, 20, 25), (3, 4, 5, 6, 10)),
    (np.inf, 200, (16, 20, 32, 63, 100), (8, 10, 12, 20, 25), (4, 5, 6, 8, 12)),
)


def thread_for_stroke_mm(
    *, stroke_mm: float, nut_length_mm: Floats, lead_mm: Floats, overrun_mm: float = 0, buffer_mm: float = 0
) -> Floats:
    """Return the thread length, rounded up to 10 mm. Each side has a margin for overrun, buffer and housing.

    >>> thread_for_stroke_mm(stroke_mm=600, nut_length_mm=np.array(162.0), lead_mm=np.array(10.0)).item()
    830.0
    """
    margin_mm = np.maximum(2 * lead_mm, max(overrun_mm, 10)) + buffer_mm + 10
    thread_mm: Floats = 10 * np.ceil(((stroke_mm + nut_length_mm + 2 * margin_mm) / 10).round(9))
    return thread_mm


def runout_um(*, diameter_mm: float, precision: str, journal_mm: float, drive_mm: float) -> tuple[float, float, float]:
    """Return the run-out of journal, drive end and shoulder (SNR). It grows in proportion beyond a reference length.

    >>> runout_um(diameter_mm=32, precision="C5", journal_mm=150, drive_mm=30)
    (30.0, 10.0, 5.0)
    """
    _most, reference_mm, journal, drive, shoulder = next(row for row in _RUNOUT if diameter_mm <= row[0])
    column = _CLASS_COLUMN[precision]
    return (
        journal[column] * max(journal_mm / reference_mm, 1.0),
        drive[column] * max(drive_mm / reference_mm, 1.0),
        float(shoulder[column]),
    )
