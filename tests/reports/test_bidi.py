"""A bidirectional control in a user's text must not mirror our own text."""

import json
import re
import sys
import unicodedata

import pytest
from django.urls import reverse

from calculator.reports.dxf import render_dxf
from calculator.reports.stamp import Stamp
from calculator.sheets import drafts
from calculator.sizing import service
from calculator.sizing.paths import with_changes
from calculator.submissions import intake
from common.bidi import without_bidi_controls
from common.spreadsheet import csv_line
from tests.helpers import rail_sheet
from tests.reports.sheets import report_text
from tests.sizing.test_machine import GANTRY
from tests.submissions.helpers import own_folders, sheet, signed_in  # noqa: F401

NAME = "Ac\u202eme"


def test_every_explicit_control_of_unicode_is_removed_and_right_to_left_text_stays():
    explicit = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}
    controls = [each for each in map(chr, range(sys.maxunicode)) if unicodedata.bidirectional(each) in explicit]
    assert without_bidi_controls("".join(controls) + "شركة\u200f שלום") == "شركة שלום"


def test_a_control_does_not_hide_a_formula_in_a_csv():
    assert csv_line(["\u202e=1+1", NAME]) == "'=1+1,Acme\r\n"


def test_the_report_and_the_drawing_of_a_machine_have_none(db):
    sheet = json.dumps(with_changes(GANTRY, {"axes.1.screw": {}})).replace(
        json.dumps(GANTRY["axes"][1]["name"]), json.dumps(NAME)
    )
    result = service.size_data(json.loads(sheet))
    for text in (report_text(result), render_dxf(result, Stamp.preliminary(result)).decode()):
        assert "Acme · " in text
        assert "\u202e" not in text


@pytest.mark.django_db
def test_pages_have_none_and_the_stored_sheet_keeps_its_text(client, engineer):
    data = rail_sheet(company=sheet()["company"] | {"name": NAME}, masses=[{"name": NAME, "kg": 90, "y_mm": 50}])
    draft = drafts.create(data)
    pages = [client.get(f"/sheet/{draft.key}/{step}/") for step in ("loads", "result")]
    assert f'value="{NAME}"' in pages[0].text
    submission = intake.submit(draft, language="en")
    pages.append(signed_in(engineer).get(reverse("office:review", args=[submission.reference])))
    for page in pages:
        assert "\u202e" not in re.sub(' value="[^"]*"', "", page.text)
        assert int(page["Content-Length"]) == len(page.content)
    assert "Acme" in pages[1].text
    draft.refresh_from_db()
    assert draft.data["company"]["name"] == NAME
