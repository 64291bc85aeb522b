"""The queue's copy of a sheet's newest revision and its result, so that listing sheets sizes none."""

from django.db.models import F
from django.forms import model_to_dict

from calculator.sizing.paths import value_at
from calculator.sizing.result import Result
from calculator.submissions import search_text
from calculator.submissions.models import OPEN_STATES, Revision, Submission
from calculator.submissions.stored_sheets import OpenedSheet, open_data
from catalog import snapshot

HEADER = {
    "company": "company.name",
    "contact": "company.technical.person",
    "email": "company.technical.email",
    "project": "project.name",
}
ALSO_SEARCHED = ("company.city", "company.vat_number")
BATCH = 100


def product_of(result: Result | None) -> str:
    """Return the designations of the selected products, joined by " + "."""
    parts = result.components() if result else []
    return " + ".join(part.selected.designation for _prefix, part in parts if part.selected)


def fields(reference: str, opened: OpenedSheet, search: str = "") -> dict[str, object]:
    """Return the values of the `Submission` fields that copy the sheet and its result.

    The words of messages and notes are kept from the present `search` text.
    """
    result, product = opened.result, product_of(opened.result)
    header = {name: str(value_at(opened.data, path) or "")[:200] for name, path in HEADER.items()}
    also_searched = [str(value_at(opened.data, path) or "") for path in ALSO_SEARCHED]
    also_searched += [str(note) for note in (opened.data.get("notes") or {}).values()]
    search = search_text.with_sheet(search, " ".join([reference, *header.values(), product, *also_searched]))
    values = {**header, "product": product, "search": search}
    if result is None:
        return {**values, "passes": None, "fails": [], "warnings": []}
    shown = [part.shown for _prefix, part in result.components() if part.shown]
    fails = list(dict.fromkeys(code for each in shown for code in each.fails))
    warnings = list(dict.fromkeys(notice.code for notice in result.warnings))
    return {**values, "passes": result.passes, "fails": fails, "warnings": warnings, "unfinished": False}


def apply(submission: Submission, opened: OpenedSheet) -> None:
    """Copy the inputs and the result to a locked sheet, which the caller saves."""
    for name, value in fields(submission.reference, opened, submission.search).items():
        setattr(submission, name, value)


def refresh(submission: Submission, opened: OpenedSheet, **more: str) -> None:
    """Update an open sheet's copy after a change of the catalogue or the program, unless the sheet has changed."""
    wanted = fields(submission.reference, opened, submission.search) | more
    if submission.is_open and model_to_dict(submission, list(wanted)) != wanted:
        # A note changes the search text, and not the version.
        Submission.objects.filter(pk=submission.pk, version=submission.version, search=submission.search).update(
            **wanted
        )


def follow_catalogue() -> None:
    """Size again some of the open sheets that were last sized with another catalogue."""
    stamp = snapshot.current().stamp or ""
    newest = Revision.objects.filter(submission__state__in=OPEN_STATES, number=F("submission__revision_number"))
    for revision in newest.exclude(submission__catalogue_stamp=stamp).select_related("submission")[:BATCH]:
        refresh(revision.submission, open_data(revision.data), catalogue_stamp=stamp)
