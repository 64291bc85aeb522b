"""The two questions that come first, the fields that they fill, and what the result shows of the choice."""

import pytest
from django.urls import reverse

from calculator.sheets import drafts, files
from calculator.sheets.kinds import form_of
from calculator.sheets.views.axis import link_state
from tests.sheets.pages import Tab, blank_draft, full_draft

pytestmark = pytest.mark.django_db
KINDS = ("rail", "bushing", "screw", "axis", "machine")


def mill(**more):
    return full_draft(duty="machining", environment="chips", requirements={"life_h": 2000}, **more)


@pytest.mark.parametrize("kind", KINDS)
def test_the_first_step_asks_both_questions_and_every_starter_answers_them(client, kind):
    form = form_of(kind)
    tab = Tab(client, blank_draft(kind), form.start.slug)
    tab.fields |= {"duty": "pressing", "environment": "wet"}
    tab.live()
    assert (tab.data["duty"], tab.data["environment"]) == ("pressing", "wet")
    tab.type({"duty": ""}).live()
    assert "duty" not in tab.data
    for data in (form.example, *(starter.data for starter in form.starters)):
        assert {"duty", "environment"} <= set(data)


def test_a_filled_field_stays_blank_and_says_its_value_and_origin(client):
    tab = Tab(client, mill(), "requirements")
    assert tab.fields["requirements.preload"] == tab.fields["order.scrapers"] == ""
    assert tab.notes["requirements.preload"] == "= P2 (from the sort of machine: machining)"
    assert tab.notes["order.scrapers"] == "= yes (from the environment: chips)"
    assert tab.save().data["requirements"] == {"life_h": 2000}


def test_a_choice_equal_to_the_old_default_wins_and_survives_a_file(client):
    chosen = {"requirements.preload": "P0", "requirements.static_safety": "3", "order.scrapers": "False"}
    tab = Tab(client, mill(), "requirements").type(chosen).save()
    again = Tab(client, drafts.create(files.opened(files.written(tab.data).encode())), "requirements")
    assert again.fields.items() >= chosen.items()
    used = drafts.sized(again.save().draft).understood
    assert (used.requirements.preload, used.requirements.static_safety, used.order.scrapers) == ("P0", 3, False)


def test_a_sheet_without_a_duty_shows_the_defaults(client):
    tab = Tab(client, full_draft(requirements={"life_km": 100}), "requirements")
    assert tab.notes["requirements.preload"] == "= P0 (default)"


def test_an_unfinished_sheet_shows_the_dutys_value_too(client):
    tab = Tab(client, drafts.create({"format": 1, "kind": "screw", "duty": "machining"}), "screw")
    assert tab.notes["screw.max_deviation_um"] == "= 18 µm (from the sort of machine: machining)"


def test_an_axis_moved_by_hand_needs_only_its_stroke(client):
    tab = Tab(client, full_draft(duty="manual", motion={}), "motion")
    assert "Not needed here: Maximum speed" in tab.text
    assert tab.type({"motion.stroke_mm": "800"}).press().data["motion"] == {"stroke_mm": 800}
    assert drafts.sized(tab.draft).top_speed_m_s == 0.5


def test_the_answers_move_to_the_top_with_a_screw_and_back(client):
    draft = mill()
    client.post(reverse("sheets:action", args=[draft.key, "axis", "add-screw"]))
    draft.refresh_from_db()
    assert (draft.data["duty"], "duty" in draft.data["rail"]) == ("machining", False)
    client.post(reverse("sheets:action", args=[draft.key, "axis", "follow"]), {"take": "all"})
    draft.refresh_from_db()
    assert link_state(draft, drafts.sized(draft))["outdated"] == ""
    copy = client.post(reverse("sheets:action", args=[draft.key, "axis", "rails-alone"]), follow=True)
    assert copy.context["draft"].data["environment"] == "chips"


def test_the_result_gives_the_reason_the_origins_and_the_smallest_with_one_click(client):
    form = form_of("axis")
    tab = Tab(client, drafts.create(form.sheet(form.example | {"duty": "machining"})), "result")
    screw = drafts.sized(tab.draft).screw
    assert screw.smallest != screw.recommended
    assert f"Smallest that passes: {screw.smallest} (" in tab.text
    assert screw.reason in tab.text
    assert "Load factor fw = " in tab.text
    assert "from the sort of machine: machining" in tab.text
    assert "[km]" not in tab.text
    assert f"Choose {screw.smallest}" in tab.text
    client.post(reverse("sheets:choose", args=[tab.draft.key]), {"choose": f"screw.nut={screw.smallest}"})
    assert f"{screw.smallest} · Missed preferences" in tab.reload().text


def test_the_live_panel_says_what_its_pass_leaves_out(client):
    tab = Tab(client, full_draft(environment="wet", notes={"requirements": "Stainless needed"}), "layout")
    assert "Not checked: the notes; corrosion." in tab.text
