"""A stored sheet that is beyond today's limit on work still opens."""

import json

import pytest
from django.urls import reverse

from calculator.sheets import drafts
from calculator.sizing.guide import conditions
from tests.submissions.helpers import approve, sheet, submitted, upload

pytestmark = pytest.mark.django_db
MOTION = sheet()["motion"] | {"steps": [{"name": "Long haul", "to_mm": 700}, {"to_mm": 0}]}
MESSAGE = "This cycle is too long to size"


def lower_the_limit(monkeypatch):
    monkeypatch.setattr(conditions, "MOST_LOAD_PHASES", 6)


def test_a_draft_and_a_saved_file_open_with_the_message(client, monkeypatch):
    draft = drafts.create(sheet(motion=MOTION))
    lower_the_limit(monkeypatch)
    file = upload("sheet.json", json.dumps(draft.data).encode())
    assert MESSAGE in client.post(reverse("sheets:open"), {"sheet": file}, follow=True).text
    assert MESSAGE in client.get(reverse("sheets:result", args=[draft.key]), follow=True).text
    assert "Long haul" in client.get(reverse("sheets:step", args=[draft.key, "motion"])).text


def test_a_sent_sheet_shows_its_inputs_and_the_message(client, desk, monkeypatch):
    submission = submitted(motion=MOTION)
    lower_the_limit(monkeypatch)
    for page in (client.get(f"{submission.private_path}result/"), desk.get(f"/office/sheets/{submission.reference}/")):
        assert MESSAGE in page.text
        assert "Long haul" in page.text


def test_an_approved_sheet_keeps_its_result(client, desk, engineer, quick_pdf, monkeypatch):
    submission = submitted(motion=MOTION)
    approve(submission, engineer)
    lower_the_limit(monkeypatch)
    for page in (client.get(f"{submission.private_path}result/"), desk.get(f"/office/sheets/{submission.reference}/")):
        assert "passes every check" in page.text
        assert "Long haul" in page.text
