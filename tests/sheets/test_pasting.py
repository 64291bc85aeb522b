import pytest

from calculator import kinds
from calculator.sheets import drafts
from calculator.sheets.bindings import RowsBinding
from calculator.sizing.paths import value_at
from tests.sheets.pages import Tab, blank_draft, full_draft

pytestmark = pytest.mark.django_db


def pasted(client, rows, text, draft=None, at=""):
    tab = Tab(client, draft or blank_draft(), "loads")
    return tab.type({f"paste:{rows}": text, "paste_at": at}).press("stay", rows)


@pytest.mark.parametrize(
    ("text", "masses"),
    [
        ("Table\t120,5\t40\t\t-8\r\n\r\n\t3\r\n", [{"name": "Table", "kg": 120.5, "x_mm": 40, "z_mm": -8}, {"kg": 3}]),
        ("120 kg\t40 mm\t90", [{"kg": 120, "x_mm": 40, "y_mm": 90}]),
        ("7\t120\t40\t90\t5", [{"name": "7", "kg": 120, "x_mm": 40, "y_mm": 90, "z_mm": 5}]),
        ("120\t40\t90\t5\tforward", [{"kg": 120, "x_mm": 40, "y_mm": 90, "z_mm": 5, "stroke": "forward"}]),
        ("\ufeffName;m;;;;;;;\r\nTotal mass;120;;;;;;;\r\n", [{"name": "Total mass", "kg": 120}]),
        (
            "A\t10\nB\t20\nSumitomo gear\t30",
            [{"name": "A", "kg": 10}, {"name": "B", "kg": 20}, {"name": "Sumitomo gear", "kg": 30}],
        ),
        (
            '"Arm; left";4;0;0;0;Forward stroke',
            [{"name": "Arm; left", "kg": 4, "x_mm": 0, "y_mm": 0, "z_mm": 0, "stroke": "forward"}],
        ),
        ("Masses of axis 2\n\nx\tm\n40\t120", [{"kg": 120, "x_mm": 40}]),
        ("Name\tm\ty\n\t[lb]\tm\nArm\t40\t0,25", [{"name": "Arm", "kg": 18.1436948, "y_mm": 250}]),
        ("m\ty\n500\t100\n2\t3", [{"kg": 500, "y_mm": 100}, {"kg": 2, "y_mm": 3}]),
        ("Ym [m]\tMass (lb)\n0,25\t40", [{"kg": 18.1436948, "y_mm": 250}]),
    ],
)
def test_pasted_rows_fill_the_list(client, text, masses):
    assert pasted(client, "masses", text).data["masses"] == masses


def test_pasted_rows_follow_those_that_are_there_and_the_page_says_how_they_were_read(client):
    tab = pasted(client, "forces", "Fy\t-2 kN\t10", full_draft())
    assert tab.data["forces"][1:] == [{"axis": "y", "n": -2000, "x_mm": 10}]
    assert "1 row was pasted, read as: Axis, F, x." in tab.text


def test_cells_pasted_into_a_field_fill_the_list_from_there(client):
    tab = pasted(client, "masses", "11\t12\n21\t22", full_draft(), at="masses.0.y_mm")
    assert tab.data["masses"] == [{"kg": 120, "x_mm": 40, "y_mm": 11, "z_mm": 12}, {"y_mm": 21, "z_mm": 22}]


def test_a_pasted_cell_that_is_unclear_is_an_error_at_its_field(client):
    tab = pasted(client, "forces", "Cut\tdown\t1.500")
    assert (tab.fields["forces.0.axis"], tab.fields["forces.0.n"]) == ("down", "1.500")
    assert ("x, y, z" in tab.notes["forces.0.axis"], "two ways" in tab.notes["forces.0.n"]) == (True, True)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("1\t" * 30, "have 30 columns"),
        ("5\t0\n" * 52, "at most 50 rows"),
        ("Weight [lb]\tx\n5\t1", "“Weight [lb]” is unknown"),
        ('"open\t5', "not a table"),
    ],
)
def test_rows_that_do_not_fit_are_refused_whole_and_their_text_is_kept(client, text, reason):
    tab = pasted(client, "masses", text)
    assert reason in tab.text
    assert (tab.fields["paste:masses"], "masses" in tab.data) == (text, False)


NUMBERED = "1\t420,5\t40\t90\r\n2\t80\t-150\t60\r\n"
THREE = [{"kg": 5, "x_mm": 1}, {"kg": 6, "x_mm": 2}, {"kg": 7, "x_mm": 3}]


def column(tab, rows, key):
    return [row.get(key) for row in tab.data.get(rows, [])]


def test_row_numbers_pasted_into_the_name_are_names(client):
    assert column(pasted(client, "masses", NUMBERED, at="masses.0.name"), "masses", "kg") == [420.5, 80]


