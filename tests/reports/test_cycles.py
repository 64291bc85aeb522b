"""Long cycles and machines, on the page and on paper."""

import io
import json
import re

import ezdxf
import numpy as np
import pytest
from django.template import Context, Template
from pytest import approx

from calculator.reports.dxf import render_dxf
from calculator.reports.guide.motion import _motion_curves
from calculator.reports.inputs import inputs_of
from calculator.reports.kinds import presentation_of
from calculator.reports.stamp import Stamp
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from tests.helpers import non_numbers
from tests.playing import play_axis
from tests.reports.sheets import report_text
from tests.sizing.random_cycles import random_cycle, random_machine
from tests.sizing.test_cycles import MILL
from tests.sizing.test_machine import DRIVEN, GANTRY

pytestmark = pytest.mark.django_db


def page(result):
    return Template(
        "{% load reports %}{% result_summary result %}{% result_details result %}{% result_inputs result %}"
    ).render(Context({"result": result}))


def number(text):
    return 0 if text == "–" else float(text.replace(",", ""))


@pytest.mark.parametrize("sheet", [MILL, random_cycle(2, steps=100)], ids=["4 steps", "100 steps"])
def test_a_reader_gets_pm_from_the_table_of_steps_which_stays_short(sheet):
    result = service.size_data(with_changes(sheet, {"requirements.preload": "P0"}))
    rows = [row.cells for row in presentation_of("rail").tables(result)[0].rows]
    distances, means, used, peaks = (np.array([number(cells[column]) for cells in rows]) for column in (2, 3, 4, 5))
    assert len(rows) <= 12
    assert np.cbrt(distances @ means**3 / distances.sum()) == approx(result.selected.mean_load_n, rel=2e-3)
    assert used == approx(100 * distances * means**3 / (distances @ means**3), abs=0.2)
    assert peaks.max() == approx(result.selected.peak_load_n, rel=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_motion_that_is_drawn_is_the_one_that_is_played(seed):
    sheet = random_cycle(seed)
    motion, (dt, v, a, _force) = service.validate(sheet).motion, play_axis(sheet)[1]
    time_s, _mm, speeds, accelerations = _motion_curves(motion.cycle().named, motion.stroke_mm)
    assert np.interp(np.cumsum(dt) - dt / 2, time_s, speeds) == approx(v, abs=0.02 * abs(v).max())
    assert (time_s[-1], abs(accelerations).max()) == approx((dt.sum(), abs(a).max()), rel=2e-3)


@pytest.mark.parametrize("seed", range(4))
def test_any_machine_is_drawn_and_its_names_stay_text(seed):
    text = json.dumps(random_machine(seed)).replace('"A"', '"<b>&"').replace('"cut"', '"<i>cut"')
    markup = page(service.size_data(json.loads(text)))
    assert (non_numbers(markup), re.findall("<b>&|<i>cut", markup)) == (set(), [])
    assert "The pose that loads &lt;b&gt;&amp; most" in markup


def test_an_axis_with_100_steps_has_a_report_that_can_be_read():
    rail = with_changes(random_cycle(2, steps=100), {"block": None, "motion.cycles_per_min": None})
    result = service.size_data({"kind": "axis", "rail": rail})
    assert re.search(r"The other \d+ steps", report_text(result))


def test_the_dxf_of_a_machine_has_each_of_its_screws():
    result = service.size_data(with_changes(GANTRY, {"axes.1.screw": {}, "axes.2.screw": {}}))
    drawing = ezdxf.read(io.StringIO(render_dxf(result, Stamp.preliminary(result)).decode()))
    texts = " ".join(each.plain_text() for each in drawing.modelspace().query("TEXT MTEXT"))
    for axis in result.axes[1:]:
        assert f"{axis.name} · The whole screw" in texts
        assert axis.screw.selected.order_code in texts


def test_a_machines_report_lists_each_drive_as_it_was_sized():
    changes = {"axes.2.layout.drive_spacing_mm": 200, "axes.0.driven_by": "other", "axes.0.screw": {}}
    inputs = inputs_of(service.size_data(with_changes(DRIVEN, changes)).understood)
    said = {entry.path: entry.value for group in inputs.groups for entry in group.entries}
    assert (said["axes.2.screw.mounting.position"], said["axes.2.screw.screw.quantity"]) == ("vertical", 2)
    assert [path for path in said if path.startswith(("axes.0.screw", "axes.0.drive"))] == []


def test_long_names_are_cut_in_the_report_and_a_long_list_of_steps_is_given_by_number():
    names = [f"a long name for step {step}" for step in range(1, 7)]
    steps = [{"name": name, "to_mm": 100 * (step % 2)} for step, name in enumerate(names, start=1)]
    masses = [{"name": "n" * 200, "kg": 50, "during": names[:3] + names[4:5]}]
    text = report_text(service.size_data(with_changes(MILL, {"motion.steps": steps, "masses": masses, "forces": []})))
    for words in ("n" * 59 + "…", "Long names are cut short.", "Steps 1–3, 5"):
        assert words in text


def test_the_report_of_a_machine_shortens_a_long_cycle_and_keeps_what_decides():
    steps = [{"to_mm": {"Z": 10 + 37 * step % 90}, "speed_m_s": 0.02 + step / 200} for step in range(14)]
    result = service.size_data(
        with_changes(DRIVEN, {"steps": steps, "forces": [], "moments": [], "axes.2.masses": [{"kg": 9}]})
    )
    screw = result.axes[2].screw
    (table,) = presentation_of("screw").tables(screw)
    kept = table.without_minor_rows()
    assert 16 <= len(kept.rows) <= 19 < len(table.rows)
    for column in (1, 2, -1):  # load, speed and torque
        peaks = [max(abs(number(row.cells[column].replace("−", "-"))) for row in each.rows) for each in (table, kept)]
        assert peaks[0] == peaks[1]
    assert f"Of {len(table.rows)} rows, only the {len(kept.rows)} with the most wear" in report_text(result)
