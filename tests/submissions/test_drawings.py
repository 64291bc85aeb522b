import errno
import hashlib
import io
import os
import struct
import time
import zipfile
from datetime import timedelta
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.core.files.storage import Storage, default_storage
from django.db.migrations.recorder import MigrationRecorder
from django.test import Client, RequestFactory
from django.urls import reverse
from django.utils import timezone

from calculator.sheets import drafts
from calculator.submissions import drawings, files, housekeeping, uploads
from calculator.submissions.models import Attachment, Submission
from tests.helpers import rail_sheet
from tests.submissions.helpers import PDF, guard, picture, send, stored_files, submitted, upload

pytestmark = pytest.mark.django_db


def several(count, start=0):
    return [upload(f"{number}.pdf", PDF + str(number).encode()) for number in range(start, start + count)]


def zipped(content):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr("../axis.pdf", content)
    return out.getvalue()


def binary_stl(header, facets=2):
    return struct.pack("<80sI", header, facets) + struct.pack("<12fH", *range(12), 0) * 2


@pytest.mark.parametrize(
    ("ending", "content"),
    [
        (".pdf", PDF),
        (".pdf", b"Content-Type: application/pdf\r\n\r\n" + PDF),
        (".pdf", b"<b>Notice</b>: from the portal" + PDF),
        (".igs", b"SolidWorks IGES file using analytic representation for surfaces".ljust(72) + b"S      1\r\n"),
        (".igs", b" " * 72 + b"S0000001\n"),
        (".stl", b"solid table\r\n  facet normal 0 0 1\r\n"),
        (".stl", binary_stl(b"")),
        (".stl", binary_stl(b"solid, says this binary file")),
        (".zip", zipped(PDF)),
        (".heic", b"\0\0\0\x18ftypheic\0\0\0\0mif1heic"),
        (".heic", b"\0\0\0\x18ftypmif1\0\0\0\0mif1heic"),
        (".png", picture("PNG")),
        (".jpg", picture("JPEG")),
        (".dxf", b"  0\r\nSECTION\r\n  2\r\nHEADER\r\n"),
        (".dxf", b"999\ndxfrw 0.6.3\n999\n\n  0\nSECTION\n  2\nHEADER\n"),
        (".dxf", b"AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION"),
        (".dwg", b"AC1032\0\0\0\0\0\0"),
        (".step", b"ISO-10303-21;\nHEADER;"),
        (".step", b"\xef\xbb\xbf/* made by\na CAD program */\nISO-10303-21;\nHEADER;"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_drawing_is_known_by_its_content_and_named_after_it(ending, content):
    assert drawings.checked(upload("part.exe", content)).name == f"part.exe{ending}"
    assert drawings.checked(upload(f"PART{ending.upper()}", content)).name == f"PART{ending.upper()}"


@pytest.mark.parametrize(
    "content",
    [
        binary_stl(b"", facets=3),
        b"solid advice\n",
        b"\0\0\0\x18ftypmp42\0\0\0\0mp42isom",
        b"MZ\x90\0\n" + PDF,
        b"text\n" * 300 + PDF,
        b"",
        b"MZ\x90\0",
        b"<html>%PDF-1.4",
        b"<svg/>",
        b"PK\3\4",
        b"/**/" * 4000,
        b"999\n" * 4000,
    ],
    ids=len,
)
def test_other_content_is_refused_whatever_its_name(content):
    with pytest.raises(ValidationError, match=r"“drawing\.pdf” is not a PDF"):
        drawings.checked(upload("drawing.pdf", content))


def test_a_drawing_is_stored_under_a_generated_name_and_served_only_as_a_download(client):
    send(client, drafts.create(rail_sheet()), drawings=[upload("<b>ß\u202e;x.pdf")])
    row = Attachment.objects.get()
    response = client.get(reverse("submissions:drawing", args=[row.submission.token, row.pk]))

    assert "pdf" not in row.file.name
    assert row.sha256 == hashlib.sha256(PDF).hexdigest()
    assert response.getvalue() == PDF
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''_b_%C3%9F%3Bx.pdf"
    assert (response["Content-Type"], response["X-Content-Type-Options"]) == ("application/octet-stream", "nosniff")


def test_an_archive_is_kept_and_handed_back_unopened(client):
    archive = zipped(PDF)
    send(client, drafts.create(rail_sheet()), drawings=[upload("axis.zip", archive)])
    row = Attachment.objects.get()
    assert stored_files() == [row.file.name]
    assert client.get(reverse("submissions:drawing", args=[row.submission.token, row.pk])).getvalue() == archive


def test_25_mb_are_taken_and_one_byte_more_is_refused(client):
    draft = drafts.create(rail_sheet())
    largest = PDF.ljust(25 * 1024 * 1024)
    assert "“big.pdf” is larger than 25 MB" in send(client, draft, drawings=[upload("big.pdf", largest + b" ")]).text
    assert stored_files() == []
    send(client, draft, drawings=[upload("big.pdf", largest)])
    assert Attachment.objects.get().sha256 == hashlib.sha256(largest).hexdigest()


def test_a_request_writes_no_more_than_its_bounds_to_the_disk(monkeypatch):
    monkeypatch.setattr(uploads, "MAX_FILE_BYTES", 100_000)
    request = RequestFactory().post("/", {"any": [upload(content=b"x" * 500_000) for _ in range(12)]})
    sizes = [len(file.read()) for file in request.FILES.getlist("any")]
    request.close()
    assert all(100_000 < size <= 100_000 + 2 * 65_536 for size in sizes[:10])
    assert sizes[10:] == [0, 0]


def test_a_sheet_takes_ten_drawings_however_they_arrive(client, django_capture_on_commit_callbacks):
    draft = drafts.create(rail_sheet())
    assert "up to 10 drawings" in send(client, draft, drawings=several(11)).text
    send(client, draft, action="attach", drawings=several(10))
    assert "up to 10 drawings" in send(client, draft, drawings=several(1, start=10)).text
    with django_capture_on_commit_callbacks(execute=True):
        send(client, draft, detach=draft.attachments.first().pk)
    link = send(client, draft).url

    assert "up to 10 drawings" in client.post(link, guard() | {"drawings": several(2, start=10)}).text
    assert client.post(link, guard() | {"drawings": several(1, start=10)}).status_code == 302
    assert Submission.objects.get().attachments.count() == len(stored_files()) == 10


def test_a_file_and_its_folder_are_flushed_before_a_row_can_name_it(monkeypatch):
    flushed = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: flushed.append(os.fstat(descriptor).st_ino))
    path = Path(default_storage.path(files.store(Attachment, ContentFile(PDF))["file"]))
    assert {path.stat().st_ino, path.parent.stat().st_ino} <= set(flushed)


def test_a_storage_without_local_paths_works_too(client, settings):
    settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": "tests.submissions.test_drawings.Bucket"}}
    send(client, drafts.create(rail_sheet()), drawings=[upload()])
    row = Attachment.objects.get()
    assert client.get(reverse("submissions:drawing", args=[row.submission.token, row.pk])).getvalue() == PDF


class Bucket(Storage):
    objects = {}

    def _save(self, name, content):
        self.objects[name] = content.read()
        return name

    def _open(self, name, mode):
        return ContentFile(self.objects[name])

    def exists(self, name):
        return name in self.objects


@pytest.mark.parametrize("failing", ["os.fsync", "django.core.files.uploadhandler.TemporaryUploadedFile"])
def test_a_full_disk_gets_a_clear_page_and_leaves_nothing_behind(monkeypatch, settings, failing):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    settings.FILE_UPLOAD_MAX_MEMORY_SIZE = 0
    client, draft = Client(enforce_csrf_checks=True), drafts.create(rail_sheet())
    token = str(client.get(reverse("submissions:send", args=[draft.key])).context["csrf_token"])
    monkeypatch.setattr(failing, full)
    response = send(client, draft, drawings=[upload()], csrfmiddlewaretoken=token)
    assert response.status_code == 503
    assert (Submission.objects.count(), stored_files()) == (0, [])


def test_a_damaged_file_is_never_handed_out(client):
    send(client, drafts.create(rail_sheet()), drawings=[upload()])
    row = Attachment.objects.get()
    Path(row.file.path).write_bytes(PDF[:-1])
    assert client.get(reverse("submissions:drawing", args=[row.submission.token, row.pk])).status_code == 503


def test_housekeeping_sweeps_only_files_that_no_row_has_named_for_a_day(client):
    def aged(name, hours):
        os.utime(default_storage.path(name), (0, time.time() - hours * 3600))
        return name

    MigrationRecorder.Migration.objects.update(applied=timezone.now() - timedelta(hours=100))
    client.post(submitted().private_path, guard() | {"drawings": [upload()]})
    named = aged(Attachment.objects.get().file.name, 50)
    young, _orphan, before_the_database = (
        aged(files.store(Attachment, ContentFile(PDF))["file"], hours) for hours in (23, 25, 101)
    )
    housekeeping.sweep_files()
    assert stored_files() == sorted([named, young, before_the_database])
