"""A request's body is received whole before any view sees it.

Django takes a body that ends early for a complete one, and a chunked one for an empty one.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from tempfile import SpooledTemporaryFile
from wsgiref.types import InputStream, WSGIEnvironment

from django.conf import settings
from django.core.exceptions import BadRequest
from django.core.handlers.wsgi import LimitedStream
from django.http import HttpRequest, HttpResponseBase
from django.utils.http import parse_header_parameters
from django.utils.translation import gettext as _

from common import refusals

MAX_UPLOAD_BYTES = 1024**3
MAX_HELD_BYTES = 2 * 1024**3  # by all the requests of one process
IN_MEMORY_BYTES = 512 * 1024
_CHUNK_BYTES = 64 * 1024
_KEY = "nbs.body"


class _TooManyUploadsError(Exception):
    pass


class RequestBody:
    """Reads the body of a WSGI request, and puts itself in its place. Close it when the request is answered."""

    _held_bytes = 0
    _holding = threading.Lock()

    def __init__(self, environ: WSGIEnvironment) -> None:
        self.file = SpooledTemporaryFile(IN_MEMORY_BYTES, dir=str(settings.FILE_UPLOAD_TEMP_DIR))  # noqa: SIM115
        self.size_bytes = 0
        self.error: Exception | None = None
        try:
            self._receive(environ)
        except (BadRequest, OSError, _TooManyUploadsError) as error:
            self.error = error
        environ |= {_KEY: self, "wsgi.input": self.file}
        if self.size_bytes:
            environ["CONTENT_LENGTH"] = str(self.size_bytes)

    def close(self) -> None:
        """Delete the stored body, and free its share of `MAX_HELD_BYTES`."""
        with suppress(OSError):  # closing flushes, also to a full disk
            self.file.close()
        self._hold(-self.size_bytes)

    def _receive(self, environ: WSGIEnvironment) -> None:
        kind, parameters = parse_header_parameters(environ.get("CONTENT_TYPE", ""))
        is_upload = kind == "multipart/form-data"
        # Of any other body, one byte too many is enough for its view to call it too large.
        max_bytes = (MAX_UPLOAD_BYTES if is_upload else settings.DATA_UPLOAD_MAX_MEMORY_SIZE) + 1
        length = _declared_length(environ)
        if is_upload and (length or 0) > MAX_UPLOAD_BYTES:
            raise BadRequest("The upload is too large to read.")
        chunks, tail = _chunks(environ["wsgi.input"], length, max_bytes), b""
        try:
            for chunk in chunks:
                if self._hold(len(chunk)) > MAX_HELD_BYTES and self.size_bytes > IN_MEMORY_BYTES:
                    raise _TooManyUploadsError
                self.file.write(chunk)
                tail = (tail + chunk)[-4096:]
            self.file.seek(0)
        except (OSError, _TooManyUploadsError):
            for _chunk in chunks:  # a browser shows no answer until it has sent everything
                pass
            raise
        if is_upload and tail and f"--{parameters.get('boundary')}--".encode(errors="replace") not in tail:
            raise BadRequest("The upload lacks its last boundary.")

    def _hold(self, more_bytes: int) -> int:
        self.size_bytes += more_bytes
        with RequestBody._holding:
            RequestBody._held_bytes += more_bytes
            return RequestBody._held_bytes


def _declared_length(environ: WSGIEnvironment) -> int | None:
    """Return the Content-Length, or None for a chunked body."""
    if "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower():
        if not environ.get("wsgi.input_terminated"):
            raise BadRequest("This server does not decode a chunked body.")
        return None
    try:
        return max(int(environ.get("CONTENT_LENGTH") or 0), 0)
    except ValueError:
        raise BadRequest("The body's length is not a number.") from None


def _chunks(stream: InputStream, length: int | None, max_bytes: int) -> Iterator[bytes]:
    left = max_bytes if length is None else min(length, max_bytes)
    while left:
        try:
            chunk = stream.read(min(left, _CHUNK_BYTES))
        except Exception as error:  # each server has its own exception for a broken chunk
            raise BadRequest("The body was cut off or damaged.") from error
        if not chunk:
            if length is None:
                return
            raise BadRequest("The body was cut off.")
        left -= len(chunk)
        yield chunk


class WholeBodyMiddleware:
    """Refuses a request whose body did not arrive whole, or could not be stored."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if _KEY in request.META:  # `serve` has received it, before taking a thread of the site
            return self._answer(request, request.META[_KEY])
        with closing(RequestBody(request.META)) as body:
            request._stream = LimitedStream(body.file, body.size_bytes)  # type: ignore[assignment, arg-type]
            return self._answer(request, body)

    def _answer(self, request: HttpRequest, body: RequestBody) -> HttpResponseBase:
        if body.error is None:
            return self.get_response(request)
        if isinstance(body.error, _TooManyUploadsError):
            return refusals.respond(request, refusals.TryLaterError(_("Too many uploads are under way just now.")))
        if refusal := refusals.refusal_for(body.error):
            return refusals.respond(request, refusal)
        if isinstance(body.error, BadRequest) and request.path.startswith("/api/"):
            return refusals.api_error(_("The request did not arrive whole. Send it again."), status=400)
        raise body.error
