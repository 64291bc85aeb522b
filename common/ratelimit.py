"""Hourly limits for each client on the actions that cost storage, mail or processor time."""

import ipaddress
import time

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
    """The address that the outermost of our own proxies saw. Anything before it is the client's own claim."""
    hops = [hop.strip() for hop in request.headers.get("X-Forwarded-For", "").split(",")]
    trusted = 0 < settings.PROXY_COUNT <= len(hops) and hops[-settings.PROXY_COUNT]
    try:
        return str(ipaddress.ip_address(trusted or ""))
    except ValueError:
        return str(request.META.get("REMOTE_ADDR") or "127.0.0.1")


def spend(request: HttpRequest, action: str, *, subject: str = "") -> None:
    """Count one use by this client, or against `subject`. Call it outside transactions, which could undo the count."""
    if not settings.RATE_LIMITS:
        return
    now_s = int(time.time())
    expires_s = (now_s // WINDOW_S + 1) * WINDOW_S
    who = subject or _subscriber(client_address(request))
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
    RateCounter.objects.filter(expires_s__lt=time.time()).delete()


def _subscriber(address: str) -> str:
    """One IPv6 subscriber owns a whole /64."""
    parsed = ipaddress.ip_address(address)
    if isinstance(parsed, ipaddress.IPv6Address):
        return str(parsed.ipv4_mapped or ipaddress.ip_network((parsed, 64), strict=False))
    return address
