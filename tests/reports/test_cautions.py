"""What a report must not leave out: unusual values, and what is missing from the parts list."""

import csv
import io
import json

import pytest
from django.core.management import call_command
from django.urls import reverse

from calculator.reports import renderer
from calculator.reports.outline import Outline
from calculator.reports.parts import parts_response
from calculator.sheets import drafts
from calculator.sheets.status import assess
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from calculator.submissions import intake
from tests.helpers import rail_sheet
from tests.reports.sheets import report_text, sized, text_of
from tests.sizing.screw_sheets import axis_sheet
from tests.sizing.test_machine import GANTRY
from tests.submissions.helpers import own_folders, sheet, signed_in  # noqa: F401

pytestmark = pytest.mark.django_db
# An SNA 25 is 70 mm wide, so rails 250 mm apart need 320 mm.
SMALL_PLATE = with_changes(
    rail_sheet(block="SNA 25", company=sheet()["company"]), {"layout.plate": "600 x 300", "masses.0.y_mm": 0.08}
)
OVERHANG = "× 320 mm, and stands out of the plate."
UNUSUAL = "0.08 mm is very little"


def printed(data, tmp_path, **options):
    (tmp_path / "sheet.json").write_text(json.dumps(data))
    call_command("size", tmp_path / "sheet.json", stdout=(out := io.StringIO()), **options)
    return out.getvalue()


def csv_rows(result):
    return list(csv.reader(io.StringIO(parts_response(result, "P-1").content.decode("utf-8-sig"))))[1:]


def test_every_way_to_a_report_has_the_unusual_values(client, engineer, tmp_path, monkeypatch):
    monkeypatch.setattr(renderer.shared, "render", lambda make_html: make_html().encode())
    draft = drafts.create(SMALL_PLATE)
    texts = [client.get(reverse("sheets:pdf", args=[draft.key])).content.decode()]
    submission = intake.submit(draft, language="en")
    texts += [
        signed_in(engineer).get(reverse("office:report", args=[submission.reference])).content.decode(),
        client.get(reverse("submissions:status", args=[submission.token])).text,
        client.post("/api/v1/report", SMALL_PLATE, content_type="application/json").content.decode(),
        printed(SMALL_PLATE, tmp_path, pdf=tmp_path / "report.pdf"),
        (tmp_path / "report.pdf").read_text(),
    ]
    assert [(OVERHANG in text, UNUSUAL in text) for text in texts] == [(True, True)] * 6


@pytest.mark.parametrize(("plate", "is_plain"), [("600 x 319", False), ("600 x 320", True)])
def test_blocks_that_stand_out_of_the_plate_are_no_plain_pass(plate, is_plain):
    text = report_text(service.size_data(with_changes(SMALL_PLATE, {"layout.plate": plate, "masses.0.y_mm": 80})))
    assert ("Passes SNA 25 passes every check" in text) == is_plain
    assert ("Passes, but does not fit the plate" in text) != is_plain
    assert "unusual" not in text.lower()


def test_in_a_machine_each_unusual_value_names_its_axis():
    changes = {"axes.1.masses.0.kg": 25_000, "axes.1.layout.plate": "50 x 50", "axes.0.requirements.static_safety": 0.5}
    outline = Outline(service.size_data(with_changes(GANTRY, changes)))
    doubts = assess(drafts.create(with_changes(GANTRY, changes))).doubts
    first, second, _third = (axis["name"] for axis in GANTRY["axes"])
    places = [line.partition(":")[0] for line in outline.unusual_values]
    assert f"{second} · Masses 1 · Mass" in places
    assert [each.title[:4] for each in doubts if each.path == "axes.1.masses.0.kg"] == [f"{second} · "]
    assert any(place.startswith(f"{first} · Requirements · ") for place in places)
    assert [line.partition(" At these")[0] for line in outline.overhangs] == [f"{second} ·"]


def test_every_parts_list_says_that_a_nut_is_missing(tmp_path):
    data = with_changes(axis_sheet(), {"screw.requirements": {"max_static_load_n": 9e6}})
    result = service.size_data(data)
    assert (result.rail.passes, result.screw.selected) == (True, None)
    note = "No product passes, so this is missing from the list."
    assert csv_rows(result)[-1][:4] == ["", "", "Ball screw", note]
    for text in (report_text(result), text_of("{% result_summary result %}", result=result), printed(data, tmp_path)):
        assert f"Ball screw: {note}" in text


def test_the_parts_list_names_a_failing_axis_a_failing_choice_and_a_product_without_an_order_code():
    machine = service.size_data(with_changes(GANTRY, {"axes.0.masses.0.kg": 9e5, "axes.0.block": None}))
    assert [row[2] for row in csv_rows(machine) if not row[0]] == [GANTRY["axes"][0]["name"] + " · Linear rail"]
    assert {row[3] for row in csv_rows(sized(block="SNA 15"))} == {"SNA 15 does not pass every check."}
    assert {row[3] for row in csv_rows(sized(block="SNA 25"))} == {""}
    assert [row[3] for row in csv_rows(sized(block="HGH20CA"))] == [
        "HGH20CA has no order code here, so it is missing from the list."
    ]
