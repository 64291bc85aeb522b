"""The parts list (CSV) of an approved report. It is stored as text, so that no later release changes it."""

from collections.abc import Mapping

from django.utils import translation

from calculator.reports.parts import parts_response
from calculator.sizing.result import Result
from calculator.submissions.models import Report
from calculator.submissions.stored_sheets import frozen_result


def by_language(results: Mapping[str, Result], reference: str) -> dict[str, str]:
    """Return the text of the CSV file for each language's result."""
    texts = {}
    for language, result in results.items():
        with translation.override(language):
            texts[language] = parts_response(result, reference, approved=True).content.decode()
    return texts


def of_report(report: Report) -> str | None:
    """Return the stored list in the active language, or else in the customer's.

    Earlier releases stored no list. It is then made once from the report's frozen result, never by sizing again.
    """
    submission = report.submission
    if not report.parts_lists:
        languages = (submission.language, *report.translations)
        results = {language: result for language in languages if (result := frozen_result(report, language))}
        # Not if another request was quicker, or the sheet was erased meanwhile.
        still_without = Report.objects.filter(pk=report.pk, parts_lists={}).exclude(file="")
        still_without.update(parts_lists=by_language(results, submission.reference))
        report.refresh_from_db(fields=["parts_lists"])
    texts: dict[str | None, str] = report.parts_lists
    return texts.get(translation.get_language(), texts.get(submission.language))
