"""Approval: freezing the inputs, the result, the parts list and the PDF exactly as the engineer saw them."""

from dataclasses import dataclass

from django.conf import settings
from django.core.files.base import ContentFile
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculator.reports.pdf import render_pdf
from calculator.reports.stamp import Approval, Stamp
from calculator.sizing.result import Result
from calculator.submissions import emails, files, parts_lists, product_choice, summary, versions
from calculator.submissions.history import (
    Actor,
    ConflictError,
    RepeatedError,
    locked,
    record,
    require_free,
    require_unchanged,
)
from calculator.submissions.models import Action, Report, Revision, State, Submission, name_of
from calculator.submissions.stored_sheets import OpenedSheet, fingerprint, open_data
from calculator.submissions.transitions import bring_into_review
from catalog import snapshot


@dataclass(frozen=True)
class PreparedApproval:
    """All that an approval issues, before any of it is stored."""

    report: Report  # unsaved, and without its file
    results: dict[str, Result]  # by language
    pdf: bytes
    mail_context: dict[str, object]  # the context of mail/approved.txt


def has_products(result: Result) -> bool:
    """Return whether every component has a selected product."""
    return all(part.selected for _prefix, part in result.components())


def prepare(
    submission: Submission,
    actor: Actor,
    *,
    seen_result: str,
    remarks: str = "",
    reason: str = "",
    choice_reason: str = "",
) -> PreparedApproval:
    """Return what an approval would issue, and store nothing. Raises ConflictError.

    `seen_result` is the fingerprint of the result on the engineer's page, in the active language.
    """
    assert actor.engineer
    # Checked here to spare a PDF that cannot be used, and again under the lock, which is not held while it is made.
    require_unchanged(submission, actor)
    require_free(submission, actor)
    revision = submission.newest()
    results = _as_seen(revision, seen_result)
    result = results[submission.language]
    if not has_products(result):
        raise ConflictError(_("No product is selected. Choose one, or decline the sheet."))
    if not result.passes and not reason:
        raise ConflictError(_("This product fails a check. Give your reason for approving it."))
    ours = product_choice.by_the_office(submission, result)
    chosen = product_choice.needing_a_reason(result, ours)
    if chosen and not choice_reason:
        raise ConflictError(_("Say why you recommend %(product)s. The report prints it.") % {"product": chosen})
    for language in results:
        with translation.override(language):
            results[language] = product_choice.as_issued(results[language], ours)
    result = results[submission.language]

    report = Report(
        submission=submission,
        number=submission.last_report + 1,
        revision=revision,
        result=result.model_dump_json(),
        translations={code: each.model_dump_json() for code, each in results.items() if each is not result},
        parts_lists=parts_lists.by_language(results, submission.reference),
        engineer_name=name_of(actor.engineer),
        remarks=remarks,
        override_reason="" if result.passes else reason,
        chosen=chosen,
        choice_reason=choice_reason if chosen else "",
        approved_at=timezone.now(),
    )
    with translation.override(submission.language):
        pdf = render_pdf(result, stamp_of(report))
    mail_context = {
        "report": report,
        "product": summary.product_of(result),
        "before": product_choice.known_product(submission),
    }
    return PreparedApproval(report, results, pdf, mail_context)


def approve(submission: Submission, actor: Actor, **texts: str) -> None:
    """Issue what `prepare` returns for the same texts. It supersedes the version in force."""
    prepared = prepare(submission, actor, **texts)
    report, result = prepared.report, prepared.results[submission.language]
    stored = files.store(Report, ContentFile(prepared.pdf))
    try:
        with locked(submission, Actor(actor.engineer, submission.version, actor.once)) as submission:
            bring_into_review(submission, Actor(actor.engineer))
            versions.supersede(submission)
            report.file, report.sha256, report.size_bytes = stored["file"], stored["sha256"], stored["size_bytes"]
            report.save()
            submission.state, submission.last_report = State.APPROVED, report.number
            summary.apply(submission, OpenedSheet(report.revision.data, result.sheet, result))
            submission.known_product = submission.product
            record(submission, Action.APPROVED, actor, report.remarks)
            emails.to_customer("approved", submission, attach=report, **prepared.mail_context)
    except (ConflictError, RepeatedError):
        # Not on a database error: the commit may have gone through before the connection broke.
        files.discard(stored["file"])
        raise


def stamp_of(report: Report) -> Stamp:
    """Return the reference, date and approval that a frozen report prints."""
    approval = Approval(
        report.engineer_name, report.remarks, report.override_reason, report.chosen, report.choice_reason, report.number
    )
    return Stamp(report.submission.reference, timezone.localdate(report.approved_at), report.revision.number, approval)


def _as_seen(revision: Revision, seen_result: str) -> dict[str, Result]:
    """The result that the engineer saw, worded in each language."""
    catalogue = snapshot.current().stamp
    results = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            opened = open_data(revision.data)
        if opened.result is None:
            raise ConflictError(_("This sheet cannot be approved until it can be sized. Complete its inputs."))
        results[language] = opened.result
    seen = results[translation.get_supported_language_variant(translation.get_language() or settings.LANGUAGE_CODE)]
    if fingerprint(seen) != seen_result or snapshot.current().stamp != catalogue:
        raise ConflictError(
            _("Nothing was approved: the catalogue or the result changed after you opened the sheet. Look at it again.")
        )
    return results
