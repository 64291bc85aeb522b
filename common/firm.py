"""The firm that runs the site, as pages, mail and reports show it.

What the head has saved comes first, and the settings are the defaults. Every process sees a change within seconds.
"""

import base64
import hashlib
import mimetypes
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from email.utils import formataddr, parseaddr
from functools import cache
from pathlib import Path

from django.conf import settings
from django.db import Error
from django.http import HttpRequest

from common.models import SavedFirm

REREAD_S = 2


@dataclass(frozen=True)
class Firm:
    name: str
    address: str
    phone: str
    email: str
    logo: str  # a data: address, or ""
    currency: str  # the code of ISO 4217
    reference_prefix: str
    privacy_url: str = ""

    @property
    def contact(self) -> str:
        """The address, telephone and e-mail in one line."""
        return " · ".join(filter(None, (self.address, self.phone, self.email)))

    @property
    def logo_version(self) -> str:
        """Changes with the logo, so that no browser goes on showing the old one."""
        return hashlib.sha256(self.logo.encode()).hexdigest()[:12]


@dataclass
class _LastRead:
    details: dict[str, str] = field(default_factory=dict)
    good_until_s: float = 0


last_read = _LastRead()


def defaults() -> Firm:
    """Return the firm as the settings give it."""
    logo = _data_url(settings.FIRM_LOGO) if settings.FIRM_LOGO else ""
    contacts = (settings.FIRM_ADDRESS, settings.FIRM_PHONE, settings.FIRM_EMAIL)
    return Firm(settings.FIRM_NAME, *contacts, logo, settings.CURRENCY, settings.REFERENCE_PREFIX)


def current() -> Firm:
    """Return the firm's details."""
    if time.monotonic() >= last_read.good_until_s:
        with suppress(Error):  # a page that needs no database is still shown
            last_read.details = SavedFirm.objects.values_list("details", flat=True).first() or {}
        last_read.good_until_s = time.monotonic() + REREAD_S
    return last_known()


def last_known() -> Firm:
    """Return the firm's details without asking the database."""
    return replace(defaults(), **last_read.details)


def save(details: Mapping[str, str]) -> None:
    """Store the details that differ from the defaults. The others go on following the settings."""
    default = vars(defaults())
    changed = {name: value for name, value in details.items() if value != default[name]}
    SavedFirm.objects.update_or_create(pk=1, defaults={"details": changed})
    last_read.details = changed


def context(request: HttpRequest | None = None) -> dict[str, Firm]:
    """Return the firm's details as a template context."""
    return {"firm": current()}


def currency() -> str:
    """Return the code of the firm's one currency, such as EUR."""
    return current().currency


def reference_prefix() -> str:
    """Return what references and the numbers of quotations begin with."""
    return current().reference_prefix


def mail_sender() -> str:
    """Return the sender of mail, under the firm's name unless NBS_MAIL_FROM gives another."""
    name, address = parseaddr(settings.DEFAULT_FROM_EMAIL)
    is_default = formataddr((" ".join(settings.FIRM_NAME.split()), address)) == settings.DEFAULT_FROM_EMAIL
    return formataddr((" ".join(current().name.split()) if is_default else name, address))


@cache
def _data_url(path: str) -> str:
    return f"data:{mimetypes.guess_type(path)[0]};base64,{base64.b64encode(Path(path).read_bytes()).decode()}"
