import io
import json
from pathlib import Path

import pytest
from django.core.management import call_command

pytestmark = pytest.mark.django_db
EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "machine.json"


def test_the_manuals_machine_gives_the_same_through_the_api_and_the_command(client):
    answer = client.post("/api/v1/size", EXAMPLE.read_bytes(), content_type="application/json").json()
    assert (answer["passes"], [axis["name"] for axis in answer["axes"]]) == (True, ["X", "Y", "Z"])
    call_command("size", str(EXAMPLE), stdout=(said := io.StringIO()))
    call_command("size", str(EXAMPLE), "--json", stdout=(written := io.StringIO()))
    assert json.loads(written.getvalue()) == answer
    assert all(part["order_code"] in said.getvalue() for part in answer["parts"])
