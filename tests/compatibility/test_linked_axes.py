"""Axes that the form linked and saved in a release. Beside each release's folder is what that release said of them."""

import json
from pathlib import Path

import pytest

from calculator.sizing import service
from calculator.sizing.axis import screw_cycle, screw_link
from calculator.sizing.paths import with_changes
from tests.sizing.screw_sheets import LIFT, axis_sheet

pytestmark = pytest.mark.django_db
SAVED = sorted((Path(__file__).parent / "linked-axes").glob("*/*.json"))
each_axis = pytest.mark.parametrize("path", SAVED, ids=lambda path: f"{path.parent.name}-{path.stem}")


def said_then(path):
    return json.loads(path.parent.with_name(f"{path.parent.name}.json").read_text())[path.stem]


@pytest.fixture
def other_steps(monkeypatch):
    """A harmless change to the code: the same cycle in twice as many steps, in another order."""
    cycle_of = screw_cycle.cycle_of

    def halved(*arguments):
        return [step | {"q_percent": step["q_percent"] / 2} for step in cycle_of(*arguments)][::-1] * 2

    return lambda: monkeypatch.setattr(screw_cycle, "cycle_of", halved)


@each_axis
def test_a_saved_axis_is_outdated_just_where_it_was(path):
    result = service.size(service.read(path.read_bytes()))
    assert {"outdated": result.outdated, "passes": result.passes} == said_then(path)


@each_axis
def test_other_steps_of_the_same_cycle_outdate_no_axis_that_is_heavy_enough(path, other_steps):
    other_steps()
    # Only a hash says what these lighter values were confirmed for, so they are asked about once more.
    expected = ["cycle"] if path.stem == "own-values-confirmed" else said_then(path)["outdated"]
    assert service.size(service.read(path.read_bytes())).outdated == expected


def test_values_confirmed_today_stay_confirmed_until_the_rails_really_change(other_steps):
    groups = screw_link.worked_out(service.size_data(LIFT))
    data = with_changes(axis_sheet(), screw_link.followed(groups, groups) | {"screw.cycle.1.load_n": 500})
    other_steps()
    assert service.size_data(data).outdated == []
    assert service.size_data(with_changes(data, {"rail.masses.0.kg": 81})).outdated == ["cycle"]
