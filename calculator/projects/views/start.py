"""The ways into a project: a new one, a saved file, a new sheet, or a lone sheet that joins."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from calculator.projects import browser, changes, files
from calculator.projects.models import CustomerProject, ProjectSheet
from calculator.sheets.models import Draft
from calculator.sheets.status import assess
from calculator.sheets.views import home
from calculator.sheets.views.base import draft_page, offered_form
from calculator.sizing.errors import SheetError
from calculator.submissions.history import ConflictError
from common import ratelimit


@require_http_methods(["GET", "HEAD", "POST"])
def new(request: HttpRequest) -> HttpResponse:
    """Make an empty project."""
    if request.method != "POST":
        return redirect("sheets:home")
    ratelimit.spend(request, "draft")
    return redirect(CustomerProject.objects.create())


@require_http_methods(["GET", "HEAD", "POST"])
def open_file(request: HttpRequest) -> HttpResponse:
    """Open an uploaded project. Any other file is opened as a sheet."""
    if upload := request.FILES.get("sheet"):
        try:
            if saved := files.read(upload.read(files.MAX_BYTES + 1)):
                for _sheet in range(len(saved.sheets) or 1):
                    ratelimit.spend(request, "draft")
                return redirect(files.opened(saved))
        except SheetError as error:
            return home.refuse_file(request, error)
        upload.seek(0)
    return home.open_file(request)


@require_http_methods(["GET", "HEAD", "POST"])
def add(request: HttpRequest, project: CustomerProject) -> HttpResponse:
    """Show the kinds of sheet and the typical machines, or add the chosen one to the project."""
    if request.method != "POST":
        return render(request, "sheets/start.html", home.offered_forms() | {"project": project})
    form = offered_form(request.POST.get("kind", ""))
    data = home.starting_data(form, request.POST.get("starter", ""))
    ratelimit.spend(request, "draft")
    try:
        with changes.changing(project) as project:
            sheet = changes.add(project, data)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect(project)
    return redirect("sheets:step", sheet.draft.key, form.start.slug)


@require_safe
@draft_page
def resume(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Redirect to a draft's result, or to its form while it has none."""
    return redirect("sheets:result" if assess(draft).result else "sheets:edit", draft.key)


@require_http_methods(["GET", "HEAD", "POST"])
@draft_page
def of_sheet(request: HttpRequest, draft: Draft) -> HttpResponse:
    """Lead from a sheet to its project, or let a lone sheet join one."""
    sheet = ProjectSheet.objects.filter(draft=draft).select_related("project").first()
    if sheet and browser.knows(request, sheet.project):
        if "send" not in request.GET:
            return redirect(sheet.project)
        messages.info(request, _("This sheet belongs to a project, which is sent as a whole."))
        return redirect("projects:send", sheet.project.key)
    may_join = not (sheet or draft.editor_id or draft.revises)
    if request.method != "POST" or not may_join:
        context = {"draft": draft, "sheet": sheet, "may_join": may_join, "projects": browser.projects_of(request)}
        return render(request, "projects/join.html", context)
    ratelimit.spend(request, "draft")
    try:
        with transaction.atomic():
            key = request.POST.get("project")
            known = {project.key: project.pk for project in browser.projects_of(request)}
            project = get_object_or_404(CustomerProject, pk=known.get(key)) if key else CustomerProject.objects.create()
            with changes.changing(project) as project:
                changes.join(project, draft)
    except ConflictError as error:
        messages.error(request, str(error))
        return redirect("projects:of_sheet", draft.key)
    return redirect(project)
