"""A project's page with its buttons, and the comparison of variants."""

from itertools import groupby

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calculator.projects import cards, changes, sending, variants
from calculator.projects.forms import ProjectForm, ProjectSheetForm
from calculator.projects.models import CustomerProject, ProjectSheet
from calculator.projects.parts_list import added_up
from calculator.sizing.paths import value_at
from calculator.submissions import emails
from calculator.submissions.forms import LostLinkForm
from calculator.submissions.history import ConflictError
from calculator.submissions.summary import HEADER
from calculator.submissions.views.send import SENDER
from common import ratelimit

PostedFields = dict[str, str | int]


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest, project: CustomerProject) -> HttpResponse:
    """Show the project, or carry out the action of the button that was pressed."""
    if request.method != "POST":
        return _page(request, project)
    action = request.POST.get("action")
    if action in ("header", "company"):
        return _save_header(request, project, then_company_step=action == "company")
    if action == "mail":
        return _mail_link(request, project)
    number, form = request.POST.get("sheet", ""), ProjectSheetForm(request.POST, auto_id="edited-%s")
    if not number.isdecimal() or len(number) > 18:
        raise BadRequest("The form names no sheet.")
    if action == "edit" and not form.is_valid():
        return _page(request, project, edited=int(number), sheet_form=form)
    if action in ("duplicate", "variant"):
        ratelimit.spend(request, "draft")
    try:
        with changes.changing(project) as project:
            sheet = get_object_or_404(project.sheets, pk=int(number))
            if sheet.is_removed == (action == "restore"):  # otherwise it was pressed twice, or on an old page
                done, undo = _act(sheet, action, form)
                request.session[_undo_key(project)] = {"done": done, "fields": undo}
            elif sheet.is_removed and action != "remove":
                raise ConflictError(_("This sheet was removed. Put it back first."))
    except ConflictError as error:
        messages.error(request, str(error))
    return redirect(project)


def _act(sheet: ProjectSheet, action: str | None, form: ProjectSheetForm) -> tuple[str, PostedFields]:
    """Return what was done, in words, and the fields of the form that would undo it."""
    undo: PostedFields = {"sheet": sheet.pk}
    name = {"name": sheet.name}
    if action == "edit":
        undo |= {"action": "edit", "name": sheet.name, "quantity": sheet.quantity}
        changes.edit(sheet, **form.cleaned_data)
        return _("“%(name)s” is saved.") % {"name": sheet.name}, undo
    if action in ("duplicate", "variant"):
        if action == "variant":
            copy = changes.add_variant(sheet)
        else:
            copy = changes.add(sheet.project, sheet.draft.data, sheet.name, quantity=sheet.quantity)
        return _("“%(name)s” is added. Open it to change it.") % {"name": copy.name}, {
            "action": "remove",
            "sheet": copy.pk,
        }
    if action == "build":
        undo = {"action": "build", "sheet": (sheet.variants().filter(is_built=True).first() or sheet).pk}
        changes.build(sheet)
        return _("“%(name)s” is now the variant to build.") % name, undo
    if action == "remove":
        done = _("“%(name)s” is removed.") % name
        if successor := changes.remove(sheet):
            done += " " + _("“%(name)s” is now the variant to build.") % {"name": successor.name}
        return done, undo | {"action": "restore"}
    if action == "restore":
        changes.restore(sheet)
        return _("“%(name)s” is back.") % name, undo | {"action": "remove"}
    raise BadRequest("The form names no button.")


def _undo_key(project: CustomerProject) -> str:
    return f"undo {project.pk}"


def save_header(project: CustomerProject, form: ProjectForm) -> None:
    """Store a valid form's name, number of machines and company."""
    with changes.changing(project) as project:
        project.name, project.machines = form.cleaned_data["name"], form.cleaned_data["machines"]
        changes.set_header(project, form.company_changes())


def _save_header(request: HttpRequest, project: CustomerProject, *, then_company_step: bool) -> HttpResponse:
    form = ProjectForm(request.POST)
    if not form.is_valid():
        return _page(request, project, form=form)
    save_header(project, form)
    if then_company_step and (first := project.kept_sheets().first()):
        return redirect("sheets:step", first.draft.key, "company")
    messages.success(request, _("The project is saved."))
    return redirect(project)


def _mail_link(request: HttpRequest, project: CustomerProject) -> HttpResponse:
    form = LostLinkForm(request.POST, prefix="link")
    if not form.is_valid():
        return _page(request, project, link_form=form)
    address = form.cleaned_data["email"]
    ratelimit.spend(request, "mail")
    ratelimit.spend(request, "mail", subject=address.lower())
    with changes.changing(project) as project:
        if not value_at(project.data, HEADER["email"]):
            changes.set_header(project, {HEADER["email"]: address})
        emails.enqueue(
            "project_link", address, request.LANGUAGE_CODE, {"project": project, "days": settings.DRAFT_DAYS}
        )
    messages.success(request, _("The link is on its way to %(address)s.") % {"address": address})
    return redirect(project)


def _page(request: HttpRequest, project: CustomerProject, **refused: object) -> HttpResponse:
    sheets, values = cards.with_cards(project), ProjectForm.values_of(project)
    is_as_sent = project.sent_at and sending.digest(project, [sheet for sheet, _card in sheets]) == project.sent_digest
    context = {
        "project": project,
        "groups": [list(group) for _number, group in groupby(sheets, lambda pair: pair[0].group)],
        "lines": added_up(cards.built(sheets), project.machines),
        "removed": project.sheets.filter(is_removed=True).only("name", "project"),
        "undo": request.session.pop(_undo_key(project), None),
        "form": ProjectForm(initial=values),
        "link_form": LostLinkForm(initial=values, prefix="link"),
        "is_refused": bool(refused),
        "is_as_sent": is_as_sent,
        "is_sender": project.sender == request.session.get(SENDER),
        "draft_days": settings.DRAFT_DAYS,
    }
    return render(request, "projects/page.html", context | refused)


@require_safe
def compare(request: HttpRequest, project: CustomerProject, group: int) -> HttpResponse:
    """Show the variants of one sheet side by side."""
    sheets = [sheet for sheet in project.kept_sheets() if sheet.group == group]
    if not sheets:
        raise Http404
    opened = [variants.opened_variant(sheet) for sheet in sheets]
    context = {
        "project": project,
        "variants": list(zip(sheets, opened, strict=True)),
        "tables": variants.tables(opened),
    }
    return render(request, "projects/variants.html", context)
