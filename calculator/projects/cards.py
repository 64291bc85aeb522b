"""What a project shows of each sheet's result. A draft's card is stored, so that opening a project sizes nothing."""

import hashlib
import re
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from pydantic import BaseModel

from calculator.projects.models import CustomerProject, ProjectSheet, SentProject
from calculator.reports.kinds import presentation_of
from calculator.reports.outline import Outline
from calculator.reports.parts import OrderRow, order_rows
from calculator.reports.pdf import code_version
from calculator.sheets.models import Draft
from calculator.sheets.status import assess
from calculator.sizing import kinds
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import SheetData
from calculator.sizing.result import Result
from calculator.sizing.sheet import Company, Project
from calculator.sizing.validation import validate_section
from calculator.submissions.models import State, Submission
from calculator.submissions.stored_sheets import frozen_result, open_newest
from calculator.submissions.summary import product_of
from catalog import snapshot

_LABELS = re.compile(r"<text\b.*?</text>", re.DOTALL)  # they would be too small to read


class Card(BaseModel):
    """A sheet's result in short."""

    kind_label: str
    passes: bool | None = None  # None: it has no result
    verdict: str = ""
    products: str = ""
    warnings: list[str] = []
    svg: str = ""
    rows: list[OrderRow]  # never empty: where parts are missing, a row says so

    @property
    def picture(self) -> SafeString:
        """The drawing as markup. The drawing code has escaped its texts."""
        return SafeString(self.svg)


@dataclass(frozen=True)
class CountedSheet:
    """A sheet that counts for the parts list, whether it is a draft or was sent."""

    name: str
    quantity: int  # in one machine
    card: Card
    source: Draft | Submission
    is_approved: bool = False


def with_cards(project: CustomerProject) -> list[tuple[ProjectSheet, Card]]:
    """Return the project's sheets with their cards. Those whose card is out of date are sized again."""
    shared = snapshot.current().stamp, get_language(), code_version()
    sheets, outdated = list(project.kept_sheets()), []
    for sheet in sheets:
        key = hashlib.sha256(ascii((_without_header(sheet.draft.data), sheet.draft.typed, shared)).encode()).hexdigest()
        if key != sheet.card_key:
            sheet.card, sheet.card_key = _draft_card(sheet.draft).model_dump_json(), key
            outdated.append(sheet)
    ProjectSheet.objects.bulk_update(outdated, ["card", "card_key"])
    return [(sheet, Card.model_validate_json(sheet.card)) for sheet in sheets]


def built(sheets: list[tuple[ProjectSheet, Card]]) -> list[CountedSheet]:
    """Return those of the sheets that are to be built."""
    return [CountedSheet(sheet.name, sheet.quantity, card, sheet.draft) for sheet, card in sheets if sheet.is_built]


def counted_sheets(project: CustomerProject | SentProject) -> list[CountedSheet]:
    """Return the sheets that count. A sent one has the result of its report in force, if there is one."""
    if isinstance(project, CustomerProject):
        return built(with_cards(project))
    counted = []
    for sheet in project.sheets.select_related("submission"):
        submission, report = sheet.submission, sheet.submission.report_in_force()
        result, reason = None, _("This sheet has no result, so its parts are missing from the list.")
        if submission.erased_at:
            reason = _("This sheet was erased, so its parts are missing from the list.")
        elif submission.state == State.DECLINED:
            reason = _("This sheet was declined, so its parts are missing from the list.")
        else:
            result = frozen_result(report, get_language()) if report else open_newest(submission).result
        card = _card(result) if result else _card_without_result(submission.kind, reason)
        counted.append(CountedSheet(sheet.name, sheet.quantity, card, submission, bool(report and result)))
    return counted


def _without_header(data: SheetData) -> SheetData:
    """A valid header changes no result, so renaming a project need not size every sheet again."""
    try:
        validate_section(Company, data.get("company", {}))
        validate_section(Project, data.get("project", {}))
    except SheetError:
        return data
    return {key: value for key, value in data.items() if key not in ("company", "project")}


def _draft_card(draft: Draft) -> Card:
    status = assess(draft)
    reason = _("This sheet is unfinished, so its parts are missing from the list.")
    card = _card(status.result) if status.result else _card_without_result(draft.kind, reason)
    card.svg = card.svg or _picture(draft.kind, status.known, None)
    return card


def _card(result: Result) -> Card:
    outline = Outline(result)
    cautions = {
        _("Passes, but does not fit the plate"): outline.overhangs,
        _("Small margin"): any(each.slim_margin for each in outline.components),
        _("Not everything is checked"): any(each.shown and each.shown.unchecked for each in outline.components),
    }
    warnings = [label for label, applies in cautions.items() if applies and result.passes]
    return Card(
        kind_label=str(kinds.get(result.kind).label),
        passes=result.passes,
        verdict=result.verdict,
        products=product_of(result),
        warnings=[*warnings, *outline.warning_labels],
        svg=_picture(result.kind, result.sheet.data(), result),
        rows=order_rows(result),
    )


def _picture(kind: str, data: SheetData, result: Result | None) -> str:
    figures = presentation_of(kind).live_figures(data, result)
    return _LABELS.sub("", figures[0].svg) if figures else ""


def _card_without_result(kind: str, reason: str) -> Card:
    label = str(kinds.get(kind).label)
    return Card(kind_label=label, verdict=reason, rows=[OrderRow("", None, label, reason)])
