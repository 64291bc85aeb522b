"""A screw chosen for its sort of machine: defaults, preferences, stops, deflection and room."""

import json
import random
from math import pi
from pathlib import Path

import pytest
from pytest import approx

from calculator.sizing import service
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from catalog.models import BallNut, SnrScrewLength
from tests.helpers import cases
from tests.sizing.screw_sheets import codes, size_axis, size_screw
from tests.sizing.test_screw_properties import random_axis, random_screw

pytestmark = pytest.mark.django_db
G = 9.80665
DUTIES = ("light", "handling", "positioning", "machining", "pressing", "measuring")
POSITIONING = cases("screw")["choice-recommended-screw"]["sheet"]
TYPICAL = json.loads((Path(__file__).parent / "typical_machines.json").read_text())["machines"]


def sized(changes=None, sheet=POSITIONING):
    return service.size_data(with_changes(sheet, changes or {}))


def misses(result, designation):
    return next(each.misses for each in result.candidates if each.designation == designation)


def error_of(size, changes):
    with pytest.raises(SheetError) as raised:
        size(changes)
    [error] = raised.value.errors
    return error


def is_usual(machine):
    parts = dict(sized({"duty": machine["duty"], "environment": machine["environment"]}, machine["sheet"]).components())
    rail, screw = parts.get("rail.") or parts[""], parts.get("screw.")
    if not all(part.passes for part in parts.values()):
        return False
    found, usual = {"rail_size": rail.selected.product.row["size"]}, machine["accept"]
    if screw:
        found |= {"screw_diameter_mm": screw.selected.nominal_diameter_mm, "lead_mm": screw.selected.lead_mm}
    is_sealed = not usual.get("sealed_nut") or screw.selected.has_seals
    return is_sealed and all(usual[key][0] <= value <= usual[key][1] for key, value in found.items())


def test_five_of_six_typical_machines_get_a_usual_size():
    unusual = [machine["name"] for machine in TYPICAL if not is_usual(machine)]
    assert len(unusual) <= 1, unusual


def test_a_duty_fills_the_blanks_and_says_so():
    result = sized({"duty": "machining"})
    assert {each.path: (each.value, each.source) for each in result.filled} == {
        "requirements.load_factor": (1.5, "duty"),
        "requirements.static_safety": (3, "duty"),
        "requirements.preload": ("P2", "duty"),
        "screw.max_deviation_um": (18, "duty"),
        "screw.seals": (True, "environment"),
    }
    assert result.selected.order_code.endswith(" P2")
    assert result.selected.precision_class == "C5"
    # 1.5 m/s is half-way from 1.5 to 2, which is above the duty's.
    assert sized({"duty": "machining", "cycle.0.speed_m_min": 90}).shown.load_factor == approx(1.75)


@pytest.mark.parametrize(
    ("changes", "has_seals"),
    [({}, True), ({"duty": None}, True), ({"duty": None, "environment": None}, False), ({"screw.seals": False}, False)],
)
def test_a_nut_without_seals_is_ordered_with_them_where_they_are_wanted(changes, has_seals):
    result = sized(changes | {"nut": "VFE 2020-3"})
    said = result.selected.has_seals, "seals" in result.parts[1].description, "no_seals" not in codes(result.warnings)
    assert said == (has_seals,) * 3


@pytest.mark.parametrize(
    ("changes", "nut", "missed"),
    [
        ({}, "VFI 1605", ["screw_thin"]),  # 4 · ∛100 = 18.6 mm
        ({"requirements.min_diameter_mm": 16}, "VFI 1605", []),
        ({"requirements.max_static_load_n": 130 * G}, "VFI 2005", ["screw_thin"]),  # 4 · ∛130 = 20.3 mm
        ({"screw.stroke_mm": 1250, "cycle.0.speed_m_min": 6}, "VFI 2005", ["slender"]),
        ({"requirements.max_slenderness": 25}, "VFI 2005", ["slender"]),
        ({"drive.gear_ratio": 1.3}, "VFI 2005", ["motor_fast"]),
        ({"drive.gear_ratio": 1.3, "requirements.max_speed_rpm": 4000}, "VFI 2005", []),
        ({}, "VFE 2020-3", ["lead_range", "unsealed"]),
        ({"cycle.0.speed_m_min": 30, "environment": None}, "VFE 2020-3", []),  # 2 · 30,000 / 3000 = 20 mm
        ({"screw.lead_mm": 20, "environment": "clean_room"}, "VFE 2020-3", []),
        ({"duty": None}, "VFE 2020-3", []),
    ],
)
def test_a_screw_that_passes_lists_the_preferences_that_it_misses(changes, nut, missed):
    result = sized(changes)
    assert next(each.passes for each in result.candidates if each.designation == nut)
    assert misses(result, nut) == missed


