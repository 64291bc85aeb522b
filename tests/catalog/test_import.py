import datetime
import io
import re
import zipfile

import pytest
from django.core.management import CommandError, call_command
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st

from catalog import snapshot
from catalog.exchange.exporting import export_csv
from catalog.exchange.importing import apply_import, plan_import
from catalog.exchange.problems import ImportRefusedError, TenfoldChangeError
from catalog.models import TABLES, BallNut, Block, Change, OtherBlock, Rail, RailPreload, Shaft
from tests.catalog.tables import as_csv, as_xlsx, fuzz, line_of, shipped

pytestmark = pytest.mark.django_db


def store(table, text, **options):
    return apply_import(table, text.encode(), who="engineer", source="table.csv", **options)


def problems(table, content):
    with pytest.raises(ImportRefusedError) as refused:
        plan_import(table, content.encode() if isinstance(content, str) else content)
    return [str(problem) for problem in refused.value.problems]


def changed(table, content):
    plan = plan_import(table, content.encode() if isinstance(content, str) else content)
    return {(edit.entry.designation, name): new for edit in plan.edits for name, _old, new in edit.entry.cells}


@pytest.mark.parametrize("table", TABLES)
def test_the_export_is_the_shipped_table_and_importing_it_changes_nothing(table):
    stamp = snapshot.current().stamp
    assert export_csv(table) == as_csv(shipped(table))
    header, *lines = export_csv(table, extra=True).splitlines(keepends=True)
    assert store(table, "".join([header, *lines[::20]])).unchanged == len(lines[::20])
    assert (snapshot.current().stamp, Change.objects.count()) == (stamp, 0)


def test_an_import_is_logged_and_seen_at_once_and_rows_left_out_stay():
    snapshot.current().active(Block)
    new = line_of(Block, "SNA 25", designation="SNB 25", series="SNB", note="=1+1")
    store(Block, as_csv([line_of(Block, "SNA 25", dynamic_rating_n="22500"), new]), edition="2027")
    catalogue = snapshot.current()
    assert len(catalogue.active(Block)) == 49
    assert catalogue.find(Block, "SNA 25").dynamic_rating_n == 22_500
    assert [catalogue.find(Block, name).edition for name in ("SNA 20", "SNA 25", "SNB 25")] == [
        "01.07.12",
        "2027",
        "2027",
    ]
    added, edited = Change.objects.all()
    assert (added.action, edited.who, edited.cells[0]) == ("added", "engineer", ["dynamic_rating_n", "21400", "22500"])
    assert export_csv(Block).endswith(",'=1+1,\r\n")
    assert changed(Block, export_csv(Block)) == {}


def test_every_bad_cell_is_reported_and_nothing_is_stored():
    lines = [
        line_of(Block, "SNA 15", mass_kg="0.25"),
        line_of(Block, "SNA 20", dynamic_rating_n="0", m0x_nm="NaN"),
        line_of(Block, "SNA 25", rail="R99", flanged="perhaps", length_mm=""),
        line_of(Block, "SNA 30", rail="R15"),
        line_of(Block, "SNA 15", designation="sna-15"),
        line_of(Block, "SNA 35", designation="SEB 9A"),
        line_of(Block, "SNA 45", body_length_mm="500"),
        line_of(Block, "SNA 55", designation=".."),
    ]
    with pytest.raises(ImportRefusedError) as refused:
        store(Block, as_csv(lines))
    assert sorted((problem.line, problem.column) for problem in refused.value.problems) == [
        (3, "dynamic_rating_n"), (3, "m0x_nm"), (4, "flanged"), (4, "length_mm"), (4, "rail"), (5, "rail"),
        (6, "designation"), (7, "designation"), (8, "body_length_mm"), (9, "designation"),
    ]  # fmt: skip
    assert export_csv(Block) == as_csv(shipped(Block))


def edited_nuts():
    note = "Ø 16; più rigida"
    return [
        line_of(BallNut, "VFU 1605", ball_diameter_mm="3.125", dynamic_rating_n="7900", left_hand="true", note=note),
        line_of(BallNut, "VFU 2005", dim_s_mm="6.8"),
    ]


def respelt(spell):
    return [{name: spell(name, cell) for name, cell in line.items()} for line in edited_nuts()]


def italian(name, cell):
    return {"true": "VERO", "false": "FALSO", "7900": "7.900"}.get(cell, re.sub(r"^(\d+)\.(\d+)$", r"\1,\2", cell))


def typed(name, cell):
    return {"true": True, "false": False, "": None}.get(cell, float(cell) if re.fullmatch(r"[\d.]+", cell) else cell)


