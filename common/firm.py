"""The firm that runs the site, as pages, mail and reports show it."""

from django.conf import settings
from django.http import HttpRequest


def context(request: HttpRequest | None = None) -> dict[str, dict[str, str]]:
    return {"firm": {"name": settings.FIRM_NAME, "address": settings.FIRM_ADDRESS, "logo": settings.FIRM_LOGO}}
