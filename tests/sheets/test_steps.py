import pytest
from django.test import Client
from django.utils import timezone

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from tests.helpers import rail_sheet, repeated
from tests.sheets.pages import Tab, blank_draft, full_draft, text_of

pytestmark = pytest.mark.django_db
ODD_TEXTS = ["a\x00<script>alert(1)</script>", "1e308", "1e-320", "9" * 5000, "0"]


def test_a_sheet_typed_step_by_step_is_the_sheet_that_the_api_takes(client):
    tab = Tab(client, blank_draft(), "company").press()
    tab.type({"layout.l1_mm": "0,3 m", "layout.l2_mm": "250", "layout.h1_mm": "−20"}).press()
    assert "Understood as: 0,3 m = 300 mm" in tab.text
    tab.type({"masses.0.kg": "120", "masses.0.x_mm": "40", "masses.0.y_mm": "90"})
    tab.type({"forces.0.axis": "z", "forces.0.n": "0.9 kN", "forces.0.x_mm": "100", "forces.0.y_mm": "150"})
    tab.type({"forces.0.q_percent": "30", "moments.0.axis": "x", "moments.0.nm": "-40", "moments.0.q_percent": "30"})
    tab.press().type({"motion.speed_m_s": "48 m/min", "motion.accel_time_s": "200 ms", "motion.decel_time_s": "0,2"})
    tab.type({"motion.stroke_mm": "700"}).press().press()
    tab.type({"requirements.life_km": "20 000", "requirements.load_factor": "1,5", "requirements.preload": "P1"})
    tab.type({"requirements.block_kind": "flanged"}).press()
    assert tab.data == rail_sheet()
    assert service.size_data(rail_sheet()).selected.order_code in tab.text


def test_going_on_stops_at_the_first_error_with_the_message_that_sizing_gives(client):
    with pytest.raises(SheetError) as refused:
        service.size_data(rail_sheet(layout={"l1_mm": 300}))
    tab = Tab(client, blank_draft(), "layout")
    assert "layout.l2_mm" not in tab.notes
    tab.type({"layout.l1_mm": "300"}).press()
    assert (tab.step, tab.focus) == ("layout", "layout.l2_mm")
    assert refused.value.errors[0].message in tab.notes["layout.l2_mm"]


@pytest.mark.parametrize(
    "button", [("go", "next"), ("go", "company"), ("go", "result"), ("stay", "1"), ("language", "it")]
)
def test_no_button_loses_what_was_typed_even_if_it_is_wrong(client, button):
    typed = {"layout.l1_mm": "about 3", "layout.l2_mm": "-250", "layout.h1_mm": "1.500", "layout.h2_mm": "12"}
    draft = blank_draft()
    Tab(client, draft, "layout").type(typed).press(*button)
    assert Tab(Client(), draft, "layout").fields.items() >= typed.items()


def test_the_language_switch_stays_on_the_step_and_changes_the_decimal_mark(client):
    tab = Tab(client, blank_draft(), "layout").type({"layout.l1_mm": "300.5"}).press("language", "it")
    assert (tab.step, tab.fields["layout.l1_mm"]) == ("layout", "300,5")


def test_text_that_was_not_understood_never_leaves_an_old_result_standing(client):
    draft = full_draft()
    tab = Tab(client, draft, "layout").type({"layout.h1_mm": "low"}).press("go", "loads").press("go", "result")
    assert tab.step == "review"
    assert "h1: Type one number" in tab.text
    draft.refresh_from_db()
    with pytest.raises(SheetError):
        drafts.sized(draft)


def test_a_number_with_two_readings_is_settled_with_one_click(client):
    tab = Tab(client, full_draft(), "layout").type({"layout.l1_mm": "1,500"}).press()
    assert "two ways" in tab.notes["layout.l1_mm"]
    assert tab.press("set", "layout.l1_mm=1500").data["layout"]["l1_mm"] == 1500


def test_a_picture_sets_both_angles(client):
    tab = Tab(client, full_draft(layout={"l1_mm": 300, "l2_mm": 250, "alpha_deg": 20}), "layout")
    tab.press("set", "layout.alpha_deg=0&layout.beta_deg=-90")
    assert tab.data["layout"] == {"l1_mm": 300, "l2_mm": 250, "alpha_deg": 0, "beta_deg": -90}
    assert "forward stroke (+x) goes up" in tab.text


def test_rows_are_added_and_removed_and_blank_ones_are_ignored(client):
    tab = Tab(client, full_draft(), "loads").press("add", "masses").press("add", "masses").press("add", "forces")
    assert tab.focus == "forces.1.name"
    tab.type({"masses.2.kg": "7"}).press("remove", "masses.0")
    assert (tab.data["masses"], len(tab.data["forces"])) == ([{"kg": 7}], 1)
    assert "moments" not in tab.press("remove", "moments.0").data
    assert tab.press().step == "motion"


@pytest.mark.parametrize(
    ("typed", "wrong"),
    [
        ({"masses.0.y_mm": "90"}, "masses.0.kg"),
        ({"forces.0.n": "5"}, "forces.0.axis"),
        ({"moments.0.axis": "x"}, "moments.0.nm"),
    ],
)
def test_a_half_filled_row_is_an_error_and_is_kept(client, typed, wrong):
    tab = Tab(client, blank_draft(), "loads").type(typed).press()
    assert (tab.step, tab.focus) == ("loads", wrong)
    assert tab.fields.items() >= typed.items()


