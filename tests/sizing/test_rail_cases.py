import numpy as np
import pytest

from calculator.sizing import service
from tests.helpers import cases, pick

CASES = {name: case for name, case in cases("rail").items() if not name.startswith("drive-")}  # those have their own


@pytest.mark.django_db
@pytest.mark.parametrize("name", CASES)
def test_a_worked_case_gives_its_figures(name):
    case = CASES[name]
    selected = service.size_data(case["sheet"]).model_dump(mode="json")["selected"]
    for path, expected in case["expect"].items():
        if isinstance(expected, str):
            assert pick(selected, path) == expected
        else:
            np.testing.assert_allclose(pick(selected, path), expected, rtol=case["tolerance"], err_msg=path)
    if verdict := case.get("verdict"):
        assert (selected["passes"], {*selected["fails"]}) == (verdict["passes"], {*verdict["fails"]})
