import datetime
import errno
import tempfile
from dataclasses import replace

import pytest
from django.utils import translation

from calculator.reports import cache, pdf, renderer
from calculator.reports.stamp import Approval, Stamp
from calculator.submissions import housekeeping
from catalog.models import Block
from tests.reports.sheets import sized

STAMP = Stamp("NBS-2026-00123", datetime.date(2026, 3, 9))
PDF = b"%PDF %%EOF\n"


@pytest.fixture
def renders(db, monkeypatch, settings, tmp_path):
    """The HTML of each report that was really made, with the cache as it is outside the tests."""
    backend = "django.core.cache.backends.filebased.FileBasedCache"
    own = {"BACKEND": backend, "LOCATION": tmp_path / "report-cache"}
    settings.CACHES = settings.CACHES | {"reports": settings.CACHES["reports"] | own}
    made = []
    monkeypatch.setattr(
        renderer.shared, "render", lambda make_html: made.append(make_html()) or b"%d" % len(made) + PDF
    )
    return made


def files(folder):
    return sorted((folder / "report-cache").iterdir())


def test_the_same_report_again_needs_neither_html_nor_findings(renders, monkeypatch):
    first = pdf.render_pdf(sized(), STAMP)
    monkeypatch.delattr(pdf, "report_html")
    assert pdf.render_pdf(sized(), STAMP) == first


def test_whatever_changes_the_report_makes_a_new_one(renders, settings, monkeypatch):
    result = sized()
    made = [pdf.render_pdf(result, STAMP), pdf.render_pdf(result, replace(STAMP, approval=Approval("Engineer")))]
    made.append(pdf.render_pdf(sized(company={"name": "Other"}), STAMP))
    # The same figures, but typed rather than by default.
    made.append(pdf.render_pdf(sized(layout={"l1_mm": 300, "l2_mm": 250, "h1_mm": -20, "rails": 2}), STAMP))
    with translation.override("es"):
        made.append(pdf.render_pdf(result, STAMP))
    Block.objects.update(note="Corrected.")
    made.append(pdf.render_pdf(sized(), STAMP))
    settings.FIRM_ADDRESS = "Elsewhere"
    made.append(pdf.render_pdf(result, STAMP))
    monkeypatch.setattr(pdf, "code_version", lambda: "the next release")
    made.append(pdf.render_pdf(result, STAMP))
    assert len(set(made)) == len(renders) == 8


def test_a_full_disk_costs_only_the_cache(renders, monkeypatch, tmp_path):
    def full(**_options):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "mkstemp", full)
    assert pdf.render_pdf(sized(), STAMP).endswith(PDF)
    assert files(tmp_path) == []


def test_entries_are_private_and_clearing_leaves_no_file_of_any_release(renders, tmp_path):
    pdf.render_pdf(sized(), STAMP)
    assert [path.stat().st_mode & 0o077 for path in files(tmp_path)] == [0]
    (tmp_path / "report-cache" / "earlier.pdf").write_bytes(PDF)
    cache.clear_report_cache()
    assert list(tmp_path.rglob("*")) == []
    assert pdf.render_pdf(sized(), STAMP) == b"2" + PDF
    assert housekeeping.JOBS[cache.clear_report_cache] < 3600


def test_the_cache_is_bounded(renders, tmp_path):
    for number in range(210):
        cache.cached_pdf(str(number), lambda: PDF)
    assert 100 < len(files(tmp_path)) <= 200


@pytest.mark.parametrize("kept_bytes", [0, 5, -5])
def test_an_entry_cut_short_is_made_again(renders, tmp_path, kept_bytes):
    cache.cached_pdf("key", lambda: PDF)
    (path,) = files(tmp_path)
    path.write_bytes(path.read_bytes()[:kept_bytes])
    assert cache.cached_pdf("key", lambda: b"again") == b"again"
