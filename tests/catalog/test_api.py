import pytest

from catalog.families import FAMILIES
from catalog.models import Block
from tests.catalog.tables import shipped

pytestmark = pytest.mark.django_db


@pytest.fixture
def products(client):
    return lambda **query: client.get("/api/v1/products", query).json()


@pytest.mark.parametrize("table", FAMILIES)
def test_every_product_comes_with_its_tables_column_names(products, table):
    maker = shipped(table)[0].get("maker", table.filed_under())
    lines = [line for line in shipped(table) if line.get("maker", maker) == maker]
    page = products(family=table.family, maker=maker, limit=50)
    assert page["count"] == len(lines)
    assert [item["designation"] for item in page["items"]] == [line["designation"] for line in lines[:50]]
    assert set(page["items"][0]) == {
        *lines[0],
        "family",
        "maker",
        "url",
        "note",
        "doubtful_columns",
        "edition",
        "retired",
    }


def test_figures_are_typed(products):
    (item,) = products(q="rsa-25")["items"]
    assert (item["rail"], item["flanged"], item["length_mm"], item["hole_spacing_along_mm"]) == (
        "R25",
        True,
        62.5,
        None,
    )


def test_an_order_code_finds_its_product(products):
    assert [item["designation"] for item in products(q="VFU R 25 10 D F C7 2000 P0")["items"]] == ["VFU 2510"]


def test_the_list_is_paged_and_covers_every_maker_unless_told(products):
    pages = [products(family="blocks", offset=offset, limit=200) for offset in (0, 200, 400)]
    assert [(page["count"], len(page["items"])) for page in pages] == [(477, 200), (477, 200), (477, 77)]
    assert len({item["url"] for page in pages for item in page["items"]}) == 48 + 172 + 257


def test_retired_products_come_only_when_asked_for(products):
    Block.objects.filter(designation="SNA 25").update(retired=True)
    assert products(q="SNA 25")["count"] == 0
    assert products(q="SNA 25", include_retired=True)["items"][0]["retired"] is True


@pytest.mark.parametrize("query", [{"family": "gears"}, {"maker": "x"}, {"limit": 0}, {"offset": -1}, {"q": "x" * 201}])
def test_a_bad_parameter_is_named(client, query):
    response = client.get("/api/v1/products", query)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, *query)
