import json
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import jsonschema_rs
import pytest
from pytest import approx

from calculator.sizing import service
from tests.helpers import cases

EXAMPLES = sorted((Path(__file__).parents[2] / "docs" / "examples").glob("*.json"))


def test_no_two_schemas_share_a_title(openapi):
    titles = [schema.get("title", name) for name, schema in openapi["components"]["schemas"].items()]
    assert sorted(titles) == sorted(set(titles))


def test_a_sheet_needs_its_kind_and_the_rail_of_an_axis_does_not(openapi):
    validator = jsonschema_rs.validator_for({"$ref": "#/components/schemas/Sheet", **openapi})
    sheets = {path.stem: json.loads(path.read_text()) for path in EXAMPLES}
    assert [name for name, sheet in sheets.items() if not validator.is_valid(sheet)] == []
    del sheets["rail"]["kind"]
    assert not validator.is_valid(sheets["rail"])
    assert validator.is_valid({"kind": "axis", "rail": sheets["rail"]})


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::SyntaxWarning")  # the generator writes "0and"
def test_a_generated_client_sizes_every_kind_of_sheet(openapi, live_server, tmp_path, monkeypatch):
    (tmp_path / "openapi.json").write_text(json.dumps(openapi))
    # The generator knows few types of file. This is the setting that docs/sheet-format.md gives.
    files = dict.fromkeys(["application/pdf", "image/vnd.dxf"], "application/octet-stream")
    (tmp_path / "config.json").write_text(json.dumps({"content_type_overrides": files, "post_hooks": []}))
    options = "--path openapi.json --config config.json --meta none --output-path nbs_client --fail-on-warning"
    command = [sys.executable, "-m", "openapi_python_client", "generate", *options.split()]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr

    monkeypatch.syspath_prepend(tmp_path)
    models = import_module("nbs_client.models")
    size = import_module("nbs_client.api.sizing.calculator_api_sizing_size").sync
    products = import_module("nbs_client.api.catalogue.catalog_api_products").sync
    with import_module("nbs_client").Client(live_server.url, httpx_args={"trust_env": False}) as client:
        for path in (Path(__file__).parents[1] / "compatibility/releases/1.1").glob("sheet-*.json"):
            sheet = json.loads(path.read_text())
            title = sheet["kind"].title().replace("_", "")
            result = size(client=client, body=getattr(models, f"{title}Sheet").from_dict(sheet))
            assert type(result).__name__ == f"{title}Result", result
            assert result.verdict == service.size_data(sheet).verdict

        case = cases("rail")["opposing-loads"]
        result = size(client=client, body=models.RailSheet.from_dict(case["sheet"]))
        assert result.selected.life_km == approx(case["expect"]["life_km"], rel=case["tolerance"])

        # Built by hand, with the client's defaults for all the rest.
        layout = models.Layout(l1_mm=300, l2_mm=250)
        motion = models.Motion(speed_m_s=0.5, accel_time_s=0.2, decel_time_s=0.2, stroke_mm=500)
        rail = models.RailSheet(layout=layout, motion=motion, masses=[models.Mass(kg=50)])
        assert size(client=client, body=rail).recommended
        assert size(client=client, body=models.AxisSheet(kind="axis", rail=rail)).rail.recommended
        assert products(client=client, q="SNA 25").items[0].designation == "SNA 25"


@pytest.mark.slow
@pytest.mark.browser
def test_the_documentation_page_shows_every_operation_and_sends_its_example(page):
    page.goto("/api/v1/docs")
    for path in ("size", "report", "dxf", "products", "parts"):
        page.locator(f'[data-path="/api/v1/{path}"]').wait_for()
    page.get_by_role("link", name="/api/v1/openapi.json").wait_for()
    page.get_by_text("Size a sheet", exact=True).click()
    page.get_by_role("button", name="Try it out").click()
    with page.expect_response("**/api/v1/size") as response:
        page.get_by_role("button", name="Execute").click()
    assert response.value.json()["recommended"]
    assert page.locator(".errors-wrapper").count() == 0
