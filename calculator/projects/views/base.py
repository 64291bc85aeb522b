"""The access check of a project's pages."""

from functools import wraps

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404

from calculator.projects import browser
from calculator.projects.models import CustomerProject
from calculator.submissions.access import private
from common.access import View


def by_key(view: View) -> View:
    """Return the view as a private page that gets the project in place of its key."""

    @wraps(view)
    def opened(request: HttpRequest, key: str, **kwargs: object) -> HttpResponseBase:
        project = get_object_or_404(CustomerProject, key=key)
        browser.remember(request, project)
        return view(request, project, **kwargs)

    return private(opened)