SAVED_AS = {
    "clean": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16 with tabs": lambda text: as_csv(edited_nuts(), "\t").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1252 from Italy": lambda text: as_csv(respelt(italian), ";").encode("cp1252"),
    "quoted decimal commas": lambda text: as_csv(respelt(italian)).encode(),
    "title and empty rows": lambda text: ('Nuts, 2" list\n\n' + text.replace("\r\n", "\r,,,\r\r")).encode(),
    "other headings": lambda text: as_csv(
        [{f" {k.replace('_', ' ').title()}": v for k, v in reversed(line.items())} for line in edited_nuts()]
    ).encode(),
    "other spelling": lambda text: as_csv(
        respelt(lambda name, c: c if name == "note" else {"true": "Sì", "false": "No"}.get(c, f" {c.lower()} "))
    ).encode(),
    "xlsx": lambda text: as_xlsx(
        [["Cover"]], [["Nuts"], [], list(edited_nuts()[0]), *([*n.values()] for n in respelt(typed))]
    ),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_a_file_as_people_save_it_gives_the_result_of_a_clean_one(way):
    assert changed(BallNut, SAVED_AS[way](as_csv(edited_nuts()))) == {
        ("VFU 1605", "ball_diameter_mm"): "3.125",
        ("VFU 1605", "dynamic_rating_n"): "7900",
        ("VFU 1605", "left_hand"): "true",
        ("VFU 1605", "note"): "Ø 16; più rigida",
        ("VFU 2005", "dim_s_mm"): "6.8",
    }


def zipped(text):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", text)
    return out.getvalue()


MASS = ["designation", "mass_kg"]
REFUSED = {
    "No header was found": "",
    "no rows below the header": "designation,mass_kg\n",
    "Line 2, column mass_kg: “1.250” can be read in two ways": "designation;mass_kg\nSNA 25;1.250",
    "Write 22500 for the large number, or 22.5000": "designation,dynamic_rating_n,mass_kg\nSNA 25,22.500,0.6",
    "Line 2, column 3: This row has more cells": "designation,mass_kg\nSNA 25,1,2",
    "This note is only a number": "designation,mass_kg,note\nSNA 25,1,2,",
    "“22 kN” is not a number": "designation,dynamic_rating_n\nSNA 25,22 kN",
    "“1 500,000.0” is not a number": "designation;mass_kg\nSNA 25;1 500,000.0",
    "Did you mean mass_kg?": "designation,mass_g\nSNA 25,570",
    "is there twice": "designation,mass_kg,Mass kg\nSNA 25,1,2",
    "This cell has no heading": "designation;;mass_kg\nSNA 25;3;1",
    "may be cut short": "designation,mass_kg,thread\nSNA 25,0.5",
    "Line 3: A quotation mark": 'designation,note\nSNA 20,\nSNA 25,"open\nSNA 30,',
    "damaged characters": "designation,note\nSNA 25,a\0b",
    "encoding is mixed": "designation,note\nSNA 20,Ø\n".encode() + "SNA 25,Ø".encode("cp1252"),
    "as a new one it lacks series, size": "designation,mass_kg\nSNB 25,1",
    "Line 1, column Peso: This table has no such column": "designation,Peso\nSNA 25,1",
    "column series: Use letters and digits": "designation,series\nSNA 25,SNA.",
    "Line 2: The text encoding": "designation,note\nSNA 25,Заметка".encode("cp1251"),
    "Give a whole number": "designation,size\nSNA 25,25.5",
    "larger than 1 MB": "x" * 1_000_001,
    "The table is too large": "designation,mass_kg\n" + "SNA 25,1\n" * 2001,
    "old or password-protected": b"\xd0\xcf\x11\xe0\xa1\xb1",
    "not a readable xlsx": zipped("<broken"),
    "unpacks to more than 10 MB": zipped(" " * 10_000_001),
    "made a date of this cell": as_xlsx([MASS, ["SNA 25", datetime.date(2026, 5, 1)]]),
    "“=1+1” and no value": as_xlsx([MASS, ["SNA 25", "=1+1"]]),
    "Several sheets hold a table": as_xlsx([MASS, ["SNA 25", 1]], [MASS, ["SNA 25", 2]]),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_doubtful_or_broken_file_is_refused_with_its_cause(cause):
    assert cause in problems(Block, REFUSED[cause])[0]


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        (Block, {"designation": "Total", "size": "1530.5", "mass_kg": "=SUM(A1:A9)"}, "is a total (“Total”)"),
        (Block, {"series": "TOTALE:", "mass_kg": "88"}, "is a total (“TOTALE:”)"),
        (RailPreload, {"size": "Suma", "clearance_min_um": "-90"}, "is a total"),
        (Block, {"height_mm": "mm", "dynamic_rating_n": "N", "m0x_nm": "N·m"}, "holds units"),
        (Block, {"designation": "Unità", "dynamic_rating_n": "[kN]", "mass_kg": "-"}, "holds units"),
        (RailPreload, {"size": "Prices without VAT"}, "holds only “Prices without VAT”"),
        (Block, {"size": "1530.5", "mass_kg": "88"}, "nothing in the column designation"),
    ],
)
def test_a_total_a_row_of_units_or_a_remark_gets_one_message_that_says_so(table, row, cause):
    first = shipped(table)[0]
    (problem,) = problems(table, as_csv([first, dict.fromkeys(first, "") | row]))
    assert problem.startswith("Line 3: This row")
    assert cause in problem


