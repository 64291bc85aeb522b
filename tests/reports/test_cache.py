import datetime
import errno
import os
import time
from dataclasses import replace

import pytest
from django.utils import translation

from calculator.reports import cache, pdf, renderer
from calculator.reports.stamp import Approval, Stamp
from catalog.models import Block
from tests.reports.sheets import sized

STAMP = Stamp("NBS-2026-00123", datetime.date(2026, 3, 9))
PDF = b"%PDF %%EOF\n"


@pytest.fixture
def renders(db, monkeypatch):
    """The HTML of each report that was really made."""
    made = []
    monkeypatch.setattr(
        renderer.shared, "render", lambda make_html: made.append(make_html()) or b"%d" % len(made) + PDF
    )
    return made


def files(folder):
    return sorted((folder / "report-cache").iterdir())


def age(path, minutes):
    os.utime(path, (time.time() - 60 * minutes,) * 2)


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
    monkeypatch.setattr(pdf, "_version", lambda: "the next release")
    made.append(pdf.render_pdf(result, STAMP))
    assert len(set(made)) == len(renders) == 8


def test_a_full_disk_costs_only_the_cache(renders, monkeypatch, tmp_path):
    def full(handle, mode):
        os.close(handle)
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(cache.os, "fdopen", full)
    assert pdf.render_pdf(sized(), STAMP).endswith(PDF)
    assert files(tmp_path) == []


def test_entries_are_private_and_gone_within_the_hour(tmp_path):
    cache.keep("new", PDF)
    cache.keep("old", PDF)
    new, old = files(tmp_path)
    assert new.stat().st_mode & 0o077 == 0
    age(old, 46)
    assert (cache.recall("new"), cache.recall("old")) == (PDF, None)
    cache.forget_expired()
    assert files(tmp_path) == [new]
    cache.forget_all()
    assert files(tmp_path) == []


@pytest.mark.parametrize(("bound", "most"), [("MOST_ENTRIES", 2), ("MOST_BYTES", 2 * len(PDF))])
def test_the_oldest_entries_make_room(tmp_path, monkeypatch, bound, most):
    monkeypatch.setattr(cache, bound, most)
    for minutes, key in ((3, "a"), (2, "b"), (1, "c")):
        cache.keep(key, PDF)
        age(files(tmp_path)[-1], minutes)
    assert [path.stem for path in files(tmp_path)] == ["b", "c"]


def test_a_file_cut_short_is_not_served():
    cache.keep("key", PDF[:5])
    assert cache.recall("key") is None
