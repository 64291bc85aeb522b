"""Six requests at once, each with its own connection to the real database."""

import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from django.db import connection
from django.test import Client

from calculator.sheets import drafts
from calculator.submissions.models import Attachment, DraftLink, Mail, Report, Submission
from tests.helpers import rail_sheet
from tests.submissions.helpers import (
    ADDRESS,
    act,
    colleague,
    fresh,
    hidden_fields,
    history,
    send,
    sheet,
    signed_in,
    stored_files,
    submitted,
    upload,
)

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.postgres]
RACERS = 6


def race(requests):
    start = threading.Barrier(len(requests))

    def run(request):
        start.wait()
        try:
            return request()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(requests)) as pool:
        return list(pool.map(run, requests))


def statuses(responses):
    return Counter(response.status_code for response in responses)


def test_one_draft_is_submitted_once():
    draft = drafts.create(rail_sheet())
    tabs = [Client() for _ in range(RACERS)]
    tabs[0].get(f"/sheet/{draft.key}/send/")
    for tab in tabs[1:]:
        tab.cookies.update(tabs[0].cookies)
    responses = race([partial(send, tab, draft, drawings=[upload()]) for tab in tabs])
    assert {response.url for response in responses} == {Submission.objects.get().private_path}
    assert stored_files() == [Attachment.objects.get().file.name]
    assert Mail.objects.filter(to=ADDRESS).count() == 1


def test_the_years_first_sheets_get_references_without_a_repeat_or_a_gap():
    race([partial(send, Client(), drafts.create(rail_sheet())) for _ in range(RACERS)])
    assert sorted(int(each.reference[-5:]) for each in Submission.objects.all()) == list(range(1, RACERS + 1))


def test_one_correction_wins_and_the_others_are_kept():
    submission = submitted()
    corrections = [drafts.create(sheet(masses=[{"kg": kg + 1}]), revises=submission.reference) for kg in range(RACERS)]
    for draft in corrections:
        DraftLink.objects.create(draft=draft, submission=submission, base=submission.newest())

    responses = race([partial(send, Client(), draft) for draft in corrections])

    (winner,) = (draft for draft in corrections if fresh(draft).sent_at)
    assert statuses(responses) == {302: 1, 409: RACERS - 1}
    assert fresh(submission).newest().data == winner.data
    assert submission.revisions.count() == 2


@pytest.mark.parametrize("double_click", [False, True])
def test_one_approval_wins(engineer, quick_pdf, double_click):
    submission = submitted()
    desks = [signed_in(engineer if double_click else colleague(engineer, f"e{number}")) for number in range(RACERS)]
    page = hidden_fields(desks[0], submission)
    remarks = ["Same"] * RACERS if double_click else range(RACERS)

    responses = race(
        [
            partial(act, desk, submission, "approve", page=page, remarks=text)
            for desk, text in zip(desks, remarks, strict=True)
        ]
    )

    assert statuses(responses) == ({302: RACERS} if double_click else {302: 1, 409: RACERS - 1})
    assert history(submission) == ["submitted", "taken", "approved"]
    assert stored_files() == [Report.objects.get().file.name]
    assert Mail.objects.filter(subject__contains="approved").count() == 1
