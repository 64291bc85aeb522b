"""A restore goes back in time, but gives no reference twice and opens nothing that was closed."""

import io
import json
import os
import time

import pytest
from django.contrib.auth.models import User
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from calculator.office import erasure
from calculator.sheets import drafts
from calculator.sheets.models import Draft
from calculator.sizing import service
from calculator.submissions import housekeeping, intake, transitions, versions
from calculator.submissions.history import CUSTOMER, Actor
from calculator.submissions.models import Mail, Report, Restore, Submission, Withdrawal
from calculator.submissions.stored_sheets import open_newest
from tests.compatibility.test_releases import RELEASES
from tests.office.test_erasure import ADDRESS, MARK, whole_database
from tests.submissions.helpers import (
    approve,
    colleague,
    corrected,
    fresh,
    guard,
    sheet,
    stored_files,
    submitted,
    upload,
)

pytestmark = [pytest.mark.django_db(transaction=True), pytest.mark.postgres]


def run(*arguments):
    call_command(*arguments, stdout=(out := io.StringIO()))
    return out.getvalue()


@pytest.fixture
def backup(tmp_path):
    def take(name="backup.zip"):
        run("backup", tmp_path / name)
        return tmp_path / name

    return take


def restore(path):
    return run("restore", path, "--overwrite")


def reference(number):
    return f"NBS-{timezone.localdate().year}-{number:05}"


def opens(client, submission):
    return client.get(submission.private_path).status_code == 200


def test_references_revocations_and_erasures_outlast_a_restore(client, engineer, backup, quick_pdf):
    untouched, leaked = submitted(), submitted(email="stranger@example.com")
    approved, waiting = submitted(company=MARK, email=ADDRESS), submitted(company=MARK, email=ADDRESS)
    for submission, name in ((approved, MARK), (untouched, "kept"), (untouched, "removed")):
        client.post(submission.private_path, guard() | {"drawings": [upload(name, b"%PDF-1.7 " + name.encode())]})
    approve(approved, engineer)
    product, leaked_draft = fresh(approved).product, corrected(leaked, {"layout.l1_mm": 400})
    drafts.create(sheet(email=ADDRESS))
    leaver = colleague(engineer, "leaver")
    path = backup()

    later = submitted()
    intake.correct(corrected(leaked, {"company.technical.email": "owner@example.com"}, engineer))
    transitions.replace_link(leaked, CUSTOMER)
    relinked = fresh(leaked)
    transitions.detach(untouched, Actor(engineer), detach=untouched.attachments.last().pk)
    newcomer = colleague(engineer, "newcomer")
    for submission in (approved, waiting):
        erasure.erase(submission, newcomer)
    erasure.erase_unsent(erasure.find(ADDRESS).drafts, ADDRESS)
    User.objects.filter(pk=leaver.pk).update(is_active=False)
    leaver.groups.clear()
    engineer.set_password("a newer password")
    engineer.save()
    run("send_mail", "--once")
    said = restore(path)

    assert MARK not in whole_database().lower()
    assert [opens(client, each) for each in (untouched, relinked)] == [True, True]
    assert [opens(client, each) for each in (leaked, approved, waiting, later)] == [False] * 4
    assert (fresh(leaked).email, Draft.objects.filter(key=leaked_draft.key).exists()) == ("owner@example.com", False)
    assert open_newest(fresh(approved)).result.selected.designation == product
    assert [(row.name, row.file.name) for row in untouched.attachments.all()] == [("kept.pdf", *stored_files())]
    assert fresh(engineer).check_password("a newer password")
    assert not fresh(leaver).groups.exists()
    assert [user.username for user in User.objects.filter(is_active=True)] == ["engineer"]
    assert not Mail.objects.filter(sent_at=None)
    assert submitted().reference == reference(6)
    assert f"erased again: {reference(3)}, {reference(4)}\n" in said
    assert f"Tell their customers: {reference(5)}\n" in said
    assert "after_restore" not in said


@pytest.mark.slow
def test_they_also_outlast_a_backup_that_is_too_old_to_have_the_sheet(client, engineer, backup):
    too_old = backup("old.zip")
    leaked, erased = submitted(), submitted(company=MARK)
    right = backup("right.zip")
    submitted()
    transitions.replace_link(leaked, CUSTOMER)
    relinked = fresh(leaked)
    erasure.erase(erased, engineer)
    restore(too_old)
    restore(right)
    assert [opens(client, each) for each in (leaked, erased, relinked)] == [False, False, True]
    assert MARK not in whole_database()
    assert relinked.private_path in Mail.objects.get(to=leaked.email).body
    assert submitted().reference == reference(4)


@pytest.mark.slow
def test_a_newer_backup_keeps_its_newer_link(client, backup):
    transitions.replace_link(submission := submitted(), CUSTOMER)
    older, first = backup("older.zip"), fresh(submission)
    transitions.replace_link(first, CUSTOMER)
    newer, second = backup("newer.zip"), fresh(submission)
    run("flush", "--no-input")
    restore(older)
    restore(newer)
    assert (opens(client, first), opens(client, second)) == (False, True)


