"""Lists of parts. The lines in part-lines.csv are from public bills of materials, and model-labelled."""

import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog import snapshot
from catalog.exchange.problems import ImportRefusedError
from catalog.parts import files, offers_for
from catalog.search import search

pytestmark = pytest.mark.django_db
FIGURES = ("size", "lead_mm", "length_mm", "quantity")

# The line | kind, size, lead, length and quantity | the order code
LINES = """
SFU1605-800 | ball_screw 16 5 800 - | VFU R 16 5 D F C7 800 P0
SFUR01605T4DGC5-600-P1 | ball_screw 16 5 600 - | VFU R 16 5 D G C5 600 P0
SFU1610 left hand 500mm | ball_screw 16 10 500 - | VFU L 16 10 D F C7 500 P0
SFU1605 left hand 500mm | ball_screw 16 5 500 - | -
R16-5T3-FSI-400-500-0.05 | ball_screw 16 5 500 - | VFU R 16 5 D F C7 500 P0
SFU2010 1000 mm | ball_screw 20 10 1000 - | -
Vite a ricircolo di sfere 16x5 lunghezza 1000 mm | ball_screw 16 5 1000 - | VFU R 16 5 D F C7 1000 P0
chiocciola per SFU2005 | ball_nut 20 5 - - | VFU 2005 D P0
BF12 ballscrew end support | screw_support 12 - - - | BF 12
LMK12UU | flanged_bushing 12 - - - | KBK 12 PP
LM12LUU x4 | bushing 12 - - 4 | KBL 12 PP
LM4UU | bushing 4 - - - | -
SBR20 bearing block | housed_bushing 20 - - - | SBR 20 UU
TBR20-1000L | supported_rail 20 - 1000 - | TBR 20S 1000
2x HGR20 1000mm, 4x HGH20CA | rail_with_blocks 20 - 1000 2 | SNC 20 2 P0 N L1000
HSR25R2SS+1200L | rail_with_blocks 25 - 1200 - | SNC 25 2 P0 N L1200
Guida lineare HGR20 L=1.500 mm, 2 pz | rail 20 - 1500 2 | R20 L 1500 N
Guía lineal HGR25 1,5 m | rail 25 - 1500 - | R25 L 1500 N
HGR20 1 500 mm | rail 20 - - - | -
HGR20 500mm travel | rail 20 - - - | -
MGN15H | block 15 - - - | -
2x SNA 25 2 P1 N L1120 | rail_with_blocks 25 - 1120 2 | SNA 25 2 P1 N L1120
2 uds varilla lisa 8mm x 500mm | shaft 8 - 500 2 | SGB 8 L500
8x300mm smooth rod | shaft 8 - 300 - | SGB 8 L300
4 x 300mm smooth rod | shaft - - 300 4 | -
1/2" x 24" linear shaft | shaft 12.7 - 609.6 - | SGB 1/2 in L609.6
3/8 x 12 linear shaft | shaft - - - - | -
Shaft Ø60 x 40mm | shaft - - - - | -
ballscrew 5mm lead 16mm diameter 600mm | ball_screw 16 5 600 - | VFU R 16 5 D F C7 600 P0
ball screw 500mm with 2020 extrusion | ball_screw - - 500 - | -
HGH 25 CA 2 R 1000 ZA H | rail_with_blocks 25 - 1000 - | SNC 25 2 P0 N L1000
linear bearing 24mm long | bushing - - - - | -
12mm linear rail | rail 12 - - - | -
HTD 5M 430 mm timing belt 10 mm wide | belt 10 - 430 - | -
"""
DOUBTFUL = [
    *("LM8UU or LM10UU", "SFU1605/1610", "HGR15/20", "LM8UU 10mm", "HGR20 + HGH25CA", "SFU1605 + HGR20 1000mm"),
    *("LMB8UU", "LM317", "LM8UU holder", "SFU1605 nut housing", "M3 screws for MGN12 rail", "M8 threaded rod 1m"),
    *("KP08 pillow block", "", "LM8UU " * 60),
]


def listed(line):
    return offers_for([line], snapshot.current())[0]


def ask(client, body):
    return client.post("/api/v1/parts", body, content_type="application/json")


def test_public_lines_are_read_as_labelled_and_offered_in_their_size(client):
    rows = list(csv.DictReader(Path(__file__).with_name("part-lines.csv").read_text().splitlines()))
    items = ask(client, {"lines": [row["line"] for row in rows]}).json()["items"]
    for row, item in zip(rows, items, strict=True):
        assert {key: "" if item[key] is None else str(item[key]) for key in row} == row
        if item["offer"]:
            size = row["size"].zfill(2) + (row["lead_mm"] and row["lead_mm"].zfill(2))
            assert re.search(r"\d+", item["offer"]["designation"])[0].zfill(2) == size
        else:
            assert item["fit"] == "not_sold"


