"""Making, opening and sizing drafts."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.sheets.models import Draft
from calculator.sizing import service
from calculator.sizing.errors import WHOLE_SHEET, FieldError, SheetError
from calculator.sizing.paths import SheetData, copied
from calculator.sizing.result import Result
from common.access import is_engineer


class SentError(Exception):
    """The draft has gone to the office, and takes no more changes."""


def create(data: SheetData, *, editor: User | None = None, revises: str = "") -> Draft:
    return Draft.objects.create(kind=data["kind"], data=data, editor=editor, revises=revises)


def open_draft(request: HttpRequest, key: str) -> Draft:
    """The one access check before every draft."""
    if not key.isprintable():
        raise Http404
    draft = get_object_or_404(Draft, key=key)
    if draft.editor_id is not None and not (draft.editor_id == request.user.pk and is_engineer(request.user)):
        raise Http404
    return draft


@contextmanager
def changing(draft: Draft) -> Iterator[Draft]:
    """The draft as it is now, locked. What the block does to it is saved."""
    with transaction.atomic():
        fresh = get_object_or_404(Draft.objects.select_for_update(), pk=draft.pk)
        if fresh.sent_at:
            raise SentError
        before = copied(fresh.data), copied(fresh.typed)
        yield fresh
        if (fresh.data, fresh.typed) != before:
            fresh.version += 1
        fresh.save()


def sized(draft: Draft) -> Result:
    """Raises SheetError while anything is missing, wrong, or typed but not understood."""
    if draft.typed:
        message = _("Two tabs changed the same value. Open the sheet and say which is right.")
        raise SheetError(FieldError(WHOLE_SHEET, message))
    return service.size_data(draft.data)


def expire() -> None:
    Draft.objects.filter(updated_at__lt=timezone.now() - timedelta(days=settings.DRAFT_DAYS)).delete()
