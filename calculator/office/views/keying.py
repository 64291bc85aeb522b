"""Keying in a paper sheet on one page. It is a draft like any other, so the full form can take over at any time."""

from urllib.parse import parse_qsl

from django.conf import settings
from django.contrib import messages
from django.core.files import File
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe
from django.views.i18n import set_language

from calculator.office import customers
from calculator.office.paper import PAPERS, Paper
from calculator.office.paper_forms import PaperForm, ScanForm, header_errors
from calculator.office.views.base import engineer_of, office_page
from calculator.office.views.lists import PAGE_SIZE
from calculator.sheets import drafts, tabs
from calculator.sheets.bindings import Texts
from calculator.sheets.kinds import form_of
from calculator.sheets.models import Draft
from calculator.sheets.status import Status, assess
from calculator.sizing import kinds
from calculator.sizing.paths import value_at
from calculator.submissions import drawings, files, intake, pictures
from calculator.submissions.access import takes_drawings
from calculator.submissions.history import ConflictError, RepeatedError
from calculator.submissions.models import Submission
from common.refusals import TryLaterError


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
def start(request: HttpRequest) -> HttpResponse:
    """List the engineer's unsent drafts, or start a new one with its scan."""
    engineer, scan_form = engineer_of(request), ScanForm(request.POST or None, request.FILES or None)
    if kinds.is_offered(kind := request.POST.get("kind", "")) and scan_form.is_valid():
        # Like the paper, the form starts with the company and has no default for the required life.
        form = form_of(kind)
        draft = drafts.create(form.sheet({}), editor=engineer)
        _attach(draft, scan_form.cleaned_data["drawings"])
        if kind in PAPERS:
            return redirect("office:key_in", draft.key)
        return redirect("sheets:step", draft.key, form.steps[0].slug)
    scan_form.fields["drawings"].label = _("The scan")
    begun = Draft.objects.filter(editor=engineer, sent_at=None, revises="").order_by("-updated_at")
    context = {
        "scan_form": scan_form,
        "papers": [kind for kind in kinds.offered() if kind.name in PAPERS],
        "others": [kind for kind in kinds.offered() if kind.name not in PAPERS],
        "begun": [(draft, kinds.get(draft.kind)) for draft in begun[:PAGE_SIZE]],
    }
    return office_page(request, "paper", context)


@require_http_methods(["GET", "HEAD", "POST"])
@takes_drawings
def key_in(request: HttpRequest, key: str) -> HttpResponse:
    """Show the paper's fields beside its scan, or save them and do what the pressed button says."""
    draft = _own_draft(request, key)
    if draft.sent_at and request.method != "POST":
        return redirect("submissions:send", key)
    if draft.kind not in PAPERS or draft.revises:
        return redirect("sheets:edit", key)
    paper = Paper(draft.kind)
    if request.method == "POST":
        try:
            return _save(request, draft, paper)
        except (drafts.SentError, RepeatedError):
            messages.warning(request, _("This sheet was already sent, so your last change was not stored."))
            return redirect("submissions:send", key)
    status = assess(draft)
    texts = paper.stored_texts(status.typed)
    if texts is None or draft.typed:
        return redirect("sheets:edit", key)
    return _page(request, draft, paper, texts, status, ScanForm(initial={"customer_language": get_language()}))


@require_safe
def scan(request: HttpRequest, key: str) -> HttpResponse:
    """Return the pictures of a draft's attachments. The page fetches them, so that its fields never wait."""
    shown, refusal = [], ""
    try:
        for row in _own_draft(request, key).attachments.all():
            if row.can_be_shown:
                with files.open_checked(row) as content:
                    shown.append((row, pictures.of_scan(content.read(), is_pdf=row.name.lower().endswith(".pdf"))))
            else:
                shown.append((row, None))
    except TryLaterError as error:
        refusal = error.message
    return render(request, "office/scan.html", {"scans": shown, "refusal": refusal, "key": key})


