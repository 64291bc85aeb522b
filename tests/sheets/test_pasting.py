import pytest

from tests.sheets.pages import Tab, blank_draft, full_draft

pytestmark = pytest.mark.django_db


def pasted(client, rows, text, draft=None, at=""):
    tab = Tab(client, draft or blank_draft(), "loads")
    return tab.type({f"paste:{rows}": text, "paste_at": at}).press("stay", rows)


@pytest.mark.parametrize(
    ("text", "masses"),
    [
        ("Table\t120,5\t40\t\t-8\r\n\r\n\t3\r\n", [{"name": "Table", "kg": 120.5, "x_mm": 40, "z_mm": -8}, {"kg": 3}]),
        ("120\t40\t90", [{"kg": 120, "x_mm": 40, "y_mm": 90}]),
        (
            '"Arm; left";4;0;0;0;Forward stroke',
            [{"name": "Arm; left", "kg": 4, "x_mm": 0, "y_mm": 0, "z_mm": 0, "stroke": "forward"}],
        ),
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
        ("1\t2\t3\t4\t5\t6\t7", "have 7 columns"),
        ("5\t0\n" * 51, "at most 50 rows"),
        ("Weight [lb]\tx\n5\t1", "“Weight [lb]” is unknown"),
        ('"open\t5', "not a table"),
    ],
)
def test_rows_that_do_not_fit_are_refused_whole_and_their_text_is_kept(client, text, reason):
    tab = pasted(client, "masses", text)
    assert reason in tab.text
    assert (tab.fields["paste:masses"], "masses" in tab.data) == (text, False)
