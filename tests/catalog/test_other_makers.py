"""Names on worn parts: finding them, what replaces them, and adding a maker."""

import io
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from catalog import snapshot
from catalog.exchange.importing import apply_import, plan_import
from catalog.exchange.problems import ImportRefusedError
from catalog.families import FAMILIES
from catalog.loading import load_fixtures
from catalog.models import (
    Block,
    Bushing,
    Equivalent,
    MakersBlock,
    OtherBlock,
    OtherBushing,
    OtherShaft,
    OtherShaftSupport,
    Shipment,
)
from catalog.replacements import replacements
from catalog.search import search
from tests.catalog.tables import as_csv, line_of, shipped
from tests.catalog.test_pages import text

pytestmark = pytest.mark.django_db


def found(typed):
    return search(typed, snapshot.current())


def page(client, typed, **headers):
    return text(client.get("/catalogue/", {"q": typed}, follow=True, headers=headers))


@pytest.mark.parametrize("table", FAMILIES)
def test_the_names_of_every_series_are_found_in_lower_case_without_spaces(table):
    catalogue = snapshot.current()
    by_series = {
        line.get("series"): (row, line) for row, line in zip(catalogue.all(table), shipped(table), strict=True)
    }
    for row, line in by_series.values():
        for name in {name for column, name in line.items() if name and column.endswith("designation")}:
            assert row in search(name.lower().replace(" ", ""), catalogue).products, name


def test_every_trade_name_leads_to_its_nbs_product():
    catalogue = snapshot.current()
    for line in shipped(Equivalent):
        hit = search(line["name"].lower().replace(" ", ""), catalogue)
        assert (line["maker"], line["nbs_designation"]) in [
            (x.equivalent.maker, x.product.designation) for x in hit.leads
        ]
        assert line["nbs_designation"] in [product.designation for product in hit.products]


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        ("hgh 20 ca", "blocks/HGH20CA"),
        ("THK HSR25A", "blocks/HSR25A"),
        ("kbf20", "bushings/KBF%2020"),
        ("nb kbf20", "bushings/NB%20KBF20"),
        ("Nippon Bearing KB20", "bushings/NB%20KB20"),
        ("KB20UU", "bushings/KB20UU"),
        ("SMSF25GWUU-E-SK", "bushings/SMSF25GWUU-E"),
        ("SM20G-OP-P", "bushings/SM20G-OP"),
        ("SNS25h5×576", "shafts/SNS25"),
    ],
)
def test_a_name_leads_to_its_page(client, typed, address):
    assert client.get("/catalogue/", {"q": typed}).url == f"/catalogue/{address}/"
    assert client.get(f"/catalogue/{address}/").context["product"].get_absolute_url() == f"/catalogue/{address}/"


@pytest.mark.parametrize(("typed", "ours"), [("KB20", "KB 20 45"), ("kbs20", "KBS 20 45"), ("KBK20", "KBK 20")])
def test_a_bare_name_stays_nbss(typed, ours):
    assert found(typed).products[0].designation == ours
    assert snapshot.current().named(typed, Bushing, OtherBushing).designation == ours
    assert snapshot.current().named(f"NB {typed}", Bushing, OtherBushing).name == f"NB {typed.upper()}"


@pytest.mark.parametrize(
    ("name", "limit_c", "stainless"),
    [
        ("SM20", 110, False),
        ("SM20GUU", 80, False),
        ("SMS20", 140, True),
        ("SMS20U", 120, True),
        ("SMS20G-SK", 80, True),
        ("SMSA20UU", 120, True),
        ("SMA20UU", 110, False),
        ("SWS2", 140, True),
        ("TK20UU-SK", 80, False),
    ],
)
def test_a_version_has_the_temperature_limit_of_its_materials(name, limit_c, stainless):
    version = snapshot.current().named(name, OtherBushing)
    assert (version.max_temperature_c, version.stainless) == (limit_c, stainless)


