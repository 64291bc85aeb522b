"""The projects that a browser has opened. Only for those does a sheet's page lead to its project."""

from django.db.models import QuerySet
from django.http import HttpRequest

from calculator.projects.models import CustomerProject

_KEYS, _MOST = "projects", 30


def remember(request: HttpRequest, project: CustomerProject) -> None:
    """List the project among this browser's."""
    if not knows(request, project):
        request.session[_KEYS] = [project.key, *request.session.get(_KEYS, [])][:_MOST]


def knows(request: HttpRequest, project: CustomerProject) -> bool:
    """Return whether this browser has opened the project."""
    return project.key in request.session.get(_KEYS, [])


def projects_of(request: HttpRequest) -> QuerySet[CustomerProject]:
    """Return this browser's projects, the last changed first."""
    return CustomerProject.objects.filter(key__in=request.session.get(_KEYS, [])).order_by("-updated_at")