def test_the_smallest_stands_beside_the_recommended_with_what_it_lacks():
    result, plain = sized(), sized({"duty": None, "requirements.preload": "P1"})
    assert result.smallest == plain.recommended == plain.smallest != result.recommended
    assert f"{result.smallest}, which passes too, is thin" in result.verdict


def test_of_two_screws_without_a_miss_the_finer_lead_is_recommended():
    assert (
        "VFU 1610 is recommended because it has a finer lead"
        in sized({"duty": "handling"}, TYPICAL[2]["sheet"]).verdict
    )


def test_no_preference_buys_a_giant():
    result = sized({"requirements.max_slenderness": 15})
    assert [] in [each.misses for each in result.candidates if each.passes]
    assert (result.recommended, result.selected.misses) == ("VFI 2005", ["slender"])


def test_a_cartridge_ranks_with_standard_units_only_in_heavy_work():
    heavy = {"cycle.0.load_n": 500, "requirements.max_static_load_n": 12_000, "requirements.min_diameter_mm": 32}
    supports = [sized(heavy | {"duty": duty}).candidates[0].support[:2] for duty in ("pressing", "positioning")]
    assert [name in ("FD", "FQ") for name in supports] == [True, False]


def test_no_tip_leads_to_more_misses():
    result = sized({"screw.stroke_mm": 1200})
    for tip in service.advise(result).tips:
        assert not service.size(service.changed(result.sheet, tip.changes)).selected.misses


def test_an_emergency_stop_adds_the_mass_and_counts_for_neither_life_nor_motor():
    named = {"nut": "VFI 2005"}
    plain, stopped = sized(named).selected, sized(named | {"stops.emergency_distance_mm": 1}).selected
    # 0.2 m/s within 1 mm is 20 m/s².
    assert stopped.stop_load_n == approx(200 + 100 * 20)
    assert stopped.stop_safety == approx(0.98 * 0.9 * stopped.static_rating_n / 2200)
    for key in ("life_h", "motor", "peak_load_n", "static_safety"):
        assert getattr(stopped, key) == getattr(plain, key)
    hard = sized(named | {"stops.emergency_decel_m_s2": 400})
    assert set(hard.selected.fails) >= {"stop_safety", "buckling", "support_load"}


def test_at_the_buffer_all_that_turns_drives_the_nut_on():
    drive = {"drive.rotor_inertia_kg_m2": 1e-5, "drive.gear_ratio": 2, "mounting.position": "vertical"}
    plain, result = (sized(drive | {"nut": "VFU 2510"} | more) for more in ({}, {"stops.buffer_stroke_mm": 20}))
    shown = result.selected
    screw_kg_m2 = pi / 32 * 7850 * 0.025**4 * shown.total_length_mm / 1000
    assert shown.stop_load_n == approx(200 + (screw_kg_m2 + 4e-5) * (2 * pi / 0.01) ** 2 * (0.2**2 / 0.02 + G))
    assert shown.thread_length_mm == plain.selected.thread_length_mm + 2 * 20
    assert "push against the buffer" in result.verdict


def test_an_axis_hands_its_stops_and_its_overrun_to_the_screw():
    named = {"rail.block": "SNA 25", "screw.nut": "VFU 2510"}
    shown = size_axis(named | {"rail.stops": {"emergency_decel_m_s2": 30}}).screw.selected
    assert shown.stop_load_n == approx(shown.steps[1].load_n + 80 * 30)
    own = {"rail.stops": {"emergency_decel_m_s2": 30}, "screw.stops": {"emergency_distance_mm": 2.5}}
    assert size_axis(named | own).screw.selected.stop_load_n == approx(shown.steps[1].load_n + 80 * 50)
    spare = named | {"rail.order.overrun_mm": 50}
    assert size_axis(spare).screw.selected.thread_length_mm == shown.thread_length_mm + 2 * (50 - 20)
    assert size_axis(spare | {"screw.screw.total_length_mm": shown.total_length_mm}).screw.selected.fails.count(
        "screw_short"
    )


