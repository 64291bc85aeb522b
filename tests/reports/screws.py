"""Screws for the drawing's tests, straight from the table of ends and without the sizing."""

from calculator.sizing.screw.machining import DriveEnd, Groove, Keyway, MachinedEnd, Machining
from catalog.models import ScrewEnd
from tests.catalog.tables import shipped

ROWS = shipped(ScrewEnd)


def end_of(row, driven=True, **changes):
    row = next(each for each in ROWS if each["support"] == row) if isinstance(row, str) else row
    mm = {name[:-3]: float(cell) if cell else None for name, cell in row.items() if name[-3:] == "_mm" and _plain(cell)}
    driven &= row["side"] == "fixed"
    keyway = mm["keyway_width"] and Keyway(**{f"{n}_mm": mm[f"keyway_{n}"] for n in ("width", "depth", "length")})
    drive = groove = None
    if driven and mm["drive_length"]:
        drive = DriveEnd(diameter_mm=mm["drive_diameter"], fit="h7", length_mm=mm["drive_length"], keyway=keyway)
    if mm["groove_width"]:
        groove = Groove(fit="h10", **{f"{n}_mm": mm[f"groove_{n}"] for n in ("diameter", "width", "position")})
    values = {
        name: row[name] for name in ("side", "support", "bearing", "lock_nut", "circlip", "form", "thread", "note")
    }
    values |= {f"{n}_mm": mm[n] for n in ("journal_diameter", "journal_length", "thread_length", "max_fillet")}
    values |= {
        "length_mm": mm["end_length"] if driven else mm["journal_length"],
        "length_assumed": False,
        "journal_fit": row["journal_fit"] or "j6",
        "drive": drive,
        "is_driven": driven,
        "groove": groove,
        "shoulder_ring_mm": None,
        "roughness_ra_um": None,
        "form_tolerance_um": None,
        "journal_runout_um": 50,
        "drive_runout_um": 16 if driven else None,
        "shoulder_runout_um": 6,
    }
    return MachinedEnd(**values | changes)


def _plain(cell):
    return ";" not in cell and "{" not in cell


def screw_of(first, second, diameter_mm=32, thread_mm=830, **changes):
    lengths = [end.length_mm for end in (first, second) if end]
    values = {
        "designation": "WFU 3210",
        "order_code": "WFU R 32 10 D F C7 945 P0",
        "nominal_diameter_mm": diameter_mm,
        "root_diameter_mm": 0.86 * diameter_mm,
        "lead_mm": 10,
        "hand": "right",
        "precision_class": "C7",
        "quantity": 2,
        "total_length_mm": thread_mm + sum(length or 80 for length in lengths),
        "thread_length_mm": None if None in lengths else thread_mm,
        "nut_length_mm": 3 * diameter_mm,
        "flange_faces": "first",
        "first": first,
        "second": second,
    }
    return Machining(**values | changes)
