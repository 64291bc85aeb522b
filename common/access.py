"""Who belongs to the technical office."""

from collections.abc import Callable
from functools import wraps

from django.contrib.auth.models import AnonymousUser, User
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.cache import never_cache

OFFICE_GROUP = "Technical office"

View = Callable[..., HttpResponseBase]


def is_engineer(user: User | AnonymousUser) -> bool:
    """Return whether the user is an active member of the technical office."""
    return user.is_active and user.groups.filter(name=OFFICE_GROUP).exists()


def office_required(view: View) -> View:
    """Return the view, open to engineers only and never cached."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: object, **kwargs: object) -> HttpResponseBase:
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        if not is_engineer(request.user):
            raise PermissionDenied
        return view(request, *args, **kwargs)

    return never_cache(guarded)
