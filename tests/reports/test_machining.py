"""The end-machining drawing: its views, its words and its DXF."""

import io
import re
from itertools import combinations, pairwise

import pytest
from django.utils import translation
from ezdxf import bbox, recover
from ezdxf.addons.drawing import Frontend, RenderContext, recorder

from calculator.reports.screw.machining import drawing_of
from calculator.reports.workshop import Listing
from common.drawing.canvas import FONT_SIZE, text_width
from common.drawing.dxf import dxf
from common.drawing.view import Dimension, Path, Pen
from tests.reports.screws import ROWS, end_of, screw_of

# WFU 3210 with a stroke of 600, on NBS's BK 25 and BF 25.
WORKED = screw_of(end_of("BK 25"), end_of("BF 25"))


def figures(view):
    return {item.text for item in view.items if isinstance(item, Dimension)}


def opened(screw):
    rows = drawing_of(screw).dxf_rows(Listing("Title", [("Reference", "P-1")]))
    document, auditor = recover.read(io.BytesIO(dxf(rows)))
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


def printed(dimension):
    return dimension.get_geometry_block().query("MTEXT")[0].plain_text()


def words(document):
    return [text.dxf.text for text in document.modelspace().query("TEXT")]


def test_the_views_give_the_catalogues_figures_from_the_shoulder():
    drawing = drawing_of(WORKED)
    assert figures(drawing.overall) == {"830", "945"}
    assert [figures(view) for view in drawing.details] == [
        {"47", "65", "95", "(18)", "(30)", "(Ø32)", "Ø25 j6", "M25x1.5", "Ø20 h7"},
        {"16.35", "20", "1.35", "(Ø32)", "Ø25 j6", "Ø23.9 h10"},
    ]
    assert drawing.cautions == []


def test_a_keyway_has_its_length_and_a_section():
    drawing = drawing_of(screw_of(end_of("BK25"), None))
    assert "25" in figures(drawing.details[0])
    assert figures(drawing.sections[0]) == {"6", "3.5", "(Ø20)"}


def test_a_second_fixed_end_has_no_drive_end():
    drawing = drawing_of(screw_of(end_of("BK 25"), end_of("BK 25", driven=False)))
    assert figures(drawing.details[1]) == {"47", "65", "(18)", "(Ø32)", "Ø25 j6", "M25x1.5"}
    assert figures(drawing.overall) == {"830", "990"}


@pytest.mark.parametrize(("faces", "is_nearer_end_1"), [("first", True), ("second", False)])
def test_the_flange_is_drawn_on_the_side_that_it_faces(faces, is_nearer_end_1):
    view = drawing_of(screw_of(end_of("BK 25"), None, flange_faces=faces)).overall
    body, flange = (sum(item.points).real for item in view.items if isinstance(item, Path) and item.pen == Pen.ADJACENT)
    assert (flange < body) == is_nearer_end_1


@pytest.mark.parametrize(
    ("support", "known", "asked"),
    [
        ("FD 025", {"Ø25 j6"}, "journal length, lock nut thread, length of the lock nut thread, drive end"),
        ("PBUF15", {"Ø15 h6", "M15x1", "Ø12 h7", "17", "25", "20"}, "journal length"),
        ("PBUL20", {"Ø20 j6", "Ø19 h10", "1.3", "18"}, "place of the groove"),
    ],
)
def test_what_the_maker_does_not_print_gets_no_figure(support, known, asked):
    drawing = drawing_of(screw_of(end_of(support, length_mm=70, length_assumed=True), None))
    assert {text for text in figures(drawing.details[0]) if "?" not in text} == known | {"(Ø32)"}
    assert dict(drawing.listings[1].entries)["From the technical office"] == asked
    assert dict(drawing.listings[0].entries)["Total length"] == "900 mm, provisional"
    assert figures(drawing.overall) == {"830", "900 ?"}
    assert drawing.cautions[0].startswith("Do not machine yet")


