import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from catalog.models import Block
from tests.helpers import rail_sheet
from tests.sheets.pages import text_of

pytestmark = pytest.mark.django_db


def test_a_kind_that_is_not_offered_takes_no_new_sheet(client, settings):
    settings.KINDS = ["screw", "bushing"]
    assert [name for name in kinds.NAMES if f"/new/{name}/" in client.get("/").text] == ["bushing"]
    home = client.get("/start/").text
    assert [name for name in kinds.NAMES if f"/new/{name}/" in home] == ["bushing", "screw"]
    assert "Nippon Bearing" not in home
    assert client.post("/new/rail/").status_code == 404
    assert "/new/" not in client.get(Block.objects.first().get_absolute_url()).text
    sheet = json.dumps(rail_sheet()).encode()
    upload = client.post("/open/", {"sheet": SimpleUploadedFile("sheet.json", sheet)})
    for refused in (upload, client.post("/api/v1/size", sheet, content_type="application/json")):
        assert refused.status_code == 422
        assert "not offered here. Give one of: bushing, screw." in refused.text
    assert not Draft.objects.exists()


def test_a_sheet_that_is_already_held_still_opens_but_grows_into_no_other_kind(client, settings):
    draft = drafts.create(rail_sheet())
    assert "Size the screw" in text_of(client.get(f"/sheet/{draft.key}/result/"))
    settings.KINDS = ["bushing"]
    page = text_of(client.get(f"/sheet/{draft.key}/result/"))
    assert ("Order code" in page, "Size the screw" in page) == (True, False)
    assert client.post(reverse("sheets:action", args=[draft.key, "axis", "add-screw"])).status_code == 404


def test_an_unknown_kind_stops_the_start_and_the_known_ones_are_named():
    run = subprocess.run(
        [sys.executable, "-c", "import django; django.setup()"],
        env=os.environ | {"NBS_KINDS": "rail, splines"},
        cwd=Path(__file__).parent.parent,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 1
    assert run.stderr.startswith("Bad setting NBS_KINDS: give some of these, with commas between them: rail, bushing")
