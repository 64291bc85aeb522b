from pathlib import Path

from django.conf import settings
from django.db import Error, connection
from django.http import FileResponse, Http404, HttpRequest, JsonResponse
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_safe


@require_safe
@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        with connection.cursor() as cursor:
            # A real table: an empty or lost database must not look healthy.
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except Error:
        return JsonResponse({"status": "database unavailable"}, status=503)
    return JsonResponse({"status": "ok"})


@require_safe
@cache_control(max_age=3600)
def logo(request: HttpRequest) -> FileResponse:
    if not settings.FIRM_LOGO:
        raise Http404
    return FileResponse(Path(settings.FIRM_LOGO).open("rb"))
