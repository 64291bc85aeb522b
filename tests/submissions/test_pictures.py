"""Attached PDFs and photographs are shown as pictures that the server draws."""

import base64
import io
import re
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfWriter
from pypdf.actions import JavaScript

from tests.submissions.helpers import PDF, guard, submitted, upload

pytestmark = pytest.mark.django_db


def saved(image, kind, **options):
    image.save(out := io.BytesIO(), kind, **options)
    return out.getvalue()


def view(client, content, query=""):
    submission = submitted()
    client.post(submission.private_path, guard() | {"drawings": [upload("<b>file", content)]})
    return client.get(re.search(r'href="([^"]*/view/)"', client.get(submission.private_path).text)[1] + query).text


def picture_in(page):
    return Image.open(io.BytesIO(base64.b64decode(re.search(r'base64,([^"]+)', page)[1])))


def turned_jpeg():
    exif = Image.Exif()
    exif[0x0112] = 6  # as a phone held upright writes it
    return saved(Image.new("RGB", (64, 32), (200, 0, 0)), "JPEG", exif=exif)


@pytest.mark.parametrize(
    ("content", "size", "colour"),
    [
        (turned_jpeg(), (32, 64), (200, 0, 0)),
        (saved(Image.new("RGBA", (6000, 20), (0, 0, 0, 0)), "PNG"), (3000, 10), (255, 255, 255)),
        (saved(Image.new("I;16", (8, 8), 0x8000), "PNG"), (8, 8), (128, 128, 128)),
    ],
    ids=["upright", "transparent", "16 bits"],
)
def test_an_image_is_shown_as_its_author_saw_it(client, content, size, colour):
    shown = picture_in(view(client, content))
    assert (shown.size, shown.getpixel((3, 3))) == (size, pytest.approx(colour, abs=6))


def test_a_heic_file_is_a_download_also_at_the_address_that_once_showed_it(client):
    submission, content = submitted(), (Path(__file__).parent / "red.heic").read_bytes()
    client.post(submission.private_path, guard() | {"drawings": [upload("photo.jpg", content)]})
    assert "/view/" not in client.get(submission.private_path).text
    response = client.get(f"{submission.private_path}drawings/{submission.attachments.get().pk}/view/", follow=True)
    assert (response.getvalue(), response["Content-Disposition"]) == (content, 'attachment; filename="photo.jpg.heic"')


def test_a_pdf_is_shown_page_by_page_and_its_script_stays_behind(client):
    writer = PdfWriter()
    for height in (100, 50):
        writer.add_blank_page(200, height)
    writer.add_open_action(JavaScript("app.alert('from the file')"))
    writer.write(out := io.BytesIO())
    page = view(client, out.getvalue(), "?page=7")
    assert ("Page 2 of 2" in page, picture_in(page).size) == (True, (3000, 750))
    assert "from the file" not in page


@pytest.mark.parametrize("content", [PDF, turned_jpeg()[:200]], ids=["pdf", "jpeg"])
def test_a_damaged_file_can_still_be_downloaded(client, content):
    page = view(client, content)
    assert "cannot be shown here" in page
    assert "Download the file" in page
