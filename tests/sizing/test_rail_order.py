"""A rail's own length, its pieces and accessories, and other makers' blocks on a sheet."""

from itertools import accumulate
from math import ceil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from calculator.engine.rail_holes import pieces_mm
from calculator.sizing import service
from calculator.sizing.errors import SheetError
from tests.helpers import rail_sheet

pytestmark = pytest.mark.django_db


def sized(block="SNA 25", **order):
    """Stroke 700 and L1 = 300 mm. An SNA 25 is 88 mm long; its rail has a pitch of 60 and counterbores of 11 mm."""
    return service.size_data(rail_sheet(block=block, order=order))


def bought(result):
    return {part.order_code: part.quantity for part in result.parts}


def warned(result):
    return {warning.code: warning.message for warning in result.warnings}


def refused(**sections):
    with pytest.raises(SheetError) as failure:
        service.size_data(rail_sheet(**sections))
    (error,) = failure.value.errors
    return error


@pytest.mark.parametrize(
    ("order", "length_mm", "ends_mm", "holes"),
    [
        ({}, 1120, (20, 20), 19),
        ({"rail_length_mm": 1800}, 1800, (30, 30), 30),  # NBS's own example; 31 holes would lie on the ends
        ({"rail_length_mm": 1217}, 1217, (8.5, 8.5), 21),  # just half the counterbore + 3 mm
        ({"rail_length_mm": 1216}, 1216, (38, 38), 20),
        ({"rail_length_mm": 1200, "end_distance_mm": 15}, 1200, (15, 45), 20),
        ({"end_distance_mm": 35}, 1090, (35, 35), 18),
    ],
)
def test_ends_and_pitches_add_up_to_the_length(order, length_mm, ends_mm, holes):
    selected = sized(**order).selected
    assert (selected.rail_length_mm, selected.rail.end_distances_mm, selected.rail.holes) == (length_mm, ends_mm, holes)
    assert (selected.order_code, selected.passes) == (f"SNA 25 2 P1 N L{length_mm}", True)
    assert ("end distances" in selected.parts[0].description) == bool(order)


@pytest.mark.parametrize(
    ("order", "fails"),
    [
        ({"rail_length_mm": 1088}, []),
        ({"rail_length_mm": 1087}, ["rail_short"]),
        ({"rail_length_mm": 1147, "oil_tank": True}, ["rail_short"]),
        ({"rail_length_mm": 1}, ["rail_short"]),
        ({"end_distance_mm": 8}, ["end_distance"]),
    ],
)
def test_a_rail_that_cannot_work_fails(order, fails):
    assert sized(**order).selected.fails == fails


def test_an_end_that_would_cut_through_a_hole_warns():
    assert "60 mm cuts" in warned(sized(rail_length_mm=1220, end_distance_mm=20))["end_distance"]


def test_a_jointed_rail_states_its_pieces():
    result = sized(rail_length_mm=9040)
    assert result.selected.rail.pieces_mm == [2990, 3060, 2990]  # joints at 50 + k · 60 mm, nearest to the thirds
    assert result.parts[0].description.endswith("jointed from 2990 + 3060 + 2990 mm")
    assert "2990 + 3060 + 2990" in warned(result)["jointed_rail"]


@settings(max_examples=200, derandomize=True, database=None, deadline=None)
@given(holes=st.integers(2, 400), pitch=st.sampled_from([60, 80, 105, 120]), ends=st.tuples(*[st.integers(7, 70)] * 2))
def test_pieces_are_the_fewest_and_joints_lie_midway_between_holes(holes, pitch, ends):
    length = sum(ends) + (holes - 1) * pitch
    pieces = pieces_mm(length_mm=length, first_mm=ends[0], pitch_mm=pitch, holes=holes, longest_mm=4000)
    assert (sum(pieces), max(pieces) <= 4000) == (length, True)
    assert all((joint - ends[0]) % pitch == pitch / 2 for joint in list(accumulate(pieces))[:-1])
    first, last = (end + pitch / 2 + (4000 - end - pitch / 2) // pitch * pitch for end in ends)
    between = max(ceil((length - first - last) / (4000 // pitch * pitch)), 0)
    assert len(pieces) == (1 if length <= 4000 else 2 + between)


def test_accessories_come_with_their_quantities():
    result = sized(hole_caps=True, scrapers=True, oil_tank=True)
    # 700 + 300 + 88 + 60 mm need 19 pitches.
    assert bought(result) == {"SNA 25 2 P1 N L1180": 2, "C25": 40, "MS 25": 8, "OT 25": 4}
    assert "scraper_thickness" in warned(result)
    strip = bought(sized(hole_caps=True, cover_strip=True, strip_handle=True))
    assert strip == {"SNA 25 2 P1 N L1120": 2, "CS 25": 2, "CFS 25": 2, "HANDLE 25": 1}


@pytest.mark.parametrize(("l1_mm", "fails"), [(147, ["spacing"]), (148, [])])
def test_an_oil_tank_needs_room_between_the_blocks(l1_mm, fails):
    sheet = rail_sheet(block="SNA 25", order={"oil_tank": True}, layout={"l1_mm": l1_mm, "l2_mm": 250}, forces=[])
    assert service.size_data(sheet).selected.fails == fails


@pytest.mark.parametrize(("block", "codes"), [("SNA 55", 2), ("HGH20CA", 0)])
def test_what_is_not_listed_is_left_out_and_said(block, codes):
    result = sized(block, hole_caps=True, cover_strip=True, oil_tank=True)
    assert (len(result.parts), "option_not_listed" in warned(result)) == (codes, True)


@pytest.mark.parametrize(
    ("order", "field"),
    [
        ({"rail_length_mm": 0}, "rail_length_mm"),
        ({"rail_length_mm": 500, "end_distance_mm": 500}, "end_distance_mm"),
        ({"strip_handle": True}, "strip_handle"),
        ({"oil_tank": "yes"}, "oil_tank"),
    ],
)
def test_a_bad_option_is_named(order, field):
    assert refused(order=order).field == f"order.{field}"


def test_another_makers_block_is_sized_by_its_own_figures():
    loads = {"masses": [], "moments": [], "forces": [{"axis": "y", "n": 8000}], "requirements": {"load_factor": 1.5}}
    hiwin, thk = (service.size_data(rail_sheet(block=name, **loads)).selected for name in ("hgh 20 ca", "THK SSR25XW"))
    assert (hiwin.designation, hiwin.product.maker, hiwin.order_code) == ("HGH20CA", "HIWIN", None)
    assert hiwin.life_km == approx(50 * (0.81 * 27_100 / (1.5 * 2000)) ** 3)
    assert thk.peak_load_n == approx(2000 / 0.5)  # lifted off, an SSR has half its rating
    assert "SNC 20. A drop-in" in hiwin.facts[-1].facts[0].text
    assert "lower printed ratings" in hiwin.facts[-1].facts[0].text


@pytest.mark.parametrize(
    ("name", "said", "offered"),
    [
        ("HGH21CA", "Did you mean HGH20CA", True),
        ("LME20UU", "under “Ball bushings and housed units”", False),
        ("MSA25A", "It covers NBS, Nippon Bearing, HIWIN, THK", False),
    ],
)
def test_an_unknown_block_is_explained(name, said, offered):
    error = refused(block=name)
    assert (error.field, said in error.message, bool(error.answers)) == ("block", True, offered)
