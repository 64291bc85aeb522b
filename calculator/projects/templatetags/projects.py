"""What the pages of single sheets, which lie in the layers below, show of projects."""

from dataclasses import dataclass
from datetime import datetime

from django import template
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from calculator.projects import browser
from calculator.projects.models import ProjectSheet, SentSheet
from calculator.sheets.models import Draft
from calculator.sheets.views.home import recent_drafts
from calculator.sizing import kinds
from calculator.sizing.paths import value_at
from calculator.submissions.models import Submission

register = template.Library()


@dataclass(frozen=True)
class OwnWork:
    """A project or a lone draft, as the home page lists it."""

    name: str
    kind_label: str
    url: str
    updated_at: datetime


@register.simple_tag
def own_work(request: HttpRequest) -> list[OwnWork]:
    """Return this browser's projects, and then its lone drafts."""
    found = []
    for project in browser.projects_of(request):
        found.append(OwnWork(project.title, _("Project"), project.get_absolute_url(), project.updated_at))
    for draft in recent_drafts(request).filter(project_sheet=None):
        label, url = str(kinds.get(draft.kind).label), reverse("projects:resume", args=[draft.key])
        found.append(OwnWork(str(value_at(draft.data, "project.name") or label), label, url, draft.updated_at))
    return found


@register.inclusion_tag("projects/draft_link.html")
def project_link(request: HttpRequest, draft: Draft, is_step: object) -> dict[str, object]:
    """Return the context of the link from a draft to its project, or of the offer to join one."""
    sheet = ProjectSheet.objects.filter(draft=draft).select_related("project").defer("card").first()
    is_known = sheet is not None and browser.knows(request, sheet.project)
    return {"draft": draft, "sheet": sheet, "is_known": is_known, "is_step": is_step}


@register.inclusion_tag("projects/sent_link.html")
def sent_project_link(request: HttpRequest, submission: Submission) -> dict[str, object]:
    """Return the context of the link from a submission to the project that it was sent with."""
    sheet = SentSheet.objects.filter(submission=submission).select_related("project").first()
    is_private = request.path.startswith(submission.private_path)
    return {"sheet": sheet, "sheet_path": submission.private_path if is_private else submission.office_path}
