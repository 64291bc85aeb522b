"""Making, opening and sizing drafts."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.dispatch import Signal
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.sheets.missing_loads import require_loads
from calculator.sheets.models import Draft
from calculator.sizing import service
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.paths import SheetData, copied
from calculator.sizing.result import Result
from common.access import is_engineer

company_changed = Signal()  # with `draft`, once it is saved and unlocked


class SentError(Exception):
    """The draft has gone to the office, and takes no more changes."""


def create(data: SheetData, *, editor: User | None = None, revises: str = "") -> Draft:
    """Store and return a new draft."""
    return Draft.objects.create(kind=data["kind"], data=data, editor=editor, revises=revises)


def open_draft(request: HttpRequest, key: str) -> Draft:
    """Return the draft with this key, or raise Http404. It is the one access check for drafts."""
    if not key.isprintable():
        raise Http404
    draft = get_object_or_404(Draft, key=key)
    if draft.editor_id is not None and not (draft.editor_id == request.user.pk and is_engineer(request.user)):
        raise Http404
    return draft


@contextmanager
def changing(draft: Draft) -> Iterator[Draft]:
    """Yield the draft, read again and locked, and save what the block does to it."""
    with transaction.atomic():
        fresh = get_object_or_404(Draft.objects.select_for_update(), pk=draft.pk)
        if fresh.sent_at:
            raise SentError
        before = copied(fresh.data), copied(fresh.typed)
        yield fresh
        if (fresh.data, fresh.typed) != before:
            fresh.version += 1
        fresh.save()
    if fresh.data.get("company") != before[0].get("company"):
        company_changed.send(Draft, draft=fresh)


def sized(draft: Draft) -> Result:
    """Return the draft's result. Raises SheetError while anything is missing or wrong."""
    if draft.typed:
        message = _("Two tabs changed the same value. Open the sheet and say which is right.")
        raise SheetError(FieldError(WHOLE_SHEET, message))
    result = service.size_data(draft.data)
    require_loads(draft.data)
    return result


def expire() -> None:
    """Delete the drafts that have not changed for DRAFT_DAYS, except those that a project holds."""
    limit = timezone.now() - timedelta(days=settings.DRAFT_DAYS)
    Draft.objects.filter(updated_at__lt=limit, project_sheet=None).delete()
