"""The line "needs confirming" is for doubts that the result rests on."""

import pytest

from calculator.reports.outline import Outline
from calculator.sizing.core.notes import is_aside
from catalog import snapshot
from catalog.models import Actuator, Bushing, OtherBushing, ScrewSupport, Slide, Spline
from tests.sizing.screw_sheets import size_screw

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("table", "name", "is_doubt"),
    [
        (Slide, "SVTS1025", False),  # ask outside room temperature, which the sizing does itself
        (Slide, "SVTS3305", True),  # the same, and a corrected moment
        (Bushing, "KH 20 30", False),
        (Bushing, "KBL 16 70", True),
        (Spline, "SSP80", False),
        (Spline, "SSP40A", True),
        (OtherBushing, "CE16", False),
        (OtherBushing, "TWD20UU", True),  # a dimension, and a borrowed lift-off ratio
        (Actuator, "BG3305A-H", True),
    ],
)
def test_each_sentence_of_a_note_is_judged(table, name, is_doubt):
    note = snapshot.current().find(table, name).note
    assert note
    assert is_aside(note) != is_doubt


def test_a_sentence_that_the_office_adds_to_an_aside_counts():
    assert not is_aside("The mass looks high. Controllare C0.")


@pytest.mark.parametrize(("share", "is_doubted"), [(0.8, False), (0.9, True)])
def test_a_support_units_radial_figure_is_doubted_only_near_it(share, is_doubted):
    before = size_screw()
    unit = next(part for part in before.parts if "radial figure" in part.note).designation
    peak_n = next(check.value for check in before.selected.checks if check.code == "support_load")
    note = ScrewSupport.objects.get(designation="BK 15").note
    ScrewSupport.objects.filter(designation=unit).update(radial_dynamic_rating_n=peak_n / share, note=note)
    result = size_screw()
    assert unit in [part.designation for part in result.parts]
    assert (unit in Outline(result).to_confirm) == is_doubted
