import io
import logging

import pytest
from django.urls import reverse

from calculator.sheets import drafts
from calculator.submissions.models import Mail
from common.logs import PrivateFormatter, scrub
from tests.helpers import rail_sheet
from tests.submissions.helpers import ADDRESS, submitted

pytestmark = pytest.mark.django_db


@pytest.fixture
def log():
    """What the handler of the real settings writes."""
    (handler,) = (each for each in logging.getLogger().handlers if isinstance(each.formatter, PrivateFormatter))
    written = io.StringIO()
    before = handler.setStream(written)
    yield written
    handler.setStream(before)


def test_failed_requests_are_logged_without_their_secrets(client, log, engineer):
    token, key = submitted().token, drafts.create(rail_sheet()).key
    client.post(reverse("office:ask_for_reset"), {"email": engineer.email})
    reset = next(word for word in Mail.objects.latest("pk").body.split() if "/reset/" in word)
    for path in (
        f"/private/{token}/x",
        f"/privat/{token}/",
        f"/private/{token[:20]}",
        f"/sheet/{key}/x/y/z",
        f"{reset}x",
    ):
        client.get(path, follow=True)
    client.get(f"/private/{token}/copy/")

    assert log.getvalue().count("[hidden]") == 6
    for secret in (token[:12], key[:12], reset[-20:-1]):
        assert secret not in log.getvalue()


def test_a_crash_is_logged_with_its_place_but_without_the_sheets_words(client, log, monkeypatch):
    def crash(submission):
        raise ValueError(f"Failing row contains {submission.contact}")

    submission = submitted()
    monkeypatch.setattr("calculator.submissions.views.customer.open_newest", crash)
    client.raise_request_exception = False
    assert client.get(submission.private_path).status_code == 500
    assert "in crash" in log.getvalue()
    assert "ValueError" in log.getvalue()
    assert submission.contact not in log.getvalue()
    assert submission.token not in log.getvalue()


def test_failed_sign_ins_are_logged_without_name_or_address(client, log):
    for _ in range(6):
        client.post(reverse("office:sign_in"), {"username": "a.person", "password": "x"}, REMOTE_ADDR="192.0.2.7")
    assert "Locking out" in log.getvalue()
    assert "a.person" not in log.getvalue()
    assert "192.0.2.7" not in log.getvalue()


def test_searches_and_addresses_are_hidden():
    assert (
        scrub(f'"GET /office/?q=Sample+Machines HTTP/1.1" <{ADDRESS}>')
        == '"GET /office/?[hidden] HTTP/1.1" <[address]>'
    )
