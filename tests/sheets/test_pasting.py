import pytest
from django.utils import translation

from calculator.sheets import drafts
from calculator.sheets.bindings import RowsBinding
from calculator.sheets.kinds import form_of
from calculator.sheets.pasting.options import paste_options
from calculator.sheets.pasting.table import PasteError
from calculator.sizing.paths import value_at
from tests.sheets.pages import Tab, blank_draft, full_draft

pytestmark = pytest.mark.django_db

# What LibreOffice Calc 7.4 put on the clipboard. It quotes nothing, and turns a line break in a cell into a space.
CALC_MARKED = "Cutting\tFy\t-2000\t50\t120\t0\nFeed\tFx\t800\t0\t120\t0\nTorque\tMx\t400\t\t\t\nTilt\tMz\t-150\t\t\t\n"
CALC_HEADED = (
    "Masses of the Z axis\t\t\t\t\t\nNo.\tPart\t\tWeight [kg]\tCoG x\tCoG y\n"
    '1\tPlate 12" wide\t\t1.250,50\t40\t90\n2\tMotor with brake\t\t8\t-150\t60\n'
)
CALC_COMPONENTS = "Name\tFx\tFy\tMx\tq\nCut\t1500\t-2000\t40\t30%\n"
CALC_QUOTED = '"A" plate\t12\t40\nArm\t3\t-5\n'
MARKED_FORCES = [
    {"name": "Cutting", "axis": "y", "n": -2000, "x_mm": 50, "y_mm": 120, "z_mm": 0},
    {"name": "Feed", "axis": "x", "n": 800, "x_mm": 0, "y_mm": 120, "z_mm": 0},
]
MARKED_MOMENTS = [{"name": "Torque", "axis": "x", "nm": 400}, {"name": "Tilt", "axis": "z", "nm": -150}]
G_CODE = "%\nO1000\nG21 G90 ; metric\nN10 G0 X10 Y20\nN20 G1 Z-5 F300 ; plunge\nG4 ;2\nM30\n"


def lists_of(kind, path):
    form = form_of(kind)
    target = form.binding_at(path)
    return target, [each for each in form.bindings(target.step) if isinstance(each, RowsBinding)]


def read(path, text, at="", kind="rail", stored=None):
    """Each way to read the text, as the lists would be stored, and whether it is pasted without a question."""
    target, lists = lists_of(kind, path)
    texts = target.texts(stored)
    options = paste_options(target, lists, texts, text, at and f"{path}.{at}")
    found = [{each.path: rows for each in lists if (rows := each.value(texts | one.texts))} for one in options]
    return found, len(options) == 1 and options[0].is_certain


def pasted(client, rows, text, draft=None, at=""):
    tab = Tab(client, draft or blank_draft(), "loads")
    return tab.type({f"paste:{rows}": text, "paste_at": at}).press("stay", rows)


@pytest.mark.parametrize(
    ("text", "masses"),
    [
        ("Table\t120,5\t40\t\t-8\r\n\r\n\t3\t\t7\r\n", [("Table", 120.5, 40, None, -8), (None, 3, None, 7)]),
        ("120 kg\t40 mm\t90\t5\tboth", [(None, 120, 40, 90, 5)]),
        ("7\t120\t40\t90\t5", [("7", 120, 40, 90, 5)]),
        ("120\t40\t90\t5\tandata", [(None, 120, 40, 90, 5, "forward")]),
        ("\ufeffName;m;;;;;;;\r\nTotal mass;120;;;;;;;\r\n", [("Total mass", 120)]),
        ("A\t10\nB\t20\nSumitomo gear\t30", [("A", 10), ("B", 20), ("Sumitomo gear", 30)]),
        ('"Arm; left";4;0;0;0;Forward stroke', [("Arm; left", 4, 0, 0, 0, "forward")]),
        ("Masses of axis 2\n\nx\tm\n40\t120", [(None, 120, 40)]),
        ("Name\tm\ty\n\t[lb]\tm\nArm\t40\t0,25", [("Arm", 18.1436948, None, 250)]),
        ("Ym [m]\tMass (lb)\n0,25\t40", [(None, 18.1436948, None, 250)]),
        ("Componente\tPeso\tBaricentro y\nTavola\t120\t90", [("Tavola", 120, None, 90)]),
        ("Nº\tMasa [g]\tCdG z\tPosición x\n1\t500\t9\t4", [("1", 0.5, 4, None, 9)]),
        (CALC_HEADED, [('Plate 12" wide', 1250.5, 40, 90), ("Motor with brake", 8, -150, 60)]),
        (CALC_QUOTED, [('"A" plate', 12, 40), ("Arm", 3, -5)]),
    ],
)
@pytest.mark.parametrize("language", ["en", "es"])
def test_clear_rows_are_pasted_at_once_on_a_page_in_any_language(text, masses, language):
    keys = ("name", "kg", "x_mm", "y_mm", "z_mm", "stroke")
    rows = [{key: value for key, value in zip(keys, row, strict=False) if value is not None} for row in masses]
    with translation.override(language):
        assert read("masses", text) == ([{"masses": rows}], True)


