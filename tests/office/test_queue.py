import csv
import io
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from calculator.office.queue import SORTS
from calculator.sizing import kinds
from calculator.submissions import summary, transitions
from calculator.submissions.history import Actor
from calculator.submissions.models import State, Submission
from catalog.models import Block
from tests.submissions.helpers import WEAK_BLOCK, colleague, fresh, submitted

pytestmark = pytest.mark.django_db
QUEUE = "/office/"


def companies(desk, **query):
    return [submission.company for submission in desk.get(QUEUE, query).context["sheets"]]


@pytest.mark.postgres
def test_search_filters_and_sorting(desk, engineer):
    old, mine, closed = (submitted(company=name) for name in ("Züblin Città", "alpha 100%", "Beta"))
    Submission.objects.filter(pk=old.pk).update(submitted_at=timezone.now() - timedelta(days=8))
    transitions.take(mine, Actor(engineer))
    other = colleague(engineer)
    transitions.decline(closed, Actor(other), grounds="No.")
    zublin, alpha, beta = old.company, mine.company, closed.company

    for query, expected in [
        ({}, [zublin, alpha]),
        ({"state": "all"}, [beta, alpha, zublin]),
        ({"state": "in_review"}, [alpha]),
        ({"q": "CITTA zub"}, [zublin]),
        ({"q": "%"}, [alpha]),
        ({"q": closed.reference.lower()}, [beta]),
        ({"q": "beta", "state": "open"}, []),
        ({"kind": "bushing"}, []),
        ({"kind": "rail", "assignee": "me"}, [alpha]),
        ({"assignee": "none"}, [zublin]),
        ({"assignee": other.pk, "state": "all"}, [beta]),
        ({"age": "7"}, [zublin]),
        ({"age": "-7"}, [alpha]),
        ({"state": "all", "sort": "company"}, [alpha, beta, zublin]),
        ({"state": "all", "sort": "-company"}, [zublin, beta, alpha]),
    ]:
        assert companies(desk, **query) == expected, query
    for key in SORTS:
        assert companies(desk, sort=key) == companies(desk, sort=f"-{key}")[::-1] != []


@pytest.mark.postgres
@pytest.mark.parametrize("field", ["q", "state", "kind", "assignee", "age", "sort"])
def test_a_bad_filter_is_refused_and_never_ignored(desk, field):
    submitted()
    for path in (QUEUE, reverse("office:export")):
        response = desk.get(path, {field: "\0", "page": "9" * 30})
        assert (response.status_code, list(response.context["form"].errors)) == (400, [field])
        assert response.context["sheets"] == []


def test_a_row_shows_the_verdict_and_the_warnings(desk):
    submission = submitted(block=WEAK_BLOCK, requirements={"life_km": 1e6, "temperature_c": 120})
    page = desk.get(QUEUE).text
    assert "Fails" in page
    assert "life" in submission.fails
    assert submission.warnings
    assert all(kinds.code_label("rail", code) in page for code in submission.warnings + submission.fails)


def test_the_verdict_follows_the_catalogue():
    submission = submitted(block="SNA 30")
    assert submission.passes
    Block.objects.filter(designation="SNA 30").update(dynamic_rating_n=2000)
    summary.follow_catalogue()
    assert fresh(submission).passes is False


def test_the_queue_takes_as_many_queries_for_many_sheets_as_for_one(desk, engineer):
    def queries():
        with CaptureQueriesContext(connection) as made:
            assert desk.get(QUEUE, {"q": "sample", "kind": "rail", "age": "-7", "sort": "assignee"}).context["sheets"]
        return len(made)

    submitted()
    few = queries()
    like = {"kind": "rail", "search": "sample", "state": State.IN_REVIEW, "assignee": engineer}
    Submission.objects.bulk_create(Submission(reference=f"NBS-2000-{number}", **like) for number in range(120))
    assert queries() == few
    assert len(desk.get(QUEUE, {"page": 3}).context["sheets"]) == 21


def test_the_export_is_streamed_and_a_customers_text_stays_text(desk):
    submitted(company='=HYPERLINK("x")', project={"name": "@Línea, 2"})
    submitted(company="Filtered out")
    response = desk.get(reverse("office:export"), {"q": "hyperlink"})
    assert response.streaming
    (row,) = csv.DictReader(io.StringIO(response.getvalue().decode("utf-8-sig")))
    assert (row["Company name"], row["Project name"], row["Result"]) == ('\'=HYPERLINK("x")', "'@Línea, 2", "Passes")
