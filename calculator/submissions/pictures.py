"""Pictures of PDFs and photographs. A child process makes them, so a file that breaks a decoder breaks only that."""

import json
import logging
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from threading import BoundedSemaphore

from django.utils.translation import gettext as _

from common.refusals import TryLaterError

log = logging.getLogger(__name__)

TIMEOUT_S = 30
DRAWING_PX = 3000  # the longer side: an A1 drawing's 3.5 mm lettering can still be read
REPORT_PX = 1500
LOGO_PX = 600
SCAN_PX, MAX_SCAN_PAGES = 2000, 6
MAX_REPORT_PAGES = 100
_WORKER = Path(__file__).with_name("picture_worker.py")
_slots = BoundedSemaphore(2)


@dataclass(frozen=True)
class Pictures:
    first: int
    pages: int  # in the whole file
    urls: list[str]  # data: addresses


def of_drawing(content: bytes, *, is_pdf: bool, page: int) -> Pictures | None:
    """Return one page, or the last if there are fewer. None for a file that is damaged, locked or too large."""
    return _draw(content, "pdf" if is_pdf else "image", page, 1, DRAWING_PX)


def of_scan(content: bytes, *, is_pdf: bool) -> Pictures | None:
    """Return the first pages of a scanned sheet. None for a file that is damaged, locked or too large."""
    return _draw(content, "pdf" if is_pdf else "image", 1, MAX_SCAN_PAGES, SCAN_PX)


def of_logo(content: bytes) -> str:
    """Return a PNG or JPEG at a logo's size as a data: address, or "" for any other file."""
    drawn = _draw(content, "image", 1, 1, LOGO_PX)
    return drawn.urls[0] if drawn else ""


def of_report(pdf: bytes) -> Pictures:
    """Return the pages of a report. Raises TryLaterError."""
    if pictures := _draw(pdf, "pdf", 1, MAX_REPORT_PAGES, REPORT_PX):
        return pictures
    raise TryLaterError(_("The report could not be made just now. Nothing is lost: try again."))


def _draw(content: bytes, kind: str, first: int, count: int, side_px: int) -> Pictures | None:
    if not _slots.acquire(blocking=False):
        raise TryLaterError(_("Many pictures are being made just now. Try again in a few seconds."), retry_after_s=5)
    command = [sys.executable, "-P", str(_WORKER), kind, str(first), str(count), str(side_px)]
    # Only what Python needs to start: the rest of our environment holds passwords.
    env = {name: value for name, value in os.environ.items() if name.startswith(("PYTHON", "LD_", "HOME"))}
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=TIMEOUT_S, check=True, env=env)
    except subprocess.SubprocessError as error:
        log.warning("A file was not drawn: %s", error)
        return None
    finally:
        _slots.release()
    return Pictures(**json.loads(done.stdout))