@pytest.mark.parametrize(
    ("text", "at", "named", "nameless"),
    [
        (NUMBERED, "", [420.5, 80], [1, 2]),
        ("10\t420,5\n20\t80", "masses.0.name", [420.5, 80], [10, 20]),
        ("120\t40\t90", "masses.0.name", [40], [120]),
        ("12o\t40\n80\t50", "", [40, 50], ["12o", 80]),
    ],
)
def test_two_readings_are_shown_and_nothing_is_pasted_until_one_is_picked(client, text, at, named, nameless):
    for answer, masses in (("name", named), ("kg", nameless)):
        tab = pasted(client, "masses", text, at=at).press("go", "next")
        assert (tab.step, tab.values("read:masses"), "masses" in tab.data) == (
            "loads",
            ["name", "kg", "nothing"],
            False,
        )
        assert column(tab.press("read:masses", answer), "masses", "kg") == masses
        assert tab.fields["paste:masses"] == ""


def test_a_question_can_be_dropped(client):
    tab = pasted(client, "masses", NUMBERED).press("read:masses", "nothing")
    assert (tab.fields["paste:masses"], "masses" in tab.data) == ("", False)


@pytest.mark.parametrize(
    ("text", "xs"),
    [
        ("100\r\n\r\n300\r\n", [100, None, 300]),
        ("\n200\n", [None, 200, 3]),
        ("100\n\n", [100, None, 3]),
        ("\n" * 90, [None, None, None]),
        ("x [m]\n\n0,2", [None, 200, 3]),
    ],
)
def test_an_empty_row_keeps_its_place_and_clears(client, text, xs):
    tab = pasted(client, "masses", text, full_draft(masses=THREE), at="masses.0.x_mm")
    assert (column(tab, "masses", "x_mm"), column(tab, "masses", "kg")) == (xs, [5, 6, 7])


def test_columns_pasted_one_after_the_other_meet_in_the_same_rows(client):
    tab = pasted(client, "masses", "100\n\n300", at="masses.0.x_mm")
    tab.type({"paste:masses": "5\n6\n7", "paste_at": "masses.0.kg"}).press("stay", "masses")
    assert tab.data["masses"] == [{"kg": 5, "x_mm": 100}, {"kg": 6}, {"kg": 7, "x_mm": 300}]


@pytest.mark.parametrize(
    "text", ["Press\tz\t2000\t0\t0\t0\t\r\n", "Axis\tF\tq\nz\t2000\n", "z\t2000\t\t\t\t" + "\t" * 9]
)
def test_an_empty_last_cell_clears(client, text):
    (force,) = pasted(client, "forces", text, full_draft(), at="forces.0.name").data["forces"]
    assert (force["n"], "q_percent" in force) == (2000, False)


@pytest.mark.parametrize(
    "last", ["Totale\t500", "\nTOTAL:\t500", "Peso total\t500", "Tot.\t500", "Σ\t500", "\t500", "Whole\t500\t"]
)
def test_a_sum_becomes_a_load_only_if_the_customer_says_so(client, last):
    for answer, masses in (("name without sums", [420, 80]), ("name", [420, 80, 500])):
        tab = pasted(client, "masses", f"Table\t420\t1\nArm\t80\t2\n{last}")
        assert ("Left out as a sum" in tab.text, "masses" in tab.data) == (True, False)
        assert column(tab.press("read:masses", answer), "masses", "kg") == masses


def test_rows_that_wait_remember_the_field_that_they_were_pasted_into(client):
    tab = Tab(client, full_draft(masses=THREE), "loads")
    tab.type({"masses.0.kg": "", "masses.0.x_mm": "", "paste:masses": "40\n50\n90", "paste_at": "masses.1.kg"})
    tab.press("stay", "masses").press("read:masses", "kg without sums")
    assert tab.data["masses"] == [{"kg": 40, "x_mm": 2}, {"kg": 50, "x_mm": 3}]


def every_list():
    return [
        (name, step.slug, binding)
        for name in kinds.NAMES
        for step in kinds.get(name).form.steps
        for binding in kinds.get(name).form.bindings(step)
        if isinstance(binding, RowsBinding)
    ]


def test_every_list_of_every_sheet_takes_numbered_rows_and_asks_about_their_total(client):
    assert {"cycle", "screw.cycle", "rail.moments"} <= {binding.path for _kind, _step, binding in every_list()}
    for kind, step, binding in every_list():
        keys, tab = list(binding.columns), Tab(client, drafts.create(kinds.get(kind).form.sheet({})), step)
        axis = "\ty" if "axis" in keys else ""
        text = f"1{axis}\t420\n2{axis}\t80\nTotal{axis}\t500\n"
        tab.type({f"paste:{binding.path}": text, "paste_at": f"{binding.path}.0.name"}).press("stay", binding.path)
        rows = value_at(tab.press(f"read:{binding.path}", "name without sums").data, binding.path)
        amounts = [row["to_mm"]["X"] if keys[1] == "to0" else row[keys[2 if axis else 1]] for row in rows]
        assert amounts == [420, 80], binding.path
