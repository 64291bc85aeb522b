"""Clear answers when the site cannot serve a request just now."""

import errno
import logging
from collections.abc import Callable

from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from common import firm

log = logging.getLogger(__name__)

# `serve` sets this key of the WSGI environment to 429 or 503, for a request that has waited too long in a queue.
QUEUE_STATUS_KEY = "nbs.queue_status"


class TryLaterError(Exception):
    """Raise it anywhere under a view: the client gets the message, the status and Retry-After."""

    def __init__(self, message: str, *, status: int = 503, retry_after_s: int = 10) -> None:
        super().__init__(message)
        self.message, self.status, self.retry_after_s = message, status, retry_after_s


class StorageError(OSError):
    """The file storage cannot be reached, or refuses access."""

    def __init__(self, message: str) -> None:
        super().__init__(message)
        self.strerror = message  # which the log may show


def refusal_for(error: Exception) -> TryLaterError | None:
    """Return what to tell the client if the error is a failure of the database or the storage, or else None."""
    if isinstance(error, TryLaterError):
        return error
    full = isinstance(error, OSError) and error.errno in {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
    if not (full or isinstance(error, StorageError | OperationalError | InterfaceError)):
        return None
    log.error("Storage is unavailable: %s: %s", type(error).__name__, error)
    return TryLaterError(_("The site cannot store or read data just now. What was confirmed before is safe."))


def api_error(message: str, *, status: int, headers: dict[str, str] | None = None) -> JsonResponse:
    """Return the API's answer for an error that belongs to no field."""
    return JsonResponse({"errors": [{"field": "", "message": message}]}, status=status, headers=headers)


def respond(request: HttpRequest, refusal: TryLaterError) -> HttpResponse:
    """Return the refusal as a page, or as JSON for the API."""
    headers = {"Retry-After": str(refusal.retry_after_s), "Cache-Control": "no-store"}
    if request.path.startswith("/api/"):
        return api_error(refusal.message, status=refusal.status, headers=headers)
    # Without the request: its session would need the database, which may be what failed.
    page = render_to_string("try_later.html", {"message": refusal.message, "firm": firm.last_known()})
    return HttpResponse(page, status=refusal.status, headers=headers)


class RefusalMiddleware:
    """Answers the requests that `serve` has refused, and those whose view raised a known failure."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        status = request.META.get(QUEUE_STATUS_KEY)
        if status is None:
            return self.get_response(request)
        if status == 429:
            message = _("Earlier requests from your address are still being worked on. Send one at a time.")
        else:
            message = _("The site is busy just now. Nothing is lost: please try again.")
        return respond(request, TryLaterError(message, status=status, retry_after_s=5))

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        """Return the refusal for a known failure, or None for any other exception."""
        refusal = refusal_for(exception)
        return respond(request, refusal) if refusal else None
