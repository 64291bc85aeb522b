import pytest
from django.contrib.staticfiles import finders

from calculator.sheets import drafts
from calculator.sheets.kinds import directions, form_of
from calculator.sheets.status import assess
from calculator.sizing import kinds, service
from calculator.sizing.paths import with_changes
from calculator.sizing.plausibility import unusual_values
from calculator.sizing.schema import label_of, section_of
from tests.helpers import rail_sheet, repeated
from tests.sheets.pages import Tab

pytestmark = pytest.mark.django_db
STARTS = {
    f"{name} {key}": (name, data)
    for name in kinds.NAMES
    for key, data in [
        ("example", form_of(name).example),
        *((s.key, s.data) for s in form_of(name).starters),
    ]
}
LEVEL, WALL, CEILING, VERTICAL = {}, {"alpha_deg": 90}, {"alpha_deg": 180}, {"beta_deg": -90}


def leaves(section, path=""):
    for name, info in section.model_fields.items():
        if inner := section_of(info.annotation):
            yield from leaves(inner, f"{path}{name}.")
        elif label_of(info):
            yield path + name


@pytest.mark.parametrize("name", ["rail", "bushing"])
def test_the_form_asks_for_every_field_of_the_schema(name):
    form = form_of(name)
    assert [path for path in leaves(form.kind.sheet) if not form.binding_at(path)] == []


@pytest.mark.parametrize("start", STARTS)
def test_every_starter_passes_without_a_doubt(start):
    name, data = STARTS[start]
    status = assess(drafts.create(form_of(name).sheet(data)))
    assert (status.errors, status.doubts, status.result.passes) == ([], [], True)


@pytest.mark.parametrize("name", repeated(kinds.NAMES, quick=["machine", "slide"]))
def test_every_example_goes_through_the_form_unchanged(client, name):
    form = form_of(name)
    draft = drafts.create(form.sheet(form.example))
    for step in form.steps:
        Tab(client, draft, step.slug).save()
    tab = Tab(client, draft, "review")
    assert (tab.step, tab.data, tab.draft.version) == ("result", form.sheet(form.example), 1)


@pytest.mark.parametrize("name", repeated(kinds.NAMES, quick=["axis", "bushing", "spline"]))
def test_every_step_of_an_empty_sheet_opens_and_has_its_pictures(client, name):
    form = form_of(name)
    draft = drafts.create(form.sheet({}))
    pictures = [form.picture, *(starter.picture for starter in form.starters)]
    for step in form.pages.values():
        assert str(step.title) in Tab(client, draft, step.slug).text
        pictures += [step.picture, *(preset.picture for group in step.groups for preset in group.presets)]
        pictures += [picture for binding in form.bindings(step) for picture in binding.cell.spec.pictures.values()]
    assert [picture for picture in pictures if picture and not finders.find(picture)] == []


@pytest.mark.parametrize(
    ("layout", "axis", "newtons", "words"),
    [
        (LEVEL, "y", -5, "Presses down on the table."),
        (LEVEL, "y", 5, "Pulls the table off the guide (+y). As mounted, it points straight up."),
        (CEILING, "y", -5, "Presses the table onto the guide (−y). As mounted, it points straight up."),
        (WALL, "y", -5, "Presses the table onto the guide (−y). As mounted, it is horizontal."),
        (WALL, "z", -5, "towards −z. As mounted, it points straight down."),
        (VERTICAL, "x", 5, "forward stroke (+x). As mounted, it points straight up."),
        ({"beta_deg": 30}, "x", 5, "As mounted, it slants down."),
    ],
)
def test_the_words_for_a_force_follow_the_mounting(layout, axis, newtons, words):
    assert words in directions.force_words({"axis": axis, "n": newtons}, {"layout": layout})


def test_a_force_is_spelt_out_with_its_own_two_distances_as_on_the_paper():
    row = {"axis": "y", "n": -900, "x_mm": 10, "y_mm": 20, "z_mm": 30}
    assert " ".join(directions.force_words(row, {}).split()).endswith("Fy = −900 N, XFy = 10 mm, ZFy = 30 mm")


@pytest.mark.parametrize("sign", [1, -1])
def test_the_words_for_a_moment_agree_with_the_loads_on_the_blocks(sign):
    def front_block_at_plus_z(axis):
        moment = {"axis": axis, "nm": 40 * sign}
        block = service.size_data(rail_sheet(masses=[], forces=[], moments=[moment])).selected.blocks[3]
        assert (block.x_mm > 0, block.z_mm > 0) == (True, True)
        return block.phases["forward_constant"], directions.moment_words(moment, {})

    load, words = front_block_at_plus_z("x")
    assert (load.py_n > 0) == ("presses its +z side" in words)
    load, words = front_block_at_plus_z("z")
    assert (load.py_n > 0) == ("presses its front end" in words)
    load, words = front_block_at_plus_z("y")  # the rail pushes back
    assert (load.pz_n > 0) == ("towards −z" in words)


@pytest.mark.parametrize(
    ("changes", "doubted"),
    [
        ({"layout.l1_mm": 0.4}, ["layout.l1_mm"]),
        ({"layout.l1_mm": 0.4, "layout.blocks_per_rail": 1}, []),
        ({"layout.alpha_deg": 1.57}, ["layout.alpha_deg"]),
        ({"motion.speed_m_s": 60}, ["motion.speed_m_s"]),
        ({"motion.accel_time_s": 200}, ["motion.accel_time_s"]),
        ({"forces.0.axis": "y"}, ["forces.0.n"]),
        ({"forces.0.axis": "y", "layout.alpha_deg": 180}, []),
        ({"forces.0.axis": "x", "forces.0.q_percent": None, "layout.beta_deg": -90}, ["forces.0.stroke"]),
        ({"forces.0.axis": "x", "forces.0.q_percent": None, "layout.beta_deg": 90}, []),
        ({"forces.0.axis": "x", "forces.0.q_percent": None}, []),
        ({"forces.0.axis": "x", "layout.beta_deg": -90}, []),
        ({"forces.0.q_percent": 0.3}, ["forces.0.q_percent"]),
        ({"masses.0.y_mm": 0.09}, ["masses.0.y_mm"]),
        ({"masses.0.y_mm": None}, ["masses.0.y_mm"]),
        ({"masses.0.y_mm": 0, "masses.0.kg": 5}, []),
        ({"masses.0.y_mm": 0, "masses.0.counterweight": True}, []),
        ({"block": {"dynamic_rating_n": 21.4, "static_rating_n": 40000}}, ["block.dynamic_rating_n"]),
    ],
)
def test_what_is_legal_but_unlikely_is_doubted(changes, doubted):
    assert [doubt.path for doubt in unusual_values(with_changes(rail_sheet(), changes))] == doubted
