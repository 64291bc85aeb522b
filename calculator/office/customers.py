"""Finding a customer among the sheets that the office holds."""

from django.db.models import Q, Value
from django.db.models.functions import Lower, Upper

from calculator.submissions.models import Submission
from calculator.submissions.search_text import fold

MOST_EARLIER = 10
MOST_MATCHES = 6
_MOST_READ = 3000


def earlier_sheets(submission: Submission) -> list[Submission]:
    """Return the latest sheets that came before this one from its e-mail address or its company."""
    same = Q(pk__in=[])
    if submission.email:
        same |= Q(upper_email=Upper(Value(submission.email)))
    if submission.company:
        same |= Q(lower_company=Lower(Value(submission.company)))
    # Written as the indexes are.
    sheets = Submission.objects.alias(upper_email=Upper("email"), lower_company=Lower("company")).filter(same)
    return list(sheets.filter(submitted_at__lt=submission.submitted_at).order_by("-submitted_at")[:MOST_EARLIER])


def matching(letters: str) -> list[Submission]:
    """Return the newest sheet of each customer whose company, contact or address has these letters."""
    words = fold(letters).split()[:4]
    if len("".join(words)) < 2 or not letters.isprintable():
        return []
    sheets = Submission.objects.filter(*(Q(search__contains=word) for word in words)).exclude(company="")
    newest: dict[str, int] = {}
    for pk, *names in sheets.order_by("-pk").values_list("pk", "company", "contact", "email")[:_MOST_READ]:
        customer = fold(" ".join(names))
        if all(word in customer for word in words):  # and not just in a project's name or a message
            newest.setdefault(customer, pk)
        if len(newest) == MOST_MATCHES:
            break
    return list(Submission.objects.filter(pk__in=newest.values()).order_by("-pk"))
