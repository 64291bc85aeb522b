"""The firm that runs the site, as pages, mail and reports show it."""

from django.conf import settings
from django.http import HttpRequest


def context(request: HttpRequest | None = None) -> dict[str, dict[str, str]]:
    """Return the firm's details as a template context."""
    details = {"address": settings.FIRM_ADDRESS, "phone": settings.FIRM_PHONE, "email": settings.FIRM_EMAIL}
    contact = " · ".join(filter(None, details.values()))
    return {"firm": {"name": settings.FIRM_NAME, "logo": settings.FIRM_LOGO, "contact": contact, **details}}


def currency() -> str:
    """Return the code of the firm's one currency, such as EUR."""
    return str(settings.CURRENCY)


def reference_prefix() -> str:
    """Return what references and the numbers of quotations begin with."""
    return str(settings.REFERENCE_PREFIX)