def test_no_text_covers_another_or_leaves_the_figure_for_any_end_in_the_catalogue():
    text = r'<text x="([^"]+)" y="([^"]+)" text-anchor="middle"( transform)?[^>]*>([^<]+)<'
    for row in ROWS:
        diameter_mm = float(row["screw_diameter_mm"] or 1.3 * float(row["journal_diameter_mm"]))
        for figure_row in drawing_of(screw_of(end_of(row), end_of(row, driven=False), diameter_mm)).figure_rows:
            for figure in figure_row:
                width, height = map(int, re.search(r'viewBox="0 0 (\d+) (\d+)"', figure.svg).groups())
                boxes = [
                    (float(x), float(y) - 4, *((FONT_SIZE, text_width(t)) if turned else (text_width(t), FONT_SIZE)))
                    for x, y, turned, t in re.findall(text, figure.svg)
                ]
                assert len(boxes) == figure.svg.count("<text")
                assert width <= 380, figure.title
                assert all(w / 2 <= x <= width - w / 2 and h / 2 <= y <= height - h / 2 for x, y, w, h in boxes)
                for a, b in combinations(boxes, 2):
                    assert 2 * abs(a[0] - b[0]) >= a[2] + b[2] or 2 * abs(a[1] - b[1]) >= a[3] + b[3], figure.title


def test_the_dxf_is_in_mm_at_full_size_and_each_dimension_measures_what_it_says():
    document, drawing = opened(WORKED), drawing_of(WORKED)
    assert document.units == 4
    dimensions = {printed(each): each.get_measurement() for each in document.modelspace().query("DIMENSION")}
    assert dimensions.keys() == {text for view in [drawing.overall, *drawing.details] for text in figures(view)}
    assert dimensions == pytest.approx({text: float(re.search(r"[\d.]+", text)[0]) for text in dimensions})
    outlines = [line.get_points("xy") for line in document.modelspace().query("LWPOLYLINE[layer=='OUTLINE']")]
    steps = sorted((min(points)[0], *max(points)) for points in outlines if max(points)[1] > 0)
    expected = [(0, 30, 10), (30, 48, 12.5), (48, 95, 12.5), (95, 925, 16)]
    expected += [(925, 940, 12.5), (940, 941.35, 11.95), (941.35, 945, 12.5)]
    assert steps == [pytest.approx(step) for step in expected]
    assert {WORKED.order_code, "right-handed", "towards end 1", "6205 ZZ", "0.006"} <= {*words(document)}


@pytest.mark.parametrize(("first", "second"), [("BK25", "PBUL50"), ("FD 025", None), ("BF 12", "BF 12")])
def test_the_dxf_passes_the_audit_and_renders_on_its_own_layers(first, second):
    document = opened(screw_of(end_of(first), second and end_of(second), 63))
    backend = recorder.Recorder()
    Frontend(RenderContext(document), backend).draw_layout(document.modelspace())
    assert backend.player().bbox().size.x > 830
    assert {entity.dxf.layer for entity in document.modelspace()} <= {layer.dxf.name for layer in document.layers} - {
        "0"
    }


def test_the_dxf_writes_numbers_in_the_readers_way():
    with translation.override("it"):
        texts = {printed(each) for each in opened(WORKED).modelspace().query("DIMENSION")}
    assert {"16,35", "Ø23,9 h10", "M25x1.5"} <= texts


def test_a_note_of_the_offices_stays_text():
    screw = screw_of(end_of("BK 25", note="%%c ^J\n0\nEOF", support="<b>Ü精"), None)
    assert "<b>Ü精: % %c ^ J 0 EOF" in words(opened(screw))
    assert "<b>" not in drawing_of(screw).figure_rows[1][0].svg


def test_the_dxf_suits_librecad_which_reads_only_the_header_and_lacks_some_signs():
    with translation.override("it"):
        screw = screw_of(end_of("BK25", note="−5 µm, ≥ 3, l’asse"), end_of("BF 25"))
        document, drawing = opened(screw), drawing_of(screw)
    heights = [
        each.get_geometry_block().query("MTEXT")[0].dxf.char_height for each in document.modelspace().query("DIMENSION")
    ]
    assert document.header["$DIMTXT"] * document.header["$DIMSCALE"] == pytest.approx(min(heights))
    assert "BK25: -5 µm, >= 3, l'asse" in words(document)
    titles = [view.title for view in (*drawing.details, *drawing.sections)]
    boxes = [bbox.extents([text]) for text in document.modelspace().query("TEXT") if text.dxf.text in titles]
    assert [left.extmax.x < right.extmin.x for left, right in pairwise(boxes)] == [True, True]
