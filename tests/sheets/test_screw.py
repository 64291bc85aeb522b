"""The forms of a screw and of a whole axis, as a customer without JavaScript uses them."""

import csv
import io

import pytest
from django.urls import reverse

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sizing.paths import with_changes
from calculator.sizing.plausibility import unusual_values
from tests.sheets.pages import Tab, blank_draft
from tests.sheets.test_kinds import leaves
from tests.sizing.screw_sheets import LIFT, axis_sheet, screw_sheet

pytestmark = pytest.mark.django_db


def act(client, draft, name, **fields):
    response = client.post(reverse("sheets:action", args=[draft.key, "axis", name]), fields)
    draft.refresh_from_db()
    return response


def linked(client):
    draft = drafts.create(LIFT | {"company": {"name": "Acme"}})
    act(client, draft, "add-screw")
    act(client, draft, "follow", take="all")
    return draft


def test_the_screw_form_asks_for_every_field_and_the_axis_form_for_one_header():
    screw, axis = form_of("screw"), form_of("axis")
    assert [path for path in leaves(screw.kind.sheet) if not screw.binding_at(path)] == []
    assert {path.split(".")[1] for path in leaves(axis.kind.sheet) if not axis.binding_at(path)} == {
        "drive",  # the rails' belt
        "company",
        "project",
        "duty",  # asked once, for the whole
        "environment",
    }


def test_a_paper_sheet_is_copied_across_with_a_fourth_row(client):
    tab = Tab(client, blank_draft("screw"), "screw").type({"screw.lead_mm": "10", "screw.total_length_mm": "1.2 m"})
    tab.fields["mounting.ends"] = "fixed-supported"
    tab.press().press("add", "cycle")
    for row, texts in enumerate([("3 kN", "200", "20"), ("600", "1500", "50"), ("0", "0", "20"), ("900", "50", "10")]):
        tab.type(
            {f"cycle.{row}.{key}": text for key, text in zip(("load_n", "speed_rpm", "q_percent"), texts, strict=True)}
        )
    tab.live()
    assert "The shares add up to 100 %" in tab.notes["cycle.3"]
    tab.press().type({"requirements.life_h": "20000"}).press("go", "result")
    assert "VFU R 25 10 D F C7 1200 P0" in tab.text


@pytest.mark.parametrize(
    ("step", "texts", "name", "words"),
    [
        ("cycle", {"cycle.0.q_percent": "50"}, "cycle", "add up to 120 %"),
        ("cycle", {"cycle.0.speed_rpm": "0", "cycle.1.speed_rpm": "0"}, "cycle", "never moves"),
        ("cycle", {"cycle.1.speed_m_min": "15"}, "cycle.1.speed_rpm", "not both"),
        ("screw", {"mounting.free_length_mm": "1300"}, "mounting.free_length_mm", "above the total length"),
        ("screw", {"screw.max_deviation_um": "2"}, "screw.max_deviation_um", "finest class"),
    ],
)
def test_bad_input_is_explained_at_its_field_and_kept(client, step, texts, name, words):
    tab = Tab(client, drafts.create(screw_sheet()), step).type(texts).press()
    assert (tab.step, {key: tab.fields[key] for key in texts}) == (step, texts)
    assert words in tab.notes[name]


@pytest.mark.parametrize(
    ("changes", "doubted"),
    [
        ({"screw.total_length_mm": 1.2}, "screw.total_length_mm"),
        ({"cycle.0.q_percent": 0.3, "cycle.1.q_percent": 0.7}, "cycle"),
        ({"cycle.0.speed_m_min": 6000}, "cycle.0.speed_m_min"),
        ({"requirements.life_mrev": 5e8}, "requirements.life_mrev"),
    ],
)
def test_a_likely_slip_of_the_unit_is_doubted(changes, doubted):
    assert [doubt.path for doubt in unusual_values(screw_sheet(changes))] == [doubted]


def test_an_added_screw_shows_what_it_takes_from_the_rails_and_keeps_up_with_them(client):
    draft = drafts.create(LIFT)
    assert act(client, draft, "add-screw").url.endswith("/result/")
    Tab(client, draft, "loads").type({"rail.masses.0.kg": "100"}).save()
    tab = Tab(client, draft, "screw")
    assert (tab.fields["screw.mounting.position"], tab.notes["screw.mounting.position"]) == ("", "= vertical")
    assert "Pause F\xa0=\xa0981\xa0N" in tab.press().notes["screw.cycle"]  # the pause holds the 100 kg
    assert tab.press().notes["screw.requirements.life_km"] == "= 10,000 km"
    assert (tab.press().step, "screw" in tab.data) == ("result", False)