@pytest.mark.parametrize("at", ["", "0.name"])
@pytest.mark.parametrize(
    ("kind", "prefix", "into"),
    [
        *(("rail", "", into) for into in ("forces", "moments", "masses")),
        ("spline", "", "forces"),
        ("axis", "rail.", "moments"),
        ("machine", "", "forces"),
        ("machine", "", "moments"),
    ],
)
def test_marked_rows_go_to_their_own_lists(kind, prefix, into, at):
    expected = {f"{prefix}forces": MARKED_FORCES, f"{prefix}moments": MARKED_MOMENTS}
    assert read(prefix + into, CALC_MARKED, at, kind) == ([expected], True)


@pytest.mark.parametrize("into", ["forces", "moments"])
@pytest.mark.parametrize(
    "text",
    [
        "Fy\t-2000\nMx\t400",
        "Fy [kN]\t-2\nMx1\t400",
        "Fy\tMx\tMz\n-2000\t400\t0",
        "Axis\tValue\nFy\t-2000\nMx\t400",
        "Axis\tF\nFy\t-2000\nMx\t400",
        "Asse\tForza\tMomento\ny\t-2000\t\nx\t\t400",
    ],
)
def test_a_force_stays_a_force_and_a_moment_a_moment(text, into):
    expected = {"forces": [{"axis": "y", "n": -2000}], "moments": [{"axis": "x", "nm": 400}]}
    assert read(into, text) == ([expected], True)


def test_each_component_in_a_row_becomes_a_load():
    cut = {"name": "Cut", "q_percent": 30}
    forces = [cut | {"axis": "x", "n": 1500}, cut | {"axis": "y", "n": -2000}]
    assert read("forces", CALC_COMPONENTS) == ([{"forces": forces, "moments": [cut | {"axis": "x", "nm": 40}]}], True)


TABLE = {"name": "Table", "kg": 120, "x_mm": 40, "y_mm": 90}
ROUGH = {"name": "Rough", "load_n": 4500, "q_percent": 30}
AXISLESS = {"name": "Cut", "n": -2000, "x_mm": 50, "y_mm": 120, "z_mm": 0}
RAPID = {"name": "rapid", "to_mm": 200}


@pytest.mark.parametrize(
    ("kind", "path", "text", "options"),
    [
        ("rail", "forces", "Cut\t-2000\t50\t120\t0", [AXISLESS]),
        ("rail", "forces", "Name\tF\tx\ty\tz\nCut\t-2000\t50\t120\t0", [AXISLESS]),
        ("machine", "forces", "Cut\t-2000\t50\t120\t0", [AXISLESS]),
        ("rail", "forces", "Cut\t-2000\ty\t50", [{"name": "Cut", "axis": "y", "n": -2000, "x_mm": 50}]),
        ("rail", "forces", "1\tCut\tFy\t-2000", [{"name": "Cut", "axis": "y", "n": -2000}]),
        ("rail", "forces", "Cut\tdown\t1500", [{"name": "Cut", "axis": "down", "n": 1500}]),
        ("rail", "moments", "Turn\t40", [{"name": "Turn", "nm": 40}]),
        ("rail", "masses", "1\tTable\t120\t40\t90", [TABLE]),
        ("rail", "masses", "\tTable\t120\t40\t90", [TABLE]),
        ("rail", "masses", "Table\t\t120\t40\t90", [TABLE]),
        ("rail", "masses", "Table\t120\t\t40\t90", [{"name": "Table", "kg": 120, "y_mm": 40, "z_mm": 90}, TABLE]),
        ("rail", "masses", "120\t40", [{"name": "120", "kg": 40}, {"kg": 120, "x_mm": 40}]),
        ("machine", "axes.1.masses", "1\tTable\t\t120\t40\t90", [TABLE]),
        ("rail", "motion.steps", "1\trapid\t200", [RAPID]),
        ("rail", "motion.steps", "rapid\t\t200", [RAPID]),
        ("machine", "steps", "1\tout\t900\t100", [{"name": "out", "to_mm": {"X": 900, "Y": 100}}]),
        ("screw", "cycle", "Rough\t4500\t60\t30", [ROUGH | {"speed_m_min": 60}, ROUGH | {"speed_rpm": 60}]),
    ],
)
def test_rows_that_do_not_fit_are_asked_about(kind, path, text, options):
    assert read(path, text, kind=kind) == ([{path: [row]} for row in options], False)


