"""Engineers' accounts, and the lock-out after failed sign-ins."""

import secrets
from datetime import datetime, timedelta

from axes.utils import reset as end_lock_out
from django.conf import settings
from django.contrib.auth.models import Group, Permission, User
from django.contrib.auth.tokens import PasswordResetTokenGenerator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from calculator.submissions import emails, transitions
from common import refusals
from common.access import OFFICE_GROUP


@transaction.atomic
def add_engineer(username: str, email: str, name: str, *, staff: bool = False, admin: bool = False) -> tuple[User, str]:
    """Return a new engineer's account and its generated password. Raises ValidationError."""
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


class _InvitationTokens(PasswordResetTokenGenerator):
    """Makes a password reset token that is dated a week ahead, because an invitation may wait longer than a reset."""

    def _now(self) -> datetime:
        return datetime.now() + timedelta(days=7, seconds=-settings.PASSWORD_RESET_TIMEOUT)  # naive, as Django's is


@transaction.atomic
def invite(*, username: str, email: str, name: str, language: str, is_head: bool) -> None:
    """Add an engineer, and mail a link to set the password. Nobody learns the generated one."""
    user, _password = add_engineer(username, email, name, admin=is_head)
    link = {"uid": urlsafe_base64_encode(str(user.pk).encode()), "token": _InvitationTokens().make_token(user)}
    emails.enqueue("invitation", email, language, {"user": user, **link})


def locked_out(request: HttpRequest, response: HttpResponse | None, credentials: object) -> HttpResponse:
    """Return the 429 answer for a user who is locked out."""
    wait_s = int(settings.AXES_COOLOFF_TIME.total_seconds())
    message = _("There were too many failed sign-ins. Try again in %(minutes)s minutes, or reset your password.")
    refusal = refusals.TryLaterError(message % {"minutes": wait_s // 60}, status=429, retry_after_s=wait_s)
    return refusals.respond(request, refusal)


def end_lock_out_on_new_password(instance: User, raw: bool, **_signal: object) -> None:
    """End a user's lock-out when their password is changed, whoever changes it."""
    if not raw and User.objects.filter(pk=instance.pk).exclude(password=instance.password).exists():
        end_lock_out(username=instance.get_username())


def release_sheets_on_deactivation(instance: User, created: bool, raw: bool, **_signal: object) -> None:
    """Put a deactivated engineer's open sheets back in the queue."""
    if not (raw or created or instance.is_active):
        transitions.release_sheets_of_former_engineers()


def release_sheets_on_leaving_group(action: str, **_signal: object) -> None:
    """Put back in the queue the open sheets of an engineer who is taken out of the office's group."""
    if action in ("post_remove", "post_clear"):
        transitions.release_sheets_of_former_engineers()
