import json

import pytest
from pytest import approx

from tests.helpers import CASES, pdf_pages, rail_sheet
from tests.processes.postgres import free_port

pytestmark = pytest.mark.processes


def test_the_first_use_sets_everything_up_and_prints_only_json(new_site):
    case = json.loads((CASES / "preload.json").read_text())
    site = new_site(empty=True)
    done = site.manage("size", "-", "--json", input=json.dumps(case["sheet"]))
    assert json.loads(done.stdout)["selected"]["life_km"] == approx(case["expect"]["life_km"], rel=case["tolerance"])
    assert (done.stderr, (site.data / "secret_key").stat().st_mode & 0o777) == ("", 0o600)


def test_the_summary_and_the_report_follow_the_language(new_site, tmp_path):
    (tmp_path / "sheet.json").write_text(json.dumps(rail_sheet()))
    done = new_site().manage("size", tmp_path / "sheet.json", "--pdf", tmp_path / "out.pdf", "--language", "it")
    assert "Durata nominale" in done.stdout
    assert "Durata nominale" in pdf_pages((tmp_path / "out.pdf").read_bytes())[0]


def test_a_terminal_without_utf_8_gets_the_same_json(new_site):
    site, sheet = new_site(PYTHONIOENCODING="ascii"), json.dumps(rail_sheet(company={"name": "Società"}))
    assert json.loads(site.manage("size", "-", "--json", input=sheet).stdout)["sheet"]["company"]["name"] == "Società"
    assert "SNA 20" in site.manage("size", "-", input=sheet).stdout


def test_bad_input_exits_with_2_and_a_line_for_each_error(new_site):
    sheet = rail_sheet(masses=[{"kg": -1}], **{"a\nb": 1})
    done = new_site().manage("size", "-", input=json.dumps(sheet), check=False)
    assert (done.returncode, done.stdout) == (2, "")
    assert [line.partition(": ")[0] for line in done.stderr.splitlines()] == ["masses.0.kg", "a\\nb"]


def test_a_database_that_is_down_is_named_without_a_traceback(new_site):
    site = new_site(empty=True, DATABASE_URL=f"postgres://nbs@127.0.0.1:{free_port()}/nbs")
    done = site.manage("size", "-", input=json.dumps(rail_sheet()), check=False)
    assert (done.returncode, "DATABASE_URL" in done.stderr, "Traceback" in done.stderr) == (1, True, False)