@pytest.mark.parametrize(
    ("table", "name", "best", "drop_in", "lost"),
    [
        (MakersBlock, "HGH20CA", "SNC 20", True, ""),
        (MakersBlock, "HGW20CB", "SNA 20", False, ""),
        (OtherBushing, "NB KB20", "KB 20 45", True, "moment rating"),
        (OtherBushing, "NB KBS20", "KB 20 45", True, "stainless"),
        (OtherBushing, "KB20G-AJ", "KBS 20 45", True, ""),
        (OtherBushing, "KB20-OP", "KBO 20 45", True, ""),
        (OtherBushing, "SM20", "KB 20 45", False, "moment rating"),
        (OtherBushing, "SMT20UU", "KBH 20", True, ""),
        (OtherBushing, "SMK20W", "KBKL 20", True, "moment rating"),
        (OtherBushing, "SMKC20", "KBKL 20", False, "moment rating"),
        (OtherBushing, "SMA20GUU", "SC 20", True, ""),
        (OtherBushing, "SME20GUU", "SBR 20", True, ""),
        (OtherBushing, "CE20", "SBR 20", True, ""),
        (OtherBushing, "TK20", "KB 20 45", True, "self-aligning"),
        (OtherShaft, "SN20", "SGB 20", True, ""),
        (OtherShaft, "SNB20", "SGB 20", False, ""),
        (OtherShaft, "SNS20", "SGE 20", True, ""),
        (OtherShaftSupport, "SH20A", "SK 20", True, ""),
    ],
)
def test_the_best_replacement(table, name, best, drop_in, lost):
    catalogue = snapshot.current()
    option = replacements(catalogue.named(name, table), catalogue)[0]
    assert (option.product.designation, option.drop_in, bool(option.losses)) == (best, drop_in, bool(lost))
    assert lost in " ".join(option.losses)


@pytest.mark.parametrize("name", ["AK20GUU", "SMP20GUU", "SW16"])
def test_a_bushing_that_mounts_otherwise_has_no_replacement(name):
    catalogue = snapshot.current()
    options = replacements(catalogue.named(name, OtherBushing), catalogue)
    assert options == []


def test_lower_ratings_are_said_with_the_offer_to_size_both(client):
    # 14 500 N against HIWIN's 27 100 N is 46.5 % less.
    shown = page(client, "HGH20CA")
    assert "SNC 20 has lower printed ratings than the part it replaces: Dynamic rating C −47 %" in shown
    assert "Size both on my loads" in shown
    assert "HIWIN Linear Guideway Technical Information" in shown


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("LME20UU", r"LME20UU \(THK\) → KB 20 45 . Basis: NBS's table of equivalents. Order as KB 20 PP"),
        ("sfu1605", "VFU 1605 . Basis: equal dimensions.*hole pattern was not compared"),
        ("SC20UU", "SC 20 . Basis: equal dimensions"),
        ("SBR16", "The trade means the shaft on its rail"),
        ("LM20UU", "20 × 32 × 42 mm, and has no NBS equal. KB 20 45 comes nearest: 20 × 32 × 45 mm"),
        ("MGN12H", "Nothing in the NBS catalogue fits in place of this part. R.. 15 comes nearest"),
        ("TBR 16L 1000", "TBR 16L support rail 1000 length 1000 mm"),
        ("sbr40s3500", "One piece is at most 3000 mm"),
        ("SC 20 UU AS", "UU with seals AS with an oil hole"),
        ("KB 20 AS", "Only housed and supported-rail units"),
    ],
)
def test_the_search_answers(client, typed, shown):
    assert re.search(shown, page(client, typed).replace("&#x27;", "'"))


@pytest.mark.parametrize("typed", ["R165121320", "LMB8UU", "SR21W"])
def test_an_unknown_name_gets_no_look_alikes_but_three_ways_on(client, typed):
    assert (found(typed).products, found(typed).nearest) == ([], [])
    response = client.get("/catalogue/", {"q": typed})
    assert re.search("NBS, Nippon Bearing, HIWIN, THK, NTN-SNR.*INA", text(response))
    for address in ("/catalogue/measure/", "/new/rail/?", "/contact/"):
        assert f'href="{address}' in response.text.partition('id="unknown"')[2]


