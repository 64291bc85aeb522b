"""The queue's copy of a sheet's newest revision and its result, so that listing sheets sizes none."""

import unicodedata
from typing import Any

from django.db.models import F

from calculator.sizing.paths import value_at
from calculator.sizing.result import Result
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


def fold(text: str) -> str:
    """For searching, without case or accents. SQLite cannot do that by itself."""
    return "".join(sign for sign in unicodedata.normalize("NFKD", text) if not unicodedata.combining(sign)).casefold()


def product_of(result: Result | None) -> str:
    parts = result.components() if result else []
    return " + ".join(part.selected.designation for _prefix, part in parts if part.selected)


def fields(reference: str, opened: OpenedSheet) -> dict[str, Any]:
    header = {name: str(value_at(opened.data, path) or "")[:200] for name, path in HEADER.items()}
    components = [part for _prefix, part in opened.result.components()] if opened.result else []
    product = product_of(opened.result)
    searched = [reference, *header.values(), product, *(str(value_at(opened.data, p) or "") for p in ALSO_SEARCHED)]
    finished = {"unfinished": False} if opened.result else {}
    return (
        header
        | finished
        | {
            "product": product,
            "passes": opened.result.passes if opened.result else None,
            "fails": list(dict.fromkeys(code for part in components if part.shown for code in part.shown.fails)),
            "warnings": list(dict.fromkeys(notice.code for notice in opened.result.warnings)) if opened.result else [],
            "search": fold(" ".join(filter(None, searched))),
        }
    )


def apply(submission: Submission, opened: OpenedSheet) -> None:
    """On a locked sheet, which the caller saves."""
    for name, value in fields(submission.reference, opened).items():
        setattr(submission, name, value)


def refresh(submission: Submission, opened: OpenedSheet, **more: str) -> None:
    """Follow a change of the catalogue or the solver. It yields to any change of the sheet itself."""
    wanted = fields(submission.reference, opened) | more
    if submission.is_open and any(getattr(submission, name) != value for name, value in wanted.items()):
        Submission.objects.filter(pk=submission.pk, version=submission.version).update(**wanted)


def follow_catalogue() -> None:
    """Size again some of the open sheets that were last sized with another catalogue."""
    stamp = snapshot.current().stamp or ""
    newest = Revision.objects.filter(submission__state__in=OPEN_STATES, number=F("submission__revision_number"))
    for revision in newest.exclude(submission__catalogue_stamp=stamp).select_related("submission")[:BATCH]:
        refresh(revision.submission, open_data(revision.data), catalogue_stamp=stamp)
