"""Stored inputs, as far as today's schema and catalogue can still read and size them."""

import hashlib
import json
from dataclasses import dataclass, replace
from functools import cached_property

from django.utils.translation import get_language
from pydantic import ValidationError

from calculator.sheets import status
from calculator.sheets.bindings import ReviewLine
from calculator.sheets.missing_loads import require_loads
from calculator.sheets.models import Draft
from calculator.sheets.steps import FormStep
from calculator.sizing import service
from calculator.sizing.errors import FieldError, SheetError
from calculator.sizing.paths import SheetData
from calculator.sizing.result import Result
from calculator.sizing.sheet import Sheet
from calculator.sizing.validation import validate
from calculator.submissions.models import EnquiryKind, Report, State, Submission


@dataclass(frozen=True)
class OpenedSheet:
    """A sheet's data, with its valid sheet and result, or else its errors."""

    data: SheetData
    sheet: Sheet | None = None
    result: Result | None = None
    errors: tuple[FieldError, ...] = ()

    @property
    def understood(self) -> Sheet | None:
        """The sheet with the values that sizing filled in."""
        return self.result.understood if self.result else self.sheet

    @property
    def remarks(self) -> list[status.Remark]:
        """The errors, under the form's own titles."""
        return self._status.errors

    @property
    def doubts(self) -> list[status.Remark]:
        """The unusual values that the form pointed out to the customer."""
        return self._status.doubts

    @property
    def summary(self) -> list[tuple[FormStep, list[ReviewLine]]]:
        """The inputs in words, step by step, which needs no valid sheet."""
        return status.summary(self._draft, self._status)

    @property
    def phrases(self) -> list[ReviewLine]:
        """The values that the form worked out, with the words that they came from."""
        return status.phrases(self._draft)

    @cached_property
    def _status(self) -> status.Status:
        return status.assess(self._draft)

    @property
    def _draft(self) -> Draft:
        return Draft(kind=self.data["kind"], data=self.data)

    @property
    def as_json(self) -> str:
        """The inputs as the text of a sheet file."""
        return json.dumps(self.data, indent=2, ensure_ascii=False)


def open_data(data: SheetData) -> OpenedSheet:
    """Return the data validated and sized, as far as that is possible."""
    if data.get("kind") in EnquiryKind.values:
        return OpenedSheet(data)
    sheet = None
    try:
        sheet = validate(data)
        require_loads(data)
        return OpenedSheet(data, sheet, service.size(sheet))
    except SheetError as error:
        return OpenedSheet(data, sheet, errors=error.errors)


def open_newest(submission: Submission) -> OpenedSheet:
    """Return the newest revision with its result. That of an approved sheet is the frozen one."""
    report = submission.frozen_report()
    if report is None and submission.state == State.APPROVED:
        # Version 1.0 erased the result with the personal data. Today's might name another product.
        return replace(open_data(submission.newest().data), result=None, errors=())
    if report is None:
        return open_data(submission.newest().data)
    result = frozen_result(report, get_language())
    return OpenedSheet(report.revision.data, result.sheet if result else None, result)


def frozen_result(report: Report, language: str | None) -> Result | None:
    """Return a report's result in a language, or else in the customer's. None if today's schema cannot read it."""
    try:
        return service.restore(json.loads(report.translations.get(language, report.result)))
    except ValidationError:
        return None


def fingerprint(result: Result) -> str:
    """Return a hash of the result. Figures are rounded first, as processors differ in the last bits."""
    rounded = json.loads(result.model_dump_json(), parse_float=lambda text: f"{round(float(text), 6) + 0.0:.9g}")
    return hashlib.sha256(json.dumps(rounded, sort_keys=True).encode()).hexdigest()
