"""Sending a project to the office. Each sheet to build goes as a copy, and becomes a submission of its own."""

import hashlib
import json
from collections.abc import Sequence
from datetime import date

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.projects import changes
from calculator.projects.models import CustomerProject, ProjectSheet, SentProject
from calculator.sheets import drafts
from calculator.submissions import drawings, emails, intake, transitions
from calculator.submissions.history import Actor, ConflictError, RepeatedError, record
from calculator.submissions.models import Action, Attachment, Submission, new_token


def send(
    project: CustomerProject,
    *,
    language: str,
    sender: str,
    message: str = "",
    attach: Sequence[Attachment] = (),
    wants_quotation: bool = False,
    needed_by: date | None = None,
) -> CustomerProject:
    """Send the project, and return it with its `sent_link`. Raises RepeatedError if it is as it was last sent."""
    with changes.changing(project) as project:
        sheets = list(project.kept_sheets().filter(is_built=True))
        if digest(project, sheets) == project.sent_digest:
            raise RepeatedError
        _require_sendable(sheets)
        # First, as it may refuse: the new drawings go with the first sheet.
        new_drawings = drawings.new_rows(list(sheets[0].draft.attachments.all()), attach)
        sent = SentProject.objects.create(name=project.name, machines=project.machines)
        submissions = []
        for sheet in sheets:
            copy = drafts.create(project.with_header(sheet.draft.data, sheet.name))
            sheet.draft.attachments.update(draft=copy)
            quantity = sheet.quantity * project.machines if wants_quotation else None
            submission = intake.submit(
                copy, language=language, message=message, quantity=quantity, needed_by=needed_by, with_mail=False
            )
            sent.sheets.create(submission=submission, quantity=sheet.quantity)
            submissions.append(submission)
        first = submissions[0]
        for row in new_drawings:
            row.submission = first
            row.save()
        emails.to_customer("project_received", first, submissions=submissions)
        emails.to_office("office_project", first, project=sent)
        project.sent_at, project.sent_digest, project.sender = timezone.now(), digest(project, sheets), sender
        project.sent_link = reverse("projects:sent", args=[first.token])
    return project


def digest(project: CustomerProject, sheets: Sequence[ProjectSheet]) -> str:
    """Return a hash of what sending these sheets would give the office."""
    content = [(project.with_header(each.draft.data, each.name), each.quantity) for each in sheets if each.is_built]
    return hashlib.sha256(json.dumps([project.machines, content], sort_keys=True).encode()).hexdigest()


def replace_other_links(submission: Submission, actor: Actor, **_signal: object) -> None:
    """Replace the links of the other sheets of its project, as each of them would lead to the new link."""
    projects = SentProject.objects.filter(sheets__submission=submission)
    others = Submission.objects.filter(sent_sheet__project__in=projects, erased_at=None).exclude(pk=submission.pk)
    for other in others.order_by("pk").select_for_update(of=["self"]):
        transitions.close_link(other, new_token())
        record(other, Action.LINK_REPLACED, Actor(actor.engineer))
        if other.email.lower() != submission.email.lower():
            emails.to_customer("link_replaced", other)


def _require_sendable(sheets: Sequence[ProjectSheet]) -> None:
    if not sheets:
        raise ConflictError(_("The project has no sheet yet."))
    for sheet in sheets:
        if sheet.draft.typed:
            message = _("Two tabs changed the same value. Open the sheet and say which is right.")
            raise ConflictError(f"{sheet.name}: {message}")
