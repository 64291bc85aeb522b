"""The line "needs confirming" is for doubts that the result rests on."""

import pytest

from calculator.reports.outline import Outline
from catalog.models import ScrewSupport
from tests.sizing.screw_sheets import size_screw

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("columns", "share", "is_doubted"),
    [("radial_heading", 0.8, False), ("radial_heading", 0.9, True), ("radial_dynamic_rating_n", 0.8, True)],
)
def test_the_heading_of_a_support_units_radial_figure_matters_only_near_that_load(columns, share, is_doubted):
    before = size_screw()
    unit = next(part for part in before.parts if "radial figure" in part.note).designation
    peak_n = next(check.value for check in before.selected.checks if check.code == "support_load")
    units = ScrewSupport.objects.filter(designation=unit)
    units.update(radial_dynamic_rating_n=peak_n / share, doubtful_columns=columns)
    result = size_screw()
    assert unit in [part.designation for part in result.parts]
    assert (unit in Outline(result).to_confirm) == is_doubted


@pytest.mark.parametrize(("columns", "is_doubted"), [("axial_dynamic_rating_n", False), ("bore_mm", True), ("", True)])
def test_the_ratings_of_the_supported_end_do_not_matter(columns, is_doubted):
    ScrewSupport.objects.filter(side="supported").update(note="Doubtful.", doubtful_columns=columns)
    result = size_screw()
    unit = next(part for part in result.parts if part.note == "Doubtful.").designation
    assert (unit in Outline(result).to_confirm) == is_doubted
