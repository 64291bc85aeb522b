"""Which uploads are drawings, and attaching them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.core.exceptions import ValidationError
from django.core.files import File
from django.utils.translation import gettext as _

from calculator.submissions import files
from calculator.submissions.history import ConflictError
from calculator.submissions.models import Attachment
from calculator.submissions.uploads import MAX_FILE_BYTES, MAX_FILE_MB, MAX_FILES

_TEXT = rb"(?:\xef\xbb\xbf)?\s*+"
_LINE = rb"[ \t]*+\r?\n[ \t]*+"
# How each format begins, by its file name's usual endings.
SIGNATURES = {
    (".pdf",): _TEXT + rb"%PDF-\d\.\d",
    (".png",): rb"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    (".jpg", ".jpeg"): rb"\xff\xd8\xff[\xc0-\xfe]",
    (".dxf",): rb"AutoCAD Binary DXF\r\n\x1a\0|"
    + _TEXT
    + rb"(?:999"
    + _LINE
    + rb"[^\n]*+\n[ \t]*+)*+0"
    + _LINE
    + b"SECTION",
    (".dwg",): rb"AC10\d\d\0",
    (".step", ".stp"): _TEXT + rb"(?:/\*(?:(?!\*/).)*+\*/\s*+)*+ISO-10303-21\s*+;",
    # The first record of 80 columns: its section's letter in column 73, then the number 1.
    (".igs", ".iges"): rb"(?:\xef\xbb\xbf)?[^\0\r\n]{72}[SGC][ 0]{6}1",
    (".stl",): _TEXT + rb"(?i:solid[^\r\n]*+\s++(?:color[^\r\n]*+\s++)?facet\s)",
    (".zip",): rb"PK\x03\x04.{26}",
    # HEVC among the brands of the first box. Videos and AVIF have that box too.
    (".heic", ".heif"): rb"\0\0\0.ftyp(?:.{4}){0,12}?(?:hei[cxms]|hev[cx])",
}
ENDINGS = [ending for endings in SIGNATURES for ending in endings]
HEAD_BYTES = 16 * 1024
# Scanners, printers and portals put text before a PDF's header. Readers allow about a kilobyte of it.
_LATE_PDF = re.compile(rb"(?P<before>[^\0]{1,1024}?)%PDF-\d\.\d")
_STL_HEADER_BYTES, _STL_FACET_BYTES = 84, 50


def checked(upload: "File[bytes]") -> "File[bytes]":
    """Return the upload with a safe name, whose ending fits its content. Raises ValidationError."""
    name = _safe_name(upload.name or "")
    if upload.size > MAX_FILE_BYTES:
        raise ValidationError(_("“%(name)s” is larger than %(limit)s MB.") % {"name": name, "limit": MAX_FILE_MB})
    if not (endings := _endings(upload)):
        message = _("“%(name)s” is not a PDF, PNG, JPEG, HEIC, DXF, DWG, STEP, IGES, STL or zip file.")
        raise ValidationError(message % {"name": name})
    upload.name = name if name.lower().endswith(endings) else name + endings[0]
    return upload


@contextmanager
def stored(uploads: Sequence["File[bytes]"]) -> Iterator[list[Attachment]]:
    """Store checked uploads and yield their unsaved rows. A file whose row is not saved is deleted again.

    Put the transaction inside: storing is slow, and must not hold locks.
    """
    rows: list[Attachment] = []
    try:
        for upload in uploads:
            rows.append(Attachment(name=upload.name or "", **files.store(Attachment, upload)))
        yield rows
    finally:
        files.discard(*(str(row.file.name) for row in rows if row.pk is None))


def new_rows(present: Sequence[Attachment], rows: Sequence[Attachment]) -> list[Attachment]:
    """Return the rows whose content is not attached yet. Raises ConflictError if they are too many."""
    known = {row.sha256 for row in present}
    fresh = list({row.sha256: row for row in rows if row.sha256 not in known}.values())
    if fresh and len(known) + len(fresh) > MAX_FILES:
        raise ConflictError(too_many())
    return fresh


def too_many() -> str:
    """Return the message for too many drawings."""
    return _("A sheet takes up to %(limit)s drawings.") % {"limit": MAX_FILES}


def _endings(upload: "File[bytes]") -> tuple[str, ...]:
    """Return the endings of the content's format, if we take it. Nothing is unpacked or decoded."""
    upload.seek(0)
    head = upload.read(HEAD_BYTES)
    for endings, signature in SIGNATURES.items():
        if re.match(signature, head, re.DOTALL):
            return endings
    # A binary STL has no signature, but it counts its facets.
    facets = int.from_bytes(head[_STL_HEADER_BYTES - 4 : _STL_HEADER_BYTES], "little")
    if facets and (upload.size - _STL_HEADER_BYTES) // _STL_FACET_BYTES == facets:
        return (".stl",)
    if late := _LATE_PDF.match(head):
        # A text that merely mentions the header has it within a line, and does not end as a PDF does.
        upload.seek(max(upload.size - 1024, 0))
        if late["before"].endswith((b"\r", b"\n")) or b"%%EOF" in upload.read():
            return (".pdf",)
    return ()


def _safe_name(name: str) -> str:
    """Without control and direction marks, or signs that a file system or a header reads as its own."""
    plain = "".join(
        "_" if sign in '/\\:*?"<>|' or not sign.isprintable() else sign for sign in unicodedata.normalize("NFC", name)
    ).strip(". ")
    return (plain if len(plain) <= 120 else f"{plain[:100]}…{plain[-19:]}") or "drawing"