def test_the_values_are_written_in_once_when_they_are_to_be_changed(client):
    draft = linked(client)
    assert (draft.kind, draft.data["company"], draft.data["rail"]["masses"]) == (
        "axis",
        {"name": "Acme"},
        LIFT["masses"],
    )
    tab = Tab(client, draft, "screw")
    assert (tab.fields["screw.screw.total_length_mm"], tab.fields["screw.mounting.position"]) == ("", "vertical")
    before = tab.data
    assert tab.press().fields["screw.cycle.6.load_n"] == "784.54"
    assert act(client, draft, "add-screw").url.endswith("/result/")
    assert (tab.press().press().step, tab.data) == ("result", before)
    assert tab.values("take") == []


def test_the_screw_says_when_the_rails_change_and_follows_with_one_click(client):
    draft = linked(client)
    Tab(client, draft, "screw").type({"screw.screw.total_length_mm": "900"}).save()
    tab = Tab(client, draft, "loads").type({"rail.masses.0.kg": "160"}).press("go", "cycle")
    assert "has changed since the screw took over its working cycle." in tab.text
    tab.open(act(client, draft, "follow", take="changed", page="cycle").url)
    assert (tab.step, tab.fields["screw.cycle.6.load_n"]) == ("cycle", "1569.07")
    assert "The screw has its own values for: lengths." in tab.text
    act(client, draft, "follow", take="all")
    assert "total_length_mm" not in draft.data["screw"]["screw"]


@pytest.mark.parametrize("posted", [{}, {"take": ""}, {"take": "al"}])
def test_a_form_that_names_no_button_leaves_the_screw_as_it_is(client, posted):
    draft = linked(client)
    before = Tab(client, draft, "loads").type({"rail.masses.0.kg": "160"}).save().data
    assert act(client, draft, "follow", **posted).status_code == 400
    draft.refresh_from_db()
    assert draft.data == before


def test_keeping_the_screws_own_values_still_warns_that_they_are_too_light(client):
    draft = linked(client)
    Tab(client, draft, "loads").type({"rail.masses.0.kg": "160"}).save()
    act(client, draft, "follow", take="none")
    assert [notice.code for notice in drafts.sized(draft).screw.warnings][:2] == ["cycle_lighter", "brake"]


def test_a_tab_that_still_shows_the_rail_sheet_is_told_that_it_is_out_of_date(client):
    draft = drafts.create(LIFT)
    tab = Tab(client, draft, "layout")
    act(client, draft, "add-screw")
    assert "Another tab" in tab.type({"layout.l1_mm": "350"}).live().text


def test_an_unfinished_rail_sheet_or_a_correction_gets_no_screw(client):
    for draft in (blank_draft(), drafts.create(LIFT, revises="NBS-1"), drafts.create(screw_sheet())):
        act(client, draft, "add-screw")
        assert act(client, draft, "follow").status_code == 404
    draft = drafts.create(with_changes(axis_sheet(), {"rail.layout.l1_mm": "x"}))
    act(client, draft, "follow", take="all", page="\0")
    assert "screw" not in draft.data


def test_the_rails_alone_are_a_copy_and_the_axis_stays(client):
    draft = linked(client)
    act(client, draft, "rails-alone")
    assert (Draft.objects.get(kind="rail").data, draft.kind) == (LIFT | {"company": {"name": "Acme"}}, "axis")


def test_the_parts_list_downloads_as_csv(client):
    draft = drafts.create(axis_sheet({"rail.block": "SNA 25", "screw.nut": "VFE 2020-3"}))
    response = client.get(reverse("sheets:action", args=[draft.key, "axis", "parts"]))
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert [(row["Order code"], row["Quantity"]) for row in rows] == [
        ("SNA 25 2 P0 N L1000", "2"),
        ("VFE R 20 20 3 D F C7 843 P0", "1"),
        ("BK 17", "1"),
        ("BF 17", "1"),
    ]
