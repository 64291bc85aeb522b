"""The report of a sheet that the office has not yet approved."""

from django.http import Http404
from django.utils import timezone, translation

from calculator.reports.pdf import render_pdf
from calculator.reports.stamp import Stamp
from calculator.submissions import product_choice
from calculator.submissions.models import Submission
from calculator.submissions.stored_sheets import open_newest


def pdf_of(submission: Submission) -> bytes:
    """Return the PDF of the newest revision, in the customer's language. Raises Http404 if it has no result."""
    with translation.override(submission.language):
        result = open_newest(submission).result
        if result is None:
            raise Http404
        labels = product_choice.labels(submission, result)
        stamp = Stamp(submission.reference, timezone.localdate(), submission.revision_number, choice_labels=labels)
        return render_pdf(result, stamp)
