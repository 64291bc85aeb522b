"""Sheets, people and requests that the tests of submissions and of the office share."""

import asyncio
import html
import io
import re
import socket
import uuid
from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller
from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from PIL import Image

from calculator.sheets import drafts
from calculator.sizing.paths import with_changes
from calculator.submissions import approval, intake, pictures
from calculator.submissions.history import Actor
from calculator.submissions.stored_sheets import fingerprint, open_newest
from tests.helpers import rail_sheet

ADDRESS = "design@example.com"
HEADER = {"company": "Sample Machines", "contact": "Chief designer", "email": ADDRESS}
PDF = b"%PDF-1.7\n1 0 obj<<>>endobj\ntrailer<<>>\n%%EOF\n"
WEAK_BLOCK = "SNA 15"  # far too small for rail_sheet()


def sheet(company=HEADER["company"], email=ADDRESS, **sections):
    header = {"name": company, "technical": {"person": HEADER["contact"], "email": email}}
    return rail_sheet(company=header, **sections)


def submitted(language="en", **sections):
    return intake.submit(drafts.create(sheet(**sections)), language=language)


def corrected(submission, changes, editor=None):
    """A correction that is not sent yet."""
    draft = intake.start_correction(fresh(submission), editor)
    draft.data = with_changes(draft.data, changes)
    draft.save()
    return draft


def approve(submission, engineer, **texts):
    submission = fresh(submission)
    seen = fingerprint(open_newest(submission).result)
    approval.approve(submission, Actor(engineer), seen_result=seen, **texts)


def fresh(row):
    return type(row).objects.get(pk=row.pk)


def history(submission):
    return list(submission.events.values_list("action", flat=True))


def colleague(engineer, name="colleague"):
    user = User.objects.create_user(name, f"{name}@example.com", first_name=name.title())
    user.groups.set(engineer.groups.all())
    return user


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def upload(name="drawing.pdf", content=PDF):
    return SimpleUploadedFile(name, content)


def picture(kind):
    out = io.BytesIO()
    Image.new("RGB", (4, 4)).save(out, kind)
    return out.getvalue()


def send(client, draft, **fields):
    button = {} if "detach" in fields else {"action": "send"}
    return client.post(reverse("submissions:send", args=[draft.key]), HEADER | button | fields)


def guard():
    return {"seen": 0, "once": uuid.uuid4()}


def hidden_fields(client, submission):
    """What the review page's forms would send."""
    page = client.get(submission.office_path).text
    return dict(re.findall(r'name="(seen|once|seen_result)" value="([^"]*)"', page))


def act(client, submission, action, *, page=None, **fields):
    """Press a button of the review page, as `page` showed it or as it would be now."""
    if page is None:
        now = fresh(submission)
        result = open_newest(now).result if action in ("preview", "approve") else None
        page = guard() | {"seen": now.version, "seen_result": fingerprint(result) if result else ""}
    return client.post(submission.office_path, page | {"action": action} | fields)


def words_of(report):
    """The text of a report that `html_as_pdf` made."""
    return " ".join(html.unescape(re.sub(r"(?s)<style.*?</style>|<[^>]+>", " ", report.text)).split())


def stored_files():
    root = default_storage.base_location
    return sorted(str(path.relative_to(root)) for path in root.rglob("*") if path.is_file())


@pytest.fixture(autouse=True)
def own_folders(settings, tmp_path):
    settings.MEDIA_ROOT, settings.MAIL_DIR = tmp_path / "files", tmp_path / "mail"


@pytest.fixture
def desk(engineer):
    return signed_in(engineer)


@pytest.fixture
def quick_pdf(monkeypatch):
    """For tests about something other than the report's pages."""
    for module in ("approval", "preliminary"):
        monkeypatch.setattr(f"calculator.submissions.{module}.render_pdf", lambda _result, _stamp: PDF)
    monkeypatch.setattr(pictures, "of_report", lambda _pdf: pictures.Pictures(1, 0, []))


@pytest.fixture
def html_as_pdf(monkeypatch):
    """The report's words, without waiting for their layout."""
    monkeypatch.setattr("calculator.reports.renderer.shared.render", lambda html: html().encode())


class MailServer:
    """A real SMTP server on loopback."""

    def __init__(self):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.messages, self.refusal, self.controller = [], None, None
        self.replies, self.confirm_after_s = {}, 0  # by command

    def start(self, **options):
        self.controller = Controller(self, hostname="127.0.0.1", port=self.port, **options)
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
            self.controller = None

    async def handle_MAIL(self, server, session, envelope, address, options):
        envelope.mail_from = address
        return self.replies.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        if "RCPT" in self.replies:
            return self.replies["RCPT"]
        if self.refusal:
            return f"{self.refusal} {self.refusal // 100}.1.1 <{address}> is refused"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if "DATA" in self.replies:
            return self.replies["DATA"]
        self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        self.messages[-1]["Envelope-To"] = ", ".join(envelope.rcpt_tos)
        await asyncio.sleep(self.confirm_after_s)
        return "250 OK"

    def to(self, address):
        return [message for message in self.messages if message["To"] == address]


@pytest.fixture
def smtp(settings):
    server = MailServer()
    server.start()
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", server.port, False
    yield server
    server.stop()
