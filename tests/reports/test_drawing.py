"""Signs and scale, read back from the SVG. On the page x runs right and y runs down; a point is x + y·j."""

import re
from cmath import phase
from itertools import pairwise, product
from math import cos, degrees, radians, sin
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculator.reports.guide.drive import FILL
from calculator.reports.guide.hardware import Hardware
from calculator.reports.kinds import presentation_of
from tests.helpers import rail_sheet
from tests.reports.sheets import bushing_sheet, scattered_loads, sized

RIGHT, LEFT, UP, DOWN = 1, -1, -1j, 1j
LAYOUT = {"l1_mm": 400, "l2_mm": 200}


class ParsedView:
    def __init__(self, figure):
        self.root, self.caption = ElementTree.fromstring(figure.svg), figure.caption

    def shapes(self, field, tag="path"):
        return [each for each in self.root.iterfind(f".//{{*}}{tag}") if each.get("data-field") == field]

    def texts(self):
        return {
            each.text: complex(float(each.get("x")), float(each.get("y"))) for each in self.root.iterfind(".//{*}text")
        }

    def centre(self, field):
        circle = self.shapes(field, "circle")[0]
        return complex(float(circle.get("cx")), float(circle.get("cy")))

    def arrows(self, field):
        """The shaft of each arrow: a line that is followed by a head."""
        paths = self.shapes(field)
        return [points(line) for line, head in pairwise(paths) if head.get("stroke") == "none"]

    def heading(self, field, index=0):
        shaft = self.arrows(field)[index]
        return (shaft[-1] - shaft[0]) / abs(shaft[-1] - shaft[0])

    def gravity(self):
        return self.heading("layout.alpha_deg layout.beta_deg")


def points(path):
    return [complex(float(x), float(y)) for x, y in re.findall(r"[ML](\S+) ([^MLZ]+)", path.get("d"))]


def views(result=None, kind="rail", **data):
    return {
        figure.key: ParsedView(figure)
        for figure in presentation_of(kind).live_figures({"layout": LAYOUT} | data, result)
    }


def probed(**layout):
    """For each view, where 100 mm along x, y and z go on the page, found from masses set there."""
    masses = [{"kg": 1}, *({"kg": 1, f"{axis}_mm": 100} for axis in "xyz")]
    drawn = views(layout=LAYOUT | layout, masses=masses)
    return {
        key: (view, [view.centre(f"masses.{index}") - view.centre("masses.0") for index in (1, 2, 3)])
        for key, view in drawn.items()
    }


def near(value):
    return pytest.approx(value, abs=0.02)


def test_blocks_are_numbered_as_on_the_data_sheet():
    at = views()["plan"].texts()
    assert at["2"].real == at["3"].real < at["1"].real == at["4"].real
    assert at["1"].imag == at["2"].imag < at["3"].imag == at["4"].imag


def test_the_plan_is_to_scale():
    plan = views(masses=[{"kg": 5}, {"kg": 5, "x_mm": 100, "z_mm": -50}])["plan"]
    at = plan.texts()
    per_mm = abs(at["1"] - at["2"]) / 400
    assert abs(at["4"] - at["1"]) / per_mm == pytest.approx(200, rel=0.01)
    assert (plan.centre("masses.1") - plan.centre("masses.0")) / per_mm == pytest.approx(100 - 50j, rel=0.01)


def test_the_drive_stands_at_h1_and_h2():
    end = views(layout=LAYOUT | {"h1_mm": -60, "h2_mm": 45}, masses=[{"kg": 5, "y_mm": -60, "z_mm": 45}])["end"]
    assert end.centre("layout.h1_mm layout.h2_mm") == near(end.centre("masses.0"))
    assert {"h1 = −60", "h2 = 45"} <= set(end.texts())


@pytest.mark.parametrize(
    ("view", "axis", "newtons", "expected"),
    [
        ("side", "y", -500, DOWN),  # presses down on a level table
        ("end", "y", 500, UP),
        ("side", "x", 500, RIGHT),
        ("plan", "x", -500, LEFT),
        ("plan", "z", 500, DOWN),
        ("end", "z", 500, RIGHT),
        ("isometric", "y", -500, DOWN),
    ],
)
def test_a_force_points_the_way_of_its_sign(view, axis, newtons, expected):
    assert views(forces=[{"axis": axis, "n": newtons}])[view].heading("forces.0") == near(expected)


