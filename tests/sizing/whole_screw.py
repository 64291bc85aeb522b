"""What a workshop would check on a screw that passes, from the raw tables. It shares no code with the product."""

import csv
from math import pi, sqrt
from pathlib import Path


def table(name):
    with (Path(__file__).parents[2] / "fixtures" / "catalogue" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def by_name(name):
    return {row["designation"]: row for row in table(name)}


NUTS, UNITS, BEARINGS = by_name("nbs_ball_nuts"), by_name("nbs_screw_supports"), by_name("nbs_screw_bearings")
LOCK_NUTS, ENDS = by_name("nbs_lock_nuts"), table("screw_ends")
BEAM = {"fixed-fixed": 384, "fixed-supported": 185, "fixed-free": 8}
EIGENVALUE = {"fixed-fixed": 4.730, "fixed-supported": 3.927, "fixed-free": 1.875}


def faults(parts, *, steps, peak_n, top_m_min, fw, life_h, ends, stroke_mm, free_mm, vertical):
    """`parts` are order codes, and `steps` are (load in N, speed in m/min, share of the time)."""
    nut = NUTS[next(name for name in NUTS if parts[1].startswith(f"{name} "))]
    d0, lead, total_mm = float(nut["nominal_diameter_mm"]), float(nut["lead_mm"]), float(parts[0].split()[-1])
    root = d0 - float(nut["ball_diameter_mm"]) / sqrt(2)
    turns = [1000 * speed / lead * share for _load, speed, share in steps]
    load_n = fw * (sum(step[0] ** 3 * n for step, n in zip(steps, turns, strict=True)) / sum(turns)) ** (1 / 3)
    needed = life_h * 60 * sum(turns) / 1e6
    if (0.98 * float(nut["dynamic_rating_n"]) / load_n) ** 3 < needed:
        yield "the nut wears out"

    machined_mm = 0
    for name in (code for code in parts[2:] if code in UNITS or code in BEARINGS):
        row = UNITS.get(name) or BEARINGS[name]
        if float(row["bore_mm"]) >= root:
            yield f"{name} is thicker than the root"
        if name in BEARINGS:
            yield from _cartridge(row, parts, load_n, peak_n, needed, 1000 * top_m_min / lead)
            machined_mm += (1 + (ends == "fixed-fixed")) * 2 * float(BEARINGS[row["bearing"]]["width_mm"])
            continue
        (end,) = (e for e in ENDS if (e["maker"], e["support"], e["screw_diameter_mm"]) == ("NBS", name, f"{d0:g}"))
        machined_mm += float(end["end_length_mm"]) + (ends == "fixed-fixed") * float(end["journal_length_mm"])
        if row["side"] == "fixed":
            yield from _unit(row, load_n, peak_n, needed)
    if d0 > 4 and not any(code in BEARINGS or UNITS.get(code, {}).get("side") == "fixed" for code in parts):
        yield "nothing takes the thrust"

    if min(total_mm - machined_mm, free_mm) < stroke_mm + float(nut["length_mm"]):
        yield "the nut cannot make the stroke"
    if stroke_mm and free_mm < total_mm - machined_mm and not any(code in BEARINGS for code in parts[2:]) and d0 > 14:
        yield "the free length is shorter than the thread"
    weight_n_mm, second_moment = 7.85e-6 * 9.80665 * pi * d0**2 / 4, pi * root**4 / 64
    if not vertical and weight_n_mm * free_mm**4 / (BEAM[ends] * 206_000 * second_moment) > free_mm / 1000:
        yield "it sags"
    whirl_rpm = 30 / pi * (EIGENVALUE[ends] / (free_mm / 1000)) ** 2 * root / 4000 * sqrt(210e9 / 7850)
    if 1000 * top_m_min / lead > 0.81 * whirl_rpm:
        yield "it whirls"


def _unit(row, load_n, peak_n, needed):
    rating_n, most_n = float(row["axial_dynamic_rating_n"] or 0), float(row["radial_dynamic_rating_n"] or 0)
    if row["designation"] == "BK 20":
        rating_n, most_n = 12_700, 7550
    if peak_n > (most_n or (500 if float(row["bore_mm"]) <= 8 else 0)):
        yield f"{row['designation']} is overloaded"
    if rating_n and (rating_n / load_n) ** 3 < needed:
        yield f"{row['designation']} wears out"


def _cartridge(row, parts, load_n, peak_n, needed, top_rpm):
    one, four = BEARINGS[row["bearing"]], row["series"] == "FQ"
    preload_n = float(one["preload_n"]) * (1 + four)
    carried_n = preload_n * (1 + load_n / 2.83 / preload_n) ** 1.5 if load_n < 2.83 * preload_n else load_n
    if (float(one["dynamic_rating_n"]) * (1.625 if four else 1) / carried_n) ** 3 < needed:
        yield f"{row['designation']} wears out"
    if peak_n > (1 + four) * min(float(one["max_dynamic_axial_load_n"]), float(one["static_rating_n"]) / 2):
        yield f"{row['designation']} is overloaded"
    if top_rpm > float(one["grease_speed_rpm"]):
        yield f"{row['designation']} runs too fast"
    if not any(LOCK_NUTS[code]["thread_diameter_mm"] == row["bore_mm"] for code in parts if code in LOCK_NUTS):
        yield "no lock nut fits"