@pytest.mark.parametrize("rating", ["2140", "214000"])
def test_a_rating_that_moves_tenfold_needs_confirming(rating):
    text = f"designation,dynamic_rating_n\nSNA 25,{rating}"
    with pytest.raises(TenfoldChangeError):
        store(Block, text)
    assert Block.objects.get(designation="SNA 25").dynamic_rating_n == 21_400
    store(Block, text, confirmed=True)
    assert Block.objects.get(designation="SNA 25").dynamic_rating_n == float(rating)


def test_a_new_rail_size_needs_its_preloads_first():
    rail = as_csv([line_of(Rail, "R55", designation="R65", size="65")])
    assert "five rail preloads" in problems(Rail, rail)[0]
    store(RailPreload, as_csv([line | {"size": "65"} for line in shipped(RailPreload)[-5:]]))
    assert store(Rail, rail).summary == "Added: 1. Changed: 0. Unchanged: 0."


def test_a_column_of_the_files_own_is_left_unread_with_a_notice():
    plan = plan_import(Block, as_csv([line_of(Block, "SNA 25", Price="12")]).encode())
    assert (plan.unchanged, plan.notices) == (1, ["These columns are not part of the table and were not read: Price."])


def test_a_tube_cannot_lose_its_bore():
    assert "inner diameter" in problems(Shaft, "designation,inner_diameter_mm\nTGA 20x14,")[0]


def test_a_block_whose_order_code_names_another_gets_a_notice():
    plan = plan_import(Block, as_csv([line_of(Block, "SNA 25", designation="SNA 25 X")]).encode())
    assert plan.notices == ["SNA 25 X will be ordered as SNA 25: order codes are made of series and size."]


def test_the_commands_export_preview_and_import(tmp_path):
    def run(*args):
        call_command(*args, "--maker", "nb", stdout=(out := io.StringIO()), stderr=io.StringIO())
        return out.getvalue()

    path = tmp_path / "nb.csv"
    path.write_text(
        "".join(run("export_catalogue", "blocks").splitlines(True)[:3]).replace(",520,750,", ",5200,750,", 1)
    )
    assert "SEBS5B: dynamic_rating_n 520 -> 5200" in run("import_catalogue", "blocks", str(path), "--dry-run")
    with pytest.raises(CommandError, match=r"add --confirm\.\nLine 2, column dynamic_rating_n") as error:
        run("import_catalogue", "blocks", str(path))
    assert (error.value.returncode, Change.objects.count()) == (2, 0)
    run("import_catalogue", "blocks", str(path), "--confirm", "--user", "engineer")
    assert OtherBlock.objects.get(designation="SEBS5B").dynamic_rating_n == 5200
    assert list(Change.objects.values_list("who", "source")) == [("engineer", "nb.csv")]
    with pytest.raises(CommandError, match="only of these makers: NBS"):
        run("export_catalogue", "seals")
    with pytest.raises(CommandError, match="cannot be read"):
        run("import_catalogue", "blocks", str(tmp_path))


def assert_refused_or_sound(table, content):
    """What the plan accepts, the database accepts too, and it survives an export."""
    with transaction.atomic():
        try:
            plan = apply_import(table, content, who="fuzz", source="", confirmed=True)
        except ImportRefusedError as refused:
            messages = [str(problem) for problem in refused.problems]
        else:
            messages = None
            assert not plan.edits or changed(table, export_csv(table, extra=True)) == {}
        transaction.set_rollback(True)
    assert messages is None or (messages and all(messages))


ODD_CELLS = st.sampled_from(["", "0", "-1", "1e99", "1,5", "1.500", "NaN", "x", "{}", '{"a":NaN}', "[[", "'=1", "PO"])


@pytest.mark.postgres
@fuzz
@given(table=st.sampled_from(TABLES), delimiter=st.sampled_from(",;\t"), data=st.data())
def test_any_cell_is_refused_or_stored_soundly(table, delimiter, data):
    line = data.draw(st.sampled_from(shipped(table)))
    cells = data.draw(st.dictionaries(st.sampled_from(list(line)), ODD_CELLS | st.text(max_size=80), max_size=2))
    assert_refused_or_sound(table, as_csv([line | cells], delimiter).encode())


@fuzz
@given(way=st.sampled_from(list(SAVED_AS)), share=st.floats(0, 1), cut=st.integers(0, 9), noise=st.binary(max_size=6))
def test_a_damaged_file_is_refused_or_stored_soundly(way, share, cut, noise):
    content = SAVED_AS[way](as_csv(edited_nuts()))
    place = int(share * len(content))
    assert_refused_or_sound(BallNut, content[:place] + noise + content[place + cut :])


def test_digits_grouped_by_a_space_leave_the_point_to_the_decimals_also_among_decimal_commas():
    text = "designation;max_length_mm;mass_kg_per_m\nR15;1 500.000;1,4"
    assert changed(Rail, text.encode()) == {("R15", "max_length_mm"): "1500"}
