"""Clear answers when the site cannot serve a request just now."""

import errno
import logging

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from common import firm

log = logging.getLogger(__name__)


class TryLaterError(Exception):
    """Raise it anywhere under a view: the client gets the message, the status and Retry-After."""

    def __init__(self, message: str, *, status: int = 503, retry_after_s: int = 10) -> None:
        super().__init__(message)
        self.message, self.status, self.retry_after_s = message, status, retry_after_s


class StorageError(OSError):
    """The file storage is away, or turns us away."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.strerror = message  # which the log may show


def refusal_for(error: Exception) -> TryLaterError | None:
    if isinstance(error, TryLaterError):
        return error
    full = isinstance(error, OSError) and error.errno in {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
    if not (full or isinstance(error, StorageError | OperationalError | InterfaceError)):
        return None
    log.error("Storage is unavailable: %s: %s", type(error).__name__, error)
    return TryLaterError(_("The site cannot store or read data just now. What was confirmed before is safe."))


def respond(request: HttpRequest, refusal: TryLaterError) -> HttpResponse:
    headers = {"Retry-After": str(refusal.retry_after_s), "Cache-Control": "no-store"}
    if request.path.startswith("/api/"):
        errors = [{"field": "", "message": refusal.message}]
        return JsonResponse({"errors": errors}, status=refusal.status, headers=headers)
    # Without the request: its session would need the database, which may be what failed.
    page = render_to_string("try_later.html", {"message": refusal.message, **firm.context()})
    return HttpResponse(page, status=refusal.status, headers=headers)


class RefusalMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        refusal = refusal_for(exception)
        return respond(request, refusal) if refusal else None
