import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog import codes, snapshot
from catalog.models import ACCURACY_CLASSES, PRELOAD_CLASSES, BallNut, Block, Bushing, Rail, Shaft
from catalog.precision import RAIL_PRECISION
from catalog.search import search
from tests.catalog.tables import fuzz


@pytest.fixture
def catalogue(db):
    return snapshot.current()


@pytest.mark.parametrize(
    ("typed", "written", "product"),
    [
        ("SNA 25 2 PO N L1120", "SNA 25 2 P0 N L1120", "SNA 25"),
        ("sna-25-2-p1-sp-l1120", "SNA 25 2 P1 SP L1120", "SNA 25"),
        ("SLC452PNPL1042,5", "SLC 45 2 PN P L1042.5", "SLC 45"),
        ("SNA 25 N P0", "SNA 25 N P0", "SNA 25"),
        ("R25 L 1120 N", "R25 L 1120 N", "R25"),
        ("VFU R 25 10 D F C7 2000 P0", "VFU R 25 10 D F C7 2000 P0", "VFU 2510"),
        ("VFU R 16 05 D F C10 500 PO", "VFU R 16 5 D F C10 500 P0", "VFU 1605"),
        ("VFU R 16 5 D G C1 1000 P0", "VFU R 16 5 D G C1 1000 P0", "VFU 1605"),
        ("VFE R 20 20 3 D F C7 2000 P0", "VFE R 20 20 3 D F C7 2000 P0", "VFE 2020-3"),
        ("VFI L 20 5T D F C7 800 P0", "VFI L 20 5.08 D F C7 800 P0", "VFI 205T"),
        ("VFK R 08 2,5 D F C7 300 P0", "VFK R 8 2.5 D F C7 300 P0", "VFK 082.5"),
        ("VFU (L) 2005 D P0", "VFU L 2005 D P0", "VFU 2005"),
        ("VFU 2510 D P0", "VFU 2510 D P0", "VFU 2510"),
        ("SR 2510 F C7 2000", "SR 2510 F C7 2000", "VFU 2510"),
        ("kb20pp", "KB 20 PP", "KB 20 45"),
        ("SGB 1/2 in L600", "SGB 1/2 in L600", "SGB 1/2 in"),
    ],
)
def test_a_code_is_read_however_it_is_typed(catalogue, typed, written, product):
    reading = codes.read(typed, catalogue)
    assert (str(reading.code), reading.products[0].designation, reading.objections) == (written, product, [])


def test_each_part_is_explained():
    assert codes.RailSystemCode("SNA", 25, 2, "P0", "N", 1120).explain() == [
        ("SNA", "series SNA"),
        ("25", "size 25"),
        ("2", "2 blocks on the rail"),
        ("P0", "no preload"),
        ("N", "precision class N"),
        ("L1120", "length 1120 mm"),
    ]


@pytest.mark.parametrize(
    ("typed", "objection"),
    [
        ("VFU L 25 10 D F C7 2000 P0", "not made left-handed"),
        ("VFU R 25 10 D G C7 2000 P0", "are rolled"),
        ("VFU 2510 D P4", "double nuts only"),
        ("VCI 2005 D P0", "flange cut N"),
        ("SNA 25 5 P0 N L400", "do not fit"),
        ("R25 L 4060 N", "jointed"),
    ],
)
def test_a_code_that_the_catalogue_does_not_offer_says_why(catalogue, typed, objection):
    (found,) = codes.read(typed, catalogue).objections
    assert objection in found


def written_codes(catalogue, pick, length_mm):
    """Every kind of code for every product, with the options that `pick` chooses."""
    for block in catalogue.all(Block):
        preload, precision = pick(PRELOAD_CLASSES), pick(list(RAIL_PRECISION))
        yield block, codes.RailSystemCode(block.series, block.size, pick(range(1, 13)), preload, precision, length_mm)
        yield block, codes.BlockCode(block.series, block.size, precision, preload)
    for rail in catalogue.all(Rail):
        yield rail, codes.RailCode(rail.size, length_mm, pick(list(RAIL_PRECISION)))
    for nut in catalogue.all(BallNut):
        hand = pick(["right", "left"])
        of_nut = {"preload": f"P{pick('01234')}", "flange_cut": pick("NSD")}
        of_screw = {"precision": pick(ACCURACY_CLASSES), "length_mm": length_mm}
        yield nut, codes.ScrewSystemCode.of(nut, hand=hand, **of_nut, **of_screw)
        yield nut, codes.NutCode.of(nut, hand=hand, **of_nut)
        yield nut, codes.ScrewCode.of(nut, hand=hand, **of_screw)
    for bushing in catalogue.all(Bushing):
        yield bushing, codes.BushingCode.of(bushing, sealed=pick([True, False]))
    for shaft in catalogue.all(Shaft):
        yield shaft, codes.ShaftCode(shaft.designation, length_mm)


def assert_round_trip(catalogue, product, code, text):
    reading = codes.read(text, catalogue)
    assert reading.code == code
    assert product in reading.products
    assert " ".join(part for part, _meaning in code.explain()) == str(code)


def test_every_products_codes_make_the_round_trip(catalogue):
    for product, code in written_codes(catalogue, lambda options: options[-1], 1042.5):
        assert_round_trip(catalogue, product, code, str(code))


@fuzz
@given(random=st.randoms(use_true_random=True), tenths=st.integers(10, 999_999), gap=st.sampled_from(["", "-", "  "]))
def test_any_options_make_the_round_trip_in_any_spelling(catalogue, random, tenths, gap):
    product, code = random.choice(list(written_codes(catalogue, random.choice, tenths / 10)))
    assert_round_trip(catalogue, product, code, str(code).lower().replace(" ", gap))


@fuzz
@given(stem=st.sampled_from(["", "SNA 25 2 P0 N L", "VFU R 25 10 D F C", "R25 L", "SR "]), rest=st.text(max_size=30))
def test_any_text_gives_no_code_or_one_that_reads_back(catalogue, stem, rest):
    found = search(stem + rest, catalogue)
    assert not (found.products and found.nearest)
    if found.reading:
        assert_round_trip(catalogue, found.products[0], found.reading.code, str(found.reading.code))
