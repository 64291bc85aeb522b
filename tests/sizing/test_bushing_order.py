"""A bushing's options and fits, and Nippon Bearing's bushings, shafts and supports on a sheet."""

import re
from math import degrees, pi

import numpy as np
import pytest
from pytest import approx

from calculator.engine import shaft
from calculator.sheets import drafts
from calculator.sizing import kinds, service
from calculator.sizing.errors import SheetError
from catalog import snapshot
from catalog.models import OtherBushing, OtherShaftSupport, Version
from tests.helpers import rail_sheet
from tests.sizing.test_bushing import sized
from tests.sizing.test_rail_order import bought, warned

pytestmark = pytest.mark.django_db
ON_RAILS = {"support": "continuous"}
LONE = {"l2_mm": 200, "blocks_per_rail": 1}


def facts(result):
    return {fact.key: fact.value for group in result.selected.facts for fact in group.facts}


def refused(**sections):
    with pytest.raises(SheetError) as failure:
        sized(**sections)
    (error,) = failure.value.errors
    return error


def at(speed_m_s):
    return {"speed_m_s": speed_m_s, "accel_time_s": 0.05, "decel_time_s": 0.05, "stroke_mm": 300}


@pytest.mark.parametrize(
    ("bushing", "order", "code", "warns"),
    [
        ("KB20", {}, "KB 20 PP", False),
        ("KB 20 45", {"seals": False}, "KB 20", False),
        ("KB 20 45", {"oil_hole": True}, "KB 20 PP", True),
        ("SC20UU", {"oil_hole": True}, "SC 20 UU AS", False),
        ("SC 20", {"oil_hole": True, "seals": False}, "SC 20 AS", False),
        ("SCW 20", {"oil_hole": True}, "SCW 20 UU", False),
        ("SBR 20", {"oil_hole": True, "seals": False}, "SBR 20 UU AS", True),
    ],
)
def test_seals_and_oil_hole_go_into_the_code(bushing, order, code, warns):
    result = sized(bushing=bushing, order=order, **({"shaft": ON_RAILS} if "SBR" in bushing else {}))
    assert (result.selected.order_code, "option_not_listed" in warned(result)) == (code, warns)


def test_an_oil_hole_leaves_only_units_to_recommend():
    assert {each.designation[:2] for each in sized(order={"oil_hole": True}).candidates} == {"SC"}


def test_a_support_rails_code_has_its_length():
    # Stroke 300, L1 200, and a TBR 16 is 42 mm long.
    assert bought(sized(bushing="TBR 16", shaft=ON_RAILS)) == {"TBR 16 UU": 4, "SGB 16 L542": 2, "TBR 16L 542": 2}
    mounted = sized(bushing="TBR 16", shaft=ON_RAILS, order={"shaft_mounted": True})
    assert bought(mounted) == {"TBR 16 UU": 4, "TBR 16S 542": 2}


@pytest.mark.parametrize(
    ("bushing", "order", "fits"),
    [
        ("KH 20", {}, ("h6", "H7", None)),
        ("KH 20", {"housing": "light_metal"}, ("h6", "K7", None)),
        ("KH 20", {"housing": "light_metal", "clearance": "reduced"}, ("j5", "K6", None)),
        ("KB 25", {}, ("h6", "H6 (H7)", "−1 … +24")),
        ("KB 60", {}, ("h6", None, None)),
    ],
)
def test_the_fits_are_those_printed(bushing, order, fits):
    result = sized(bushing=bushing, order=order)
    assert tuple(map(facts(result).get, ("shaft_fit", "housing_fit", "clearance_um"))) == fits
    assert ("shaft_fit" in warned(result)) == (fits[0] == "j5")


def test_the_lubricant_follows_the_speed():
    slow, fast = (facts(sized(bushing="KB 20", motion=at(speed)))["lubricant"] for speed in (1, 1.1))
    assert ("grease" in slow, "oil" in fast) == (True, True)


@pytest.mark.parametrize(("name", "offered"), [("LME20UU", "KB 20 45"), ("lm20uu", "KB 20 45"), ("SCS10UU", "SC 10")])
def test_a_trade_name_offers_the_nbs_part(name, offered):
    error = refused(bushing=name)
    assert (error.field, error.answers, offered in error.message) == ("bushing", (offered,), True)
    assert ("no NBS equal" in error.message) == (name == "lm20uu")


