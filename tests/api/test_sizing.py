import json

import pytest
from pytest import approx

from tests.helpers import cases, pdf_pages, rail_sheet

pytestmark = pytest.mark.django_db


def post(client, path, body, **headers):
    body = body if isinstance(body, bytes) else json.dumps(body)
    return client.post(f"/api/v1/{path}", body, content_type="application/json", headers=headers)


def test_a_sheet_gets_its_result_in_one_query(client, django_assert_num_queries):
    case = cases("rail")["opposing-loads"]
    post(client, "size", case["sheet"])
    with django_assert_num_queries(1):
        result = post(client, "size", case["sheet"]).json()
    assert (result["format"], result["kind"], len(result["candidates"])) == (1, "rail", 48)
    assert result["selected"]["life_km"] == approx(case["expect"]["life_km"], rel=case["tolerance"])


def test_unlimited_life_is_null_and_not_infinity(client):
    response = post(client, "size", rail_sheet(masses=[], forces=[], moments=[], requirements={}))
    result = json.loads(response.content, parse_constant=pytest.fail)
    assert (result["selected"]["life_km"], result["warnings"][0]["code"]) == (None, "no_load")


@pytest.mark.parametrize("path", ["size", "report"])
@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        (rail_sheet(layout={"l2_mm": 250}), 422, "layout.l1_mm"),
        (b"[]", 422, "sheet"),
        (b"l1 = 300", 400, "sheet"),
        (b"", 400, "sheet"),
        (b'{"kind": "\xe0"}', 400, "sheet"),
        (b" " * (256 * 1024 + 1), 413, "sheet"),
    ],
    ids=["invalid", "list", "text", "empty", "code page", "large"],
)
def test_bad_input_gets_its_status_and_field(client, path, body, status, field):
    response = post(client, path, body)
    assert (response.status_code, [error["field"] for error in response.json()["errors"]]) == (status, [field])


def test_a_bad_query_gets_the_same_kind_of_error(client):
    response = client.get("/api/v1/products?limit=0")
    assert (response.status_code, response.json()) == (
        422,
        {"errors": [{"field": "limit", "message": "Give 1 or more."}]},
    )


def test_the_report_is_a_pdf_with_the_same_answer(client):
    response = post(client, "report", rail_sheet())
    assert response["Content-Type"] == "application/pdf"
    pages = pdf_pages(response.content)
    assert post(client, "size", rail_sheet()).json()["selected"]["order_code"] in pages[0]
    assert "Maximum speed, v 0.8 m/s" in " ".join(pages)  # each label comes before its value


def test_the_health_check_answers(client):
    assert client.get("/healthz").json() == {"status": "ok"}
