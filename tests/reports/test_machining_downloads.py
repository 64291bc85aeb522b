"""Every way to the end-machining drawing, from a sized sheet."""

import io
import json

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse
from ezdxf import recover

from calculator.sheets import drafts
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from calculator.submissions import intake
from catalog.models import ScrewEnd
from tests.helpers import rail_sheet
from tests.reports.sheets import report_text
from tests.submissions.helpers import approve, own_folders, quick_pdf, sheet, signed_in  # noqa: F401

pytestmark = pytest.mark.django_db

# It takes BK 25 and BF 25: 95 + 830 + 20 mm.
SCREW = {
    "format": 1,
    "kind": "screw",
    "company": sheet()["company"],
    "screw": {"total_length_mm": 945},
    "mounting": {"ends": "fixed-supported"},
    "cycle": [{"load_n": 3000, "speed_rpm": 600, "q_percent": 100}],
    "requirements": {"life_h": 5000, "max_static_load_n": 5000, "load_factor": 1},
    "nut": "WFU 3210",
}
AXIS = {"format": 1, "kind": "axis", "rail": rail_sheet(), "screw": {"mounting": {"ends": "fixed-supported"}}}


def read(content):
    """The measured lengths, and the texts."""
    document, auditor = recover.read(io.BytesIO(content))
    assert not auditor.has_errors
    space = document.modelspace()
    return {round(e.get_measurement(), 2) for e in space.query("DIMENSION")}, {e.dxf.text for e in space.query("TEXT")}


def post(client, path, data, **headers):
    return client.post(f"/api/v1/{path}", data, content_type="application/json", headers=headers)


def test_the_api_the_command_and_the_result_page_give_the_same_drawing(client, tmp_path):
    (tmp_path / "screw.json").write_text(json.dumps(SCREW))
    call_command("size", tmp_path / "screw.json", dxf=tmp_path / "ends.dxf")
    key = drafts.create(SCREW).key
    assert reverse("sheets:dxf", args=[key]) in client.get(reverse("sheets:result", args=[key])).text
    download = client.get(reverse("sheets:dxf", args=[key]))
    assert download["Content-Disposition"].endswith('-ends.dxf"')
    lengths, texts = read(download.content)
    assert lengths >= {945, 830, 95, 65, 18, 30, 25, 20, 23.9, 16.35, 1.35}
    assert "Preliminary: not checked by an engineer" in texts
    assert read(post(client, "dxf", SCREW).content) == read((tmp_path / "ends.dxf").read_bytes()) == (lengths, texts)


def test_an_axis_has_the_drawing_of_its_screw_at_the_end_of_the_report(client):
    total_mm = post(client, "size", AXIS).json()["screw"]["selected"]["machining"]["total_length_mm"]
    assert total_mm in read(post(client, "dxf", AXIS).content)[0]
    page = report_text(service.size_data(AXIS)).rpartition("Assumptions")[2]
    assert all(text in page for text in ("End machining", "End 1: fixed side", f"{total_mm:g}", "ISO 2768-m"))


def test_the_drawing_of_a_nut_that_fails_says_so(client):
    weak = with_changes(SCREW, {"requirements.life_h": 900_000})
    verdict = post(client, "size", weak).json()["verdict"]
    assert any(verdict.startswith(text) for text in read(post(client, "dxf", weak).content)[1] if len(text) > 20)


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (rail_sheet(block="HGH20CA"), "This result has none"),
        (with_changes(SCREW, {"nut": None, "cycle.0.load_n": 900_000}), "No nut passes"),
        (with_changes(SCREW, {"screw.machining": "none"}), "needs ends that are machined"),
    ],
)
def test_without_a_drawing_every_way_says_why(client, tmp_path, data, reason):
    answer = post(client, "dxf", data)
    assert answer.status_code == 422
    assert reason in answer.json()["errors"][0]["message"]
    page = client.get(reverse("sheets:dxf", args=[drafts.create(data).key]), follow=True).text
    assert reason in page
    assert "(DXF)" not in page
    submission = intake.submit(drafts.create(data | {"company": SCREW["company"]}), language="en")
    assert reason in client.get(reverse("submissions:dxf", args=[submission.token]), follow=True).text
    (tmp_path / "sheet.json").write_text(json.dumps(data))
    with pytest.raises(CommandError, match=reason) as failure:
        call_command("size", tmp_path / "sheet.json", dxf=tmp_path / "ends.dxf")
    assert (failure.value.returncode, (tmp_path / "ends.dxf").exists()) == (2, False)


@pytest.mark.usefixtures("quick_pdf")
def test_an_approved_sheet_keeps_its_drawing_and_the_customers_language(client, engineer):
    submission = intake.submit(drafts.create(SCREW), language="it")
    approve(submission, engineer)
    ScrewEnd.objects.filter(support="BF 25").update(groove_position_mm=17)
    assert 17 in read(post(client, "dxf", SCREW).content)[0]
    doors = (
        (client, "submissions", "status", submission.token),
        (signed_in(engineer), "office", "review", submission.reference),
    )
    for visitor, door, page, name in doors:
        address = reverse(f"{door}:dxf", args=[name])
        assert address in visitor.get(reverse(f"{door}:{page}", args=[name])).text
        lengths, texts = read(visitor.get(address).content)
        assert (16.35 in lengths, 17 in lengths) == (True, False)
        assert {submission.reference, "Lavorazione dei terminali", "Approvata"} <= texts