def test_a_bare_name_stays_nbss_and_nb_names_the_other():
    ours, theirs = (sized(bushing=name).selected for name in ("KBF20", "NB KBF20"))
    assert (ours.designation, ours.dynamic_rating_n, ours.order_code) == ("KBF 20", 880, "KBF 20 PP")
    assert (theirs.designation, theirs.dynamic_rating_n, theirs.order_code) == ("NB KBF20", 862, None)
    assert theirs.life_km == approx(50 * (0.81 * 862 / (1.5 * 100)) ** 3)


def test_one_bushing_on_each_shaft_carries_the_moment():
    """SM20W: C = 1400 N, C0 = 2740 N, M0 = 26.8 N·m. Each of the two gets 200 N and 6 N·m."""
    result = sized(bushing="SM20GWUU", layout=LONE, forces=[{"axis": "y", "n": -400, "x_mm": 30}])
    load_n = 200 + 6 * 2740 / 26.8
    assert (result.selected.peak_load_n, result.selected.life_km) == approx((load_n, 50 * (1400 / 1.5 / load_n) ** 3))
    assert (result.candidates, result.recommended, "moment_derived" in warned(result)) == ([], None, False)
    assert kinds.get("bushing").advise(result).findings

    # The shaft bends under the force alone, the moment, and its own weight.
    stiffness, weight, span = 206_000 * pi * 20**4 / 64, 7.85e-6 * pi * 100 * 9.81, 700
    a = np.linspace(200, 500, 3001)
    b = span - a
    sag = 200 * a**2 * b**2 / (3 * span) + weight * a * (span**3 - 2 * span * a**2 + a**3) / 24
    sag += 6000 * np.maximum(a * b * abs(a - b) / (3 * span), 3**0.5 * span**2 / 216)
    slope = abs(200 * a * b * (b - a) / (3 * span) + weight * (span**3 - 6 * span * a**2 + 4 * a**3) / 24)
    slope += 6000 * (a**3 + b**3) / (3 * span**2)
    assert result.selected.shaft_deflection_mm == approx(sag.max() / stiffness, rel=1e-3)
    assert result.selected.shaft_slope_arcmin == approx(60 * degrees(slope.max() / stiffness), rel=1e-3)


@pytest.mark.parametrize("clamped", [False, True])
def test_a_moment_bends_the_shaft_like_two_close_forces(clamped):
    place, apart = np.array(80.0), 0.01
    first, second = (
        np.array(shaft.point_load_line(at_mm=place, load_at_mm=place + side * apart / 2, span_mm=500, clamped=clamped))
        for side in (1, -1)
    )
    assert shaft.moment_line(at_mm=place, span_mm=500, clamped=clamped) == approx(abs(first - second) / apart, rel=1e-3)


def test_a_single_bushing_takes_its_moment_factor_and_warns():
    result = sized(bushing="SM20", layout=LONE, forces=[{"axis": "y", "n": -100, "x_mm": 10}])
    assert result.selected.peak_load_n == approx(50 + 0.307 * 500)
    assert "moment_derived" in warned(result)


@pytest.mark.parametrize("bushing", [None, "KBL 20", "TK20", "SW16GR", "SMF20", "SMP20GUU"])
def test_without_a_moment_rating_one_bushing_stays_an_error(bushing):
    assert refused(bushing=bushing, layout=LONE).field == "layout.blocks_per_rail"


@pytest.mark.parametrize(
    ("bushing", "temperature_c", "fails"),
    [("SM30", 110, False), ("SM30G", 81, True), ("SMS30", 140, False), ("SMS30UU", 121, True), ("SM30", -21, True)],
)
def test_the_temperature_limit_is_the_versions(bushing, temperature_c, fails):
    selected = sized(bushing=bushing, requirements={"temperature_c": temperature_c}).selected
    assert ("temperature" in selected.fails) == fails


@pytest.mark.parametrize(
    ("speed_m_s", "factor", "fails"), [(1, 2, []), (1.25, 2.75, []), (3, 3.5, []), (3.1, 3.5, ["speed"])]
)
def test_topball_has_its_own_load_factor_and_speed_limit(speed_m_s, factor, fails):
    selected = sized(bushing="TK30", motion=at(speed_m_s), requirements={}).selected
    assert (selected.factors.load, selected.fails) == (approx(factor), fails)


def test_topball_warns_of_a_soft_shaft_and_a_low_load_factor():
    shafts = {"support": "ends", "span_mm": 700, "series": "SNS"}
    result = sized(bushing="TK30", shaft=shafts, motion=at(2), requirements={"load_factor": 3})
    assert {"shaft_soft", "shaft_fit", "load_factor_low"} <= set(warned(result))


