"""Recent PDFs, in the data folder where every worker finds them. They hold personal data, so they do not stay.

The cache is a convenience: when the disk fails it, the report is simply made again.
"""

import logging
import os
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from django.conf import settings

log = logging.getLogger(__name__)

LIFETIME_S = 45 * 60  # leaves housekeeping a quarter of an hour to have an entry gone within the hour
MOST_ENTRIES = 200
MOST_BYTES = 50_000_000


def _folder() -> Path:
    return Path(settings.DATA_DIR) / "report-cache"


def recall(key: str) -> bytes | None:
    path = _folder() / f"{key}.pdf"
    with suppress(OSError):
        if time.time() - path.stat().st_mtime < LIFETIME_S:
            pdf = path.read_bytes()
            # A power cut can leave a file short.
            return pdf if pdf.rstrip().endswith(b"%%EOF") else None
    return None


def keep(key: str, pdf: bytes) -> None:
    try:
        _folder().mkdir(mode=0o700, exist_ok=True)
        handle, name = tempfile.mkstemp(dir=_folder(), suffix=".part")
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(pdf)
            Path(name).replace(_folder() / f"{key}.pdf")
        finally:
            Path(name).unlink(missing_ok=True)
    except OSError as error:
        log.warning("A report was not cached: %s", error.strerror)
    forget_expired()


def forget_expired() -> None:
    """Also drops the oldest entries of a cache that has outgrown its bounds."""
    total = 0
    for count, (written, size, path) in enumerate(sorted(_entries(), reverse=True), start=1):
        total += size
        if time.time() - written >= LIFETIME_S or count > MOST_ENTRIES or total > MOST_BYTES:
            with suppress(OSError):
                path.unlink()


def forget_all() -> None:
    """For when a customer's data is erased: an entry does not say whose it is."""
    for _written, _size, path in _entries():
        path.unlink(missing_ok=True)


def _entries() -> list[tuple[float, int, Path]]:
    entries = []
    with suppress(OSError):
        for path in _folder().iterdir():
            with suppress(FileNotFoundError):  # another worker was quicker
                status = path.stat()
                entries.append((status.st_mtime, status.st_size, path))
    return entries
