import json
import zipfile

import pytest

from tests.processes.site import wait_for
from tests.processes.visitors import Visitor
from tests.processes.work import Work, assert_nothing_is_half_there

pytestmark = pytest.mark.processes


def contents(path):
    """Every table and file of a backup."""
    with zipfile.ZipFile(path) as archive:
        return {
            name: [json.loads(line) for line in archive.open(name)]
            if name.startswith("tables/")
            else archive.read(name)
            for name in archive.namelist()
            if name != "manifest.json"
        }


@pytest.mark.parametrize(("source", "target"), [("sqlite", "postgres"), ("postgres", "sqlite")])
def test_a_backup_taken_under_load_restores_whole_into_the_other_database(new_site, tmp_path, source, target):
    old = new_site(source).serve()
    with Work(old).running() as work:
        wait_for(lambda: work.approvals)
        before = [sent for sent in work.confirmed if sent.approved or not sent.tried][:5]
        old.manage("backup", tmp_path / "old.zip")
    frozen = Visitor(old).get(f"{before[0].link}report.pdf").content
    old.kill()

    new = new_site(target, empty=True)
    new.manage("restore", tmp_path / "old.zip")
    assert_nothing_is_half_there(new)
    new.manage("backup", tmp_path / "new.zip")
    assert contents(tmp_path / "new.zip") == contents(tmp_path / "old.zip")

    new.password = old.password
    customer = Visitor(new.serve())
    assert customer.get(f"{before[0].link}report.pdf").content == frozen
    for sent in before:
        sent.approved = sent is before[0]
        customer.finds_whole(sent)
    Visitor(new).sign_in().approve(customer.submit("After the move"))
    assert_nothing_is_half_there(new)


def test_a_restore_overwrites_only_when_asked_and_never_from_a_damaged_archive(new_site, tmp_path):
    site, backup, damaged = new_site("postgres"), tmp_path / "backup.zip", tmp_path / "damaged.zip"
    site.manage("backup", backup)
    site.manage("add_engineer", "second", "second@example.com")
    content = bytearray(backup.read_bytes())
    content[len(content) // 2] ^= 0xFF
    damaged.write_bytes(content)

    assert "--overwrite" in site.manage("backup", backup, check=False).stderr
    assert "--overwrite" in site.manage("restore", backup, check=False).stderr
    assert "damaged" in site.manage("restore", damaged, "--overwrite", check=False).stderr
    assert len(site.sql("SELECT 1 FROM auth_user")) == 2
    site.manage("restore", backup, "--overwrite")
    assert site.sql("SELECT username FROM auth_user") == [("engineer",)]


def test_a_backup_from_a_newer_version_is_refused(new_site, tmp_path):
    with zipfile.ZipFile(tmp_path / "newer.zip", "w") as archive:
        archive.writestr("manifest.json", json.dumps({"format": 1, "migrations": [["sheets", "9999_later"]]}))
    assert "newer version" in new_site(empty=True).manage("restore", tmp_path / "newer.zip", check=False).stderr
