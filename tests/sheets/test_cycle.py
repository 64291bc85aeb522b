"""Steps, ticks and the machine in the form."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculator.sheets import drafts, files, tabs
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from calculator.sizing.plausibility import unusual_values
from tests.helpers import non_numbers
from tests.sheets.pages import Tab, full_draft
from tests.sizing.test_cycles import MILL
from tests.sizing.test_machine import GANTRY

pytestmark = pytest.mark.django_db


def during(data):
    return [force.get("during") for force in data["forces"]]


def test_the_plain_sheet_has_no_ticks_and_its_own_motion_is_drawn(client):
    draft = full_draft()
    assert Tab(client, draft, "loads").ticks == {}
    tab = Tab(client, draft, "motion")
    assert "One cycle takes 2.15 s" in tab.notes["diagram"]  # 2 · (0.7 / 0.8 + 0.2)
    tab.type({"motion.cycles_per_min": "10", "motion.s_curve_percent": "50"}).live()
    assert "One cycle takes 6 s" in tab.notes["diagram"]
    assert "motion.svg" in tab.type({"motion.speed_m_s": ""}).live().content.decode()


def test_steps_are_pasted_and_loads_are_ticked_for_them(client):
    tab = Tab(client, full_draft(), "motion")
    rows = "Name\tMove to\tSpeed [m/min]\tPause\nrapid\t200\t\t\ncut\t0,7 m\t3\t\nrapid\t0\t\t\nload\t\t\t4\n"
    tab.type({"paste:motion.steps": rows}).press("stay", "motion.steps")
    cut = {"name": "cut", "to_mm": 700, "speed_m_s": 0.05}
    assert tab.data["motion"]["steps"][1::2] == [cut, {"name": "load", "pause_s": 4}]
    tab.press("go", "loads")
    assert tab.ticks["forces.0.during"] == ["rapid", "cut", "load"]
    tab.type({"forces.0.during": ["", "cut", "load"], "forces.0.fixed_to": "base"}).press()
    assert {"during": ["cut", "load"], "fixed_to": "base"}.items() <= tab.data["forces"][0].items()
    assert "Ticked for this step: Force 1." in tab.notes["motion.steps.1"]
    assert during(tab.press("go", "loads").type({"forces.0.during": [""]}).save().data) == [None]


def test_a_name_that_is_too_long_or_empty_is_called_so():
    with pytest.raises(SheetError) as refused:
        service.size_data(with_changes(GANTRY, {"steps.0.name": "n" * 61, "axes.0.name": "n" * 21, "axes.1.name": ""}))
    messages = {error.message for error in refused.value.errors}
    assert messages == {"Use at most 60 characters.", "Use at most 20 characters.", "This value is needed."}


def test_a_machines_steps_have_a_column_for_each_axis_which_follows_its_name(client):
    draft = drafts.create(GANTRY)
    steps = Tab(client, draft, "cycle")
    assert [steps.fields[f"steps.3.to{axis}"] for axis in range(3)] == ["1800", "700", ""]
    axis = Tab(client, draft, "axis-2")
    for typed in ("", "B", "Bridge"):
        axis.type({"axes.1.name": typed}).live()
    steps.type({"steps.3.to1": "801"}).live()
    assert steps.data["steps"][3]["to_mm"] == {"X": 1800, "Bridge": 801}
    assert "from 0 to 800 mm" in steps.notes["steps.3.to1"]


def test_a_machine_takes_pasted_steps_under_its_axes_names(client):
    tab = Tab(client, drafts.create(with_changes(GANTRY, {"steps": None, "axes.2.masses.1.during": None})), "cycle")
    tab.type({"paste:steps": "Name\tZ\tX\tPause\nout\t100\t900\t\nwait\t\t\t2\nback\t0\t0\t"}).press("stay", "steps")
    assert tab.data["steps"][:2] == [{"name": "out", "to_mm": {"X": 900, "Z": 100}}, {"name": "wait", "pause_s": 2}]


def test_a_position_of_no_axis_is_shown_and_kept(client):
    broken = with_changes(
        GANTRY, {"steps.0.to_mm.W": 5, "axes.0.centre_mm": [0, "1.500", 0], "axes.2.masses.1.during": ["x"]}
    )
    for data in (broken, with_changes(broken, {"axes.0.centre_mm": [0, 0, 0]})):
        client.post("/open/", {"sheet": SimpleUploadedFile("a.json", files.written(data).encode())})
    first, second = Draft.objects.order_by("pk")
    assert Tab(client, first, "axis-1").values("set") == [f"axes.0.centre_mm.1={mm}" for mm in (1.5, 1500)]
    tab = Tab(client, second, "cycle").press()
    assert ("No axis is called “W”" in tab.notes["steps.0.to3"], tab.data["steps"][0]["to_mm"]["W"]) == (True, 5)


def test_an_empty_machine_is_typed_in_and_gains_and_loses_a_third_axis(client):
    client.post("/new/machine/")
    tab = Tab(client, draft := Draft.objects.get(), "axis-1")
    for index, (travel, height) in enumerate([("+x", "0"), ("+y", "120")]):
        assert non_numbers(tab.live().content.decode()) == set()
        motion = {"motion.stroke_mm": "500", "motion.speed_m_s": "0.5", "motion.accel_time_s": "2 m/s²"}
        place = {"travel": travel, "table_side": "+z", "centre_mm.2": height, "layout.plate": "300 x 250"}
        texts = motion | place | {"masses.0.kg": "40", "masses.0.z_mm": "200"}
        tab.type({f"axes.{index}.{path}": text for path, text in texts.items()}).press()
        tab.press("drive", "screw").press().press()
    result = service.size_data(tab.data)
    assert (tab.step, result.passes, result.sheet.axes[1].centre_mm) == ("cycle", True, [0, 0, 120])
    assert all(axis.screw.selected.life_h > 20_000 for axis in result.axes)
    client.post(f"/sheet/{draft.key}/do/machine/add-axis/")
    assert "Still needed" in Tab(client, draft, "axis-3").type({"axes.2.name": "Z"}).live().content.decode()
    client.post(f"/sheet/{draft.key}/do/machine/remove-axis/")
    assert [len(each.data["axes"]) for each in Draft.objects.order_by("pk")] == [3, 2]


def test_another_block_for_one_axis_is_one_click(client):
    draft = drafts.create(GANTRY)
    tab = Tab(client, draft, "result")
    assert "axes.1.block=SNA 20" in tab.values("choose")
    client.post(f"/sheet/{draft.key}/choose/", {"choose": "axes.1.block=SNA 20"})
    assert [axis["block"] for axis in tab.data["axes"]] == ["SNA 20", "SNA 20", "SNA 15"]


@pytest.mark.parametrize(
    "typed",
    [
        [(0, "Y"), (1, "X")],
        [(1, "X"), (0, ""), (0, "Y")],
        [(0, "Y"), (1, "W")],
        [(0, ""), (1, ""), (1, "A"), (0, "A"), (0, "A."), (0, "B")],
    ],
)
def test_positions_stay_with_their_axis_while_names_are_swapped_or_missing(typed):
    draft = Draft(kind="machine", data=GANTRY)
    for index, name in typed:
        path = f"axes.{index}.name"
        tabs.save(draft, [draft.form.binding_at(path)], {path: name}, tabs.Tab.posted({}))
        texts = draft.form.binding_at("steps").texts(draft.data["steps"])
        assert [texts[f"steps.3.to{axis}"] for axis in range(3)] == ["1800", "700", ""]
    first, second, _third = (axis["name"] for axis in draft.data["axes"])
    assert service.size_data(draft.data).sheet.steps[3].to_mm == {first: 1800, second: 700}


def test_an_axis_called_v_gets_its_pasted_positions(client):
    plain = with_changes(GANTRY, {"steps": None, "axes.2.masses.1.during": None, "axes.1.name": "V"})
    tab = Tab(client, drafts.create(plain), "cycle")
    tab.type({"paste:steps": "Name\tX\tV\nout\t900\t100\nback\t0\t10"}).press("stay", "steps")
    assert tab.data["steps"][0] == {"name": "out", "to_mm": {"X": 900, "V": 100}}


def doubts(data):
    return {each.path: each.message for each in unusual_values(data)}


def starter(key):
    form = form_of("machine")
    return form.sheet(next(each.data for each in form.starters if each.key == key))


@pytest.mark.parametrize("key", ["cross-table", "gantry", "cantilever", "lift"])
def test_no_picture_of_a_machine_is_doubted(key):
    assert doubts(starter(key)) == {}


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        # From −400 to 1200, over rails at ±600.
        (
            {"axes.1.motion.stroke_mm": 1600},
            "axes.1.motion.stroke_mm",
            "400 mm off the middle of the axis below, and ends 600",
        ),
        ({"axes.2.masses.1": {"kg": 12}}, "axes.2.masses.1.x_mm", "origin, 770.1 mm from"),  # √(190² + 400² + 630²)
        ({"axes.0.masses.0.z_mm": None}, "axes.0.masses.0.z_mm", "level with the blocks"),
        ({"axes.1.masses.0.kg": 25_000}, "axes.1.masses.0.kg", "20 tonnes"),
        ({"forces": [{"axis": "x", "n": 300}]}, "forces.0.x_mm", "origin"),
        ({"forces": [{"axis": "z", "n": 200, "z_mm": 400}]}, "forces.0.n", "carries weight"),
        ({"moments": [{"axis": "z", "nm": 80_000}]}, "moments.0.nm", "N·mm"),
        ({"axes.2.centre_mm": [190, -0.4, 630]}, "axes.2.centre_mm.1", "metres"),
        ({"axes.0.requirements.life_h": 8}, "axes.0.requirements.life_h", "very short life"),
        ({"axes.2.drive.motor_peak_torque_nm": 2}, "axes.2.drive.motor_peak_torque_nm", "not checked"),
        ({"steps": [{"to_mm": {"X": 0.8}}, {"to_mm": {"X": 0}}]}, "steps.0.to_mm.X", "metres"),
    ],
)
def test_a_machine_that_is_legal_but_unlikely_gets_a_doubt(changes, path, words):
    found = doubts(with_changes(starter("gantry"), changes))
    assert (list(found), words in found[path]) == ([path], True)


def test_a_load_with_every_tick_is_doubted_where_that_is_not_all_of_the_cycle(client):
    ticked = with_changes(MILL, {"masses.0.during": ["rapid", "cut", "load"], "motion.cycles_per_min": None})
    assert doubts(ticked) == {}
    assert list(doubts(with_changes(ticked, {"motion.steps.3.pause_s": 500}))) == ["motion.steps.3.pause_s"]
    tab = Tab(client, drafts.create(with_changes(ticked, {"motion.cycles_per_min": 1})), "loads")
    assert "If it always acts, tick none." in tab.notes["masses.0.during"]


def test_a_one_stroke_mass_is_doubted_where_a_lift_has_pauses():
    level = with_changes(MILL, {"masses.0.stroke": "forward"})
    assert doubts(level) == {}
    assert "missing from the pauses" in doubts(with_changes(level, {"layout.beta_deg": -90}))["masses.0.stroke"]
