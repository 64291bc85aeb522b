import base64
import sys

from django.conf import settings
from django.db import Error, connection
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views import defaults
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe

from common import firm, refusals


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    """Return 200 if the database can be read, or else 503."""
    try:
        with connection.cursor() as cursor:
            # A real table: an empty or lost database must not look healthy.
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


def server_error(request: HttpRequest) -> HttpResponse:
    """Return the 500 page, or a 503 if the database failed in a middleware, where `RefusalMiddleware` misses it."""
    error = sys.exception()
    refusal = refusals.refusal_for(error) if isinstance(error, Exception) else None
    return refusals.respond(request, refusal) if refusal else defaults.server_error(request)


@require_safe
@cache_control(max_age=3600)
def logo(request: HttpRequest) -> HttpResponse:
    """Return the firm's logo."""
    content_type, _mark, content = firm.current().logo.removeprefix("data:").partition(";base64,")
    if not content:
        raise Http404
    return HttpResponse(base64.b64decode(content), content_type=content_type)


@never_cache
def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Return the 403 page. It offers a form of our own again with a new token, so that nothing typed is lost.

    Its token is outdated after a sign-in in another tab. Another site's form is never offered, nor is a password shown.
    """
    context = {}
    is_ours = request.headers.get("Origin") in (settings.SITE_URL, f"{request.scheme}://{request.get_host()}")
    if is_ours and "csrfmiddlewaretoken" in request.POST and not any("password" in name for name in request.POST):
        sent = ((name, text) for name, texts in request.POST.lists() for text in texts)
        context = {
            "fields": [(name, text) for name, text in sent if name != "csrfmiddlewaretoken"],
            "files": [(name, request.FILES.getlist(name)) for name in request.FILES],
            "again": True,
        }
    return render(request, "403_csrf.html", context, status=403)
