"""Static files with long caching and gzip, straight from their folders: there is no collectstatic step to forget."""

import hashlib
from functools import cache
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from whitenoise.middleware import WhiteNoiseMiddleware


@cache
def _version(name: str) -> str:
    path = finders.find(name)
    if settings.DEBUG or not path or not Path(path).is_file():
        return ""
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()[:12]


class VersionedStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        """Return the file's address with a hash of its content, so that a changed file gets a new address."""
        version = _version(name or "")
        return super().url(name) + (f"?v={version}" if version else "")


class StaticFilesMiddleware(WhiteNoiseMiddleware):
    def serve(self, static_file: object, request: HttpRequest) -> HttpResponseBase:
        """Return WhiteNoise's answer, compressed, and cached for a year if the address names this version."""
        response: HttpResponseBase = super().serve(static_file, request)
        version = _version(request.path_info.removeprefix(self.static_prefix))
        if version and request.GET.get("v") == version:
            response["Cache-Control"] = "max-age=31536000, public, immutable"
        if request.method == "GET" and response.status_code == 200 and request.path.endswith((".css", ".js", ".svg")):
            return GZipMiddleware(self.get_response).process_response(request, response)
        return response
