"""Random data rarely makes a valid sheet. These start from good ones, and so reach the solver and the report."""

import json
import os
import random

import jsonschema_rs
import pytest

from calculator.reports.pdf import report_html
from calculator.reports.stamp import Stamp
from calculator.sheets.kinds import form_of
from calculator.sizing import service
from calculator.sizing.kinds import NAMES
from calculator.sizing.paths import with_changes
from tests.helpers import non_numbers, repeated

pytestmark = [pytest.mark.fuzz, pytest.mark.django_db]
ODD = [0, 1, 2, 3, 5, -1, 0.5, 90, 100, 1e-6, 1e-3, 1e-300, 250, 1e3, 1e5, 1e6, -1e6, 1e9, 1e12, 1e308]


def number_paths(data, path=""):
    """Also of the optional values that are not given."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if isinstance(value, dict | list):
            yield from number_paths(value, f"{path}{key}.")
        elif not isinstance(value, str):
            yield f"{path}{key}"


@pytest.mark.parametrize("kind", repeated(NAMES, quick=["rail", "screw"]))
def test_odd_numbers_give_a_result_or_an_error_at_a_field(client, openapi, kind):
    r, form, statuses = random.Random(kind), form_of(kind), set()
    promised = jsonschema_rs.validator_for({"$ref": "#/components/schemas/Result", **openapi})
    sheets = [form.sheet(data) for data in (form.example, *(starter.data for starter in form.starters))]
    paths = [list(number_paths(service.size_data(sheet).sheet.model_dump())) for sheet in sheets]
    for trial in range(int(os.environ.get("NBS_FUZZ_EXAMPLES", 8 if kind == "machine" else 20))):
        number = r.randrange(len(sheets))
        # Most blanks take no number, so every second trial changes only one that is given.
        chosen = r.sample(paths[number], r.randint(1, 3)) if trial % 2 else [r.choice([*number_paths(sheets[number])])]
        changes = {path: r.choice(ODD) for path in chosen}
        sheet = with_changes(sheets[number], changes)
        response = client.post("/api/v1/size", json.dumps(sheet), "application/json")
        answer = json.loads(response.content, parse_constant=pytest.fail)
        statuses.add(response.status_code)
        if response.status_code == 200:
            promised.validate(answer)
            result = service.size_data(sheet)
            service.advise(result)
            assert not non_numbers(report_html(result, Stamp.preliminary(result))), changes
        else:
            assert all(error["field"] for error in answer["errors"]), changes
    assert statuses == {200, 422}
