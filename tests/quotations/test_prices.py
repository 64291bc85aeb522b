"""Reading a price list, and pricing an order code from it. Expected prices are worked out by hand."""

import io
from decimal import Decimal

import pytest
from openpyxl import Workbook

from calculator.quotations import price_list
from calculator.quotations.models import Price, QuotationLine
from calculator.quotations.pricing import PriceLookup
from catalog.exchange.problems import ImportRefusedError
from tests.quotations.helpers import PRICES, import_prices
from tests.submissions.helpers import upload


def workbook(*rows):
    book, content = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        b'code,price,unit,delivery_days\nR20,52.30,metre,14\nBK 12,"1,250",,\nSK 20,0,,\n',
        "Listino\n\nCodice;Prezzo (€);UM;Consegna\nR20;€ 52,30;mt;2 settimane\nBK 12;1.250;pz;\n".encode("cp1252"),
        workbook(["Code", "Price EUR", "Unit", "Delivery"], ["R20", 52.300000000000004, "m", 14], ["BK 12", 1250]),
    ],
    ids=["plain", "Italian Excel", "xlsx"],
)
def test_files_as_people_save_them_give_the_same_prices(content):
    found = [(each.code, each.price, each.unit, each.delivery_days) for each in price_list.read(content)[0]]
    assert found == [("R20", Decimal("52.3"), "metre", 14), ("BK 12", 1250, "piece", None)]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("code;price\nR20;1.250", "Line 2, column price: “1.250” can be read in two ways"),
        ("R20,52", "among them code, price."),
        ("code,price\nR20,52,30", "more cells than the header"),
        ("code,price\nR20,$52", "not an amount in EUR"),
        ("code,price\nR20,-52", "not an amount in EUR"),
        ("code,price ($)\nR20,52", "No column has the prices in EUR"),
        ("code,price,currency\nR20,52,USD", "must be in EUR"),
        ("code,price,unit\nR20,52,100 pcs", "none of these"),
        ("code,price\nR20,52\nr 20,53", "Line 2 already has this row"),
        ("code,price\nR20,52\nTotal,52", "This row is a total"),
        ("code,price\nR20,52\n,52", "Line 3"),
    ],
)
def test_a_doubtful_file_is_refused(text, said):
    with pytest.raises(ImportRefusedError) as refused:
        price_list.read(text.encode())
    assert said in str(refused.value.problems[0])


@pytest.mark.django_db
def test_the_office_previews_a_list_before_it_replaces_the_old_one(desk):
    import_prices()
    preview = desk.post("/office/prices/", {"file": upload("p.csv", b"code;price\nR20;1,2345\n=A1;3,50")})
    assert ("SNC 20" in preview.text, Price.objects.count()) == (True, 6)
    desk.post("/office/prices/", {"previewed": preview.context["previewed"]})
    assert desk.get("/office/prices.csv").text.splitlines()[1:] == ["R20,1.2345,piece,,,,EUR", "'=A1,3.50,piece,,,,EUR"]


@pytest.mark.django_db
def test_the_price_of_an_order_code(settings):
    import_prices(PRICES + "CS 20,9,metre,,,\nSGB 20,12,piece,,,\nSR 2005,40,metre,,,\nSGB 25 L500,20,piece,,,")
    cases = {
        ("SNA 20 2 P1 N L1120", False): ("145.58", 10),  # 2 × 41.5 + 1.12 × 52.3 + 4 = 145.576
        ("SNC 20 3 P0 N L1000", False): ("170.30", 10),  # 3 × 38 + 52.3 + 4
        ("VFU R 16 5 D F C7 800 P0", False): ("1281.67", 21),  # 1250 + 0.8 × 33.3333 + 5
        ("VFU R 16 5 D F C7 800 P0", True): ("1361.67", 21),
        ("kb20pp", False): ("7.15", 2),
        ("SGB 25 L500", False): ("20.00", None),
    }
    unpriced = [
        ("SNC 20 2 P1 N L1000", False),  # a short name prices the standard version alone
        ("SNC 20 2 P0 H L1000", False),
        ("VFU R 16 5 D G C5 800 P0", False),
        ("KB 20", False),
        ("CS 20", False),  # by the metre, and the code has no length
        ("SGB 20 L500", False),  # the list says "piece", but of what length?
        ("SR 2005 F C7 500", True),  # no charge for machining
    ]
    prices = PriceLookup()
    for (code, machined), (price, days) in (cases | dict.fromkeys(unpriced, (None, None))).items():
        prices.fill(line := QuotationLine(order_code=code, has_machined_ends=machined))
        assert (line.unit_price, line.delivery_days) == (price and Decimal(price), days), code
    settings.CURRENCY = "GBP"
    PriceLookup().fill(line := QuotationLine(order_code="KB 20 PP"))
    assert line.unit_price is None
