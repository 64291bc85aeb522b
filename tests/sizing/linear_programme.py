"""The true worst schedule of part-time loads: SciPy's linear programme over every on/off set.

The statics are those of tests/reference.py. Nothing here comes from the solver.
"""

from itertools import product

import numpy as np
from scipy.optimize import linprog

from tests import reference


def worst_mean(rows_by_place, q, damage):
    """The highest mean damage. At each of some equally long places, `rows_by_place` has every row's components."""
    free = [index for index, share in enumerate(q) if 0 < share < 1]
    sets = np.tile(np.array(q) >= 1, (2 ** len(free), 1)).astype(float)
    sets[:, free] = list(product((0, 1), repeat=len(free)))
    damages = np.array([damage(sets @ np.array(rows)) for rows in rows_by_place])
    places, scale = len(damages), damages.max() or 1
    every_place_is_filled = np.kron(np.eye(places), np.ones(len(sets)))
    solved = linprog(
        -damages.ravel() / scale,
        A_eq=np.vstack((np.tile(sets[:, free].T, places), every_place_is_filled)),
        b_eq=[q[index] for index in free] + [1 / places] * places,
    )
    assert solved.success
    return -solved.fun * scale


def _by_phase(sheet, places):
    """Each phase's share of the distance, its rows' q, and their (row, force, moment) at each place."""
    travels = sheet["layout"].get("moving") == "rails"
    for stroke, acceleration, start, mm in reference.phases(sheet):
        shifts = start + mm * (np.arange(places) + 0.5) / places if travels else [0]
        loads = [list(reference.applied(sheet, stroke, acceleration, shift)) for shift in shifts]
        q = [row.get("q_percent", 100) / 100 for row, _force, _moment in loads[0]]
        yield abs(mm) / (2 * sheet["motion"]["stroke_mm"]), q, loads


def block_load_n(sheet, block, number, *, preloaded=False, places=40):
    """The mean load of one block: plain, or as the balls carry it with fw and preload."""
    asked, points = sheet["requirements"], list(reference.positions(sheet))
    p = 10 / 3 if block.get("rolling_element") == "roller" else 3
    preload = reference.PRELOAD.get(asked.get("preload"), 0) * block["dynamic_rating_n"]

    def damage(sums):
        load = np.array([reference.equivalent(values, block) for values in sums.tolist()])
        if preloaded:
            load = load * asked["load_factor"]
        if preloaded and preload:
            load = np.where(load < 8**0.5 * preload, preload * (1 + load / (8**0.5 * preload)) ** 1.5, load)
        return load**p

    total = 0
    for share, q, loads in _by_phase(sheet, places):
        rows = [[reference.components(points, *points[number - 1], f, m, block) for _row, f, m in at] for at in loads]
        total += share * worst_mean(rows, q, damage)
    return total ** (1 / p)


def drive_force_n(sheet, friction_n, *, side=0, places=40):
    """The cubic mean force of the single drive, or of the twin on one side. Friction is signed, for each phase."""
    spacing_mm, total = sheet["layout"].get("drive_spacing_mm"), 0
    for (share, q, loads), against_n in zip(_by_phase(sheet, places), friction_n, strict=True):
        rows = [[[f[0] / 2 + side * m[1] / spacing_mm if side else f[0]] for _row, f, m in at] for at in loads]
        total += share * worst_mean([[*at, [-against_n]] for at in rows], [*q, 1], lambda sums: np.abs(sums[:, 0]) ** 3)
    return total ** (1 / 3)
