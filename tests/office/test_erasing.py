import pytest
from django.apps import apps
from django.core.management import call_command
from django.urls import reverse

from calculator.sheets import drafts
from calculator.submissions import intake
from calculator.submissions.models import State
from tests.submissions.cast import act, corrected, fresh, guard, history, sheet, stored_files, submitted, upload

pytestmark = pytest.mark.django_db
ERASE = "/office/erase/"
MARK = "secretword"
ADDRESS = f"{MARK}@example.com"


def whole_database():
    return "".join(
        str(list(model.objects.values())) for model in apps.get_models() if model._meta.app_label != "catalog"
    )


def test_erasing_a_customer_leaves_no_word_of_theirs_anywhere(
    client, desk, engineer, settings, quick_pdf, django_capture_on_commit_callbacks
):
    written = {"project": {"name": MARK}, "notes": {"forces": MARK}, "masses": [{"kg": 77, "name": MARK}]}
    approved = submitted(company=MARK, email=ADDRESS, block="SNA 30", **written)
    client.post(approved.private_path, guard() | {"text": MARK, "drawings": [upload(f"{MARK}.pdf")]})
    corrected(approved, {"layout.l1_mm": 400}, engineer)
    act(desk, approved, "note", note=MARK)
    act(desk, approved, "approve", remarks=MARK)
    moved = submitted(email=ADDRESS.upper())
    intake.correct(corrected(moved, {"company.technical.email": "successor@example.com"}))
    drafts.create(sheet(email=ADDRESS))
    call_command("send_mail", "--once")
    client.post(reverse("submissions:lost_link"), {"email": ADDRESS})
    bystander = submitted()
    assert len(stored_files()) == 2

    found = desk.post(ERASE, {"who": ADDRESS}).context
    assert (list(found["sheets"]), found["drafts"]) == ([approved, moved], 1)
    with django_capture_on_commit_callbacks(execute=True):
        desk.post(
            ERASE, {"who": ADDRESS, "confirm": "", "sheets": [each.reference for each in (approved, moved, bystander)]}
        )

    assert MARK not in whole_database().lower()
    assert stored_files() == list(settings.MAIL_DIR.iterdir()) == []
    assert client.get(approved.private_path).status_code == client.get(fresh(approved).private_path).status_code == 404
    assert (approved.newest().data["masses"], approved.newest().data["block"]) == ([{"kg": 77}], "SNA 30")
    assert (fresh(moved).state, history(moved)[-1]) == (State.DECLINED, "erased")
    assert "was erased" in desk.get(approved.office_path).text
    assert client.get(bystander.private_path).status_code == 200


def test_one_sheet_is_erased_by_its_reference_and_only_once_confirmed(desk):
    submission, other = submitted(), submitted()
    form = {"who": submission.reference.lower(), "sheets": [submission.reference]}
    desk.post(ERASE, form)
    desk.get(ERASE, form | {"confirm": ""})
    assert not fresh(submission).erased_at
    desk.post(ERASE, form | {"confirm": ""})
    assert (fresh(submission).company, fresh(other).company) == ("", other.company)