def test_a_moment_among_forces_may_have_a_position_or_a_share():
    moment = {"axis": "x", "nm": 400}
    assert read("forces", "Mx\t400\t30") == ([{"moments": [moment | {"q_percent": 30}]}, {"moments": [moment]}], False)


def test_row_numbers_pasted_into_the_name_are_names():
    rows = [{"name": "1", "kg": 420.5, "x_mm": 40}, {"name": "2", "kg": 80, "x_mm": -150}]
    assert read("masses", "1\t420,5\t40\r\n2\t80\t-150\r\n", "0.name") == ([{"masses": rows}], True)


@pytest.mark.parametrize(
    ("kind", "path", "text", "at", "reason"),
    [
        ("rail", "masses", "1\t" * 30, "", "have 30 columns"),
        ("rail", "masses", "A\t5\n" * 52, "", "at most 50 rows"),
        ("rail", "masses", "Price\tx\n5\t1", "", "“Price” is unknown"),
        ("rail", "masses", "m\t\tx\n5\t7\t1", "", "is unknown"),
        ("rail", "masses", "m\tq\n5\t30", "", "no column for the value “30”"),
        ("rail", "forces", "Fy\nMx", "0.axis", "together with their values"),
        ("slide_screw", "forces", CALC_MARKED, "", "no list of moments"),
        ("machine", "axes.0.masses", "Cut\tFy\t-2000", "", "no list of forces"),
    ],
)
def test_rows_that_cannot_be_placed_are_refused_whole(kind, path, text, at, reason):
    with pytest.raises(PasteError, match=reason):
        read(path, text, at, kind)


def every_list():
    """One of each shape: the other kinds have the rail's lists."""
    forms = {name: form_of(name) for name in ("rail", "screw", "machine", "slide_screw")}
    return [(name, each) for name, form in forms.items() for each in form.bindings() if isinstance(each, RowsBinding)]


@pytest.mark.parametrize("text", [G_CODE, "G0 X1\nG1 Y2\n" * 400, "Dear Sirs,\nplease size this.", '{\n\t"kg": 5\n}'])
def test_no_list_takes_text_that_is_no_table(text):
    for kind, binding in every_list():
        for at in ("", *(f"0.{column}" for column in list(binding.columns)[:3])):
            # The last column of a torque curve first objects that there is no room.
            with pytest.raises(PasteError, match="not a table|room for 1" if "continuous" in at else "not a table"):
                read(binding.path, text, at, kind)


def test_every_list_takes_numbered_rows_and_asks_about_their_total():
    assert {"cycle", "moments", "motion.steps", "steps"} <= {binding.path for _kind, binding in every_list()}
    for kind, binding in every_list():
        keys = list(binding.columns)
        if "name" not in keys:  # a torque curve has no names and no total
            continue
        axis = "\ty" if "axis" in keys else ""
        options, _at_once = read(binding.path, f"1{axis}\t420\n2{axis}\t80\nTotal{axis}\t500\n", "0.name", kind)
        amounts = [[binding.flat(row)[keys[2 if axis else 1]] for row in each[binding.path]] for each in options]
        assert amounts == [[420, 80], [420, 80, 500]], binding.path


@pytest.mark.parametrize(
    "last", ["Totale\t500", "\nTOTAL:\t500", "Peso total\t500", "Tot.\t500", "Σ\t500", "\t500", "Whole\t500\t"]
)
def test_a_sum_becomes_a_load_only_if_the_customer_says_so(last):
    options, _at_once = read("masses", f"Table\t420\t1\nArm\t80\t2\n{last}")
    assert [[row["kg"] for row in each["masses"]] for each in options] == [[420, 80], [420, 80, 500]]


def test_a_line_of_text_among_rows_is_asked_about():
    options, _at_once = read("forces", f"Loads of the Z axis\n{CALC_MARKED}")
    assert [each["forces"] for each in options] == [MARKED_FORCES, [{"name": "Loads of the Z axis"}, *MARKED_FORCES]]


