"""The changes of a project. Call those that take a project or its sheet inside `changing`."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Max
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext as _

from calculator.projects.models import MOST_SHEETS, MOST_VARIANTS, NAME_LENGTH, CustomerProject, ProjectSheet
from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing import kinds
from calculator.sizing.paths import Changes, SheetData, value_at, with_changes
from calculator.submissions.history import ConflictError


@contextmanager
def changing(project: CustomerProject) -> Iterator[CustomerProject]:
    """Yield the project, read again and locked, and save it afterwards. Lock a project before any of its drafts."""
    with transaction.atomic():
        fresh = get_object_or_404(CustomerProject.objects.select_for_update(), pk=project.pk)
        yield fresh
        fresh.save()


def add(project: CustomerProject, data: SheetData, name: str = "", *, quantity: int = 1) -> ProjectSheet:
    """Return a new sheet of the project with this data."""
    return _place(project, drafts.create(data), name, quantity)


def join(project: CustomerProject, draft: Draft) -> None:
    """Move a lone draft into the project. A project without a company takes the draft's."""
    with drafts.changing(draft) as draft:  # raises SentError
        if ProjectSheet.objects.filter(draft=draft).exists():
            return
    if not project.data.get("company") and draft.data.get("company"):
        set_header(project, {"company": draft.data["company"]})
    _place(project, draft, "", 1)


def add_variant(sheet: ProjectSheet) -> ProjectSheet:
    """Return a copy of the sheet as its variant. The one to build stays the same."""
    _require_room_for_variant(sheet)
    return _place(sheet.project, drafts.create(sheet.draft.data), sheet.name, sheet.quantity, group=sheet.group)


def edit(sheet: ProjectSheet, *, name: str, quantity: int) -> None:
    """Rename the sheet, and set the quantity of all its variants."""
    sheet.name = name
    sheet.save(update_fields=["name"])
    sheet.project.sheets.filter(group=sheet.group).update(quantity=quantity)
    _write_header(sheet.project, [sheet])


def build(sheet: ProjectSheet) -> None:
    """Mark the sheet as the variant to build."""
    sheet.variants().update(is_built=False)
    ProjectSheet.objects.filter(pk=sheet.pk).update(is_built=True, is_removed=False)


def remove(sheet: ProjectSheet) -> ProjectSheet | None:
    """Take the sheet off the list, and return the variant that is now built in its place, if any."""
    sheet.is_removed = True
    sheet.save(update_fields=["is_removed"])
    successor = sheet.variants().first() if sheet.is_built else None
    if successor:
        build(successor)
    return successor


def restore(sheet: ProjectSheet) -> None:
    """Put a removed sheet back. If it was the variant to build, it is so again."""
    _require_room(sheet.project)
    _require_room_for_variant(sheet)
    if sheet.is_built or not sheet.variants().exists():
        build(sheet)
    else:
        ProjectSheet.objects.filter(pk=sheet.pk).update(is_removed=False)


def set_header(project: CustomerProject, company: Changes) -> None:
    """Change the company by its paths in a sheet, and write it and the project's name into every sheet."""
    project.data = with_changes(project.data, company)
    _write_header(project, list(project.sheets.all()))


def share_company(draft: Draft, **_signal: object) -> None:
    """Give the company that was typed in one sheet to its project and the other sheets."""
    if project := CustomerProject.objects.filter(sheets__draft=draft).first():
        with changing(project) as project:
            draft.refresh_from_db()  # of two quick changes, the later must win
            project.data = with_changes(project.data, {"company": draft.data.get("company")})
            _write_header(project, list(project.sheets.exclude(draft=draft)))


def expire() -> None:
    """Delete the projects in which nothing has changed for DRAFT_DAYS. Their drafts then expire as any others."""
    limit = timezone.now() - timedelta(days=settings.DRAFT_DAYS)
    CustomerProject.objects.filter(updated_at__lt=limit).exclude(sheets__draft__updated_at__gte=limit).delete()


def too_many_sheets() -> str:
    """Return the refusal of a sheet past the limit."""
    message = _("A project holds at most %(most)s sheets, variants included. Remove one, or start another project.")
    return message % {"most": MOST_SHEETS}


def too_many_variants() -> str:
    """Return the refusal of a variant past the limit."""
    return _("A sheet has at most %(most)s variants. Remove one first.") % {"most": MOST_VARIANTS}


def _place(project: CustomerProject, draft: Draft, name: str, quantity: int, group: int = 0) -> ProjectSheet:
    _require_room(project)
    name = name or str(value_at(draft.data, "project.name") or kinds.get(draft.kind).label)
    last_group = project.sheets.aggregate(last=Max("group"))["last"] or 0
    sheet = project.sheets.create(
        draft=draft, name=_unused(project, name), quantity=quantity, group=group or last_group + 1, is_built=not group
    )
    _write_header(project, [sheet])
    return sheet


def _unused(project: CustomerProject, name: str) -> str:
    """Return the name, with a number after it if a sheet already has it."""
    taken = set(project.kept_sheets().values_list("name", flat=True))
    name = " ".join(name.split())[:NAME_LENGTH]
    numbered = (f"{name[: NAME_LENGTH - 5]} ({number})" for number in range(2, MOST_SHEETS + 2))
    return next(each for each in (name, *numbered) if each not in taken)


def _write_header(project: CustomerProject, sheets: list[ProjectSheet]) -> None:
    names = {sheet.draft_id: sheet.name for sheet in sheets}
    changed = []
    for draft in Draft.objects.filter(pk__in=names).order_by("pk").select_for_update():
        if (data := project.with_header(draft.data, names[draft.pk])) != draft.data:
            draft.data, draft.version = data, draft.version + 1
            changed.append(draft)
    Draft.objects.bulk_update(changed, ["data", "version"])


def _require_room(project: CustomerProject) -> None:
    if project.kept_sheets().count() >= MOST_SHEETS:
        raise ConflictError(too_many_sheets())


def _require_room_for_variant(sheet: ProjectSheet) -> None:
    if sheet.variants().count() >= MOST_VARIANTS:
        raise ConflictError(too_many_variants())