@require_safe
def known_customers(request: HttpRequest) -> HttpResponse:
    """Return the customers whose names have the typed letters, as buttons."""
    letters = request.GET.get("letters", "")
    return render(request, "office/known_customers.html", {"letters": letters, "known": customers.matching(letters)})


def _own_draft(request: HttpRequest, key: str) -> Draft:
    draft = drafts.open_draft(request, key)
    if draft.editor_id is None:
        raise Http404
    return draft


def _attach(draft: Draft, uploads: list["File[bytes]"]) -> None:
    with drawings.stored(uploads) as rows:
        intake.prepare(draft, header={}, attach=rows)


def _save(request: HttpRequest, draft: Draft, paper: Paper) -> HttpResponse:
    """Whichever button was pressed, all that was typed is stored first."""
    header = _known_header(paper, request.POST.get("customer", ""))
    texts = paper.posted_texts(request.POST.dict() | dict(parse_qsl(request.POST.get("set", ""))) | header)
    with drafts.changing(draft) as draft:
        saved = tabs.save(draft, paper.bindings, texts, tabs.Tab.posted(request.POST.dict()))
    scan_form = ScanForm(request.POST.dict() | header, request.FILES)
    try:
        if scan_form.is_valid():
            _attach(draft, scan_form.cleaned_data["drawings"])
    except ConflictError as error:
        scan_form.add_error("drawings", str(error))
    action = request.POST.get("action", "check" if "set" in request.POST else "")
    if saved.behind or draft.typed:
        messages.warning(request, _("Another tab has changed this sheet too. Look over its values."))
        return redirect("sheets:step", draft.key, "review")
    if "language" in request.POST:
        response = set_language(request)
        response.status_code, response["Location"] = 302, request.path
        return response
    if action == "full_form" and not scan_form.errors:
        return redirect("sheets:edit", draft.key)
    status = assess(draft)
    is_ready = not status.errors if action == "enter" else action == "unfinished" and _only_lacks_values(status)
    if is_ready and not scan_form.errors and not header_errors(texts):
        language = scan_form.cleaned_data["customer_language"] or settings.OFFICE_LANGUAGE
        return redirect(intake.submit(draft, language=language).office_path)
    return _page(request, draft, paper, texts, status, scan_form, strict=bool(action))


def _known_header(paper: Paper, reference: str) -> dict[str, str]:
    """Return the texts of the company's fields, and the language, of an earlier sheet."""
    known = Submission.objects.filter(reference=reference, erased_at=None).first() if reference.isprintable() else None
    if known is None:
        return {}
    data, texts = known.newest().data, {"customer_language": known.language}
    for binding in paper.bindings:
        if binding.path.startswith("company."):
            texts |= binding.texts(value_at(data, binding.path))
    return texts


def _only_lacks_values(status: Status) -> bool:
    return bool(status.errors) and all(error.missing for error in status.errors)


def _page(
    request: HttpRequest,
    draft: Draft,
    paper: Paper,
    texts: Texts,
    status: Status,
    scan_form: ScanForm,
    *,
    strict: bool = False,
) -> HttpResponse:
    form = PaperForm(
        paper, texts, status, strict=strict, focus="project.application" if "customer" in request.POST else ""
    )
    letters = "" if "customer" in request.POST else request.POST.get("letters", "")
    context = {
        "draft": draft,
        "kind": draft.form.kind,
        "form": form,
        "scan_form": scan_form,
        "tab": tabs.Tab.opened(paper.bindings, texts),
        "letters": letters,
        "known": customers.matching(letters),
        "result": status.result,
        "is_checked": strict,
        "has_errors": strict and bool(status.errors or header_errors(texts) or scan_form.errors),
        "elsewhere": [error for error in status.errors if strict and error.binding not in paper.bindings],
        "may_be_unfinished": strict and _only_lacks_values(status),
    }
    return office_page(request, "key_in", context)