def test_the_screw_and_twice_the_guide_share_the_allowed_deflection():
    named = {"rail.block": "SNA 25", "screw.nut": "WFU 3210", "rail.tool_point": {"y_mm": 150}}
    named |= {"rail.requirements.preload": "P2", "rail.requirements.life_km": 100, "rail.motion.speed_m_s": 0.3}
    free = size_axis(named)
    guide_um, nut = free.rail.selected.deflection_um.x, free.screw.selected
    screw_um = nut.peak_load_n / nut.rigidity.total_n_um
    assert free.deflection_um.x == approx(guide_um + screw_um)
    for factor, fails in ((1.001, []), (0.999, ["deflection"])):
        limit = {"rail.requirements.max_deflection_um": factor * (screw_um + 2 * guide_um)}
        assert size_axis(named | limit | {"screw.requirements.max_deflection_um": 900}).screw.selected.fails == fails


def test_a_deflection_that_no_screw_meets_is_an_error_where_it_was_typed():
    tool = {"rail.block": "SNA 55", "rail.tool_point": {"y_mm": 30}}
    for path in ("rail.requirements.max_deflection_um", "screw.requirements.max_deflection_um"):
        assert error_of(size_axis, tool | {path: 0.5}).field == path


def test_a_nut_without_a_listed_rigidity_does_not_dodge_a_limit_of_deflection():
    BallNut.objects.filter(designation="VFI 2005").update(stiffness_n_per_um=None)
    # Its shaft alone gives way by 200 N / (165 · 17.75² / 610 N/µm) = 2.3 µm.
    loose, tight = (sized({"requirements.max_deflection_um": um, "nut": "VFI 2005"}) for um in (50, 2))
    assert (loose.selected.misses, tight.selected.fails) == (["rigidity_unknown"], ["deflection"])
    assert "the nut's share of the deflection" in loose.verdict
    assert loose.recommended != "VFI 2005"


def test_an_axis_says_how_far_the_table_must_be_raised_for_the_nut():
    result = size_axis({"rail.block": "SNA 25", "screw.nut": "VFU 2510"})
    assert result.riser_mm == result.screw.selected.flange_diameter_mm + 4 - 36 > 0
    assert size_axis({"rail.block": "SNA 55", "screw.nut": "VFI 1605"}).riser_mm == 0


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"duty": "manual"}, "duty", "handwheel"),
        ({"stops.emergency_decel_m_s2": 5, "drive": {}}, "drive.moving_mass_kg", "moving mass"),
        ({"stops": {"buffer_stroke_mm": 5, "buffer_speed_m_s": 0.3}}, "stops.buffer_speed_m_s", "0.2 m/s"),
        ({"requirements.max_nut_diameter_mm": 5}, "requirements.max_nut_diameter_mm", "The nearest is VFK"),
        ({"requirements.max_deflection_um": 0.01}, "requirements.max_deflection_um", "The nearest is"),
        ({"requirements.max_nut_length_mm": 5}, "requirements.max_nut_length_mm", "The nearest is VFK"),
    ],
)
def test_what_cannot_be_met_gets_a_message_at_its_field(changes, field, words):
    error = error_of(sized, changes)
    assert error.field == field
    assert words in error.message


@pytest.mark.parametrize(
    ("changes", "words"),
    [({"notes.cycle": "Stainless"}, "the notes"), ({"enquiry.environment": "Salt"}, "the notes")],
)
def test_free_text_is_named_as_not_checked(changes, words):
    assert sized(changes).verdict.count(words) == 1
    assert words not in sized().verdict


def test_an_snr_nut_keeps_to_snrs_temperature_and_length():
    snr = {"nut": "CI03210-4", "mounting": {"ends": "fixed-supported", "position": "vertical"}, "cycle.1.speed_rpm": 50}
    assert "temperature" in size_screw(snr | {"requirements.temperature_c": 81}).selected.fails
    assert "screw_long" not in size_screw(snr | {"screw.total_length_mm": 5900}).selected.fails
    assert "screw_long" in size_screw(snr | {"screw.total_length_mm": 5901}).selected.fails
    SnrScrewLength.objects.filter(nominal_diameter_mm=32, lead_mm=10).update(lead_mm=11)
    assert "SNR's longest screw" in size_screw(snr).verdict


