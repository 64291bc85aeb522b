"""What the office's pages share."""

from functools import wraps

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from calculator.office import recheck
from calculator.submissions import outbox
from calculator.submissions.access import private
from calculator.submissions.models import Submission
from common.access import View, office_required


def for_engineers(view: View) -> View:
    """Return the view as a private page that only engineers may open."""
    return private(office_required(view))


def by_reference(view: View) -> View:
    """Return the view behind the office's access check. It gets the submission in place of the reference."""

    @wraps(view)
    def opened(request: HttpRequest, reference: str, **kwargs: object) -> HttpResponseBase:
        sheets = Submission.objects.select_related("assignee")
        return view(request, get_object_or_404(sheets, reference=reference), **kwargs)

    return for_engineers(opened)


def engineer_of(request: HttpRequest) -> User:
    """Return the engineer who is signed in."""
    assert isinstance(request.user, User)
    return request.user


def office_page(request: HttpRequest, name: str, context: dict[str, object], status: int = 200) -> HttpResponse:
    """Return a page of the office, with the counts in its menu."""
    counts = {"stuck_mail": outbox.stuck().count(), "failing": recheck.findings().filter(dealt_with_at=None).count()}
    return render(request, f"office/{name}.html", counts | context, status=status)
