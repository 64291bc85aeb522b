"""The firm that runs the site, as pages, mail and reports show it."""

from django.conf import settings
from django.http import HttpRequest


def context(request: HttpRequest | None = None) -> dict[str, dict[str, str]]:
    details = {name: getattr(settings, f"FIRM_{name.upper()}") for name in ("address", "phone", "email")}
    contact = " · ".join(filter(None, details.values()))
    return {"firm": {"name": settings.FIRM_NAME, "logo": settings.FIRM_LOGO, "contact": contact, **details}}
