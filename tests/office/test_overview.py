"""What the office sees around a sheet: messages in the search, earlier sheets, drop-ins and statistics."""

from datetime import UTC, datetime, timedelta
from importlib import import_module

import pytest
from django.apps import apps
from django.db.models.functions import Lower

from calculator.office import statistics
from calculator.submissions import intake
from calculator.submissions.history import Actor, record
from calculator.submissions.models import Action, Submission
from tests.helpers import non_numbers
from tests.submissions.helpers import act, corrected, fresh, guard, submitted

pytestmark = pytest.mark.django_db


@pytest.mark.postgres
def test_search_finds_words_of_notes_and_messages_also_after_a_correction_and_an_upgrade(client, desk):
    submission, _other = submitted(notes={"forces": "Shock at the buffer"}), submitted()
    client.post(submission.private_path, guard() | {"text": "It stands in a\ncélula"})
    act(desk, submission, "note", note="Phoned about VACUUM")
    intake.correct(corrected(submission, {"company.name": "Renamed"}))

    def found(words):
        return desk.get("/office/", {"q": words}).context["sheets"]

    assert found("vacuum celula buffer renamed") == [submission]
    Submission.objects.update(search=Lower("company"))
    assert found("vacuum") == []
    import_module("calculator.office.migrations.0003_search_messages_and_notes").add_words(apps, None)
    assert found("vacuum celula buffer renamed") == [submission]


def test_a_sheet_shows_earlier_ones_of_its_address_or_company(desk):
    by_address, by_company = submitted(company="Old name"), submitted(company="SAMPLE machines", email="b@example.com")
    submitted(company="Other Works", email="c@example.com")
    submission, _later = submitted(), submitted()
    assert desk.get(submission.office_path).context["earlier"] == [by_company, by_address]


def test_another_makers_block_shows_its_drop_in_first_and_its_approval_asks_again(desk, quick_pdf):
    submission = submitted(block="HGH25CA")
    page = desk.get(submission.office_path).text
    assert page.index("NBS parts in place of HGH25CA") < page.index("answer-verdict")

    assert "We do not sell HGH25CA" in act(desk, submission, "approve", reason="Asked for").text
    assert fresh(submission).is_open
    act(desk, submission, "approve", reason="Asked for", not_sold="on")
    assert fresh(submission).state == "approved"


def test_statistics_count_by_the_offices_months(desk, engineer, monkeypatch, settings):
    settings.TIME_ZONE = "Europe/Rome"
    new_year = datetime(2029, 12, 31, 23, 30, tzinfo=UTC)  # January in Rome

    def set_clock(days):
        monkeypatch.setattr("django.utils.timezone.now", lambda: new_year + timedelta(days=days))

    sheets = [submitted(block=block) for block in ("SNA 25", "SNA 25", "SNA 30", "SNA 25")]
    Submission.objects.update(submitted_at=new_year)
    for days, index, action in [
        (0.1, 3, Action.SETTLED),
        (1, 0, Action.ASKED),
        (2, 1, Action.WROTE),
        (9, 2, Action.QUOTATION_SENT),
        (35, 0, Action.QUOTATION_SENT),
    ]:
        set_clock(days)
        record(fresh(sheets[index]), action, Actor(engineer))
    for days, status in [(9, "replaced"), (10, "accepted"), (35, "issued")]:
        at = new_year + timedelta(days=days)
        sheets[2].quotations.create(status=status, number=days, issued_at=at, valid_until=at, engineer=engineer)

    months = statistics.last_months(3)
    figures = [(each.enquiries, each.unanswered, each.median_days, each.quotations, each.accepted) for each in months]
    assert figures == [(0, 0, None, 0, 0), (4, 1, 2, 1, 1), (0, 0, None, 1, 0)]
    assert statistics.top_products(months) == [("SNA 25", 3), ("SNA 30", 1)]
    desk.force_login(engineer)
    page = desk.get("/office/statistics/").text
    assert page.count("<svg") == 4
    assert not non_numbers(page)
