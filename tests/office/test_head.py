"""The firm's details and new engineers, as the head of the office sets them."""

import io
import re
from datetime import datetime, timedelta

import pytest
from django.contrib.auth.tokens import default_token_generator
from django.core.management import call_command
from PIL import Image

from calculator.submissions import references
from calculator.submissions.models import Mail
from common import firm
from tests.submissions.helpers import ADDRESS, PDF, picture, signed_in, submitted, upload, words_of

pytestmark = pytest.mark.django_db
FIRM, ENGINEERS = "/office/firm/", "/office/engineers/"
DETAILS = {"name": "Example Bearings", "currency": "chf", "reference_prefix": "eb"}


@pytest.fixture
def head(engineer):
    engineer.is_superuser = True
    engineer.save()
    return signed_in(engineer)


def test_saved_details_reach_pages_references_mail_and_reports(head, client, settings, html_as_pdf, smtp):
    settings.FIRM_PHONE = "+39 02 1"
    assert 'value="+39 02 1"' in head.get(FIRM).text
    logo = upload("logo.png", picture("PNG") + b"<script>")
    head.post(FIRM, DETAILS | {"phone": "+39 02 1", "privacy_url": "https://example.com/privacy", "new_logo": logo})
    firm.last_read.details, firm.last_read.good_until_s = {}, 0  # as in another process
    settings.FIRM_PHONE = "+39 02 2"  # it was not changed on the page, so it follows the setting

    home, served = client.get("/").text, client.get("/logo")
    assert all(text in home for text in ('alt="Example Bearings"', "https://example.com/privacy", "+39 02 2"))
    assert Image.open(io.BytesIO(served.content)).size == (4, 4)
    assert b"<script>" not in served.content
    assert firm.current().currency == "CHF"
    submission = submitted()
    assert re.fullmatch(r"EB-\d{4}-00001", submission.reference)
    assert references.read(submission.reference)[1] == 1
    report = head.get(f"{submission.office_path}report.pdf")
    assert "Example Bearings" in words_of(report)
    assert firm.current().logo in report.text
    call_command("send_mail", "--once")
    assert smtp.to(ADDRESS)[0]["From"].startswith("Example Bearings <")

    head.post(FIRM, DETAILS)
    assert client.get("/logo").status_code == 200
    head.post(FIRM, DETAILS | {"remove_logo": "on"})
    assert client.get("/logo").status_code == 404


def test_wrong_details_are_named_and_nothing_is_saved(head):
    wrong = {"currency": "€", "reference_prefix": "A/B", "privacy_url": "javascript:alert(1)", "email": "nobody"}
    page = head.post(FIRM, DETAILS | wrong | {"new_logo": upload("logo.png", PDF)})
    assert set(page.context["form"].errors) == {*wrong, "new_logo"}
    assert 'value="Example Bearings"' in page.text
    assert firm.current() == firm.defaults()


def test_an_invited_engineer_sets_a_password_within_a_week_and_is_no_head(head, client, monkeypatch):
    new = {"name": "Second engineer", "username": "second", "email": "second@example.com", "language": "en"}
    head.post(ENGINEERS, new)
    assert "username" in head.post(ENGINEERS, new | {"username": "Second"}).context["form"].errors
    link = re.search(r"/office/reset/\S+", Mail.objects.get(to=new["email"]).body)[0]

    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(days=7, hours=2))
    assert "too old" in client.get(link).text
    monkeypatch.setattr(default_token_generator, "_now", lambda: datetime.now() + timedelta(days=6))
    client.post(client.get(link).url, dict.fromkeys(("new_password1", "new_password2"), "a rather long phrase"))
    client.post("/office/sign-in/", {"username": "second", "password": "a rather long phrase"})

    assert [client.get(path).status_code for path in ("/office/", FIRM, ENGINEERS)] == [200, 403, 403]
    assert "too old" in client.get(link).text
