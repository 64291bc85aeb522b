import io
import json

import ezdxf
import pytest
from django.core.management import call_command

from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db


def posted(client, sheet, query=""):
    return client.post(f"/api/v1/dxf{query}", json.dumps(sheet), "application/json")


def opened(content):
    document = ezdxf.read(io.StringIO(content.decode()))
    assert not document.audit().has_errors
    return document.modelspace()


def holes(space, diameter_mm):
    circles = (circle.dxf for circle in space.query("CIRCLE") if circle.dxf.radius == diameter_mm / 2)
    return {(round(circle.center.x, 6), round(circle.center.y, 6)) for circle in circles}


def centred(points):
    x, y = (sum(each) / len(points) for each in zip(*points, strict=True))
    return {(round(point[0] - x, 6), round(point[1] - y, 6)) for point in points}


def words(space):
    return " ".join(text.dxf.text for text in space.query("TEXT"))


def test_the_holes_are_where_the_catalogue_puts_them(client):
    response = posted(client, rail_sheet(block="SNA 25", order={"rail_length_mm": 1200, "end_distance_mm": 15}))
    assert response["Content-Disposition"].endswith('-holes.dxf"')
    space = opened(response.content)
    assert holes(space, 6) == {(15 + 60 * number, z) for number in range(20) for z in (-125, 125)}
    # An SNA 25 has M8 threads, 45 mm apart along the rail and 57 mm across.
    blocks = [(x, z) for x in (-150, 150) for z in (-125, 125)]
    assert centred(holes(space, 9)) == {(x + a, z + b) for x, z in blocks for a in (-22.5, 22.5) for b in (-28.5, 28.5)}
    assert {round(each.get_measurement(), 6) for each in space.query("DIMENSION")} == {15, 45, 1140, 1200, 250, 57, 300}
    for text in ("Base: tapped holes", "40 × M6", "16 × Ø9", "2 × SNA 25 2 P1 N L1200", "Preliminary"):
        assert text in words(space)


def test_a_short_block_on_one_moving_rail_that_fails(client):
    layout = {"rails": 1, "blocks_per_rail": 1, "moving": "rails"}
    space = opened(posted(client, rail_sheet(block="RSC 15", layout=layout)).content)
    assert centred(holes(space, 4.5)) == {(0, -13), (0, 13)}
    for text in ("Table plate: tapped holes", "Base: through holes", "RSC 15 does not pass"):
        assert text in words(space)


def test_an_axis_has_both_drawings(client, tmp_path):
    axis = {"kind": "axis", "rail": rail_sheet(block="SNA 25")}
    assert "End machining" in words(opened(posted(client, axis).content))
    assert len(holes(opened(posted(client, axis, "?drawing=holes").content), 6)) == 38
    (sheet := tmp_path / "axis.json").write_text(json.dumps(axis))
    call_command("size", str(sheet), "--dxf", str(tmp_path / "a.dxf"), "--drawing", "holes", stdout=io.StringIO())
    assert len(holes(opened((tmp_path / "a.dxf").read_bytes()), 6)) == 38


@pytest.mark.parametrize(
    ("block", "query", "field"),
    [("HGH20CA", "", "sheet"), ("SNA 25", "?drawing=ends", "sheet"), ("SNA 25", "?drawing=all", "drawing")],
)
def test_there_is_no_drawing_of_what_is_not_known(client, block, query, field):
    response = posted(client, rail_sheet(block=block), query)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)
