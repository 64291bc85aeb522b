import csv
import json

import pytest
from django.contrib.staticfiles import finders
from playwright.sync_api import expect

from calculator.sheets import drafts, files
from calculator.sheets.kinds import directions, form_of
from calculator.sizing.paths import value_at
from calculator.sizing.plausibility import unusual_values
from tests.helpers import assert_accessible
from tests.sheets.pages import Tab, full_draft

pytestmark = pytest.mark.django_db
BELT = {"kind": "belt", "belt_profile": "AT5", "teeth": 24, "belt_width_mm": 25, "gear_ratio": 5}
MOTOR = {"motor_peak_torque_nm": 4, "max_speed_rpm": 3000}


def drive_fields(tab):
    return {name.removeprefix("drive.") for name in tab.fields if name.startswith("drive.")}


def test_only_the_chosen_drives_fields_appear_and_none_is_filled_in(client):
    tab = Tab(client, full_draft(), "drive")
    assert tab.values("drive") == ["screw", "belt", "rack", "trapezoidal", "pushed", "none"]
    assert (drive_fields(tab), "motor" in tab.values("go")) == (set(), False)
    own = {"belt": "belt_profile", "rack": "module_mm", "trapezoidal": "lead_mm"}
    for kind, key in own.items():
        tab.press("drive", kind)
        assert (drive_fields(tab) & {*own.values()}, tab.data["drive"]) == ({key}, {"kind": kind})
    assert "motor" in tab.values("go")
    assert all(finders.find(tile.picture) for tile in tab.draft.form.pages["drive"].tiles(tab.data))


def test_switching_back_and_forth_loses_nothing_and_sizes_no_other_drives_key(client):
    tab = Tab(client, full_draft(drive=BELT | MOTOR, duty="handling"), "drive")
    before, address = tab.data, tab.path
    tab.press("drive", "rack").type({"drive.module_mm": "2", "drive.teeth": "twenty"}).press("drive", "screw")
    screw = {"drive": {"motor_peak_torque_nm": 4}, "requirements": {"max_speed_rpm": 3000}}
    assert (tab.path, tab.data["kind"], tab.data["screw"], tab.data["duty"]) == (address, "axis", screw, "handling")
    assert drafts.sized(tab.draft).kind == tab.draft.kind == "axis"
    Tab(client, tab.draft, "screw").type({"screw.screw.lead_mm": "20"}).save()
    assert (tab.press("drive", "pushed").data["duty"], "drive" in tab.data) == ("manual", False)
    assert tab.press("drive", "rack").data["drive"] == {"kind": "rack", "module_mm": 2, "teeth": "twenty", **MOTOR}
    assert tab.press("drive", "screw").data["screw"]["screw"] == {"lead_mm": 20}
    assert tab.press("drive", "none").press("drive", "belt").data == before


def test_a_handwheel_takes_the_motors_place_and_gives_it_back(client):
    screw = {"kind": "trapezoidal", "nominal_diameter_mm": 20, "lead_mm": 4}
    tab = Tab(client, full_draft(drive=screw | MOTOR), "drive").press("drive", "trapezoidal-handwheel")
    assert "needed" in tab.press().notes["drive.handwheel_diameter_mm"]
    tab.type({"drive.handwheel_diameter_mm": "160"}).press()
    assert tab.data["drive"] == screw | {"handwheel_diameter_mm": 160, "max_hand_force_n": 100}
    assert not drive_fields(tab) & MOTOR.keys()
    tab = Tab(client, tab.draft, "drive")
    assert tab.press("drive", "trapezoidal").data["drive"] == screw | MOTOR
    assert tab.press("drive", "trapezoidal-handwheel").fields["drive.handwheel_diameter_mm"] == "160"


def test_each_axis_of_a_machine_chooses_its_own(client):
    form = form_of("machine")
    tab = Tab(client, drafts.create(form.sheet(form.example)), "drive-3")
    before = tab.data
    axes = tab.press("drive", "trapezoidal").data["axes"]
    assert (axes[:2], axes[2]["driven_by"], "screw" in axes[2]) == (before["axes"][:2], "trapezoidal", False)
    assert tab.press("drive", "screw").data == before


def test_a_sheet_with_only_a_pulley_stays_as_it_is_until_a_drive_is_chosen(client):
    old = {"pulley_diameter_mm": 60, "gear_ratio": 5}
    tab = Tab(client, full_draft(drive=old), "drive")
    assert "not what runs on it" in tab.text
    assert (tab.press().press().step, tab.data["drive"]) == ("requirements", old)
    assert Tab(client, tab.draft, "drive").press("drive", "rack").data["drive"] == old | {"kind": "rack"}