@pytest.mark.parametrize(("typed", "first"), [("HGH21CA", "HGH20CA"), ("HSR25LA2SS+1000L", "HSR25LA")])
def test_a_near_miss_stays_in_its_series(typed, first):
    nearest = found(typed).nearest
    assert nearest[0].designation == first
    assert len({product.family for product in nearest}) == 1


def test_a_trade_names_note_is_translated_with_its_figures(client):
    assert "altezza 32,8" in page(client, "SK8A", **{"Accept-Language": "it"})


def test_a_trade_name_follows_a_renamed_product_and_can_be_retired():
    Bushing.objects.filter(designation="KB 20 45").update(designation="KB 20 45 N")
    assert found("LME20UU").products[0].designation == "KB 20 45 N"
    apply_import(Equivalent, b"name,maker,retired\nSDE20,EASE,yes", who="engineer", source="")
    assert found("SDE20").leads == []


def test_a_trade_name_needs_a_product():
    line = shipped(Equivalent)[0] | {"nbs_designation": "VFU 1605"}
    with pytest.raises(ImportRefusedError, match="NBS has no such product in this family"):
        plan_import(Equivalent, as_csv([line]).encode())


def test_measured_dimensions_find_the_part_and_its_replacement(client):
    query = "family=blocks&rail_width_mm=20&height_mm=29,9&width_mm=44&hole_spacing_along_mm=36&length_mm=77"
    context = client.get(f"/catalogue/measure/?{query}").context
    assert (context["ours"][0].product.designation, context["ours"][0].fits) == ("SNC 20", True)
    assert "HGH20CA" in [match.product.designation for match in context["theirs"]]
    response = client.get("/catalogue/measure/?family=bushings&shaft_diameter_mm=20&outer_diameter_mm=32&length_mm=60")
    assert "No NBS product has all these dimensions" in response.text


@pytest.mark.parametrize("typed", ["0", "-3", "wide", "1e999", "1.500"])
def test_a_bad_measure_is_an_error_at_its_field(client, typed):
    context = client.get("/catalogue/measure/", {"height_mm": typed, "width_mm": 44}).context
    assert (list(context["form"].errors), context["ours"]) == (["height_mm"], [])


def test_the_office_adds_a_maker_without_new_code(client, engineer):
    client.force_login(engineer)
    address = client.get("/catalogue/manage/", {"maker": "Acme Linear", "family": "blocks"}).url
    assert client.get(f"{address}export/").text.count("\n") == 1
    lines = [
        line_of(MakersBlock, "HGH20CA", designation=name, dynamic_rating_n="20000") for name in ("AL20", "HGH20CA")
    ]
    content = as_csv([{key: cell for key, cell in line.items() if key != "maker"} for line in lines], ";")
    preview = client.post(address, {"file": SimpleUploadedFile("acme.csv", content.encode())})
    assert "new to the table: Acme Linear" in preview.text
    client.post(f"{address}apply/", preview.context["form"].initial)

    assert "SNC 20 is a drop-in" in page(client, "al 20")
    assert "Acme Linear blocks" in client.get("/catalogue/").text
    ratings = [
        snapshot.current().named(name, Block, MakersBlock).dynamic_rating_n
        for name in ("HGH20CA", "acme linear HGH20CA")
    ]
    assert ratings == [27_100, 20_000]
    items = client.get("/api/v1/products", {"maker": "Acme Linear"}).json()["items"]
    assert [client.get(item["url"]).context["product"].maker for item in items] == ["Acme Linear"] * 2