def test_a_nut_given_by_its_ratings_is_only_warned_of_its_temperature():
    for temperature_c in (-40, 120):
        nut = cases("screw")["screw-rexroth"]["sheet"]
        result = sized({"requirements.temperature_c": temperature_c}, nut)
        assert "temperature" not in result.selected.fails
        assert ("temperature" in codes(result.warnings), "the temperature" in result.verdict) == (True, True)


def test_the_motor_must_push_a_load_down_a_screw_that_locks_itself():
    shown = size_screw({"drive.efficiency": 0.4, "cycle.0.load_acts": "drives", "nut": "VFU 2510"}).selected
    assert (shown.steps[0].motor_torque_nm, shown.back_torque_nm) == (approx(0.5 * 3000 * 10 / 6280), 0)


def test_a_static_safety_below_one_is_held_to_one():
    result = size_screw(
        {"nut": "VFU 2510", "requirements.static_safety": 0.5, "requirements.max_static_load_n": 40_000}
    )
    assert "static_safety" in result.selected.fails
    assert "static_safety_low" in codes(result.warnings)


def test_a_short_stroke_needs_grease_sooner_and_a_very_short_one_is_warned_of():
    short, shorter = (sized({"nut": "VFU 2510", "screw.stroke_mm": mm}) for mm in (200, 40))
    facts = {fact.key: fact.text for group in short.selected.facts for fact in group.facts}
    assert facts["regreasing"].startswith("every 200 h")
    assert ["short_stroke" in codes(each.warnings) for each in (short, shorter)] == [False, True]


MACHINE = with_changes(cases("machine")["machine-cross-table"]["sheet"], {"axes.1.driven_by": "screw"})


def test_a_machine_carries_the_parts_of_its_upper_axes():
    left_out, carried = sized({}, MACHINE), sized({"own_masses": True}, MACHINE)
    upper = carried.axes[1]
    block, screw = upper.rail.selected, upper.screw.selected
    rail_kg_per_m = {15: 1.4, 20: 2.6, 25: 3.6}[block.product.row["size"]]
    screw_kg = 7.85e-6 * pi / 4 * screw.nominal_diameter_mm**2 * screw.total_length_mm
    assert upper.own_mass_kg == approx(
        2 * rail_kg_per_m * block.rail_length_mm / 1000 + 4 * block.product.row["mass_kg"] + screw_kg
    )
    place = dict(zip(("x_mm", "y_mm", "z_mm"), MACHINE["axes"][1]["centre_mm"], strict=True))
    typed = sized({"axes.0.masses": [*MACHINE["axes"][0]["masses"], {"kg": upper.own_mass_kg} | place]}, MACHINE)
    assert carried.axes[0].rail.selected.mean_load_n == approx(typed.axes[0].rail.selected.mean_load_n)
    assert carried.axes[0].rail.selected.mean_load_n > left_out.axes[0].rail.selected.mean_load_n
    assert ["own_masses" in codes(each.warnings) for each in (left_out, carried)] == [True, False]
    assert carried.sheet.axes == left_out.sheet.axes


def test_a_duty_stops_and_limits_hold_on_every_axis_of_a_machine():
    changes = {"duty": "positioning", "notes": "Stainless", "tool_point": {"z_mm": 300}, "axes.0.order.overrun_mm": 40}
    changes |= {"axes.1.stops": {"emergency_decel_m_s2": 20}, "axes.1.requirements.max_deflection_um": 500}
    result = sized(changes, MACHINE)
    upper = result.axes[1]
    assert [axis.rail.understood.requirements.precision for axis in result.axes] == ["H", "H"]
    assert upper.own_mass_kg
    assert (upper.screw.sheet.screw.overrun_mm, result.axes[0].rail.understood.order.overrun_mm) == (10, 40)
    assert upper.screw.selected.stop_load_n > 20 * upper.screw.sheet.drive.moving_mass_kg
    assert upper.deflection_um.x > upper.rail.selected.deflection_um.x
    assert "deflection" in [check.code for check in upper.screw.selected.checks]
    assert "the notes" in result.verdict
    assert service.advise(result).findings
    assert error_of(lambda more: sized(more, MACHINE), {"duty": "manual"}).field == "duty"