def test_a_key_of_another_drive_appears_with_its_error(client):
    content = json.dumps(full_draft(drive=BELT | {"module_mm": 2}).data).encode()
    tab = Tab(client, drafts.create(files.opened(content)), "drive")
    assert "another drive" in tab.notes["drive.module_mm"]
    assert tab.type({"drive.module_mm": ""}).press().data["drive"] == BELT


def test_a_correction_keeps_its_kind(client):
    tab = Tab(client, drafts.create(full_draft().data, revises="R-1"), "drive").press("drive", "screw")
    assert (tab.data["kind"], "cannot gain or lose its ball screw" in tab.text) == ("rail", True)


@pytest.mark.parametrize(("teeth", "tooth_force"), [(None, None), (24, 29.95), (12, 26.49), (3, None)])
def test_a_published_belt_gives_the_tooth_force_of_the_next_higher_speed(client, teeth, tooth_force):
    """At 0.8 m/s, 24 teeth of 5 mm turn at 400 rpm, 12 at 800 rpm, and 3 beyond the maker's table."""
    tab = Tab(client, full_draft(drive={"kind": "belt", "teeth": teeth}), "drive")
    tab.press("set", next(settings for settings in tab.values("set") if "AT5" in settings))
    assert [value_at(tab.data, f"drive.{key}") for key in ("tooth_force_n_cm", "max_tension_n")] == [tooth_force, 1750]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"kind": "rail", "layout": {"alpha_deg": 90}}, "straight up"),
        ({"travel": "+x", "table_side": "+z"}, "it is −y."),  # x × z
        ({"travel": "+y", "table_side": "+x"}, "it is −z."),
    ],
)
def test_a_racks_push_is_put_into_words(data, words):
    assert words in directions.rack_words(data | {"drive": {"separating_towards": "+z"}})


def test_the_specification_is_listed_without_an_order_code(client):
    tab = Tab(client, full_draft(drive=BELT), "drive")
    [belt] = [part.description for part in drafts.sized(tab.draft).parts if not part.order_code]
    assert "AT5" in belt
    assert belt in tab.text
    assert f"not sold by us {belt}" in Tab(client, tab.draft, "result").text
    rows = csv.reader(client.get(f"/sheet/{tab.draft.key}/parts.csv").content.decode().splitlines())
    assert ["", "1", belt, "not sold by us"] in [row[:4] for row in rows]


def test_a_machines_counterweight_is_typed_as_a_mass(client):
    form = form_of("machine")
    lift = next(starter for starter in form.starters if starter.key == "lift")
    tab = Tab(client, drafts.create(form.sheet(lift.data)), "axis-2").press("add", "axes.1.masses")
    before_n = drafts.sized(tab.draft).axes[1].rail.shown.drive.peak_force_n
    tab.type({"axes.1.masses.2.kg": "100", "axes.1.masses.2.counterweight": "True"}).live()
    assert "up with 981 N" in tab.notes["axes.1.masses.2"]
    assert tab.data["axes"][1]["masses"][2] == {"kg": 100, "counterweight": True}
    assert drafts.sized(tab.draft).axes[1].rail.shown.drive.peak_force_n < before_n - 800


def test_a_published_tooth_force_is_doubted_once_the_speed_is_raised(client):
    tab = Tab(client, full_draft(drive=BELT | {"tooth_force_n_cm": 29.95}), "motion")
    assert not unusual_values(tab.data)
    [doubt] = unusual_values(tab.type({"motion.speed_m_s": "3"}).save().data)  # 1500 rpm
    assert (doubt.path, doubt.remedy[1]) == ("drive.tooth_force_n_cm", "22.42")


@pytest.mark.parametrize(("text", "teeth"), [("20T", 20), ("AT5 z=20", 20), ("GT2 20T", "GT2 20T")])
def test_teeth_are_read_as_they_are_sold_unless_the_profile_differs(client, text, teeth):
    assert (
        Tab(client, full_draft(drive=BELT), "drive").type({"drive.teeth": text}).save().data["drive"]["teeth"] == teeth
    )


@pytest.mark.browser
@pytest.mark.slow
def test_a_usual_size_fills_its_fields_and_reaches_the_panel(page):
    page.goto(f"/sheet/{full_draft().key}/drive/")
    page.get_by_role("button", name="Trapezoidal screw").click()
    page.get_by_role("button", name="Tr 20 × 4").click()
    expect(page.locator('[name="drive.nominal_diameter_mm"]')).to_have_value("20")
    expect(page.locator("#live .answer")).to_be_visible()
    expect(page.locator("#live svg").first).to_contain_text("trapezoidal screw")
    assert_accessible(page)
