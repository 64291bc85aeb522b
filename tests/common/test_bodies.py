import errno
import io
import json
from urllib.parse import urlencode

import pytest
from django.db import OperationalError
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from calculator.sheets import drafts
from calculator.submissions.models import Attachment, Submission
from common import bodies
from tests.helpers import rail_sheet
from tests.submissions.helpers import HEADER, PDF, fresh, guard, history, own_folders, submitted, upload  # noqa: F401

pytestmark = pytest.mark.django_db
FORM = "application/x-www-form-urlencoded"


def post(client, path, body, content_type, length=None):
    environ = {"wsgi.input": io.BytesIO(body), "CONTENT_LENGTH": str(length or len(body)), "CONTENT_TYPE": content_type}
    return client.generic("POST", path, **environ)


def with_drawing(fields, size=5000):
    return encode_multipart(BOUNDARY, fields | {"drawings": upload(content=PDF.ljust(size))})


@pytest.mark.parametrize("length_is_mended", [False, True], ids=["as sent", "through a proxy"])
def test_an_upload_that_is_cut_off_anywhere_changes_nothing(client, length_is_mended):
    draft, submission = drafts.create(rail_sheet()), submitted()
    forms = {f"/sheet/{draft.key}/send/": HEADER | {"action": "send"}, submission.private_path: guard() | {"text": "x"}}
    for path, fields in forms.items():
        body = with_drawing(fields)
        for cut in (*range(50, 700, 90), 3000, len(body) - 4):
            length = cut if length_is_mended else len(body)
            assert post(client, path, body[:cut], MULTIPART_CONTENT, length).status_code == 400
    assert (fresh(draft).data, history(Submission.objects.get())) == (rail_sheet(), ["submitted"])
    for path, fields in forms.items():
        assert post(client, path, with_drawing(fields), MULTIPART_CONTENT).status_code == 302
    assert Attachment.objects.count() == 2


@pytest.mark.parametrize("page", ["layout/", "layout/live/"])
def test_a_number_that_is_cut_off_is_not_saved(client, page):
    draft, body = drafts.create(rail_sheet()), urlencode({"count": 1, "layout.l1_mm": 4000}).encode()
    path = f"/sheet/{draft.key}/{page}"
    assert post(client, path, body[:-1], FORM, len(body)).status_code == 400
    assert fresh(draft).data == rail_sheet()
    post(client, path, body, FORM)
    assert fresh(draft).data["layout"]["l1_mm"] == 4000


def test_the_api_says_that_a_body_was_cut_off(client):
    response = post(client, "/api/v1/size", json.dumps(rail_sheet()).encode(), "application/json", 9000)
    assert (response.status_code, "did not arrive whole" in response.json()["errors"][0]["message"]) == (400, True)


def test_an_upload_past_the_limit_is_not_read(client):
    assert post(client, "/open/", b"", MULTIPART_CONTENT, bodies.MAX_UPLOAD_BYTES + 1).status_code == 400


def test_uploads_under_way_are_bounded_together_and_give_their_room_back(client, monkeypatch):
    monkeypatch.setattr(bodies, "MAX_HELD_BYTES", 1_000_000)
    path, fields = f"/sheet/{drafts.create(rail_sheet()).key}/send/", {"action": "attach"}
    sizes = (1_100_000, 900_000, 900_000)
    answers = [post(client, path, with_drawing(fields, size), MULTIPART_CONTENT).status_code for size in sizes]
    assert answers == [503, 200, 200]


def test_a_body_that_the_disk_cannot_hold_gets_the_clear_page(client, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("tempfile.TemporaryFile", full)
    response = post(client, "/open/", with_drawing({}, 900_000), MULTIPART_CONTENT)
    assert (response.status_code, "cannot store or read data" in response.text) == (503, True)


def test_a_database_that_fails_under_a_middleware_is_a_503_too(monkeypatch):
    def silent(*_, **__):
        raise OperationalError("The database does not answer.")

    monkeypatch.setattr("django.contrib.sessions.backends.db.SessionStore.save", silent)
    assert Client(raise_request_exception=False).post("/new/rail/").status_code == 503