@pytest.mark.parametrize("case", LINES.strip().splitlines())
def test_a_line_is_read_and_gets_its_order_code(case):
    line, meaning, code = case.split(" | ")
    part = listed(line)
    figures = [getattr(part.read, name) for name in FIGURES]
    assert " ".join([part.read.kind, *("-" if value is None else f"{value:g}" for value in figures)]) == meaning
    assert ((part.offer and part.offer.order_code) or "-") == code


def test_a_doubtful_line_gets_a_reason_and_no_offer():
    for part in offers_for(DOUBTFUL, snapshot.current()):
        assert (part.read.kind, part.offer, len(part.notes)) == (None, None, 1), part.text


def test_the_notes_say_what_differs_and_the_rail_comes_first(client):
    assert "does not run on another maker's rail" in listed("HGH20CA").notes[0]
    assert "Outer diameter 21 → 22 mm" in listed("LMK12UU").notes[0]
    assert "not included" in listed("SFU1605-800 with BK12/BF12").notes[1]
    page = client.get("/catalogue/", {"q": "HGH20CA"}, follow=True).text
    assert page.index("does not run on another maker") < page.index("is a drop-in")


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("SFU1605-800", ["VFU 1605"]),
        ("LMK12UU", ["KBK 12"]),
        ("SBR20-2200mm", ["SBR 20S"]),
        ("SFU2010", []),
        ("LM4UU", []),
    ],
)
def test_the_search_offers_only_the_size_that_was_typed(query, names):
    found = search(query, snapshot.current())
    assert [product.designation for product in found.products + found.nearest] == names


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [({"lines": ["x"] * 501}, 422, "lines"), ({"lines": ["x", 3]}, 422, "lines.1"), ({}, 422, "lines"), ("{", 400, "")],
)
def test_the_api_names_what_is_wrong(client, body, status, field):
    response = ask(client, body)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (status, field)


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "Distinta\nPos;Descrizione;Q.tà;Lunghezza (m)\n7;HGR20;2;1,5\n".encode("cp1252"),
        b"Part\r\n2x HGR20 1500 mm\r\n",
        workbook(["Item", "Code", "Qty", "Length", "Price"], [7, "HGR20", 2, 1500, 80]),
        workbook(["HGR20 1500 mm", 2]),
    ],
    ids=["Italian CSV", "one column", "xlsx", "xlsx without a header"],
)
def test_a_file_gives_its_lines(content):
    (line,), _notices = files.read_lines(content)
    assert (listed(line).read.quantity, listed(line).offer.order_code) == (2, "R20 L 1500 N")


def test_a_doubtful_quantity_is_left_out_and_too_many_lines_are_refused():
    lines, (notice,) = files.read_lines(b"Part;Qty;Length\nLM8UU;1.000\nHGR20;1.200;1 500\n")
    assert lines == ["LM8UU", "1200 × HGR20 L=1500 mm"]
    assert "Line 2" in notice
    with pytest.raises(ImportRefusedError, match="500"):
        files.read_lines(b"LM8UU\n" * 501)


def test_the_page_answers_an_upload_and_keeps_the_lines_when_a_file_is_refused(client):
    page = client.post("/catalogue/parts/", {"file": SimpleUploadedFile("a.csv", b"SFU1605-800\n<b>x</b>")}).text
    assert "VFU R 16 5 D F C7 800 P0" in page
    assert "<b>x" not in page
    refused = client.post("/catalogue/parts/", {"lines": "LM13UU", "file": SimpleUploadedFile("a.xlsx", b"PK\x03\x04")})
    assert refused.status_code == 422
    assert "LM13UU</textarea>" in refused.text


def test_a_customers_text_stays_text_in_the_downloads(client):
    def download(ending):
        return client.post("/catalogue/parts/", {"lines": "=1+1\n2x SK12", "download": ending}).getvalue()

    rows = list(csv.reader(download("csv").decode("utf-8-sig").splitlines()))
    assert (rows[1][0], rows[2][2], rows[2][5]) == ("'=1+1", "2", "SK 12")
    sheet = openpyxl.load_workbook(io.BytesIO(download("xlsx"))).active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["C3"].value) == ("=1+1", "s", 2)
