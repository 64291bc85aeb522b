"""Sizing approved sheets again, after a rule or a rating was corrected. It runs in the background."""

import hashlib
import logging
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from calculator.office.models import Recheck
from calculator.sizing import kinds
from calculator.sizing.errors import SheetError
from calculator.sizing.paths import with_changes
from calculator.sizing.result import Result
from calculator.sizing.service import size_data
from calculator.submissions.models import Report, Submission
from calculator.submissions.stored_sheets import frozen_result
from calculator.submissions.summary import product_of
from catalog import snapshot
from common.refusals import refusal_for

log = logging.getLogger(__name__)

EVERY_S, WORK_S = 20, 2  # so it takes a tenth of a worker's time until it is done
BATCH = 500
# What is wrong: the outcome, a code that stays the same while the fault does, and the fault in words.
Fault = tuple[Recheck.Outcome, str, str]


def in_force() -> QuerySet[Report]:
    """Return the reports that customers rely on. An erased sheet has nobody to warn."""
    return Report.objects.filter(superseded_at=None, submission__erased_at=None)


def pending() -> QuerySet[Report]:
    """Return the reports that were not yet checked with today's program and catalogue."""
    return in_force().exclude(recheck__stamp=_stamp())


def findings() -> QuerySet[Recheck]:
    """Return the checks that found something in a report in force."""
    found = Recheck.objects.filter(outcome__in=Recheck.Outcome.values, report__superseded_at=None)
    return found.select_related("report__submission").defer("report__result", "report__translations")


def check_some() -> None:
    """Check pending reports for a short while: the newest first, and then those checked longest ago."""
    until_s = time.monotonic() + WORK_S
    order = (F("recheck__checked_at").asc(nulls_first=True), "-pk")
    for pk in list(pending().order_by(*order).values_list("pk", flat=True)[:BATCH]):
        # Another worker may have done it meanwhile.
        if report := pending().filter(pk=pk).select_related("revision").first():
            check(report)
        if time.monotonic() > until_s:
            return


def check(report: Report) -> None:
    """Size a report's products again, and store what is wrong with them today."""
    stamp, faults, reasons = _stamp(), _faults(report), {}
    for language, _name in settings.LANGUAGES if faults else ():
        with translation.override(language):
            reasons[language] = [words for _outcome, _code, words in _faults(report)]
    outcomes, codes = {fault[0] for fault in faults}, sorted(fault[1] for fault in faults)
    outcome = next((each for each in Recheck.Outcome if each in outcomes), "")
    with transaction.atomic():
        # Under the sheet's lock: a reason can repeat the customer's words, and must not outlast an erasure.
        if Submission.objects.select_for_update().filter(pk=report.submission_id, erased_at=None).only("pk").first():
            Recheck.objects.filter(report=report).exclude(codes=codes).update(dealt_with_at=None)
            found = {"outcome": outcome, "codes": codes, "reasons": reasons}
            Recheck.objects.update_or_create({"stamp": stamp, "checked_at": timezone.now(), **found}, report=report)


def _faults(report: Report) -> list[Fault]:
    try:
        if approved := frozen_result(report, translation.get_language()):
            return list(_differences(approved, _sized_today(report, approved)))
    except SheetError as error:
        return [(Recheck.Outcome.UNSIZABLE, each.field, f"{each.field}: {each.message}") for each in error.errors]
    except Exception as error:  # one sheet must not keep all the others from being checked
        if refusal_for(error):
            raise
        log.exception("Report %s could not be checked again.", report.pk)
    return [(Recheck.Outcome.UNSIZABLE, "unreadable", _("Today's program cannot read or size this sheet."))]


def _sized_today(report: Report, approved: Result) -> Result:
    """Return today's result for the approved products, even where sizing would now recommend others."""
    data = report.revision.data
    today = size_data(data)
    if product_of(today) == product_of(approved):
        return today
    named = {}
    for prefix, part in approved.components():
        if part.selected and part.selected.product:  # not one that the sheet gives by its ratings
            named[prefix + part.sheet.product_key] = part.selected.designation
    return size_data(with_changes(data, named))


def _differences(approved: Result, today: Result) -> Iterator[Fault]:
    """Yield what fails today and did not then. A failure that the engineer approved with a reason is no news."""
    parts_today = dict(today.components())
    for prefix, part in approved.components():
        then, now = part.selected, parts_today[prefix].selected
        if then is None:
            continue
        if now is None:
            yield Recheck.Outcome.UNSIZABLE, prefix, f"{then.designation}: {parts_today[prefix].verdict}"
            continue
        failures = {check.code: check.failure for check in now.checks if not check.passes}
        new_fails = [code for code in now.fails if code not in then.fails]
        for code in new_fails:
            words = failures.get(code) or kinds.code_label(part.kind, code)
            yield Recheck.Outcome.FAILS, prefix + code, f"{now.designation}: {words}"
        # Sizing picks a screw's supports by itself, so one that is too weak today is replaced and does not fail.
        kept = {each.designation for each in now.parts}
        for each in then.parts if now.passes else ():
            if each.designation and each.designation not in kept:
                words = _("Today's parts list no longer has %(part)s.") % {"part": each.designation}
                yield Recheck.Outcome.OTHER_PARTS, prefix + each.designation, words


def _stamp() -> str:
    return hashlib.sha256(f"{_program_stamp()} {snapshot.current().stamp}".encode()).hexdigest()[:16]


@cache
def _program_stamp() -> str:
    """Changes with any code that can change a verdict."""
    root, digest = Path(__file__).parents[2], hashlib.sha256(Path(__file__).read_bytes())
    for package in ("calculator/engine", "calculator/sizing", "catalog"):
        for path in sorted((root / package).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()
