"""A load stays with its steps of the cycle, whatever is typed for their names."""

import pytest

from calculator.sheets import drafts
from calculator.sheets.kinds import form_of
from calculator.sizing import service
from calculator.sizing.paths import value_at
from tests.helpers import rail_sheet
from tests.sheets.pages import Tab

pytestmark = pytest.mark.django_db
NAMES, TO_MM = ("rapid", "feed", "feed", "back"), (100, 300, 600, 0)
FORCE = {"axis": "x", "n": -900, "y_mm": 150, "during": ["feed"]}


class Cycle:
    """The page with the steps rapid, feed, feed and back, of which the two called feed have a force."""

    def __init__(self, client, kind="rail"):
        steps = [{"name": name, "to_mm": mm} for name, mm in zip(NAMES, TO_MM, strict=True)]
        data = rail_sheet(forces=[FORCE], moments=[])
        data["motion"] |= {"steps": steps}
        self.steps, self.force, page = "motion.steps", "forces.0", "motion"
        if kind == "axis":
            data = {"format": 1, "kind": "axis", "rail": {key: data[key] for key in data.keys() - {"format", "kind"}}}
            self.steps, self.force = "rail.motion.steps", "rail.forces.0"
        elif kind == "machine":
            form = form_of("machine")
            steps = [step | {"to_mm": {"X": step["to_mm"] / 4}} for step in steps]
            data = form.sheet(form.starters[0].data) | {"steps": steps, "forces": [FORCE]}
            self.steps, page = "steps", "cycle"
        self.tab = Tab(client, drafts.create(data), page)

    def name(self, row, *texts):
        for text in texts:
            self.tab.type({f"{self.steps}.{row}.name": text}).live()
        return self

    @property
    def names(self):
        return [step.get("name") for step in value_at(self.tab.data, self.steps)]

    @property
    def loaded(self):
        """The rows in which the force acts. The sheet is valid."""
        ticks = value_at(service.size_data(self.tab.data).sheet.data(), f"{self.force}.during")
        return [row for row, name in enumerate(self.names) if name in ticks]


@pytest.mark.parametrize("kind", ["rail", "axis", "machine"])
def test_a_name_that_is_cleared_and_typed_again_keeps_its_load(client, kind):
    cycle = Cycle(client, kind)
    before = cycle.tab.data
    assert cycle.name(2, "fe", "").loaded == [1, 2]
    assert cycle.name(2, "f", "feed").tab.data == before


def test_a_name_that_starts_like_another_does_not_get_its_load(client):
    cycle = Cycle(client).name(3, "", "fee", "feed", "feed ", "feed b", "feed back")
    assert (cycle.names[3], cycle.loaded) == ("feed back", [1, 2])


def test_a_step_with_a_load_does_not_give_it_to_a_step_whose_name_it_takes(client):
    cycle = Cycle(client).name(1, "rapid")
    assert (cycle.names[:2], cycle.loaded) == (["rapid", "rapid (2)"], [1, 2])
    assert "Saved as “rapid (2)”" in cycle.tab.notes["motion.steps.1.name"]
    assert (cycle.name(1, "rapid feed").names[1], cycle.loaded, cycle.tab.draft.typed) == ("rapid feed", [1, 2], {})


def test_names_can_be_swapped(client):
    cycle = Cycle(client).name(0, "feed").name(1, "rapid").name(2, "rapid")
    assert (cycle.names, cycle.loaded) == (["feed", "rapid", "rapid", "back"], [1, 2])


def test_a_new_step_with_a_known_name_gets_its_loads_and_keeps_them(client):
    cycle = Cycle(client)
    cycle.tab.press("add", "motion.steps").type({"motion.steps.4.to_mm": "50"})
    assert cycle.name(4, "feed").name(1, "rough").name(2, "fine").name(4, "last").loaded == [1, 2, 4]


def test_a_row_that_is_emptied_and_typed_again_keeps_its_load(client):
    cycle = Cycle(client)
    cycle.tab.type({"motion.steps.2.to_mm": ""})
    cycle.name(2, "").tab.type({"motion.steps.2.to_mm": "500"})
    assert cycle.name(2, "fine").loaded == [1, 2]


def test_without_scripts_a_step_is_renamed_and_moved_while_another_is_removed(client):
    cycle = Cycle(client)
    cycle.tab.type({"motion.steps.2.name": "", "motion.steps.2.to_mm": "500"}).press("remove", "motion.steps.0")
    assert (cycle.names, cycle.loaded) == (["feed", "Step 3", "back"], [0, 1])
    assert "Saved as “Step 3”" in cycle.tab.text


def test_steps_that_are_pasted_over_others_get_their_loads_by_name(client):
    cycle = Cycle(client)
    rows = "rapid\t100\napproach\t150\nfeed\t600\nfeed\t0"
    cycle.tab.type({"paste:motion.steps": rows, "paste_at": "motion.steps.0.name"}).press("stay", "motion.steps")
    assert cycle.loaded == [2, 3]


def test_a_load_that_another_tab_has_ticked_follows_too(client):
    cycle = Cycle(client).name(0, "fast")
    Tab(client, cycle.tab.draft, "loads").type({"forces.0.during": ["", "fast"]}).live()
    assert cycle.name(0, "", "go").loaded == [0]


def test_a_load_whose_step_is_removed_stops_the_result_until_it_is_ticked_again(client):
    tab = Cycle(client).tab.press("remove", "motion.steps.1").press("remove", "motion.steps.1")
    assert "Still needed for a result" in tab.text
    tab.press("go", "loads").press()
    assert "No step is called “feed”" in tab.notes["forces.0.during"]
    assert (tab.step, tab.ticks["forces.0.during"]) == ("loads", ["rapid", "back", "feed"])
