"""Recent PDFs, in Django's file cache, which all workers share. They hold personal data, so they do not stay."""

import logging
import pickle
import shutil
import zlib
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.core.cache import caches

log = logging.getLogger(__name__)


def cached_pdf(key: str, render: Callable[[], bytes]) -> bytes:
    """Return the PDF with this key, and render it if it is not cached. A full disk or a damaged entry is no error."""
    pdf: bytes | None = None
    with suppress(OSError, pickle.UnpicklingError, zlib.error):
        pdf = caches["reports"].get(key)
    if pdf is None:
        pdf = render()
        try:
            caches["reports"].set(key, pdf)
        except OSError as error:
            log.warning("A report was not cached: %s", error.strerror)
    return pdf


def clear_report_cache() -> None:
    """Delete every cached report. An entry does not say whose it is, and Django deletes an expired one only if read."""
    # The whole folder: `clear()` would leave half-written files, and the PDFs that an earlier release cached.
    shutil.rmtree(str(settings.CACHES["reports"]["LOCATION"]), ignore_errors=True)
