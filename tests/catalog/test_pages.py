import re

import pytest
from django.core.management import call_command
from django.utils.html import strip_tags

from catalog import snapshot
from catalog.companions import companions
from catalog.families import FAMILIES
from catalog.models import BallNut, Block, Bushing, Rail, ScrewSupport, Seal, Shaft
from common.drawing.svg import view_svg
from tests.catalog.tables import shipped

pytestmark = pytest.mark.django_db


def text(response):
    return " ".join(strip_tags(response.text.replace("<", " <")).split())


def listed(client, address, query=None):
    return [product.designation for product, _cells in client.get(address, query).context["rows"]]


@pytest.mark.parametrize("table", FAMILIES)
def test_each_family_lists_its_products_and_each_kind_has_a_page(client, table):
    family = FAMILIES[table]
    maker = shipped(table)[0].get("maker", table.filed_under())
    assert f'href="{family.url_of(maker)}"' in client.get("/catalogue/").text
    series = shipped(table)[0]["series"] if "series" in family.pick else None
    wanted = [line["designation"] for line in shipped(table) if series in (None, line.get("series"))]
    assert listed(client, family.url, {"maker": table.filed_under(), "series": series or ""}) == wanted
    for product in {(p.value("kind"), p.value("side")): p for p in snapshot.current().all(table)}.values():
        assert f"<h1>{product.designation}</h1>" in client.get(product.get_absolute_url()).text


def test_a_sketch_stays_inside_its_frame():
    for table, family in FAMILIES.items():
        products = snapshot.current().all(table) if family.sketch else ()
        # The first and the last of each series are its smallest and its largest.
        ends = [{each.value("series"): each for each in order}.values() for order in (products, reversed(products))]
        for product in {*ends[0], *ends[1]}:
            for view in family.sketch(product):
                assert 'viewBox="0 0 360 270"' in view_svg(view, 270), product


def test_a_block_is_drawn_with_its_own_figures():
    end, top = FAMILIES[Block].sketch(Block.objects.get(designation="SLC 25"))
    assert 'aria-label="End view: 48; 23; 40; 22; 33"' in view_svg(end)
    assert 'aria-label="Top view: 110.1; 79.1; 35; 50"' in view_svg(top)


def test_filters_and_order_work_together(client):
    address = "/catalogue/blocks/?size=25&flanged=true&min_dynamic_rating_n=21+400&max_height_mm=36,0&sort=-mass_kg"
    assert listed(client, address) == ["SLA 25", "SNA 25", "RNA 25"]


def test_designations_sort_by_their_numbers_and_missing_figures_come_last(client):
    assert listed(client, "/catalogue/screw_supports/?series=FK&sort=designation")[:4] == [
        "FK 5",
        "FK 6",
        "FK 8",
        "FK 10",
    ]
    assert listed(client, "/catalogue/blocks/?size=15&sort=-hole_spacing_along_mm")[-1] == "RSC 15"


def test_a_limit_may_carry_its_unit(client):
    assert listed(client, "/catalogue/blocks/?min_dynamic_rating_n=128,2+kN") == ["SLA 55", "SLC 55", "RLC 55"]


def test_a_doubtful_limit_is_an_error_at_its_field(client):
    response = client.get("/catalogue/blocks/?min_dynamic_rating_n=21.400")
    assert "can be read in two ways" in response.context["filters"].errors["min_dynamic_rating_n"][0]


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("?q=%00", 200),
        ("?q=" + "9" * 5000, 200),
        ("blocks/?sort=origin&size=%00&max_height_mm=1e999&min_static_rating_n=nan", 200),
        ("blocks/?maker=SNR", 404),
        ("gears/", 404),
        ("blocks/SNA%0026/", 404),
    ],
)
def test_a_bad_address_is_no_server_error(client, address, status):
    assert client.get(f"/catalogue/{address}").status_code == status