@pytest.mark.slow
def test_on_a_new_machine_it_says_what_it_cannot_know_and_offers_the_way(client, backup):
    submission = submitted()
    path = backup()
    run("flush", "--no-input")
    said = run("restore", path)
    assert "after_restore --last-reference" in said
    assert "after_restore --replace-links" in said

    for wrong in ([], ["--last-reference", "41"], ["--last-reference", "NBS-9999-00041", "--replace-links"]):
        with pytest.raises(CommandError, match="--last-reference"):
            run("after_restore", *wrong)
    assert opens(client, submission)
    run("after_restore", "--last-reference", reference(41).lower(), "--replace-links")
    assert reference(42) in run("after_restore", "--last-reference", reference(7))
    assert not opens(client, submission)
    assert fresh(submission).private_path in Mail.objects.latest("pk").body
    assert "after a backup was restored" in client.get(fresh(submission).private_path).text
    assert submitted().reference == reference(42)


@pytest.mark.slow
def test_the_files_that_a_restore_orphans_are_swept(client, backup, settings):
    submission = submitted()
    client.post(submission.private_path, guard() | {"drawings": [upload()]})
    path, kept = backup(), stored_files()
    client.post(submitted().private_path, guard() | {"drawings": [upload()]})
    run("send_mail", "--once")
    for file in [*settings.MEDIA_ROOT.rglob("*"), *settings.MAIL_DIR.iterdir()]:
        os.utime(file, (0, time.time() - 48 * 3600))
    every = stored_files()

    # At first nothing says that an empty database is the one that these files belong to.
    run("flush", "--no-input")
    restore(path)
    housekeeping.sweep_files()
    assert stored_files() == every
    assert Restore.objects.get().sweep_from < timezone.now() + housekeeping.ORPHAN_AGE

    restore(path)
    housekeeping.sweep_files()
    assert stored_files() == kept != every
    assert len(list(settings.MAIL_DIR.iterdir())) == Mail.objects.count() == 1


@pytest.mark.slow
def test_a_releases_backup_goes_over_a_database_that_noted_no_withdrawals(client):
    path = RELEASES[0] / "backup.zip"
    restore(path)
    erased, leaked = Submission.objects.filter(state="approved")[:2]
    erasure.erase(erased, User.objects.first())
    transitions.replace_link(leaked, CUSTOMER)
    with connection.schema_editor() as editor:
        editor.delete_model(Withdrawal)
    restore(path)
    assert [opens(client, each) for each in (erased, leaked, fresh(leaked))] == [False, False, True]
    assert open_newest(fresh(erased)).result.passes == erased.passes


@pytest.mark.slow
def test_unsent_drafts_that_a_release_erased_with_their_customer_stay_erased(engineer, backup):
    submission, _draft = submitted(email=ADDRESS), drafts.create(sheet(email=ADDRESS))
    path = backup()
    erasure.erase(submission, engineer)
    erasure.erase_unsent(erasure.find(ADDRESS).drafts, ADDRESS)
    Withdrawal.objects.all().delete()
    restore(path)
    assert MARK not in whole_database()


@pytest.mark.slow
def test_another_installations_sheet_of_the_same_reference_is_not_erased(client, engineer, backup):
    theirs = submitted()
    path = backup()
    Submission.objects.update(submitted_at=timezone.now())
    User.objects.update(date_joined=timezone.now())
    erasure.erase(theirs, engineer)
    assert "after_restore" in restore(path)
    assert client.get(reverse("submissions:status", args=[theirs.token])).status_code == 200


@pytest.mark.slow
def test_a_restore_keeps_every_version_and_brings_none_back_into_force(client, engineer, backup, html_as_pdf):
    def issue(submission, remarks):
        versions.reopen(submission, Actor(engineer))
        approve(submission, engineer, remarks=remarks)

    def issued(submission, number):
        return [
            client.get(f"{submission.private_path}versions/{number}{end}").getvalue() for end in (".pdf", "-parts.csv")
        ]

    kept, overtaken = submitted(), submitted()
    for submission, remarks in ((kept, "First"), (kept, "Second"), (overtaken, "First")):
        issue(submission, remarks)
    Report.objects.update(parts_lists={"en": "As it was issued"})
    before, path = [issued(kept, 1), issued(kept, 2), issued(overtaken, 1)], backup()
    issue(overtaken, "Lost")
    for name in stored_files():
        default_storage.delete(name)

    assert f"Decide on them again: {overtaken.reference}\n" in restore(path)
    assert [issued(kept, 1), issued(kept, 2), issued(overtaken, 1)] == before
    assert fresh(kept).frozen_report().number == 2
    assert (fresh(overtaken).state, overtaken.report_in_force()) == ("in_review", None)
    approve(overtaken, engineer)
    assert overtaken.report_in_force().number == 3


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
@pytest.mark.slow
def test_a_released_approval_can_be_superseded(client, release, quick_pdf):
    restore(release / "backup.zip")
    submission = Submission.objects.filter(state="approved", erased_at=None).first()
    issued = client.get(f"{submission.private_path}report.pdf").content
    frozen = json.loads(submission.report_in_force().result)
    versions.reopen(submission, Actor(submission.assignee))
    assert service.restore(frozen).parts[0].order_code in client.get(f"{submission.private_path}parts.csv").text
    approve(submission, submission.assignee, reason="As before.", choice_reason="As before.")
    assert submission.report_in_force().number == 2
    assert client.get(f"{submission.private_path}versions/1.pdf").content == issued
