"""Approval: freezing the inputs, the ratings, the result and the PDF exactly as the engineer saw them."""

from django.core.files.base import ContentFile
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculator.reports.pdf import render_pdf
from calculator.reports.stamp import Approval, Stamp
from calculator.sizing.result import Result
from calculator.submissions import files, letters, summary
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
from calculator.submissions.opening import Opened, fingerprint, open_data
from calculator.submissions.transitions import bring_into_review
from catalog import snapshot


def has_products(result: Result) -> bool:
    return all(part.selected for _prefix, part in result.components())


def approve(submission: Submission, actor: Actor, *, seen_result: str, remarks: str = "", reason: str = "") -> None:
    """`seen_result` is the fingerprint of the result on the engineer's page, in the active language."""
    assert actor.engineer
    # Checked here to spare a PDF that cannot be used, and again under the lock, which is not held while it is made.
    require_unchanged(submission, actor)
    require_free(submission, actor)
    revision = submission.newest()
    result = _as_seen(revision, seen_result, submission.language)
    if not has_products(result):
        raise ConflictError(_("No product is selected. Choose one, or decline the sheet."))
    if not result.passes and not reason:
        raise ConflictError(_("This product fails a check. Give your reason for approving it."))

    now = timezone.now()
    approval = Approval(name_of(actor.engineer), remarks, "" if result.passes else reason)
    with translation.override(submission.language):
        pdf = render_pdf(result, Stamp(submission.reference, timezone.localdate(now), revision.number, approval))
    stored = files.store(Report, ContentFile(pdf))
    version = submission.version
    try:
        with locked(submission, Actor(actor.engineer, version, actor.once)) as submission:
            bring_into_review(submission, Actor(actor.engineer))
            report = Report.objects.create(
                submission=submission,
                revision=revision,
                result=result.model_dump_json(),
                engineer_name=approval.engineer,
                remarks=approval.remarks,
                override_reason=approval.override_reason,
                approved_at=now,
                **stored,
            )
            submission.state = State.APPROVED
            summary.apply(submission, Opened(revision.data, result.sheet, result))
            record(submission, Action.APPROVED, actor, remarks)
            letters.to_customer("approved", submission, text=remarks, report=report)
    except (ConflictError, RepeatedError):
        # Not on a database error: the commit may have gone through before the connection broke.
        files.discard(stored["file"])
        raise


def _as_seen(revision: Revision, seen_result: str, language: str) -> Result:
    """The result that the engineer saw, worded in the customer's language."""
    catalogue = snapshot.current().stamp
    seen = open_data(revision.data).result
    with translation.override(language):
        result = open_data(revision.data).result
    if not seen or not result or fingerprint(seen) != seen_result or snapshot.current().stamp != catalogue:
        raise ConflictError(
            _("Nothing was approved: the catalogue or the result changed after you opened the sheet. Look at it again.")
        )
    return result
