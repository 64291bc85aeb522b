"""The firm that runs the site, as pages, mail and reports show it."""

from django.conf import settings
from django.http import HttpRequest


def context(request: HttpRequest | None = None) -> dict[str, dict[str, str]]:
    details = ("name", "address", "phone", "email", "logo")
    return {"firm": {name: getattr(settings, f"FIRM_{name.upper()}") for name in details}}
