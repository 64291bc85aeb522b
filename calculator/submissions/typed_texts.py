"""What an engineer or a customer has typed on a sheet's page and not sent yet. The session holds it meanwhile."""

from collections.abc import Iterable

from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _

from calculator.submissions.models import Submission

FIELDS = (
    *("reason", "choice_reason", "remarks", "question", "message", "reply", "grounds", "note"),  # the office's
    *("text", "quantity", "needed_by"),  # the customer's
)
MAX_SHEETS = 10
_KEY = "unsent texts"


def texts(request: HttpRequest, submission: Submission) -> dict[str, str]:
    """Return the kept texts, by field."""
    return {} if submission.erased_at else dict(request.session.get(_KEY, {}).get(submission.reference, {}))


def keep(request: HttpRequest, submission: Submission, *, attaches: bool = False) -> None:
    """Keep the posted texts. Files cannot be kept, so warn of them unless the button `attaches` them."""
    if request.FILES and not attaches:
        messages.warning(request, _("No file was attached. Choose them again."))
    posted = {name: request.POST.get(name, "") for name in FIELDS if name in request.POST}
    _store(request, submission, texts(request, submission) | posted)


def forget(request: HttpRequest, submission: Submission, sent: Iterable[str]) -> None:
    """Drop the texts of the fields that were sent."""
    _store(request, submission, texts(request, submission) | dict.fromkeys(sent, ""))


def _store(request: HttpRequest, submission: Submission, typed: dict[str, str]) -> None:
    before = request.session.get(_KEY, {})
    sheets = {reference: kept for reference, kept in before.items() if reference != submission.reference}
    if typed := {name: text for name, text in typed.items() if text.strip()}:
        sheets[submission.reference] = typed
    if sheets != before:
        request.session[_KEY] = dict(list(sheets.items())[-MAX_SHEETS:])