def test_a_live_error_stands_at_its_own_row_below_a_blank_one(client):
    tab = Tab(client, blank_draft(), "loads").press("add", "masses")
    tab.type({"masses.1.kg": "-3", "masses.1.x_mm": "2 in"}).live()
    assert "above 0" in tab.notes["masses.1.kg"]
    assert tab.notes["masses.1.x_mm"] == "x = 50.8 mm"
    assert not any(name.startswith("masses.0") for name in tab.notes)


def test_the_panel_says_what_is_missing_and_then_gives_the_result(client):
    tab = Tab(client, full_draft(motion={"speed_m_s": 0.8, "accel_time_s": 0.2, "decel_time_s": 0.2}), "motion")
    assert "Still needed for a result Stroke (longest travel), L max" in text_of(tab.live())
    answer = text_of(tab.type({"motion.stroke_mm": "700"}).live())
    assert service.size_data(rail_sheet()).selected.order_code in answer
    assert tab.reload().fields["motion.stroke_mm"] == "700"


def test_a_doubt_does_not_block_and_follows_the_sheet_to_its_result(client):
    tab = Tab(client, full_draft(), "motion").type({"motion.speed_m_s": "60"})
    tab.live()
    assert "“60 m/min”" in tab.notes["motion.speed_m_s"]
    assert ("“60 m/min”" in tab.press().press().press().text, tab.step) == (True, "result")


def test_a_block_is_named_or_given_by_its_ratings_but_not_both(client):
    tab = Tab(client, full_draft(), "requirements").type({"block": "SNA 26"}).press()
    assert "SNA 25" in tab.notes["block"]
    ratings = {"block.dynamic_rating_n": "21.4 kN", "block.static_rating_n": "40000"}
    tab.type(ratings).press()
    assert ("not both" in tab.notes["block"], tab.fields["block"]) == (True, "SNA 26")
    assert tab.type({"block": ""}).save().data["block"] == {"dynamic_rating_n": 21400, "static_rating_n": 40000}


@pytest.mark.parametrize(
    "text",
    repeated(ODD_TEXTS, quick=ODD_TEXTS[:2]),
    ids=lambda text: repr(text[:8]),
)
def test_nothing_typed_into_every_field_breaks_a_page(client, text):
    draft = full_draft()
    for step in ("company", "layout", "loads", "motion", "requirements"):
        tab = Tab(client, draft, step)
        tab.type({name: text for name in tab.fields if "." in name or name == "block"})
        answer = tab.live()
        assert (answer.status_code, b"<script>alert" in answer.content) == (200, False)
    assert tab.open(f"/sheet/{tab.draft.key}/result/").step == "review"


@pytest.mark.parametrize("query", ["masses=999999&forces=-1&moments=x", "masses=²", "focus=%00&check="])
def test_an_odd_address_still_shows_the_step(client, query):
    tab = Tab(client, full_draft(), "loads")
    assert tab.open(f"{tab.path}?{query}").fields["masses.0.kg"] == "120"
    assert "masses.50.kg" not in tab.fields


def test_a_sent_draft_takes_no_more_changes_and_says_so(client):
    draft = full_draft()
    tab = Tab(client, draft, "layout").type({"layout.l1_mm": "999"})
    Draft.objects.update(sent_at=timezone.now())
    assert "already sent" in text_of(tab.live())
    for response in (client.post(tab.path, tab.fields), client.get(f"/sheet/{draft.key}/result/")):
        assert response.url == f"/sheet/{draft.key}/send/"
    assert tab.data == rail_sheet()


@pytest.mark.parametrize("page", ["layout/", "result/", "sheet.json"])
def test_draft_pages_are_private_and_an_engineers_draft_is_theirs_alone(client, engineer, page):
    draft = drafts.create(rail_sheet(), editor=engineer)
    assert client.get(f"/sheet/{draft.key}/{page}").status_code == 404
    client.force_login(engineer)
    response = client.get(f"/sheet/{draft.key}/{page}")
    assert response.status_code == 200
    assert ("no-store" in response["Cache-Control"], "noindex" in response["X-Robots-Tag"]) == (True, True)


def test_a_draft_says_how_long_it_is_kept(client, settings):
    settings.DRAFT_DAYS = 17
    assert "kept for 17 days" in Tab(client, blank_draft(), "company").text


def test_a_counterweight_is_a_choice_that_needs_a_slope(client):
    tab = Tab(client, full_draft(masses=[{"kg": 120, "y_mm": 90}, {"kg": 100}]), "loads")
    tab.type({"masses.1.counterweight": "True"}).press()
    assert (tab.step, "this axis is level" in tab.notes["masses.1.counterweight"]) == ("loads", True)
    layout = Tab(client, tab.draft, "layout")
    layout.type({"layout.beta_deg": "-90", "layout.drive_spacing_mm": "0,6 m"}).press()
    assert "pulls the table uphill with 981 N" in layout.text
    assert layout.data["masses"] == [{"kg": 120, "y_mm": 90}, {"kg": 100, "counterweight": True}]
    assert service.size_data(layout.data).selected.drive.count == 2
