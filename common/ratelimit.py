"""Hourly limits for each client on the actions that cost storage, mail or processor time."""

import time
from contextlib import suppress
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from wsgiref.types import WSGIEnvironment

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from common.models import RateCounter
from common.refusals import TryLaterError

WINDOW_S = 3600
PER_HOUR = {"draft": 300, "submission": 60, "mail": 60, "upload": 200, "pdf": 300}


def client_address(request: HttpRequest) -> str:
    """Return the client's IP address."""
    return str(_address(request.META))


def client_network(environ: WSGIEnvironment) -> str:
    """Return what the limits count as one client: an IPv4 address, or the /64 that one IPv6 subscriber owns."""
    address = _address(environ)
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((address, 64), strict=False))
    return str(address)


def _address(environ: WSGIEnvironment) -> IPv4Address | IPv6Address:
    """Return the address that the outermost of our own proxies saw. Anything before it is the client's own claim."""
    hops = environ.get("HTTP_X_FORWARDED_FOR", "").split(",")
    if 0 < settings.PROXY_COUNT <= len(hops):
        hop = hops[-settings.PROXY_COUNT].strip()
        # Some proxies add the port: 192.0.2.1:4711, [2001:db8::1]:4711, or the latter without brackets.
        for text in (hop.strip("[]"), hop.rpartition(":")[0].strip("[]")):
            with suppress(ValueError):
                return ip_address(text)
    return ip_address(environ.get("REMOTE_ADDR") or "127.0.0.1")


def spend(request: HttpRequest, action: str, *, subject: str = "") -> None:
    """Count one use by this client, or against `subject`. Call it outside transactions, which could undo the count."""
    if not settings.RATE_LIMITS:
        return
    now_s = int(time.time())
    expires_s = (now_s // WINDOW_S + 1) * WINDOW_S
    who = subject or client_network(request.META)
    key = salted_hmac("rate", f"{action} {who} {expires_s}", algorithm="sha256").hexdigest()
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO common_ratecounter (key, uses, expires_s) VALUES (%s, 1, %s) "
            "ON CONFLICT (key) DO UPDATE SET uses = common_ratecounter.uses + 1 RETURNING uses",
            [key, expires_s],
        )
        (uses,) = cursor.fetchone()
    if uses > PER_HOUR[action]:
        message = _("There were too many requests from your address. Nothing is lost: please try again later.")
        raise TryLaterError(message, status=429, retry_after_s=expires_s - now_s)


def forget_expired() -> None:
    """Delete the counters of past hours."""
    RateCounter.objects.filter(expires_s__lt=time.time()).delete()