@pytest.mark.parametrize(("view", "axis", "towards_the_eye"), [("plan", "y", 1), ("side", "z", 1), ("end", "x", -1)])
@pytest.mark.parametrize("sign", [1, -1])
def test_seen_along_its_axis_a_force_is_a_dot_or_a_cross_and_a_moment_follows_the_right_hand(
    view, axis, towards_the_eye, sign
):
    drawn = views(forces=[{"axis": axis, "n": sign * 9}], moments=[{"axis": axis, "nm": sign * 9}])[view]
    comes_at_us = sign * towards_the_eye > 0
    assert (len(drawn.shapes("forces.0", "circle")) == 2) == comes_at_us
    a, b, c = drawn.arrows("moments.0")[0][:3]
    is_anticlockwise = phase((c - b) / (b - a)) < 0  # y runs down
    assert is_anticlockwise == comes_at_us


def test_seen_from_the_side_a_moment_is_the_thumb_of_the_right_hand():
    assert views(moments=[{"axis": "x", "nm": -40}])["plan"].heading("moments.0") == near(LEFT)


def test_a_positive_alpha_lifts_the_rail_of_blocks_3_and_4():
    _view, (_x, _y, z) = probed(alpha_deg=30)["end"]
    assert degrees(phase(z)) == pytest.approx(-30, abs=0.1)


def test_a_positive_beta_lowers_the_end_of_blocks_1_and_4():
    _view, (x, _y, _z) = probed(beta_deg=20)["side"]
    assert degrees(phase(x)) == pytest.approx(20, abs=0.1)


@pytest.mark.parametrize(("alpha", "beta"), list(product((0, 25, 90, 180, -120), (0, 40, -90, 170))))
def test_gravity_is_that_of_the_method_in_every_view_and_no_view_is_mirrored(alpha, beta):
    a, b = radians(alpha), radians(beta)
    gravity = (sin(b), -cos(b) * cos(a), -cos(b) * sin(a))
    drawn = probed(alpha_deg=alpha, beta_deg=beta)
    for view, steps in drawn.values():
        size = (sum(abs(step) ** 2 for step in steps) / 2) ** 0.5
        expected = sum(share * step for share, step in zip(gravity, steps, strict=True)) / size
        if abs(expected) > 0.25:
            assert view.gravity() == near(expected / abs(expected))
    view, (x, y, z) = drawn["isometric"]
    assert view.gravity() == near(DOWN)
    # Seen from above in a right-handed room, gravity points away from the eye.
    eye = [-(p.conjugate() * q).imag for p, q in ((y, z), (z, x), (x, y))]
    assert sum(share * part for share, part in zip(gravity, eye, strict=True)) < 0


@pytest.mark.parametrize(("view", "field", "turn"), [("end", "alpha_deg", -1), ("side", "beta_deg", 1)])
@pytest.mark.parametrize("angle", [0, 60, -60])
def test_an_angles_arrow_runs_from_the_level_to_the_axis(view, field, turn, angle):
    drawn = views(layout=LAYOUT | {field: angle})[view]
    level = points(drawn.shapes(f"layout.{field}")[0])
    assert level[0].imag == near(level[1].imag)
    # With no tilt it shows the positive sense: α upwards, β downwards.
    assert drawn.heading(f"layout.{field}").imag * turn * (angle or 1) > 0


def test_on_a_wall_and_upright_the_plan_stands_as_mounted():
    assert probed(alpha_deg=90)["plan"][0].gravity() == near(DOWN)
    x = probed(beta_deg=-90)["plan"][1][0]
    assert x / abs(x) == near(UP)


def test_an_empty_sheet_shows_what_each_symbol_measures_and_claims_no_length():
    drawn = {figure.key: ParsedView(figure) for figure in presentation_of("rail").live_figures({}, None)}
    assert {"L1", "L2", "h1", "h2", "L max", "α = 0°", "β = 0°", "x", "y", "z", "g"} <= {
        text for view in drawn.values() for text in view.texts()
    }
    for field in ("l1_mm", "l2_mm", "h1_mm", "h2_mm", "alpha_deg", "beta_deg"):
        assert any(view.arrows(f"layout.{field}") for view in drawn.values()), field
    assert "Not to scale" in drawn["isometric"].caption


def test_text_that_is_not_yet_a_number_is_not_drawn_as_zero():
    assert "h1" in views(layout=LAYOUT | {"h1_mm": "1.500"})["end"].texts()


def test_the_critical_block_is_named_in_words(db):
    # The mass stands over the corner at −x, +z.
    result = sized(masses=[{"kg": 90, "x_mm": -140, "z_mm": 110}], forces=[], moments=[])
    assert all("critical: 3" in ParsedView(figure).texts() for figure in presentation_of("rail").drawings(result))


def test_with_moving_rails_the_rails_are_on_the_side_of_the_table():
    def rail_is_above_the_blocks(moving):
        end = views(layout=LAYOUT | {"moving": moving})["end"]
        rail, block = (
            points(end.shapes(field)[0]) for field in ("layout.rails shaft.series", "layout.blocks_per_rail")
        )
        return sum(rail).imag < sum(block).imag

    assert rail_is_above_the_blocks("rails")
    assert not rail_is_above_the_blocks("blocks")


