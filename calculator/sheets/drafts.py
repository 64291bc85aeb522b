"""Making, opening and sizing drafts."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.sheets.models import Draft
from calculator.sizing import service
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.result import Result
from common.access import is_engineer


def create(data: dict[str, Any], *, editor: User | None = None, revises: str = "") -> Draft:
    return Draft.objects.create(kind=data["kind"], data=data, editor=editor, revises=revises)


def open_draft(request: HttpRequest, key: str) -> Draft:
    """The one access check before every draft."""
    draft = get_object_or_404(Draft, key=key)
    if draft.editor_id is not None and not (draft.editor_id == request.user.pk and is_engineer(request.user)):
        raise Http404
    return draft


def sized(draft: Draft) -> Result:
    """Raises SheetError while anything is missing, wrong, or typed but not understood."""
    if draft.typed:
        raise SheetError(FieldError(WHOLE_SHEET, _("A step of the sheet has an error. Correct it first.")))
    return service.size_data(draft.data)


def expire() -> None:
    Draft.objects.filter(updated_at__lt=timezone.now() - timedelta(days=settings.DRAFT_DAYS)).delete()
