"""Engineers' accounts, and the lock-out's answer."""

import secrets

from django.conf import settings
from django.contrib.auth.models import Group, Permission, User
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from common import refusals
from common.access import OFFICE_GROUP


@transaction.atomic
def add_engineer(username: str, email: str, name: str, *, staff: bool = False, admin: bool = False) -> tuple[User, str]:
    """The account and its generated password. Raises ValidationError."""
    password = secrets.token_urlsafe(15)
    user = User(username=username, email=email, first_name=name, is_staff=staff or admin, is_superuser=admin)
    user.set_password(password)
    user.full_clean()
    user.save()
    group, _created = Group.objects.get_or_create(name=OFFICE_GROUP)
    # These count in the admin only, which lets in none but staff. Products are retired, never deleted.
    catalogue = Permission.objects.filter(content_type__app_label="catalog").exclude(codename__startswith="delete_")
    group.permissions.add(*catalogue)
    user.groups.add(group)
    return user, password


def locked_out(request: HttpRequest, response: HttpResponse | None, credentials: object) -> HttpResponse:
    wait_s = int(settings.AXES_COOLOFF_TIME.total_seconds())
    message = _("There were too many failed sign-ins. Try again in %(minutes)s minutes, or reset your password.")
    refusal = refusals.TryLaterError(message % {"minutes": wait_s // 60}, status=429, retry_after_s=wait_s)
    return refusals.respond(request, refusal)
