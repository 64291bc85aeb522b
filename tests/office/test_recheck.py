"""Approved sheets that would fail today."""

import io
import json
from pathlib import Path

import pytest
from django.core.management import call_command
from django.utils import timezone

from calculator.office import erasure, recheck
from calculator.office.models import Recheck
from calculator.sheets import drafts
from calculator.submissions import intake, versions
from calculator.submissions.models import Report, Revision
from catalog.models import Block
from tests.sheets.pages import text_of
from tests.submissions.helpers import WEAK_BLOCK, approve, fresh, submitted

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("quick_pdf")]
FAILING = "/office/failing/"


def approved(engineer, **sections):
    approve(submission := submitted(**sections), engineer, reason="Rarely moved")
    return fresh(submission)


def checked():
    call_command("recheck_approved", stdout=(printed := io.StringIO()))
    return printed.getvalue()


def rate(designation, dynamic_rating_n, static_rating_n=None):
    block = Block.objects.get(designation=designation)
    block.dynamic_rating_n = dynamic_rating_n
    block.static_rating_n = static_rating_n or block.static_rating_n
    block.save()


def test_a_spline_that_release_1_1_approved_with_a_belt_is_listed_with_its_reason(desk, engineer):
    # What that release answered: a shaft of 6 mm for 30 kg on an overhang of 350 mm.
    frozen = Path(__file__).with_name("spline-with-belt-1.1.json").read_text(encoding="utf-8")
    data = json.loads(frozen)["sheet"]
    spline = intake.submit(drafts.create(data), language="en")
    Report.objects.create(
        submission=spline, revision=spline.newest(), result=frozen, size_bytes=0, approved_at=timezone.now()
    )
    sound, knowingly_weak = approved(engineer), approved(engineer, block=WEAK_BLOCK)
    assert "Reports still to check: 3" in text_of(desk.get(FAILING))  # the page sizes none

    call_command("send_mail", "--once")
    assert Recheck.objects.exists()
    checked()

    page = text_of(desk.get(FAILING))
    assert "still to check" not in page
    assert spline.reference in page
    assert sound.reference not in page
    assert knowingly_weak.reference not in page
    assert "shaft_strength" in Recheck.objects.get(report__submission=spline).codes
    reason = Recheck.objects.get(report__submission=spline).reasons
    assert reason["en"][0].startswith("SSP6: ")
    assert reason["en"][0] in page
    assert reason["it"] != reason["en"]

    versions.supersede(spline)
    assert spline.reference not in desk.get(FAILING).text


def test_a_corrected_rating_lists_the_approved_block_though_another_would_pass(desk, engineer):
    submission = approved(engineer, requirements={"life_km": 5000})
    assert checked() == ""
    rate(submission.product, 1000)
    assert checked().startswith(f"{submission.reference}: {submission.product}: ")
    assert "Would fail today" in text_of(desk.get(submission.office_path)).partition(submission.reference)[2]

    desk.post(FAILING, {"done": Recheck.objects.get().pk})
    rate(submission.product, 1100)
    assert checked() == ""  # the same fault, which was dealt with

    rate(submission.product, 1100, static_rating_n=1200)
    assert submission.reference in checked()
    assert "static_safety" in Recheck.objects.get().codes


def test_a_sheet_that_cannot_be_read_is_listed_until_it_is_erased(desk, engineer):
    bad_input, bad_result = approved(engineer), approved(engineer)
    Revision.objects.filter(submission=bad_input).update(data=bad_input.newest().data | {"layout": {"l1_mm": -1}})
    Report.objects.filter(submission=bad_result).update(result='{"kind": "rail", "sheet": {"kind": "rail"}}')
    checked()
    page = text_of(desk.get(FAILING))
    assert page.count("Cannot be sized") == 2
    assert "layout.l1_mm" in page

    report = bad_input.report_in_force()
    erasure.erase(bad_input, engineer)
    recheck.check(report)  # as a worker does that began before the erasure
    assert [found.report.submission for found in Recheck.objects.all()] == [bad_result]