@pytest.mark.parametrize("typed", ["sna25", "SNA-25", " Sna 25 "])
def test_a_designation_leads_to_its_page(client, typed):
    assert client.get("/catalogue/", {"q": typed}).url == "/catalogue/blocks/SNA%2025/"


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("VFU R 25 10 D F C7 2000 P0", "25 nominal diameter 25 mm 10 lead 10 mm D double flange cut F rolled thread"),
        ("7602017TVP", "174012AC"),
        ("OT 25", "R25"),
        ("SNA 26", "These are the nearest.*SNA 25"),
        ("SNA 25 2 P9 N L1120", "These are the nearest.*SNA 25 2 P0 N L1120"),
        ("VFU R 25 11 D F C7 2000 P0", "These are the nearest.*VFU 2510"),
        ("zzzz", "Try the series alone"),
    ],
)
def test_the_search_explains_or_suggests(client, typed, shown):
    assert re.search(shown, text(client.get("/catalogue/", {"q": typed})))


def test_a_blocks_page_has_note_edition_preloads_and_the_way_to_a_sheet(client):
    response = client.get("/catalogue/blocks/RLX 25/")
    for shown in ("edition 01.07.12", "P2 0.05 −26 −16 20 70", "SP −0.02 / 0 0.005", "Dynamic rating C 29,900 N"):
        assert shown in text(response)
    assert "M0y is printed 449" in response.text
    assert re.search(r'action="/new/rail/">.*name="product" value="RLX 25"', response.text, re.DOTALL)


def test_a_nuts_page_has_the_accuracy_tables(client):
    page = text(client.get("/catalogue/nuts/VFK 082.5/"))
    assert "C5 18 8 – C7 50 – 50" in page
    assert "10,000 – 12,500 – – – – ±320 / 170" in page


def test_figures_follow_the_language_and_coordinates_do_not(client):
    page = client.get("/catalogue/blocks/SLC 25/", headers={"Accept-Language": "it"}).text
    assert ">110,1</text>" in page
    assert not re.search(r' (x|y|width|height|r)="[^"]*,', page)


def test_a_page_says_plainly_when_nothing_fits(client):
    assert "Nothing in the NBS catalogue fits" in client.get("/catalogue/blocks/SEB9A/").text


@pytest.mark.parametrize(
    ("table", "name", "wanted", "unwanted"),
    [
        (Rail, "R15", {"SNA 15", "RSC 15"}, {"SNA 20"}),
        (BallNut, "VFU 1605", {"BK 12"}, {"BK 15"}),
        (ScrewSupport, "BK 15", {"BF 15", "YSR M 15X1", "VFU 2005"}, {"FF 15", "FK 15"}),
        (Bushing, "SBR 20", {"SBR 20L", "SBR 20S", "SGB 20"}, {"SK 20", "TBR 20L", "TBR 20S"}),
        (Bushing, "KH 20 30", {"SK 20", "VCW 20x28x4"}, {"SBR 20L", "VCW 20x26x4"}),
    ],
)
def test_companions_are_those_that_fit(table, name, wanted, unwanted):
    catalogue = snapshot.current()
    found = {part.designation for part in companions(catalogue.find(table, name), catalogue)}
    assert wanted <= found
    assert not unwanted & found


@pytest.mark.parametrize(("table", "name"), [(Shaft, "SGB 1 1/2 in"), (Seal, "VB 101.6x118.5x2.2/2.5")])
def test_a_designation_with_a_slash_has_a_page(client, table, name):
    assert f"<h1>{name}</h1>" in client.get(table.objects.get(designation=name).get_absolute_url()).text


def test_a_retired_product_leaves_the_list_and_keeps_its_page(client):
    Block.objects.filter(designation="SNA 25").update(retired=True)
    assert "SNA 25" not in listed(client, "/catalogue/blocks/")
    assert "no longer sold" in client.get("/catalogue/blocks/SNA 25/").text


def test_a_supports_page_shows_its_own_makers_screw_end(client):
    ours, theirs = (client.get(f"/catalogue/{path}/") for path in ("screw_supports/BK17", "snr_screw_supports/BK17"))
    lengths = [
        [cell.text for row in page.context["tables"][0].rows if "Drive end length" in row[0].text for cell in row[1:]]
        for page in (ours, theirs)
    ]
    assert lengths == [["24", "24"], ["23"]]
    assert "SNR and THK give a drive length of 23 mm." in ours.text
    assert "no confirmed drop-in. BK 17 comes nearest" in theirs.text


def test_a_family_that_only_another_maker_has_needs_no_maker(client, capsys):
    assert "PBUF10" in listed(client, "/catalogue/snr_screw_supports/")
    call_command("export_catalogue", "snr_screw_supports")
    assert "\nPBUF10," in capsys.readouterr().out