def test_a_stop_of_a_machine_covers_the_corners_that_its_cycle_never_reaches():
    def stop_load_n(to_mm):
        steps = [{"to_mm": {lower["name"]: mm, upper["name"]: to_mm}} for mm in (lower["motion"]["stroke_mm"], 0)]
        changes = {"steps": steps, "forces": [], "axes.0.block": "SNA 25", "axes.0.stops.emergency_decel_m_s2": 50}
        return sized(changes, MACHINE).axes[0].rail.selected.stop_load_n

    lower, upper = MACHINE["axes"]
    assert stop_load_n(upper["motion"]["stroke_mm"] / 2) == approx(stop_load_n(0))


def test_a_machine_that_is_moved_by_hand_needs_only_its_strokes():
    by_hand = {"duty": "manual", "axes.1.driven_by": None, "steps": [], "forces": []}
    result = sized(by_hand | {f"axes.{index}.motion": {"stroke_mm": 300} for index in (0, 1)}, MACHINE)
    filled = {each.path: each.value for each in result.filled}
    assert (filled["axes.0.motion.speed_m_s"], filled["axes.1.motion.accel_time_s"]) == (0.5, 0.5)
    assert result.sheet.data()["axes"][0]["motion"] == {"stroke_mm": 300}


def seeded(make, seed):
    """A seeded sheet with a duty, the prefix of its screw's paths, and its generator of numbers."""
    rng = random.Random(seed)
    sheet = make(seed)[1] | {"duty": DUTIES[seed % 6], "environment": rng.choice(["normal", "dust", "chips"])}
    if sheet["kind"] == "screw":
        return sheet | {"drive": {"moving_mass_kg": 100}}, "", rng
    return sheet | {"rail": sheet["rail"] | {"block": "SNA 35"}}, "screw.", rng


def screw_of(sheet, prefix, changes):
    return sized({prefix + path: value for path, value in changes.items()}, sheet).components()[-1][1]


def passing(sheet, prefix, changes):
    try:
        return {each.designation for each in screw_of(sheet, prefix, changes).candidates if each.passes}
    except SheetError as error:
        if "The nearest is" not in str(error):
            raise
        return set()


def verdicts(result):
    return {each.designation: each.fails for each in result.candidates}


@pytest.mark.parametrize("make", [random_screw, random_axis])
def test_a_preference_never_changes_a_verdict_and_a_typed_value_always_wins(make):
    moved = 0
    for seed in range(12):
        sheet, prefix, rng = seeded(make, seed)
        typed = {"requirements.static_safety": rng.choice([2, 2.5]), "requirements.preload": rng.choice(["P0", "P2"])}
        typed |= {"screw.max_deviation_um": rng.choice([50, 18]), "screw.seals": False, "screw.overrun_mm": 0}
        plain = screw_of(with_changes(sheet, {"duty": None}), prefix, typed)
        wishes = {
            "requirements.min_diameter_mm": rng.uniform(5, 60),
            "requirements.max_slenderness": rng.uniform(9, 90),
        }
        for result in (screw_of(sheet, prefix, typed), screw_of(sheet, prefix, typed | wishes)):
            assert result.filled == [], seed
            assert (verdicts(result), result.smallest) == (verdicts(plain), plain.recommended), seed
            moved += result.recommended != plain.recommended
    assert moved > 3


@pytest.mark.parametrize("make", [random_screw, random_axis])
def test_a_tighter_limit_never_passes_more(make):
    loose = {"requirements.max_nut_diameter_mm": 120, "requirements.max_nut_length_mm": 150}
    loose |= {"requirements.max_deflection_um": 150, "stops.emergency_distance_mm": 4}
    fewer = 0
    for seed in range(16):
        sheet, prefix, rng = seeded(make, seed)
        path = list(loose)[seed % 4]
        before, after = (passing(sheet, prefix, loose | {path: loose[path] * by}) for by in (1, rng.uniform(0.4, 0.8)))
        assert after <= before, seed
        fewer += after < before
    assert fewer > 2