@pytest.mark.parametrize(("bushing", "ratio"), [("SM12-OP", 0.44), ("SM35-OP", 0.57), ("TK25-OP", 0.6)])
def test_an_open_bushing_keeps_its_lift_off_ratio(bushing, ratio):
    result = sized(bushing=bushing, shaft=ON_RAILS, forces=[{"axis": "y", "n": 400}])
    assert result.selected.peak_load_n == approx(100 / ratio)


def test_a_tube_bends_by_both_its_diameters():
    solid, tube = (
        sized(bushing="SM25", layout={"l1_mm": 200, "l2_mm": 200, "beta_deg": -90}, shaft=held).selected
        for held in ({"support": "ends", "span_mm": 700, "series": series} for series in ("SN", "snt"))
    )
    assert tube.shaft_deflection_mm / solid.shaft_deflection_mm == approx(25**4 / (25**4 - 15**4))


def test_a_named_support_is_listed_beside_its_replacement():
    result = sized(shaft={"support": "ends", "span_mm": 700, "series": "SN", "support_part": "sh 25 a"})
    assert (bought(result)["SH25A"], bought(result)["SN25"], result.selected.rail_length_mm) == (4, 2, 724)
    assert (facts(result)["shafts"][:6], facts(result)["shaft_supports"][:5]) == ("SGB 25", "SK 25")
    rails = sized(bushing="SME25GUU", shaft=ON_RAILS | {"series": "SNB", "support_part": "SA25-200"})
    assert (bought(rails)["SA25-200"], warned(rails)) == (6, {})  # 565 mm take three pieces
    assert bought(sized(bushing="CES20", shaft=ON_RAILS)) == {"CES20": 4, "CE20": 2}


@pytest.mark.parametrize(
    ("bushing", "support"),
    [("TKE25UU", "SA25-500"), ("SBR 20", "TBR 20L"), ("SBR 20", "SBR 25L"), (None, "SK 20"), (None, "?")],
)
def test_a_support_that_does_not_fit_is_named(bushing, support):
    assert refused(bushing=bushing, shaft=ON_RAILS | {"support_part": support}).field == "shaft.support_part"


def test_every_series_of_bushings_and_supports_can_be_sized():
    catalogue = snapshot.current()
    for row in {row.series: row for row in catalogue.all(OtherBushing)}.values():
        held = ON_RAILS if row.open else {"support": "ends", "span_mm": 900}
        selected = sized(bushing=row.name, shaft=held | {"series": "SNW" if row.inch_size else "SN"}).selected
        assert (selected.static_rating_n, selected.product.maker) == (row.static_rating_n, "NB")
    for row in {row.series: row for row in catalogue.all(OtherShaftSupport)}.values():
        held = {"support": "ends", "span_mm": 900} if "end" in row.kind else ON_RAILS
        ratings = {"dynamic_rating_n": 900, "static_rating_n": 1400, "length_mm": 40}
        held = held | {"series": "SNW" if row.inch_size else "SN", "support_part": row.name}
        assert row.designation in bought(
            sized(bushing=ratings | {"shaft_diameter_mm": row.shaft_diameter_mm}, shaft=held)
        )


def test_the_page_says_why_no_nbs_bushing_can_stand_alone(client):
    draft = drafts.create(sized(bushing="SM20W", layout=LONE).sheet.data())
    assert "KBL 20 80 comes nearest, but cannot run in this layout" in client.get(f"/sheet/{draft.key}/result/").text


def test_a_sheet_reads_no_other_makers_table_unless_it_names_one(django_assert_max_num_queries):
    Version.renew()
    with django_assert_max_num_queries(20) as asked:
        sized(bushing="KB20")
        service.size_data(rail_sheet(block="SNA 25"))
    tables = {table for query in asked for table in re.findall(r'FROM "?catalog_(\w+)', query["sql"])}
    assert tables == {"version", "bushing", "shaft", "shaftsupport", "block", "railpreload"}


@pytest.mark.parametrize("code", ["SMSF25GWUU-E-SK", "SM20-P", "SM20GUU-AJ", "TK20UU-SK", "SM20UU-P-LF"])
def test_another_makers_bushing_is_listed_with_the_precision_and_finish_that_were_named(code):
    assert sized(bushing=code.lower().replace("-", " ")).parts[0].order_code == code