def test_shafts_are_round_and_show_their_supports_and_span():
    drawn = views(kind="bushing", **{key: value for key, value in bushing_sheet().items() if key != "kind"})
    assert "span l = 650" in drawn["side"].texts()
    assert len(drawn["plan"].shapes("shaft.support")) == 4
    outline = points(drawn["end"].shapes("layout.rails shaft.series")[0])
    radii = [abs(point - sum(outline) / len(outline)) for point in outline]
    assert len(outline) > 12
    assert max(radii) - min(radii) < 0.2
    assert "Bushings: 4" in drawn["plan"].root.get("aria-label")


@pytest.mark.parametrize("seed", range(5))
def test_each_of_twenty_loads_is_named_in_every_view(seed):
    for view in views(**scattered_loads(6, 9, 5, seed)).values():
        named = {path for text in view.root.iterfind(".//{*}text") for path in text.get("data-field", "").split()}
        assert len({path for path in named if path.startswith(("masses", "forces", "moments"))}) == 20
        assert "Not every load" not in view.caption


def test_a_drawing_says_when_it_leaves_names_out():
    assert all("Not every load" in view.caption for view in views(**scattered_loads(50, 50, 50)).values())


def test_a_figure_can_stand_under_a_prefix():
    figure = presentation_of("rail").live_figures(rail_sheet(), None)[1].under("rail.")
    assert ParsedView(figure).shapes("rail.layout.h1_mm rail.layout.h2_mm")
    assert figure.key == "rail-plan"


ODD = st.sampled_from(
    [None, True, "", "1.500", "x", "y", "rails", "ends", [], {}, 0, 1, 4, 5, 1e-6, 1e6, -1e6, 10**400]
)
VALUE = ODD | st.floats() | st.floats(-400, 400)


def section(*keys):
    return ODD | st.dictionaries(st.sampled_from(keys), VALUE)


ROWS = ODD | st.lists(section("kg", "n", "nm", "axis", "x_mm", "y_mm", "z_mm"), max_size=3)
LAYOUT_KEYS = ("rails", "blocks_per_rail", "l1_mm", "l2_mm", "h1_mm", "h2_mm", "alpha_deg", "beta_deg", "moving")
SECTIONS = {"layout": section(*LAYOUT_KEYS), "motion": section("stroke_mm"), "shaft": section("support", "span_mm")}


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(
    st.sampled_from(["rail", "bushing"]),
    st.fixed_dictionaries(SECTIONS | dict.fromkeys(("masses", "forces", "moments"), ROWS)),
)
def test_any_unfinished_sheet_is_drawn(kind, data):
    figures = presentation_of(kind).live_figures(data, None)
    assert len(figures) == 4
    assert not any(re.search(r"nan|inf", figure.svg) for figure in figures)


@pytest.mark.parametrize(
    ("view", "towards", "fixed_to", "expected"),
    [("side", "+y", "table", UP), ("side", "-y", "base", DOWN), ("plan", "+z", "table", DOWN)],
)
def test_a_racks_push_points_where_the_table_is_pushed(view, towards, fixed_to, expected):
    drive = {"kind": "rack", "separating_towards": towards, "pinion_fixed_to": fixed_to}
    assert views(drive=drive)[view].heading("drive.separating_towards") == near(expected)


@pytest.mark.parametrize(
    ("drive", "name", "height_mm"),
    [
        ({"kind": "belt", "belt_profile": "AT5", "teeth": 40}, "belt", 63.66),
        ({"kind": "trapezoidal", "nominal_diameter_mm": 20}, "trapezoidal screw", 20),
    ],
)
def test_a_pulley_and_a_screw_are_to_scale(drive, name, height_mm):
    drawn = views(masses=[{"kg": 5}, {"kg": 5, "y_mm": 100}], drive=drive)["side"]
    first = next(path for path in drawn.root.iterfind(".//{*}path") if path.get("fill") == FILL)
    heights = [point.imag for point in points(first)]
    per_mm = abs(drawn.centre("masses.1") - drawn.centre("masses.0")) / 100
    assert name in drawn.texts()
    assert (max(heights) - min(heights)) / per_mm == pytest.approx(height_mm, rel=0.02)


def test_heights_from_the_table_are_drawn_from_its_face():
    data = {"layout": {"l1_mm": 300, "l2_mm": 250, "heights_from": "table"}, "masses": [{"kg": 5, "y_mm": 40}]}
    scene = presentation_of("rail").scene(data, None)
    face_y = Hardware(scene).table_y[0]
    assert (scene.loads[0].at[1], scene.drive_y) == pytest.approx((face_y + 40, face_y))
    assert ["y = 0" in view.svg for view in presentation_of("rail").live_figures(data, None)] == [
        False,
        False,
        True,
        True,
    ]