THREE = [{"kg": 5, "x_mm": 1}, {"kg": 6, "x_mm": 2}, {"kg": 7, "x_mm": 3}]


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
def test_an_empty_row_keeps_its_place_and_clears(text, xs):
    (option,), at_once = read("masses", text, "0.x_mm", stored=THREE)
    assert [(row["kg"], row.get("x_mm")) for row in option["masses"]] == list(zip([5, 6, 7], xs, strict=True))
    assert at_once


@pytest.mark.parametrize(
    "text", ["Press\tz\t2000\t0\t0\t0\t\r\n", "Axis\tF\tq\nz\t2000\n", "z\t2000\t\t\t\t" + "\t" * 9]
)
def test_an_empty_last_cell_clears(text):
    (option,), _at_once = read("forces", text, "0.name", stored=[{"axis": "x", "n": 5, "q_percent": 30}])
    assert (option["forces"][0]["n"], "q_percent" in option["forces"][0]) == (2000, False)


def test_a_column_of_names_renames_the_rows_that_are_there_after_a_question():
    (option,), at_once = read("masses", "Table\nArm", "0.name", stored=THREE)
    assert ([row.get("name") for row in option["masses"]], at_once) == (["Table", "Arm", None], False)


def test_the_page_says_where_the_rows_went_and_keeps_those_that_were_there(client):
    draft = full_draft()
    force, moment = draft.data["forces"][0], draft.data["moments"][0]
    tab = pasted(client, "forces", CALC_MARKED, draft)
    assert (tab.data["forces"], tab.data["moments"]) == ([force, *MARKED_FORCES], [moment, *MARKED_MOMENTS])
    assert "2 rows were pasted into “Forces”, read as: Name, Axis, F, x, y, z." in tab.text
    assert "2 rows were pasted into “Moments”, read as: Name, Axis, M" in tab.text


def test_cells_pasted_into_a_field_fill_the_list_from_there(client):
    tab = pasted(client, "masses", "11\t1.500\n21\t22", full_draft(), at="masses.0.y_mm")
    assert tab.data["masses"] == [{"kg": 120, "x_mm": 40, "y_mm": 11, "z_mm": "1.500"}, {"y_mm": 21, "z_mm": 22}]
    assert "two ways" in tab.notes["masses.0.z_mm"]


def test_columns_pasted_one_after_the_other_meet_in_the_same_rows(client):
    tab = pasted(client, "masses", "100\n\n300", at="masses.0.x_mm")
    tab.type({"paste:masses": "5\n6\n7", "paste_at": "masses.0.kg"}).press("stay", "masses")
    assert tab.data["masses"] == [{"kg": 5, "x_mm": 100}, {"kg": 6}, {"kg": 7, "x_mm": 300}]


def test_a_question_follows_a_redirect_and_holds_the_page_until_it_is_answered(client):
    tab = Tab(client, full_draft(masses=THREE), "loads")
    tab.type({"masses.0.kg": "", "masses.0.x_mm": "", "paste:masses": "40\n50\n90", "paste_at": "masses.1.kg"})
    tab.press("stay", "masses").press("go", "next")
    assert (tab.step, tab.method, tab.data["masses"]) == ("loads", "GET", THREE[1:])
    assert "Left out as a sum or a title: 90" in tab.text
    question = tab.url
    tab.press("read:masses", tab.values("read:masses")[0])
    assert tab.data["masses"] == [{"kg": 40, "x_mm": 2}, {"kg": 50, "x_mm": 3}]
    assert tab.open(question).values("read:masses") == []  # Back does not offer the rows again


def test_refused_text_stays_on_the_page_with_the_reason_until_it_is_dropped(client):
    tab = pasted(client, "masses", G_CODE)
    assert ("not a table" in tab.text, tab.fields["paste:masses"]) == (True, G_CODE)
    assert (tab.press("read:masses", "nothing").fields["paste:masses"], "masses" in tab.data) == ("", False)


def test_forces_without_an_axis_are_pasted_with_the_axis_still_to_choose(client):
    tab = Tab(client, drafts.create(form_of("axis").empty_sheet()), "loads")
    tab.type({"paste:rail.forces": "Cut\t-2000\t50\t120\t0"}).press("stay", "rail.forces")
    assert "do not say along which axis" in tab.text
    tab.press("read:rail.forces", tab.values("read:rail.forces")[0])
    assert (value_at(tab.data, "rail.forces"), "needed" in tab.notes["rail.forces.0.axis"]) == ([AXISLESS], True)