def test_a_makers_bushings_go_in_and_out_by_command(tmp_path):
    file = tmp_path / "acme.csv"
    columns = "designation,series,kind,open,self_aligning,shaft_diameter_mm,outer_diameter_mm,length_mm"
    file.write_text(
        f"{columns},dynamic_rating_n,static_rating_n,max_temperature_c\nLM20UU,LM,bushing,no,no,20,32,42,860,1370,80"
    )
    call_command(
        "import_catalogue", "bushings", str(file), "--maker", "Misumi", stdout=io.StringIO(), stderr=io.StringIO()
    )
    part = found("misumi lm20uu").only_match
    assert (part.maker, part.edition, part.name) == ("Misumi", "–", "LM20UU")
    for maker, count in (("misumi", 1), ("NB", 813), ("OTHER", 814)):
        call_command("export_catalogue", "bushings", "--maker", maker, stdout=(out := io.StringIO()))
        assert out.getvalue().count("\n") == 1 + count


@pytest.mark.parametrize("maker", ["NBS", "nb", "", "=1+1", "A/B"])
def test_a_row_needs_a_maker_of_its_own(maker):
    with pytest.raises(ImportRefusedError) as refused:
        plan_import(MakersBlock, as_csv([line_of(MakersBlock, "HGH20CA", maker=maker)]).encode())
    assert [problem.column for problem in refused.value.problems] == ["maker"]


def test_an_upgrade_brings_the_new_tables_and_keeps_what_the_office_did():
    """The first release had only Nippon Bearing's table to put another maker's block in."""
    for table in (Equivalent, MakersBlock):
        table.objects.all().delete()
        Shipment.objects.filter(pk=table.fixture).delete()
    own = line_of(OtherBlock, "SGL20HTF", designation="HGH20CA", dynamic_rating_n="17750")
    apply_import(OtherBlock, as_csv([own]).encode(), who="engineer", source="")
    Bushing.objects.filter(designation="KB 20 45").update(designation="KB 20", dynamic_rating_n=900)

    assert load_fixtures() == 257 + 978
    blocks = [snapshot.current().named(name, OtherBlock, MakersBlock) for name in ("HGH20CA", "HIWIN HGH20CA")]
    assert [(block.name, block.dynamic_rating_n) for block in blocks] == [
        ("HGH20CA", 17_750),
        ("HIWIN HGH20CA", 27_100),
    ]
    assert found("LME20UU").products[0].dynamic_rating_n == 900


@pytest.mark.parametrize("spoilt", ["04-Jan", "01/04/2026", "46026"])
def test_an_inch_size_that_a_spreadsheet_made_a_date_is_refused(spoilt):
    with pytest.raises(ImportRefusedError, match="made a date of it"):
        plan_import(OtherBushing, as_csv([line_of(OtherBushing, "SW4", inch_size=spoilt)], ";").encode())


@pytest.mark.parametrize(
    ("name", "ours", "theirs"),
    [("EGH15CA", "RNC 15", "M3"), ("EGH30CA", "RNC 30", "M6"), ("SSR30XW", "RNC 30", 7), ("SSR25XW", "RNC 25", None)],
)
def test_a_block_whose_rail_takes_other_bolts_has_no_drop_in(name, ours, theirs):
    catalogue = snapshot.current()
    options = replacements(catalogue.named(name, MakersBlock), catalogue)
    best = options[0]
    assert (best.product.designation, any(option.drop_in for option in options)) == (ours, False)
    assert [each.theirs for each in best.dimensions if not each.equal] == [theirs]


def test_an_unknown_name_starts_a_sheet_that_asks_for_its_ratings(client):
    address = re.search(r'href="(/new/rail/\?[^"]*)"', client.get("/catalogue/", {"q": "MSA25A"}).text)[1]
    start = client.get(address.replace("&amp;", "&")).text
    hidden = dict(re.findall(r'<input type="hidden" name="(\w+)"(?: value="([^"]*)")?', start))
    sheet = client.post("/new/rail/", hidden).url.replace("/layout/", "/requirements/")
    assert re.search(r'name="block.name"[^>]* value="MSA25A"', client.get(sheet).text)
