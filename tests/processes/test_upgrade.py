import json
import zipfile

import pytest

from tests.compatibility.test_releases import each_release
from tests.processes.visitors import Visitor
from tests.sheets.pages import text_of

pytestmark = pytest.mark.processes


@each_release
@pytest.mark.parametrize("database", ["sqlite", "postgres"])
def test_what_a_release_stored_migrates_and_opens(new_site, release, database):
    """A restore rebuilds the release's own schema, fills it, and then migrates as an upgrade does."""
    site = new_site(database, empty=True)
    site.manage("restore", release / "backup.zip")
    site.add_engineer()
    visitor = Visitor(site.serve("--no-mail")).sign_in()

    with zipfile.ZipFile(release / "backup.zip") as archive:

        def rows(table):
            found = [json.loads(line) for line in archive.open(f"tables/{table}.jsonl")]
            assert found
            return found

        links = {}
        for row in rows("submissions_submission"):
            links[row["id"]] = f"/private/{row['token']}/"
            for path in (links[row["id"]], f"/office/sheets/{row['reference']}/"):
                assert row["company"] in visitor.get(path).text
        for row in rows("submissions_revision"):
            assert visitor.get(f"{links[row['submission_id']]}revisions/{row['number']}.json").json() == row["data"]
        for row in rows("submissions_report"):
            assert visitor.get(f"{links[row['submission_id']]}report.pdf").content == archive.read(
                f"files/{row['file']}"
            )
            page = text_of(visitor.get(f"{links[row['submission_id']]}result/"))
            assert json.loads(row["result"])["verdict"][:40] in page
        for row in rows("submissions_attachment"):
            served = visitor.get(f"{links[row['submission_id']]}drawings/{row['id']}/").content
            assert served == archive.read(f"files/{row['file']}")
        for row in rows("sheets_draft"):
            if not row["sent_at"] and not row["editor_id"]:
                assert visitor.get(f"/sheet/{row['key']}/sheet.json").json() == row["data"]
