"""SIGKILL while a quotation is issued."""

import signal

import pytest

pytestmark = pytest.mark.processes

ISSUE = """
import os, signal
from django.contrib.auth.models import User
from django.db import transaction
from calculator.submissions import emails
from calculator.submissions.models import Submission
from tests.quotations.helpers import issued, listed

enquiry = Submission.objects.first() or listed()
kill, mail = lambda: os.kill(os.getpid(), signal.SIGKILL), emails.to_customer
emails.to_customer = lambda *args, **options: (mail(*args, **options), {when})
issued(enquiry, User.objects.get())
"""


@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_a_killed_issue_leaves_the_draft_or_the_whole_quotation(new_site, database):
    site = new_site(database)

    def state_after(when):
        assert site.manage("shell", "-c", ISSUE.format(when=when), check=False).returncode == -signal.SIGKILL
        (status, number), *others = site.sql("SELECT status, number FROM quotations_quotation")
        mails = site.sql("SELECT 1 FROM submissions_mail WHERE document_id IS NOT NULL")
        return status, number[-5:], others, len(site.sql("SELECT 1 FROM quotations_quotationline")), len(mails)

    assert state_after("kill()") == ("draft", "", [], 1, 0)
    assert state_after("transaction.on_commit(kill)") == ("issued", "00002", [], 1, 1)
    ((name,),) = site.sql("SELECT file FROM submissions_document")
    assert next(site.data.rglob(name)).read_bytes().rstrip().endswith(b"%%EOF")
