"""The site on an S3 mock on loopback, while that fails."""

import socket
import threading

import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.utils import timezone
from moto.server import DomainDispatcherApplication, create_backend_app
from werkzeug.serving import make_server

from calculator.submissions import files, outbox
from calculator.submissions.models import Mail, Submission
from common import s3
from common.refusals import StorageError
from config import environment
from tests.submissions.helpers import ADDRESS, PDF, approve, fresh, guard, submitted, upload

pytestmark = pytest.mark.django_db(transaction=True)
SETTINGS = {
    "NBS_S3_BUCKET": "sheets",
    "NBS_S3_ACCESS_KEY": "test",
    "NBS_S3_SECRET_KEY": "test",
    "NBS_SECRET_KEY": "k" * 50,
    "AWS_EC2_METADATA_DISABLED": "true",
    "NO_PROXY": "127.0.0.1",
}


class Bucket:
    def __init__(self):
        self.moto, self.refused = DomainDispatcherApplication(create_backend_app), ()

    def __call__(self, environ, start_response):
        if environ["REQUEST_METHOD"] in self.refused:
            start_response("403 Forbidden", [])
            return [b"<Error><Code>AccessDenied</Code><Message>Access Denied</Message></Error>"]
        return self.moto(environ, start_response)

    def keys(self):
        return [each.key for each in default_storage.bucket.objects.all()]


@pytest.fixture
def configure(settings, monkeypatch):
    def with_settings(**changes):
        for name, value in changes.items():
            monkeypatch.setenv(name, value)
        settings.STORAGES = settings.STORAGES | {"default": environment.file_storage()}

    return with_settings


@pytest.fixture
def bucket(configure):
    server = make_server("127.0.0.1", 0, bucket := Bucket(), threaded=True)
    threading.Thread(target=server.serve_forever, args=[0.01]).start()
    try:
        configure(**SETTINGS, NBS_S3_ENDPOINT=f"http://127.0.0.1:{server.port}")
        default_storage.bucket.create()
        default_storage.bucket.objects.delete()
        yield bucket
    finally:
        server.shutdown()


@pytest.fixture
def approved(bucket, client, engineer, quick_pdf):
    submission = submitted()
    client.post(submission.private_path, guard() | {"drawings": [upload()]})
    approve(submission, engineer)
    return fresh(submission)


def test_erasing_finishes_says_what_is_left_and_the_sweep_takes_that(bucket, approved, desk):
    references = [approved.reference, submitted().reference]
    bucket.refused = {"DELETE"}
    page = desk.post("/office/erase/", {"who": ADDRESS, "confirm": "", "sheets": references}, follow=True).text
    assert "Some files could not be deleted" in page
    assert not Submission.objects.filter(erased_at=None)
    assert len(bucket.keys()) == 2
    bucket.refused = ()
    files.sweep(after=approved.submitted_at.replace(year=2000), before=timezone.now())
    assert bucket.keys() == []


@pytest.mark.parametrize("refused", [{"HEAD", "GET"}, {"GET"}])
def test_the_approval_mail_records_the_fault_and_goes_once_it_is_mended(bucket, approved, smtp, client, refused):
    Mail.objects.filter(report=None).delete()
    bucket.refused = refused
    outbox.send_next()
    assert "The S3 bucket sheets cannot be used" in outbox.stuck().get().error
    assert client.get(f"{approved.private_path}report.pdf").status_code == 503
    bucket.refused = ()
    Mail.objects.exclude(due_at=None).update(due_at=timezone.now())
    outbox.send_next()
    assert [part.get_content() for part in smtp.messages[0].iter_attachments()] == [PDF]


def test_a_refused_upload_changes_nothing(bucket, client):
    submission, bucket.refused = submitted(), {"PUT"}
    assert client.post(submission.private_path, guard() | {"drawings": [upload()]}).status_code == 503
    assert fresh(submission).version == submission.version


@pytest.mark.slow
def test_backup_and_restore_say_what_is_wrong_and_leave_nothing_half_done(bucket, approved, configure, tmp_path):
    call_command("backup", tmp_path / "good.zip")
    later, bucket.refused = submitted(), {"HEAD", "GET", "PUT"}
    with pytest.raises(CommandError, match=r"No backup was written\. The S3 bucket"):
        call_command("backup", tmp_path / "bad.zip")
    with pytest.raises(CommandError, match=r"Nothing was restored\. The S3 bucket"):
        call_command("restore", tmp_path / "good.zip", "--overwrite")
    assert fresh(later)

    bucket.refused = ()
    configure(NBS_S3_BUCKET="mistyped")
    with pytest.raises(CommandError, match=r"No backup was written\. The S3 bucket mistyped"):
        call_command("backup", tmp_path / "bad.zip")
    assert [path.name for path in tmp_path.glob("*.zip*")] == ["good.zip"]


def test_a_missing_file_is_missing_as_on_a_disk(bucket):
    for read in (default_storage.open, default_storage.size, default_storage.get_modified_time):
        with pytest.raises(FileNotFoundError):
            read("drawings/none")


def test_a_store_that_goes_silent_is_given_up(configure, monkeypatch):
    monkeypatch.setattr(s3, "SILENCE_S", 0.1)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        configure(**SETTINGS, NBS_S3_ENDPOINT=f"http://127.0.0.1:{silent.getsockname()[1]}")
        with pytest.raises(StorageError, match="timeout"):
            default_storage.listdir("drawings")


@pytest.mark.parametrize(
    ("name", "value"),
    [("NBS_S3_BUCKET", "s3://sheets"), ("NBS_S3_ENDPOINT", "127.0.0.1:9000"), ("NBS_S3_REGION", "EU (Milan)")],
)
def test_a_bad_setting_stops_the_start(configure, name, value):
    with pytest.raises(SystemExit, match=name):
        configure(**SETTINGS | {name: value})
